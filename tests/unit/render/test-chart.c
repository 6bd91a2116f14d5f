/* Charts: their ticks, their layout, and the charts of a search. */
#include "csp-chart-layout.h"
#include "csp-comparison-charts.h"
#include "csp-plan-charts.h"
#include "csp-random.h"
#include "csp-test.h"

#define WIDTH 400
#define HEIGHT 200

static void
assert_ticks (CspTicks ticks, const char *expected)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < ticks.n; i++)
    {
      g_autofree char *label = csp_tick_label (ticks.values[i]);

      g_string_append_printf (text, "%s%s", i > 0 ? " " : "", label);
    }
  g_assert_cmpstr (text->str, ==, expected);
}

static void
test_ticks (void)
{
  g_assert_cmpfloat (csp_round_step (1), ==, 1);
  g_assert_cmpfloat (csp_round_step (2.1), ==, 5);
  g_assert_cmpfloat (csp_round_step (600), ==, 1000);
  assert_ticks (csp_ticks_linear (-0.15, 0.3, 0.1), "−0.1 0 0.1 0.2 0.3");
  assert_ticks (csp_ticks_logarithmic (0.003, 10, 5), "0.01 0.1 1 10");
  assert_ticks (csp_ticks_logarithmic (1, 20, 5), "1 2 5 10 20");
}

static void
test_describes_nearest_point (void)
{
  g_autoptr (CspChart) chart = csp_chart_new (NULL, "Time", "Span");
  CspSeries *series = csp_chart_add_series (chart, CSP_SERIES_DOTS, "<b>&");
  g_auto (CspPen) pen = csp_pen_new (NULL, csp_theme_get (FALSE));

  csp_series_add (series, 1, 20);
  csp_series_add (series, 3, 17);

  g_auto (CspChartLayout) layout = csp_chart_layout_new (chart, &pen, WIDTH, HEIGHT);
  g_autofree char *text =
      csp_chart_describe_at (chart, WIDTH, HEIGHT, csp_ruler_place (&layout.x, 3) - 5, csp_ruler_place (&layout.y, 17));

  g_assert_cmpstr (text, ==, "<b>&\nSpan: 17\nTime: 3");
  g_assert_null (csp_chart_describe_at (chart, WIDTH, HEIGHT, WIDTH / 2.0, HEIGHT / 2.0));
}

static CspChart *
awkward_chart_new (CspRandom *random)
{
  static const gdouble values[] = { 0, 1, 1, -3, 1e-9, 1e12, 99.99, NAN, INFINITY };
  CspChart *chart = csp_chart_new ("Title", "x", "y");

  chart->x.logarithmic = csp_random_below (random, 3) == 0;
  chart->y.logarithmic = csp_random_below (random, 3) == 0;
  chart->y.whole = csp_random_below (random, 2) == 0;
  for (guint s = csp_random_below (random, 4); s > 0; s--)
    {
      CspSeries *series = csp_chart_add_series (chart, csp_random_below (random, CSP_SERIES_DOTS + 1), "Series");

      for (guint i = csp_random_below (random, 4); i > 0; i--)
        {
          gdouble x = values[csp_random_below (random, G_N_ELEMENTS (values))];
          gdouble y = values[csp_random_below (random, G_N_ELEMENTS (values))];

          csp_series_add_range (series, x, y, y - 1, y + 1);
        }
    }
  return chart;
}

static void
assert_points_fit (const CspChart *chart, CspPen *pen)
{
  g_auto (CspChartLayout) layout = csp_chart_layout_new (chart, pen, WIDTH, HEIGHT);

  for (guint s = 0; s < chart->series->len; s++)
    {
      const GArray *points = ((CspSeries *) chart->series->pdata[s])->points;

      for (guint i = 0; i < points->len; i++)
        {
          CspChartPoint point = g_array_index (points, CspChartPoint, i);
          CspXY pixel = { csp_ruler_place (&layout.x, point.x), csp_ruler_place (&layout.y, point.y) };

          if (isfinite (pixel.x) && isfinite (pixel.y))
            g_assert_cmpfloat (csp_box_distance2 (layout.plot, csp_box_of_point (pixel)), <, 1e-6);
        }
    }
}

static void
test_awkward_data_fit (void)
{
  CspRandom random = csp_random_new (1, 0);
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
  cairo_t *cr = cairo_create (image);
  g_auto (CspPen) pen = csp_pen_new (NULL, csp_theme_get (FALSE));

  for (guint i = 0; i < 200; i++)
    {
      g_autoptr (CspChart) chart = awkward_chart_new (&random);

      assert_points_fit (chart, &pen);
      csp_chart_draw (chart, cr, i % 10 == 0 ? 1 : WIDTH, i % 7 == 0 ? 1 : HEIGHT, pen.theme);
      g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
    }
  cairo_destroy (cr);
  cairo_surface_destroy (image);
}

static void
assert_values (const CspChart *chart, guint series, const char *expected)
{
  const GArray *points = ((CspSeries *) chart->series->pdata[series])->points;
  CspTicks values = { points->len, { 0 } };

  for (guint i = 0; i < points->len; i++)
    values.values[i] = g_array_index (points, CspChartPoint, i).y;
  assert_ticks (values, expected);
}

static void
test_charts_of_a_search (void)
{
  static const CspSample samples[] = { { 0, 9, 80, -1, -1 },
                                       { 0.1, 12, 100, 12, -1 },
                                       { 0.2, 11, 99, 12, 7 },
                                       { 0.3, 11, 100, 11, 7 },
                                       { 1, 10, 98, 11, 7 } };
  g_autoptr (GArray) history =
      g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (CspSample)), samples, G_N_ELEMENTS (samples));
  g_autoptr (CspPlan) plan = csp_plan_new_from ((gint32[]){ 2, 5, 2, 0, 3 }, 5);
  g_autoptr (CspChart) span = csp_chart_new_span (history), coverage = csp_chart_new_coverage (history, 100),
                       use = csp_chart_new_channel_use (plan, &(CspNumbering){ .kind = CSP_NUMBERING_GSM_1800 });

  assert_values (span, 0, "12 11 11");
  assert_values (span, 1, "7 7");
  assert_values (coverage, 1, "80 100 99 100 98");
  assert_values (use, 0, "2 1 0 1");

  g_autofree char *second = csp_axis_format (&use->x, 2);
  g_assert_cmpstr (second, ==, "513");
}

static void
test_sweep_serves_lower_target (void)
{
  static const CspSample samples[] = { { 0.1, 8, 90, -1, -1 }, { 0.2, 9, 96, -1, -1 }, { 0.3, 12, 100, 12, -1 } };
  g_autoptr (GArray) history =
      g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (CspSample)), samples, G_N_ELEMENTS (samples));
  g_autoptr (GPtrArray) histories = g_ptr_array_new ();
  CspComparison comparison = {
    .n_methods = 1,
    .n_targets = 2,
    .n_runs = 1,
    .methods = (const CspMethod *[]){ csp_methods_find ("binary", NULL) },
    .targets_percent = (gdouble[]){ 95, 100 },
    .runs = &(CspCompareRun){ .target_percent = 100, .lowest_target_percent = 95 },
  };

  g_ptr_array_add (histories, history);

  g_autoptr (CspChart) lower = csp_chart_new_compared_spans (&comparison, 0, histories),
                       full = csp_chart_new_compared_spans (&comparison, 1, histories);

  assert_values (lower, 0, "9 9");
  assert_values (full, 0, "12");
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/chart/ticks", test_ticks);
  g_test_add_func ("/chart/describes-nearest-point", test_describes_nearest_point);
  g_test_add_func ("/chart/awkward-data-fit", test_awkward_data_fit);
  g_test_add_func ("/chart/of-a-search", test_charts_of_a_search);
  g_test_add_func ("/chart/sweep-serves-lower-target", test_sweep_serves_lower_target);
  return g_test_run ();
}
