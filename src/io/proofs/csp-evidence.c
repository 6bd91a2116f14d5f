#include "csp-evidence.h"

#include "csp-csv-writer.h"
#include "csp-dimacs.h"
#include "csp-file.h"
#include "csp-number.h"
#include "csp-projection.h"
#include "csp-squares-file.h"

typedef struct
{
  const CspProblem *problem;
  const CspBound *bound;
  const CspTransmitter *transmitters;
  CspProjection *projection;
} Evidence;

static const CspTransmitter *
witness_at (const Evidence *evidence, guint k)
{
  return &evidence->transmitters[g_array_index (evidence->bound->transmitters, guint32, k)];
}

/* In the user's coordinates; not a number for bare constraints, which have no positions. */
static CspXY
position_of (const Evidence *evidence, CspXY in_plane)
{
  CspXY at;

  if (evidence->problem->scene == NULL || !csp_projection_from_plane (evidence->projection, in_plane, &at))
    return (CspXY){ NAN, NAN };
  return at;
}

static void
append_position (GString *text, const Evidence *evidence, CspXY in_plane)
{
  CspXY at = position_of (evidence, in_plane);

  if (!isnan (at.x))
    g_string_append_printf (text, " at %s %s", csp_number_format (at.x).text, csp_number_format (at.y).text);
}

/* An id may hold a line break, after which it would be read as a clause. */
static void
append_id (GString *text, const char *id)
{
  g_string_append (text, " id ");
  for (; *id != '\0'; id++)
    g_string_append_c (text, g_ascii_iscntrl (*id) ? ' ' : *id);
  g_string_append_c (text, '\n');
}

static void
describe_question (GString *text, const Evidence *evidence, gint32 span)
{
  const CspScene *scene = evidence->problem->scene;

  g_string_append_printf (text, "c Cellspan: do the carriers below fit into a span of %d?\n", span);
  g_string_append_printf (text, "c If this formula is unsatisfiable, every full plan has a span of %d or more.\n",
                          span + 1);
  g_string_append_printf (text, "c bound %s %d\n", csp_bound_kind_name (evidence->bound->kind), evidence->bound->span);
  if (scene != NULL)
    g_string_append_printf (text, "c sir_db %s points %s\n", csp_number_format (scene->requirement.sir_db).text,
                            csp_points_kind_name (scene->requirement.points));
  for (guint k = 0, number = 1; k < evidence->bound->transmitters->len; k++)
    for (guint carrier = 0; carrier < witness_at (evidence, k)->demand; carrier++)
      {
        g_string_append_printf (text, "c carrier %u", number++);
        append_position (text, evidence, witness_at (evidence, k)->at);
        append_id (text, witness_at (evidence, k)->id);
      }
}

static void
describe_point (GString *text, const Evidence *evidence, CspXY at, guint server)
{
  g_string_append (text, "c point");
  append_position (text, evidence, at);
  g_string_append_printf (text, " served by %u\n", server + 1);
}

static void
describe_cuts (GString *text, const Evidence *evidence, const GPtrArray *cuts)
{
  const CspCut *previous = NULL;

  if (cuts->len > 0)
    g_string_append (text,
                     "c Each `cut` lists CARRIER:DISTANCE. The point above it is uncovered if all of those carriers\n"
                     "c are within their distance, in channels, of the carrier that serves the point.\n");
  for (guint k = 0; k < cuts->len; previous = cuts->pdata[k++])
    {
      const CspCut *cut = cuts->pdata[k];

      if (previous == NULL || previous->server != cut->server || previous->at.x != cut->at.x
          || previous->at.y != cut->at.y)
        describe_point (text, evidence, cut->at, cut->server);
      g_string_append (text, "c cut");
      for (guint t = 0; t < cut->n_terms; t++)
        g_string_append_printf (text, " %u:%u", cut->terms[t].node + 1U, cut->terms[t].distance);
      g_string_append_c (text, '\n');
    }
}

static void
describe_sums (GString *text, const Evidence *evidence, const CspLoadTable *table)
{
  guint n_nodes = 0;

  for (guint k = 0; k < evidence->bound->transmitters->len; k++)
    n_nodes = MIN (n_nodes + witness_at (evidence, k)->demand, table->n_nodes);
  g_string_append_printf (
      text,
      "c Each `sum` lists the noise, and CARRIER:SAME:NEXT for the loads from the same channel and\n"
      "c from the next. The point above it is uncovered if they come to more than %u.\n",
      CSP_FULL_LOAD);
  for (guint server = 0; server < n_nodes; server++)
    for (guint p = 0; p < table->n_points[server]; p++)
      {
        describe_point (text, evidence, table->points[server][p], server);
        g_string_append_printf (text, "c sum %u", table->noise[server][p]);
        for (guint node = 0; node < n_nodes; node++)
          if (table->loads[node][server].same[p] > 0)
            g_string_append_printf (text, " %u:%u:%u", node + 1, table->loads[node][server].same[p],
                                    table->loads[node][server].adjacent[p]);
        g_string_append_c (text, '\n');
      }
}

gboolean
csp_evidence_write_cnf (const char *path, const CspProblem *problem, const CspBound *bound, guint wider, GError **error)
{
  if (bound->span == 0)
    return csp_fail_at (error, CSP_ERROR_UNSUPPORTED, path, 0, _ ("a lower bound of 0 needs no proof"));

  gint32 span = bound->span - 1 + (gint32) MIN (wider, CSP_MAX_CHANNEL);
  g_autofree char *clauses = csp_format_dimacs (problem, bound, span);
  if (clauses == NULL)
    return csp_fail_at (error, CSP_ERROR_LIMIT, path, 0,
                        _ ("the formula for this bound would be too large; its witness can be written as CSV"));

  g_autoptr (CspProjection) projection = csp_projection_new_for_network (problem->carriers->network, error);
  if (projection == NULL)
    return FALSE;

  Evidence evidence = { problem, bound, problem->carriers->network->transmitters, projection };
  const CspProof *proof = bound->proof;
  g_autoptr (GString) text = g_string_new (NULL);
  describe_question (text, &evidence, span);
  if (proof != NULL && proof->cuts != NULL)
    describe_cuts (text, &evidence, proof->cuts);
  if (proof != NULL && proof->table != NULL)
    describe_sums (text, &evidence, proof->table);
  g_string_append (text, clauses);
  return csp_file_write (path, text->str, text->len, error);
}

static void
add_place_row (CspCsv *csv, const Evidence *evidence, const char *kind, guint32 transmitter, CspXY in_plane)
{
  CspXY at = position_of (evidence, in_plane);

  csp_csv_add_text (csv, kind);
  csp_csv_add_text (csv, evidence->transmitters[transmitter].id);
  csp_csv_add_text (csv, NULL);
  csp_csv_add_text (csv, NULL);
  csp_csv_add_number (csv, at.x);
  csp_csv_add_number (csv, at.y);
  csp_csv_end_row (csv);
}

static void
add_constraint_row (CspCsv *csv, const Evidence *evidence, const CspConstraint *edge)
{
  csp_csv_add_text (csv, "constraint");
  csp_csv_add_text (csv, evidence->transmitters[edge->a].id);
  csp_csv_add_text (csv, evidence->transmitters[edge->b].id);
  csp_csv_add_integer (csv, edge->separation);
  csp_csv_add_text (csv, NULL);
  csp_csv_add_text (csv, NULL);
  csp_csv_end_row (csv);
}

gboolean
csp_evidence_write_csv (const char *path, const CspProblem *problem, const CspBound *bound, GError **error)
{
  g_autoptr (CspProjection) projection = csp_projection_new_for_network (problem->carriers->network, error);

  if (projection == NULL)
    return FALSE;

  Evidence evidence = { problem, bound, problem->carriers->network->transmitters, projection };
  g_autoptr (CspCsv) csv =
      csp_csv_new (csp_projection_is_in_degrees (projection) ? "kind,id,other_id,separation,lon,lat"
                                                             : "kind,id,other_id,separation,x,y");
  for (guint k = 0; k < bound->transmitters->len; k++)
    add_place_row (csv, &evidence, "transmitter", g_array_index (bound->transmitters, guint32, k),
                   witness_at (&evidence, k)->at);
  for (guint k = 0; k < bound->edges->len; k++)
    add_constraint_row (csv, &evidence, &g_array_index (bound->edges, CspConstraint, k));
  for (guint k = 0; k < bound->points->len; k++)
    {
      const CspPoint *point = &g_array_index (bound->points, CspPoint, k);

      add_place_row (csv, &evidence, "point", point->server, point->at);
    }
  return csp_csv_save (csv, path, error);
}

gboolean
csp_evidence_write (const char *path, const CspProblem *problem, const CspBound *bound, guint wider, GError **error)
{
  if (csp_file_has_extension (path, ".cnf"))
    return csp_evidence_write_cnf (path, problem, csp_bound_by_formula (bound), wider, error);
  if (csp_file_has_extension (path, ".txt"))
    return csp_squares_file_write (path, problem, bound, error);
  if (csp_file_has_extension (path, ".csv"))
    return csp_evidence_write_csv (path, problem, bound, error);
  return csp_fail_at (error, CSP_ERROR_OPTION, path, 0,
                      _ ("the evidence for a bound is written as .cnf, .txt or .csv"));
}
