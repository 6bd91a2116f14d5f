/* Which character stands between the cells of delimited text. */
#pragma once

#include <glib.h>

/* A tab, semicolon, bar, comma or space, judged by the first lines of @text. A space stands for any run of them. */
char csp_separator_guess (const char *text);
