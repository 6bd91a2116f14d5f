#include "csp-inquiry.h"

struct _CspInquiry
{
  GObject parent_instance;
  CspWorkspace *workspace;
  CspBreakdownParts parts;
  gboolean is_wanted;
  CspJob *job;
  CspBreakdown *breakdown;
};

typedef struct
{
  CspScene *scene;
  CspPlan *plan;
  CspBreakdownParts parts;
  CspBreakdown *breakdown;
} Order;

G_DEFINE_FINAL_TYPE (CspInquiry, csp_inquiry, G_TYPE_OBJECT)

static void
order_free (gpointer data)
{
  Order *order = data;

  csp_scene_unref (order->scene);
  csp_plan_unref (order->plan);
  csp_breakdown_unref (order->breakdown);
  g_free (order);
}

static void
break_down (CspJob *job, gpointer data, G_GNUC_UNUSED GError **error)
{
  Order *order = data;

  order->breakdown = csp_breakdown_new (order->scene, order->plan, NULL, order->parts,
                                        &(CspWorkers){ .cancellable = csp_job_get_cancellable (job) });
}

static void
on_broken_down (gpointer owner, gpointer data, G_GNUC_UNUSED const GError *error)
{
  CspInquiry *self = owner;

  self->breakdown = g_steal_pointer (&((Order *) data)->breakdown);
  g_signal_emit_by_name (self, "changed");
}

const char *
csp_inquiry_explain_wait (CspWorkspace *workspace)
{
  const CspSituation *now = csp_workspace_get_situation (workspace);

  if (now->solving)
    return _ ("This will be worked out when the search has ended");
  if (now->map.plan == NULL || now->error != NULL)
    return _ ("There is no plan yet. Press Solve.");
  return now->map.scene == NULL ? _ ("Working it out…") : NULL;
}

/* The matrix alone does not depend on the plan. */
static gboolean
holds (CspInquiry *self, const CspScene *scene, const CspPlan *plan)
{
  const CspMap *map = &csp_workspace_get_situation (self->workspace)->map;

  return scene == map->scene && map->plan != NULL && (plan == map->plan || self->parts == CSP_BREAKDOWN_MATRIX);
}

static void
update (CspInquiry *self)
{
  static const CspJobKind kind = { .work = break_down, .done = on_broken_down, .free_data = order_free };
  const CspMap *map = &csp_workspace_get_situation (self->workspace)->map;
  const Order *running = self->job != NULL ? csp_job_get_data (self->job) : NULL;

  if (running != NULL && (!self->is_wanted || !holds (self, running->scene, running->plan)))
    csp_job_abandon (&self->job);
  if (self->breakdown != NULL && !holds (self, self->breakdown->scene, self->breakdown->plan))
    g_clear_pointer (&self->breakdown, csp_breakdown_unref);
  if (self->is_wanted && self->breakdown == NULL && self->job == NULL
      && csp_inquiry_explain_wait (self->workspace) == NULL)
    {
      Order order = { csp_scene_ref (map->scene), csp_plan_ref (map->plan), self->parts, NULL };

      csp_job_start_idle (&self->job, &kind, self, g_memdup2 (&order, sizeof order));
    }
  g_signal_emit_by_name (self, "changed");
}

static void
on_mapping_changed (CspInquiry *self, GtkWidget *viewer)
{
  self->is_wanted = gtk_widget_get_mapped (viewer);
  update (self);
}

CspWorkspace *
csp_inquiry_get_workspace (CspInquiry *self)
{
  return self->workspace;
}

CspBreakdown *
csp_inquiry_get_breakdown (CspInquiry *self)
{
  /* Others may hear of a change of the workspace before this does. */
  return self->breakdown != NULL && holds (self, self->breakdown->scene, self->breakdown->plan) ? self->breakdown
                                                                                                : NULL;
}

static void
csp_inquiry_finalize (GObject *object)
{
  CspInquiry *self = CSP_INQUIRY (object);

  csp_job_abandon (&self->job);
  csp_breakdown_unref (self->breakdown);
  g_object_unref (self->workspace);
  G_OBJECT_CLASS (csp_inquiry_parent_class)->finalize (object);
}

static void
csp_inquiry_class_init (CspInquiryClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = csp_inquiry_finalize;
  g_signal_new ("changed", CSP_TYPE_INQUIRY, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
csp_inquiry_init (G_GNUC_UNUSED CspInquiry *self)
{
}

CspInquiry *
csp_inquiry_new (CspWorkspace *workspace, CspBreakdownParts parts, GtkWidget *viewer)
{
  CspInquiry *self = g_object_new (CSP_TYPE_INQUIRY, NULL);
  GConnectFlags flags = G_CONNECT_SWAPPED | G_CONNECT_AFTER;

  self->workspace = g_object_ref (workspace);
  self->parts = parts;
  g_signal_connect_object (workspace, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (viewer, "map", G_CALLBACK (on_mapping_changed), self, flags);
  g_signal_connect_object (viewer, "unmap", G_CALLBACK (on_mapping_changed), self, flags);
  return self;
}
