#include "csp-trade-file.h"

#include "csp-csv-writer.h"

gboolean
csp_trade_write (const GArray *rows, const char *path, GError **error)
{
  g_autoptr (CspCsv) csv = csp_csv_new ("channels,best_sir_db,sir_bound_db,coverage");

  for (guint i = 0; i < rows->len; i++)
    {
      const CspTradeRow *row = &g_array_index (rows, CspTradeRow, i);

      csp_csv_add_integer (csv, row->n_channels);
      csp_csv_add_number (csv, row->best_sir_db);
      csp_csv_add_number (csv, row->sir_bound_db);
      csp_csv_add_number (csv, row->coverage_percent);
      csp_csv_end_row (csv);
    }
  return csp_csv_save (csv, path, error);
}
