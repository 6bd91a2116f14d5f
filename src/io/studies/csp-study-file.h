/* Study files: lines of `key = values`, described in docs/studies.md. */
#pragma once

#include "csp-study.h"

#define CSP_STUDY_EXTENSION ".study"
#define CSP_MAX_STUDY_BYTES (1 << 20)

/* The study has passed csp_study_check(). */
CspStudy *csp_study_read (const char *path, GError **error);

/* The same for text in memory, followed by a NUL; @path is for messages. */
CspStudy *csp_study_parse (GBytes *bytes, const char *path, GError **error);

/* The text that csp_study_parse() reads back, without what is at its default. The caller frees it. */
char *csp_study_format (const CspStudy *study);

/* Atomically. */
gboolean csp_study_write (const char *path, const CspStudy *study, GError **error);
