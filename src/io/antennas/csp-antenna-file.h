/* Antennas from pattern files, and from the text that names one in a site list or an option. */
#pragma once

#include "csp-antenna.h"
#include "csp-error.h"

#define CSP_MAX_ANTENNA_BYTES (1 << 20)

/* The extension picks the format: Radio Mobile (.ant), NSMA (.adf), SPLAT! (.az or .el, with the other if it lies
 * beside it), and else MSI/Planet. */
CspAntenna *csp_antenna_read (const char *path, GError **error);

/* Whether @text ends like a pattern file. */
gboolean csp_antenna_names_file (const char *text);

/* Reads "omni" or "" (which set @antenna to NULL), "sector", "sector:WIDTH[:VERTICAL_WIDTH[:GAIN_DBI]]", or the name of
 * a pattern file, which is looked for in @folder unless it is absolute. @folder may be NULL. Such an antenna is
 * called after its file, so that a site list can name it again. */
gboolean csp_antenna_from_text (const char *text, const char *folder, CspAntenna **antenna, GError **error);

/* The text that names @antenna, which may be NULL. */
char *csp_antenna_to_text (const CspAntenna *antenna);

/* The sector of "sector" alone: a typical panel of a three-sector site. */
#define CSP_SECTOR_WIDTH_DEG 65.0
#define CSP_SECTOR_VERTICAL_WIDTH_DEG 10.0
#define CSP_SECTOR_GAIN_DBI 17.0
