#include "csp-profile-file.h"

#include "csp-headed-table.h"

#define MAX_LENGTH_KM 3000

/* Beyond these a height is a mark for missing data, such as -32768, or is not in metres. */
#define LOWEST_GROUND_M (-500)
#define HIGHEST_GROUND_M 9000

enum
{
  DISTANCE_KM,
  DISTANCE_M,
  HEIGHT,
  CLUTTER,
  ZONE,
};

static const char *const headings[] = {
  [DISTANCE_KM] = "distancekm dkm km",
  [DISTANCE_M] = "distancem dm",
  [HEIGHT] = "heightm height groundm ground elevationm elevation hm",
  [CLUTTER] = "clutterm clutter clutterheightm clutterheight rm",
  [ZONE] = "zone",
  NULL,
};

/* With the Recommendation's codes, and the numbers of the ITU's data banks. */
static const char *const zones[] = {
  [CSP_ZONE_INLAND] = "inland a2 4",
  [CSP_ZONE_COAST] = "coast coastal a1 3",
  [CSP_ZONE_SEA] = "sea b 1",
  NULL,
};

static gboolean
read_point (const CspHeadedTable *headed, guint row, CspProfilePoint *point, GError **error)
{
  gboolean in_km = headed->columns[DISTANCE_KM] >= 0;
  gdouble metres = in_km ? 1000 : 1;
  guint zone;

  if (!csp_headed_table_number (headed, row, in_km ? DISTANCE_KM : DISTANCE_M, 0, MAX_LENGTH_KM * 1000 / metres,
                                &point->distance_m, error)
      || !csp_headed_table_number (headed, row, HEIGHT, LOWEST_GROUND_M, HIGHEST_GROUND_M, &point->ground_m, error)
      || (*csp_headed_table_cell (headed, row, CLUTTER) != '\0'
          && !csp_headed_table_number (headed, row, CLUTTER, 0, CSP_MAX_CLUTTER_HEIGHT_M, &point->clutter_m, error))
      || !csp_headed_table_choice (headed, row, ZONE, zones, &zone, error))
    return FALSE;
  point->distance_m *= metres;
  point->zone = zone;
  return TRUE;
}

static gboolean
read_points (const char *path, GArray *points, GError **error)
{
  const char *expected = _ ("a profile needs a header with the columns distance_km (or distance_m) and height_m");
  g_auto (CspHeadedTable) headed = { 0 };

  if (!csp_headed_table_read (&headed, path, headings, expected, error))
    return FALSE;

  const CspTable *table = headed.table;
  if (headed.columns[HEIGHT] < 0 || MAX (headed.columns[DISTANCE_KM], headed.columns[DISTANCE_M]) < 0)
    return csp_fail_at (error, CSP_ERROR_INPUT, path, csp_table_line (table, headed.first_row - 1), "%s", expected);
  if (table->n_rows - headed.first_row > CSP_MAX_PATH_POINTS)
    return csp_fail_at (error, CSP_ERROR_LIMIT, path, 0, _ ("the profile has more points than the limit of %d"),
                        CSP_MAX_PATH_POINTS);

  for (guint row = headed.first_row; row < table->n_rows; row++)
    {
      CspProfilePoint point = { 0 };

      if (!read_point (&headed, row, &point, error))
        return FALSE;
      if (points->len == 0 ? point.distance_m != 0
                           : point.distance_m <= g_array_index (points, CspProfilePoint, points->len - 1).distance_m)
        return csp_fail_at (error, CSP_ERROR_INPUT, path, csp_table_line (table, row),
                            _ ("distances must start at 0, at the transmitter, and rise from row to row"));
      g_array_append_val (points, point);
    }
  return points->len >= 2
         || csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("a profile needs a row for each of its two ends"));
}

CspPathProfile *
csp_profile_read (const char *path, GError **error)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (CspProfilePoint));

  return read_points (path, points, error) ? csp_path_profile_new (g_steal_pointer (&points)) : NULL;
}
