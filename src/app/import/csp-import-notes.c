#include "csp-import-notes.h"

char *
csp_import_reword (const char *message, const char *path)
{
  g_autofree char *valid = g_utf8_make_valid (message, -1);
  g_autofree char *name = g_utf8_make_valid (path, -1);
  g_autofree char *escaped = g_regex_escape_string (name, -1);
  g_autofree char *place_pattern = g_strconcat (escaped, ":(\\d+):|", escaped, ": ", NULL);
  g_autoptr (GRegex) place = g_regex_new (place_pattern, 0, 0, NULL);
  g_autoptr (GRegex) hint = g_regex_new (" \\(--[^)]*\\)", 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *line = g_regex_match (place, valid, 0, &match) ? g_match_info_fetch (match, 1) : NULL;
  g_autofree char *line_text = line != NULL && *line != '\0' ? g_strdup_printf (_ ("line %s:"), line) : g_strdup ("");
  g_autofree char *placed = g_regex_replace_literal (place, valid, -1, 0, line_text, 0, NULL);
  g_autofree char *text = g_regex_replace_literal (hint, placed, -1, 0, "", 0, NULL);
  GString *sentence = g_string_new (NULL);

  if (*text != '\0')
    g_string_append (g_string_append_unichar (sentence, g_unichar_totitle (g_utf8_get_char (text))),
                     g_utf8_next_char (text));
  if (sentence->len > 0 && strchr (".)", sentence->str[sentence->len - 1]) == NULL)
    g_string_append_c (sentence, '.');
  return g_string_free (sentence, FALSE);
}

static GtkWidget *
note_row_new (const CspNote *note, const char *path)
{
  g_autofree char *text = csp_import_reword (note->text, path);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 12);
  GtkWidget *icon =
      g_object_new (GTK_TYPE_IMAGE, "icon-name", note->warning ? "dialog-warning-symbolic" : "object-select-symbolic",
                    "valign", GTK_ALIGN_START, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);

  gtk_widget_add_css_class (icon, note->warning ? "warning" : "dim-label");
  gtk_box_append (GTK_BOX (box), icon);
  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode",
                                               PANGO_WRAP_WORD_CHAR, "xalign", 0.0F, NULL));
  return g_object_new (GTK_TYPE_LIST_BOX_ROW, "activatable", FALSE, "child", box, NULL);
}

void
csp_import_show_notes (GtkListBox *list, const CspImport *import)
{
  gint n_warnings = 0;

  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (list, 0)) != NULL;)
    gtk_list_box_remove (list, GTK_WIDGET (row));
  for (guint i = 0; import != NULL && i < import->notes->len; i++)
    {
      const CspNote *note = &g_array_index (import->notes, CspNote, i);

      gtk_list_box_insert (list, note_row_new (note, import->table->path), note->warning ? n_warnings++ : -1);
    }
  gtk_widget_set_visible (GTK_WIDGET (list), import != NULL && import->notes->len > 0);
}
