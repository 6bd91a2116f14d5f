/* Laying a comparison out, and reading it. csp-comparison-run.c does the work. */
#include "csp-comparison.h"

#include "csp-number.h"

static const gdouble default_targets_percent[] = { 95, 96, 97, 98, 99, 100 };

const CspMethod **
csp_comparison_default_methods (void)
{
  static const char *const names[] = { "binary", "strengthen", "anneal", "sequential", "auto" };
  const CspMethod **methods = g_new0 (const CspMethod *, G_N_ELEMENTS (names) + 1);

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    methods[i] = csp_methods_find (names[i], NULL);
  return methods;
}

const char *
csp_basis_name (CspBasis basis)
{
  return csp_points_kind_name (basis == CSP_BASIS_GRID ? CSP_POINTS_GRID : CSP_POINTS_RECEPTION);
}

static gboolean
set_methods (CspComparison *comparison, const CspMethod *const *methods, GError **error)
{
  g_autofree const CspMethod **defaults = csp_comparison_default_methods ();
  GPtrArray *unique = g_ptr_array_new ();

  for (const CspMethod *const *method = methods != NULL ? methods : defaults; *method != NULL; method++)
    if (!g_ptr_array_find (unique, *method, NULL))
      g_ptr_array_add (unique, (gpointer) *method);
  comparison->n_methods = unique->len;
  comparison->methods = (const CspMethod **) g_ptr_array_free (unique, FALSE);
  return comparison->n_methods > 0 || csp_fail (error, CSP_ERROR_OPTION, _ ("there is no method to compare"));
}

static gboolean
set_targets (CspComparison *comparison, const CspCompareRequest *request, GError **error)
{
  const CspOption *coverage = csp_options_find (csp_requirement_options, "coverage");
  guint n = request->n_targets > 0 ? request->n_targets : G_N_ELEMENTS (default_targets_percent);

  if (n > CSP_MAX_TARGETS)
    return csp_fail (error, CSP_ERROR_LIMIT, _ ("a comparison can have at most %d targets"), CSP_MAX_TARGETS);

  gdouble *targets =
      g_memdup2 (request->n_targets > 0 ? request->targets_percent : default_targets_percent, n * sizeof (gdouble));
  comparison->targets_percent = targets;
  qsort (targets, n, sizeof (gdouble), csp_number_compare);
  for (guint i = 0; i < n; i++)
    {
      if (!(targets[i] >= coverage->min && targets[i] <= coverage->max))
        return csp_fail (error, CSP_ERROR_OPTION, _ ("a target must lie between %g%% and %g%%"), coverage->min,
                         coverage->max);
      if (i == 0 || targets[i] > targets[i - 1])
        targets[comparison->n_targets++] = targets[i];
    }
  return TRUE;
}

/* The part of @assignment that is meant for @method, or NULL. */
static const char *
assignment_for (const CspMethod *method, const char *assignment)
{
  g_autofree char *name = g_strndup (assignment, strcspn (assignment, "="));
  gsize length = strlen (method->name);

  if (g_str_has_prefix (name, method->name) && name[length] == '.')
    return assignment + length + 1;
  return csp_options_find (method->options, name) != NULL ? assignment : NULL;
}

static gboolean
set_options (CspComparison *comparison, const char *const *assignments, GError **error)
{
  guint n = assignments != NULL ? g_strv_length ((GStrv) assignments) : 0;

  comparison->options = g_new (GStrv, comparison->n_methods);
  for (guint m = 0; m < comparison->n_methods; m++)
    comparison->options[m] = g_new0 (char *, n + 1);
  for (guint i = 0; i < n; i++)
    {
      gboolean taken = FALSE;

      for (guint m = 0; m < comparison->n_methods; m++)
        {
          const char *own = assignment_for (comparison->methods[m], assignments[i]);

          if (own == NULL)
            continue;
          if (!csp_options_apply (comparison->methods[m]->options, NULL, (const char *const[]){ own, NULL }, error))
            return FALSE;
          comparison->options[m][g_strv_length (comparison->options[m])] = g_strdup (own);
          taken = TRUE;
        }
      if (!taken)
        return csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” sets no option of the methods that are compared"),
                         assignments[i]);
    }
  return TRUE;
}

/* The highest target comes first, so that a comparison that is stopped has a whole column. */
static void
lay_out_runs (CspComparison *comparison)
{
  const gdouble *targets = comparison->targets_percent;

  comparison->runs = g_new (CspCompareRun, (gsize) comparison->n_methods * comparison->n_targets);
  for (guint t = comparison->n_targets; t-- > 0;)
    for (guint m = 0; m < comparison->n_methods; m++)
      {
        CspMethodTraits traits = comparison->methods[m]->traits;
        gboolean sweeps = (traits & CSP_METHOD_SWEEPS) != 0, partial = (traits & CSP_METHOD_PARTIAL) != 0;
        gdouble target = partial ? targets[t] : 100;

        if (t + 1 == comparison->n_targets || (partial && !sweeps))
          comparison->runs[comparison->n_runs++] = (CspCompareRun){ m, target, sweeps ? targets[0] : target, NULL };
      }
}

CspComparison *
csp_comparison_new (const CspProject *project, const CspCompareRequest *request, const CspWorkers *workers,
                    GError **error)
{
  g_autoptr (CspComparison) comparison = g_atomic_rc_box_new0 (CspComparison);
  CspRequirement requirement = project->requirement;

  if (!set_methods (comparison, request->methods, error) || !set_targets (comparison, request, error)
      || !set_options (comparison, request->options, error))
    return NULL;

  requirement.coverage_percent = 100;
  comparison->scene = csp_scene_new (project->network, &project->radio, &requirement, workers, error);
  if (comparison->scene == NULL)
    return NULL;
  comparison->effort = (CspRequest){ .seconds = request->seconds > 0 ? request->seconds : project->effort.time_limit_s,
                                     .steps = request->steps,
                                     .seed = request->seed };
  lay_out_runs (comparison);
  return g_steal_pointer (&comparison);
}

CspComparison *
csp_comparison_ref (CspComparison *comparison)
{
  return g_atomic_rc_box_acquire (comparison);
}

static void
comparison_clear (gpointer data)
{
  CspComparison *comparison = data;

  for (guint r = 0; r < comparison->n_runs; r++)
    g_clear_pointer (&comparison->runs[r].result, csp_result_free);
  for (guint m = 0; comparison->options != NULL && m < comparison->n_methods; m++)
    g_strfreev (comparison->options[m]);
  for (CspBasis basis = 0; basis < CSP_N_BASES; basis++)
    csp_bound_unref (comparison->bounds[basis]);
  g_clear_pointer (&comparison->scene, csp_scene_unref);
  g_free (comparison->options);
  g_free (comparison->runs);
  g_free (comparison->targets_percent);
  g_free (comparison->methods);
}

void
csp_comparison_unref (CspComparison *comparison)
{
  g_atomic_rc_box_release_full (comparison, comparison_clear);
}

static gboolean
is_better (const CspFinding *finding, const CspFinding *than)
{
  if (than == NULL || finding->evaluation->span != than->evaluation->span)
    return than == NULL || finding->evaluation->span < than->evaluation->span;
  return finding->evaluation->coverage_percent > than->evaluation->coverage_percent;
}

const CspFinding *
csp_comparison_cell (const CspComparison *comparison, guint method, guint target)
{
  const CspFinding *best = NULL;

  for (guint r = 0; r < comparison->n_runs; r++)
    {
      const CspResult *result = g_atomic_pointer_get (&comparison->runs[r].result);

      if (result == NULL || comparison->runs[r].method != method)
        continue;

      const CspFinding *finding = csp_result_at_target (result, comparison->targets_percent[target]);
      if (finding != NULL && is_better (finding, best))
        best = finding;
    }
  return best;
}

CspBound *
csp_comparison_bound (const CspComparison *comparison, CspBasis basis)
{
  return g_atomic_pointer_get ((CspBound **) &comparison->bounds[basis]);
}
