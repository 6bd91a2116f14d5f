#include "csp-anneal.h"
#include "csp-binary-methods.h"
#include "csp-direct.h"
#include "csp-prove.h"
#include "csp-sequential.h"

static const CspMethod *const methods[] = {
  &csp_method_auto,   &csp_method_direct,     &csp_method_anneal, &csp_method_sequential,
  &csp_method_binary, &csp_method_strengthen, &csp_method_exact,  NULL,
};

const CspMethod *const *
csp_methods_list (void)
{
  return methods;
}

const CspMethod *
csp_methods_find (const char *name, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (const CspMethod *const *method = methods; *method != NULL; method++)
    {
      if (g_ascii_strcasecmp ((*method)->name, name) == 0)
        return *method;
      g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "", (*method)->name);
    }
  csp_fail (error, CSP_ERROR_OPTION, _ ("unknown method “%s” (known: %s)"), name, names->str);
  return NULL;
}
