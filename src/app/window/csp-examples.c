#include "csp-examples.h"

#include "csp-controls.h"
#include "csp-import.h"

#define EXAMPLE_REGION ((CspBox){ 0, 0, 1000, 1000 })

static const struct
{
  const char *name, *title;
  guint transmitters;
} examples[] = {
  { "town-15", N_ ("Village"), 15 },   { "town-27", N_ ("Parish"), 27 },   { "town-45", N_ ("Market Town"), 45 },
  { "town-95", N_ ("Two Towns"), 95 }, { "town-458", N_ ("County"), 458 },
};

static CspProject *
read_example (const char *name, const char *title)
{
  g_autofree char *path = g_strdup_printf (CSP_RESOURCE ("examples/%s.csv"), name);
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  g_autoptr (CspTable) table = csp_table_parse (bytes, path, NULL, NULL);
  g_autoptr (CspImport) import = csp_import_new (table, NULL);
  g_autoptr (CspNetwork) network = csp_network_copy (import->project->network);

  g_free (network->name);
  network->name = g_strdup (title);
  network->region = csp_region_new_box (EXAMPLE_REGION);
  return csp_project_new (network);
}

CspProject *
csp_example_open (const char *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (examples); i++)
    if (g_str_equal (examples[i].name, name))
      return read_example (name, _ (examples[i].title));
  return NULL;
}

void
csp_examples_fill_menu (GMenu *menu)
{
  for (gsize i = 0; i < G_N_ELEMENTS (examples); i++)
    {
      guint n = examples[i].transmitters;
      g_autofree char *label =
          g_strdup_printf (ngettext ("%s (%u transmitter)", "%s (%u transmitters)", n), _ (examples[i].title), n);
      g_autofree char *action = g_strconcat ("win.open-example::", examples[i].name, NULL);

      g_menu_append (menu, label, action);
    }
}
