#include "csp-rivals.h"

#include "csp-controls.h"
#include "csp-grid.h"
#include "csp-inquiry.h"
#include "csp-selection.h"

#define MAX_PERCENT 100

typedef enum
{
  COLUMN_NAME,
  COLUMN_CHANNELS,
  COLUMN_SUFFERED, /* by the selected transmitter */
  COLUMN_CAUSED,
} Column;

/* In percent of the victim's cell. */
typedef struct
{
  gdouble now, on_same_channel;
} Harm;

typedef struct
{
  guint32 transmitter;
  Harm harms[2]; /* suffered, and caused */
} Rival;

struct _CspRivals
{
  GtkBox parent_instance;
  CspInquiry *inquiry;
  CspGrid *grid;
  GArray *rivals; /* of Rival, the most harmful first */
  /* What those are of. */
  CspBreakdown *breakdown;
  CspPlan *plan;
  guint32 transmitter;
};

G_DEFINE_FINAL_TYPE (CspRivals, csp_rivals, GTK_TYPE_BOX)

static guint
count_rivals (gpointer owner)
{
  CspRivals *self = owner;

  return self->breakdown == csp_inquiry_get_breakdown (self->inquiry) ? self->rivals->len : 0;
}

/* Any harm that is done weighs more than any that could be. */
static gdouble
weigh (Harm harm)
{
  return harm.now > 0 ? MAX_PERCENT + harm.now : harm.on_same_channel;
}

static gdouble
number_of (gpointer owner, guint record, guint column)
{
  return column >= COLUMN_SUFFERED
             ? weigh (g_array_index (CSP_RIVALS (owner)->rivals, Rival, record).harms[column - COLUMN_SUFFERED])
             : NAN;
}

static char *
format_cell (gpointer owner, guint record, guint column)
{
  CspRivals *self = owner;
  const Rival *rival = &g_array_index (self->rivals, Rival, record);

  if (column < COLUMN_SUFFERED)
    return csp_roster_format (csp_workspace_get_roster (csp_inquiry_get_workspace (self->inquiry)), rival->transmitter,
                              column == COLUMN_NAME ? CSP_ATTRIBUTE_ID : CSP_ATTRIBUTE_CHANNELS);

  Harm harm = rival->harms[column - COLUMN_SUFFERED];

  if (harm.now > 0)
    return g_strdup_printf (_ ("%.1f%%"), harm.now);
  return harm.on_same_channel > 0 ? g_strdup_printf (_ ("(%.1f%%)"), harm.on_same_channel) : g_strdup ("");
}

static Harm
find_harm (const CspPairFigures *pair, const CspCarriers *carriers, const CspPlan *plan)
{
  gint32 separation = G_MAXINT32;

  for (guint a = carriers->first[pair->victim]; a < carriers->first[pair->victim + 1]; a++)
    for (guint b = carriers->first[pair->interferer]; b < carriers->first[pair->interferer + 1]; b++)
      if (plan->channels[a] > 0 && plan->channels[b] > 0)
        separation = MIN (separation, ABS (plan->channels[a] - plan->channels[b]));
  if (separation > 1)
    return (Harm){ 0, pair->co_channel_percent };
  return (Harm){ separation == 0 ? pair->co_channel_percent : pair->adjacent_percent, pair->co_channel_percent };
}

static gint
compare_rivals (gconstpointer first, gconstpointer second)
{
  const Rival *a = first, *b = second;
  gdouble a_weight = MAX (weigh (a->harms[0]), weigh (a->harms[1])),
          b_weight = MAX (weigh (b->harms[0]), weigh (b->harms[1]));

  return (a_weight < b_weight) - (a_weight > b_weight);
}

static void
list_rivals (CspRivals *self)
{
  const CspScene *scene = self->breakdown->scene;
  g_autofree guint *places = g_new0 (guint, scene->network->n); /* in the list, from 1 */

  for (guint i = 0; i < self->breakdown->matrix->len; i++)
    {
      const CspPairFigures *pair = &g_array_index (self->breakdown->matrix, CspPairFigures, i);
      gboolean is_caused = pair->interferer == self->transmitter;
      guint32 other = is_caused ? pair->victim : pair->interferer;

      if (!is_caused && pair->victim != self->transmitter)
        continue;
      if (places[other] == 0)
        places[other] = g_array_append_vals (self->rivals, &(Rival){ .transmitter = other }, 1)->len;
      g_array_index (self->rivals, Rival, places[other] - 1).harms[is_caused] =
          find_harm (pair, scene->carriers, self->plan);
    }
  g_array_sort (self->rivals, compare_rivals);
}

static void
update (CspRivals *self)
{
  CspWorkspace *workspace = csp_inquiry_get_workspace (self->inquiry);
  const CspMap *map = &csp_workspace_get_situation (workspace)->map;
  CspBreakdown *breakdown = map->selection->len == 1 ? csp_inquiry_get_breakdown (self->inquiry) : NULL;
  guint32 transmitter = breakdown != NULL ? g_array_index (map->selection, guint32, 0) : 0;
  const char *wait = map->selection->len != 1 ? _ ("Select one transmitter") : csp_inquiry_explain_wait (workspace);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  if (wait == NULL)
    wait = breakdown == NULL ? _ ("Working it out…") : _ ("No other transmitter is near enough to matter by itself");
  if (breakdown != self->breakdown || map->plan != self->plan || transmitter != self->transmitter)
    {
      g_autoptr (GArray) none = csp_selection_new (0, 0);

      csp_breakdown_unref (self->breakdown);
      csp_plan_unref (self->plan);
      self->breakdown = csp_breakdown_ref (breakdown);
      self->plan = csp_plan_ref (map->plan);
      self->transmitter = transmitter;
      g_array_set_size (self->rivals, 0);
      if (breakdown != NULL)
        list_rivals (self);
      csp_grid_select (self->grid, none);
      csp_grid_reload (self->grid);
    }
  csp_grid_set_placeholder (self->grid, wait);
}

static void
on_activated (CspRivals *self, const CspGridCell *cell)
{
  csp_workspace_select (csp_inquiry_get_workspace (self->inquiry),
                        csp_selection_new (g_array_index (self->rivals, Rival, cell->record).transmitter, 1));
}

static void
csp_rivals_finalize (GObject *object)
{
  CspRivals *self = CSP_RIVALS (object);

  g_object_unref (self->inquiry);
  g_array_unref (self->rivals);
  csp_breakdown_unref (self->breakdown);
  csp_plan_unref (self->plan);
  G_OBJECT_CLASS (csp_rivals_parent_class)->finalize (object);
}

static void
csp_rivals_class_init (CspRivalsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = csp_rivals_finalize;
}

static void
csp_rivals_init (CspRivals *self)
{
  static const CspGridSource source = { count_rivals, format_cell, number_of };
  GtkWidget *caption =
      g_object_new (GTK_TYPE_LABEL, "label",
                    _ ("The share of a cell that one transmitter spoils by itself. In brackets: it spoils "
                       "none now, but would spoil this much on the same channel."),
                    "xalign", 0.0, "wrap", TRUE, "max-width-chars", 1, NULL);

  self->rivals = g_array_new (FALSE, FALSE, sizeof (Rival));
  self->grid = csp_grid_new (_ ("Interference"), &source, self);
  csp_grid_set_column (self->grid, COLUMN_NAME, _ ("Other"), 7);
  csp_grid_set_column (self->grid, COLUMN_CHANNELS, _ ("Channels"), 5);
  csp_grid_set_column (self->grid, COLUMN_SUFFERED, _ ("This Cell"), 7);
  csp_grid_set_column (self->grid, COLUMN_CAUSED, _ ("Its Cell"), 7);
  gtk_widget_set_css_classes (caption, (const char *[]){ "caption", "dim-label", NULL });
  gtk_widget_add_css_class (GTK_WIDGET (self->grid), "sidebar-grid");
  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, NULL);
  gtk_box_append (GTK_BOX (self), caption);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->grid));
  g_signal_connect (self->grid, "picked", G_CALLBACK (csp_grid_select), NULL);
  csp_listen (self->grid, "activated", G_CALLBACK (on_activated), self);
}

GtkWidget *
csp_rivals_new (CspWorkspace *workspace)
{
  CspRivals *self = g_object_new (CSP_TYPE_RIVALS, NULL);

  self->inquiry = csp_inquiry_new (workspace, CSP_BREAKDOWN_MATRIX, GTK_WIDGET (self));
  csp_listen (self->inquiry, "changed", G_CALLBACK (update), self);
  return GTK_WIDGET (self);
}
