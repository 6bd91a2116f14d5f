#include "csp-channel-trials.h"

#include "csp-breakdown-list.h"
#include "csp-controls.h"
#include "csp-dialogs.h"
#include "csp-edits.h"
#include "csp-selection.h"
#include "csp-shown.h"

#define MAX_TRIALS 200

typedef enum
{
  COLUMN_CHANNEL,
  COLUMN_COVERAGE,
  COLUMN_CHANGE,
  COLUMN_WORST,
} Column;

typedef struct
{
  gint32 channel;
  gdouble coverage_percent, worst_sir_db;
  gsize broken;
} Trial;

/* What is tried. */
typedef struct
{
  CspScene *scene;
  CspPlan *plan;
  guint carrier;
} Subject;

struct _CspChannelTrials
{
  GtkBox parent_instance;
  CspWorkspace *workspace;
  Subject subject; /* all 0 if there is none */
  CspJob *job;
  GArray *trials;   /* of Trial, the best first */
  Trial present;    /* the plan as it is */
  gint picked;      /* the record that is selected, or -1 */
  gint transmitter; /* whose carriers are offered, or -1 */
  gboolean wants_focus, is_updating;

  GtkLabel *caption;
  GtkDropDown *carriers;
  CspGrid *grid;
  GtkWidget *use_button;
};

G_DEFINE_FINAL_TYPE (CspChannelTrials, csp_channel_trials, GTK_TYPE_BOX)

static void
subject_clear (Subject *subject)
{
  g_clear_pointer (&subject->scene, csp_scene_unref);
  g_clear_pointer (&subject->plan, csp_plan_unref);
}

static void
subject_free (gpointer data)
{
  subject_clear (data);
  g_free (data);
}

static gboolean
try_channel (CspJob *job, const Subject *subject, gint32 channel)
{
  g_autoptr (CspPlan) plan = csp_plan_copy (subject->plan);

  plan->channels[subject->carrier] = channel;

  g_autoptr (CspEvaluation) evaluation = csp_evaluate (subject->scene, plan, CSP_EVALUATE_FIGURES,
                                                       &(CspWorkers){ .cancellable = csp_job_get_cancellable (job) });

  if (evaluation != NULL)
    csp_job_post (
        job, g_memdup2 (&(Trial){ channel, evaluation->coverage_percent, evaluation->worst_sir_db, evaluation->broken },
                        sizeof (Trial)));
  return evaluation != NULL;
}

/* The present channel comes first. The others are those of the band, or else those of the plan and one beyond it. */
static void
try_channels (CspJob *job, gpointer data, G_GNUC_UNUSED GError **error)
{
  const Subject *subject = data;
  const CspCarriers *carriers = subject->scene->carriers;
  gint32 present = subject->plan->channels[subject->carrier];
  gboolean is_limited = csp_carriers_listed (carriers, subject->carrier) != NULL;
  gint32 last = is_limited ? CSP_MAX_CHANNEL : MIN (csp_plan_highest (subject->plan) + 1, CSP_MAX_CHANNEL);
  gint32 channel = csp_carriers_next_allowed (carriers, subject->carrier,
                                              is_limited ? 1 : MAX (csp_plan_lowest (subject->plan) - 1, 1));
  gboolean going = try_channel (job, subject, present);

  for (guint n = 0; going && n < MAX_TRIALS && channel > 0 && channel <= last; n++)
    {
      going = channel == present || try_channel (job, subject, channel);
      channel = csp_carriers_next_allowed (carriers, subject->carrier, channel + 1);
    }
}

static gint
compare_trials (gconstpointer first, gconstpointer second)
{
  const Trial *a = first, *b = second;

  if (a->broken != b->broken)
    return a->broken < b->broken ? -1 : 1;
  if (a->coverage_percent != b->coverage_percent)
    return a->coverage_percent > b->coverage_percent ? -1 : 1;
  return (a->worst_sir_db < b->worst_sir_db) - (a->worst_sir_db > b->worst_sir_db);
}

static void
pick (CspChannelTrials *self, gint record)
{
  g_autoptr (GArray) records = csp_selection_new (MAX (record, 0), record >= 0);

  self->picked = record;
  csp_grid_select (self->grid, records);
  gtk_widget_set_sensitive (
      self->use_button, record >= 0 && g_array_index (self->trials, Trial, record).channel != self->present.channel);
}

static void
on_tried (gpointer owner, G_GNUC_UNUSED gpointer data, GPtrArray *trials)
{
  CspChannelTrials *self = owner;
  gint32 picked = self->picked >= 0 ? g_array_index (self->trials, Trial, self->picked).channel : -1;

  if (self->trials->len == 0)
    self->present = *(Trial *) trials->pdata[0];
  for (guint i = 0; i < trials->len; i++)
    g_array_append_vals (self->trials, trials->pdata[i], 1);
  g_array_sort (self->trials, compare_trials);
  csp_grid_reload (self->grid);
  for (guint i = 0; i < self->trials->len; i++)
    if (g_array_index (self->trials, Trial, i).channel == picked)
      pick (self, (gint) i);
}

static void
show_caption (CspChannelTrials *self)
{
  const char *id = self->transmitter >= 0
                       ? csp_workspace_get_situation (self->workspace)->map.network->transmitters[self->transmitter].id
                       : NULL;
  g_autofree char *text = id == NULL
                              ? g_strdup ("")
                              : g_strdup_printf (self->job != NULL ? _ ("Trying other channels for “%s”…")
                                                                   : _ ("The whole plan, with “%s” on each channel"),
                                                 id);

  csp_set_label (self->caption, text);
}

static void
focus_best (CspChannelTrials *self)
{
  if (!self->wants_focus || self->job != NULL || self->trials->len == 0)
    return;
  self->wants_focus = FALSE;
  pick (self, 0);
  gtk_widget_grab_focus (GTK_WIDGET (self->grid));
}

static void
on_all_tried (gpointer owner, G_GNUC_UNUSED gpointer data, G_GNUC_UNUSED const GError *error)
{
  show_caption (owner);
  focus_best (owner);
}

static guint
count_trials (gpointer owner)
{
  return CSP_CHANNEL_TRIALS (owner)->trials->len;
}

static gdouble
number_of (gpointer owner, guint record, guint column)
{
  const Trial *trial = &g_array_index (CSP_CHANNEL_TRIALS (owner)->trials, Trial, record);

  if (column == COLUMN_CHANNEL)
    return trial->channel;
  return column == COLUMN_WORST ? trial->worst_sir_db : trial->coverage_percent;
}

static char *
format_cell (gpointer owner, guint record, guint column)
{
  CspChannelTrials *self = owner;
  const Trial *trial = &g_array_index (self->trials, Trial, record);

  if (column == COLUMN_CHANNEL)
    return g_strdup (trial->channel > 0
                         ? csp_channel_name (&self->subject.scene->network->numbering, trial->channel).text
                         : _ ("None"));
  if (column == COLUMN_COVERAGE)
    return csp_format_coverage (trial->coverage_percent);
  if (column == COLUMN_WORST)
    return isfinite (trial->worst_sir_db) ? g_strdup_printf (_ ("%.1f dB"), csp_shown_db (trial->worst_sir_db))
                                          : g_strdup ("");
  if (trial->channel == self->present.channel)
    return g_strdup (_ ("as it is"));
  if (trial->broken > self->present.broken)
    return g_strdup (_ ("too close"));
  return g_strdup_printf ("%+.2f", trial->coverage_percent - self->present.coverage_percent);
}

static void
on_picked (CspChannelTrials *self, const GArray *records)
{
  pick (self, records->len == 1 ? (gint) g_array_index (records, guint32, 0) : -1);
}

static void
use_picked (CspChannelTrials *self)
{
  if (!gtk_widget_get_sensitive (self->use_button))
    return;

  const CspCarriers *carriers = self->subject.scene->carriers;
  guint t = carriers->owner[self->subject.carrier], n = 0;
  g_autoptr (GArray) one = csp_selection_new (t, 1);
  g_autofree gint32 *channels = g_new (gint32, carriers->first[t + 1] - carriers->first[t]);
  g_autoptr (GError) error = NULL;

  for (guint c = carriers->first[t]; c < carriers->first[t + 1]; c++)
    channels[n++] = c == self->subject.carrier ? g_array_index (self->trials, Trial, self->picked).channel
                                               : self->subject.plan->channels[c];

  g_autofree char *text = csp_numbering_format_list (&carriers->network->numbering, channels, n);

  self->wants_focus = TRUE;
  if (!csp_workspace_edit_attribute (self->workspace, one, CSP_ATTRIBUTE_CHANNELS, text, &error))
    csp_show_toast (GTK_WIDGET (self), "%s", error->message);
}

static void
on_activated (CspChannelTrials *self, const CspGridCell *cell)
{
  pick (self, (gint) cell->record);
  use_picked (self);
}

/* The one that fares worst, if any is uncovered, and else the last, which is locked least often. */
static guint
suggest_carrier (const CspMap *map, guint transmitter)
{
  for (guint i = 0; map->evaluation != NULL && i < map->evaluation->violations->len; i++)
    {
      guint carrier = g_array_index (map->evaluation->violations, CspViolation, i).carrier;

      if (map->scene->carriers->owner[carrier] == transmitter)
        return carrier - map->scene->carriers->first[transmitter];
    }
  return map->network->transmitters[transmitter].demand - 1;
}

static void
offer_carriers (CspChannelTrials *self, const CspMap *map, guint transmitter)
{
  const CspCarriers *carriers = map->scene->carriers;
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);
  guint n = map->network->transmitters[transmitter].demand;
  guint chosen = (gint) transmitter == self->transmitter ? gtk_drop_down_get_selected (self->carriers)
                                                         : suggest_carrier (map, transmitter);

  for (guint c = carriers->first[transmitter]; c < carriers->first[transmitter + 1]; c++)
    gtk_string_list_take (names, map->plan->channels[c] > 0 ? g_strdup_printf (
                                     _ ("In place of channel %s"),
                                     csp_channel_name (&map->network->numbering, map->plan->channels[c]).text)
                                                            : g_strdup (_ ("For a carrier without a channel")));
  self->is_updating = TRUE;
  gtk_drop_down_set_model (self->carriers, G_LIST_MODEL (names));
  gtk_drop_down_set_selected (self->carriers, MIN (chosen, n - 1));
  self->is_updating = FALSE;
  gtk_widget_set_visible (GTK_WIDGET (self->carriers), n > 1);
}

static void
drop_trials (CspChannelTrials *self)
{
  csp_job_abandon (&self->job);
  g_array_set_size (self->trials, 0);
  subject_clear (&self->subject);
  pick (self, -1);
  csp_grid_reload (self->grid);
}

static void
start_trials (CspChannelTrials *self, const CspMap *map)
{
  static const CspJobKind kind = { try_channels, on_tried, on_all_tried, subject_free, g_free };
  guint carrier = map->scene->carriers->first[self->transmitter] + gtk_drop_down_get_selected (self->carriers);

  drop_trials (self);
  self->subject = (Subject){ csp_scene_ref (map->scene), csp_plan_ref (map->plan), carrier };
  if (map->scene->carriers->locked[carrier] != 0)
    csp_grid_set_placeholder (self->grid, _ ("This channel is locked"));
  else
    csp_job_start (
        &self->job, &kind, self,
        g_memdup2 (&(Subject){ csp_scene_ref (map->scene), csp_plan_ref (map->plan), carrier }, sizeof (Subject)));
  show_caption (self);
}

static void
update (CspChannelTrials *self)
{
  const CspMap *map = &csp_workspace_get_situation (self->workspace)->map;
  const char *wait =
      map->selection->len != 1 ? _ ("Select one transmitter") : csp_inquiry_explain_wait (self->workspace);
  gint transmitter = map->selection->len == 1 ? (gint) g_array_index (map->selection, guint32, 0) : -1;

  if (wait != NULL || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    {
      if (self->subject.scene != NULL)
        drop_trials (self);
      self->transmitter = transmitter == self->transmitter ? transmitter : -1;
      self->wants_focus &= transmitter >= 0;
      csp_grid_set_placeholder (self->grid, wait != NULL ? wait : "");
      show_caption (self);
    }
  else if (map->scene != self->subject.scene || map->plan != self->subject.plan || transmitter != self->transmitter)
    {
      offer_carriers (self, map, transmitter);
      self->transmitter = transmitter;
      csp_grid_set_placeholder (self->grid, "");
      start_trials (self, map);
    }
}

static void
on_carrier_chosen (CspChannelTrials *self)
{
  if (!self->is_updating && self->subject.scene != NULL)
    start_trials (self, &csp_workspace_get_situation (self->workspace)->map);
}

static gboolean
csp_channel_trials_grab_focus (GtkWidget *widget)
{
  CSP_CHANNEL_TRIALS (widget)->wants_focus = TRUE;
  focus_best (CSP_CHANNEL_TRIALS (widget));
  return TRUE;
}

static void
csp_channel_trials_finalize (GObject *object)
{
  CspChannelTrials *self = CSP_CHANNEL_TRIALS (object);

  csp_job_abandon (&self->job);
  subject_clear (&self->subject);
  g_array_unref (self->trials);
  g_object_unref (self->workspace);
  G_OBJECT_CLASS (csp_channel_trials_parent_class)->finalize (object);
}

static void
csp_channel_trials_class_init (CspChannelTrialsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = csp_channel_trials_finalize;
  GTK_WIDGET_CLASS (klass)->grab_focus = csp_channel_trials_grab_focus;
}

static void
csp_channel_trials_init (CspChannelTrials *self)
{
  static const CspGridSource source = { count_trials, format_cell, number_of };

  self->trials = g_array_new (FALSE, FALSE, sizeof (Trial));
  self->picked = self->transmitter = -1;
  self->caption =
      g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 1, NULL);
  self->carriers = g_object_new (GTK_TYPE_DROP_DOWN, "visible", FALSE, NULL);
  self->grid = csp_grid_new (_ ("Other channels"), &source, self);
  self->use_button =
      g_object_new (GTK_TYPE_BUTTON, "label", _ ("_Use This Channel"), "use-underline", TRUE, "sensitive", FALSE, NULL);
  csp_set_accessible_name (GTK_WIDGET (self->carriers), _ ("Carrier"));
  csp_grid_set_column (self->grid, COLUMN_CHANNEL, _ ("Channel"), 4);
  csp_grid_set_column (self->grid, COLUMN_COVERAGE, _ ("Coverage"), 7);
  csp_grid_set_column (self->grid, COLUMN_CHANGE, _ ("Change"), 8);
  csp_grid_set_column (self->grid, COLUMN_WORST, _ ("Worst"), 7);
  gtk_widget_add_css_class (GTK_WIDGET (self->grid), "sidebar-grid");
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->caption));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->carriers));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->grid));
  gtk_box_append (GTK_BOX (self), self->use_button);
  csp_listen (self->grid, "picked", G_CALLBACK (on_picked), self);
  csp_listen (self->grid, "activated", G_CALLBACK (on_activated), self);
  csp_listen (self->use_button, "clicked", G_CALLBACK (use_picked), self);
  csp_listen (self->carriers, "notify::selected", G_CALLBACK (on_carrier_chosen), self);
  g_signal_connect_after (self, "map", G_CALLBACK (update), NULL);
  g_signal_connect_after (self, "unmap", G_CALLBACK (update), NULL);
}

GtkWidget *
csp_channel_trials_new (CspWorkspace *workspace)
{
  CspChannelTrials *self = g_object_new (CSP_TYPE_CHANNEL_TRIALS, NULL);

  self->workspace = g_object_ref (workspace);
  csp_listen (workspace, "changed", G_CALLBACK (update), self);
  return GTK_WIDGET (self);
}
