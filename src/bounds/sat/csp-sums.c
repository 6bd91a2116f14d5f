#include "csp-sums.h"

#define DIGITS 17 /* enough for a full load, or the weights of all nodes together; more cannot be carried */

/* The literals that add to each binary digit. */
typedef struct
{
  GArray *digits[DIGITS];
} Sum;

static Sum
sum_new (void)
{
  Sum sum;

  for (guint digit = 0; digit < DIGITS; digit++)
    sum.digits[digit] = g_array_new (FALSE, FALSE, sizeof (gint));
  return sum;
}

static void
add_term (Sum *sum, gint literal, guint weight)
{
  for (guint digit = 0; digit < DIGITS && literal != CSP_FALSE; digit++)
    if (weight >> digit & 1)
      g_array_append_val (sum->digits[digit], literal);
}

/* Adds up one digit, three literals at a time, and returns what is left of it. The outputs are only held to be no less
 * than the inputs, which is all that an upper limit needs. */
static gint
reduce_digit (CspFormula *formula, Sum *sum, guint digit)
{
  GArray *literals = sum->digits[digit];
  guint next = 0;

  while (literals->len - next > 1)
    {
      gint in[3], odd = csp_formula_new_variable (formula);
      gint carry = digit + 1 < DIGITS ? csp_formula_new_variable (formula) : CSP_FALSE;

      for (guint k = 0; k < 3; k++)
        in[k] = next < literals->len ? g_array_index (literals, gint, next++) : CSP_FALSE;
      for (guint k = 0; k < 3; k++)
        {
          csp_formula_clause (formula, -in[k], odd, carry);
          csp_formula_clause (formula, -in[k], -in[(k + 1) % 3], carry);
        }
      csp_formula_clause (formula, -in[0], -in[1], -in[2], odd);
      g_array_append_val (literals, odd);
      if (digit + 1 < DIGITS)
        g_array_append_val (sum->digits[digit + 1], carry);
    }
  return next < literals->len ? g_array_index (literals, gint, next) : CSP_FALSE;
}

/* Holds @sum to @limit unless @excuse is true, and frees it. */
static void
limit_sum (CspFormula *formula, Sum *sum, guint limit, gint excuse)
{
  gint total[DIGITS], clause[DIGITS + 1] = { excuse };
  guint length = 1;

  for (guint digit = 0; digit < DIGITS; digit++)
    total[digit] = reduce_digit (formula, sum, digit);
  /* A digit may be set where the limit has none only if a higher one of the limit is missing. */
  for (guint digit = DIGITS; digit-- > 0;)
    {
      clause[length] = -total[digit];
      if (limit >> digit & 1)
        length++;
      else
        csp_formula_add (formula, clause, length + 1);
      g_array_unref (sum->digits[digit]);
    }
}

static void
add_point (CspEncoding *encoding, const CspLoadTable *table, guint server, guint point)
{
  Sum sum = sum_new ();

  add_term (&sum, CSP_TRUE, table->noise[server][point]);
  for (guint node = 0; node < MIN (encoding->n_nodes, table->n_nodes); node++)
    for (guint distance = 0; distance <= csp_load_table_reach (table); distance++)
      {
        gint step = csp_load_table_get (table, node, server, distance)[point]
                    - csp_load_table_get (table, node, server, distance + 1)[point];

        if (step > 0)
          add_term (&sum, csp_encoding_are_near (encoding, server, node, (gint32) distance), step);
      }
  limit_sum (encoding->formula, &sum, table->full_load, CSP_FALSE);
}

void
csp_encoding_add_sums (CspEncoding *encoding, const CspLoadTable *table)
{
  for (guint server = 0; server < MIN (encoding->n_nodes, table->n_nodes); server++)
    for (guint point = 0; point < table->n_points[server]; point++)
      add_point (encoding, table, server, point);
}

typedef gint Stretch[CSP_MAX_STRETCH][CSP_TABLE_NODES]; /* by channel and node: it is there */

/* If @server is on @channel of the stretch, its points are covered. */
static void
cover_in_stretch (CspFormula *formula, const CspLoadTable *table, Stretch on, guint server, guint channel)
{
  /* The first point is always there, since it also stands for the separations. */
  for (guint point = 0; point < MAX (table->n_points[server], 1); point++)
    {
      Sum sum = sum_new ();

      add_term (&sum, CSP_TRUE, table->noise[server][point]);
      for (guint other = 0; other < CSP_MAX_STRETCH; other++)
        for (guint node = 0; node < table->n_nodes; node++)
          {
            CspLoads loads = other == channel ? table->harm[node][server].same : table->harm[node][server].adjacent;

            if (!csp_loads_exceed (loads))
              add_term (&sum, on[other][node], loads[point]);
            else if (point == 0)
              csp_formula_clause (formula, -on[channel][server], -on[other][node]);
          }
      limit_sum (formula, &sum, CSP_FULL_LOAD, -on[channel][server]);
    }
}

void
csp_formula_add_heavy_stretch (CspFormula *formula, const CspLoadTable *table, const CspWeights *weights, gint32 span)
{
  Sum left_out = sum_new ();
  Stretch on;

  G_STATIC_ASSERT (CSP_MAX_STRETCH == 2);
  for (guint node = 0; node < CSP_TABLE_NODES; node++)
    {
      gint is_out = weights->of_node[node] > 0 ? csp_formula_new_variable (formula) : CSP_TRUE;

      for (guint channel = 0; channel < CSP_MAX_STRETCH; channel++)
        on[channel][node] =
            is_out != CSP_TRUE && channel < weights->stretch ? csp_formula_new_variable (formula) : CSP_FALSE;
      csp_formula_clause (formula, is_out, on[0][node], on[1][node]);
      add_term (&left_out, is_out, weights->of_node[node]);
    }
  limit_sum (formula, &left_out, weights->total - csp_weights_heaviest_stretch (weights, span), CSP_FALSE);
  for (guint channel = 0; channel < CSP_MAX_STRETCH; channel++)
    for (guint server = 0; server < weights->n_nodes; server++)
      if (on[channel][server] != CSP_FALSE)
        cover_in_stretch (formula, table, on, server, channel);
}
