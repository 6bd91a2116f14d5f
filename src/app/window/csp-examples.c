#include "csp-examples.h"

#include "csp-controls.h"
#include "csp-import.h"
#include "csp-projection.h"

#define TOWN_REGION ((CspBox){ 0, 0, 1000, 1000 })

/* The island and its inshore waters, in degrees. The sites on it are invented. */
static const CspXY mallorca[] = { { 2.31, 39.58 }, { 2.36, 39.50 }, { 2.52, 39.43 }, { 2.66, 39.49 }, { 2.76, 39.34 },
                                  { 2.93, 39.32 }, { 3.05, 39.24 }, { 3.26, 39.34 }, { 3.38, 39.52 }, { 3.51, 39.70 },
                                  { 3.47, 39.78 }, { 3.33, 39.82 }, { 3.24, 39.88 }, { 3.23, 39.99 }, { 2.95, 39.95 },
                                  { 2.70, 39.85 }, { 2.50, 39.73 } };

typedef struct
{
  const char *name, *title;
  guint transmitters;
  const CspXY *outline; /* in the list's coordinates; NULL for the towns' square */
  guint n_corners;
} Example;

static const Example examples[] = {
  { "mallorca", N_ ("Mallorca"), 38, mallorca, G_N_ELEMENTS (mallorca) },
  { "town-15", N_ ("Village"), .transmitters = 15 },
  { "town-27", N_ ("Parish"), .transmitters = 27 },
  { "town-45", N_ ("Market Town"), .transmitters = 45 },
  { "town-95", N_ ("Two Towns"), .transmitters = 95 },
  { "town-458", N_ ("County"), .transmitters = 458 },
};

static CspRegion *
make_region (const Example *example, const CspNetwork *network)
{
  if (example->outline == NULL)
    return csp_region_new_box (TOWN_REGION);

  g_autoptr (CspProjection) projection = csp_projection_new_for_network (network, NULL);
  g_autofree CspXY *corners = g_new (CspXY, example->n_corners);

  for (guint i = 0; i < example->n_corners; i++)
    csp_projection_to_plane (projection, example->outline[i], &corners[i]);
  return csp_region_new (corners, &(CspRing){ .n_corners = example->n_corners }, 1);
}

static CspProject *
read_example (const Example *example)
{
  g_autofree char *path = g_strdup_printf (CSP_RESOURCE ("examples/%s.csv"), example->name);
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  g_autoptr (CspTable) table = csp_table_parse (bytes, path, NULL, NULL);
  g_autoptr (CspImport) import = csp_import_new (table, NULL);

  /* Degrees need PROJ's database, which a broken installation may lack. */
  if (import->project == NULL)
    return NULL;

  g_autoptr (CspNetwork) network = csp_network_copy (import->project->network);

  g_free (network->name);
  network->name = g_strdup (_ (example->title));
  network->region = make_region (example, network);
  return csp_project_new (network);
}

CspProject *
csp_example_open (const char *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (examples); i++)
    if (g_str_equal (examples[i].name, name))
      return read_example (&examples[i]);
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
