#include "csp-antenna.h"

#define SECTOR_FLOOR_DB 30
#define TABLE_FLOOR_DB 45

static CspAntenna *
antenna_new (CspAntennaKind kind, const char *name, gdouble gain_dbi, gdouble floor_db)
{
  CspAntenna *antenna = g_atomic_rc_box_new0 (CspAntenna);

  antenna->kind = kind;
  antenna->name = g_strdup (name);
  antenna->gain_dbi = gain_dbi;
  antenna->floor_db = floor_db;
  return antenna;
}

CspAntenna *
csp_antenna_new_sector (gdouble horizontal_width_deg, gdouble vertical_width_deg, gdouble gain_dbi)
{
  CspAntenna *antenna = antenna_new (CSP_ANTENNA_SECTOR, "sector", gain_dbi, SECTOR_FLOOR_DB);

  antenna->horizontal_width_deg = horizontal_width_deg;
  antenna->vertical_width_deg = vertical_width_deg;
  return antenna;
}

CspAntenna *
csp_antenna_new_table (const char *name, gdouble gain_dbi)
{
  return antenna_new (CSP_ANTENNA_TABLE, name, gain_dbi, TABLE_FLOOR_DB);
}

static gdouble
front_db (const CspAntenna *antenna, gint down_deg)
{
  return antenna->vertical_db[(down_deg + CSP_ANTENNA_ANGLES) % CSP_ANTENNA_ANGLES];
}

/* Of equal peaks, the one nearest to the horizon counts, and of a flat peak its middle. */
gdouble
csp_antenna_beam_tilt_deg (const CspAntenna *antenna)
{
  gint first = 0, last = 0;

  if (antenna == NULL || antenna->kind != CSP_ANTENNA_TABLE)
    return 0;
  for (gint away = 1; away <= 90; away++)
    for (gint down = away; down >= -away; down -= 2 * away)
      if (front_db (antenna, down) < front_db (antenna, first))
        first = last = down;
  while (first > -90 && front_db (antenna, first - 1) == front_db (antenna, first))
    first--;
  while (last < 90 && front_db (antenna, last + 1) == front_db (antenna, last))
    last++;
  return (first + last) / 2.0;
}

CspAntenna *
csp_antenna_ref (CspAntenna *antenna)
{
  return antenna != NULL ? g_atomic_rc_box_acquire (antenna) : NULL;
}

static void
antenna_clear (gpointer data)
{
  CspAntenna *antenna = data;

  g_free (antenna->name);
  g_free (antenna->path);
}

void
csp_antenna_unref (CspAntenna *antenna)
{
  if (antenna != NULL)
    g_atomic_rc_box_release_full (antenna, antenna_clear);
}
