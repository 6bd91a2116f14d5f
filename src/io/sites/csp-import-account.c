/* Tells the user what became of the columns. Each that looks like radio data is used or named. */
#include "csp-importer.h"

#define MAX_NAMED_COLUMNS 12

/* Such as "id; lat = Breite; lon = Länge", for the columns that have a role and are @used, or are not. */
static char *
list_roles (const CspImporter *importer, gboolean used)
{
  GString *list = g_string_new (NULL);

  for (CspRole role = CSP_ROLE_ID; role < CSP_N_ROLES; role++)
    {
      gboolean named = FALSE;

      for (guint i = 0; i < importer->table->n_columns; i++)
        {
          const CspColumn *column = &importer->import->columns[i];

          if (column->role != role || column->used != used)
            continue;
          if (!named && list->len > 0)
            g_string_append (list, "; ");
          if (!named && !g_str_equal (column->name, csp_roles[role].name))
            g_string_append_printf (list, "%s = ", csp_roles[role].name);
          g_string_append_printf (list, "%s%s", !named ? "" : used ? " + " : ", ", column->name);
          named = TRUE;
        }
    }
  return g_string_free (list, FALSE);
}

/* A clean list of nothing but ids and positions needs no account. */
static gboolean
is_clean (const CspImporter *importer)
{
  for (guint column = 0; column < importer->table->n_columns; column++)
    {
      const CspColumn *taken = &importer->import->columns[column];
      const CspHeading *heading = &importer->headings[column];

      if (!taken->used || taken->role >= CSP_ROLE_POSITION || heading->role != taken->role
          || heading->match != CSP_MATCH_PLAIN || heading->packing != CSP_PACKING_UNKNOWN || heading->factor != 1)
        return FALSE;
    }
  return TRUE;
}

static gboolean
looks_like_radio_data (const CspHeading *heading)
{
  return heading->role >= CSP_ROLE_POWER || csp_heading_says (heading, CSP_SAYS_RADIO) || heading->is_number
         || (heading->role == CSP_ROLE_NONE
             && (heading->units[CSP_QUANTITY_POWER] != NULL || heading->units[CSP_QUANTITY_FREQUENCY] != NULL
                 || heading->units[CSP_QUANTITY_GAIN] != NULL));
}

static char *
list_others (const CspImporter *importer)
{
  GString *list = g_string_new (NULL);

  for (guint column = 0, n = 0; column < importer->table->n_columns && n <= MAX_NAMED_COLUMNS; column++)
    if (importer->import->columns[column].role == CSP_ROLE_NONE && looks_like_radio_data (&importer->headings[column])
        && csp_importer_share (importer, column, csp_cell_is_filled) > 0)
      {
        g_string_append_printf (list, "%s%s", n > 0 ? ", " : "",
                                n < MAX_NAMED_COLUMNS ? importer->import->columns[column].name : "…");
        n++;
      }
  return g_string_free (list, FALSE);
}

void
csp_importer_describe_columns (CspImporter *importer)
{
  g_autofree char *used = list_roles (importer, TRUE);
  g_autofree char *left = list_roles (importer, FALSE);
  g_autofree char *others = list_others (importer);

  if (!is_clean (importer))
    csp_importer_note (importer, _ ("Columns used: %s."), used);
  if (*left != '\0')
    csp_importer_note (importer,
                       importer->options->details == CSP_DETAILS_ALL
                           ? _ ("Recognised but not used: %s. They can be asked for (--column).")
                           : _ ("Recognised but not used: %s. They can be asked for (--details all, or --column)."),
                       left);
  if (*others != '\0')
    csp_importer_note (importer, _ ("Other columns that may hold radio data, and are not used: %s."), others);
}
