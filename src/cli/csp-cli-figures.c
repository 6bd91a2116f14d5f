#include "csp-cli-figures.h"

#include "csp-assumptions.h"
#include "csp-cli-tables.h"
#include "csp-coverage-text.h"
#include "csp-projection.h"
#include "csp-renumber.h"
#include "csp-shown.h"

#define POSITION_DIGITS 9

void
csp_cli_report_problem (CspCli *cli, const CspProblem *problem)
{
  csp_json_add_integer (cli->report, "transmitters", problem->carriers->network->n);
  csp_json_add_integer (cli->report, "carriers", problem->carriers->n);
  if (problem->scene == NULL)
    return;

  const CspRequirement *requirement = &problem->scene->requirement;
  csp_json_add_number (cli->report, "sir_db", requirement->sir_db);
  csp_json_add_number (cli->report, "target", requirement->coverage_percent);
  csp_json_add_string (cli->report, "points_kind", csp_points_kind_name (requirement->points));
}

gdouble
csp_cli_shown_percent (gdouble percent)
{
  return csp_shown_percent (percent);
}

/* Frees @sentences. */
static void
say_all (CspCli *cli, GStrv sentences)
{
  for (guint i = 0; sentences[i] != NULL; i++)
    csp_cli_say (cli, "%s", sentences[i]);
  g_strfreev (sentences);
}

static void
say_coverage (CspCli *cli, const CspScene *scene, const CspEvaluation *evaluation)
{
  say_all (cli, csp_coverage_describe (scene, evaluation));
  if (scene->requirement.points != CSP_POINTS_AREA && evaluation->uncovered > 0)
    csp_cli_say (cli, _ ("The uncovered points have a cost of %.6g."), evaluation->cost);
  say_all (cli, csp_network_describe_assumptions (scene->network));
}

static void
report_shares (CspJson *json, const CspScene *scene, const CspEvaluation *evaluation)
{
  CspXY resolution_m = scene != NULL ? csp_scene_resolution_m (scene) : (CspXY){ 0, 0 };

  csp_json_add_number (json, "coverage", evaluation->coverage_percent);
  csp_json_add_number (json, "coverage_lower", evaluation->coverage_lower_percent);
  csp_json_add_number (json, "coverage_upper", evaluation->coverage_upper_percent);
  csp_json_add_number (json, "within_reach", scene != NULL ? evaluation->within_reach_percent : NAN);
  csp_json_add_number (json, "area_coverage_lower", evaluation->area_lower_percent);
  csp_json_add_number (json, "area_coverage_upper", evaluation->area_upper_percent);
  csp_json_add_number (json, "resolution_m", resolution_m.x > 0 ? MAX (resolution_m.x, resolution_m.y) : NAN);
  csp_json_add_number (json, "worst_cell_coverage", scene != NULL ? evaluation->worst_cell_percent : NAN);
  csp_json_add_integer (json, "cells_half_lost", (gint64) evaluation->cells_half_lost);
  csp_json_add_integer (json, "cells_below_floor", (gint64) evaluation->cells_below_floor);
  csp_json_add_integer (json, "cells_undecided", evaluation->undecided->len);
}

static void
report_foreign_cells (CspJson *json, const CspScene *scene, const CspEvaluation *evaluation)
{
  if (evaluation->spoilt_percent == NULL)
    return;
  csp_json_add_number (json, "worst_foreign_spoilt", evaluation->worst_spoilt_percent);
  csp_json_add_integer (json, "foreign_over_limit", evaluation->over_spoil_limit->len);
  csp_json_begin_array (json, "foreign_cells");
  for (guint t = 0; t < scene->network->n; t++)
    if (scene->network->transmitters[t].foreign)
      {
        csp_json_begin_object (json, NULL);
        csp_json_add_string (json, "id", scene->network->transmitters[t].id);
        csp_json_add_number (json, "spoilt", evaluation->spoilt_percent[t]);
        csp_json_end (json);
      }
  csp_json_end (json);
}

static void
report_worst_point (CspCli *cli, const CspScene *scene, const CspEvaluation *evaluation)
{
  const CspNetwork *network = scene->network;
  g_autoptr (CspProjection) projection = csp_projection_new_for_network (network, NULL);
  CspXY at = { 0 };

  if (!isfinite (evaluation->worst_sir_db) || projection == NULL
      || !csp_projection_from_plane (projection, evaluation->worst.at, &at))
    {
      csp_json_add_null (cli->report, "worst_point");
      return;
    }

  gboolean in_degrees = csp_projection_is_in_degrees (projection);
  const char *server = network->transmitters[evaluation->worst.server].id;
  csp_json_begin_object (cli->report, "worst_point");
  csp_json_add_number (cli->report, in_degrees ? "lon" : "x", at.x);
  csp_json_add_number (cli->report, in_degrees ? "lat" : "y", at.y);
  csp_json_add_string (cli->report, "server", server);
  csp_json_end (cli->report);

  g_autofree char *place =
      g_strdup_printf (in_degrees ? _ ("longitude %.*g and latitude %.*g") : _ ("x %.*g and y %.*g"), POSITION_DIGITS,
                       at.x, POSITION_DIGITS, at.y);
  csp_cli_say (cli,
               scene->requirement.points != CSP_POINTS_AREA
                   ? _ ("The worst sample point has %.3f dB, at %s, tuned to “%s”.")
               : evaluation->is_worst_proved ? _ ("The worst point has %.3f dB, at %s, tuned to “%s”.")
                                             : _ ("The lowest ratio that was seen is %.3f dB, at %s, tuned to “%s”."),
               evaluation->worst_sir_db, place, server);
}

static void
say_broken (CspCli *cli, const CspProblem *problem, const CspPlan *plan, gulong broken)
{
  const guint most_named = 20;

  if (problem->scene == NULL && broken == 0)
    csp_cli_say (cli, "%s", _ ("Every constraint is met."));
  else if (problem->scene == NULL)
    csp_cli_say (cli, ngettext ("%lu constraint is broken.", "%lu constraints are broken.", broken), broken);
  else if (broken > 0)
    csp_cli_say (cli,
                 ngettext ("%lu lock, channel restriction or separation is broken:",
                           "%lu locks, channel restrictions or separations are broken:", broken),
                 broken);
  if (problem->scene == NULL || broken == 0)
    return;

  g_auto (GStrv) sentences = csp_describe_broken_rules (problem->scene, plan, most_named);
  csp_json_begin_array (cli->report, "broken_rules");
  for (char **sentence = sentences; *sentence != NULL; sentence++)
    {
      csp_cli_say (cli, "  %s", *sentence);
      csp_json_add_string (cli->report, NULL, *sentence);
    }
  csp_json_end (cli->report);
}

void
csp_cli_report_channel (CspCli *cli, const char *key, const CspNumbering *numbering, gint32 channel)
{
  CspChannelName name = csp_channel_name (numbering, channel);

  if (channel > 0 && isnan (name.number))
    csp_json_add_string (cli->report, key, name.text);
  else
    csp_json_add_number (cli->report, key, name.number);
}

void
csp_cli_report_evaluation (CspCli *cli, const CspProblem *problem, const CspPlan *plan, const CspEvaluation *evaluation)
{
  CspJson *json = cli->report;
  const CspNetwork *network = problem->carriers->network;
  guint in_use = csp_own_count_channels (network, plan);
  const CspNumbering *numbering = &network->numbering;
  g_autofree char *overrun = csp_plan_describe_overrun (plan, numbering);

  csp_json_add_integer (json, "span", evaluation->span);
  csp_cli_report_channel (cli, "lowest_channel", numbering, csp_own_lowest (network, plan));
  csp_cli_report_channel (cli, "highest_channel", numbering, csp_own_highest (network, plan));
  csp_json_add_boolean (json, "fits_band", overrun == NULL);
  csp_json_add_integer (json, "channels_used", in_use);
  report_shares (json, problem->scene, evaluation);
  report_foreign_cells (json, problem->scene, evaluation);
  csp_json_add_integer (json, "points", (gint64) evaluation->points);
  csp_json_add_integer (json, "uncovered", (gint64) evaluation->uncovered);
  csp_json_add_integer (json, "out_of_reach", (gint64) evaluation->out_of_reach);
  csp_json_add_integer (json, "broken", (gint64) evaluation->broken);
  csp_json_add_number (json, "cost", evaluation->cost);
  csp_json_add_number (json, "worst_sir_db", evaluation->worst_sir_db);
  csp_json_add_boolean (json, "worst_proved", evaluation->is_worst_proved);
  csp_json_add_boolean (json, "certified", evaluation->certified);
  csp_json_add_boolean (json, "meets_target", evaluation->meets);

  csp_cli_say (cli, _ ("Span %d: channels %s to %s, with %u in use."), evaluation->span,
               csp_channel_name (numbering, csp_own_lowest (network, plan)).text,
               csp_channel_name (numbering, csp_own_highest (network, plan)).text, in_use);
  if (overrun != NULL)
    csp_cli_say (cli, "%s", overrun);
  if (problem->scene != NULL)
    {
      say_coverage (cli, problem->scene, evaluation);
      report_worst_point (cli, problem->scene, evaluation);
    }
  csp_cli_report_line (cli, problem->scene, plan);
  say_broken (cli, problem, plan, evaluation->broken);
}

void
csp_cli_report_witness (CspCli *cli, const CspProblem *problem, const CspBound *bound)
{
  const CspTransmitter *transmitters = problem->carriers->network->transmitters;

  csp_json_begin_object (cli->report, "witness");
  csp_json_add_string (cli->report, "kind", csp_bound_kind_name (bound->kind));
  csp_json_begin_array (cli->report, "transmitters");
  for (guint i = 0; i < bound->transmitters->len; i++)
    csp_json_add_string (cli->report, NULL, transmitters[g_array_index (bound->transmitters, guint32, i)].id);
  csp_json_end (cli->report);
  csp_json_add_integer (cli->report, "points", bound->points->len);
  csp_json_end (cli->report);
}

const char *
csp_cli_name_bound (CspBoundKind kind)
{
  static const char *const names[CSP_N_BOUND_KINDS] = {
    [CSP_BOUND_CLIQUE] = N_ ("clique"),           [CSP_BOUND_SPANNING_TREE] = N_ ("spanning tree"),
    [CSP_BOUND_TSP] = N_ ("travelling salesman"), [CSP_BOUND_SAT] = N_ ("SAT proof"),
    [CSP_BOUND_SQUARES] = N_ ("sum of squares"),
  };

  return _ (names[kind]);
}

void
csp_cli_report_seconds (CspCli *cli, const char *key, gdouble seconds)
{
  csp_json_add_number (cli->report, key, round (seconds * 1000) / 1000);
}
