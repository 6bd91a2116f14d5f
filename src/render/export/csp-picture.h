/* Maps and charts as files. The extension picks the format, and files are replaced atomically. */
#pragma once

#include "csp-chart.h"
#include "csp-map.h"

#define CSP_MIN_PICTURE_SIDE 200
#define CSP_MAX_PICTURE_SIDE 16000
#define CSP_MAX_PICTURE_PIXELS 64000000

/* In pixels; for SVG and PDF, those of the heatmap inside. Lettering grows with the picture. A side of 0 is chosen to
 * suit the content. */
typedef struct
{
  guint width, height;
} CspPictureSize;

#define CSP_PICTURE_SIZE_AUTO ((CspPictureSize){ 0, 0 })

/* Reads "1920x1080", or "1920" for the width alone, and checks the limits. */
gboolean csp_picture_size_parse (const char *text, CspPictureSize *size, GError **error);

/* Fields that are left 0 or NULL do the usual thing. */
typedef struct
{
  CspPictureSize size;
  const char *title;    /* the network's name, and what is shown */
  const char *subtitle; /* the evaluation's figures */
  const CspBox *box;    /* the whole map */
} CspMapFraming;

/* Writes .png, .svg or .pdf with a title, a legend and a scale bar. For a GIS it writes the shading alone: .tif holds
 * its values, .kmz its colours, and .pgw is a world file with a .png beside it. @framing may be NULL. */
gboolean csp_map_write (const CspMap *map, const char *path, const CspMapFraming *framing, const CspWorkers *workers,
                        GError **error);

/* Writes .png, .svg or .pdf, in light colours. */
gboolean csp_chart_write (const CspChart *chart, const char *path, CspPictureSize size, GError **error);

/* These fail if @path has an unknown extension or clearly cannot be written, so that long work need not come first. */
gboolean csp_map_check_path (const char *path, GError **error);
gboolean csp_chart_check_path (const char *path, GError **error);
