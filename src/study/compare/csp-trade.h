/* What each channel of a band buys: the highest ratio, and the best coverage, in ever more of it. */
#pragma once

#include "csp-solve.h"

#define CSP_MOST_TRADE_ROWS 12

typedef struct
{
  guint n_channels;         /* the first ones of the band */
  gdouble best_sir_db;      /* at which a plan meets the coverage target; NAN if none was found */
  gdouble sir_bound_db;     /* proved impossible, or NAN */
  gdouble coverage_percent; /* at the required ratio; NAN if no plan was found that obeys the rules */
} CspTradeRow;

typedef void (*CspTradeFunc) (const CspTradeRow *row, gpointer data);

/* Of CspTradeRow, for up to CSP_MOST_TRADE_ROWS even steps through the band of @scene. The runs share the time of
 * @request, and each has its steps. @on_row, which may be NULL, sees each row as it is finished. If cancelled, it
 * returns the rows so far. Fails if there is no band. */
GArray *csp_trade_run (const CspScene *scene, const CspRequest *request, CspTradeFunc on_row, gpointer data,
                       GError **error);
