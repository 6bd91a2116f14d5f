#include "csp-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <stdint.h>
#include <stdio.h>
#include <unistd.h>

/* In a row, as Linux allows. */
#define MAX_LINKS 40

static gboolean
fail_to_read (const char *path, int cause, GError **error)
{
  return csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("cannot be read: %s"), g_strerror (cause));
}

static gboolean
fail_to_write (const char *path, int cause, GError **error)
{
  return csp_fail_at (error, CSP_ERROR_OUTPUT, path, 0, _ ("cannot be written: %s"), g_strerror (cause));
}

/* Pipes do not know their size, so the limit is checked while reading too. */
static gboolean
read_within (int descriptor, const char *path, gsize max_bytes, GString *data, GError **error)
{
  char block[1 << 16];
  struct stat status;
  gboolean fits = fstat (descriptor, &status) != 0 || (guint64) status.st_size <= max_bytes;

  while (fits)
    {
      gssize n = read (descriptor, block, sizeof block);

      if (n == 0)
        return TRUE;
      if (n < 0 && errno != EINTR)
        return fail_to_read (path, errno, error);
      g_string_append_len (data, block, MAX (n, 0));
      fits = data->len <= max_bytes;
    }

  g_autofree char *limit = g_format_size_full (max_bytes, G_FORMAT_SIZE_IEC_UNITS);
  return csp_fail_at (error, CSP_ERROR_LIMIT, path, 0, _ ("the file is larger than the limit of %s"), limit);
}

GBytes *
csp_file_read (const char *path, gsize max_bytes, GError **error)
{
  int descriptor = open (path, O_RDONLY | O_CLOEXEC);

  if (descriptor < 0)
    {
      fail_to_read (path, errno, error);
      return NULL;
    }

  g_autoptr (GString) data = g_string_new (NULL);
  gboolean whole = read_within (descriptor, path, max_bytes, data, error);
  close (descriptor);
  return whole ? g_string_free_to_bytes (g_steal_pointer (&data)) : NULL;
}

/* Returns 0 or an errno, as the next two do. */
static int
write_and_close (int descriptor, const char *data, gsize size)
{
  int cause = 0;

  while (size > 0 && cause == 0)
    {
      gssize n = write (descriptor, data, size);

      if (n < 0 && errno != EINTR)
        cause = errno;
      data += MAX (n, 0);
      size -= MAX (n, 0);
    }
  if (cause == 0 && fsync (descriptor) != 0 && errno != EINVAL)
    cause = errno;
  if (close (descriptor) != 0 && cause == 0)
    cause = errno;
  return cause;
}

/* With NULL @data, the new file is only tried and removed again. */
static int
replace (const char *path, const struct stat *old, const char *data, gsize size)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *temporary = g_build_filename (folder, ".cellspan-XXXXXX", NULL);
  int descriptor = g_mkstemp_full (temporary, O_WRONLY | O_CLOEXEC, 0666);

  if (descriptor < 0)
    return errno;
  if (old != NULL)
    fchmod (descriptor, old->st_mode & 0777);

  int cause = write_and_close (descriptor, data, size);
  if (cause == 0 && data != NULL && g_rename (temporary, path) != 0)
    cause = errno;
  if (cause != 0 || data == NULL)
    g_unlink (temporary);
  return cause;
}

static int
store (const char *path, const char *data, gsize size)
{
  struct stat old;

  if (*path == '\0')
    return ENOENT;
  /* Where that leads to a file, replacing it would lose what a script has already written there. */
  if (g_str_equal (path, "/dev/stdout"))
    return data == NULL ? 0 : write_and_close (dup (STDOUT_FILENO), data, size);
  if (stat (path, &old) != 0)
    return errno == ENOENT ? replace (path, NULL, data, size) : errno;
  if (S_ISDIR (old.st_mode))
    return EISDIR;
  if (g_access (path, W_OK) != 0)
    return errno;
  if (S_ISREG (old.st_mode))
    {
      g_autofree char *target = realpath (path, NULL);

      return replace (target != NULL ? target : path, &old, data, size);
    }
  if (data == NULL)
    return 0;

  /* A device or a pipe is written to and never replaced. */
  int descriptor = open (path, O_WRONLY | O_CLOEXEC);
  return descriptor < 0 ? errno : write_and_close (descriptor, data, size);
}

gboolean
csp_file_write (const char *path, gconstpointer data, gsize size, GError **error)
{
  int cause = store (path, size > 0 ? data : "", size);

  return cause == 0 || fail_to_write (path, cause, error);
}

gboolean
csp_file_check_writable (const char *path, GError **error)
{
  int cause = store (path, NULL, 0);

  return cause == 0 || fail_to_write (path, cause, error);
}

gboolean
csp_file_has_extension (const char *path, const char *extension)
{
  gsize length = strlen (path), tail = strlen (extension);

  return length >= tail && g_ascii_strcasecmp (path + length - tail, extension) == 0;
}

char *
csp_file_dup_stem (const char *path)
{
  char *name = g_filename_display_basename (path), *dot = strrchr (name, '.');

  if (dot != NULL && dot != name)
    *dot = '\0';
  return name;
}

gboolean
csp_file_has_any_extension (const char *path, const char *extensions)
{
  g_auto (GStrv) each = g_strsplit (extensions, " ", -1);

  for (char **extension = each; *extension != NULL; extension++)
    if (csp_file_has_extension (path, *extension))
      return TRUE;
  return FALSE;
}

char *
csp_file_replace_extension (const char *path, const char *extension)
{
  const char *dot = strrchr (path, '.');
  gsize stem = dot != NULL && strchr (dot, G_DIR_SEPARATOR) == NULL ? (gsize) (dot - path) : strlen (path);

  return g_strdup_printf ("%.*s%s", (gint) stem, path, extension);
}

/* A link may lead to a file that is yet to be written. */
static char *
follow_links (const char *path)
{
  char *end = g_strdup (path);

  for (guint n = 0; n < MAX_LINKS; n++)
    {
      g_autofree char *target = g_file_read_link (end, NULL), *folder = g_path_get_dirname (end);

      if (target == NULL)
        break;
      g_free (end);
      end = g_path_is_absolute (target) ? g_strdup (target) : g_build_filename (folder, target, NULL);
    }
  return end;
}

static char *
format_identity (const struct stat *status, const char *name)
{
  return g_strdup_printf ("%ju:%ju/%s", (uintmax_t) status->st_dev, (uintmax_t) status->st_ino, name);
}

char *
csp_file_dup_identity (const char *path)
{
  struct stat status;

  if (stat (path, &status) == 0)
    return S_ISREG (status.st_mode) || S_ISDIR (status.st_mode) ? format_identity (&status, "") : NULL;

  g_autofree char *end = follow_links (path);
  g_autofree char *folder = g_path_get_dirname (end), *name = g_path_get_basename (end);
  return stat (folder, &status) == 0 ? format_identity (&status, name) : g_canonicalize_filename (end, NULL);
}

gboolean
csp_file_is_same (const char *a, const char *b)
{
  g_autofree char *of_a = csp_file_dup_identity (a), *of_b = csp_file_dup_identity (b);

  return of_a != NULL && g_strcmp0 (of_a, of_b) == 0;
}

char *
csp_file_quote (const char *word)
{
  gboolean is_plain =
      *word != '\0' && word[strspn (word, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "%+,-./:=@_")] == '\0';

  return is_plain ? g_strdup (word) : g_shell_quote (word);
}
