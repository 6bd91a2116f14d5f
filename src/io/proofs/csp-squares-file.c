#include "csp-squares-file.h"

#include "csp-file.h"
#include "csp-number.h"
#include "csp-squares-refuter.h"

/* All numbers but positions are whole, so that a checker need never round. */
#define VECTOR_UNIT 1e6
#define WEIGHT_UNIT (VECTOR_UNIT * VECTOR_UNIT)
#define LOAD_UNIT 1e9
#define LEAKAGE_UNIT 1e12

static void
append_whole (GString *text, gdouble number)
{
  g_string_append_printf (text, " %.0f", number);
}

static void
append_position (GString *text, const char *word, CspXY at)
{
  g_string_append_printf (text, "\n%s %s %s", word, csp_number_format (at.x).text, csp_number_format (at.y).text);
}

static void
append_site (GString *text, const CspSquaresProof *proof, gsize site, CspXY at)
{
  const CspSquares *squares = proof->squares;

  append_position (text, "site", at);
  append_whole (text, squares->demands[site]);
  for (gsize row = 0; row < (gsize) CSP_SQUARES_WINDOWS * CSP_SQUARES_DIMENSIONS; row++)
    append_whole (text, round (VECTOR_UNIT * proof->multipliers.vectors[row * squares->stride + site]));
  for (gsize row = site * CSP_SQUARES_POINTS; row < (site + 1) * CSP_SQUARES_POINTS && squares->rooms[row] > 0; row++)
    {
      append_position (text, "point", squares->points[row]);
      append_whole (text, round (WEIGHT_UNIT * proof->multipliers.weights[row]));
      append_whole (text, ceil (LOAD_UNIT * squares->rooms[row]));
      for (gsize other = 0; other < squares->n_sites; other++)
        append_whole (text, floor (LOAD_UNIT * squares->loads[row * squares->stride + other]));
    }
}

gboolean
csp_squares_file_write (const char *path, const CspProblem *problem, const CspBound *bound, GError **error)
{
  if (bound->kind != CSP_BOUND_SQUARES)
    return csp_fail_at (error, CSP_ERROR_UNSUPPORTED, path, 0,
                        _ ("this bound is no sum of squares: write its evidence as .cnf"));

  const CspScene *scene = problem->scene;
  const CspSquaresProof *proof = bound->proof;
  const CspRadio *radio = csp_field_radio (scene->field);
  g_autoptr (GString) text = g_string_new (NULL);

  g_string_printf (text, "cellspan-squares 1\nspan %d\ncosite %d\nleakage", bound->span, radio->cosite_separation);
  for (guint distance = 0; distance < CSP_SQUARES_WINDOWS; distance++)
    append_whole (text, floor (LEAKAGE_UNIT * proof->squares->leakage[distance]));
  if (csp_field_has_voronoi_cells (scene->field))
    g_string_append_printf (text, "\npower-law %s %s", csp_number_format (radio->gamma).text,
                            csp_number_format (scene->sigma).text);
  for (guint site = 0; site < bound->transmitters->len; site++)
    append_site (text, proof, site,
                 scene->network->transmitters[g_array_index (bound->transmitters, guint32, site)].at);
  g_string_append_c (text, '\n');
  return csp_file_write (path, text->str, text->len, error);
}
