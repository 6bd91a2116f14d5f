/* Reads JSON files through json-glib, within limits and with every type checked.
 *
 * The reader keeps the first fault that it meets, and its getters then go on with harmless values, so that a caller
 * reads straight through and asks once, at the end. They accept a NULL node, which stands for a missing member. */
#pragma once

#include "csp-error.h"

#include <json-glib/json-glib.h>

#define CSP_MAX_JSON_BYTES (128 << 20)
#define CSP_MAX_JSON_VALUES 12000000
#define CSP_MAX_JSON_OBJECTS 1000000 /* in one list */
#define CSP_MAX_JSON_DEPTH 32

typedef struct _CspJsonReader CspJsonReader;

/* Both fail unless the text is one JSON object. */
CspJsonReader *csp_json_reader_open (const char *path, GError **error);
CspJsonReader *csp_json_reader_parse (GBytes *bytes, const char *path, GError **error);
void csp_json_reader_free (CspJsonReader *reader);

/* Fails if @text is past a limit, or its brackets do not match. */
gboolean csp_json_check_limits (const char *text, const char *path, GError **error);

/* A value and what messages call it. */
typedef struct
{
  CspJsonReader *reader;
  JsonNode *node;  /* NULL if it is missing or null */
  const char *key; /* its own, or that of the array that it is in */
} CspJsonValue;

CspJsonValue csp_json_root (CspJsonReader *reader);
CspJsonValue csp_json_member (CspJsonValue object, const char *key);
CspJsonValue csp_json_element (CspJsonValue array, guint index);

/* 0 for a missing array. */
guint csp_json_length (CspJsonValue array);

/* Returns @value, and notes a fault if it is missing. */
CspJsonValue csp_json_require (CspJsonValue value);

/* Each gives @fallback for a missing value; one of another type or out of range is a fault. */
const char *csp_json_get_string (CspJsonValue value, const char *fallback);
gdouble csp_json_get_number (CspJsonValue value, gdouble min, gdouble max, gdouble fallback);
gint64 csp_json_get_integer (CspJsonValue value, gint64 min, gint64 max, gint64 fallback);
gboolean csp_json_get_boolean (CspJsonValue value, gboolean fallback);

/* Notes a fault if @object has a member that is not among @keys, which have spaces between them. */
void csp_json_allow_only (CspJsonValue object, const char *keys);

/* Notes a fault that the caller has found in @value. */
void csp_json_reject (CspJsonValue value, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Fails with the first fault, if there was one. @error may be NULL. */
gboolean csp_json_reader_check (const CspJsonReader *reader, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspJsonReader, csp_json_reader_free)
