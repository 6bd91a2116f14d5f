#include "csp-people.h"

/* Differences of the running sums below this share of all people are only rounding. */
#define ROUNDING 1e-13

struct _CspPeople
{
  CspRaster *raster;
  CspXY cell;    /* the width and height of the raster's cells */
  gdouble *sums; /* for each corner of the cells, the south row first: the people to its south-west */
  gdouble total;
};

/* Columns count from the west and rows from the south. */
static gdouble
people_of_cell (const CspRaster *raster, gsize column, gsize row)
{
  gfloat value = raster->values[(raster->rows - 1 - row) * raster->columns + column];

  return value > 0 ? value : 0;
}

CspPeople *
csp_people_new (CspRaster *raster)
{
  CspPeople *people = g_new (CspPeople, 1);
  gsize width = raster->columns + 1;
  gdouble *sums = g_new0 (gdouble, width * (raster->rows + 1));
  CspBox box = raster->box;

  for (gsize row = 0; row < raster->rows; row++)
    {
      gdouble in_row = 0;

      for (gsize column = 0; column < raster->columns; column++)
        {
          in_row += people_of_cell (raster, column, row);
          sums[(row + 1) * width + column + 1] = sums[row * width + column + 1] + in_row;
        }
    }
  *people = (CspPeople){ csp_raster_ref (raster),
                         { (box.x1 - box.x0) / raster->columns, (box.y1 - box.y0) / raster->rows },
                         sums,
                         sums[width * (raster->rows + 1) - 1] };
  return people;
}

void
csp_people_free (CspPeople *people)
{
  csp_raster_unref (people->raster);
  g_free (people->sums);
  g_free (people);
}

/* The part of @box on the raster, in columns and rows. */
static CspBox
to_cells (const CspPeople *people, CspBox box)
{
  const CspRaster *raster = people->raster;

  return (CspBox){ CLAMP ((box.x0 - raster->box.x0) / people->cell.x, 0, raster->columns),
                   CLAMP ((box.y0 - raster->box.y0) / people->cell.y, 0, raster->rows),
                   CLAMP ((box.x1 - raster->box.x0) / people->cell.x, 0, raster->columns),
                   CLAMP ((box.y1 - raster->box.y0) / people->cell.y, 0, raster->rows) };
}

static gdouble
south_west_of (const CspPeople *people, gdouble x, gdouble y)
{
  gsize column = MIN ((gsize) x, people->raster->columns - 1), row = MIN ((gsize) y, people->raster->rows - 1);
  const gdouble *south = people->sums + row * (people->raster->columns + 1) + column;
  const gdouble *north = south + people->raster->columns + 1;
  gdouble across = x - (gdouble) column, up = y - (gdouble) row;

  return (south[0] + (south[1] - south[0]) * across) * (1 - up) + (north[0] + (north[1] - north[0]) * across) * up;
}

/* The cells that @cells touches, less one, along each side. */
static CspXY
borders_crossed (CspBox cells)
{
  return (CspXY){ ceil (cells.x1) - floor (cells.x0) - 1, ceil (cells.y1) - floor (cells.y0) - 1 };
}

/* A box in a few cells is summed directly, so that a tiny one is not lost in the rounding of the running sums. */
static gdouble
sum_cells (const CspPeople *people, CspBox cells)
{
  CspXY crossed = borders_crossed (cells);
  gdouble sum = 0;

  if (cells.x0 >= cells.x1 || cells.y0 >= cells.y1)
    return 0;
  if (crossed.x > 1 || crossed.y > 1)
    {
      sum = south_west_of (people, cells.x1, cells.y1) - south_west_of (people, cells.x0, cells.y1)
            - south_west_of (people, cells.x1, cells.y0) + south_west_of (people, cells.x0, cells.y0);
      return sum > ROUNDING * people->total ? sum : 0;
    }
  for (guint row = (guint) cells.y0; row < cells.y1; row++)
    for (guint column = (guint) cells.x0; column < cells.x1; column++)
      sum += people_of_cell (people->raster, column, row) * (MIN (cells.x1, column + 1) - MAX (cells.x0, column))
             * (MIN (cells.y1, row + 1) - MAX (cells.y0, row));
  return sum;
}

gdouble
csp_people_in (const CspPeople *people, CspBox box)
{
  return sum_cells (people, to_cells (people, box));
}

gboolean
csp_people_live_at (const CspPeople *people, CspXY at)
{
  return csp_raster_value_at (people->raster, at) > 0;
}

/* Halves the box along borders of the cells, choosing a half by its people, until it lies in one cell. */
CspXY
csp_people_draw (const CspPeople *people, CspBox box, CspRandom *random)
{
  CspBox cells = to_cells (people, box);

  for (CspXY crossed = borders_crossed (cells); crossed.x > 0 || crossed.y > 0; crossed = borders_crossed (cells))
    {
      CspBox first = cells, second = cells;

      if (crossed.x >= crossed.y)
        first.x1 = second.x0 = floor (cells.x0) + ceil (crossed.x / 2);
      else
        first.y1 = second.y0 = floor (cells.y0) + ceil (crossed.y / 2);

      gdouble in_first = sum_cells (people, first);
      cells = csp_random_unit (random) * (in_first + sum_cells (people, second)) < in_first ? first : second;
    }

  gdouble x = cells.x0 + (cells.x1 - cells.x0) * csp_random_unit (random);
  gdouble y = cells.y0 + (cells.y1 - cells.y0) * csp_random_unit (random);
  return (CspXY){ people->raster->box.x0 + x * people->cell.x, people->raster->box.y0 + y * people->cell.y };
}
