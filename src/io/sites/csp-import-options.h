/* How a site list is to be read. All zeros, the default, leaves everything to be found out from the file. */
#pragma once

#include "csp-cell.h"
#include "csp-option.h"
#include "csp-table-file.h"

/* What a column holds. */
typedef enum
{
  CSP_ROLE_NONE,
  CSP_ROLE_ID,
  CSP_ROLE_X,
  CSP_ROLE_Y,
  CSP_ROLE_LATITUDE,
  CSP_ROLE_LONGITUDE,
  CSP_ROLE_POSITION, /* both coordinates in one cell */
  CSP_ROLE_POWER,
  CSP_ROLE_HEIGHT,
  CSP_ROLE_AZIMUTH,
  CSP_ROLE_TILT, /* electrical, or of no stated kind */
  CSP_ROLE_MECHANICAL_TILT,
  CSP_ROLE_ANTENNA,
  CSP_ROLE_BEAMWIDTH,
  CSP_ROLE_VERTICAL_BEAMWIDTH,
  CSP_ROLE_GAIN,
  CSP_ROLE_LOSS, /* between the transmitter and its antenna */
  CSP_ROLE_CARRIERS,
  CSP_ROLE_ALLOWED,
  CSP_ROLE_LOCKED,
  CSP_ROLE_FOREIGN,
  CSP_ROLE_CHANNEL,
  CSP_ROLE_NUMBERING,
  CSP_N_ROLES,
} CspRole;

/* Indexed by CspRole. */
extern const CspChoice csp_roles[];

/* Which of the columns from the power on are taken up without being named by hand. */
typedef enum
{
  CSP_DETAILS_CLEAR, /* those that leave no doubt. Of present channels, only a column with the plain name */
  CSP_DETAILS_ALL,   /* all that are recognised */
  CSP_DETAILS_PLAIN, /* those with a plain name, such as "azimuth" or "power_dbm" */
  CSP_DETAILS_NONE,
} CspDetails;

typedef enum
{
  CSP_SAME_SPOT_AUTO, /* sectors if azimuths are used, and else merged */
  CSP_SAME_SPOT_MERGE,
  CSP_SAME_SPOT_SECTORS,  /* a transmitter for each azimuth */
  CSP_SAME_SPOT_CARRIERS, /* one transmitter with a carrier for each row */
} CspSameSpot;

typedef enum
{
  CSP_POWER_UNIT_AUTO,
  CSP_POWER_UNIT_DBM,
  CSP_POWER_UNIT_DBW,
  CSP_POWER_UNIT_MW,
  CSP_POWER_UNIT_W,
  CSP_POWER_UNIT_KW,
  CSP_POWER_UNIT_DBK,
} CspPowerUnit;

typedef enum
{
  CSP_DECIMAL_AUTO,
  CSP_DECIMAL_POINT,
  CSP_DECIMAL_COMMA,
} CspDecimalMark;

typedef struct
{
  CspTableOptions table;
  char *crs;
  GStrv columns;   /* "role=column", by name or as "#3"; "lat=a+b+c" joins cells, and "power=" uses none */
  GStrv filters;   /* "column=value", with =, !=, <, <=, >, >= or ~ (contains); "a|b" is either. Rows must pass all */
  char *within;    /* "X0,Y0,X1,Y1" in the list's coordinates: other rows are left out */
  GStrv foreign;   /* filters like those: the rows that pass all are foreign */
  char *numbering; /* of the list's channels, as csp_numbering_parse() reads it */
  CspDetails details;
  CspSameSpot same_spot;
  CspPowerUnit power_unit;
  CspDecimalMark decimal_mark;
  CspPacking packing;
  gboolean skip_bad_rows; /* leaves out, with a note, the rows that cannot be read */
} CspImportOptions;

/* Indexed by CspPowerUnit. */
extern const CspChoice csp_power_units[];

/* The fields from `details` on. */
extern const CspOption csp_import_options[];

void csp_import_options_clear (CspImportOptions *options);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspImportOptions, csp_import_options_clear)
