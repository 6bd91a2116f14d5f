/* Tables from files: delimited text as people and spreadsheets save it, JSON records, workbooks and GIS layers,
 * any of which may be in an archive. */
#pragma once

#include "csp-table.h"

/* What is NULL is found out from the file. */
typedef struct
{
  char *encoding;  /* as iconv names it */
  char *separator; /* one character, "tab" or "space" */
  char *sheet;     /* of a workbook, the layer of a GIS file, or the member of an archive */
} CspTableOptions;

/* @options may be NULL. Fails for a file without a row. */
CspTable *csp_table_read (const char *path, const CspTableOptions *options, GError **error);

/* The same for delimited text that is in memory; @path is for messages. */
CspTable *csp_table_parse (GBytes *bytes, const char *path, const CspTableOptions *options, GError **error);
