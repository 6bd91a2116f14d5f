#include "csp-profile-strip.h"

#include "csp-chart-view.h"
#include "csp-controls.h"
#include "csp-job.h"
#include "csp-mesh.h"
#include "csp-profile-chart.h"

/* The rows of the drop-down. The interferers follow the server, the strongest first. */
#define SOURCE_SERVER 0
#define SOURCE_SELECTED (1 + CSP_PROBE_INTERFERERS)

/* The ground of a radio model. With land cover it takes long enough to make to need a thread. */
typedef struct
{
  CspRadio radio;
  CspGround *ground; /* NULL until it is made */
} Survey;

struct _CspProfileStrip
{
  AdwBin parent_instance;
  CspMapView *map_view;
  CspXY at; /* the last place in the region that was probed, so the chart stays when the pointer leaves; NAN at first */
  Survey survey;
  CspJob *job;

  GtkDropDown *source;
  GtkInscription *summary;
  CspChartView *chart_view;
};

G_DEFINE_FINAL_TYPE (CspProfileStrip, csp_profile_strip, ADW_TYPE_BIN)

static void update (CspProfileStrip *self);

static void
survey_clear (Survey *survey)
{
  csp_radio_clear (&survey->radio);
  g_clear_pointer (&survey->ground, csp_ground_free);
}

static void
survey_free (gpointer survey)
{
  survey_clear (survey);
  g_free (survey);
}

static void
make_ground (G_GNUC_UNUSED CspJob *job, gpointer data, G_GNUC_UNUSED GError **error)
{
  Survey *survey = data;

  survey->ground = csp_ground_new (&survey->radio);
}

static void
on_ground_made (gpointer owner, gpointer data, G_GNUC_UNUSED const GError *error)
{
  CspProfileStrip *self = owner;

  self->survey.ground = g_steal_pointer (&((Survey *) data)->ground);
  update (self);
}

/* NULL while it is being made. */
static const CspGround *
get_ground (CspProfileStrip *self, const CspRadio *radio)
{
  static const CspJobKind kind = { .work = make_ground, .done = on_ground_made, .free_data = survey_free };

  if (!csp_ground_is_same (radio, &self->survey.radio))
    {
      survey_clear (&self->survey);
      self->survey.radio = csp_radio_copy (radio);
      csp_job_start_urgent (&self->job, &kind, self,
                            g_memdup2 (&(Survey){ csp_radio_copy (radio), NULL }, sizeof (Survey)));
    }
  return self->survey.ground;
}

/* The chosen transmitter, or NULL and the @reason. */
static const CspTransmitter *
find_source (const CspProfileStrip *self, const CspMap *map, gboolean *is_server, const char **reason)
{
  guint source = gtk_drop_down_get_selected (self->source);
  guint32 server = csp_field_server (map->field, self->at), chosen = server;

  if (source == SOURCE_SELECTED)
    {
      *reason = _ ("Select a transmitter.");
      if (map->selection == NULL || map->selection->len == 0)
        return NULL;
      chosen = g_array_index (map->selection, guint32, 0);
    }
  else if (source != SOURCE_SERVER)
    {
      CspProbe probe = map->plan != NULL ? csp_field_probe (map->field, map->plan, self->at) : (CspProbe){ 0 };

      *reason = probe.channel == 0 ? _ ("There are no interferers without channels.")
                                   : _ ("There is no such interferer here.");
      if (probe.channel == 0 || source > probe.n_interferers)
        return NULL;
      chosen = probe.interferers[source - 1].transmitter;
    }
  *is_server = chosen == server;
  return &csp_field_network (map->field)->transmitters[chosen];
}

static void
show (CspProfileStrip *self, const char *summary, CspChart *chart)
{
  gtk_inscription_set_text (self->summary, summary);
  csp_set_accessible_name (GTK_WIDGET (self->summary), summary);
  csp_chart_view_set_chart (self->chart_view, chart);
}

/* The map gives a point the loss of its cell, so the path ends at that cell's centre. */
static CspXY
find_receiver (const CspGround *ground, CspXY at)
{
  if (ground == NULL || !csp_box_contains (ground->terrain->box, at))
    return at;

  CspMesh mesh = csp_mesh_of_raster (ground->terrain);
  return csp_mesh_centre (&mesh, csp_mesh_cell_at (&mesh, at));
}

static void
show_path (CspProfileStrip *self, const CspRadio *radio, const CspGround *ground, const CspTransmitter *source,
           gboolean is_server)
{
  CspXY to = find_receiver (ground, self->at);
  g_autoptr (CspPathAccount) account = csp_path_account_trace (radio, ground, source->at, source->height_m, to);
  g_autoptr (CspChart) chart = csp_profile_chart_new (account, NULL);
  gdouble loss_db = is_server ? account->median_db : account->loss_db;
  gdouble gain_dbi =
      csp_path_account_gain_dbi (account, radio, source, atan2 (to.x - source->at.x, to.y - source->at.y) * 180 / G_PI);
  /* Translators: a transmitter's name, the length of a path, its loss, and the level that is received. */
  g_autofree char *summary = g_strdup_printf (_ ("From %s · %.2f km · loss %.1f dB · %.1f dBm"), source->id,
                                              csp_path_profile_length_m (account->profile) / 1000, loss_db,
                                              source->power_dbm + gain_dbi - loss_db);

  show (self, summary, chart);
}

static gboolean
is_in_region (const CspNetwork *network, CspXY at)
{
  g_autoptr (CspRegion) region = csp_network_dup_region (network);

  return csp_region_contains (region, at);
}

static void
update (CspProfileStrip *self)
{
  const CspMap *map = csp_map_view_get_map (self->map_view);
  const char *reason = _ ("Point at the region to see the path there.");
  gboolean is_server = FALSE;
  CspXY probed;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  if (map->network != NULL && csp_map_view_get_probed (self->map_view, &probed) && is_in_region (map->network, probed))
    self->at = probed;

  const CspTransmitter *source =
      map->field != NULL && !isnan (self->at.x) ? find_source (self, map, &is_server, &reason) : NULL;
  if (source == NULL)
    {
      show (self, reason, NULL);
      return;
    }

  const CspRadio *radio = csp_field_radio (map->field);
  const CspGround *ground = csp_radio_uses_terrain (radio) ? get_ground (self, radio) : NULL;
  if (ground != NULL || !csp_radio_uses_terrain (radio))
    show_path (self, radio, ground, source, is_server);
}

static void
csp_profile_strip_dispose (GObject *object)
{
  CspProfileStrip *self = CSP_PROFILE_STRIP (object);

  if (self->map_view != NULL)
    g_signal_handlers_disconnect_by_data (self->map_view, self);
  g_clear_object (&self->map_view);
  csp_job_abandon (&self->job);
  survey_clear (&self->survey);
  G_OBJECT_CLASS (csp_profile_strip_parent_class)->dispose (object);
}

static void
csp_profile_strip_class_init (CspProfileStripClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = csp_profile_strip_dispose;
  g_type_ensure (CSP_TYPE_CHART_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, CSP_RESOURCE ("profile-strip.ui"));
  gtk_widget_class_bind_template_child (widget_class, CspProfileStrip, source);
  gtk_widget_class_bind_template_child (widget_class, CspProfileStrip, summary);
  gtk_widget_class_bind_template_child (widget_class, CspProfileStrip, chart_view);
  gtk_widget_class_bind_template_callback (widget_class, update);
}

static void
csp_profile_strip_init (CspProfileStrip *self)
{
  self->at = (CspXY){ NAN, NAN };
  gtk_widget_init_template (GTK_WIDGET (self));
  csp_name_controls (GTK_WIDGET (self));
}

GtkWidget *
csp_profile_strip_new (CspMapView *map_view)
{
  CspProfileStrip *self = g_object_new (CSP_TYPE_PROFILE_STRIP, NULL);

  self->map_view = g_object_ref (map_view);
  csp_listen (map_view, "probed", G_CALLBACK (update), self);
  return GTK_WIDGET (self);
}
