/* A method is a way of finding plans. A new one is a file that defines a CspMethod, and a row in csp-registry.c. */
#pragma once

#include "csp-option.h"

typedef struct _CspRun CspRun;

typedef enum
{
  CSP_METHOD_SCENES = 1 << 0,      /* covers every point of a scene */
  CSP_METHOD_PARTIAL = 1 << 1,     /* also meets targets below 100% */
  CSP_METHOD_CONSTRAINTS = 1 << 2, /* solves bare constraints */
  CSP_METHOD_SWEEPS = 1 << 3,      /* a run for 100% passes through the lower targets, down to `lowest_target` */
  CSP_METHOD_REPLANS = 1 << 4,     /* looks for the fewest changes to a given plan */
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

/* Lets @method search with its default settings, as a part of another method. */
void csp_method_search_by_default (const CspMethod *method, CspRun *run);
