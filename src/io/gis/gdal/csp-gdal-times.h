/* The cells of a workbook that are shown as times. A spreadsheet takes a typed 52:12:27 for one, and stores it as a
 * number of days. GDAL gives such a cell as that number, or as a time of day without its whole days. */
#pragma once

#include "csp-gdal.h"

typedef struct _CspSheetTimes CspSheetTimes;

/* Those of the sheet called @sheet of an XLSX file; NULL if there are none. */
CspSheetTimes *csp_sheet_times_find (const CspGisFile *file, const char *sheet);
void csp_sheet_times_free (CspSheetTimes *times);

/* The cell as it was typed, or NULL if it is no time or @times is NULL. Rows count from 1, and columns from 0. */
const char *csp_sheet_times_look_up (const CspSheetTimes *times, gint64 row, gint column);

/* The same for the text that an ODS file has, such as "PT52H12M27S". The caller frees it. */
char *csp_sheet_time_from_duration (const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspSheetTimes, csp_sheet_times_free)
