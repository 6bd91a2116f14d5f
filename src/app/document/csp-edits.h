/* Edits as pure functions: each returns a new project and leaves its argument alone.
 * @transmitters are arrays of guint32, ascending. */
#pragma once

#include "csp-project.h"

/* Whether a plan is judged alike in both: they have the same network and model, and for the second, requirement. */
gboolean csp_project_same_signals (const CspProject *a, const CspProject *b);
gboolean csp_project_same_problem (const CspProject *a, const CspProject *b);

/* The plan on the map, or NULL. */
CspNamedPlan *csp_project_current_named (const CspProject *project);

/* Marks the plans of @changed, a copy of @original, as outdated if its model or requirement now differs. */
void csp_project_outdate_plans (CspProject *changed, const CspProject *original);

CspProject *csp_edit_network (const CspProject *project, CspNetwork *network);

/* For a @network that differs only in its name or its ids: the plans stay as they are. */
CspProject *csp_edit_names (const CspProject *project, CspNetwork *network);

/* NULL lets the region follow the sites. */
CspProject *csp_edit_region (const CspProject *project, CspRegion *region);

/* Appends a transmitter with a free id, and with the power and height of the nearest one. */
CspProject *csp_edit_add (const CspProject *project, CspXY at);

/* Appends a mast whose sectors have the antennas of the nearest mast that has several, or else three of 65°. Their ids
 * are a free number and a letter. */
CspProject *csp_edit_add_mast (const CspProject *project, CspXY at);

/* @azimuth_deg is from the plane's north. */
CspProject *csp_edit_turn (const CspProject *project, guint transmitter, gdouble azimuth_deg);

/* Appends the transmitters of @clip, moved by @offset. Ids that are taken are replaced. */
CspProject *csp_edit_paste (const CspProject *project, const CspNetwork *clip, CspXY offset);

CspProject *csp_edit_move (const CspProject *project, const GArray *transmitters, CspXY offset);
CspProject *csp_edit_remove (const CspProject *project, const GArray *transmitters);

/* Locks the channels that @transmitters have in @plan, or unlocks them if that is NULL. */
CspProject *csp_edit_lock (const CspProject *project, const GArray *transmitters, const CspPlan *plan);

/* Makes @transmitters foreign, locked to their channels in @plan; or the user's own again, and unlocked, if that is
 * NULL.
 */
CspProject *csp_edit_foreign (const CspProject *project, const GArray *transmitters, const CspPlan *plan);

/* Gives @transmitters these @channels in the current plan, which is begun if there is none. With NULL they keep the
 * ones that they have. Either way their locked channels come first. It changes @project, a copy, in place. */
void csp_project_retune (CspProject *project, const GArray *transmitters, const CspChannelSet *channels);

/* Only @transmitters of @network, for the clipboard. */
CspNetwork *csp_network_extract (const CspNetwork *network, const GArray *transmitters);
