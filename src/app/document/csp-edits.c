#include "csp-edits.h"

#include "csp-antenna-file.h"
#include "csp-carriers.h"
#include "csp-mast.h"

#define USUAL_SECTORS 3
#define MAX_SECTORS 26 /* one for each letter */

static gboolean
same_options (const CspOption *table, gconstpointer a, gconstpointer b)
{
  for (const CspOption *option = table; option->name != NULL; option++)
    if (csp_option_get (option, a) != csp_option_get (option, b))
      return FALSE;
  return TRUE;
}

gboolean
csp_project_same_signals (const CspProject *a, const CspProject *b)
{
  if (a->network != b->network || a->radio.terrain != b->radio.terrain || a->radio.land_cover != b->radio.land_cover
      || a->radio.clutter_table != b->radio.clutter_table || a->radio.n_rejections != b->radio.n_rejections)
    return FALSE;
  for (guint i = 0; i < a->radio.n_rejections; i++)
    if (a->radio.rejection_db[i] != b->radio.rejection_db[i])
      return FALSE;
  return same_options (csp_radio_options, &a->radio, &b->radio);
}

gboolean
csp_project_same_problem (const CspProject *a, const CspProject *b)
{
  return csp_project_same_signals (a, b) && csp_requirement_shares_lists (&a->requirement, &b->requirement)
         && same_options (csp_requirement_options, &a->requirement, &b->requirement);
}

CspNamedPlan *
csp_project_current_named (const CspProject *project)
{
  return project->current_plan >= 0 ? &g_array_index (project->plans, CspNamedPlan, project->current_plan) : NULL;
}

void
csp_project_outdate_plans (CspProject *changed, const CspProject *original)
{
  if (!csp_project_same_problem (changed, original))
    for (guint i = 0; i < changed->plans->len; i++)
      g_array_index (changed->plans, CspNamedPlan, i).outdated = TRUE;
}

CspProject *
csp_edit_network (const CspProject *project, CspNetwork *network)
{
  CspProject *edited = csp_project_copy (project);

  csp_project_set_network (edited, network);
  return edited;
}

CspProject *
csp_edit_names (const CspProject *project, CspNetwork *network)
{
  CspProject *edited = csp_project_copy (project);

  csp_network_unref (edited->network);
  edited->network = csp_network_ref (network);
  return edited;
}

CspProject *
csp_edit_region (const CspProject *project, CspRegion *region)
{
  g_autoptr (CspNetwork) network = csp_network_copy (project->network);

  g_clear_pointer (&network->region, csp_region_unref);
  network->region = region != NULL ? csp_region_ref (region) : NULL;
  return csp_edit_network (project, network);
}

/* The first number after *@last that is not among @ids. */
static char *
dup_free_id (GHashTable *ids, guint *last)
{
  for (;;)
    {
      g_autofree char *id = g_strdup_printf ("%u", ++*last);

      if (!g_hash_table_contains (ids, id))
        return g_ref_string_new (id);
    }
}

static void
shift (CspTransmitter *transmitter, CspXY offset)
{
  transmitter->at = (CspXY){ CLAMP (transmitter->at.x + offset.x, -CSP_MAX_COORDINATE, CSP_MAX_COORDINATE),
                             CLAMP (transmitter->at.y + offset.y, -CSP_MAX_COORDINATE, CSP_MAX_COORDINATE) };
}

CspProject *
csp_edit_paste (const CspProject *project, const CspNetwork *clip, CspXY offset)
{
  g_autoptr (CspNetwork) network = csp_network_copy (project->network);
  g_autoptr (GHashTable) ids = csp_network_index_ids (network);
  guint last_id = network->n;

  for (guint t = 0; t < clip->n && network->n < CSP_MAX_TRANSMITTERS; t++)
    {
      CspTransmitter *pasted;

      csp_network_insert (network, network->n, &clip->transmitters[t]);
      pasted = &network->transmitters[network->n - 1];
      shift (pasted, offset);
      if (*pasted->id == '\0' || g_hash_table_contains (ids, pasted->id))
        {
          g_ref_string_release (pasted->id);
          pasted->id = dup_free_id (ids, &last_id);
        }
      g_hash_table_add (ids, pasted->id);
    }
  return csp_edit_network (project, network);
}

/* NULL if there is none. */
static const CspTransmitter *
find_nearest (const CspNetwork *network, CspXY at, gboolean sectors_only)
{
  const CspTransmitter *nearest = NULL;

  for (const CspTransmitter *other = network->transmitters; other < network->transmitters + network->n; other++)
    if ((!sectors_only || csp_transmitter_is_directional (other))
        && (nearest == NULL || csp_xy_distance2 (other->at, at) < csp_xy_distance2 (nearest->at, at)))
      nearest = other;
  return nearest;
}

/* Appends to @clip a transmitter at 0,0 with the power and height of @model, which may be NULL. */
static CspTransmitter *
add_like (CspNetwork *clip, const CspTransmitter *model)
{
  CspTransmitter *added = csp_network_add (clip, "", (CspXY){ 0, 0 });

  if (model != NULL)
    {
      added->power_dbm = model->power_dbm;
      added->height_m = model->height_m;
    }
  return added;
}

CspProject *
csp_edit_add (const CspProject *project, CspXY at)
{
  g_autoptr (CspNetwork) clip = csp_network_new (NULL);

  add_like (clip, find_nearest (project->network, at, FALSE));
  return csp_edit_paste (project, clip, at);
}

static void
add_sector (CspNetwork *clip, const CspTransmitter *model, CspAntenna *antenna, gdouble azimuth_deg)
{
  CspTransmitter *added = add_like (clip, model);

  added->antenna = csp_antenna_ref (antenna);
  added->azimuth_deg = azimuth_deg;
  added->tilt_deg = model != NULL ? model->tilt_deg : 0;
  added->mechanical_tilt_deg = model != NULL ? model->mechanical_tilt_deg : 0;
}

static void
name_sectors (CspNetwork *clip, const CspNetwork *network)
{
  g_autoptr (GHashTable) ids = csp_network_index_ids (network);
  gboolean is_taken = TRUE;

  for (guint number = network->n + 1; is_taken; number++)
    {
      is_taken = FALSE;
      for (guint t = 0; t < clip->n; t++)
        {
          g_autofree char *id = g_strdup_printf ("%u%c", number, 'A' + t);

          g_ref_string_release (clip->transmitters[t].id);
          clip->transmitters[t].id = g_ref_string_new (id);
          is_taken |= g_hash_table_contains (ids, id);
        }
    }
}

CspProject *
csp_edit_add_mast (const CspProject *project, CspXY at)
{
  const CspNetwork *network = project->network;
  const CspTransmitter *model = find_nearest (network, at, TRUE);
  g_autoptr (CspNetwork) clip = csp_network_new (NULL);

  for (guint t = 0; model != NULL && t < network->n && clip->n < MAX_SECTORS; t++)
    if (csp_xy_distance2 (network->transmitters[t].at, model->at) == 0)
      add_sector (clip, &network->transmitters[t], network->transmitters[t].antenna,
                  network->transmitters[t].azimuth_deg);
  if (clip->n < 2)
    {
      g_autoptr (CspAntenna) antenna =
          model != NULL
              ? csp_antenna_ref (model->antenna)
              : csp_antenna_new_sector (CSP_SECTOR_WIDTH_DEG, CSP_SECTOR_VERTICAL_WIDTH_DEG, CSP_SECTOR_GAIN_DBI);

      if (clip->n > 0)
        csp_network_remove (clip, 0);
      for (guint k = 0; k < USUAL_SECTORS; k++)
        add_sector (clip, find_nearest (network, at, model != NULL), antenna, 360.0 * k / USUAL_SECTORS);
    }
  name_sectors (clip, network);
  return csp_edit_paste (project, clip, at);
}

CspProject *
csp_edit_turn (const CspProject *project, guint transmitter, gdouble azimuth_deg)
{
  g_autoptr (CspNetwork) network = csp_network_copy (project->network);

  network->transmitters[transmitter].azimuth_deg = azimuth_deg;
  return csp_edit_network (project, network);
}

CspProject *
csp_edit_move (const CspProject *project, const GArray *transmitters, CspXY offset)
{
  g_autoptr (CspNetwork) network = csp_network_copy (project->network);

  for (guint i = 0; i < transmitters->len; i++)
    shift (&network->transmitters[g_array_index (transmitters, guint32, i)], offset);
  return csp_edit_network (project, network);
}

CspProject *
csp_edit_remove (const CspProject *project, const GArray *transmitters)
{
  g_autoptr (CspNetwork) network = csp_network_copy (project->network);
  guint removed = 0;

  /* One pass, where removing each by itself would take quadratic time. */
  for (guint t = 0; t < network->n; t++)
    if (removed < transmitters->len && g_array_index (transmitters, guint32, removed) == t)
      {
        csp_transmitter_clear (&network->transmitters[t]);
        removed++;
      }
    else
      network->transmitters[t - removed] = network->transmitters[t];
  network->n -= removed;
  return csp_edit_network (project, network);
}

/* Rewrites the @transmitter's @slots: its locked channels, then the rest of @wanted, and 0 for any that are left. */
static void
fill_carriers (const CspTransmitter *transmitter, const gint32 *wanted, guint n_wanted, gint32 *slots)
{
  const CspChannelSet *locked = transmitter->locked;
  g_autofree gint32 *channels = g_new0 (gint32, transmitter->demand);
  guint n = 0;

  for (; locked != NULL && n < locked->n; n++)
    channels[n] = locked->channels[n];
  for (guint i = 0; i < n_wanted && n < transmitter->demand; i++)
    if (wanted[i] > 0 && (locked == NULL || !csp_channel_set_contains (locked, wanted[i])))
      channels[n++] = wanted[i];
  memcpy (slots, channels, transmitter->demand * sizeof *slots);
}

void
csp_project_retune (CspProject *project, const GArray *transmitters, const CspChannelSet *channels)
{
  g_autoptr (CspCarriers) carriers = csp_carriers_new (project->network, NULL);
  CspPlan *before = csp_project_current_plan (project);
  g_autoptr (CspPlan) plan = before != NULL ? csp_plan_copy (before) : csp_plan_new (carriers->n);
  g_autofree char *name = g_strdup (before != NULL ? csp_project_current_named (project)->name : _ ("By hand"));

  for (guint i = 0; i < transmitters->len; i++)
    {
      guint t = g_array_index (transmitters, guint32, i);
      const CspTransmitter *transmitter = &project->network->transmitters[t];
      gint32 *slots = plan->channels + carriers->first[t];

      if (channels != NULL)
        fill_carriers (transmitter, channels->channels, channels->n, slots);
      else
        fill_carriers (transmitter, slots, transmitter->demand, slots);
    }
  if (before != NULL ? csp_plan_equal (plan, before) : csp_plan_highest (plan) == 0)
    return;
  csp_project_set_plan (project, name, NULL, plan, NULL);
  csp_project_current_named (project)->outdated = TRUE;
}

static CspChannelSet *
dup_given_channels (const gint32 *slots, guint n_slots)
{
  g_autofree gint32 *given = g_new (gint32, n_slots);
  guint n = 0;

  for (guint i = 0; i < n_slots; i++)
    if (slots[i] > 0)
      given[n++] = slots[i];
  return csp_channel_set_new (given, n);
}

CspProject *
csp_edit_lock (const CspProject *project, const GArray *transmitters, const CspPlan *plan)
{
  g_autoptr (CspCarriers) carriers = csp_carriers_new (project->network, NULL);
  g_autoptr (CspNetwork) network = csp_network_copy (project->network);
  CspProject *edited;

  for (guint i = 0; i < transmitters->len; i++)
    {
      guint t = g_array_index (transmitters, guint32, i);
      CspTransmitter *transmitter = &network->transmitters[t];

      g_clear_pointer (&transmitter->locked, csp_channel_set_unref);
      if (plan != NULL)
        transmitter->locked = dup_given_channels (plan->channels + carriers->first[t], transmitter->demand);
    }
  edited = csp_edit_network (project, network);
  csp_project_retune (edited, transmitters, NULL);
  return edited;
}

CspProject *
csp_edit_foreign (const CspProject *project, const GArray *transmitters, const CspPlan *plan)
{
  g_autoptr (CspProject) locked = csp_edit_lock (project, transmitters, plan);
  g_autoptr (CspNetwork) network = csp_network_copy (locked->network);

  for (guint i = 0; i < transmitters->len; i++)
    network->transmitters[g_array_index (transmitters, guint32, i)].foreign = plan != NULL;
  return csp_edit_network (locked, network);
}

CspNetwork *
csp_network_extract (const CspNetwork *network, const GArray *transmitters)
{
  CspNetwork *part = csp_network_new (network->name);

  for (guint i = 0; i < transmitters->len; i++)
    csp_network_insert (part, i, &network->transmitters[g_array_index (transmitters, guint32, i)]);
  return part;
}
