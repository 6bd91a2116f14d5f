#include "csp-registry.h"

#include "csp-anneal.h"
#include "csp-binary-methods.h"
#include "csp-direct.h"
#include "csp-objectives.h"
#include "csp-portfolio.h"
#include "csp-sequential.h"

static const CspMethod *const methods[] = {
  &csp_method_auto,   &csp_method_direct,     &csp_method_anneal, &csp_method_sequential,
  &csp_method_binary, &csp_method_strengthen, &csp_method_exact,  NULL,
};

/* The first that applies is taken, or else the last. */
static const CspObjective *const objectives[] = {
  &csp_objective_highest_sir,   &csp_objective_fewest_changes, &csp_objective_bare_constraints,
  &csp_objective_best_coverage, &csp_objective_smallest_span,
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

const CspMethod *
csp_methods_find_stand_in (const CspMethod *wanted, CspMethodTraits traits)
{
  for (const CspMethod *const *method = methods; *method != NULL && (wanted->traits & traits) != traits; method++)
    wanted = *method;
  return wanted;
}

const CspObjective *
csp_objectives_find (const CspProblem *problem, const CspRequest *request)
{
  gsize i = 0;

  while (i + 1 < G_N_ELEMENTS (objectives) && !objectives[i]->applies (problem, request))
    i++;
  return objectives[i];
}
