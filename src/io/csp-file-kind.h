/* What kind of file an input is. Every command, and the window, asks here. */
#pragma once

#include <glib.h>

typedef enum
{
  CSP_FILE_TEXT,    /* a table as delimited text or JSON records; also whatever cannot be told or read */
  CSP_FILE_GIS,     /* a table as a workbook or a GIS layer */
  CSP_FILE_ARCHIVE, /* a ZIP file with such a table in it */
  CSP_FILE_PROJECT,
  CSP_FILE_PROBLEM, /* a constraint problem, even a faulty one */
} CspFileKind;

/* By the name where that leaves no doubt, and else by the first few kilobytes. Compression by gzip does not count. */
CspFileKind csp_file_kind (const char *path);

/* The same for a file called @name, whose @contents, or their start, are followed by a NUL. */
CspFileKind csp_file_kind_of (const char *name, GBytes *contents);
