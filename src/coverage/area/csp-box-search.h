/* Branch and bound over boxes, for the highest load of one carrier in its cell.
 *
 * The box with the highest upper limit is cut into eight, until no limit is above what is known. A faint interferer is
 * bounded once for a box and then counts by those limits in all of its parts, so deep boxes have few interferers left.
 * Where those old limits grow too loose, a box gathers its interferers afresh. */
#pragma once

#include "csp-cell-judge.h"
#include "csp-parcels.h"

/* Scratch space for one thread. */
typedef struct _CspBoxSearch CspBoxSearch;

typedef struct
{
  gdouble floor;     /* loads up to this are of no interest */
  gdouble precision; /* a higher peak's limits may lie this share apart */
  gboolean is_sharp; /* it must be decided whether any load is above the floor; else the precision holds there too */
} CspPeakGoal;

typedef struct
{
  /* A point that the server really serves, if one above the floor was found. Its `upper` holds for the whole cell. */
  CspPeak peak;
  /* FALSE if some box was left that is neither below the peak's precision nor shows a higher load. Then `doubt` is the
   * centre of such a box, which the server may not even serve. */
  gboolean is_decided;
  CspPeak doubt;
  guint64 n_cuts;
} CspPeakFinding;

#define CSP_NOTHING_FOUND ((CspPeakFinding){ .peak = CSP_NO_PEAK, .is_decided = TRUE })

/* Borrows all. @emission is that of the parcels' field. */
CspBoxSearch *csp_box_search_new (const CspScene *scene, const CspEmission *emission, GCancellable *cancellable);
void csp_box_search_free (CspBoxSearch *search);

/* Searches the cell of @carrier, which must have a channel, and raises @finding.
 *
 * @headroom_dbm has a value for each parcel of its transmitter. Those that are not -INFINITY are taken as proved. The
 * others become how much more interference, weighted by the required ratio, the parcel is proved to bear. */
void csp_box_search_run (CspBoxSearch *search, guint32 carrier, CspPeakGoal goal, gfloat *headroom_dbm,
                         CspPeakFinding *finding);
