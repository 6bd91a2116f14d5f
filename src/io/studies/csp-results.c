#include "csp-results.h"

#include "csp-file.h"
#include "csp-levels.h"
#include "csp-number.h"
#include "csp-table-file.h"

#define DESIGN_MARK "design="
#define DESIGN_DIGITS 8
#define RESIDUAL_DECIMALS 3

/* The variables come first, so that each one's column has its own number. */
enum
{
  COLUMN_RUN = CSP_N_VARIABLES,
  COLUMN_REPEAT,
  COLUMN_SEED,
  COLUMN_SPAN,
  COLUMN_MEETS,
  COLUMN_LABEL,
  N_COLUMNS,
};

static const CspOption own_columns[N_COLUMNS - COLUMN_RUN] = {
  { "run", .kind = CSP_OPTION_INTEGER, .min = 1, .max = CSP_MAX_STUDY_RUNS },
  { "repeat", .kind = CSP_OPTION_INTEGER, .min = 1, .max = CSP_MAX_STUDY_RUNS },
  { "seed", .kind = CSP_OPTION_INTEGER, .max = G_MAXINT },
  { "span", .kind = CSP_OPTION_INTEGER, .max = CSP_MAX_CHANNEL },
  { "meets", .kind = CSP_OPTION_SWITCH },
  { .name = "study" },
};

static const CspOption *
column_option (guint column)
{
  return column < CSP_N_VARIABLES ? csp_variable_option (column) : &own_columns[column - COLUMN_RUN];
}

char *
csp_results_label (const CspStudy *study)
{
  g_autoptr (GString) design = g_string_new (NULL);
  g_autoptr (GArray) towns = csp_landscape_list_towns (&study->landscape, 0, 0);

  g_string_printf (design, "%d %d", study->samples, study->landscape.grid);
  for (CspVariable p = 0; p < CSP_N_PARAMETERS; p++)
    {
      g_autofree char *levels = csp_levels_format (p, study->levels[p]);

      g_string_append_printf (design, "\n%s", levels);
    }
  for (guint t = 0; t < towns->len; t++)
    {
      g_autofree char *town = csp_town_format (&g_array_index (towns, CspTown, t));

      g_string_append_printf (design, "\n%s", town);
    }

  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, design->str, -1);
  g_autofree char *budget = study->steps + study->steps_per_transmitter > 0
                                ? g_strdup_printf ("steps=%s+%s", csp_number_format (study->steps).text,
                                                   csp_number_format (study->steps_per_transmitter).text)
                                : g_strdup_printf ("seconds=%s", csp_number_format (study->time_limit_s).text);
  return g_strdup_printf ("seed=%d %s " DESIGN_MARK "%.*s", study->seed, budget, DESIGN_DIGITS, digest);
}

gboolean
csp_results_same_design (const char *label, const char *other)
{
  return g_strcmp0 (strstr (label, DESIGN_MARK), strstr (other, DESIGN_MARK)) == 0;
}

static CspCsv *
start_table (void)
{
  CspCsv *csv = csp_csv_new (NULL);

  for (guint column = COLUMN_RUN; column < COLUMN_LABEL; column++)
    csp_csv_add_text (csv, column_option (column)->name);
  for (CspVariable v = 0; v < CSP_N_VARIABLES; v++)
    csp_csv_add_text (csv, csp_variable_name (v));
  csp_csv_add_text (csv, column_option (COLUMN_LABEL)->name);
  csp_csv_end_row (csv);
  return csv;
}

void
csp_results_add_row (CspCsv *csv, const CspOutcome *outcome, const char *label)
{
  csp_csv_add_integer (csv, outcome->run + 1);
  csp_csv_add_integer (csv, outcome->repeat + 1);
  csp_csv_add_integer (csv, outcome->seed);
  csp_csv_add_integer (csv, outcome->span);
  csp_csv_add_integer (csv, outcome->meets);
  for (CspVariable v = 0; v < CSP_N_VARIABLES; v++)
    if (csp_variable_is_choice (v))
      {
        g_autofree char *level = csp_variable_format (v, outcome->values.of[v]);

        csp_csv_add_text (csv, level);
      }
    else
      csp_csv_add_number (csv, outcome->values.of[v]);
  csp_csv_add_text (csv, label);
  csp_csv_end_row (csv);
}

CspCsv *
csp_results_tabulate (const GArray *outcomes, const char *label)
{
  CspCsv *csv = start_table ();

  for (guint i = 0; i < outcomes->len; i++)
    csp_results_add_row (csv, &g_array_index (outcomes, CspOutcome, i), label);
  return csv;
}

gboolean
csp_results_write (const char *path, const GArray *outcomes, const char *label, GError **error)
{
  g_autoptr (CspCsv) csv = csp_results_tabulate (outcomes, label);

  return csp_csv_save (csv, path, error);
}

gboolean
csp_residuals_write (const char *path, const GArray *outcomes, const CspFit *fit, GError **error)
{
  g_autoptr (CspCsv) csv = csp_csv_new ("run,span,fitted,residual,low,high");

  for (guint i = 0; i < outcomes->len; i++)
    {
      const CspOutcome *outcome = &g_array_index (outcomes, CspOutcome, i);
      CspEstimate estimate;

      if (!outcome->meets)
        continue;
      if (!csp_fit_estimate (fit, &outcome->values, 1, &estimate, error))
        return FALSE;
      csp_csv_add_integer (csv, outcome->run + 1);
      csp_csv_add_integer (csv, outcome->span);
      csp_csv_add_fixed (csv, estimate.span, RESIDUAL_DECIMALS);
      csp_csv_add_fixed (csv, outcome->span - estimate.span, RESIDUAL_DECIMALS);
      csp_csv_add_fixed (csv, estimate.low, RESIDUAL_DECIMALS);
      csp_csv_add_fixed (csv, estimate.high, RESIDUAL_DECIMALS);
      csp_csv_end_row (csv);
    }
  return csp_csv_save (csv, path, error);
}

/* Fills @places with where each column is in @row. Returns the first that is not there, or N_COLUMNS. */
static guint
find_columns (const CspTable *table, guint row, guint *places)
{
  guint length = csp_table_row_length (table, row);

  for (guint column = 0; column < N_COLUMNS; column++)
    {
      guint *place = &places[column];

      for (*place = 0; g_ascii_strcasecmp (csp_table_cell (table, row, *place), column_option (column)->name) != 0;
           ++*place)
        if (*place >= length)
          return column;
    }
  return N_COLUMNS;
}

static gboolean
is_whole_label (const char *label)
{
  const char *design = strstr (label, DESIGN_MARK);

  return design != NULL && strlen (design) == strlen (DESIGN_MARK) + DESIGN_DIGITS;
}

static gboolean
parse_outcome (const CspTable *table, guint row, const guint *places, CspOutcome *outcome, GError **error)
{
  gdouble cells[COLUMN_LABEL] = { 0 };

  for (guint column = 0; column < COLUMN_LABEL; column++)
    {
      g_autofree char *text = g_strdup (csp_table_cell (table, row, places[column]));
      g_autoptr (GError) cause = NULL;

      /* A spreadsheet that separates cells by something else may have saved decimal commas. */
      if (table->separator != ',')
        g_strdelimit (text, ",", '.');
      if (column < CSP_N_VARIABLES ? !csp_variable_parse (column, text, &cells[column], &cause)
                                   : !csp_option_parse (column_option (column), text, &cells[column], &cause))
        return csp_fail_at (error, CSP_ERROR_INPUT, table->path, csp_table_line (table, row), "%s", cause->message);
    }
  *outcome = (CspOutcome){ .run = (guint) cells[COLUMN_RUN] - 1,
                           .repeat = (guint) cells[COLUMN_REPEAT] - 1,
                           .seed = (gint) cells[COLUMN_SEED],
                           .span = (gint32) cells[COLUMN_SPAN],
                           .meets = cells[COLUMN_MEETS] != 0 };
  memcpy (outcome->values.of, cells, sizeof outcome->values.of);
  return TRUE;
}

gboolean
csp_results_parse (GBytes *bytes, const char *path, CspResultFunc func, gpointer data, GError **error)
{
  gsize size;
  const char *text = g_bytes_get_data (bytes, &size);
  guint places[N_COLUMNS], header = 0;

  if (size == 0)
    return TRUE;

  g_autoptr (CspTable) table = csp_table_parse (bytes, path, NULL, error);
  if (table == NULL)
    return FALSE;
  while (header < table->n_rows && find_columns (table, header, places) < N_COLUMNS)
    header++;
  if (header == table->n_rows)
    return csp_fail_at (error, CSP_ERROR_INPUT, path, 0,
                        _ ("these are not the results of a study: the column “%s” is missing"),
                        column_option (find_columns (table, 0, places))->name);
  for (guint row = header + 1; row < table->n_rows; row++)
    {
      CspResultRow result = { .label = csp_table_cell (table, row, places[COLUMN_LABEL]),
                              .path = path,
                              .line = csp_table_line (table, row) };
      guint other_places[N_COLUMNS];

      if (!is_whole_label (result.label))
        {
          gboolean cut_short = row + 1 == table->n_rows && text[size - 1] != '\n';

          /* Files that were joined end to end repeat the header. */
          if (cut_short || find_columns (table, row, other_places) == N_COLUMNS)
            continue;
          return csp_fail_at (error, CSP_ERROR_INPUT, path, result.line,
                              _ ("this row does not end in the label of its study"));
        }
      if (!parse_outcome (table, row, places, &result.outcome, error) || !func (&result, data, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
csp_results_read (const char *path, CspResultFunc func, gpointer data, GError **error)
{
  g_autoptr (GBytes) bytes = csp_file_read (path, CSP_MAX_TABLE_BYTES, error);

  return bytes != NULL && csp_results_parse (bytes, path, func, data, error);
}
