/* The transmitters of a project as the user reads and types them: for the inspector, the table and the clipboard. */
#pragma once

#include "csp-project.h"
#include "csp-projection.h"

typedef enum
{
  CSP_ATTRIBUTE_ID,
  CSP_ATTRIBUTE_CHANNELS,
  CSP_ATTRIBUTE_LOCKED,
  CSP_ATTRIBUTE_FREQUENCIES, /* follow from the channels, and cannot be typed */
  CSP_ATTRIBUTE_X,           /* in the user's coordinates */
  CSP_ATTRIBUTE_Y,
  CSP_ATTRIBUTE_CARRIERS,
  CSP_ATTRIBUTE_ALLOWED,
  CSP_ATTRIBUTE_POWER,
  CSP_ATTRIBUTE_HEIGHT,
  CSP_ATTRIBUTE_ANTENNA,
  CSP_ATTRIBUTE_AZIMUTH, /* by the compass */
  CSP_ATTRIBUTE_TILT,
  CSP_N_ATTRIBUTES,
} CspAttribute;

/* Read only, and for the main thread. */
typedef struct
{
  CspProject *project;
  CspPlan *plan;             /* or NULL */
  guint32 *first;            /* by transmitter: its first carrier in the plan */
  CspProjection *projection; /* to the user's coordinates; never NULL */
  CspProjection *compass;    /* for azimuths from true north; never NULL */
} CspRoster;

CspRoster *csp_roster_new (void);
void csp_roster_free (CspRoster *self);
void csp_roster_update (CspRoster *self, CspProject *project, CspPlan *plan);

/* Translated. */
const char *csp_roster_title (const CspRoster *self, CspAttribute attribute);
const char *csp_roster_hint (CspAttribute attribute);

/* Whether @attribute means anything under the project's settings. */
gboolean csp_roster_shows (const CspRoster *self, CspAttribute attribute);

/* The caller frees these. The second is NULL if @transmitters (of guint32, at least one) differ. */
char *csp_roster_format (const CspRoster *self, guint transmitter, CspAttribute attribute);
char *csp_roster_format_common (const CspRoster *self, const GArray *transmitters, CspAttribute attribute);

/* The number to sort by, or NAN for an attribute that sorts as text. */
gdouble csp_roster_number (const CspRoster *self, guint transmitter, CspAttribute attribute);

/* The project with @attribute of all @transmitters read from @text. With @lock_channels, or where a transmitter has
 * locks already, typed channels are locked. */
CspProject *csp_roster_edit (const CspRoster *self, const GArray *transmitters, CspAttribute attribute,
                             const char *text, gboolean lock_channels, GError **error);
