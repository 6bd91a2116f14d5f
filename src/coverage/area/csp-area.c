#include "csp-area.h"

typedef struct
{
  const CspArea *area;
  CspSurveyStage stage;
} Order;

/* In the base model, a cell's corners say nothing of the places where people live. */
static CspParcels *
make_parcels (const CspArea *area, const CspWorkers *workers)
{
  g_autoptr (CspField) general = csp_field_dup_general (area->field);

  return csp_parcels_new (general, area->plots, area->people, workers);
}

CspArea *
csp_area_new (CspField *field, CspRegion *region, CspCells *cells, const CspRequirement *requirement,
              const CspWorkers *workers)
{
  g_autoptr (CspArea) area = g_atomic_rc_box_new0 (CspArea);

  area->field = csp_field_ref (field);
  area->cells = csp_cells_ref (cells);
  area->people = requirement->population != NULL ? csp_people_new (requirement->population) : NULL;
  area->reach_dbm = csp_reach_dbm (field, requirement);
  area->plots = csp_plots_new (region, field->sites, csp_workers_cancellable (workers));
  if (area->plots == NULL || !csp_field_prepare (field, workers))
    return NULL;
  if (csp_field_follows_terrain (field))
    area->mesh = &((const CspLossMap *) csp_field_maps (field)->pdata[0])->mesh;
  else if (area->people != NULL || !csp_field_has_voronoi_cells (field))
    {
      area->parcels = make_parcels (area, workers);
      if (area->parcels == NULL)
        return NULL;
    }
  return g_steal_pointer (&area);
}

CspArea *
csp_area_ref (CspArea *area)
{
  return g_atomic_rc_box_acquire (area);
}

static void
area_clear (gpointer data)
{
  CspArea *area = data;

  for (CspSurveyStage stage = 0; stage < CSP_N_SURVEYS; stage++)
    csp_lazy_clear (&area->surveys[stage], (GDestroyNotify) csp_survey_free);
  g_clear_pointer (&area->parcels, csp_parcels_free);
  g_clear_pointer (&area->people, csp_people_free);
  g_clear_pointer (&area->plots, g_array_unref);
  csp_cells_unref (area->cells);
  csp_field_unref (area->field);
}

void
csp_area_unref (CspArea *area)
{
  g_atomic_rc_box_release_full (area, area_clear);
}

gboolean
csp_area_holds (const CspArea *area, guint32 server, CspXY at)
{
  return (area->people == NULL || csp_people_live_at (area->people, at))
         && csp_parcels_contain (area->parcels, server, at);
}

static gpointer
make_survey (gconstpointer data, const CspWorkers *workers)
{
  const Order *order = data;

  return csp_survey_new (order->area, order->stage, workers);
}

const CspSurvey *
csp_area_survey (const CspArea *area, CspSurveyStage stage, const CspWorkers *workers)
{
  Order order = { area, area->mesh != NULL ? CSP_SURVEY_STANDARD : stage };

  return csp_lazy_get ((CspLazy *) &area->surveys[order.stage], make_survey, &order, workers);
}
