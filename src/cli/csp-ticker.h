/* Keeps the progress line moving while the main thread is busy. */
#pragma once

#include "csp-cli.h"

typedef struct _CspTicker CspTicker;

/* Appends to @line what is known so far. It is called on the ticker's own thread. */
typedef void (*CspTickFunc) (GString *line, gpointer data);

/* Shows the line and, if @seconds is above 0, how many of those are left. NULL if there is no terminal to show it on.
 * Nothing else may be printed until it is stopped. */
CspTicker *csp_ticker_start (CspCli *cli, gdouble seconds, CspTickFunc func, gpointer data);
void csp_ticker_stop (CspTicker *ticker);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspTicker, csp_ticker_stop)
