/* A document at work: its selection, its analysis and its solver, put together into what the window shows.
 *
 * Signals: "changed" after anything in the situation has; "reset" before another project comes in; "failed" with the
 * `const GError *` of a search; and "warned" with that of something that the map must do without. */
#pragma once

#include "csp-document.h"
#include "csp-map.h"
#include "csp-roster.h"
#include "csp-search.h"

/* All of it is borrowed until the next change. Whatever is not known, or does not hold for the project, is NULL. */
typedef struct
{
  CspProject *project;
  CspMap map;          /* its data, without a style. The plan is the running search's best, or else the current one */
  const GError *error; /* why the project cannot be judged */
  const GError *backdrop_error;
  GStrv along_line; /* sentences on a corridor's line, or NULL */
  gboolean solving;
  CspGoal goal;             /* of the latest search */
  GArray *history;          /* of CspSample, for the map's plan */
  CspPlan *before;          /* what the map's plan was replanned from */
  gint32 lower_bound;       /* or -1 */
  gboolean outdated;        /* the plan was found for something else, or changed by hand */
  gboolean band_too_narrow; /* proved */
} CspSituation;

#define CSP_TYPE_WORKSPACE (csp_workspace_get_type ())
G_DECLARE_FINAL_TYPE (CspWorkspace, csp_workspace, CSP, WORKSPACE, GObject)

CspWorkspace *csp_workspace_new (void);

CspDocument *csp_workspace_get_document (CspWorkspace *self);
const CspSituation *csp_workspace_get_situation (CspWorkspace *self);

/* The situation's transmitters as text. */
CspRoster *csp_workspace_get_roster (CspWorkspace *self);

/* csp_document_reset(), which also ends the search and the selection. */
void csp_workspace_reset (CspWorkspace *self, CspProject *project, const char *path);

/* Abandons the search and drops all listeners, for a window that is closing. */
void csp_workspace_close (CspWorkspace *self);

/* Commits @project, which it takes over, and has the plan repaired if it is to be kept solved. */
void csp_workspace_edit (CspWorkspace *self, CspProject *project, const char *label);

/* Sets @attribute of @transmitters from @text, as such an edit. */
gboolean csp_workspace_edit_attribute (CspWorkspace *self, const GArray *transmitters, CspAttribute attribute,
                                       const char *text, GError **error);

/* Takes over @selection. */
void csp_workspace_select (CspWorkspace *self, GArray *selection);

void csp_workspace_set_keep_solved (CspWorkspace *self, gboolean keep_solved);

/* The constraints are worked out only while they are wanted. */
void csp_workspace_want_constraints (CspWorkspace *self, gboolean wanted);

/* Starts a search in place of any other. Its result becomes a step of the document. */
void csp_workspace_solve (CspWorkspace *self, CspGoal goal);
void csp_workspace_stop (CspWorkspace *self);

/* Ends the search at once, and commits the best plan that it has reported. */
void csp_workspace_interrupt (CspWorkspace *self);

/* How long the search has been running, and its limit; 0 if none is. */
gdouble csp_workspace_get_elapsed_s (CspWorkspace *self);
gdouble csp_workspace_get_limit_s (CspWorkspace *self);
