/* Tests of single cells, by which a column is known whatever it is called. */
#pragma once

#include <glib.h>

typedef gboolean (*CspCellTest) (const char *text);

gboolean csp_cell_is_angle (const char *text); /* up to a full turn, in any spelling */
gboolean csp_cell_is_number (const char *text);
gboolean csp_cell_is_coordinate (const char *text); /* an angle, or a number with or without a unit */
gboolean csp_cell_is_whole (const char *text);
gboolean csp_cell_is_below_sixty (const char *text);       /* as minutes and seconds are */
gboolean csp_cell_is_spelled_angle (const char *text);     /* more than a bare number */
gboolean csp_cell_is_spelled_latitude (const char *text);  /* with N or S */
gboolean csp_cell_is_spelled_longitude (const char *text); /* with E or W */
gboolean csp_cell_is_fine_angle (const char *text);        /* precise enough for a site */
gboolean csp_cell_is_beyond_the_poles (const char *text);  /* so that it is no latitude */
gboolean csp_cell_is_north_or_south (const char *text);
gboolean csp_cell_is_east_or_west (const char *text);
gboolean csp_cell_is_letter_o (const char *text);
gboolean csp_cell_is_signed (const char *text);
gboolean csp_cell_is_beyond_five (const char *text); /* a number that is no share and no small count */
gboolean csp_cell_may_be_dd_mmss (const char *text);
gboolean csp_cell_is_pair (const char *text);         /* two coordinates */
gboolean csp_cell_is_ordered_pair (const char *text); /* that say which is which */
gboolean csp_cell_is_pair_of_degrees (const char *text);
gboolean csp_cell_starts_beyond_the_poles (const char *text); /* of a pair */
gboolean csp_cell_has_digit (const char *text);
gboolean csp_cell_is_filled (const char *text); /* no gap */
gboolean csp_cell_is_gap (const char *text);    /* "", "-", "n/a" and the like */
