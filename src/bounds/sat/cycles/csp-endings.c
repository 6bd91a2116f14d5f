#include "csp-endings.h"

#define FIRST_BITS 11

CspEndings *
csp_endings_new (void)
{
  CspEndings *endings = g_new0 (CspEndings, 1);

  csp_endings_clear (endings);
  return endings;
}

void
csp_endings_free (CspEndings *endings)
{
  g_free (endings->slots);
  g_free (endings);
}

void
csp_endings_clear (CspEndings *endings)
{
  g_free (endings->slots);
  *endings = (CspEndings){ g_new0 (CspEnding, 1U << FIRST_BITS), FIRST_BITS, 0 };
}

void
csp_endings_reserve (CspEndings *endings, guint n)
{
  if (2 * (endings->n + n) <= 1U << endings->bits)
    return;

  guint bits = g_bit_storage (endings->n + n) + 1, n_old = 1U << endings->bits;
  g_autofree CspEnding *old = endings->slots;

  *endings = (CspEndings){ g_new0 (CspEnding, 1U << bits), bits, 0 };
  for (guint slot = 0; slot < n_old; slot++)
    if (old[slot].is_used)
      *csp_endings_find (endings, old[slot].key) = old[slot];
}
