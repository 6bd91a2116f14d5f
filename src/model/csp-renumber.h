/* Changes the numbering of a project's channels, and keeps its radio in step. */
#pragma once

#include "csp-project.h"

/* Gives @project, which must not be shared yet, another numbering, and its radio the frequency and the spacing of that.
 *
 * Where both numberings know frequencies, every channel of the plans, locks, allowed lists and band keeps its
 * frequency, and the call fails, changing nothing, if one has no place. Otherwise channels keep their numbers if the
 * new numbering has them all, and else their places in the band. */
gboolean csp_project_renumber (CspProject *project, const CspNumbering *numbering, GError **error);

/* A translated sentence if @plan runs past the end of the band of @numbering, and else NULL. The caller frees it. */
char *csp_plan_describe_overrun (const CspPlan *plan, const CspNumbering *numbering);

/* Sets the frequency and the spacing of @radio to those of @numbering, if that has any. */
void csp_radio_follow_numbering (CspRadio *radio, const CspNumbering *numbering);

/* The frequency of @channel by @numbering, or else by the frequency and the spacing of @radio, which may be NULL. NAN
 * if neither knows one, and for 0. */
gdouble csp_channel_shown_mhz (const CspNumbering *numbering, const CspRadio *radio, gint32 channel);
