#include "csp-coverage-text.h"

#include "csp-shown.h"

#define say(sentences, ...) g_ptr_array_add (sentences, g_strdup_printf (__VA_ARGS__))

static gboolean
is_partly_out_of_reach (const CspEvaluation *evaluation)
{
  return evaluation->within_reach_percent < 100;
}

static gdouble
rounded_up (gdouble percent)
{
  return 100 - csp_shown_percent (100 - percent);
}

/* What the covered share is a share of. */
static const char *
name_whole (const CspScene *scene, const CspEvaluation *evaluation)
{
  gboolean is_partly = is_partly_out_of_reach (evaluation);

  /* Translators: these follow "95% of" and "All of". */
  if (scene->area == NULL)
    return scene->requirement.population != NULL ? _ ("the people at the sample points") : _ ("the sample points");
  if (scene->requirement.population != NULL)
    return is_partly ? _ ("the population within reach") : _ ("the population");
  return is_partly ? _ ("the area within reach") : _ ("the area");
}

static void
say_reach (GPtrArray *sentences, const CspScene *scene, const CspEvaluation *evaluation)
{
  gdouble within = csp_shown_percent (evaluation->within_reach_percent);

  if (!csp_field_radio (scene->field)->noise)
    return;
  if (scene->area == NULL)
    say (sentences,
         ngettext ("%.2f%% of the sample is within reach: %zu point is out of it because of noise.",
                   "%.2f%% of the sample is within reach: %zu points are out of it because of noise.",
                   evaluation->out_of_reach),
         within, evaluation->out_of_reach);
  else if (!is_partly_out_of_reach (evaluation))
    say (sentences, "%s", _ ("No place was found that noise puts out of reach."));
  else
    say (sentences,
         scene->requirement.population != NULL
             ? _ ("%.2f%% of the population is within reach, and %.2f%% is out of it because of noise.")
             : _ ("%.2f%% of the region is within reach, and %.2f%% is out of it because of noise."),
         within, 100 - within);
}

static void
say_sample (GPtrArray *sentences, const CspScene *scene, const CspEvaluation *evaluation)
{
  gdouble sir_db = scene->requirement.sir_db;

  if (evaluation->uncovered == 0)
    say (sentences,
         ngettext ("The %zu sample point is covered at %g dB.", "All %zu sample points are covered at %g dB.",
                   evaluation->points),
         evaluation->points, sir_db);
  else
    say (sentences,
         ngettext ("Coverage is %.2f%% at %g dB: %zu of %zu sample points is uncovered.",
                   "Coverage is %.2f%% at %g dB: %zu of %zu sample points are uncovered.", evaluation->uncovered),
         csp_shown_percent (evaluation->coverage_percent), sir_db, evaluation->uncovered, evaluation->points);
  if (evaluation->uncovered > 0 && scene->requirement.population != NULL)
    say (sentences, "%s", _ ("That percentage weighs each point by its people."));
  say (sentences, "%s", _ ("The area between the points is not judged."));
}

static void
say_certified (GPtrArray *sentences, const CspScene *scene, const CspEvaluation *evaluation)
{
  gboolean has_noise = csp_field_radio (scene->field)->noise;
  gdouble sir_db = scene->requirement.sir_db;

  if (csp_scene_resolution_m (scene).x > 0)
    say (sentences, _ ("All of %s is covered at %g dB."), name_whole (scene, evaluation), sir_db);
  else if (scene->requirement.population != NULL)
    say (sentences,
         has_noise ? _ ("Every inhabited point within reach is proved covered at %g dB.")
                   : _ ("Every inhabited point is proved covered at %g dB."),
         sir_db);
  else
    say (sentences,
         has_noise ? _ ("Every point within reach is proved covered at %g dB.")
                   : _ ("Every point of the area is proved covered at %g dB."),
         sir_db);
}

static void
say_share (GPtrArray *sentences, const CspScene *scene, const CspEvaluation *evaluation)
{
  const CspRequirement *requirement = &scene->requirement;
  gdouble percent = csp_shown_percent (evaluation->coverage_percent);

  if (evaluation->coverage_lower_percent == evaluation->coverage_percent && csp_scene_resolution_m (scene).x > 0)
    say (sentences, _ ("%.2f%% of %s is covered at %g dB."), percent, name_whole (scene, evaluation),
         requirement->sir_db);
  else
    say (sentences, _ ("%.2f%% of %s is covered at %g dB, between limits of %.2f%% and %.2f%%."), percent,
         name_whole (scene, evaluation), requirement->sir_db, csp_shown_percent (evaluation->coverage_lower_percent),
         rounded_up (evaluation->coverage_upper_percent));
  if (evaluation->violations->len == 0)
    say (sentences,
         ngettext ("No uncovered point was found, but %u cell could not be decided.",
                   "No uncovered point was found, but %u cells could not be decided.", evaluation->undecided->len),
         evaluation->undecided->len);
  if (requirement->coverage_percent < 100
      && csp_coverage_reaches (evaluation->coverage_percent, requirement->coverage_percent)
      && !csp_coverage_reaches (evaluation->coverage_lower_percent, requirement->coverage_percent))
    say (sentences, "%s", _ ("The target counts as met only at the lower limit."));
}

static void
say_cells (GPtrArray *sentences, const CspScene *scene, const CspEvaluation *evaluation)
{
  gdouble worst = csp_shown_percent (evaluation->worst_cell_percent);

  if (evaluation->cells_half_lost > 0)
    say (sentences,
         ngettext ("%zu cell is more than half uncovered, with a coverage of %.2f%%.",
                   "%zu cells are more than half uncovered, the worst with a coverage of %.2f%%.",
                   evaluation->cells_half_lost),
         evaluation->cells_half_lost, worst);
  else if (evaluation->worst_cell_percent < 100)
    say (sentences, _ ("The worst cell has a coverage of %.2f%%."), worst);
  if (evaluation->cells_below_floor > 0)
    say (sentences,
         ngettext ("%zu cell is not shown to reach the %g%% that each must have.",
                   "%zu cells are not shown to reach the %g%% that each must have.", evaluation->cells_below_floor),
         evaluation->cells_below_floor, scene->requirement.cell_coverage_percent);
}

static void
say_foreign_cells (GPtrArray *sentences, const CspScene *scene, const CspEvaluation *evaluation)
{
  guint n_over = evaluation->over_spoil_limit->len;

  if (evaluation->spoilt_percent == NULL)
    return;
  if (evaluation->worst_spoilt_percent == 0)
    say (sentences, "%s", _ ("No place was found that the plan spoils in a foreign cell."));
  else
    say (sentences, _ ("Of the foreign cells, the plan spoils most of “%s”: %.2f%%."),
         scene->network->transmitters[evaluation->worst_spoilt].id, rounded_up (evaluation->worst_spoilt_percent));
  if (n_over > 0)
    say (sentences,
         ngettext ("%u foreign cell is spoilt beyond the limit of %g%%.",
                   "%u foreign cells are spoilt beyond the limit of %g%%.", n_over),
         n_over, scene->requirement.spoil_limit_percent);
}

static void
say_percentages (GPtrArray *sentences, const CspRadio *radio)
{
  if (radio->location_percent > 50)
    say (sentences, _ ("Ratios are those reached at %g%% of locations, with %g dB of shadowing."),
         radio->location_percent, radio->shadowing_db);
  if (csp_radio_has_time_percent (radio))
    say (sentences, _ ("Interference is taken at the level that it exceeds for %g%% of the time."),
         radio->time_percent);
}

GStrv
csp_coverage_describe (const CspScene *scene, const CspEvaluation *evaluation)
{
  GPtrArray *sentences = g_ptr_array_new ();
  CspXY resolution_m = csp_scene_resolution_m (scene);

  say_reach (sentences, scene, evaluation);
  if (scene->area == NULL)
    say_sample (sentences, scene, evaluation);
  else if (evaluation->certified)
    say_certified (sentences, scene, evaluation);
  else
    say_share (sentences, scene, evaluation);
  if (resolution_m.x > 0)
    say (sentences, _ ("It is judged at the centre of every terrain cell of %.0f × %.0f m."), resolution_m.x,
         resolution_m.y);
  say_percentages (sentences, csp_field_radio (scene->field));
  say_cells (sentences, scene, evaluation);
  say_foreign_cells (sentences, scene, evaluation);
  g_ptr_array_add (sentences, NULL);
  return (GStrv) g_ptr_array_free (sentences, FALSE);
}

char *
csp_coverage_summarise (const CspScene *scene, const CspEvaluation *evaluation)
{
  if (evaluation->certified)
    return g_strdup_printf (_ ("all of %s covered"), name_whole (scene, evaluation));
  return g_strdup_printf (_ ("%g%% of %s covered"), csp_shown_percent (evaluation->coverage_percent),
                          name_whole (scene, evaluation));
}
