/* Telling the user something, and asking for a file. @origin is any widget of the window concerned. All text is
 * plain, never markup. */
#pragma once

#include <adwaita.h>

/* A passing note, in the nearest AdwToastOverlay around @origin or at the top of its window. */
void csp_show_toast (GtkWidget *origin, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* @heading says what failed, as in "Could Not Save". A cancellation is not shown. */
void csp_show_error (GtkWidget *origin, const char *heading, const GError *error);

typedef struct
{
  const char *label;      /* marked with N_() */
  const char *extensions; /* such as "tif tiff" */
} CspFileType;

/* Lists that several choosers offer. */
extern const CspFileType csp_table_types[], csp_picture_types[], csp_region_types[], csp_population_types[];

/* Called only if a file was chosen and @origin still exists. */
typedef void (*CspFileChosen) (GtkWidget *origin, const char *path, gconstpointer data);

/* @types ends with a NULL label. @data is borrowed. */
void csp_choose_file_to_open (GtkWidget *origin, const char *title, const CspFileType *types, CspFileChosen chosen,
                              gconstpointer data);

/* Suggests @stem with the first extension. A name with none of the extensions gets that of the chosen type. */
void csp_choose_file_to_save (GtkWidget *origin, const char *title, const CspFileType *types, const char *stem,
                              CspFileChosen chosen, gconstpointer data);
