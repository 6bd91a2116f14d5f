/* The radio model's settings: path loss, leakage between channels, and noise. */
#pragma once

#include "csp-clutter.h"
#include "csp-option.h"

#define CSP_MAX_REJECTIONS 32

typedef enum
{
  CSP_LOSS_POWER_LAW, /* the base model: distance to the power of -gamma, in the plane */
  CSP_LOSS_FREE_SPACE,
  CSP_LOSS_HATA_CITY,
  CSP_LOSS_HATA_LARGE_CITY,
  CSP_LOSS_HATA_SUBURBAN,
  CSP_LOSS_HATA_OPEN,
  CSP_LOSS_COST231,
  CSP_LOSS_COST231_METROPOLIS,
  CSP_LOSS_UMA_LOS,
  CSP_LOSS_UMA_NLOS,
  CSP_LOSS_RMA_LOS,
  CSP_LOSS_RMA_NLOS,
  CSP_LOSS_TERRAIN, /* free space and Bullington diffraction over `terrain` */
  CSP_LOSS_P1812,   /* ITU-R P.1812 over `terrain` and `land_cover` */
} CspLossKind;

typedef enum
{
  CSP_POLARIZATION_VERTICAL,
  CSP_POLARIZATION_HORIZONTAL,
} CspPolarization;

typedef enum
{
  CSP_LEAKAGE_SLOPE, /* the base model: alpha decibels for each octave of separation */
  CSP_LEAKAGE_GSM,
  CSP_LEAKAGE_FM_MONO,
  CSP_LEAKAGE_FM_STEREO,
  CSP_LEAKAGE_TABLE, /* `rejection_db` */
} CspLeakageKind;

typedef struct
{
  CspLossKind loss;
  gdouble gamma;
  CspLeakageKind leakage;
  gdouble alpha_db;
  guint n_rejections;
  gdouble rejection_db[CSP_MAX_REJECTIONS]; /* at separations 1, 2, …; nothing leaks beyond the last */
  gint cosite_separation;                   /* between the carriers of one transmitter */
  gint mast_separation;                     /* between those of different transmitters on one spot */
  gdouble control_margin_db;   /* the first carrier of each transmitter needs this much more than the required ratio */
  gdouble frequency_mhz;       /* for path loss, and of channel 1 */
  gdouble channel_spacing_khz; /* 0 if channels are plain numbers; a preset then takes its own */
  gdouble receiver_height_m;
  gboolean noise;
  gdouble bandwidth_khz, noise_figure_db;
  gdouble noise_margin_db; /* a point needs this much more than the required ratio over noise alone to be coverable */
  gdouble location_percent, shadowing_db; /* see csp-shadowing.h */
  CspRaster *terrain;                     /* ground heights in metres, or NULL */

  /* Only P.1812 uses the rest. */
  gdouble time_percent; /* interference is taken at the level that it exceeds this often */
  CspPolarization polarization;
  gdouble delta_n, n0;            /* the lapse of refractivity over the lowest kilometre, and its value at sea level */
  CspRaster *land_cover;          /* classes of clutter, or NULL */
  CspClutterTable *clutter_table; /* NULL for the built-in table that fits `land_cover` */
} CspRadio;

/* Every field but the rejections, the rasters and the clutter table. */
extern const CspOption csp_radio_options[];

/* The base model. */
CspRadio csp_radio_default (void);

/* A copy with its own references, to be released with csp_radio_clear(). */
CspRadio csp_radio_copy (const CspRadio *radio);
void csp_radio_clear (CspRadio *radio);

/* Whether the path loss follows the ground, and so needs `terrain`. */
gboolean csp_radio_uses_terrain (const CspRadio *radio);

/* Whether interferers are taken at another share of the time than the wanted signal. */
gboolean csp_radio_has_time_percent (const CspRadio *radio);

/* Fails if the land cover has a class that the clutter table lacks. Call it after setting either. */
gboolean csp_radio_check_clutter (const CspRadio *radio, GError **error);

/* Whether the option @name has any effect beside the other settings of @radio. */
gboolean csp_radio_uses_option (const CspRadio *radio, const char *name);

/* Reads decibels such as "18,50,58" into `rejection_db` and chooses that table. They must not fall. */
gboolean csp_radio_parse_rejections (CspRadio *radio, const char *text, GError **error);

/* The share of an interferer's power that is received @separation channels away: 1 at 0, and never rising. This
 * and the next are defined in csp-leakage.c. */
gdouble csp_radio_leakage (const CspRadio *radio, guint separation);

/* The same for the first @n separations, and quicker. Wide ones may differ from it by rounding. */
void csp_radio_tabulate_leakage (const CspRadio *radio, guint n, gdouble *leakage);

/* NAN if no spacing is set. */
gdouble csp_radio_channel_mhz (const CspRadio *radio, gint32 channel);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspRadio, csp_radio_clear)
