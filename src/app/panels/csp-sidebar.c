#include "csp-sidebar.h"

#include "csp-channel-trials.h"
#include "csp-controls.h"
#include "csp-inspector.h"
#include "csp-model-panel.h"
#include "csp-plans-panel.h"
#include "csp-rivals.h"
#include "csp-solver-panel.h"
#include "csp-verdict.h"

#define RESERVED_LINES 3 /* by the style of a verdict */
#define PROGRESS_MS 100
#define MARGIN 12

struct _CspSidebar
{
  AdwBin parent_instance;
  CspWorkspace *workspace;
  guint progress_timer;
  gboolean had_selection, was_solving;
  GtkWidget *return_page; /* was shown before a selection brought up the inspector */

  GtkWidget *trials;
  GtkImage *mood_icon;
  GtkLabel *headline, *details;
  GtkWidget *outdated_badge, *holes_button;
  GtkProgressBar *progress;
  GtkButton *solve_button;
  GtkWidget *highest_sir_button;
  GtkStack *pages, *selection_pages;
};

G_DEFINE_FINAL_TYPE (CspSidebar, csp_sidebar, ADW_TYPE_BIN)

static void
show_verdict (CspSidebar *self, const CspSituation *now)
{
  static const char *const icons[] = { [CSP_MOOD_NEUTRAL] = "content-loading-symbolic",
                                       [CSP_MOOD_GOOD] = "emblem-ok-symbolic",
                                       [CSP_MOOD_BAD] = "dialog-warning-symbolic" };
  g_auto (CspVerdict) verdict = csp_verdict_new (now);

  csp_set_label (self->headline, verdict.headline);
  /* The last words stay, faded, until the new ones are known: that is calmer than blinking. */
  csp_set_css_class (self->details, "dim-label", verdict.details == NULL);
  if (verdict.details != NULL)
    csp_set_label (self->details, verdict.details);
  if (g_strcmp0 (gtk_image_get_icon_name (self->mood_icon), icons[verdict.mood]) != 0)
    gtk_image_set_from_icon_name (self->mood_icon, icons[verdict.mood]);
  csp_set_css_class (self->mood_icon, "success", verdict.mood == CSP_MOOD_GOOD);
  csp_set_css_class (self->mood_icon, "warning", verdict.mood == CSP_MOOD_BAD);
  gtk_widget_set_visible (self->outdated_badge, now->outdated);
  /* While a plan is being judged, the button stays as it was. */
  if (now->solving || now->map.plan == NULL || now->map.evaluation != NULL)
    gtk_widget_set_sensitive (self->holes_button,
                              !now->solving && now->map.evaluation != NULL && now->map.evaluation->uncovered > 0);
  /* Beside the badge, the headline fits only in smaller type. */
  csp_set_css_class (self->headline, "title-3", !now->outdated);
  csp_set_css_class (self->headline, "title-4", now->outdated);
}

static gboolean
show_progress (gpointer data)
{
  CspSidebar *self = data;
  gdouble limit_s = csp_workspace_get_limit_s (self->workspace);

  /* It would have the window laid out again, as the inspector would. */
  if (!csp_document_is_previewing (csp_workspace_get_document (self->workspace)))
    gtk_progress_bar_set_fraction (self->progress,
                                   limit_s > 0 ? MIN (csp_workspace_get_elapsed_s (self->workspace) / limit_s, 1) : 0);
  return G_SOURCE_CONTINUE;
}

/* One button does both, so the focus stays on it. */
static void
show_solving (CspSidebar *self, gboolean solving)
{
  gtk_button_set_label (self->solve_button, solving ? _ ("_Stop") : _ ("_Solve"));
  csp_name_controls (GTK_WIDGET (self->solve_button));
  gtk_actionable_set_action_name (GTK_ACTIONABLE (self->solve_button), solving ? "win.stop" : "win.solve");
  csp_set_css_class (self->solve_button, "suggested-action", !solving);
  /* The verdict keeps changing, and must not push Stop away from under the pointer. */
  gtk_label_set_lines (self->details, solving ? RESERVED_LINES : -1);
  gtk_label_set_ellipsize (self->details, solving ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE);
  gtk_widget_set_opacity (GTK_WIDGET (self->progress), solving);
  g_clear_handle_id (&self->progress_timer, g_source_remove);
  if (solving)
    self->progress_timer = g_timeout_add (PROGRESS_MS, show_progress, self);
  show_progress (self);
}

/* Brings up the page on which the user's last step shows. */
static void
turn_page (CspSidebar *self, const CspSituation *now)
{
  GtkWidget *inspector = gtk_stack_get_child_by_name (self->pages, "inspector");
  GtkWidget *page = gtk_stack_get_visible_child (self->pages);
  gboolean has_selection = now->map.selection->len > 0;

  if (now->solving && !self->was_solving && now->goal != CSP_GOAL_REPAIR)
    gtk_stack_set_visible_child_name (self->pages, now->goal == CSP_GOAL_REPLAN ? "plans" : "solver");
  else if (has_selection && !self->had_selection && page != inspector)
    {
      self->return_page = page;
      gtk_stack_set_visible_child (self->pages, inspector);
    }
  else if (!has_selection && self->had_selection && page == inspector && self->return_page != NULL)
    gtk_stack_set_visible_child (self->pages, self->return_page);
  self->had_selection = has_selection;
}

static void
update (CspSidebar *self)
{
  const CspSituation *now = csp_workspace_get_situation (self->workspace);

  show_verdict (self, now);
  gtk_widget_set_visible (self->highest_sir_button, now->project->requirement.band != NULL);
  turn_page (self, now);
  if (now->solving != self->was_solving)
    show_solving (self, now->solving);
  self->was_solving = now->solving;
}

static void
csp_sidebar_dispose (GObject *object)
{
  g_clear_handle_id (&CSP_SIDEBAR (object)->progress_timer, g_source_remove);
  g_clear_object (&CSP_SIDEBAR (object)->workspace);
  G_OBJECT_CLASS (csp_sidebar_parent_class)->dispose (object);
}

static void
csp_sidebar_class_init (CspSidebarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = csp_sidebar_dispose;
  gtk_widget_class_set_template_from_resource (widget_class, CSP_RESOURCE ("sidebar.ui"));
  gtk_widget_class_bind_template_child (widget_class, CspSidebar, mood_icon);
  gtk_widget_class_bind_template_child (widget_class, CspSidebar, headline);
  gtk_widget_class_bind_template_child (widget_class, CspSidebar, details);
  gtk_widget_class_bind_template_child (widget_class, CspSidebar, outdated_badge);
  gtk_widget_class_bind_template_child (widget_class, CspSidebar, progress);
  gtk_widget_class_bind_template_child (widget_class, CspSidebar, solve_button);
  gtk_widget_class_bind_template_child (widget_class, CspSidebar, highest_sir_button);
  gtk_widget_class_bind_template_child (widget_class, CspSidebar, holes_button);
  gtk_widget_class_bind_template_child (widget_class, CspSidebar, pages);
}

static void
csp_sidebar_init (CspSidebar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

static void
add_page (GtkStack *pages, GtkWidget *page, const char *name, const char *title)
{
  GtkWidget *viewport = g_object_new (GTK_TYPE_VIEWPORT, "child", page, "scroll-to-focus", TRUE, NULL);

  gtk_widget_add_css_class (page, "sidebar-page");
  gtk_stack_add_titled (
      pages, g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", viewport, "hscrollbar-policy", GTK_POLICY_NEVER, NULL),
      name, title);
}

static void
add_selection_pages (CspSidebar *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0), *switcher;

  self->selection_pages = g_object_new (GTK_TYPE_STACK, "vexpand", TRUE, NULL);
  self->trials = csp_channel_trials_new (self->workspace);
  switcher = g_object_new (GTK_TYPE_STACK_SWITCHER, "stack", self->selection_pages, "margin-start", MARGIN,
                           "margin-end", MARGIN, NULL);
  gtk_widget_add_css_class (switcher, "selection-pages");
  add_page (self->selection_pages, csp_inspector_new (self->workspace), "values", _ ("Values"));
  add_page (self->selection_pages, self->trials, "channels", _ ("Other Channels"));
  add_page (self->selection_pages, csp_rivals_new (self->workspace), "interference", _ ("Interference"));
  gtk_box_append (GTK_BOX (box), switcher);
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (self->selection_pages));
  gtk_stack_add_titled (self->pages, box, "inspector", _ ("Selection"));
}

static void
show_selection_page (CspSidebar *self, const char *name)
{
  if (gtk_stack_get_child_by_name (self->selection_pages, name) == NULL)
    return;
  gtk_stack_set_visible_child_name (self->selection_pages, name);
  gtk_stack_set_visible_child_name (self->pages, "inspector");
}

static void
on_selection_page (CspSidebar *self, GVariant *name)
{
  show_selection_page (self, g_variant_get_string (name, NULL));
}

static void
try_channels (CspSidebar *self)
{
  show_selection_page (self, "channels");
  gtk_widget_grab_focus (self->trials);
}

GtkWidget *
csp_sidebar_new (CspWorkspace *workspace, GActionMap *actions)
{
  static const CspActionEntry commands[] = { { "selection-page", .run = G_CALLBACK (on_selection_page),
                                               .parameter_type = "s" },
                                             { "try-channels", .run = G_CALLBACK (try_channels) },
                                             { 0 } };
  CspSidebar *self = g_object_new (CSP_TYPE_SIDEBAR, NULL);

  self->workspace = g_object_ref (workspace);
  add_page (self->pages, csp_solver_panel_new (workspace), "solver", _ ("Solver"));
  add_page (self->pages, csp_model_panel_new (workspace), "model", _ ("Model"));
  add_page (self->pages, csp_plans_panel_new (workspace), "plans", _ ("Plans"));
  add_selection_pages (self);
  csp_add_actions (actions, commands, self);
  csp_listen (workspace, "changed", G_CALLBACK (update), self);
  update (self);
  return GTK_WIDGET (self);
}
