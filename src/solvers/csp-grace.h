/* A moment's grace after a stop, for work that is worth finishing if it is short. */
#pragma once

#include <gio/gio.h>

typedef struct _CspGrace CspGrace;

/* Watches @stop, which may be NULL or cancelled already. */
CspGrace *csp_grace_new (GCancellable *stop, gint milliseconds);

/* It is cancelled that long after the stop is, or after csp_grace_new() if the stop came first. Borrowed. */
GCancellable *csp_grace_get_cancellable (const CspGrace *grace);

void csp_grace_free (CspGrace *grace);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspGrace, csp_grace_free)
