#include "csp-drawing.h"

#include "csp-module.h"

static const CspDrawing *
load (GError **error)
{
  const CspDrawing *drawing = csp_module_look_up ("cli", "libcsp-drawing.so", "csp_drawing");

  if (drawing == NULL)
    csp_fail (error, CSP_ERROR_UNSUPPORTED, _ ("pictures need Cellspan’s drawing module, which cannot be loaded: %s"),
              g_module_error ());
  return drawing;
}

gboolean
csp_drawing_write_map (const CspMap *map, const char *path, CspPictureSize size, const CspWorkers *workers,
                       GError **error)
{
  const CspDrawing *drawing = load (error);

  return drawing != NULL && drawing->write_map (map, path, &(CspMapFraming){ .size = size }, workers, error);
}

gboolean
csp_drawing_write_chart (const CspChart *chart, const char *path, CspPictureSize size, GError **error)
{
  const CspDrawing *drawing = load (error);

  return drawing != NULL && drawing->write_chart (chart, path, size, error);
}
