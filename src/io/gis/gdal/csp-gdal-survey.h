/* How large a document will be once GDAL has parsed it, told from one quick pass over its text.
 *
 * A few bytes of a workbook can stand for millions of cells, and GDAL would build them all before we see the first. */
#pragma once

#include <glib.h>

/* Counts are real numbers, so that no file can make them overflow. Each survey adds to them. */
typedef struct
{
  gdouble rows, columns; /* of the largest sheet */
  gdouble cells, text_bytes, corners, layers, depth;
  GArray
      *string_bytes; /* of guint32, cleared: the lengths of a workbook's shared strings, which must be surveyed first */
} CspSurvey;

/* Each takes @length bytes that are followed by a NUL, and may stop once there are too many rows. */
void csp_survey_json (CspSurvey *survey, const char *text, gsize length);
void csp_survey_kml (CspSurvey *survey, const char *text, gsize length);
void csp_survey_xlsx (CspSurvey *survey, const char *text, gsize length);
void csp_survey_ods (CspSurvey *survey, const char *text, gsize length);
