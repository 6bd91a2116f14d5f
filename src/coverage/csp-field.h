/* The signals of a network under a radio model, anywhere in the plane. Immutable and reference-counted.
 *
 * A point is tuned to the strongest transmitter that is not foreign, and must be served on each of its carriers, so its
 * ratio is that of the worst one. A transmitter's own carriers do not interfere with each other: the co-site separation
 * keeps them apart. A carrier without a channel is silent. Ratios in dB have the margins of csp-shadowing.h taken off,
 * so they are those that the radio model's percentage of locations reach. That of a first carrier also has the control
 * margin taken off. */
#pragma once

#include "csp-carriers.h"
#include "csp-cells.h"
#include "csp-radio.h"

typedef struct _CspField CspField;

/* Takes a few milliseconds for each 10,000 sites. Fails without a transmitter, or if the model lacks its terrain. */
CspField *csp_field_new (CspNetwork *network, const CspRadio *radio, GError **error);
CspField *csp_field_ref (CspField *field);
void csp_field_unref (CspField *field);

CspNetwork *csp_field_network (const CspField *field);
const CspRadio *csp_field_radio (const CspField *field);
const CspSiteTree *csp_field_sites (const CspField *field);

/* Whether every point is tuned to its nearest site, so that the cells are the polygons of csp_cells_new(). Otherwise
 * only a heatmap shows them. */
gboolean csp_field_has_voronoi_cells (const CspField *field);

/* Over terrain, a scene or a heatmap first computes a map of losses for each mast, which the field then keeps. Until
 * then, the functions below follow each path by itself. A field that is made while this one lives shares its maps. */

guint32 csp_field_server (const CspField *field, CspXY at);

/* Fills @strengths, by transmitter, with each one's power at @at as a share of @server's, and 0 for @server itself.
 * Returns the noise on the same scale. This is the plain double-precision path, and takes time linear in the sites. */
gdouble csp_field_strengths (const CspField *field, CspXY at, guint32 server, gdouble *strengths);

#define CSP_PROBE_INTERFERERS 3

/* Why a spot is as good or as bad as it is. */
typedef struct
{
  guint32 server;
  gdouble level_dbm;   /* of the server */
  gint32 channel;      /* the server's worst; 0 if it has none, and then the rest is not set */
  gdouble sir_db;      /* INFINITY if nothing interferes */
  gdouble noise_share; /* of noise and interference together, from 0 to 1 */
  guint n_interferers;
  struct
  {
    guint32 transmitter;
    gdouble share;
  } interferers[CSP_PROBE_INTERFERERS]; /* the largest first */
} CspProbe;

CspProbe csp_field_probe (const CspField *field, const CspPlan *plan, CspXY at);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspField, csp_field_unref)
