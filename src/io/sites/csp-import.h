/* A table understood as a list of sites, with a report of how. */
#pragma once

#include "csp-import-options.h"
#include "csp-project.h"

typedef struct
{
  char *name;    /* from the header, or "#3" */
  CspRole role;  /* what it is taken for */
  gboolean used; /* otherwise the role was recognised and left */
} CspColumn;

typedef struct
{
  char *text;       /* a translated sentence */
  gboolean warning; /* something may be wrong, as against a plain account of what was done */
} CspNote;

/* Filled as far as the reading got, so that a preview can show a list that still needs a choice. */
typedef struct
{
  CspTable *table;
  guint first_row;     /* of the data in the table */
  CspColumn *columns;  /* one for each of the table's */
  guint n_rows;        /* of data */
  guint n_used_rows;   /* that were neither filtered out nor skipped */
  GArray *notes;       /* of CspNote */
  CspProject *project; /* with default settings, and a plan if there was a channel column; NULL after most errors */
  GError *error;       /* NULL if the project is fit for use. A list too wide for one plane has both */
  gboolean power_is_radiated; /* the list gave an ERP or EIRP, from which the antennas' gains were taken off */
  char *cluster;              /* of such a list: a `within` that keeps its largest cluster, or NULL */
} CspImport;

/* Never NULL. @options may be NULL; its `table` part plays no role here. */
CspImport *csp_import_new (CspTable *table, const CspImportOptions *options);
void csp_import_free (CspImport *import);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspImport, csp_import_free)
