/* Autosave. While a document has unsaved work, a copy lies in a folder of its own below the user's state folder, and
 * the process holds a lock on it. A folder that nobody has locked was left by a crash. */
#pragma once

#include "csp-document.h"

#define CSP_TYPE_DRAFT (csp_draft_get_type ())
G_DECLARE_FINAL_TYPE (CspDraft, csp_draft, CSP, DRAFT, GObject)

/* The signal "failed" carries a `const GError *`, once for each series of failed writes. */
CspDraft *csp_draft_new (CspDocument *document);

/* Stops following the document, and removes the copy. */
void csp_draft_discard (CspDraft *self);

/* The project files that crashes have left. The caller frees them. */
GStrv csp_drafts_list_orphans (void);

typedef struct
{
  char *name;   /* of its network */
  char *origin; /* the file that it belongs to, or NULL */
  GDateTime *written;
} CspOrphanFacts;

CspOrphanFacts csp_drafts_describe_orphan (const char *orphan);
void csp_orphan_facts_clear (CspOrphanFacts *facts);

/* Makes @orphan the draft of the document, which has been reset to its content, and marks that as unsaved work on the
 * file that it once belonged to. */
void csp_draft_adopt (CspDraft *self, const char *orphan);

void csp_drafts_remove_orphan (const char *orphan);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspOrphanFacts, csp_orphan_facts_clear)
