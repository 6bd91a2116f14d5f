/* What the figures of a report rest on. */
#include "csp-report-private.h"

#include "csp-assumptions.h"
#include "csp-crs.h"
#include "csp-propagation.h"

#define M2_PER_KM2 1e6

static void add_fact (const CspReporter *reporter, const char *label, const char *format, ...) G_GNUC_PRINTF (3, 4);

static void
add_fact (const CspReporter *reporter, const char *label, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  csp_booklet_add_fact (reporter->booklet, label, text);
}

static void
add_file (const CspReporter *reporter, const char *label, const char *path)
{
  g_autofree char *name = path != NULL ? g_filename_display_basename (path) : NULL;

  if (name != NULL)
    csp_booklet_add_fact (reporter->booklet, label, name);
}

static void
add_raster (const CspReporter *reporter, const char *label, const CspRaster *raster)
{
  add_file (reporter, label, raster != NULL ? raster->path : NULL);
}

/* The least and the greatest of the gdouble at @offset in each transmitter. */
static void
add_range (const CspReporter *reporter, const char *label, gsize offset)
{
  const CspNetwork *network = reporter->scene->network;
  gdouble least = INFINITY, most = -INFINITY;

  for (guint t = 0; t < network->n; t++)
    {
      least = MIN (least, G_STRUCT_MEMBER (gdouble, &network->transmitters[t], offset));
      most = MAX (most, G_STRUCT_MEMBER (gdouble, &network->transmitters[t], offset));
    }
  if (least == most)
    add_fact (reporter, label, "%.4g", least);
  else
    add_fact (reporter, label, _ ("%.4g to %.4g"), least, most);
}

static void
add_network (const CspReporter *reporter)
{
  const CspNetwork *network = reporter->scene->network;
  guint n_directional = 0, n_locked = 0, n_foreign = 0;

  for (guint t = 0; t < network->n; t++)
    {
      n_directional += network->transmitters[t].antenna != NULL;
      n_foreign += network->transmitters[t].foreign;
      n_locked += network->transmitters[t].locked != NULL ? network->transmitters[t].locked->n : 0;
    }
  add_file (reporter, _ ("Input"), reporter->report->source);
  add_fact (reporter, _ ("Transmitters"), _ ("%u, of which %u with an antenna pattern"), network->n, n_directional);
  if (n_foreign > 0)
    add_fact (reporter, _ ("Foreign"), _ ("%u of them, which interfere and keep their channels"), n_foreign);
  add_fact (reporter, _ ("Carriers"), _ ("%u, of which %u locked"), reporter->scene->carriers->n, n_locked);
  add_range (reporter, _ ("Power (dBm)"), G_STRUCT_OFFSET (CspTransmitter, power_dbm));
  if (reporter->report->project->radio.loss != CSP_LOSS_POWER_LAW)
    add_range (reporter, _ ("Height (m)"), G_STRUCT_OFFSET (CspTransmitter, height_m));
}

static void
add_region (const CspReporter *reporter)
{
  const CspNetwork *network = reporter->scene->network;
  const CspRegion *region = reporter->scene->region;
  const char *crs = network->user_crs != NULL ? network->user_crs : network->plane_crs;
  gdouble area_km2 = csp_region_area (region) / M2_PER_KM2;

  if (region->routes->len > 0)
    add_fact (reporter, _ ("Region"), _ ("%.2f km², with a corridor %g m wide"), area_km2, region->corridor_m);
  else
    add_fact (reporter, _ ("Region"),
              network->region != NULL ? _ ("%.2f km²") : _ ("%.2f km²: the box of the sites, with a margin"), area_km2);
  if (crs != NULL)
    {
      g_autofree char *name = csp_crs_dup_name (crs);

      csp_booklet_add_fact (reporter->booklet, _ ("Coordinates"), name);
    }
}

static void
add_option (const CspReporter *reporter, const CspOption *option, gconstpointer settings)
{
  gdouble value = csp_option_get (option, settings);

  if (option->kind == CSP_OPTION_CHOICE)
    csp_booklet_add_fact (reporter->booklet, _ (option->label), _ (option->choices[(gsize) value].label));
  else if (option->kind == CSP_OPTION_SWITCH)
    csp_booklet_add_fact (reporter->booklet, _ (option->label), value != 0 ? _ ("Yes") : _ ("No"));
  else
    add_fact (reporter, _ (option->label), "%g", value);
}

static void
add_band (const CspReporter *reporter, const char *label, const CspChannelSet *band)
{
  g_autofree char *text = band != NULL ? csp_numbering_format_set (&reporter->scene->network->numbering, band) : NULL;

  if (text != NULL)
    csp_booklet_add_fact (reporter->booklet, label, text);
}

/* The ratio and the target stand in the verdict, and the rest only where it is not the usual. */
static void
add_requirement (const CspReporter *reporter)
{
  const CspRequirement *requirement = &reporter->report->project->requirement;
  const CspNumbering *numbering = &reporter->scene->network->numbering;

  for (const CspOption *option = csp_requirement_options; option->name != NULL; option++)
    if (csp_option_get (option, requirement) != option->initial || g_str_equal (option->name, "sir")
        || g_str_equal (option->name, "coverage"))
      add_option (reporter, option, requirement);
  add_band (reporter, _ ("Band"), requirement->band);
  add_band (reporter, _ ("Control channels"), requirement->control_band);
  if (requirement->separations != NULL)
    add_fact (reporter, _ ("Pair separations"), "%u", requirement->separations->len);
  if (numbering->kind != CSP_NUMBERING_PLAIN)
    {
      g_autofree char *name = csp_numbering_format (numbering);

      csp_booklet_add_fact (reporter->booklet, _ ("Channel numbers"), name);
    }
  add_raster (reporter, _ ("Population"), requirement->population);
}

static void
add_radio (const CspReporter *reporter)
{
  const CspRadio *radio = &reporter->report->project->radio;
  g_autoptr (GString) rejections = g_string_new (NULL);

  for (const CspOption *option = csp_radio_options; option->name != NULL; option++)
    if (csp_radio_uses_option (radio, option->name)
        && (option->kind != CSP_OPTION_REAL || option->initial != 0 || csp_option_get (option, radio) != 0))
      add_option (reporter, option, radio);
  for (guint i = 0; radio->leakage == CSP_LEAKAGE_TABLE && i < radio->n_rejections; i++)
    g_string_append_printf (rejections, "%s%g", i > 0 ? "; " : "", radio->rejection_db[i]);
  if (rejections->len > 0)
    csp_booklet_add_fact (reporter->booklet, _ ("Rejections (dB)"), rejections->str);
  add_raster (reporter, _ ("Terrain"), radio->terrain);
  add_raster (reporter, _ ("Land cover"), radio->land_cover);
}

/* Takes over @sentences. */
static void
add_sentences (const CspReporter *reporter, const char *label, GStrv sentences)
{
  g_autofree char *text = g_strjoinv (" ", sentences);

  if (*text != '\0')
    csp_booklet_add_fact (reporter->booklet, label, text);
  g_strfreev (sentences);
}

void
csp_report_add_inputs (const CspReporter *reporter)
{
  const gdouble kept_height = 240;
  const CspProject *project = reporter->report->project;

  csp_booklet_add_heading (reporter->booklet, _ ("Inputs and assumptions"), kept_height);
  add_network (reporter);
  add_region (reporter);
  add_requirement (reporter);
  add_radio (reporter);
  add_sentences (reporter, _ ("Assumed"), csp_network_describe_assumptions (project->network));
  add_sentences (reporter, _ ("Limits of the model"),
                 csp_propagation_list_warnings (project->network, &project->radio));
}
