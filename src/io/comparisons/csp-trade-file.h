/* The trade of channels against ratio and coverage, as a table. */
#pragma once

#include "csp-trade.h"

/* @rows is of CspTradeRow. A figure that is not known is left empty. */
gboolean csp_trade_write (const GArray *rows, const char *path, GError **error);
