/* What the reader and the writer of project files share. Private to this folder. */
#pragma once

#include "csp-json-reader.h"
#include "csp-json-writer.h"
#include "csp-network.h"

#define CSP_PROJECT_FORMAT "cellspan-project"

/* Fails if @text names a version after ours. It does not parse the text, whose layout may have changed. */
gboolean csp_project_check_version (GBytes *text, const char *path, GError **error);

/* Adds the member "network". */
void csp_network_write_json (CspJson *json, const CspNetwork *network);

/* Never NULL. After a fault, which stays with the reader, it is not fit for use. */
CspNetwork *csp_network_read_json (CspJsonValue value);

/* Adds nothing for a NULL @set. */
void csp_channel_set_write_json (CspJson *json, const char *key, const CspChannelSet *set);
