#include "csp-cli-tables.h"

#include "csp-breakdown-tables.h"
#include "csp-result-table.h"

static const CspFlag flags[] = {
  { "cells", CSP_FLAG_OUTPUT, "FILE", N_ ("Write each transmitter's area, coverage, worst ratio and interferer"),
    CSP_RESULT_TABLE_EXTENSIONS },
  { "holes", CSP_FLAG_OUTPUT, "FILE", N_ ("Write each hole's area, position, depth, server and interferer"),
    CSP_RESULT_TABLE_EXTENSIONS },
  { "districts", CSP_FLAG_OUTPUT, "FILE", N_ ("Write the coverage of each named polygon of the region"),
    CSP_RESULT_TABLE_EXTENSIONS },
  { "matrix", CSP_FLAG_OUTPUT, "FILE", N_ ("Write how much of each cell each interferer alone would spoil"),
    CSP_RESULT_TABLE_EXTENSIONS },
  { "gaps", CSP_FLAG_OUTPUT, "FILE", N_ ("Write each gap along the line of a corridor"), CSP_RESULT_TABLE_EXTENSIONS },
  { 0 },
};

const CspFlagGroup csp_tables_group = { N_ ("Who suffers, and from whom"), .flags = flags };

static const struct
{
  const char *flag;
  CspBreakdownParts part;
  gboolean (*write) (const char *path, const CspBreakdown *breakdown, GError **error);
} tables[] = {
  { "cells", CSP_BREAKDOWN_CELLS, csp_cells_write },
  { "holes", CSP_BREAKDOWN_HOLES, csp_holes_write },
  { "districts", CSP_BREAKDOWN_DISTRICTS, csp_districts_write },
  { "matrix", CSP_BREAKDOWN_MATRIX, csp_matrix_write },
};

gboolean
csp_cli_check_tables (const CspCli *cli, const CspInput *input, GError **error)
{
  const char *given = csp_cli_find_given (cli, &csp_tables_group);
  const CspRegion *region = input->project->network->region;

  if (given != NULL && !csp_input_require_sites (input, given, error))
    return FALSE;
  if (csp_cli_get (cli, "districts") != NULL && (region == NULL || region->districts->len == 0))
    return csp_fail (error, CSP_ERROR_OPTION, _ ("--districts needs a --region from a file of polygons"));
  if (csp_cli_get (cli, "gaps") != NULL && (region == NULL || region->routes->len == 0))
    return csp_fail (error, CSP_ERROR_OPTION, _ ("--gaps needs a --region from a file of lines, with --corridor"));
  return TRUE;
}

static gboolean
write_gaps (const char *const *paths, const CspScene *scene, const CspPlan *plan, const CspWorkers *workers,
            GError **error)
{
  g_autoptr (CspLineCoverage) line = csp_line_coverage_new (scene, plan, workers);

  if (line == NULL)
    return csp_fail_cancelled (error);
  for (; *paths != NULL; paths++)
    if (!csp_gaps_write (*paths, line, scene, error))
      return FALSE;
  return TRUE;
}

gboolean
csp_cli_write_tables (const CspCli *cli, CspScene *scene, CspPlan *plan, const CspEvaluation *evaluation,
                      const CspWorkers *workers, GError **error)
{
  const char *const *gaps = csp_cli_get_all (cli, "gaps");
  CspBreakdownParts parts = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    parts |= csp_cli_get (cli, tables[i].flag) != NULL ? tables[i].part : 0;

  g_autoptr (CspBreakdown) breakdown = parts != 0 ? csp_breakdown_new (scene, plan, evaluation, parts, workers) : NULL;
  if (parts != 0 && breakdown == NULL)
    return csp_fail_cancelled (error);
  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    for (const char *const *path = csp_cli_get_all (cli, tables[i].flag); path != NULL && *path != NULL; path++)
      if (!tables[i].write (*path, breakdown, error))
        return FALSE;
  return gaps == NULL || write_gaps (gaps, scene, plan, workers, error);
}

static void
report_gap (CspJson *json, const CspGap *gap, const CspScene *scene)
{
  g_autoptr (CspProjection) projection = csp_projection_new_for_network (scene->network, NULL);
  gboolean in_degrees = projection != NULL && csp_projection_is_in_degrees (projection);
  CspXY at;

  if (projection == NULL || !csp_projection_from_plane (projection, gap->worst.at, &at))
    at = (CspXY){ NAN, NAN };
  csp_json_begin_object (json, "longest_gap");
  csp_json_add_string (json, "line", g_array_index (scene->region->routes, CspRoute, gap->route).name);
  csp_json_add_number (json, "from_m", gap->from_m);
  csp_json_add_number (json, "to_m", gap->to_m);
  csp_json_add_number (json, in_degrees ? "lon" : "x", at.x);
  csp_json_add_number (json, in_degrees ? "lat" : "y", at.y);
  csp_json_add_string (json, "server", scene->network->transmitters[gap->worst.server].id);
  csp_json_end (json);
}

void
csp_cli_report_line (CspCli *cli, const CspScene *scene, const CspPlan *plan)
{
  if (scene == NULL || scene->region->routes->len == 0)
    {
      csp_json_add_null (cli->report, "line");
      return;
    }

  /* It takes a moment, and belongs to the result of a search that was stopped too. */
  g_autoptr (CspLineCoverage) line =
      csp_line_coverage_new (scene, plan, &(CspWorkers){ .threads = cli->workers.threads });
  g_auto (GStrv) sentences = csp_line_coverage_describe (line, scene);
  const CspGap *longest = line->gaps->len > 0 ? &g_array_index (line->gaps, CspGap, 0) : NULL;

  for (char **sentence = sentences; *sentence != NULL; sentence++)
    csp_cli_say (cli, "%s", *sentence);
  csp_json_begin_object (cli->report, "line");
  csp_json_add_number (cli->report, "length_m", line->length_m);
  csp_json_add_number (cli->report, "coverage", line->coverage_percent);
  csp_json_add_number (cli->report, "within_reach", 100 - line->out_of_reach_percent);
  csp_json_add_integer (cli->report, "gaps", line->gaps->len);
  csp_json_add_number (cli->report, "longest_gap_m", longest != NULL ? longest->to_m - longest->from_m : 0);
  if (longest != NULL)
    report_gap (cli->report, longest, scene);
  else
    csp_json_add_null (cli->report, "longest_gap");
  csp_json_end (cli->report);
}
