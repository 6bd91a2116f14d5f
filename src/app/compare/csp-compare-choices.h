/* The ticks that choose the methods and the coverage targets of a comparison. */
#pragma once

#include <adwaita.h>

#define CSP_TYPE_COMPARE_CHOICES (csp_compare_choices_get_type ())
G_DECLARE_FINAL_TYPE (CspCompareChoices, csp_compare_choices, CSP, COMPARE_CHOICES, GtkBox)

/* Of CspMethod, ending with NULL. Both may be empty. */
GPtrArray *csp_compare_choices_dup_methods (CspCompareChoices *self);

/* Of gdouble, in percent. */
GArray *csp_compare_choices_dup_targets (CspCompareChoices *self);
