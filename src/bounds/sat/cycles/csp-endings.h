/* What a search for cycles knows of the paths that end with the same classes, in a hash table. The search spends much
 * of its time here, so the entries lie in the table itself. */
#pragma once

#include "csp-vector.h"

#define CSP_NO_STEP G_MAXUINT32

typedef struct
{
  guint64 key;
  gint32 needed;      /* a path that gains no more than this has nowhere new to go */
  gint32 best;        /* of the paths that have been followed up */
  guint32 first_open; /* the steps that the best could not take */
  guint32 is_used;
} CspEnding;

typedef struct
{
  CspEnding *slots;
  guint bits, n;
} CspEndings;

CspEndings *csp_endings_new (void);
void csp_endings_free (CspEndings *endings);
void csp_endings_clear (CspEndings *endings);

/* Makes room for @n more. Only this moves the entries. */
void csp_endings_reserve (CspEndings *endings, guint n);

CSP_INLINE gsize
csp_endings_first_slot (const CspEndings *endings, guint64 key)
{
  return key * G_GUINT64_CONSTANT (0x9E3779B97F4A7C15) >> (64 - endings->bits);
}

CSP_INLINE void
csp_endings_prefetch (const CspEndings *endings, guint64 key)
{
  __builtin_prefetch (&endings->slots[csp_endings_first_slot (endings, key)]);
}

/* Adds the entry if it is missing, in room that has been reserved. */
CSP_INLINE CspEnding *
csp_endings_find (CspEndings *endings, guint64 key)
{
  gsize slot = csp_endings_first_slot (endings, key);

  while (endings->slots[slot].is_used && endings->slots[slot].key != key)
    slot = (slot + 1) & ((1U << endings->bits) - 1);
  if (!endings->slots[slot].is_used)
    {
      endings->slots[slot] = (CspEnding){ .key = key, .first_open = CSP_NO_STEP, .is_used = TRUE };
      endings->n++;
    }
  return &endings->slots[slot];
}
