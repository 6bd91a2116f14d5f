/* Every parser that we wrote, behind one signature. A target aborts if its parser breaks a promise. */
#pragma once

#include <glib.h>

typedef struct
{
  const char *name; /* also that of its folder in seeds/ */
  /* Returns whether the input was accepted. @bytes is followed by a NUL, and @folder is for scratch files. */
  gboolean (*run) (GBytes *bytes, const char *folder);
} CspFuzzTarget;

/* Ends with a NULL name. */
extern const CspFuzzTarget csp_fuzz_targets[];
