/* Small boxes of an area, each with the transmitters that may be the strongest somewhere in it. They are where the
 * proof of a cell starts, and they do not depend on any plan. Immutable. */
#pragma once

#include "csp-field-private.h"
#include "csp-people.h"
#include "csp-plots.h"

typedef struct
{
  CspPlot plot;
  guint32 *servers;
  guint n_servers;
  gfloat centre_dbm; /* the strongest level at its centre */
} CspParcel;

typedef struct
{
  CspField *field; /* has an envelope */
  gsize n;
  CspParcel *parcels;
  gsize *first; /* by transmitter, and one past the last: its parcels start here in `by_server` */
  const CspParcel **by_server;
} CspParcels;

/* Cuts @plots, and leaves out the parts without @people, unless that is NULL. Returns NULL if cancelled. */
CspParcels *csp_parcels_new (CspField *field, const GArray *plots, const CspPeople *people, const CspWorkers *workers);
void csp_parcels_free (CspParcels *parcels);

/* Whether @at, which @server serves, lies in the region. */
gboolean csp_parcels_contain (const CspParcels *parcels, guint32 server, CspXY at);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspParcels, csp_parcels_free)
