/* What the reader and the writer of project files share. Private to this folder. */
#pragma once

#include "csp-json-reader.h"
#include "csp-json-writer.h"
#include "csp-project.h"

#define CSP_PROJECT_FORMAT "cellspan-project"

/* Fails if @text names a version after ours. It does not parse the text, whose layout may have changed. */
gboolean csp_project_check_version (GBytes *text, const char *path, GError **error);

/* Adds the member "network". */
void csp_network_write_json (CspJson *json, const CspNetwork *network);

/* Never NULL. After a fault, which stays with the reader, it is not fit for use. */
CspNetwork *csp_network_read_json (CspJsonValue value);

/* The member "region". The reader returns NULL if that is missing, or after a fault. */
void csp_region_write_json (CspJson *json, const CspRegion *region);
CspRegion *csp_region_read_json (CspJsonValue value);

gdouble csp_coordinate_read_json (CspJsonValue value);

/* Gives @project, which has just been read from a file of @version, the meaning that it had there. */
void csp_project_upgrade (CspProject *project, guint version);

/* Adds nothing for a NULL @set. */
void csp_channel_set_write_json (CspJson *json, const char *key, const CspChannelSet *set);

/* The members of a project, without the format and its version. @path is that of the file. The reader never returns
 * NULL, and leaves any fault with the JSON reader. */
void csp_project_write_json (CspJson *json, const CspProject *project, const char *path);
CspProject *csp_project_read_json (CspJsonValue root, const char *path);

/* The member "channels" of a plan, which messages call @name. */
void csp_plan_write_json (CspJson *json, const CspPlan *plan);
CspPlan *csp_plan_read_json (CspJsonValue channels, const char *name, guint n_carriers);

/* The member "history", of CspSample. */
void csp_history_write_json (CspJson *json, const GArray *history);
GArray *csp_history_read_json (CspJsonValue list);

/* The members "comparison" and "study". They are read once the rest of @project is complete. */
void csp_records_write_json (CspJson *json, const CspProject *project, const char *path);
void csp_records_read_json (CspJsonValue root, CspProject *project, const char *path);
