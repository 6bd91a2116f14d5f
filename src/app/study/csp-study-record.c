/* Keeps the Study view's work in the document, and brings it back. */
#include "csp-study-view-private.h"

#include "csp-controls.h"
#include "csp-dialogs.h"
#include "csp-results.h"
#include "csp-study-file.h"

static char *
format_results (CspStudyView *self)
{
  g_autofree char *label = csp_results_label (self->study);
  g_autoptr (CspCsv) csv = csp_results_tabulate (self->outcomes, label);

  return g_strdup (csp_csv_text (csv));
}

void
csp_study_view_keep (CspStudyView *self)
{
  gboolean has_results = self->outcomes->len > 0;

  if (self->document == NULL)
    return;
  csp_study_record_unref (self->kept);
  self->kept = csp_study_record_new (csp_study_format (self->drafted != NULL ? self->drafted : self->study),
                                     has_results ? csp_study_format (self->study) : NULL,
                                     has_results ? format_results (self) : NULL);
  csp_document_keep_records (self->document, csp_document_get_committed (self->document)->comparison, self->kept);
}

static CspStudy *
parse_study (const char *text, const char *name, GError **error)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));

  return csp_study_parse (bytes, name, error);
}

static gboolean
add_outcome (const CspResultRow *row, gpointer outcomes, G_GNUC_UNUSED GError **error)
{
  g_array_append_vals (outcomes, &row->outcome, 1);
  return TRUE;
}

static gboolean
restore_results (CspStudyView *self, const CspStudyRecord *record, GError **error)
{
  g_autoptr (GBytes) results = g_bytes_new_static (record->results, strlen (record->results));
  g_autoptr (CspStudy) study = parse_study (record->study, "study.run", error);

  if (study == NULL)
    return FALSE;
  csp_study_view_adopt (self, study);

  gboolean is_read = csp_results_parse (results, "study.results", add_outcome, self->outcomes, error);

  /* This drops any run that the study does not have. */
  csp_study_view_adopt (self, study);
  return is_read;
}

void
csp_study_view_restore (CspStudyView *self)
{
  const CspStudyRecord *record = self->kept;
  g_autoptr (GError) error = NULL;
  g_autoptr (CspStudy) design = record != NULL ? parse_study (record->design, "study.design", &error) : NULL;

  if (design == NULL)
    {
      g_autoptr (GBytes) report = g_resources_lookup_data (CSP_RESOURCE ("studies/report.study"), 0, NULL);

      design = csp_study_parse (report, NULL, NULL);
    }
  g_array_set_size (self->outcomes, 0);
  csp_study_view_adopt (self, design);
  if (error == NULL && record != NULL && record->study != NULL && record->results != NULL)
    restore_results (self, record, &error);
  csp_study_view_load (self, design);
  if (error != NULL)
    csp_show_error (GTK_WIDGET (self), _ ("Could Not Read the Project’s Study"), error);
}
