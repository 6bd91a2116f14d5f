#include "csp-sums.h"

#define DIGITS 10 /* enough for any entry of the table. A sum that carries beyond them is too large anyway */

G_STATIC_ASSERT (CSP_FULL_LOAD + 1 < 1 << DIGITS);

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

/* Holds @sum to @limit, and frees it. */
static void
limit_sum (CspFormula *formula, Sum *sum, guint limit)
{
  gint total[DIGITS], clause[DIGITS];
  guint length = 0;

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
    {
      const CspPairLoads *loads = &table->loads[node][server];

      if (loads->same[point] > loads->adjacent[point])
        add_term (&sum, csp_encoding_are_near (encoding, server, node, 0), loads->same[point] - loads->adjacent[point]);
      if (loads->adjacent[point] > 0)
        add_term (&sum, csp_encoding_are_near (encoding, server, node, 1), loads->adjacent[point]);
    }
  limit_sum (encoding->formula, &sum, CSP_FULL_LOAD);
}

void
csp_encoding_add_sums (CspEncoding *encoding, const CspLoadTable *table)
{
  for (guint server = 0; server < MIN (encoding->n_nodes, table->n_nodes); server++)
    for (guint point = 0; point < table->n_points[server]; point++)
      add_point (encoding, table, server, point);
}
