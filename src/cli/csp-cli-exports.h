/* The pictures, GIS files and evidence that several commands can write. */
#pragma once

#include "csp-cli-input.h"
#include "csp-picture.h"

#define CSP_CHART_EXTENSIONS ".png .svg .pdf"

extern const CspFlagGroup csp_plan_exports_group; /* the maps of a plan, and its GIS features */
extern const CspFlagGroup csp_evidence_group;     /* why a bound holds */
extern const CspFlagGroup csp_picture_group;      /* how any map looks */

/* What a command has found. All are borrowed, and may be NULL. */
typedef struct
{
  CspPlan *plan;
  CspBound *bound;
  CspConstraints *constraints;
  CspEvaluation *evaluation; /* of `plan` */
  CspPlan *before;           /* that `plan` started from */
} CspFindings;

typedef struct
{
  const CspInput *input;
  CspPictureSize size;
  CspLayers layers;
  gboolean shows_field_strength;
  CspBackdrop *backdrop;
  CspGeography *geography; /* NULL if no map is drawn */
  gboolean has_view;
  CspBox view;              /* in the plane */
  gboolean follow_a_search; /* Ctrl-C is then meant for the search, and its results are still written */
} CspExports;

/* Reads the options of those groups, so that a fault in them shows before any long work. */
gboolean csp_exports_init (CspExports *exports, CspCli *cli, const CspInput *input, GError **error);

/* About how long csp_exports_write() will take on a small network. */
gdouble csp_exports_estimate_seconds (const CspCli *cli);

/* Writes each file that was asked for. */
gboolean csp_exports_write (const CspExports *exports, CspCli *cli, const CspProblem *problem,
                            const CspFindings *findings, GError **error);

void csp_exports_clear (CspExports *exports);

/* The value of --size. */
gboolean csp_cli_get_picture_size (const CspCli *cli, CspPictureSize *size, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspExports, csp_exports_clear)
