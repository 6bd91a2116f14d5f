/* Sets of transmitters, as ascending arrays of guint32. They are shared, so each function returns a new one. */
#pragma once

#include "csp-network.h"

/* @n transmitters from @first on. */
GArray *csp_selection_new (guint first, guint n);

/* The transmitters of @network whose place in @chosen is not 0. */
GArray *csp_selection_new_marked (const CspNetwork *network, const guint8 *chosen);

/* The opposite. The caller frees it. */
guint8 *csp_selection_mark (const GArray *selection, const CspNetwork *network);

/* @selection and all that lie in @box. */
GArray *csp_selection_add_box (const GArray *selection, const CspNetwork *network, CspBox box);

/* @selection and all that stand on the same spot as one of it. */
GArray *csp_selection_add_masts (const GArray *selection, const CspNetwork *network);

GArray *csp_selection_toggle (const GArray *selection, const CspNetwork *network, guint transmitter);

/* The same transmitters after an edit, as far as they still exist. It may be @selection with a new reference. */
GArray *csp_selection_follow (GArray *selection, const CspNetwork *from, const CspNetwork *to);

gboolean csp_selection_contains (GArray *selection, guint32 transmitter);
