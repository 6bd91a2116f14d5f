#include "csp-comparison-file.h"

#include "csp-csv-writer.h"
#include "csp-file.h"

typedef enum
{
  COLUMN_TARGET,
  COLUMN_SPAN,
  COLUMN_COVERAGE,
  COLUMN_SECONDS,
  COLUMN_MARGIN,
  N_COLUMNS,
} Column;

/* Those of the numbers, which follow "method". */
static const char *const column_names[N_COLUMNS] = { "target", "span", "coverage", "seconds", "margin_db" };

/* NAN where there is nothing to say. */
typedef struct
{
  gdouble values[N_COLUMNS];
} Row;

static Row
row_of_cell (const CspComparison *comparison, guint method, guint target)
{
  const CspFinding *finding = csp_comparison_cell (comparison, method, target);
  gdouble target_percent = comparison->targets_percent[target];

  if (finding == NULL)
    return (Row){ { target_percent, NAN, NAN, NAN, NAN } };
  return (Row){ { target_percent, finding->evaluation->span, finding->evaluation->coverage_percent,
                  round (finding->seconds * 1000) / 1000, finding->margin_db } };
}

static gdouble
span_of_bound (const CspComparison *comparison, CspBasis basis)
{
  const CspBound *bound = csp_comparison_bound (comparison, basis);

  return bound != NULL ? bound->span : NAN;
}

void
csp_comparison_to_json (const CspComparison *comparison, CspJson *json)
{
  csp_json_begin_array (json, "rows");
  for (guint m = 0; m < comparison->n_methods; m++)
    for (guint t = 0; t < comparison->n_targets; t++)
      {
        Row row = row_of_cell (comparison, m, t);

        csp_json_begin_object (json, NULL);
        csp_json_add_string (json, "method", comparison->methods[m]->name);
        for (Column column = 0; column < N_COLUMNS; column++)
          csp_json_add_number (json, column_names[column], row.values[column]);
        csp_json_end (json);
      }
  csp_json_end (json);

  csp_json_begin_object (json, "bounds");
  for (CspBasis basis = 0; basis < CSP_N_BASES; basis++)
    csp_json_add_number (json, csp_basis_name (basis), span_of_bound (comparison, basis));
  csp_json_end (json);
}

static void
add_csv_row (CspCsv *csv, const char *method, Row row)
{
  csp_csv_add_text (csv, method);
  for (Column column = 0; column < N_COLUMNS; column++)
    csp_csv_add_number (csv, row.values[column]);
  csp_csv_end_row (csv);
}

static gboolean
write_csv (const CspComparison *comparison, const char *path, GError **error)
{
  g_autoptr (CspCsv) csv = csp_csv_new (NULL);

  csp_csv_add_text (csv, "method");
  for (Column column = 0; column < N_COLUMNS; column++)
    csp_csv_add_text (csv, column_names[column]);
  csp_csv_end_row (csv);
  for (guint m = 0; m < comparison->n_methods; m++)
    for (guint t = 0; t < comparison->n_targets; t++)
      add_csv_row (csv, comparison->methods[m]->name, row_of_cell (comparison, m, t));
  for (CspBasis basis = 0; basis < CSP_N_BASES; basis++)
    {
      g_autofree char *name = g_strconcat ("bound_", csp_basis_name (basis), NULL);

      add_csv_row (csv, name, (Row){ { 100, span_of_bound (comparison, basis), NAN, NAN, NAN } });
    }
  return csp_csv_save (csv, path, error);
}

gboolean
csp_comparison_write (const CspComparison *comparison, const char *path, GError **error)
{
  if (!csp_file_has_extension (path, ".json"))
    return write_csv (comparison, path, error);

  g_autoptr (CspJson) json = csp_json_new ();
  csp_comparison_to_json (comparison, json);
  return csp_json_save (json, path, error);
}
