/* Transmitters, their region and their coordinate system.
 *
 * A network is filled by whoever made it and is frozen from the moment that it is shared: jobs hold a reference and
 * need no lock. To edit one, change a copy. */
#pragma once

#include "csp-antenna.h"
#include "csp-attributes.h"
#include "csp-numbering.h"
#include "csp-region.h"

#define CSP_MAX_TRANSMITTERS 1000000
#define CSP_MAX_DEMAND 1000
#define CSP_DEFAULT_POWER_DBM 43.0
#define CSP_DEFAULT_HEIGHT_M 30.0

typedef struct
{
  char *id; /* a GRefString, unique in the network */
  CspXY at;
  gdouble power_dbm;           /* into the antenna */
  gdouble height_m;            /* above the ground */
  gdouble azimuth_deg;         /* clockwise from the plane's north */
  gdouble tilt_deg;            /* electrical, downwards, a pattern's own included; 0 leaves the pattern as it is */
  gdouble mechanical_tilt_deg; /* the whole antenna leans forwards by this much */
  CspAntenna *antenna;         /* NULL radiates alike in all directions */
  guint demand;                /* its carriers, each of which needs a channel; at least 1 */
  CspChannelSet *allowed;      /* what its free carriers may take; NULL for anything */
  CspChannelSet *locked;       /* what its first carriers must keep, at most `demand` channels; or NULL */
  gboolean foreign;            /* a neighbour's: it interferes and keeps its channels, but serves none of our points */
  CspAttributes *attributes;   /* its cells under the network's `attribute_names`; may be NULL */
} CspTransmitter;

/* What a site list may leave to be assumed. */
typedef enum
{
  CSP_ASSUMED_POWER,
  CSP_ASSUMED_HEIGHT,
  CSP_ASSUMED_ANTENNA,
  CSP_ASSUMED_TILT,
  CSP_ASSUMED_CARRIERS,
  CSP_N_ASSUMED,
} CspAssumed;

typedef struct
{
  char *column; /* that could not be used, or has gaps; NULL if there is no such column */
  guint n_rows; /* with a gap; 0 if the whole column was left */
} CspAssumption;

typedef struct
{
  char *name;
  guint n;
  CspTransmitter *transmitters;
  CspRegion *region;      /* NULL follows the sites: see csp_network_dup_region() */
  char *plane_crs;        /* what PROJ calls the plane, whose unit is the metre; NULL if it is nowhere on Earth */
  char *user_crs;         /* the system in which the user gives and reads positions; NULL if that is the plane itself */
  CspNumbering numbering; /* what users call the channels */
  guint n_attributes;
  GStrv attribute_names; /* the site list's own columns, such as "Operator"; NULL if there are none */
  CspAssumption assumptions[CSP_N_ASSUMED]; /* see csp-assumptions.h */
  guint capacity;
} CspNetwork;

CspNetwork *csp_network_new (const char *name);

/* A copy that the caller may change. */
CspNetwork *csp_network_copy (const CspNetwork *network);

CspNetwork *csp_network_ref (CspNetwork *network);
void csp_network_unref (CspNetwork *network);

/* Appends a transmitter with one carrier and default values. The pointer holds until the next addition or removal. */
CspTransmitter *csp_network_add (CspNetwork *network, const char *id, CspXY at);

/* Inserts a copy of @transmitter before @index, which may be `n`. */
void csp_network_insert (CspNetwork *network, guint index, const CspTransmitter *transmitter);
void csp_network_remove (CspNetwork *network, guint index);

guint csp_network_count_carriers (const CspNetwork *network);

/* The box of the sites; CSP_BOX_EMPTY if there are none. */
CspBox csp_network_box (const CspNetwork *network);

guint csp_network_count_foreign (const CspNetwork *network);

static inline guint
csp_network_count_own (const CspNetwork *network)
{
  return network->n - csp_network_count_foreign (network);
}

/* The region that was set, or else the box of our own sites with a margin of half their mean spacing. */
CspRegion *csp_network_dup_region (const CspNetwork *network);

/* Maps each id to its index plus 1. The table borrows the ids. */
GHashTable *csp_network_index_ids (const CspNetwork *network);

/* A copy with its own references, to be released with csp_transmitter_clear(). */
CspTransmitter csp_transmitter_copy (const CspTransmitter *transmitter);
void csp_transmitter_clear (CspTransmitter *transmitter);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspNetwork, csp_network_unref)
