/* The module has its own copy of the core, which is safe because the core keeps no global state. */
#include "csp-drawing.h"

#include <gmodule.h>

G_MODULE_EXPORT const CspDrawing csp_drawing = { .write_map = csp_map_write, .write_chart = csp_chart_write };
