#include "csp-breakdown-tables.h"

#include "csp-gis-export.h"
#include "csp-result-table.h"
#include "csp-shown.h"

#define AREA_DECIMALS 2
#define PEOPLE_DECIMALS 1
#define PERCENT_DECIMALS 2
#define DB_DECIMALS 2
#define METRE_DECIMALS 1

static gboolean
has_people (const CspScene *scene)
{
  return scene->requirement.population != NULL;
}

static void
put_id (CspResultTable *table, guint32 transmitter)
{
  csp_result_table_put_text (table,
                             transmitter != CSP_NO_TRANSMITTER ? table->network->transmitters[transmitter].id : NULL);
}

/* The site list's own columns come last, each after @prefix. */
static void
add_list_columns (CspResultTable *table, const char *prefix)
{
  for (guint i = 0; i < table->network->n_attributes; i++)
    {
      g_autofree char *name = g_strconcat (prefix, table->network->attribute_names[i], NULL);

      csp_result_table_add_column (table, name, CSP_RESULT_TEXT);
    }
}

static void
put_list_cells (CspResultTable *table, guint32 transmitter)
{
  for (guint i = 0; i < table->network->n_attributes; i++)
    csp_result_table_put_text (table, csp_attributes_get (table->network->transmitters[transmitter].attributes, i));
}

static CspResultShape
shape_through (const CspXY *corners, guint n)
{
  return (CspResultShape){ .corners = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (CspXY)), corners, n) };
}

static void
add_share_columns (CspResultTable *table, const CspScene *scene)
{
  csp_result_table_add_column (table, "coverage", PERCENT_DECIMALS);
  csp_result_table_add_column (table, "worst_sir_db", DB_DECIMALS);
  csp_result_table_add_column (table, "worst_interferer", CSP_RESULT_TEXT);
  csp_result_table_add_position_columns (table, "worst_");
  csp_result_table_add_column (table, "uncovered_area", AREA_DECIMALS);
  if (!has_people (scene))
    return;
  csp_result_table_add_column (table, "people", PEOPLE_DECIMALS);
  csp_result_table_add_column (table, "uncovered_people", PEOPLE_DECIMALS);
}

static void
put_shares (CspResultTable *table, const CspScene *scene, const CspShareFigures *figures)
{
  csp_result_table_put_number (table, csp_shown_percent (figures->coverage_percent));
  csp_result_table_put_number (table, figures->worst.sir_db);
  put_id (table, figures->worst.interferer);
  csp_result_table_put_position (table, figures->worst.at);
  csp_result_table_put_number (table, figures->uncovered_area);
  if (!has_people (scene))
    return;
  csp_result_table_put_number (table, figures->people);
  csp_result_table_put_number (table, figures->uncovered_people);
}

gboolean
csp_cells_write (const char *path, const CspBreakdown *breakdown, GError **error)
{
  const CspScene *scene = breakdown->scene;
  const CspNetwork *network = scene->network;
  g_autoptr (CspResultTable) table = csp_result_table_new ("cell_figures", CSP_RESULT_POINTS, network, error);

  if (table == NULL)
    return FALSE;
  csp_result_table_add_column (table, "id", CSP_RESULT_TEXT);
  csp_result_table_add_column (table, "channels", CSP_RESULT_TEXT);
  csp_result_table_add_column (table, "area", AREA_DECIMALS);
  add_share_columns (table, scene);
  add_list_columns (table, "");
  for (guint32 t = 0; t < network->n; t++)
    {
      const CspShareFigures *figures = &g_array_index (breakdown->cells, CspShareFigures, t);
      g_autofree char *channels = csp_numbering_format_list (
          &network->numbering, breakdown->plan->channels + scene->carriers->first[t], network->transmitters[t].demand);

      if (network->transmitters[t].foreign)
        continue;
      put_id (table, t);
      csp_result_table_put_text (table, channels);
      csp_result_table_put_number (table, figures->area);
      put_shares (table, scene, figures);
      put_list_cells (table, t);
      csp_result_table_end_row (table, shape_through (&network->transmitters[t].at, 1));
    }
  return csp_result_table_write (table, path, error);
}

gboolean
csp_districts_write (const char *path, const CspBreakdown *breakdown, GError **error)
{
  const CspScene *scene = breakdown->scene;
  g_autoptr (CspResultTable) table = csp_result_table_new ("district_figures", CSP_RESULT_AREAS, scene->network, error);

  if (table == NULL)
    return FALSE;
  csp_result_table_add_column (table, "name", CSP_RESULT_TEXT);
  csp_result_table_add_column (table, "area", AREA_DECIMALS);
  add_share_columns (table, scene);
  csp_result_table_add_column (table, "worst_server", CSP_RESULT_TEXT);
  csp_result_table_add_column (table, "within_reach", PERCENT_DECIMALS);
  for (guint i = 0; i < breakdown->districts->len; i++)
    {
      const CspDistrict *district = &g_array_index (scene->region->districts, CspDistrict, i);
      const CspShareFigures *figures = &g_array_index (breakdown->districts, CspShareFigures, i);

      csp_result_table_put_text (table, district->name);
      csp_result_table_put_number (table, csp_region_area (district->region));
      put_shares (table, scene, figures);
      put_id (table, figures->worst.server);
      csp_result_table_put_number (table, csp_breakdown_district_reach_percent (breakdown, i));
      csp_result_table_end_row (table, (CspResultShape){ .area = csp_region_ref (district->region) });
    }
  return csp_result_table_write (table, path, error);
}

static void
add_spot_columns (CspResultTable *table)
{
  csp_result_table_add_position_columns (table, "");
  csp_result_table_add_column (table, "depth_db", DB_DECIMALS);
  csp_result_table_add_column (table, "sir_db", DB_DECIMALS);
  csp_result_table_add_column (table, "server", CSP_RESULT_TEXT);
  csp_result_table_add_column (table, "interferer", CSP_RESULT_TEXT);
}

static void
put_spot (CspResultTable *table, const CspScene *scene, const CspSpot *spot)
{
  csp_result_table_put_position (table, spot->at);
  csp_result_table_put_number (table, scene->requirement.sir_db - spot->sir_db);
  csp_result_table_put_number (table, spot->sir_db);
  put_id (table, spot->server);
  put_id (table, spot->interferer);
}

gboolean
csp_holes_write (const char *path, const CspBreakdown *breakdown, GError **error)
{
  const CspScene *scene = breakdown->scene;
  g_autoptr (CspResultTable) table = csp_result_table_new ("hole_figures", CSP_RESULT_AREAS, scene->network, error);

  if (table == NULL)
    return FALSE;
  csp_result_table_add_column (table, "hole", 0);
  csp_result_table_add_column (table, "area", AREA_DECIMALS);
  add_spot_columns (table);
  if (has_people (scene))
    csp_result_table_add_column (table, "people", PEOPLE_DECIMALS);
  add_list_columns (table, "");
  for (guint i = 0; i < breakdown->holes->len; i++)
    {
      const CspHole *hole = &g_array_index (breakdown->holes, CspHole, i);

      csp_result_table_put_number (table, i + 1);
      csp_result_table_put_number (table, hole->area);
      put_spot (table, scene, &hole->deepest);
      if (has_people (scene))
        csp_result_table_put_number (table, hole->people);
      put_list_cells (table, hole->deepest.server);
      /* Outlines take a while to make. */
      csp_result_table_end_row (
          table, (CspResultShape){ .area = csp_gis_is_feature_path (path) ? csp_hole_dup_outline (hole) : NULL });
    }
  return csp_result_table_write (table, path, error);
}

/* Between the nearest channels of the two; NAN if either has none. */
static gdouble
find_separation (const CspBreakdown *breakdown, guint32 a, guint32 b)
{
  const guint32 *first = breakdown->scene->carriers->first;
  const gint32 *channels = breakdown->plan->channels;
  gdouble least = NAN;

  for (guint32 i = first[a]; i < first[a + 1]; i++)
    for (guint32 j = first[b]; j < first[b + 1]; j++)
      if (channels[i] != 0 && channels[j] != 0)
        least = fmin (least, ABS (channels[i] - channels[j]));
  return least;
}

gboolean
csp_matrix_write (const char *path, const CspBreakdown *breakdown, GError **error)
{
  const CspNetwork *network = breakdown->scene->network;
  g_autoptr (CspResultTable) table = csp_result_table_new ("matrix", CSP_RESULT_LINES, network, error);

  if (table == NULL)
    return FALSE;
  csp_result_table_add_column (table, "victim", CSP_RESULT_TEXT);
  csp_result_table_add_column (table, "interferer", CSP_RESULT_TEXT);
  csp_result_table_add_column (table, "co_channel", PERCENT_DECIMALS);
  csp_result_table_add_column (table, "adjacent", PERCENT_DECIMALS);
  csp_result_table_add_column (table, "separation", 0);
  add_list_columns (table, "victim_");
  add_list_columns (table, "interferer_");
  for (guint i = 0; i < breakdown->matrix->len; i++)
    {
      const CspPairFigures *pair = &g_array_index (breakdown->matrix, CspPairFigures, i);
      const CspXY ends[] = { network->transmitters[pair->interferer].at, network->transmitters[pair->victim].at };

      put_id (table, pair->victim);
      put_id (table, pair->interferer);
      csp_result_table_put_number (table, pair->co_channel_percent);
      csp_result_table_put_number (table, pair->adjacent_percent);
      csp_result_table_put_number (table, find_separation (breakdown, pair->victim, pair->interferer));
      put_list_cells (table, pair->victim);
      put_list_cells (table, pair->interferer);
      csp_result_table_end_row (table, shape_through (ends, G_N_ELEMENTS (ends)));
    }
  return csp_result_table_write (table, path, error);
}

gboolean
csp_gaps_write (const char *path, const CspLineCoverage *coverage, const CspScene *scene, GError **error)
{
  static const char *const lengths[] = { "length_m", "from_m", "to_m", "out_of_reach_m" };
  g_autoptr (CspResultTable) table = csp_result_table_new ("gaps", CSP_RESULT_LINES, scene->network, error);

  if (table == NULL)
    return FALSE;
  csp_result_table_add_column (table, "line", CSP_RESULT_TEXT);
  for (gsize i = 0; i < G_N_ELEMENTS (lengths); i++)
    csp_result_table_add_column (table, lengths[i], METRE_DECIMALS);
  add_spot_columns (table);
  add_list_columns (table, "");
  for (guint i = 0; i < coverage->gaps->len; i++)
    {
      const CspGap *gap = &g_array_index (coverage->gaps, CspGap, i);
      CspResultShape line = shape_through (NULL, 0);

      csp_result_table_put_text (table, g_array_index (scene->region->routes, CspRoute, gap->route).name);
      csp_result_table_put_number (table, gap->to_m - gap->from_m);
      csp_result_table_put_number (table, gap->from_m);
      csp_result_table_put_number (table, gap->to_m);
      csp_result_table_put_number (table, gap->out_of_reach_m);
      put_spot (table, scene, &gap->worst);
      put_list_cells (table, gap->worst.server);
      csp_gap_trace (gap, scene->region, line.corners);
      csp_result_table_end_row (table, line);
    }
  return csp_result_table_write (table, path, error);
}
