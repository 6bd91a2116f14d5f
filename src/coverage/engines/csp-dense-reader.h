/* Reads points over terrain, where no bound rules out a far transmitter and neighbouring points have many servers. It
 * sums all transmitters by channel for a batch of points, and so reads each loss map once and in order. */
#pragma once

#include "csp-meter.h"

/* Immutable, and shared by all threads. */
typedef struct _CspDenseReader CspDenseReader;

/* Borrows @field, which must be prepared, and @plan. */
CspDenseReader *csp_dense_reader_new (const CspField *field, const CspPlan *plan);
void csp_dense_reader_free (CspDenseReader *reader);

/* Reads @n @points of any servers. It passes over those whose server is CSP_NO_SERVER. */
void csp_dense_reader_read (const CspDenseReader *reader, const CspPoint *points, gsize n, CspReading *readings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspDenseReader, csp_dense_reader_free)
