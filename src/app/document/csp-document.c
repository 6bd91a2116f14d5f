#include "csp-document.h"

#define HISTORY_BYTES (512 << 20)
#define LEAST_STEPS 10

typedef struct
{
  CspProject *project;
  char *label; /* of the edit that led here; NULL for the first state */
  gsize bytes; /* roughly what it does not share with the step before */
} Step;

struct _CspDocument
{
  GObject parent_instance;
  GArray *steps;
  guint current;
  CspProject *preview, *saved;
  char *path;
};

G_DEFINE_FINAL_TYPE (CspDocument, csp_document, G_TYPE_OBJECT)

static guint changed_signal;

static void
step_clear (gpointer data)
{
  Step *step = data;

  csp_project_unref (step->project);
  g_free (step->label);
}

static Step *
step_at (CspDocument *self, guint index)
{
  return &g_array_index (self->steps, Step, index);
}

static void
hold_project (CspProject **slot, CspProject *project)
{
  g_autoptr (CspProject) before = *slot;

  *slot = project != NULL ? csp_project_ref (project) : NULL;
}

static void
go_to_step (CspDocument *self, guint index)
{
  self->current = index;
  csp_document_preview (self, NULL);
}

static gsize
weigh_raster (const CspRaster *raster, const CspRaster *before)
{
  return raster != NULL && raster != before ? sizeof (gfloat) * raster->columns * raster->rows : 0;
}

static gsize
weigh_change (const CspProject *project, const CspProject *before)
{
  gsize bytes = sizeof *project + weigh_raster (project->radio.terrain, before->radio.terrain)
                + weigh_raster (project->radio.land_cover, before->radio.land_cover)
                + weigh_raster (project->requirement.population, before->requirement.population);

  if (project->network != before->network)
    bytes += project->network->n * sizeof (CspTransmitter);
  for (guint i = 0; i < project->plans->len; i++)
    {
      const CspPlan *plan = g_array_index (project->plans, CspNamedPlan, i).plan;

      if (i >= before->plans->len || plan != g_array_index (before->plans, CspNamedPlan, i).plan)
        bytes += plan->n * sizeof (gint32);
    }
  return bytes;
}

/* Each edit of a large network holds megabytes, so a long day's history would fill the memory. */
static void
forget_oldest_steps (CspDocument *self)
{
  guint first = self->steps->len - 1;

  for (gsize bytes = 0; first > 0; first--)
    {
      bytes += step_at (self, first)->bytes;
      if (bytes > HISTORY_BYTES && self->steps->len - first > LEAST_STEPS)
        break;
    }
  g_array_remove_range (self->steps, 0, first);
  g_clear_pointer (&step_at (self, 0)->label, g_free);
}

/* Puts @project at @index, in place of all the steps from there on. */
static void
record_step (CspDocument *self, guint index, CspProject *project, const char *label)
{
  Step step = { csp_project_ref (project), g_strdup (label),
                index > 0 ? weigh_change (project, step_at (self, index - 1)->project) : 0 };

  g_array_set_size (self->steps, index);
  g_array_append_val (self->steps, step);
  forget_oldest_steps (self);
  go_to_step (self, self->steps->len - 1);
}

static void
set_saved (CspDocument *self, CspProject *project, const char *path)
{
  g_autofree char *before = self->path;

  self->path = g_strdup (path);
  hold_project (&self->saved, project);
}

void
csp_document_reset (CspDocument *self, CspProject *project, const char *path)
{
  set_saved (self, project, path);
  record_step (self, 0, project, NULL);
}

CspProject *
csp_document_get_project (CspDocument *self)
{
  return self->preview != NULL ? self->preview : csp_document_get_committed (self);
}

CspProject *
csp_document_get_committed (CspDocument *self)
{
  return step_at (self, self->current)->project;
}

void
csp_document_commit (CspDocument *self, CspProject *project, const char *label)
{
  record_step (self, self->current + 1, project, label);
}

void
csp_document_amend (CspDocument *self, CspProject *project)
{
  hold_project (&step_at (self, self->current)->project, project);
  g_signal_emit (self, changed_signal, 0);
}

static void
give_records (CspProject **slot, CspComparisonRecord *comparison, CspStudyRecord *study)
{
  g_autoptr (CspProject) project = csp_project_copy (*slot);

  csp_project_set_records (project, comparison, study);
  hold_project (slot, project);
}

void
csp_document_keep_records (CspDocument *self, CspComparisonRecord *comparison, CspStudyRecord *study)
{
  for (guint i = 0; i < self->steps->len; i++)
    give_records (&step_at (self, i)->project, comparison, study);
  g_signal_emit (self, changed_signal, 0);
}

void
csp_document_preview (CspDocument *self, CspProject *project)
{
  hold_project (&self->preview, project);
  g_signal_emit (self, changed_signal, 0);
}

gboolean
csp_document_is_previewing (CspDocument *self)
{
  return self->preview != NULL;
}

const char *
csp_document_get_undo_label (CspDocument *self)
{
  return step_at (self, self->current)->label;
}

const char *
csp_document_get_redo_label (CspDocument *self)
{
  return self->current + 1 < self->steps->len ? step_at (self, self->current + 1)->label : NULL;
}

void
csp_document_undo (CspDocument *self)
{
  if (self->current > 0)
    go_to_step (self, self->current - 1);
}

void
csp_document_redo (CspDocument *self)
{
  if (self->current + 1 < self->steps->len)
    go_to_step (self, self->current + 1);
}

const char *
csp_document_get_path (CspDocument *self)
{
  return self->path;
}

gboolean
csp_document_is_modified (CspDocument *self)
{
  return csp_document_get_committed (self) != self->saved;
}

void
csp_document_mark_saved (CspDocument *self, CspProject *project, const char *path)
{
  set_saved (self, project, path);
  g_signal_emit (self, changed_signal, 0);
}

static void
csp_document_finalize (GObject *object)
{
  CspDocument *self = CSP_DOCUMENT (object);

  g_array_unref (self->steps);
  hold_project (&self->preview, NULL);
  set_saved (self, NULL, NULL);
  G_OBJECT_CLASS (csp_document_parent_class)->finalize (object);
}

static void
csp_document_class_init (CspDocumentClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = csp_document_finalize;
  changed_signal = g_signal_new ("changed", CSP_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
csp_document_init (CspDocument *self)
{
  g_autoptr (CspNetwork) network = csp_network_new (_ ("Untitled"));
  g_autoptr (CspProject) project = csp_project_new (network);

  self->steps = g_array_new (FALSE, FALSE, sizeof (Step));
  g_array_set_clear_func (self->steps, step_clear);
  csp_document_reset (self, project, NULL);
}

CspDocument *
csp_document_new (void)
{
  return g_object_new (CSP_TYPE_DOCUMENT, NULL);
}
