/* The level of one transmitter at many points, and its limits in eight discs, in vectors of single precision. This is
 * the hot loop of every model but the base one. */
#pragma once

#include "csp-lane-math.h"
#include "csp-propagation.h"

#define CSP_BATCH_SPOTS 256

/* Decibels times this are a logarithm to the base 2. */
#define CSP_OCTAVES_PER_DB ((gfloat) (G_LN10 / G_LN2 / 10))

typedef gdouble CspDoubles __attribute__ ((vector_size (CSP_LANES * sizeof (gdouble)), aligned (8), may_alias));

/* Up to CSP_BATCH_SPOTS positions, padded to whole vectors. They stay in double precision until a mast's position has
 * been taken off, so that a national grid's large coordinates lose no digits. */
typedef struct
{
  const CspPropagation *propagation;
  const GPtrArray *maps; /* as for csp_propagation_receive(), but needed over terrain */
  gsize n;
  gdouble x[CSP_BATCH_SPOTS], y[CSP_BATCH_SPOTS];
  gfloat receiver_m[CSP_BATCH_SPOTS];
  guint32 cells[CSP_BATCH_SPOTS]; /* of the maps */
  gboolean is_run;                /* each of those cells is the one after the last */
} CspSpots;

/* Takes the first @n positions, which lie @stride bytes apart. */
void csp_spots_set (CspSpots *spots, const CspPropagation *propagation, const GPtrArray *maps, const CspXY *positions,
                    gsize stride, gsize n);

/* Fills @dbm, in whole vectors, with the wanted level of @transmitter. */
void csp_levels_at (const CspSpots *spots, guint32 transmitter, gfloat *dbm);

/* Fills @shares with the interfering power of @transmitter, as a share of @signal_dbm. */
void csp_levels_share (const CspSpots *spots, guint32 transmitter, const gfloat *signal_dbm, gfloat *shares);

/* Adds those, times @weight, to @sums. */
void csp_levels_add (const CspSpots *spots, guint32 transmitter, gfloat weight, const gfloat *signal_dbm,
                     gdouble *sums);

typedef struct
{
  CspDoubles x, y;
  CspFloats radius;
} CspDiscs;

/* The discs around @n boxes, at most CSP_LANES. The other lanes repeat the first. */
CspDiscs csp_discs_around (const CspBox *boxes, guint n);

/* Cuts @box into CSP_LANES @parts that are as square as they can be. */
void csp_box_cut (CspBox box, CspBox *parts);

typedef struct
{
  CspFloats low_dbm, middle_dbm, high_dbm; /* the middle is the level at the disc's centre */
  CspFloats least_muted_db, most_muted_db; /* the part of those limits that is the antenna's attenuation */
} CspLevelLimits;

/* Limits that hold at every point of each disc, under a model with a law. They close in as the discs shrink. */
void csp_levels_in (const CspPropagation *propagation, guint32 transmitter, const CspDiscs *discs,
                    CspLevelLimits *limits);

/* Eight transmitters side by side, for bounding them all in one disc. Lanes past `n` repeat the first. */
typedef struct
{
  CspDoubles x, y;
  CspFloats terms[CSP_N_TERMS];
} CspEmitterLanes;

typedef struct
{
  CspEmitterLanes lanes;
  guint32 transmitters[CSP_LANES];
  guint n;
  gboolean has_other_beams;
} CspEmitterPack;

/* Adds @transmitter to @pack, which must have room. */
void csp_emitter_pack_add (CspEmitterPack *pack, const CspPropagation *propagation, guint32 transmitter);

/* Limits of the levels of @pack in the first of @discs, which all must be alike. It leaves `middle_dbm` unset. */
void csp_levels_of_pack (const CspPropagation *propagation, const CspEmitterPack *pack, const CspDiscs *discs,
                         CspLevelLimits *limits);

/* Rounding takes none of these levels further than this from the true one, for positions in @box. */
gdouble csp_levels_error_db (const CspPropagation *propagation, CspBox box);

CSP_INLINE CspFloats
csp_lanes_from_db (CspFloats db)
{
  return lanes_exp2 (db * CSP_OCTAVES_PER_DB);
}

CSP_INLINE CspFloats
csp_lanes_to_db (CspFloats ratios)
{
  return lanes_log2 (ratios) * (1 / CSP_OCTAVES_PER_DB);
}
