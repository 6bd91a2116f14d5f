#include "csp-attributes.h"

#include <string.h>

/* One block: the offsets are followed by the text, with a NUL after each value. */
struct _CspAttributes
{
  guint32 n;
  guint32 offsets[];
};

CspAttributes *
csp_attributes_new (const char *const *values, guint n)
{
  gsize start = sizeof (CspAttributes) + n * sizeof (guint32), size = start;

  for (guint i = 0; i < n; i++)
    size += strlen (values[i]) + 1;
  if (size == start + n)
    return NULL;

  CspAttributes *attributes = g_atomic_rc_box_alloc (size);
  char *end = (char *) attributes + start;
  attributes->n = n;
  for (guint i = 0; i < n; i++)
    {
      attributes->offsets[i] = (guint32) (end - (char *) attributes);
      end = g_stpcpy (end, values[i]) + 1;
    }
  return attributes;
}

CspAttributes *
csp_attributes_ref (CspAttributes *attributes)
{
  return attributes != NULL ? g_atomic_rc_box_acquire (attributes) : NULL;
}

void
csp_attributes_unref (CspAttributes *attributes)
{
  if (attributes != NULL)
    g_atomic_rc_box_release (attributes);
}

const char *
csp_attributes_get (const CspAttributes *attributes, guint index)
{
  return attributes != NULL && index < attributes->n ? (const char *) attributes + attributes->offsets[index] : "";
}
