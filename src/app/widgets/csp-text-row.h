/* A list row with a title and an entry. What is typed is handed over on Enter, or when the focus leaves.
 *
 * The signal "entered" carries the text. Its handler applies it, or says why not; either way the row then goes back to
 * showing the value that was last set. */
#pragma once

#include <adwaita.h>

#define CSP_TYPE_TEXT_ROW (csp_text_row_get_type ())
G_DECLARE_FINAL_TYPE (CspTextRow, csp_text_row, CSP, TEXT_ROW, AdwActionRow)

/* Leaves alone what the user is typing, unless the value has changed. @placeholder is shown for an empty value. */
void csp_text_row_set_value (CspTextRow *self, const char *value, const char *placeholder);

/* Hands over what has been typed, if anything. */
void csp_text_row_apply (CspTextRow *self);

/* The same for whichever row or number has the focus in the window of @widget. Whatever uses the settings, or changes
 * the selection, calls this first. */
void csp_apply_typing (GtkWidget *widget);

/* Puts @button before the entry, so that the entries of a list stay in line. */
void csp_text_row_add_button (CspTextRow *self, GtkWidget *button);
