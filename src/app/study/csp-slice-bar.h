/* A list of levels for each parameter that the charts of a study hold still. The signal "changed" follows a choice. */
#pragma once

#include "csp-study.h"

#include <adwaita.h>

#define CSP_TYPE_SLICE_BAR (csp_slice_bar_get_type ())
G_DECLARE_FINAL_TYPE (CspSliceBar, csp_slice_bar, CSP, SLICE_BAR, GtkBox)

/* Starts at csp_study_first_slice(). */
void csp_slice_bar_set_study (CspSliceBar *self, CspStudy *study);

CspValues csp_slice_bar_get_slice (CspSliceBar *self);
