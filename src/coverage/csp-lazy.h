/* A value that is dear to make and may never be needed. The first thread that asks makes it, and the others wait. */
#pragma once

#include "csp-parallel.h"

/* Zeros are a lazy value that has not been made. */
typedef struct
{
  GMutex lock;
  GCond done;
  gboolean is_being_made;
  gpointer value;
} CspLazy;

/* Returns NULL if cancelled. */
typedef gpointer (*CspMakeFunc) (gconstpointer data, const CspWorkers *workers);

/* Returns NULL if @workers are cancelled. A later call then starts afresh. */
gpointer csp_lazy_get (CspLazy *lazy, CspMakeFunc make, gconstpointer data, const CspWorkers *workers);

/* NULL until the value has been made. */
gpointer csp_lazy_peek (const CspLazy *lazy);

void csp_lazy_clear (CspLazy *lazy, GDestroyNotify free_value);
