#include "csp-document.h"

typedef struct
{
  CspProject *project;
  char *label; /* of the edit that led here; NULL for the first state */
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

/* Puts @project at @index, in place of all the steps from there on. */
static void
record_step (CspDocument *self, guint index, CspProject *project, const char *label)
{
  Step step = { csp_project_ref (project), g_strdup (label) };

  g_array_set_size (self->steps, index);
  g_array_append_val (self->steps, step);
  go_to_step (self, index);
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
