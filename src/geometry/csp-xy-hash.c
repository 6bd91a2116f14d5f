#include "csp-xy-hash.h"

#include "csp-random.h"

/* g_double_hash() drops the fraction, which is all that sets degrees apart. */
static guint
hash_number (gdouble value, guint seed)
{
  CspRandom mixer;

  value += 0.0; /* -0 equals 0 */
  memcpy (&mixer.state, &value, sizeof value);
  mixer.state += seed;
  return (guint) csp_random_next (&mixer);
}

guint
csp_xy_hash (gconstpointer at)
{
  const CspXY *xy = at;

  return hash_number (xy->x, hash_number (xy->y, 0));
}

gboolean
csp_xy_equal (gconstpointer first, gconstpointer second)
{
  const CspXY *a = first, *b = second;

  return a->x == b->x && a->y == b->y;
}
