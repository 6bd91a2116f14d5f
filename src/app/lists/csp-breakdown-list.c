#include "csp-breakdown-list.h"

#include "csp-controls.h"
#include "csp-selection.h"
#include "csp-shown.h"

#define COLUMN_CHARS 8
#define SQUARE_METRES_IN_KM2 1e6
#define LEAST_VIEW_SHARE 0.01 /* of the region's size, so that a speck of a hole keeps its surroundings */
#define INTERFERER_REACH 4.0  /* an interferer is brought into view if it is within so many sizes of the place */

typedef enum
{
  COLUMN_NAME,
  COLUMN_COVERAGE,
  COLUMN_AREA,
  COLUMN_UNCOVERED,
  COLUMN_PEOPLE,
  COLUMN_WORST,
  COLUMN_SERVER,
  COLUMN_CHANNELS,
  COLUMN_INTERFERER,
  COLUMN_INTERFERER_CHANNELS,
  N_COLUMNS,
} Column;

/* What the three kinds of place have in common. */
typedef struct
{
  guint index; /* in its part of the breakdown */
  CspShareFigures figures;
} Place;

struct _CspBreakdownList
{
  AdwBin parent_instance;
  CspInquiry *inquiry;
  CspBreakdownParts part;
  CspMapView *view;
  CspGrid *grid;
  CspBreakdown *shown; /* or NULL */
  GArray *places;      /* of Place, from that */
  gboolean picks_first;
};

G_DEFINE_FINAL_TYPE (CspBreakdownList, csp_breakdown_list, ADW_TYPE_BIN)

char *
csp_format_coverage (gdouble percent)
{
  return isnan (percent) ? g_strdup ("") : g_strdup_printf (_ ("%.2f%%"), csp_shown_percent (percent));
}

static const CspRoster *
roster_of (CspBreakdownList *self)
{
  return csp_workspace_get_roster (csp_inquiry_get_workspace (self->inquiry));
}

static const CspDistrict *
district_of (CspBreakdownList *self, const Place *place)
{
  return &g_array_index (self->shown->scene->region->districts, CspDistrict, place->index);
}

/* The rows are of the situation as it is now, or there are none. */
static guint
count_places (gpointer owner)
{
  CspBreakdownList *self = owner;

  return self->shown != NULL && self->shown == csp_inquiry_get_breakdown (self->inquiry) ? self->places->len : 0;
}

static gdouble
number_of (gpointer owner, guint record, guint column)
{
  const Place *place = &g_array_index (CSP_BREAKDOWN_LIST (owner)->places, Place, record);
  const gdouble numbers[] = { [COLUMN_NAME] =
                                  CSP_BREAKDOWN_LIST (owner)->part == CSP_BREAKDOWN_HOLES ? place->index + 1.0 : NAN,
                              [COLUMN_COVERAGE] = place->figures.coverage_percent,
                              [COLUMN_AREA] = place->figures.area,
                              [COLUMN_UNCOVERED] = place->figures.uncovered_area,
                              [COLUMN_PEOPLE] = place->figures.uncovered_people,
                              [COLUMN_WORST] = place->figures.worst.sir_db };

  return column < G_N_ELEMENTS (numbers) ? numbers[column] : NAN;
}

static char *
format_area (CspBreakdownList *self, gdouble area)
{
  const CspProject *project = roster_of (self)->project;

  if (project->network->plane_crs == NULL && project->radio.loss == CSP_LOSS_POWER_LAW)
    return g_strdup_printf ("%'.0f", area);
  if (area < SQUARE_METRES_IN_KM2 / 100)
    return g_strdup_printf (_ ("%.0f m²"), area);
  return g_strdup_printf (_ ("%'.2f km²"), area / SQUARE_METRES_IN_KM2);
}

static char *
format_transmitter (CspBreakdownList *self, guint32 transmitter, CspAttribute attribute)
{
  return transmitter != CSP_NO_TRANSMITTER ? csp_roster_format (roster_of (self), transmitter, attribute)
                                           : g_strdup ("");
}

static char *
format_name (CspBreakdownList *self, const Place *place)
{
  if (self->part == CSP_BREAKDOWN_HOLES)
    return g_strdup_printf ("%u", place->index + 1);
  return self->part == CSP_BREAKDOWN_CELLS ? format_transmitter (self, place->index, CSP_ATTRIBUTE_ID)
                                           : g_strdup (district_of (self, place)->name);
}

static char *
format_cell (gpointer owner, guint record, guint column)
{
  CspBreakdownList *self = owner;
  const Place *place = &g_array_index (self->places, Place, record);
  const CspSpot *worst = &place->figures.worst;
  gdouble number = number_of (owner, record, column);

  switch (column)
    {
    case COLUMN_NAME:
      return format_name (self, place);
    case COLUMN_COVERAGE:
      return csp_format_coverage (number);
    case COLUMN_AREA:
    case COLUMN_UNCOVERED:
      return isnan (number) ? g_strdup ("") : format_area (self, number);
    case COLUMN_PEOPLE:
      return isnan (number) ? g_strdup ("") : g_strdup_printf ("%'.0f", number);
    case COLUMN_WORST:
      if (isfinite (number))
        return g_strdup_printf (_ ("%.1f dB"), csp_shown_db (number));
      return g_strdup (number < 0 ? _ ("No channel") : "");
    case COLUMN_SERVER:
      return format_transmitter (self, worst->server, CSP_ATTRIBUTE_ID);
    case COLUMN_CHANNELS:
      return format_transmitter (self, self->part == CSP_BREAKDOWN_CELLS ? place->index : worst->server,
                                 CSP_ATTRIBUTE_CHANNELS);
    default:
      return format_transmitter (self, worst->interferer,
                                 column == COLUMN_INTERFERER ? CSP_ATTRIBUTE_ID : CSP_ATTRIBUTE_CHANNELS);
    }
}

static gdouble
size_of (CspBox box)
{
  return MAX (box.x1 - box.x0, box.y1 - box.y0);
}

static CspBox
frame_place (CspBreakdownList *self, const Place *place, guint32 server)
{
  const CspScene *scene = self->shown->scene;
  const CspSpot *worst = &place->figures.worst;
  CspBox box;

  if (self->part == CSP_BREAKDOWN_DISTRICTS)
    return district_of (self, place)->region->box;
  box =
      self->part == CSP_BREAKDOWN_HOLES ? g_array_index (self->shown->holes, CspHole, place->index).box : CSP_BOX_EMPTY;
  if (server != CSP_NO_TRANSMITTER)
    csp_box_extend (&box, scene->network->transmitters[server].at);
  if (!isnan (worst->sir_db))
    csp_box_extend (&box, worst->at);
  box = csp_box_grow (box, LEAST_VIEW_SHARE * size_of (scene->region->box) / 2);
  if (worst->interferer != CSP_NO_TRANSMITTER
      && csp_box_contains (csp_box_grow (box, INTERFERER_REACH * size_of (box)),
                           scene->network->transmitters[worst->interferer].at))
    csp_box_extend (&box, scene->network->transmitters[worst->interferer].at);
  return box;
}

static void
on_picked (CspBreakdownList *self, GArray *records)
{
  csp_grid_select (self->grid, records);
  if (records->len != 1)
    return;

  Place place = g_array_index (self->places, Place, g_array_index (records, guint32, 0));
  guint32 server = self->part == CSP_BREAKDOWN_CELLS ? place.index : place.figures.worst.server;
  CspBox box = frame_place (self, &place, server);

  if (server != CSP_NO_TRANSMITTER)
    {
      csp_workspace_select (csp_inquiry_get_workspace (self->inquiry), csp_selection_new (server, 1));
      gtk_widget_activate_action (GTK_WIDGET (self), "win.selection-page", "s", "channels");
    }
  csp_map_view_show_box (self->view, box);
  csp_map_view_pin (self->view, !isnan (place.figures.worst.sir_db) ? &place.figures.worst.at : NULL);
}

static void
on_activated (CspBreakdownList *self, const CspGridCell *cell)
{
  g_autoptr (GArray) one = csp_selection_new (cell->record, 1);

  on_picked (self, one);
  gtk_widget_activate_action (GTK_WIDGET (self), "win.try-channels", NULL);
}

/* What has the most uncovered ground comes first, and after those what has the worst point. */
static gint
compare_places (gconstpointer first, gconstpointer second)
{
  const CspShareFigures *a = &((const Place *) first)->figures, *b = &((const Place *) second)->figures;
  gdouble a_db = isnan (a->worst.sir_db) ? INFINITY : a->worst.sir_db,
          b_db = isnan (b->worst.sir_db) ? INFINITY : b->worst.sir_db;

  if (a->uncovered_area != b->uncovered_area)
    return a->uncovered_area > b->uncovered_area ? -1 : 1;
  return (a_db > b_db) - (a_db < b_db);
}

static void
list_places (CspBreakdownList *self)
{
  const GArray *shares = self->part == CSP_BREAKDOWN_CELLS ? self->shown->cells : self->shown->districts;

  for (guint i = 0; self->part == CSP_BREAKDOWN_HOLES && i < self->shown->holes->len; i++)
    {
      const CspHole *hole = &g_array_index (self->shown->holes, CspHole, i);
      Place place = { i,
                      { .area = NAN,
                        .uncovered_area = hole->area,
                        .uncovered_people = hole->people,
                        .coverage_percent = NAN,
                        .worst = hole->deepest } };

      g_array_append_val (self->places, place);
    }
  if (self->part == CSP_BREAKDOWN_HOLES)
    return;
  for (guint i = 0; i < shares->len; i++)
    g_array_append_vals (self->places, &(Place){ i, g_array_index (shares, CspShareFigures, i) }, 1);
  g_array_sort (self->places, compare_places);
}

static void
set_columns (CspBreakdownList *self)
{
  gboolean of_holes = self->part == CSP_BREAKDOWN_HOLES, of_cells = self->part == CSP_BREAKDOWN_CELLS;
  const char *titles[N_COLUMNS] = {
    [COLUMN_NAME] = of_holes ? _ ("Hole") : _ ("Name"),
    [COLUMN_COVERAGE] = of_holes ? NULL : _ ("Coverage"),
    [COLUMN_AREA] = of_holes ? NULL : _ ("Area"),
    [COLUMN_UNCOVERED] = of_holes ? _ ("Area") : _ ("Uncovered"),
    [COLUMN_PEOPLE] = roster_of (self)->project->requirement.population != NULL ? _ ("People Uncovered") : NULL,
    [COLUMN_WORST] = _ ("Worst SIR"),
    [COLUMN_SERVER] = of_cells ? NULL : _ ("Server"),
    [COLUMN_CHANNELS] = _ ("Channels"),
    [COLUMN_INTERFERER] = _ ("Main Interferer"),
    [COLUMN_INTERFERER_CHANNELS] = _ ("Its Channels"),
  };

  for (Column column = 0; column < N_COLUMNS; column++)
    csp_grid_set_column (self->grid, column, titles[column], COLUMN_CHARS);
}

static const char *
explain_emptiness (CspBreakdownList *self)
{
  const char *wait = csp_inquiry_explain_wait (csp_inquiry_get_workspace (self->inquiry));

  if (self->shown == NULL)
    return wait != NULL ? wait : _ ("Working it out…");
  return self->part == CSP_BREAKDOWN_HOLES ? _ ("No hole was found")
                                           : _ ("The region has no districts. Read it from a file of named polygons.");
}

static void
update (CspBreakdownList *self)
{
  CspBreakdown *breakdown = csp_inquiry_get_breakdown (self->inquiry);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  set_columns (self);
  if (breakdown != self->shown)
    {
      g_autoptr (GArray) none = csp_selection_new (0, 0);

      csp_breakdown_unref (self->shown);
      self->shown = csp_breakdown_ref (breakdown);
      g_array_set_size (self->places, 0);
      if (breakdown != NULL)
        list_places (self);
      csp_grid_select (self->grid, none);
      csp_grid_reload (self->grid);
    }
  csp_grid_set_placeholder (self->grid, explain_emptiness (self));
  if (self->picks_first && breakdown != NULL)
    {
      g_autoptr (GArray) first = csp_selection_new (0, MIN (self->places->len, 1));

      self->picks_first = FALSE;
      on_picked (self, first);
      gtk_widget_grab_focus (GTK_WIDGET (self->grid));
    }
}

void
csp_breakdown_list_pick_first (CspBreakdownList *self)
{
  self->picks_first = TRUE;
  update (self);
}

static void
csp_breakdown_list_finalize (GObject *object)
{
  CspBreakdownList *self = CSP_BREAKDOWN_LIST (object);

  g_object_unref (self->inquiry);
  csp_breakdown_unref (self->shown);
  g_array_unref (self->places);
  G_OBJECT_CLASS (csp_breakdown_list_parent_class)->finalize (object);
}

static void
csp_breakdown_list_class_init (CspBreakdownListClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = csp_breakdown_list_finalize;
}

static void
csp_breakdown_list_init (CspBreakdownList *self)
{
  self->places = g_array_new (FALSE, FALSE, sizeof (Place));
  g_signal_connect_after (self, "map", G_CALLBACK (update), NULL);
}

GtkWidget *
csp_breakdown_list_new (CspInquiry *inquiry, CspBreakdownParts part, CspMapView *view)
{
  static const CspGridSource source = { count_places, format_cell, number_of };
  CspBreakdownList *self = g_object_new (CSP_TYPE_BREAKDOWN_LIST, NULL);
  const char *name = part == CSP_BREAKDOWN_CELLS ? _ ("Cells") : _ ("Districts");

  self->inquiry = g_object_ref (inquiry);
  self->part = part;
  self->view = view;
  self->grid = csp_grid_new (part == CSP_BREAKDOWN_HOLES ? _ ("Holes") : name, &source, self);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->grid));
  csp_listen (self->grid, "picked", G_CALLBACK (on_picked), self);
  csp_listen (self->grid, "activated", G_CALLBACK (on_activated), self);
  csp_listen (inquiry, "changed", G_CALLBACK (update), self);
  return GTK_WIDGET (self);
}
