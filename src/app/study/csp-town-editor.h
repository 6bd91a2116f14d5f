/* A preview of a density, on which towns are moved by their middles and resized by their rims. A double click adds one.
 *
 * The signal "changed" follows each edit of the towns. */
#pragma once

#include "csp-density.h"
#include "csp-network.h"

#include <adwaita.h>

#define CSP_TYPE_TOWN_EDITOR (csp_town_editor_get_type ())
G_DECLARE_FINAL_TYPE (CspTownEditor, csp_town_editor, CSP, TOWN_EDITOR, AdwBin)

/* Adds rows for the chosen town to @list, as csp_option_rows_place() does. They make every edit possible by keyboard.
 */
void csp_town_editor_place_rows (CspTownEditor *self, GtkWidget *list);

/* At first, the default square. The towns keep their places in the region's box. @population may be NULL. */
void csp_town_editor_set_ground (CspTownEditor *self, CspRegion *region, CspRaster *population);

/* Of CspTown; at first, one in the middle. Borrowed until the next change. */
const GArray *csp_town_editor_get_towns (CspTownEditor *self);

/* Copies @towns, without "changed". If there is none, one is put in the middle. */
void csp_town_editor_set_towns (CspTownEditor *self, const GArray *towns);

/* What the preview shows, with a background of 1 on average. Borrowed until the next change. */
CspDensity csp_town_editor_get_density (CspTownEditor *self);

/* Shows the sites of @network, which may be NULL, over the density. */
void csp_town_editor_show_sites (CspTownEditor *self, CspNetwork *network);

/* Without towns, the density is shown as even and cannot be edited. */
void csp_town_editor_set_has_towns (CspTownEditor *self, gboolean has_towns);
