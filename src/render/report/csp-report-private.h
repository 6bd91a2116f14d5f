/* The sections of a report. */
#pragma once

#include "csp-booklet.h"
#include "csp-line-coverage.h"
#include "csp-projection.h"
#include "csp-report.h"

/* The tables list this many cells, holes and gaps. The holes are numbered on the map too. */
#define CSP_REPORT_ROWS 10

typedef struct
{
  const CspReport *report;
  CspBooklet *booklet;
  const CspScene *scene;
  const CspBreakdown *breakdown;
  const CspLineCoverage *line; /* NULL without a corridor */
  CspProjection *projection;
} CspReporter;

/* csp-report-inputs.c */
void csp_report_add_inputs (const CspReporter *reporter);

/* What the hole at @index is called on the map and in its table. The caller frees it. */
char *csp_report_name_hole (guint index);

/* csp-report-tables.c. Each adds nothing where it has nothing to say. */
void csp_report_add_cells (const CspReporter *reporter);
void csp_report_add_holes (const CspReporter *reporter);
void csp_report_add_districts (const CspReporter *reporter);
void csp_report_add_neighbours (const CspReporter *reporter);
void csp_report_add_gaps (const CspReporter *reporter);
void csp_report_add_changes (const CspReporter *reporter);
