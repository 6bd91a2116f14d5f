#include "csp-json-reader.h"
#include "csp-json-writer.h"
#include "csp-random.h"
#include "csp-test.h"

static CspJsonReader *
parse (const char *text, GError **error)
{
  g_autoptr (GBytes) bytes = g_string_free_to_bytes (g_string_new (text));

  return csp_json_reader_parse (bytes, "t.json", error);
}

static void
test_layout (void)
{
  g_autoptr (CspJson) json = csp_json_new ();

  csp_json_add_string (json, "text", "\"ä\\\n");
  csp_json_add_numbers (json, "numbers", (const gdouble[]){ 0.1, -0.0, INFINITY, 1e21, -1e-8 }, 5);
  g_assert_cmpstr (csp_json_finish (json), ==,
                   "{\n  \"text\": \"\\\"ä\\\\\\n\",\n  \"numbers\": [\n    0.1,\n    0,\n    null,\n    1e+21,\n    "
                   "-1e-08\n  ]\n}\n");
}

static void
test_values_read_back_exactly (void)
{
  const char *text = "\"\\u0041 /\t' # [😀 1.50 : \x01\x1f";
  g_autoptr (CspJson) json = csp_json_new ();
  CspRandom random = csp_random_new (1, 0);
  gdouble values[3000];

  for (gsize i = 0; i < G_N_ELEMENTS (values); i++)
    values[i] = (i % 2 ? csp_random_unit (&random) - 0.5 : -1) * pow (10, csp_random_below (&random, 60) - 30.0);
  csp_json_add_string (json, "text", text);
  csp_json_add_numbers (json, "values", values, G_N_ELEMENTS (values));

  g_autoptr (CspJsonReader) reader = parse (csp_json_finish (json), NULL);
  CspJsonValue list = csp_json_member (csp_json_root (reader), "values");
  g_assert_cmpstr (csp_json_get_string (csp_json_member (csp_json_root (reader), "text"), NULL), ==, text);
  for (guint i = 0; i < G_N_ELEMENTS (values); i++)
    g_assert_cmpfloat (csp_json_get_number (csp_json_element (list, i), -INFINITY, INFINITY, NAN), ==, values[i]);
}

static void
test_first_fault_is_kept (void)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CspJsonReader) reader = parse ("{\"a\": 1.5, \"b\": []}", NULL);
  CspJsonValue root = csp_json_root (reader);

  g_assert_cmpint (csp_json_get_integer (csp_json_member (root, "missing"), 0, 9, 7), ==, 7);
  g_assert_true (csp_json_reader_check (reader, NULL));
  g_assert_cmpint (csp_json_get_integer (csp_json_member (root, "a"), 0, 9, 7), ==, 7);
  g_assert_null (csp_json_get_string (csp_json_member (root, "b"), NULL));
  g_assert_false (csp_json_reader_check (reader, &error));
  g_assert_cmpstr (error->message, ==, "t.json: “a”: a whole number is expected");
}

static void
test_damage (void)
{
  static const char *const cases[][2] = {
    { "", "t.json: the file is empty" },
    { "[1]", "t.json: the file does not hold" },
    { "{\n\"a\": [1,", "t.json:2: the file ends too early" },
    { "{\n\n\"a\": 1 2}", "t.json:3: the JSON is damaged" },
    { "{/* ] */}", "t.json:1: the JSON is damaged" },
    { "{} {}", "t.json:1: the JSON is damaged" },
    { "{\"a\": [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[", "t.json:1: values are nested deeper" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (parse (cases[i][0], &error));
      g_test_message ("%s", error->message);
      g_assert_true (g_str_has_prefix (error->message, cases[i][1]));
    }
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/json/layout", test_layout);
  g_test_add_func ("/json/values-read-back-exactly", test_values_read_back_exactly);
  g_test_add_func ("/json/first-fault-is-kept", test_first_fault_is_kept);
  g_test_add_func ("/json/damage", test_damage);
  return g_test_run ();
}
