/* A window on a small known network, and what tests ask of it. */
#pragma once

#include "csp-map-view.h"
#include "csp-ui-test.h"

typedef struct
{
  CspWindow *window;
  CspDocument *document;
  CspWorkspace *workspace;
  const CspSituation *now;
  CspMapView *view;
} CspUi;

/* The map of the newest window. */
CspUi csp_ui_of (CspWindow *window);

/* Five sites in the region 0,0,1000,1000: one in the middle, called 1, and four around it. */
CspProject *csp_ui_small_project (void);

/* An example whose search goes on until it is stopped. */
CspProject *csp_ui_endless_project (void);

/* Opens @project, which it takes over, and waits for the map. */
CspUi csp_ui_open_map (CspProject *project);

/* The pointer, in the plane. */
void csp_ui_click_plane (const CspUi *ui, CspXY at);
void csp_ui_drag_plane (const CspUi *ui, CspXY from, CspXY to);

/* Replaces the text of the row called @title, and presses Enter. */
void csp_ui_fill_row (const char *title, const char *text);

/* Answers the file chooser that is open. */
void csp_ui_choose_file (const char *path);

/* Presses the button of a message dialog. */
void csp_ui_answer (const char *label);

/* A window action; @parameter may be NULL. */
void csp_ui_activate (const CspUi *ui, const char *action, const char *parameter);

/* Until no search runs and the plan has been judged. */
void csp_ui_wait_for_verdict (const CspUi *ui);
