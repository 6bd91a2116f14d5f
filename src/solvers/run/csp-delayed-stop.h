/* A cancellable that follows another after a delay, for work that is worth finishing after a stop if it is short. */
#pragma once

#include <gio/gio.h>

typedef struct _CspDelayedStop CspDelayedStop;

/* Borrows and watches @stop, which may be NULL or cancelled already. */
CspDelayedStop *csp_delayed_stop_new (GCancellable *stop, gint milliseconds);

/* Borrowed. It is cancelled the given time after the stop, counted from csp_delayed_stop_new() at the earliest. */
GCancellable *csp_delayed_stop_get_cancellable (const CspDelayedStop *delayed);

void csp_delayed_stop_free (CspDelayedStop *delayed);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspDelayedStop, csp_delayed_stop_free)
