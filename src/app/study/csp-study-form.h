/* The rows in which a study is written: the levels of each parameter, the effort and the form of the fit. */
#pragma once

#include "csp-study.h"

#include <adwaita.h>

#define CSP_TYPE_STUDY_FORM (csp_study_form_get_type ())
G_DECLARE_FINAL_TYPE (CspStudyForm, csp_study_form, CSP, STUDY_FORM, GtkBox)

/* Shows all of @study but its towns. The signal "changed" follows the user's edits, and not this. */
void csp_study_form_load (CspStudyForm *self, const CspStudy *study);

/* A new study without towns, which has passed csp_study_check(). On failure, the row at fault is marked. */
CspStudy *csp_study_form_read (CspStudyForm *self, GError **error);
