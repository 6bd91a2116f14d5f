/* An antenna's pattern, as attenuation below its peak. Reference-counted, and immutable once shared. */
#pragma once

#include <glib.h>

#define CSP_ANTENNA_ANGLES 360

typedef enum
{
  CSP_ANTENNA_SECTOR, /* the parabolic pattern of 3GPP TR 38.901, table 7.3-1 */
  CSP_ANTENNA_TABLE,  /* a horizontal and a vertical cut, as in an MSI file */
} CspAntennaKind;

typedef struct
{
  CspAntennaKind kind;
  char *name;
  char *path; /* the file that it was read from in this run, or NULL */
  gdouble gain_dbi;
  gdouble floor_db;                                 /* the most that both cuts together attenuate */
  gdouble horizontal_width_deg, vertical_width_deg; /* of a sector, between its 3 dB points */
  gdouble horizontal_db[CSP_ANTENNA_ANGLES];        /* of a table, by degrees clockwise from the azimuth */
  gdouble vertical_db[CSP_ANTENNA_ANGLES];          /* of a table, by degrees down from the horizon ahead */
  gdouble turn_deg, lean_deg; /* that a file adds to a transmitter's azimuth and to its mechanical tilt */
} CspAntenna;

CspAntenna *csp_antenna_new_sector (gdouble horizontal_width_deg, gdouble vertical_width_deg, gdouble gain_dbi);

/* A table of zeros, for the caller to fill. */
CspAntenna *csp_antenna_new_table (const char *name, gdouble gain_dbi);

/* How far below the horizon a table's beam points, to half a degree. 0 for a sector and for NULL. */
gdouble csp_antenna_beam_tilt_deg (const CspAntenna *antenna);

/* Both accept NULL. */
CspAntenna *csp_antenna_ref (CspAntenna *antenna);
void csp_antenna_unref (CspAntenna *antenna);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspAntenna, csp_antenna_unref)
