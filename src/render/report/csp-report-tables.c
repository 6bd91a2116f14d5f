/* The report's tables: who suffers, and what changes. */
#include "csp-report-private.h"

#include "csp-number.h"
#include "csp-result-tables.h"
#include "csp-shown.h"

#define MOST_DISTRICTS 200
#define MOST_CHANGES 120
#define M2_PER_KM2 1e6
#define M_PER_KM 1000

/* A table that is no taller than this stays on one page with its heading. */
#define KEPT_ROWS 12
#define ROW_HEIGHT 20.0
#define INTRODUCTION_HEIGHT 60.0

#define NONE "–"

#define put csp_booklet_table_put

static gboolean
has_people (const CspReporter *reporter)
{
  return reporter->scene->requirement.population != NULL;
}

static void
begin_section (const CspReporter *reporter, const char *heading, guint n_rows, const char *introduction)
{
  csp_booklet_add_heading (reporter->booklet, heading, INTRODUCTION_HEIGHT + MIN (n_rows, KEPT_ROWS) * ROW_HEIGHT);
  csp_booklet_add_paragraph (reporter->booklet, introduction, CSP_PROSE_QUIET);
}

static void
put_id (CspBookletTable *table, const CspReporter *reporter, guint32 transmitter)
{
  put (table, "%s", transmitter != CSP_NO_TRANSMITTER ? reporter->scene->network->transmitters[transmitter].id : NONE);
}

static void
put_channels (CspBookletTable *table, const CspReporter *reporter, guint32 transmitter)
{
  const CspScene *scene = reporter->scene;
  g_autofree char *spaced = csp_numbering_format_list (
      &scene->network->numbering, reporter->breakdown->plan->channels + scene->carriers->first[transmitter],
      scene->network->transmitters[transmitter].demand);
  g_auto (GStrv) names = g_strsplit (spaced, " ", -1);
  g_autofree char *listed = g_strjoinv (", ", names);

  put (table, "%s", listed);
}

static void
put_area (CspBookletTable *table, gdouble area_m2)
{
  if (area_m2 >= M2_PER_KM2 / 100)
    put (table, _ ("%.2f km²"), area_m2 / M2_PER_KM2);
  else if (area_m2 > 0)
    put (table, _ ("%.0f m²"), ceil (area_m2));
  else
    put (table, NONE);
}

static void
put_db (CspBookletTable *table, gdouble db)
{
  if (isfinite (db))
    put (table, _ ("%.1f dB"), csp_shown_db (db));
  else
    put (table, NONE);
}

static void
put_percent (CspBookletTable *table, gdouble percent)
{
  if (isnan (percent))
    put (table, NONE);
  else
    put (table, "%.2f%%", csp_shown_percent (percent));
}

static void
add_share_columns (CspBookletTable *table, const CspReporter *reporter)
{
  if (has_people (reporter))
    csp_booklet_table_add_column (table, _ ("People"), TRUE);
  csp_booklet_table_add_column (table, _ ("Coverage"), TRUE);
  csp_booklet_table_add_column (table, _ ("Worst SIR"), TRUE);
  csp_booklet_table_add_column (table, _ ("Interferer there"), FALSE);
}

static void
put_shares (CspBookletTable *table, const CspReporter *reporter, const CspShareFigures *figures)
{
  if (has_people (reporter))
    put (table, "%.0f", figures->people);
  put_percent (table, figures->coverage_percent);
  put_db (table, figures->worst.sir_db);
  put_id (table, reporter, figures->worst.interferer);
}

static gint
compare_shares (gconstpointer a, gconstpointer b, gpointer figures)
{
  const CspShareFigures *first = &g_array_index ((GArray *) figures, CspShareFigures, *(const guint *) a);
  const CspShareFigures *second = &g_array_index ((GArray *) figures, CspShareFigures, *(const guint *) b);

  if (isnan (first->coverage_percent) || isnan (second->coverage_percent))
    return (isnan (first->coverage_percent) != 0) - (isnan (second->coverage_percent) != 0);

  gint order = csp_number_compare (&first->coverage_percent, &second->coverage_percent);
  return order != 0 ? order : csp_number_compare (&first->worst.sir_db, &second->worst.sir_db);
}

/* Of guint: the indices of @figures, the worst first and those without a figure last. */
static GArray *
rank (GArray *figures)
{
  GArray *order = g_array_sized_new (FALSE, FALSE, sizeof (guint), figures->len);

  for (guint i = 0; i < figures->len; i++)
    g_array_append_val (order, i);
  g_array_sort_with_data (order, compare_shares, figures);
  return order;
}

void
csp_report_add_cells (const CspReporter *reporter)
{
  g_autoptr (GArray) order = rank (reporter->breakdown->cells);
  g_autoptr (CspBookletTable) table = csp_booklet_table_new ();
  guint n = 0;

  csp_booklet_table_add_column (table, _ ("Transmitter"), FALSE);
  csp_booklet_table_add_column (table, _ ("Channels"), FALSE);
  csp_booklet_table_add_column (table, _ ("Area"), TRUE);
  add_share_columns (table, reporter);
  for (; n < MIN (order->len, CSP_REPORT_ROWS); n++)
    {
      guint t = g_array_index (order, guint, n);
      const CspShareFigures *figures = &g_array_index (reporter->breakdown->cells, CspShareFigures, t);

      if (isnan (figures->coverage_percent))
        break;
      put_id (table, reporter, t);
      put_channels (table, reporter, t);
      put_area (table, figures->area);
      put_shares (table, reporter, figures);
    }
  begin_section (reporter, _ ("The worst cells"), n,
                 _ ("A cell is where its transmitter is the strongest and within reach. They are ranked by their "
                    "coverage, and then by the worst point that was found."));
  csp_booklet_add_table (reporter->booklet, table);
}

void
csp_report_add_districts (const CspReporter *reporter)
{
  const GArray *districts = reporter->scene->region->districts;
  gboolean has_noise = reporter->report->project->radio.noise;
  g_autoptr (GArray) order = rank (reporter->breakdown->districts);
  g_autoptr (CspBookletTable) table = csp_booklet_table_new ();
  guint n = MIN (districts->len, MOST_DISTRICTS);
  g_autofree char *introduction = n < districts->len
                                      ? g_strdup_printf (_ ("The worst %u of %u districts."), n, districts->len)
                                      : g_strdup (_ ("The worst comes first."));

  if (n == 0)
    return;
  csp_booklet_table_add_column (table, _ ("District"), FALSE);
  csp_booklet_table_add_column (table, _ ("Area"), TRUE);
  if (has_noise)
    csp_booklet_table_add_column (table, _ ("Within reach"), TRUE);
  add_share_columns (table, reporter);
  for (guint place = 0; place < n; place++)
    {
      guint i = g_array_index (order, guint, place);

      put (table, "%s", g_array_index (districts, CspDistrict, i).name);
      put_area (table, csp_region_area (g_array_index (districts, CspDistrict, i).region));
      if (has_noise)
        put_percent (table, csp_breakdown_district_reach_percent (reporter->breakdown, i));
      put_shares (table, reporter, &g_array_index (reporter->breakdown->districts, CspShareFigures, i));
    }
  begin_section (reporter, _ ("Districts"), n, introduction);
  csp_booklet_add_table (reporter->booklet, table);
}

static void
add_spot_columns (CspBookletTable *table)
{
  csp_booklet_table_add_column (table, _ ("Worst SIR"), TRUE);
  csp_booklet_table_add_column (table, _ ("Worst at"), FALSE);
  csp_booklet_table_add_column (table, _ ("Server"), FALSE);
  csp_booklet_table_add_column (table, _ ("Interferer"), FALSE);
}

static void
put_spot (CspBookletTable *table, const CspReporter *reporter, const CspSpot *spot)
{
  g_autofree char *position = csp_projection_describe (reporter->projection, spot->at);

  put_db (table, spot->sir_db);
  put (table, "%s", position);
  put_id (table, reporter, spot->server);
  put_id (table, reporter, spot->interferer);
}

char *
csp_report_name_hole (guint index)
{
  /* Translators: short for "hole". */
  return g_strdup_printf (_ ("H%u"), index + 1);
}

void
csp_report_add_holes (const CspReporter *reporter)
{
  const GArray *holes = reporter->breakdown->holes;
  g_autoptr (CspBookletTable) table = csp_booklet_table_new ();
  guint n = MIN (holes->len, CSP_REPORT_ROWS);
  g_autofree char *introduction =
      g_strdup_printf (ngettext ("%u hole was found, and is numbered on the first map. Its depth is how far it falls "
                                 "below the required ratio.",
                                 "%u holes were found. The largest are numbered on the first map. A depth is how far a "
                                 "hole falls below the required ratio.",
                                 holes->len),
                       holes->len);

  if (n == 0)
    return;
  csp_booklet_table_add_column (table, _ ("Hole"), FALSE);
  csp_booklet_table_add_column (table, _ ("Area"), TRUE);
  if (has_people (reporter))
    csp_booklet_table_add_column (table, _ ("People"), TRUE);
  csp_booklet_table_add_column (table, _ ("Depth"), TRUE);
  add_spot_columns (table);
  for (guint i = 0; i < n; i++)
    {
      const CspHole *hole = &g_array_index (holes, CspHole, i);
      g_autofree char *name = csp_report_name_hole (i);

      put (table, "%s", name);
      put_area (table, hole->area);
      if (has_people (reporter))
        put (table, "%.0f", hole->people);
      put_db (table, reporter->scene->requirement.sir_db - hole->deepest.sir_db);
      put_spot (table, reporter, &hole->deepest);
    }
  begin_section (reporter, _ ("The largest holes"), n, introduction);
  csp_booklet_add_table (reporter->booklet, table);
}

static gint
compare_spoilt (gconstpointer a, gconstpointer b, gpointer percents)
{
  gfloat first = ((const gfloat *) percents)[*(const guint *) a],
         second = ((const gfloat *) percents)[*(const guint *) b];

  return (first < second) - (first > second);
}

void
csp_report_add_neighbours (const CspReporter *reporter)
{
  gfloat *percents = reporter->report->map->evaluation->spoilt_percent;
  g_autoptr (GArray) order = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (CspBookletTable) table = csp_booklet_table_new ();

  for (guint t = 0; percents != NULL && t < reporter->scene->network->n; t++)
    if (percents[t] > 0)
      g_array_append_val (order, t);
  if (percents == NULL || order->len == 0)
    return;
  g_array_sort_with_data (order, compare_spoilt, percents);
  csp_booklet_table_add_column (table, _ ("Foreign transmitter"), FALSE);
  csp_booklet_table_add_column (table, _ ("Channels"), FALSE);
  csp_booklet_table_add_column (table, _ ("Spoilt"), TRUE);
  for (guint i = 0; i < MIN (order->len, CSP_REPORT_ROWS); i++)
    {
      put_id (table, reporter, g_array_index (order, guint, i));
      put_channels (table, reporter, g_array_index (order, guint, i));
      put_percent (table, 100 - csp_shown_percent (100 - percents[g_array_index (order, guint, i)]));
    }
  begin_section (reporter, _ ("Neighbours"), MIN (order->len, CSP_REPORT_ROWS),
                 _ ("The foreign cells of which this plan spoils the largest share."));
  csp_booklet_add_table (reporter->booklet, table);
}

void
csp_report_add_gaps (const CspReporter *reporter)
{
  const GArray *gaps = reporter->line->gaps, *routes = reporter->scene->region->routes;
  g_autoptr (CspBookletTable) table = csp_booklet_table_new ();

  if (routes->len > 1)
    csp_booklet_table_add_column (table, _ ("Line"), FALSE);
  csp_booklet_table_add_column (table, _ ("Longest gaps"), FALSE);
  csp_booklet_table_add_column (table, _ ("Length"), TRUE);
  add_spot_columns (table);
  for (guint i = 0; i < MIN (gaps->len, CSP_REPORT_ROWS); i++)
    {
      const CspGap *gap = &g_array_index (gaps, CspGap, i);

      if (routes->len > 1)
        put (table, "%s", g_array_index (routes, CspRoute, gap->route).name);
      put (table, _ ("km %.2f to %.2f"), gap->from_m / M_PER_KM, gap->to_m / M_PER_KM);
      put (table, _ ("%.0f m"), ceil (gap->to_m - gap->from_m));
      put_spot (table, reporter, &gap->worst);
    }
  csp_booklet_add_table (reporter->booklet, table);
}

/* In three columns of changes, which are read across. */
void
csp_report_add_changes (const CspReporter *reporter)
{
  const guint n_across = 3;
  const CspMap *map = reporter->report->map;

  if (!csp_map_shows_changes (map))
    return;

  g_autoptr (GArray) changes = csp_changes_list (map->network, map->before, map->plan);
  g_autoptr (CspBookletTable) table = csp_booklet_table_new ();
  guint n = MIN (changes->len, MOST_CHANGES), n_rows = (n + n_across - 1) / n_across;
  g_autoptr (GString) introduction = g_string_new (NULL);

  g_string_printf (
      introduction,
      ngettext ("%u carrier differs from the earlier plan.", "%u carriers differ from the earlier plan.", changes->len),
      changes->len);
  if (n < changes->len)
    g_string_append_printf (introduction, _ (" These are the first %u."), n);
  for (guint i = 0; i < n_across; i++)
    {
      csp_booklet_table_add_column (table, i < n ? _ ("Transmitter") : "", FALSE);
      csp_booklet_table_add_column (table, i < n ? _ ("Channel") : "", FALSE);
    }
  for (guint i = 0; i < n; i++)
    {
      const CspChange *change = &g_array_index (changes, CspChange, i);
      const CspNumbering *numbering = &map->network->numbering;

      put_id (table, reporter, change->transmitter);
      put (table, "%s → %s", change->before != 0 ? csp_channel_name (numbering, change->before).text : _ ("new"),
           csp_channel_name (numbering, change->after).text);
    }
  for (guint cell = 2 * n; cell < 2 * n_rows * n_across; cell++)
    put (table, "%s", "");
  begin_section (reporter, _ ("Changes"), n_rows, introduction->str);
  csp_booklet_add_table (reporter->booklet, table);
}
