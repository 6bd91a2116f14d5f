#include "csp-method.h"

void
csp_method_search_by_default (const CspMethod *method, CspRun *run)
{
  g_autofree gpointer settings = g_malloc0 (method->settings_size);

  csp_options_reset (method->options, settings);
  method->search (run, settings);
}
