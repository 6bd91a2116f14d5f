/* A button that offers the values of a list's columns, and writes those that are ticked into an entry as filters. */
#pragma once

#include "csp-import.h"

#include <adwaita.h>

#define CSP_TYPE_VALUE_PICKER (csp_value_picker_get_type ())
G_DECLARE_FINAL_TYPE (CspValuePicker, csp_value_picker, CSP, VALUE_PICKER, AdwBin)

/* Puts a picker at the end of @entry. @label names it for the pointer and for screen readers. */
CspValuePicker *csp_value_picker_attach (AdwEntryRow *entry, const char *label);

/* @import may be NULL. */
void csp_value_picker_show (CspValuePicker *self, const CspImport *import);

/* The filters in the text of such an entry, which semicolons separate; NULL if there are none. */
GStrv csp_filters_split (const char *text);
