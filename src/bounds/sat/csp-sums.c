#include "csp-sums.h"

#define DIGITS 10
G_STATIC_ASSERT (CSP_FULL_LOAD + 1 < 1 << DIGITS);

/* The literals that add to each binary digit. */
typedef struct
{
  GArray *digits[DIGITS];
} Sum;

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

static void
limit_sum (CspFormula *formula, Sum *sum)
{
  gint total[DIGITS], clause[DIGITS];
  guint n_ones = 0;

  for (guint digit = 0; digit < DIGITS; digit++)
    total[digit] = reduce_digit (formula, sum, digit);
  /* A digit may be set where the limit has none only if a higher one of the limit is missing. */
  for (guint digit = DIGITS; digit-- > 0;)
    {
      clause[n_ones] = -total[digit];
      if (CSP_FULL_LOAD >> digit & 1)
        n_ones++;
      else
        csp_formula_add (formula, clause, n_ones + 1);
    }
}

static void
add_point (CspEncoding *encoding, const CspLoadTable *table, guint server, guint point)
{
  Sum sum;

  for (guint digit = 0; digit < DIGITS; digit++)
    sum.digits[digit] = g_array_new (FALSE, FALSE, sizeof (gint));
  add_term (&sum, CSP_TRUE, table->noise[server][point]);
  for (guint node = 0; node < encoding->n_nodes; node++)
    {
      guint same = table->harm[node][server].same[point], adjacent = table->harm[node][server].adjacent[point];

      if (same > adjacent)
        add_term (&sum, csp_encoding_are_near (encoding, server, node, 0), same - adjacent);
      if (adjacent > 0)
        add_term (&sum, csp_encoding_are_near (encoding, server, node, 1), adjacent);
    }
  limit_sum (encoding->formula, &sum);
  for (guint digit = 0; digit < DIGITS; digit++)
    g_array_unref (sum.digits[digit]);
}

void
csp_encoding_add_sums (CspEncoding *encoding, const CspLoadTable *table)
{
  for (guint server = 0; server < encoding->n_nodes; server++)
    for (guint point = 0; point < table->n_points[server]; point++)
      add_point (encoding, table, server, point);
}
