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

CspAntenna *
csp_antenna_ref (CspAntenna *antenna)
{
  return antenna != NULL ? g_atomic_rc_box_acquire (antenna) : NULL;
}

static void
antenna_clear (gpointer data)
{
  g_free (((CspAntenna *) data)->name);
}

void
csp_antenna_unref (CspAntenna *antenna)
{
  if (antenna != NULL)
    g_atomic_rc_box_release_full (antenna, antenna_clear);
}
