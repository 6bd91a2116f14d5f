/* A way of finding plans, and the list of them. A new method is one file that defines a CspMethod, and one row in
 * csp-registry.c. */
#pragma once

#include "csp-option.h"

typedef struct _CspRun CspRun;

typedef enum
{
  CSP_METHOD_SCENES = 1 << 0,      /* covers every point of a scene */
  CSP_METHOD_PARTIAL = 1 << 1,     /* also meets targets below 100% */
  CSP_METHOD_CONSTRAINTS = 1 << 2, /* solves bare constraints */
  CSP_METHOD_SWEEPS = 1 << 3,      /* a run for 100% passes through the lower targets, down to `lowest_target` */
} CspMethodTraits;

typedef struct
{
  const char *name;
  const char *label;   /* marked with N_() */
  const char *summary; /* a sentence, marked with N_() */
  CspMethodTraits traits;
  const CspOption *options; /* never NULL */
  gsize settings_size;      /* of the struct that `options` describes */
  /* Offers plans to @run until its budget is over or there is nothing left to try. */
  void (*search) (CspRun *run, gconstpointer settings);
} CspMethod;

/* Ends with NULL. */
const CspMethod *const *csp_methods_list (void);

/* The error names the methods that there are. */
const CspMethod *csp_methods_find (const char *name, GError **error);
