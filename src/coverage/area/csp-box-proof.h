/* The certificate for an area that is proved by boxes: it finds each cell's worst point, or shows that there is none
 * above a given load. The results do not depend on the number of threads.
 *
 * With a cache, the proof is incremental. Each parcel remembers how much more interference it was proved to bear, and
 * is proved again only once the carriers that have changed since may have used that up. */
#pragma once

#include "csp-box-search.h"
#include "csp-evaluation.h"

typedef struct _CspBoxProof CspBoxProof;

/* Borrows all. @cache may be NULL; if not, freeing the proof updates it. */
CspBoxProof *csp_box_proof_new (const CspJudge *judge, CspProofCache *cache);
void csp_box_proof_free (CspBoxProof *proof);

/* Looks for an uncovered point of @server, and for one within CSP_HOLE_PRECISION of its worst if there is any. */
CspPeakFinding csp_box_proof_find_hole (CspBoxProof *proof, guint thread, guint32 server);

CspPeakFinding csp_box_proof_find_peak (CspBoxProof *proof, guint thread, guint32 server, CspPeakGoal goal);
