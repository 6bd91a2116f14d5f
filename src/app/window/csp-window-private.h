/* What the files of the main window share. Each adds the actions for its own job. */
#pragma once

#include "csp-compare-view.h"
#include "csp-controls.h"
#include "csp-dialogs.h"
#include "csp-draft.h"
#include "csp-map-page.h"
#include "csp-study-view.h"
#include "csp-window.h"

struct _CspWindow
{
  AdwApplicationWindow parent_instance;
  CspWorkspace *workspace;
  CspDocument *document;
  CspDraft *draft;
  GSettings *settings;
  CspMapPage *map_page;
  char *source;            /* the site list that the document came from, or NULL */
  CspProject *as_imported; /* from that list, or NULL */
  GtkWidget *last_focus;   /* weak: what had the focus before a menu took it */
  char *region_source;     /* the file that its region was last read from, or NULL */
  CspJob *open_job, *save_job, *attach_job;
  const char *after_opening; /* an action that was asked for while a file was being read, or NULL */
  char *next_save;           /* a path to save to when the present save has ended, or NULL */
  gboolean close_when_saved;
  gboolean told_backdrop_error;

  AdwWindowTitle *title;
  AdwViewStack *views;
  GtkBox *map_box, *map_column;
  CspCompareView *compare_view;
  CspStudyView *study_view;
  GtkWidget *undo_button, *redo_button, *spinner;
  GtkInfoBar *notes_bar;
  GtkLabel *notes;
  AdwSplitButton *open_button;
  GtkMenuButton *export_button, *menu_button;
};

void csp_window_init_opening (CspWindow *self);
void csp_window_init_saving (CspWindow *self);
void csp_window_init_exporting (CspWindow *self);
void csp_window_init_attaching (CspWindow *self);

/* Brings the title and the actions into line with the state. */
void csp_window_update (CspWindow *self);
void csp_window_update_exports (CspWindow *self);

/* Opens the work that a crash has left at @orphan. */
void csp_window_open_draft (CspWindow *self, const char *orphan);

/* What exports are made of: the plan that Compare shows while that is the view, and else the Map view's situation.
 * Its map has the style that is on screen. @view, unless it is NULL, is set to the widget that shows it. */
CspSituation csp_window_get_shown (CspWindow *self, CspMapView **view);

/* What files made from the document are called, without an extension. The caller frees it. */
char *csp_window_dup_stem (CspWindow *self);
