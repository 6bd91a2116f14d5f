#include "csp-cli-exports.h"

#include "csp-cli-tables.h"
#include "csp-evidence.h"
#include "csp-file.h"
#include "csp-gis-export.h"
#include "csp-picture.h"
#include "csp-report.h"

#define HEATMAP_EXTENSIONS CSP_CHART_EXTENSIONS " .tif .tiff .kmz .pgw"
#define COMMAND_COLUMNS 92
#define SECONDS_FOR_A_MAP 0.4

static const CspFlag plan_export_flags[] = {
  { "sir-map", CSP_FLAG_OUTPUT, "FILE", N_ ("Draw the signal-to-interference ratio"), HEATMAP_EXTENSIONS },
  { "cost-map", CSP_FLAG_OUTPUT, "FILE", N_ ("Draw the cost of the uncovered points"), HEATMAP_EXTENSIONS },
  { "channel-map", CSP_FLAG_OUTPUT, "FILE", N_ ("Draw each transmitter's area by its channel"), HEATMAP_EXTENSIONS },
  { "level-map", CSP_FLAG_OUTPUT, "FILE", N_ ("Draw the strongest signal"), HEATMAP_EXTENSIONS },
  { "server-map", CSP_FLAG_OUTPUT, "FILE", N_ ("Draw the area that each transmitter serves"), HEATMAP_EXTENSIONS },
  { "report", CSP_FLAG_OUTPUT, "FILE", N_ ("Write a report to hand over, with the verdict, maps and tables"), ".pdf" },
  { "features", CSP_FLAG_OUTPUT, "FILE", N_ ("Write the sites, cells and holes for a GIS"), ".geojson .gpkg" },
  { 0 },
};

static const CspFlag evidence_flags[] = {
  { "evidence", CSP_FLAG_OUTPUT, "FILE",
    N_ ("Write why the lower bound holds: a formula for a SAT solver, the numbers of a sum of squares, or a table"),
    ".cnf .txt .csv" },
  { "wider", CSP_FLAG_SWITCH,
    .help = N_ ("Give that formula one more channel, which makes it satisfiable if the bound is tight") },
  { "witness-map", CSP_FLAG_OUTPUT, "FILE", N_ ("Draw the transmitters and points that force the bound"),
    CSP_CHART_EXTENSIONS },
  { 0 },
};

static const CspFlag picture_flags[] = {
  { "size", CSP_FLAG_TEXT, "WxH", .help = N_ ("The size of pictures in pixels, such as 1920x1080, or their width") },
  { "layers", CSP_FLAG_TEXT, "LIST",
    .help = N_ ("What maps show, of transmitters, labels, cells, reception, grid, violations, constraints, witness, "
                "legend, base-map, graticule and relief; by default "
                "transmitters,cells,violations,legend,base-map,graticule,relief") },
  { "view", CSP_FLAG_TEXT, "X0,Y0,X1,Y1",
    .help = N_ ("The part that maps show, in the input's coordinates, with the longitude first; by default all") },
  { "overlay", CSP_FLAG_INPUT, "FILE", .help = N_ ("Draw the points, lines and polygons of this GIS file on maps") },
  { "background", CSP_FLAG_INPUT, "FILE", .help = N_ ("Lay this georeferenced image under maps") },
  { 0 },
};

static const CspChoice level_units[] = { { "dbm", N_ ("dBm") }, { "dbuv-m", N_ ("dBµV/m") }, { 0 } };

static const CspOption plan_export_options[] = {
  { "level-unit", N_ ("Unit of levels"), N_ ("Whether --level-map shows the received power or the field strength"),
    CSP_OPTION_CHOICE, G_STRUCT_OFFSET (CspExports, shows_field_strength), .choices = level_units },
  { 0 },
};

const CspFlagGroup csp_plan_exports_group = { N_ ("Maps and reports of the plan"), plan_export_options,
                                              plan_export_flags };
const CspFlagGroup csp_evidence_group = { N_ ("Evidence"), .flags = evidence_flags };
const CspFlagGroup csp_picture_group = { N_ ("Pictures"), .flags = picture_flags };

typedef struct
{
  const char *flag;
  CspShading shading;
  CspLayers layers; /* that it always has */
} MapKind;

static const MapKind map_kinds[] = {
  { "sir-map", CSP_SHADING_SIR, 0 },
  { "cost-map", CSP_SHADING_COST, 0 },
  { "channel-map", CSP_SHADING_CHANNELS, 0 },
  { "level-map", CSP_SHADING_LEVEL, 0 },
  { "server-map", CSP_SHADING_SERVER, 0 },
  { "witness-map", CSP_SHADING_NONE, CSP_LAYER_WITNESS },
  { "constraint-map", CSP_SHADING_NONE, CSP_LAYER_CONSTRAINTS },
};

static CspLayers
find_layer (const char *name)
{
  static const struct
  {
    const char *name;
    CspLayers layer;
  } layers[] = {
    { "transmitters", CSP_LAYER_TRANSMITTERS },
    { "labels", CSP_LAYER_LABELS },
    { "cells", CSP_LAYER_CELLS },
    { "reception", CSP_LAYER_RECEPTION },
    { "grid", CSP_LAYER_GRID },
    { "violations", CSP_LAYER_VIOLATIONS },
    { "constraints", CSP_LAYER_CONSTRAINTS },
    { "witness", CSP_LAYER_WITNESS },
    { "legend", CSP_LAYER_LEGEND },
    { "base-map", CSP_LAYER_BASE_MAP },
    { "graticule", CSP_LAYER_GRATICULE },
    { "relief", CSP_LAYER_RELIEF },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (layers); i++)
    if (g_str_equal (layers[i].name, name))
      return layers[i].layer;
  return 0;
}

static gboolean
parse_layers (const char *text, CspLayers *layers, GError **error)
{
  g_auto (GStrv) names = g_strsplit (text, ",", -1);

  *layers = CSP_LAYER_BACKDROP | CSP_LAYER_OVERLAYS;
  for (char **name = names; *name != NULL; name++)
    {
      CspLayers layer = find_layer (g_strstrip (*name));

      if (layer == 0)
        return csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” is not a layer; --help lists them"), *name);
      *layers |= layer;
    }
  return TRUE;
}

gboolean
csp_cli_get_picture_size (const CspCli *cli, CspPictureSize *size, GError **error)
{
  const char *text = csp_cli_get (cli, "size");

  *size = CSP_PICTURE_SIZE_AUTO;
  return text == NULL || csp_picture_size_parse (text, size, error);
}

static guint
count_values (const CspCli *cli, const char *name)
{
  const char *const *values = csp_cli_get_all (cli, name);

  return values != NULL ? g_strv_length ((GStrv) values) : 0;
}

/* A report has two. */
static guint
count_maps (const CspCli *cli)
{
  guint count = 2 * count_values (cli, "report");

  for (gsize i = 0; i < G_N_ELEMENTS (map_kinds); i++)
    count += count_values (cli, map_kinds[i].flag);
  return count;
}

static void
note_idle_options (CspCli *cli)
{
  if (csp_cli_get (cli, "evidence") == NULL)
    csp_cli_note_idle (cli, "wider", _ ("no formula is written without --evidence"));
  if (csp_cli_get (cli, "level-map") == NULL)
    csp_cli_note_idle (cli, "level-unit", _ ("no levels are drawn without --level-map"));
  if (count_maps (cli) == 0)
    {
      csp_cli_note_idle (cli, "layers", _ ("no map is drawn"));
      csp_cli_note_idle (cli, "view", _ ("no map is drawn"));
    }
  if (count_maps (cli) == 0 && csp_cli_get (cli, "progress") == NULL)
    csp_cli_note_idle (cli, "size", _ ("no map is drawn"));
}

/* A name without an extension has passed the frame, but a map has no format to fall back on. */
static gboolean
check_outputs (const CspCli *cli, const CspInput *input, GError **error)
{
  for (gsize i = 0; i < G_N_ELEMENTS (map_kinds); i++)
    for (const char *const *path = csp_cli_get_all (cli, map_kinds[i].flag); path != NULL && *path != NULL; path++)
      if (!csp_input_require_sites (input, map_kinds[i].flag, error) || !csp_map_check_path (*path, error))
        return FALSE;
  for (const char *const *path = csp_cli_get_all (cli, "features"); path != NULL && *path != NULL; path++)
    if (!csp_input_require_sites (input, "features", error) || !csp_gis_check_feature_path (*path, error))
      return FALSE;
  return (csp_cli_get (cli, "report") == NULL || csp_input_require_sites (input, "report", error))
         && csp_cli_check_tables (cli, input, error);
}

static gboolean
parse_view (CspExports *exports, const char *text, const CspNetwork *network, GError **error)
{
  CspBox box;

  if (!csp_box_parse (text, &box))
    return csp_fail (error, CSP_ERROR_OPTION, _ ("--view needs X0,Y0,X1,Y1, and “%s” is not that"), text);

  g_autoptr (CspProjection) projection = csp_projection_new_for_network (network, error);
  g_autoptr (CspRegion) part = projection != NULL ? csp_projection_box_to_region (projection, box, error) : NULL;

  if (part == NULL)
    {
      g_prefix_error (error, "--view: ");
      return FALSE;
    }
  exports->has_view = TRUE;
  exports->view = part->box;
  return TRUE;
}

/* A project's own overlay that is missing, or the base map, is no reason to draw nothing. */
static gboolean
read_geography (CspExports *exports, CspCli *cli, CspProject *project, GError **error)
{
  const char *const *overlays = csp_cli_get_all (cli, "overlay");
  g_autoptr (GError) cause = NULL;

  if (overlays != NULL)
    {
      g_strfreev (project->overlays);
      project->overlays = g_new0 (char *, count_values (cli, "overlay") + 1);
      for (guint i = 0; overlays[i] != NULL; i++)
        project->overlays[i] = g_canonicalize_filename (overlays[i], NULL);
    }
  if (overlays != NULL || count_maps (cli) > 0)
    exports->geography = csp_geography_new (project, &cause);
  if (cause != NULL && overlays != NULL)
    {
      g_propagate_error (error, g_steal_pointer (&cause));
      return FALSE;
    }
  if (cause != NULL)
    csp_cli_note (cli, "%s", cause->message);
  return TRUE;
}

gboolean
csp_exports_init (CspExports *exports, CspCli *cli, const CspInput *input, GError **error)
{
  const char *layers = csp_cli_get (cli, "layers"), *background = csp_cli_get (cli, "background");
  const char *view = csp_cli_get (cli, "view");

  if (!check_outputs (cli, input, error))
    return FALSE;
  note_idle_options (cli);
  exports->input = input;
  csp_cli_apply (cli, plan_export_options, exports);
  exports->layers = CSP_LAYERS_DEFAULT;
  if (!csp_cli_get_picture_size (cli, &exports->size, error)
      || (layers != NULL && !parse_layers (layers, &exports->layers, error))
      || (view != NULL && !parse_view (exports, view, input->project->network, error))
      || !read_geography (exports, cli, input->project, error))
    return FALSE;

  if (background != NULL)
    {
      g_free (input->project->background);
      input->project->background = g_canonicalize_filename (background, NULL);
    }
  if (input->project->background == NULL || (background == NULL && count_maps (cli) == 0))
    return TRUE;
  exports->backdrop = csp_backdrop_read (input->project->background, input->project->network, error);
  return exports->backdrop != NULL;
}

gdouble
csp_exports_estimate_seconds (const CspCli *cli)
{
  return (count_maps (cli) + count_values (cli, "features") + count_values (cli, "evidence")
          + (csp_cli_find_given (cli, &csp_tables_group) != NULL))
         * SECONDS_FOR_A_MAP;
}

/* As a shell would take it, in lines that fit a page. */
static char *
dup_command_line (const CspCli *cli)
{
  GString *line = g_string_new ("cellspan-cli");
  gsize start = 0;

  for (char **word = cli->words; *word != NULL; word++)
    {
      g_autofree char *quoted = csp_file_quote (*word);
      gsize length = strlen (*word) + (g_str_has_prefix (*word, "-") && word[1] != NULL ? 1 + strlen (word[1]) : 0);

      if (line->len - start + length > COMMAND_COLUMNS)
        start = g_string_append (line, " \\\n")->len;
      g_string_append_printf (line, " %s", quoted);
    }
  return g_string_free (line, FALSE);
}

static gboolean
write_reports (const CspExports *exports, const CspCli *cli, const CspMap *map, const CspWorkers *workers,
               GError **error)
{
  gboolean is_timed = exports->follow_a_search && csp_cli_get (cli, "steps") == NULL;
  g_autofree char *command = dup_command_line (cli);
  CspReport report = {
    .project = exports->input->project,
    .map = map,
    .view = exports->has_view ? &exports->view : NULL,
    .source = exports->input->path,
    .command = command,
    .caveat = is_timed ? _ ("The search was limited by time, so another run may find another plan. With --steps and "
                            "--threads it finds the same one each time.")
                       : NULL,
  };

  for (const char *const *path = csp_cli_get_all (cli, "report"); path != NULL && *path != NULL; path++)
    if (!csp_report_write (&report, *path, workers, error))
      return FALSE;
  return TRUE;
}

static gboolean
write_maps (const CspExports *exports, const CspCli *cli, CspScene *scene, const CspFindings *findings,
            const CspWorkers *workers, GError **error)
{
  g_autoptr (CspEvaluation) evaluation = NULL;
  g_autoptr (CspConstraints) constraints = NULL;

  if (findings->plan != NULL)
    evaluation = csp_evaluate (scene, findings->plan, CSP_EVALUATE_FIGURES | CSP_EVALUATE_LOADS, workers);
  if (findings->constraints != NULL)
    constraints = csp_constraints_ref (findings->constraints);
  else if (exports->layers & CSP_LAYER_CONSTRAINTS)
    constraints = csp_constraints_generate (scene, 0, workers);
  if (g_cancellable_is_cancelled (workers->cancellable))
    return csp_fail_cancelled (error);

  CspMap map = csp_map_of_scene (scene, findings->plan, evaluation);
  map.constraints = constraints;
  map.bound = findings->bound;
  map.backdrop = exports->backdrop;
  map.geography = exports->geography;
  for (gsize i = 0; i < G_N_ELEMENTS (map_kinds); i++)
    {
      map.shading = map_kinds[i].shading;
      if (map.shading == CSP_SHADING_LEVEL && exports->shows_field_strength)
        map.shading = CSP_SHADING_FIELD_STRENGTH;
      map.layers = exports->layers | map_kinds[i].layers;
      for (const char *const *path = csp_cli_get_all (cli, map_kinds[i].flag); path != NULL && *path != NULL; path++)
        if (!csp_map_write (&map, *path,
                            &(CspMapFraming){ .size = exports->size, .box = exports->has_view ? &exports->view : NULL },
                            workers, error))
          return FALSE;
    }
  map.layers = exports->layers;
  map.before = findings->before;
  return write_reports (exports, cli, &map, workers, error);
}

gboolean
csp_exports_write (const CspExports *exports, CspCli *cli, const CspProblem *problem, const CspFindings *findings,
                   GError **error)
{
  CspWorkers workers = { cli->workers.threads, exports->follow_a_search ? NULL : cli->workers.cancellable };
  guint wider = csp_cli_get (cli, "wider") != NULL;

  if (count_maps (cli) > 0 && !write_maps (exports, cli, problem->scene, findings, &workers, error))
    return FALSE;
  if (!csp_cli_write_tables (cli, problem->scene, findings->plan, findings->evaluation, &workers, error))
    return FALSE;
  for (const char *const *path = csp_cli_get_all (cli, "features"); path != NULL && *path != NULL; path++)
    if (!csp_gis_write_features (*path, problem->scene, findings->plan, CSP_GIS_ALL, &workers, error))
      return FALSE;
  for (const char *const *path = csp_cli_get_all (cli, "evidence"); path != NULL && *path != NULL; path++)
    {
      if (findings->bound == NULL)
        return csp_fail_at (error, CSP_ERROR_OUTPUT, *path, 0, _ ("is not written, since no lower bound was found"));
      if (findings->bound->kind == CSP_BOUND_SQUARES && csp_file_has_extension (*path, ".cnf"))
        csp_cli_note (cli,
                      _ ("The formula shows a bound of %d. The bound of %d is a sum of squares, whose evidence is "
                         "written as .txt."),
                      csp_bound_by_formula (findings->bound)->span, findings->bound->span);
      if (!csp_evidence_write (*path, problem, findings->bound, wider, error))
        return FALSE;
    }
  return TRUE;
}

void
csp_exports_clear (CspExports *exports)
{
  g_clear_pointer (&exports->backdrop, csp_backdrop_unref);
  g_clear_pointer (&exports->geography, csp_geography_unref);
}
