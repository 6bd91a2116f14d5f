/* What each channel of a band buys. Both take an array of CspTradeRow. */
#pragma once

#include "csp-chart.h"
#include "csp-trade.h"

CspChart *csp_chart_new_traded_ratios (const GArray *rows);
CspChart *csp_chart_new_traded_coverages (const GArray *rows);
