/* Reads a site list as the options of csp_import_group say. */
#pragma once

#include "csp-cli-input.h"
#include "csp-import.h"

/* NULL if the file holds no table. Any other fault is the import's own `error`. */
CspImport *csp_cli_import (CspCli *cli, const char *path, GError **error);

/* Prints the import's notes. After an error, only its warnings can help. */
void csp_cli_note_import (CspCli *cli, const CspImport *import, gboolean warnings_only);
