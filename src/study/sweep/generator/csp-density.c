#include "csp-density.h"

#include "csp-number.h"

/* A town's people are counted on a mesh of this many points along each side. */
#define TOWN_MESH 200

gboolean
csp_town_parse (const char *text, CspTown *town, GError **error)
{
  gdouble *const fields[] = { &town->at.x, &town->at.y, &town->height, &town->width };
  g_auto (GStrv) words = g_strsplit (text, ",", G_N_ELEMENTS (fields));
  gboolean valid = g_strv_length (words) == G_N_ELEMENTS (fields);

  for (gsize i = 0; valid && i < G_N_ELEMENTS (fields); i++)
    valid = csp_number_parse (words[i], fields[i]) && fabs (*fields[i]) <= CSP_MAX_COORDINATE;
  if (!valid)
    return csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” is not a town: give four numbers, such as 500,500,10,200"),
                     text);
  if (town->height < 0 || town->height > CSP_MAX_TOWN_HEIGHT || town->width <= 0)
    return csp_fail (error, CSP_ERROR_OPTION,
                     _ ("“%s” is not a town: its third number must be from 0 to %s, and its fourth above 0"), text,
                     csp_number_format (CSP_MAX_TOWN_HEIGHT).text);
  return TRUE;
}

char *
csp_town_format (const CspTown *town)
{
  return g_strjoin (",", csp_number_format (town->at.x).text, csp_number_format (town->at.y).text,
                    csp_number_format (town->height).text, csp_number_format (town->width).text, NULL);
}

gdouble
csp_town_density_at (const CspTown *town, CspXY at)
{
  gdouble fall = 1 - csp_xy_distance2 (town->at, at) / (town->width * town->width);

  return fall > 0 ? town->height * fall * fall : 0;
}

/* The height is found by summing, because the region's border may cut the town. */
CspTown
csp_town_of_people (const CspRegion *region, CspXY at, gdouble people, gdouble area_km2)
{
  CspTown town = { at, 1, sqrt (area_km2 * CSP_M2_PER_KM2 / G_PI) };
  gdouble step = 2 * town.width / TOWN_MESH, sum = 0;

  for (guint row = 0; row < TOWN_MESH; row++)
    for (guint column = 0; column < TOWN_MESH; column++)
      {
        CspXY spot = { at.x - town.width + (column + 0.5) * step, at.y - town.width + (row + 0.5) * step };

        if (csp_region_contains (region, spot))
          sum += csp_town_density_at (&town, spot);
      }
  town.height = sum > 0 ? people / (sum * step * step / CSP_M2_PER_KM2) : 0;
  return town;
}

gdouble
csp_density_at (const CspDensity *density, CspXY at)
{
  gdouble value = density->background;

  if (!csp_region_contains (density->region, at))
    return 0;
  if (density->population != NULL)
    value *= fmax (csp_raster_value_at (density->population, at), 0);
  for (guint t = 0; t < density->n_towns; t++)
    value += csp_town_density_at (&density->towns[t], at);
  return value;
}

CspBox
csp_raster_cell_box (const CspRaster *raster, gsize cell)
{
  CspBox all = raster->box;
  gdouble width = (all.x1 - all.x0) / raster->columns, height = (all.y1 - all.y0) / raster->rows;
  gsize row = cell / raster->columns, column = cell % raster->columns;
  gdouble west = all.x0 + width * (gdouble) column, north = all.y1 - height * (gdouble) row;

  return (CspBox){ west, north - height, west + width, north };
}

gdouble
csp_population_count (const CspRaster *population, const CspRegion *region)
{
  gdouble people = 0;

  for (gsize cell = 0; cell < (gsize) population->columns * population->rows; cell++)
    if (population->values[cell] > 0
        && csp_region_contains (region, csp_box_centre (csp_raster_cell_box (population, cell))))
      people += population->values[cell];
  return people;
}

gdouble
csp_population_mean (const CspRaster *population)
{
  g_autoptr (CspRegion) all = csp_region_new_box (population->box);

  return csp_population_count (population, all) / population->columns / population->rows;
}
