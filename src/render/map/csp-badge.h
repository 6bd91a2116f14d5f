/* The sign of a transmitter: a dot, or a disc with its channels or its name. */
#pragma once

#include "csp-pen.h"

typedef enum
{
  CSP_BADGE_PLAIN,
  CSP_BADGE_FOREIGN,
  CSP_BADGE_CHANGED,
  CSP_BADGE_WITNESS,
  CSP_BADGE_SELECTED,
  CSP_N_BADGE_KINDS,
} CspBadgeKind;

typedef struct
{
  CspBadgeKind kind;
  gdouble radius;
  const char *text; /* may be NULL */
  gboolean is_locked;
} CspBadge;

/* Draws many badges. On an image it draws each look once and then copies it, which is several times faster. */
typedef struct
{
  CspPen *pen;
  GHashTable *stamps; /* NULL on a vector surface */
} CspStamper;

CspStamper csp_stamper_new (CspPen *pen);
void csp_stamper_clear (CspStamper *stamper);
void csp_stamper_draw (CspStamper *stamper, const CspBadge *badge, CspXY centre);

/* Half its width and half its height. */
CspXY csp_badge_measure (const CspBadge *badge, CspPen *pen);

/* How far its rim reaches beyond those. */
gdouble csp_badge_rim (const CspBadge *badge);

CspColour csp_badge_colour (CspBadgeKind kind);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspStamper, csp_stamper_clear)
