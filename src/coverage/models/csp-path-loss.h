/* A closed-form law of path loss for one mast height: the largest of a few lines in the logarithm of distance.
 *
 * Every law must be continuous and never fall with distance. The losses of many points at once, and their limits over
 * a box, then follow from the lines alone. A model has the same number of lines at every height. */
#pragma once

#include <glib.h>
#include <math.h>

#define CSP_MAX_LOSS_LINES 3

/* at_1m_db + per_neper_db · ln (d²) + per_m_db · d, with d in metres. Squares spare the callers a root. */
typedef struct
{
  gdouble at_1m_db, per_neper_db, per_m_db;
  gdouble drop2;      /* d² is the squared ground distance plus this, */
  gdouble least2;     /* and at least this */
  gdouble from2, to2; /* the line holds only for a d² above the first, and up to the second */
} CspLossLine;

typedef struct
{
  guint n_lines;
  CspLossLine lines[CSP_MAX_LOSS_LINES];
} CspPathLoss;

/* The line @loss_db + @per_decade_db · lg (d / @distance_m), where d is the distance along the ground. */
CspLossLine csp_loss_line_by_ground (gdouble distance_m, gdouble loss_db, gdouble per_decade_db);

/* The same where d is the slant distance from an antenna @drop_m above the receiver, and at least a metre. */
CspLossLine csp_loss_line_by_slant (gdouble distance_m, gdouble loss_db, gdouble per_decade_db, gdouble drop_m);

/* ITU-R P.525. */
CspLossLine csp_loss_line_of_free_space (gdouble frequency_mhz, gdouble drop_m);

static inline gdouble
csp_loss_line_distance2 (const CspLossLine *line, gdouble ground2)
{
  return MAX (ground2 + line->drop2, line->least2);
}

/* The line's formula, whether it holds there or not, for a caller that has the logarithm already. */
static inline gdouble
csp_loss_line_db (const CspLossLine *line, gdouble distance2, gdouble log_distance2)
{
  return line->at_1m_db + line->per_neper_db * log_distance2
         + (line->per_m_db > 0 ? line->per_m_db * sqrt (distance2) : 0);
}

static inline gboolean
csp_loss_line_holds (const CspLossLine *line, gdouble distance2)
{
  return distance2 > line->from2 && distance2 <= line->to2;
}

/* The loss at the square of a ground distance. Always finite. */
gdouble csp_path_loss_db (const CspPathLoss *law, gdouble ground2);
