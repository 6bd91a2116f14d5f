/* The account of an import, in the window's words. */
#pragma once

#include "csp-import.h"

#include <gtk/gtk.h>

/* A note or an error about the file at @path as a sentence, without the path and without the options of the command
 * line, which messages give in brackets. */
char *csp_import_reword (const char *message, const char *path);

/* Replaces the rows of @list by the notes of @import, which may be NULL. The warnings come first. */
void csp_import_show_notes (GtkListBox *list, const CspImport *import);
