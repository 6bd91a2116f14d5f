/* Text files in whatever encoding they were saved. */
#pragma once

#include "csp-error.h"

/* @bytes as UTF-8 without a byte order mark. With a NULL @encoding, uchardet tells that of text which is no UTF-8, and
 * @detected (which may be NULL) receives its name unless it is Unicode. Fails for data that is not text. Like that of
 * csp_file_read(), which
 * @bytes must be, the result is followed by a NUL. */
GBytes *csp_text_decode (GBytes *bytes, const char *path, const char *encoding, char **detected, GError **error);

/* Whether @word is one of @words, which have spaces between them. */
gboolean csp_words_contain (const char *words, const char *word);
