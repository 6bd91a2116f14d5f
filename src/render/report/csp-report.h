/* A plan as a PDF to hand over: the verdict, maps, what it rests on, who suffers, and how to repeat it. */
#pragma once

#include "csp-map.h"

/* All of it is borrowed. */
typedef struct
{
  const CspProject *project;
  const CspMap *map;   /* with a scene, a plan, and an evaluation of all its figures. `bound` and `before` may be set */
  const CspBox *view;  /* the part that maps show, or NULL for all */
  const char *source;  /* the file that the network came from, or NULL */
  const char *command; /* that writes this report again, or NULL */
  const char *caveat;  /* a translated sentence on that command, or NULL */
} CspReport;

gboolean csp_report_write (const CspReport *report, const char *path, const CspWorkers *workers, GError **error);
