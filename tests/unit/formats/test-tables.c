#include "csp-csv-writer.h"
#include "csp-table-file.h"
#include "csp-test.h"

static CspTable *
parse (const char *data, gsize size, GError **error)
{
  g_autoptr (GBytes) bytes = g_string_free_to_bytes (g_string_new_len (data, (gssize) size));

  return csp_table_parse (bytes, "t.csv", NULL, error);
}

/* @expected has "/" after each cell and a newline after each row. */
static void
assert_cells (const char *data, gsize size, const char *expected)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CspTable) table = parse (data, size, &error);
  g_autoptr (GString) cells = g_string_new (NULL);

  g_assert_no_error (error);
  for (guint row = 0; row < table->n_rows; row++)
    {
      for (guint column = 0; column < csp_table_row_length (table, row); column++)
        g_string_append_printf (cells, "%s/", csp_table_cell (table, row, column));
      g_string_append_c (cells, '\n');
    }
  g_assert_cmpstr (cells->str, ==, expected);
}

static void
assert_fails (const char *data, gsize size, CspError code, const char *start)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (parse (data, size, &error));
  g_assert_error (error, CSP_ERROR, (gint) code);
  g_assert_true (g_str_has_prefix (error->message, start));
}

#define TEXT(literal) literal, sizeof (literal) - 1

static void
test_separators (void)
{
  static const char *const texts[] = { "id;x\n1;2,5\n",
                                       "id\tx\r\n1\t2,5",
                                       "id|x\r1|2,5\r",
                                       "id   x\n  1  2,5  \n",
                                       "# id x\n1 2,5\n",
                                       "\"id\", \"x\"\n\n,\n1, \"2,5\"\n",
                                       "sep=:\nid:x\n1:2,5\n\x1a",
                                       "\xef\xbb\xbfid;\u00a0x\n=\"1\";2,5\u200b\n" };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    assert_cells (texts[i], strlen (texts[i]), "id/x/\n1/2,5/\n");
  assert_cells (TEXT ("1;2,5;3,5\n"), "1/2,5/3,5/\n");
  assert_cells (TEXT ("id,x,allowed\n1,2,3;4;5\n"), "id/x/allowed/\n1/2/3;4;5/\n");
  assert_cells (TEXT ("a b c,0,10\n1 2 3,4,5\n"), "a b c/0/10/\n1 2 3/4/5/\n");
}

static void
test_quotes (void)
{
  g_autoptr (CspTable) table = parse (TEXT ("a,b\r\n\r\n\"two\r\nlines\",1\r\nlast,2\r\n"), NULL);

  g_assert_cmpuint (csp_table_line (table, 1), ==, 3);
  g_assert_cmpuint (csp_table_line (table, 2), ==, 5);
  assert_cells (TEXT ("a,b\n16E21'06\",\"51N12'54\"\"\"\n"), "a/b/\n16E21'06\"/51N12'54\"/\n");
  assert_fails (TEXT ("a,b\n1,2\n\"3,4\n5,6\n"), CSP_ERROR_INPUT, "t.csv:3: a quotation mark");
  assert_fails (TEXT ("a,b,c\n\"3,4,5\n6\",7,8\n"), CSP_ERROR_INPUT, "t.csv:2: a quotation mark");
}

static void
test_encodings (void)
{
  static const char *const encodings[] = { "UTF-16", "UTF-32", "WINDOWS-1252" };
  const char *russian = "1;Центральная городская радиостанция на улице Победы, рядом с вокзалом\n";
  gsize size;

  for (gsize i = 0; i < G_N_ELEMENTS (encodings); i++)
    {
      g_autofree char *data = g_convert ("Länge;€\n1;2\n", -1, encodings[i], "UTF-8", NULL, &size, NULL);

      assert_cells (data, size, "Länge/€/\n1/2/\n");
    }

  g_autofree char *data = g_convert (russian, -1, "WINDOWS-1251", "UTF-8", NULL, &size, NULL);
  g_autoptr (CspTable) table = parse (data, size, NULL);
  g_assert_true (g_str_has_prefix (csp_table_cell (table, 0, 1), "Центральная"));
  g_assert_cmpuint (table->notes->len, ==, 1);

  g_autoptr (GBytes) unmarked = g_string_free_to_bytes (g_string_new_len ("a\0,\0\xe4\0", 6));
  g_autoptr (CspTable) told =
      csp_table_parse (unmarked, "t.csv", &(CspTableOptions){ .encoding = (char *) "UTF-16LE" }, NULL);
  g_assert_cmpstr (csp_table_cell (told, 0, 1), ==, "ä");

  assert_fails (TEXT ("id,x\n1,2\0,3\n"), CSP_ERROR_INPUT, "t.csv:2: the file is not text");
  assert_fails (TEXT (""), CSP_ERROR_INPUT, "t.csv: the file is empty");
  assert_fails (TEXT (" \n,,\n"), CSP_ERROR_INPUT, "t.csv: the file is empty");
}

static void
test_limits (void)
{
  g_autofree char *wide = g_strnfill (CSP_MAX_TABLE_COLUMNS, ',');
  g_autoptr (GString) tall = g_string_new ("x,y\n");

  for (guint row = 0; row <= CSP_MAX_TABLE_ROWS; row++)
    g_string_append (tall, "1,2\n");

  assert_fails (wide, strlen (wide), CSP_ERROR_LIMIT, "t.csv:1: there are more columns");
  assert_fails (tall->str, tall->len, CSP_ERROR_LIMIT, "t.csv:1000002: there are more rows");
}

static void
test_text_survives_and_is_no_formula (void)
{
  static const char *const texts[] = { "=1+1", "+49",  "-A1", "@SUM(A1)", "'=1", "''+",    "'tis",      "-5",
                                       "'-5",  "<b>&", "a,b", "a;=1",     "\"",  "=\"x\"", "two\nlines" };
  g_autoptr (CspCsv) csv = csp_csv_new ("n,text");

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      csp_csv_add_integer (csv, (gint64) i);
      csp_csv_add_text (csv, texts[i]);
      csp_csv_end_row (csv);
    }
  g_assert_false (g_regex_match_simple ("^\\d+,\"?([=+@]|-[^5])", csp_csv_text (csv), G_REGEX_MULTILINE, 0));

  g_autoptr (CspTable) table = parse (csp_csv_text (csv), strlen (csp_csv_text (csv)), NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    g_assert_cmpstr (csp_table_cell (table, i + 1, 1), ==, texts[i]);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/table/separators", test_separators);
  g_test_add_func ("/table/quotes", test_quotes);
  g_test_add_func ("/table/encodings", test_encodings);
  g_test_add_func ("/table/limits", test_limits);
  g_test_add_func ("/table/text-survives-and-is-no-formula", test_text_survives_and_is_no_formula);
  return g_test_run ();
}
