/* A network's transmitters as a radio model sees them, and their levels at a point in double precision. Immutable. */
#pragma once

#include "csp-loss-model.h"

/* How the fast paths work out an antenna's gain. */
typedef enum
{
  CSP_BEAM_ALL_ROUND,
  CSP_BEAM_PARABOLIC, /* a sector without mechanical tilt, in vectors */
  CSP_BEAM_OTHER,     /* one direction at a time */
} CspBeam;

/* Transmitters on one spot and at one height share their distances, angles and losses. */
typedef struct
{
  CspMastPlace place;
  gdouble top_m; /* above the sea under a model that follows the terrain, and else above the ground */
  CspPathLoss law;
} CspMast;

/* What the fast paths need of a transmitter is an array of floats, so that eight can be laid side by side. */
enum
{
  CSP_LINE_AT_1M_DB, /* these are as in CspLossLine */
  CSP_LINE_PER_OCTAVE_DB,
  CSP_LINE_PER_M_DB,
  CSP_LINE_DROP2,
  CSP_LINE_LEAST2,
  CSP_LINE_FROM2,
  CSP_LINE_TO2,
  CSP_N_LINE_TERMS,
};

enum
{
  CSP_TERM_PEAK_DBM,
  CSP_TERM_FLOOR_DB,
  CSP_TERM_AHEAD_EAST, /* the unit vector of the azimuth */
  CSP_TERM_AHEAD_NORTH,
  CSP_TERM_TILT_DEG, /* this and the drop to the receiver are 0 under a flat model */
  CSP_TERM_DROP_M,
  CSP_TERM_DB_PER_TURN2, /* a parabolic beam's attenuation by the squares of its two angles, in degrees */
  CSP_TERM_DB_PER_DIP2,
  CSP_TERM_LINES, /* the terms of each line of the law follow */
  CSP_N_TERMS = CSP_TERM_LINES + CSP_MAX_LOSS_LINES * CSP_N_LINE_TERMS,
};

#define CSP_NO_TWIN G_MAXUINT32

typedef struct
{
  const CspMast *mast;
  CspAim aim;
  CspBeam beam;
  gboolean is_foreign;
  gdouble power_dbm;
  gdouble peak_dbm, floor_db; /* the power and the antenna's full gain, and the most that the antenna attenuates */
  gdouble peak_mw;
  gfloat terms[CSP_N_TERMS];
  /* Transmitters of one mast with the same antenna and aim differ by a constant everywhere, so only the strongest of
   * them ever serves a point. That may be the transmitter itself, and is CSP_NO_TWIN if all are foreign. From it,
   * `next_twin` leads through the others. */
  guint32 strongest_twin, next_twin;
} CspEmitter;

typedef struct
{
  const CspRadio *radio;
  const CspLossModel *model;
  guint n, n_masts;
  CspEmitter *emitters; /* by transmitter */
  CspMast *masts;
  gboolean has_antennas;
  guint n_lines;            /* of the law; 0 over terrain */
  gboolean has_breakpoints; /* some line of the law holds only in part, or has a term for each metre */
  /* -INFINITY if the model has no noise. It is added to the interference, whose margin for locations is the larger, so
   * it is lowered by the difference. */
  gdouble noise_dbm;
} CspPropagation;

/* Borrows @network and @radio. Fails if the model needs terrain and has none. */
CspPropagation *csp_propagation_new (const CspNetwork *network, const CspRadio *radio, GError **error);
void csp_propagation_free (CspPropagation *propagation);

/* The power of one carrier at a point. */
typedef struct
{
  gdouble wanted_dbm, interfering_dbm;
} CspLevel;

/* Fills @levels for the @n @transmitters, or with NULL for the first @n. Over terrain, the losses come from @maps (of
 * CspLossMap, by mast) for the cell that holds @at, or without @maps from a profile of each path, which is slow. */
void csp_propagation_receive (const CspPropagation *propagation, const GPtrArray *maps, CspXY at,
                              const guint32 *transmitters, guint n, CspLevel *levels);

/* Whether the gains of @a and @b differ by the same amount in every direction. */
gboolean csp_propagation_aims_alike (const CspPropagation *propagation, const CspAim *a, const CspAim *b);

/* The height of a receiver at @at, on the scale of a mast's `top_m`. */
gdouble csp_propagation_receiver_m (const CspPropagation *propagation, CspXY at);

/* Thermal noise at 290 K in @bandwidth_hz, raised by the receiver's noise figure. */
gdouble csp_thermal_noise_dbm (gdouble bandwidth_hz, gdouble noise_figure_db);

/* Translated sentences that say where @network lies outside the range for which the model of @radio is valid, or has
 * data that the model ignores. Empty if all is well. The caller frees them. */
GStrv csp_propagation_list_warnings (const CspNetwork *network, const CspRadio *radio);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspPropagation, csp_propagation_free)
