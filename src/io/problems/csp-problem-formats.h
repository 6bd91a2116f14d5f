/* What the readers of the three formats share. Each fills an empty CspProblemFile. */
#pragma once

#include "csp-problem-file.h"
#include "csp-word-reader.h"

#define CSP_MAX_SEPARATION (CSP_MAX_CHANNEL - 1)

/* Whether the @size bytes of @data start as a graph or a list of constraints does. @path is for messages. */
gboolean csp_problem_text_detect (const char *path, const char *data, gsize size);

gboolean csp_col_read (CspWordReader *reader, gboolean demand, CspProblemFile *file, GError **error);

/* Whether the current line is the `p` line of a graph. */
gboolean csp_col_is_header (const CspWordReader *reader);

gboolean csp_lines_read (CspWordReader *reader, CspProblemFile *file, GError **error);

/* Whether the current line has the shape of a constraint, or declares a transmitter. */
gboolean csp_lines_is_statement (const CspWordReader *reader);

/* Reads all of `2 5 > 1` or `2 5 C > 1 3` but the two ids. @soft tells whether it has a cost class above 0. */
gboolean csp_lines_parse_relation (const CspWordReader *reader, CspConstraint *constraint, gboolean *soft,
                                   GError **error);

gboolean csp_calma_read (const char *folder, CspProblemFile *file, GError **error);

/* The folder that @path is, or of whose CALMA files it is one; else NULL. The caller frees it. */
char *csp_calma_find_folder (const char *path);

/* Adds @constraint of the current line, unless that passes the limit. Of two for one pair, the stronger holds. */
gboolean csp_problem_file_add (CspProblemFile *file, const CspWordReader *reader, CspConstraint constraint,
                               GError **error);

/* Appends a transmitter for the current line, unless that passes the limit. */
CspTransmitter *csp_problem_file_add_transmitter (CspProblemFile *file, const CspWordReader *reader, const char *id,
                                                  GError **error);

/* Tells the user that @n_soft constraints with a cost class count as hard ones, if there are any. */
void csp_problem_file_note_soft (CspProblemFile *file, guint n_soft);

/* The constraints (of CspConstraint) that bind anything, in the order in which they are written. */
GArray *csp_problem_file_sort (const CspNetwork *network, const CspConstraints *constraints);

#define csp_problem_file_note(file, ...) g_ptr_array_add ((file)->notes, g_strdup_printf (__VA_ARGS__))
