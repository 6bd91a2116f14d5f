/* Marks the transmitters of a project as a neighbour's. A site list does that as it is imported. */
#pragma once

#include "csp-project.h"

/* Makes foreign those transmitters of @project, which must not be shared yet, that pass all @filters. The filters are
 * those of CspImportOptions, on the ids and the list's own columns. Fails if none passes, or all do. */
gboolean csp_project_mark_foreign (CspProject *project, GStrv filters, GError **error);

/* Whether some foreign transmitter has a carrier without a lock. */
gboolean csp_network_has_free_foreign (const CspNetwork *network);

/* Locks such carriers to their channels in @plan, which may be NULL or partial. Fails, naming a transmitter, if one is
 * left without a channel. */
gboolean csp_project_lock_foreign (CspProject *project, const CspPlan *plan, GError **error);
