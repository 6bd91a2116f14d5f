/* A picture on its way into a PNG, SVG or PDF file. */
#pragma once

#include "csp-picture.h"

typedef struct
{
  cairo_t *cr;               /* in logical pixels */
  gdouble width, height;     /* in logical pixels */
  gdouble zoom;              /* the file's pixels for each logical one */
  GByteArray *bytes;         /* private */
  GCancellable *cancellable; /* if set, it can end the packing of a PNG */
} CspSheet;

/* Whether @path ends in .png, .svg or .pdf. */
gboolean csp_sheet_knows (const char *path);

gboolean csp_picture_size_check (CspPictureSize size, GError **error);

/* Fills in the sides of @size that are 0, for content of the shape of @usual. */
CspPictureSize csp_picture_size_complete (CspPictureSize size, CspPictureSize usual);

/* A sheet of @paper in the format of @path, magnified so that it holds at least @least_size logical pixels and
 * exactly that along one side. */
CspSheet csp_sheet_new (const char *path, CspPictureSize size, CspXY least_size, CspColour paper);

/* The function with which Cairo writes to the GByteArray @bytes. */
cairo_status_t csp_collect_bytes (void *bytes, const unsigned char *data, unsigned int length);

/* Ends the drawing and writes the file. */
gboolean csp_sheet_write (CspSheet *sheet, const char *path, GError **error);

void csp_sheet_clear (CspSheet *sheet);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspSheet, csp_sheet_clear)
