/* Gathers the results of a study's shards. */
#pragma once

#include "csp-study.h"

typedef struct
{
  char *label;      /* of the runs that were taken */
  GArray *outcomes; /* of CspOutcome, in order, each run once */
  GArray *repeated; /* of guint: the runs that were there more than once. The first was taken */
  guint n_foreign;  /* rows of another study, which were left out */
  GPtrArray *notes; /* of char *: sentences that name the repeated and the foreign runs, file by file */
} CspMerge;

/* With @any_effort, the shards may have been run with another seed or budget than @study has: that of their first run
 * then counts. Fails if a file cannot be read. */
CspMerge *csp_merge_read (const CspStudy *study, const char *const *paths, gboolean any_effort, GError **error);
void csp_merge_free (CspMerge *merge);

/* @runs (of guint) as people count them, from 1: "1-4, 9". A long list is cut short. The caller frees it. */
char *csp_runs_format (const GArray *runs);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspMerge, csp_merge_free)
