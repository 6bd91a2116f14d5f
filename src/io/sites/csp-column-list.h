/* The columns of a table as users name them. Private to this folder. */
#pragma once

#include "csp-import.h"

typedef struct
{
  const char *path; /* for messages */
  const CspColumn *columns;
  guint n;
} CspColumnList;

/* The column with that heading or number, or else with a heading that differs only in case, accents and punctuation. */
gboolean csp_column_list_look_up (CspColumnList list, const char *name, guint *column, GError **error);

/* The first headings, for a message. The caller frees them. */
char *csp_column_list_format (CspColumnList list);
