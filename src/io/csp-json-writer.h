/* Writes one JSON object through json-glib, the same in any locale, with numbers in their shortest exact spelling.
 * In each call, @key names the member of an object, and is NULL within an array. */
#pragma once

#include "csp-error.h"

typedef struct _CspJson CspJson;

/* With the outermost object open. */
CspJson *csp_json_new (void);
void csp_json_free (CspJson *json);

/* A NULL @text, and a number that is not finite, are written as null. */
void csp_json_add_string (CspJson *json, const char *key, const char *text);
void csp_json_add_number (CspJson *json, const char *key, gdouble value);
void csp_json_add_integer (CspJson *json, const char *key, gint64 value);
void csp_json_add_boolean (CspJson *json, const char *key, gboolean value);
void csp_json_add_null (CspJson *json, const char *key);

/* A whole array. */
void csp_json_add_numbers (CspJson *json, const char *key, const gdouble *values, gsize n);

void csp_json_begin_object (CspJson *json, const char *key);
void csp_json_begin_array (CspJson *json, const char *key);

/* Ends the innermost object or array. */
void csp_json_end (CspJson *json);

/* Ends all that is open. The text ends in a newline and belongs to @json. */
const char *csp_json_finish (CspJson *json);

/* Finishes, and writes atomically. */
gboolean csp_json_save (CspJson *json, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspJson, csp_json_free)
