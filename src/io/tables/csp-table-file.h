/* Tables from files: delimited text as people and spreadsheets save it, and workbooks and GIS layers. */
#pragma once

#include "csp-table.h"

/* What is NULL is found out from the file. */
typedef struct
{
  char *encoding;  /* as iconv names it */
  char *separator; /* one character, "tab" or "space" */
  char *sheet;     /* of a workbook, or the layer of a GIS file */
} CspTableOptions;

/* @options may be NULL. Fails for a file without a row. */
CspTable *csp_table_read (const char *path, const CspTableOptions *options, GError **error);

/* The same for delimited text that is in memory; @path is for messages. */
CspTable *csp_table_parse (GBytes *bytes, const char *path, const CspTableOptions *options, GError **error);
