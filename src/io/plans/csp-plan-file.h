/* Plans as tables with the columns id and channel, and a row for each carrier. */
#pragma once

#include "csp-network.h"
#include "csp-plan.h"
#include "csp-radio.h"
#include "csp-table.h"

typedef enum
{
  CSP_PLAN_WHOLE,   /* a plan that misses or invents a transmitter is an error */
  CSP_PLAN_PARTIAL, /* for replanning a changed network: carriers may lack a channel, and rows that fit none are passed
                       over */
} CspPlanExtent;

/* Reads any table that csp_table_read() does. A transmitter's locked channels come first, as CspCarriers has them. */
CspPlan *csp_plan_read (const char *path, const CspNetwork *network, CspPlanExtent extent, GError **error);

/* The same for a table that has been read. */
CspPlan *csp_plan_from_table (const CspTable *table, const CspNetwork *network, CspPlanExtent extent, GError **error);

/* With the frequencies, if the numbering or @radio (which may be NULL) knows them, and the site list's own columns. */
gboolean csp_plan_write (const char *path, const CspNetwork *network, const CspPlan *plan, const CspRadio *radio,
                         GError **error);

/* Orders the channels of each transmitter in @plan as CspCarriers has them: those that are locked come first. */
void csp_plan_put_locked_first (CspPlan *plan, const CspNetwork *network);

/* For a GIS, a transmitter's first channel is written as a number, with the list of all its channels beside it. Returns
 * the column of such a list if one follows @column, and else @column. */
guint csp_plan_find_all_channels (const CspTable *table, guint first_row, guint column);
