#include "csp-project-format.h"

#include "csp-project-file.h"

gboolean
csp_project_check_version (GBytes *text, const char *path, GError **error)
{
  static const char key[] = "\"version\"";
  const char *start = g_bytes_get_size (text) > 0 ? g_bytes_get_data (text, NULL) : "";

  /* Within a string the quotation marks would be escaped, and only a key is followed by a colon. */
  for (const char *c = strstr (start, key); c != NULL; c = strstr (c, key))
    {
      c += strlen (key);
      c += strspn (c, " \t\r\n");
      if (*c != ':')
        continue;

      guint64 version = g_ascii_strtoull (c + 1, NULL, 10);
      if (version > CSP_PROJECT_VERSION && version <= G_MAXUINT)
        return csp_fail_at (
            error, CSP_ERROR_UNSUPPORTED, path, 0,
            _ ("the project is from a newer Cellspan: it has format version %u, and this one knows up to "
               "version %d. The file is left as it is"),
            (guint) version, CSP_PROJECT_VERSION);
    }
  return TRUE;
}

void
csp_channel_set_write_json (CspJson *json, const char *key, const CspChannelSet *set)
{
  if (set == NULL)
    return;

  g_autofree char *text = csp_channel_set_format (set);
  csp_json_add_string (json, key, text);
}
