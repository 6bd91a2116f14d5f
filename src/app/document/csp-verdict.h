/* The state of the plan on the map, in words. */
#pragma once

#include "csp-workspace.h"

typedef enum
{
  CSP_MOOD_NEUTRAL,
  CSP_MOOD_GOOD, /* the requirement is met */
  CSP_MOOD_BAD,
} CspMood;

typedef struct
{
  CspMood mood;
  char *headline; /* "Span 17 (18 channels)" */
  char *details;  /* whole sentences; NULL while the plan is still being judged */
} CspVerdict;

CspVerdict csp_verdict_new (const CspSituation *situation);
void csp_verdict_clear (CspVerdict *verdict);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspVerdict, csp_verdict_clear)
