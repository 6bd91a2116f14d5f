/* A list row that names a file, with buttons to choose and to remove it. */
#pragma once

#include <adwaita.h>

#define CSP_TYPE_FILE_ROW (csp_file_row_get_type ())
G_DECLARE_FINAL_TYPE (CspFileRow, csp_file_row, CSP, FILE_ROW, AdwActionRow)

/* The buttons activate the window's actions "attach" and "detach" with @attachment. */
void csp_file_row_set_attachment (CspFileRow *self, const char *attachment);

/* Both take NULL for no file. The first is for one of which the project keeps the contents and not the name. */
void csp_file_row_set_contents (CspFileRow *self, const char *description);
void csp_file_row_set_path (CspFileRow *self, const char *path);
