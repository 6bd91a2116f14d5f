#include "csp-box-bounds.h"

#include "csp-lead.h"
#include "csp-number.h"

/* Slopes are compared with a transmitter that is nearer to the server than this share of the box's distance. */
#define CLOSE_SHARE 0.25
/* And with every rival once the server's own limits lie less than this many roundings apart. */
#define FINE_ROUNDINGS 10

/* The levels of a close transmitter less the server's, from their slopes. */
typedef struct
{
  CspFloats low_db, centre_db, high_db;
} Leads;

static CspXY
centre_of (const CspDiscs *discs, guint lane)
{
  return (CspXY){ discs->x[lane], discs->y[lane] };
}

static gboolean
stands_close (const CspCarrierView *view, guint32 transmitter, const CspDiscs *discs)
{
  const CspXY *sites = view->field->sites->sites;

  return view->is_thorough
         && csp_xy_distance2 (sites[transmitter], sites[view->server])
                <= CLOSE_SHARE * CLOSE_SHARE * csp_xy_distance2 (sites[view->server], centre_of (discs, 0));
}

/* In the lanes where the server may serve. */
static void
compare_slopes (const CspCarrierView *view, guint32 transmitter, const CspBoxBounds *bounds, Leads *leads)
{
  *leads = (Leads){ lanes_of (-INFINITY), lanes_of (INFINITY), lanes_of (INFINITY) };
  for (guint lane = 0; lane < CSP_LANES; lane++)
    if (bounds->may_serve[lane])
      {
        CspLead lead = csp_lead_in (view->field->propagation, transmitter, view->server,
                                    centre_of (&bounds->discs, lane), bounds->discs.radius[lane]);

        leads->low_db[lane] = (gfloat) lead.low_db;
        leads->centre_db[lane] = (gfloat) lead.centre_db;
        leads->high_db[lane] = (gfloat) lead.high_db;
      }
}

/* Behind their beams and at their mast's foot, sectors are at their floors and may tie over a whole area. A tie goes to
 * the first in the network. */
static inline gboolean
wins_at_floor (const CspEmitter *emitter, const CspEmitter *other)
{
  gdouble lead_db = (emitter->peak_dbm - emitter->floor_db) - (other->peak_dbm - other->floor_db);

  return lead_db > 0 || (lead_db == 0 && emitter < other);
}

/* The most by which @other leads @own on their common mast. */
CSP_INLINE CspFloats
most_lead_db (const CspEmitter *other, const CspLevelLimits *theirs, const CspEmitter *own, const CspLevelLimits *ours)
{
  return (gfloat) (other->peak_dbm - own->peak_dbm) + ours->most_muted_db - theirs->least_muted_db;
}

/* Returns where the server surely leads @rival at the centre. */
CSP_INLINE CspMask
face_rival (const CspCarrierView *view, guint32 rival, const CspLevelLimits *theirs, CspBoxBounds *bounds)
{
  const CspEmitter *own = &view->field->propagation->emitters[view->server];
  const CspEmitter *other = &view->field->propagation->emitters[rival];
  gfloat doubt_db = (gfloat) (2 * view->field->error_db);
  CspMask leads = bounds->own.middle_dbm > theirs->middle_dbm + doubt_db;

  bounds->may_serve &= bounds->own.high_dbm + doubt_db >= theirs->low_dbm;
  if (other->mast != own->mast)
    return leads;
  bounds->may_serve &= most_lead_db (own, &bounds->own, other, theirs) >= -doubt_db;
  if (wins_at_floor (own, other))
    return leads | (theirs->least_muted_db >= (gfloat) other->floor_db);
  bounds->may_serve &= bounds->own.least_muted_db < (gfloat) own->floor_db;
  return leads;
}

CSP_VECTORISED void
csp_box_bounds_find_server (const CspCarrierView *view, const guint32 *rivals, guint n_rivals, CspBoxBounds *bounds,
                            CspFloats *rival_high_dbm)
{
  const CspPropagation *propagation = view->field->propagation;
  gfloat error_db = (gfloat) view->field->error_db, reach_dbm = (gfloat) view->reach_dbm;

  csp_levels_in (propagation, view->server, &bounds->discs, &bounds->own);
  bounds->may_serve = bounds->own.high_dbm + error_db >= reach_dbm;
  bounds->serves_centre = bounds->own.middle_dbm - error_db >= reach_dbm;
  bounds->least_dbm = lanes_at_least (bounds->own.low_dbm, reach_dbm);
  bounds->centre_dbm = lanes_at_least (bounds->own.middle_dbm, reach_dbm);

  gboolean is_fine = bounds->own.high_dbm[0] - bounds->own.low_dbm[0] < FINE_ROUNDINGS * error_db;
  for (guint i = 0; i < n_rivals; i++)
    {
      CspLevelLimits theirs;

      csp_levels_in (propagation, rivals[i], &bounds->discs, &theirs);
      rival_high_dbm[i] = theirs.high_dbm;
      bounds->least_dbm = lanes_max (bounds->least_dbm, theirs.low_dbm);
      bounds->centre_dbm = lanes_max (bounds->centre_dbm, theirs.middle_dbm);

      CspMask leads = face_rival (view, rivals[i], &theirs, bounds);
      if (is_fine || stands_close (view, rivals[i], &bounds->discs))
        {
          const gfloat rounding_db = 1e-10F;
          Leads theirs_over_ours;

          compare_slopes (view, rivals[i], bounds, &theirs_over_ours);
          bounds->may_serve &= theirs_over_ours.low_db <= 0;
          leads |= theirs_over_ours.centre_db < -rounding_db;
        }
      bounds->serves_centre &= leads;
    }
}

/* The most that @source's power can be as a share of the server's, given that it is at most @share. */
CSP_INLINE CspFloats
narrow_share (const CspCarrierView *view, guint32 source, const CspLevelLimits *theirs, const CspBoxBounds *bounds,
              CspFloats share)
{
  const CspEmitter *own = &view->field->propagation->emitters[view->server];
  const CspEmitter *other = &view->field->propagation->emitters[source];
  gfloat doubt_db = (gfloat) (2 * view->field->error_db);

  if (other->mast == own->mast)
    share = lanes_min (share, csp_lanes_from_db (most_lead_db (other, theirs, own, &bounds->own) + doubt_db));
  if (stands_close (view, source, &bounds->discs))
    {
      Leads leads;

      compare_slopes (view, source, bounds, &leads);
      share = lanes_min (share, csp_lanes_from_db (leads.high_db + doubt_db));
    }
  return other->is_foreign ? share : lanes_min (share, lanes_of (1));
}

CSP_VECTORISED void
csp_box_bounds_find_loads (const CspCarrierView *view, const CspSource *sources, guint n_sources, CspRest rest,
                           CspBoxBounds *bounds, CspSourceBounds *each)
{
  gfloat slack = (gfloat) csp_from_db (2 * view->field->error_db);
  CspFloats least_dbm = bounds->least_dbm, noise = csp_lanes_share (lanes_of (view->noise_dbm), least_dbm);
  CspDoubles upper = { 0 }, middle = { 0 };

  for (guint i = 0; i < n_sources; i++)
    {
      gfloat weight = sources[i].weight;
      CspLevelLimits theirs;

      csp_levels_in (view->field->propagation, sources[i].transmitter, &bounds->discs, &theirs);

      CspFloats high = csp_lanes_share (theirs.high_dbm, least_dbm);
      each[i] = (CspSourceBounds){ weight * csp_lanes_share (theirs.low_dbm, least_dbm), weight * high };
      upper += __builtin_convertvector(
          weight * narrow_share (view, sources[i].transmitter, &theirs, bounds, high * slack), CspDoubles);
      middle += __builtin_convertvector(weight * csp_lanes_share (theirs.middle_dbm, least_dbm), CspDoubles);
    }

  CspFloats to_centre = csp_lanes_share (least_dbm, bounds->centre_dbm);
  CspFloats listed = __builtin_convertvector(middle, CspFloats) + noise;
  /* In a box so large that these shares leave the range of a float, the centre shows nothing. */
  bounds->serves_centre &= (bounds->centre_dbm - least_dbm < 200) & (listed < 1e30F);
  bounds->upper = __builtin_convertvector(upper, CspFloats) + view->twin_load
                  + lanes_min (noise * slack, lanes_of (view->most_noise))
                  + slack * csp_lanes_share (lanes_of (rest.high_dbm), least_dbm);
  bounds->lower =
      (view->twin_load + to_centre * (listed + csp_lanes_share (lanes_of (rest.low_dbm), least_dbm))) / slack;
}
