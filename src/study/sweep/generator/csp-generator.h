/* Makes networks: drawn from a density with towns, or in a plain pattern. */
#pragma once

#include "csp-density.h"
#include "csp-network.h"
#include "csp-option.h"

typedef enum
{
  CSP_PATTERN_TOWNS,   /* drawn from the density */
  CSP_PATTERN_UNIFORM, /* drawn evenly from its region */
  CSP_PATTERN_HEXAGONAL,
} CspPattern;

typedef struct
{
  CspPattern pattern;
  gint transmitters;
  gdouble least_spacing; /* in the plane's unit. Where it binds, towns come out flatter than their density */
  gint seed;
} CspGenerator;

extern const CspOption csp_generator_options[];

/* A network with the ids 1, 2, … and the density's region. The same arguments give the same network, in time linear
 * in the transmitters. Fails if cancelled, or if they do not fit at the least spacing. */
CspNetwork *csp_generate (const CspGenerator *generator, const CspDensity *density, GCancellable *cancellable,
                          GError **error);

/* Sets the generator's transmitters so that none has to serve more than @people_per_site of @people. */
gboolean csp_generator_serve_people (CspGenerator *generator, gdouble people, gdouble people_per_site, GError **error);
