/* The project that a window shows, and its earlier and undone states, as far back as 512 MiB reach.
 *
 * Projects are immutable and share what they have in common, so each step of the history is simply a project. To edit,
 * change a csp_project_copy() of the current one and commit it.
 *
 * The signal "changed" follows every new project, saved state or path. Whatever did not change in a project keeps its
 * address, so a listener compares pointers to see what it must redo. */
#pragma once

#include "csp-records.h"

#define CSP_TYPE_DOCUMENT (csp_document_get_type ())
G_DECLARE_FINAL_TYPE (CspDocument, csp_document, CSP, DOCUMENT, GObject)

/* With a network that has no transmitter yet. */
CspDocument *csp_document_new (void);

/* Starts again from @project, unmodified and with no history. @path is its project file, or NULL. */
void csp_document_reset (CspDocument *self, CspProject *project, const char *path);

/* What is to be shown: the preview if there is one. Borrowed until the next change, and never NULL. */
CspProject *csp_document_get_project (CspDocument *self);

/* The same without the preview. */
CspProject *csp_document_get_committed (CspDocument *self);

/* Makes @project current as one step that can be undone. @label names the step, as in "Move Transmitters". */
void csp_document_commit (CspDocument *self, CspProject *project, const char *label);

/* Replaces the current step, for what belongs to it but comes later, such as the repair that follows an edit. */
void csp_document_amend (CspDocument *self, CspProject *project);

/* Makes these the comparison and the study of every step. They come in while the user edits, so they are no steps
 * themselves, and undoing an edit does not lose them. Either may be NULL. */
void csp_document_keep_records (CspDocument *self, CspComparisonRecord *comparison, CspStudyRecord *study);

/* Shows @project without recording it, as during a drag. NULL ends the preview, and so does a step of the history. */
void csp_document_preview (CspDocument *self, CspProject *project);
gboolean csp_document_is_previewing (CspDocument *self);

/* The label of the step that would be undone or redone, or NULL if there is none. */
const char *csp_document_get_undo_label (CspDocument *self);
const char *csp_document_get_redo_label (CspDocument *self);
void csp_document_undo (CspDocument *self);
void csp_document_redo (CspDocument *self);

/* NULL until it has been saved. */
const char *csp_document_get_path (CspDocument *self);
gboolean csp_document_is_modified (CspDocument *self);

/* Records that @path now holds @project, which may no longer be the current one. NULL: no state has been saved. */
void csp_document_mark_saved (CspDocument *self, CspProject *project, const char *path);
