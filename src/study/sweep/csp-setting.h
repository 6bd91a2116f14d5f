/* From a value for each parameter to a network.
 *
 * The region has the area of the default square. The main town has the setting's height and width, over a background
 * of 1. Villages stand anywhere, each with a random part of that height and of that width. */
#pragma once

#include "csp-generator.h"
#include "csp-scene.h"
#include "csp-variable.h"

/* What no parameter says. */
typedef struct
{
  GArray *towns; /* of CspTown, placed in the default square; the first is the main town. NULL or empty: the centre */
  gint grid;
} CspLandscape;

/* The towns (of CspTown) of @landscape, with this @height and @width for the main one. */
GArray *csp_landscape_list_towns (const CspLandscape *landscape, gdouble height, gdouble width);

CspGenerator csp_setting_get_generator (const CspValues *setting, gint seed);

/* The scene of the network that @seed draws for @setting. Fails as csp_generate() and csp_scene_new() do. */
CspScene *csp_setting_make_scene (const CspValues *setting, const CspLandscape *landscape, gint seed,
                                  GCancellable *cancellable, GError **error);
