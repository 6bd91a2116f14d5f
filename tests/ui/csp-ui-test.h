/* Drives the real window from within its own process. The pointer and the keys come through the X server, by xdotool,
 * and any warning is fatal. Run a test program as `tests/ui/headless PROGRAM`. */
#pragma once

#include "csp-test.h"
#include "csp-window.h"

/* csp_test_init(), and starts the application. */
void csp_ui_init (int *argc, char ***argv);

/* g_test_run(), and ends the application. */
int csp_ui_run (void);

/* A window on @project, shown and focused. With NULL, its network is empty. */
CspWindow *csp_ui_open (CspProject *project);

/* Presents any window, waits until it is drawn and gives it the keys. */
void csp_ui_show (GtkWindow *window);

/* Destroys all windows without asking. */
void csp_ui_close_all (void);

/* Runs the main loop for @ms. */
void csp_ui_pause (guint ms);

/* Runs the main loop until @condition holds; the test fails if it does not within a generous time. */
#define csp_ui_wait_until(condition)                                                                                   \
  for (gint64 since_us = g_get_monotonic_time (); !(condition);)                                                       \
  csp_ui_keep_waiting (since_us, G_STRLOC ": " #condition)
void csp_ui_keep_waiting (gint64 since_us, const char *what);

/* The first widget on screen, in any window, of @type whose template id, label, title, text or tooltip is @name. A NULL
 * @name matches any. find returns NULL if there is none, and get waits for one. */
gpointer csp_ui_find (GType type, const char *name);
gpointer csp_ui_get (GType type, const char *name);

/* csp_ui_find() within @root. */
gpointer csp_ui_find_in (gpointer root, GType type, const char *name);

/* Whether a label on screen contains @text. */
gboolean csp_ui_shows_text (const char *text);

/* The pointer, in @widget's coordinates. */
void csp_ui_point (gpointer widget, gdouble x, gdouble y);
void csp_ui_click_here (guint button, guint times);
void csp_ui_click_at (gpointer widget, gdouble x, gdouble y);
void csp_ui_drag (gpointer widget, gdouble x0, gdouble y0, gdouble x1, gdouble y1);

/* Scrolls @widget into view and clicks its middle. */
void csp_ui_click (gpointer widget);

/* Such as "ctrl+z" or "Delete". */
void csp_ui_key (const char *keys);
void csp_ui_type (const char *text);

/* Any other xdotool command, such as "keydown shift"; split at spaces. */
void csp_ui_xdotool (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* Saves the screen as NAME.png in the folder $CSP_SCREENSHOTS, if that is set. */
void csp_ui_screenshot (const char *name);
