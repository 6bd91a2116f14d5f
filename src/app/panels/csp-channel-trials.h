/* What each other channel would do for the selected transmitter: the evaluator judges the whole plan with each, and the
 * best comes first. Enter or a double click takes one. It does no work while it is hidden. */
#pragma once

#include "csp-workspace.h"

#include <adwaita.h>

#define CSP_TYPE_CHANNEL_TRIALS (csp_channel_trials_get_type ())
G_DECLARE_FINAL_TYPE (CspChannelTrials, csp_channel_trials, CSP, CHANNEL_TRIALS, GtkBox)

GtkWidget *csp_channel_trials_new (CspWorkspace *workspace);
