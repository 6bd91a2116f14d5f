#include "csp-sheet.h"

#define MARGIN 24.0

static const CspPictureSize usual_size = { 1440, 900 };
static const CspXY least_room = { 720, 450 };

gboolean
csp_chart_write (const CspChart *chart, const char *path, CspPictureSize size, GError **error)
{
  const CspTheme *theme = csp_theme_get (FALSE);

  if (!csp_picture_size_check (size, error) || !csp_chart_check_path (path, error))
    return FALSE;

  g_auto (CspSheet) sheet =
      csp_sheet_new (path, csp_picture_size_complete (size, usual_size), least_room, theme->paper);

  cairo_translate (sheet.cr, MARGIN, MARGIN);
  csp_chart_draw (chart, sheet.cr, sheet.width - 2 * MARGIN, sheet.height - 2 * MARGIN, theme);
  return csp_sheet_write (&sheet, path, error);
}
