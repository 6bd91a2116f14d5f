#include "csp-merge.h"

#include "csp-results.h"
#include "csp-sweep.h"

#define MOST_RANGES_NAMED 40

typedef struct
{
  CspMerge *merge;
  gboolean label_is_settled;
  guint n_runs;
  guint *places;                          /* by run: its place in the outcomes plus 1, or 0 */
  GArray *repeated, *differing, *foreign; /* of guint: in the file that is being read */
  char *foreign_label;
} Gathering;

char *
csp_runs_format (const GArray *runs)
{
  GString *text = g_string_new (NULL);
  const guint *run = &g_array_index (runs, guint, 0);
  guint first = 0;

  for (guint n_ranges = 0; first < runs->len && n_ranges < MOST_RANGES_NAMED; n_ranges++)
    {
      guint last = first;

      while (last + 1 < runs->len && run[last + 1] == run[last] + 1)
        last++;
      g_string_append_printf (text, "%s%u", first > 0 ? ", " : "", run[first] + 1);
      if (last > first)
        g_string_append_printf (text, "-%u", run[last] + 1);
      first = last + 1;
    }
  if (first < runs->len)
    g_string_append_printf (text, ", … (+%u)", runs->len - first);
  return g_string_free (text, FALSE);
}

static gboolean
gather_row (const CspResultRow *row, gpointer data, G_GNUC_UNUSED GError **error)
{
  Gathering *gathering = data;
  CspMerge *merge = gathering->merge;
  guint run = row->outcome.run;

  if (!gathering->label_is_settled && csp_results_same_design (row->label, merge->label))
    {
      g_free (merge->label);
      merge->label = g_strdup (row->label);
      gathering->label_is_settled = TRUE;
    }
  if (!g_str_equal (row->label, merge->label) || run >= gathering->n_runs)
    {
      g_array_append_val (gathering->foreign, run);
      if (gathering->foreign_label == NULL)
        gathering->foreign_label = g_strdup (row->label);
    }
  else if (gathering->places[run] == 0)
    gathering->places[run] = g_array_append_val (merge->outcomes, row->outcome)->len;
  else
    {
      const CspOutcome *taken = &g_array_index (merge->outcomes, CspOutcome, gathering->places[run] - 1);

      g_array_append_val (taken->span == row->outcome.span ? gathering->repeated : gathering->differing, run);
      g_array_append_val (merge->repeated, run);
    }
  return TRUE;
}

static gboolean
gather_file (Gathering *gathering, const char *path, GError **error)
{
  g_autoptr (GArray) repeated = gathering->repeated = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GArray) differing = gathering->differing = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GArray) foreign = gathering->foreign = g_array_new (FALSE, FALSE, sizeof (guint));
  gboolean read = csp_results_read (path, gather_row, gathering, error);
  g_autofree char *foreign_label = g_steal_pointer (&gathering->foreign_label);
  g_autofree char *repeated_runs = csp_runs_format (repeated), *differing_runs = csp_runs_format (differing);
  g_autofree char *foreign_runs = csp_runs_format (foreign);
  GPtrArray *notes = gathering->merge->notes;

  if (repeated->len > 0)
    g_ptr_array_add (notes, g_strdup_printf (_ ("%s: repeated runs, counted once: %s"), path, repeated_runs));
  if (differing->len > 0)
    g_ptr_array_add (notes,
                     g_strdup_printf (_ ("%s: repeated runs with another span, left out: %s"), path, differing_runs));
  if (foreign->len > 0)
    g_ptr_array_add (notes, g_strdup_printf (_ ("%s: foreign runs of the study “%s”, left out: %s"), path,
                                             foreign_label, foreign_runs));
  gathering->merge->n_foreign += foreign->len;
  return read;
}

CspMerge *
csp_merge_read (const CspStudy *study, const char *const *paths, gboolean any_effort, GError **error)
{
  g_autoptr (CspMerge) merge = g_new (CspMerge, 1);
  g_autofree guint *places = g_new0 (guint, csp_study_count_runs (study));
  Gathering gathering = { merge, !any_effort, csp_study_count_runs (study), .places = places };

  *merge = (CspMerge){
    .label = csp_results_label (study),
    .outcomes = g_array_new (FALSE, FALSE, sizeof (CspOutcome)),
    .repeated = g_array_new (FALSE, FALSE, sizeof (guint)),
    .notes = g_ptr_array_new_with_free_func (g_free),
  };
  for (; *paths != NULL; paths++)
    if (!gather_file (&gathering, *paths, error))
      return NULL;
  csp_outcomes_sort (merge->outcomes);
  return g_steal_pointer (&merge);
}

void
csp_merge_free (CspMerge *merge)
{
  g_free (merge->label);
  g_array_unref (merge->outcomes);
  g_array_unref (merge->repeated);
  g_ptr_array_unref (merge->notes);
  g_free (merge);
}
