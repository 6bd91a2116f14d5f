#include "csp-tools.h"

#include "csp-controls.h"
#include "csp-edits.h"
#include "csp-mast.h"
#include "csp-pen.h"
#include "csp-region-tool.h"
#include "csp-selection.h"
#include "csp-text-row.h"

#define NUDGE_PX 2
#define LONG_NUDGE_PX 20
#define BAND_ALPHA 0.18
#define HANDLE_DISTANCE_PX 58.0
#define HANDLE_RADIUS 5.5
#define HANDLE_REACH_PX 10.0
#define TURN_STEP_DEG 5
#define EXTENDING (GDK_SHIFT_MASK | GDK_CONTROL_MASK)

typedef enum
{
  DRAG_NONE,
  DRAG_SITES,
  DRAG_TURN,
  DRAG_BAND,
  DRAG_REGION,
} Drag;

struct _CspTools
{
  GObject parent_instance;
  CspMapView *view;
  CspWorkspace *workspace;
  CspRegionTool *region;
  CspTool tool;
  Drag drag;
  CspMapPointer pointer; /* as last seen */
  GtkEventControllerMotion *motion;
};

G_DEFINE_FINAL_TYPE (CspTools, csp_tools, G_TYPE_OBJECT)

static const struct
{
  const char *cursor, *hint;
} tools[CSP_N_TOOLS] = {
  [CSP_TOOL_MOVE] = { "default", N_ ("Point anywhere to see its signal. Drag a transmitter to move its mast.") },
  [CSP_TOOL_SELECT] = { "crosshair", N_ ("Drag a box around transmitters. Hold Shift to add to the selection.") },
  [CSP_TOOL_ADD] = { "copy", N_ ("Click to add a transmitter.") },
  [CSP_TOOL_MAST] = { "copy", N_ ("Click to add a mast with sectors, like the nearest one.") },
  [CSP_TOOL_ERASE] = { "crosshair", N_ ("Click a transmitter to erase it, or drag a box around several.") },
  [CSP_TOOL_REGION] = { "crosshair", N_ ("Drag a rectangle, click the corners of a polygon, or drag a handle. "
                                         "Double-click a corner to remove it.") },
};

static const CspMap *
map_of (CspTools *self)
{
  return &csp_workspace_get_situation (self->workspace)->map;
}

static CspDocument *
document_of (CspTools *self)
{
  return csp_workspace_get_document (self->workspace);
}

CspXY
csp_round_to_view (CspMapView *view, CspXY at)
{
  gdouble per_unit = pow (10, ceil (log10 (csp_map_view_get_viewport (view)->scale)));

  return (CspXY){ round (at.x * per_unit) / per_unit, round (at.y * per_unit) / per_unit };
}

/* Each step starts from the committed project, so a solver's result that arrives in the middle of a drag is kept. */
static CspProject *
dup_moved (CspTools *self, CspXY offset)
{
  g_autoptr (GArray) masts =
      csp_selection_add_masts (map_of (self)->selection, csp_document_get_committed (document_of (self))->network);

  return csp_edit_move (csp_document_get_committed (document_of (self)), masts, csp_round_to_view (self->view, offset));
}

static void
commit_move (CspTools *self, CspXY offset)
{
  csp_workspace_edit (self->workspace, dup_moved (self, offset), _ ("Move Transmitters"));
}

static CspXY
drag_offset (const CspMapPointer *pointer)
{
  return (CspXY){ pointer->at.x - pointer->start_at.x, pointer->at.y - pointer->start_at.y };
}

static gboolean
is_on_transmitter (CspTools *self, const CspMapPointer *pointer)
{
  return pointer->transmitter >= 0 && (guint) pointer->transmitter < map_of (self)->network->n;
}

/* The one selected transmitter, if it is a sector and so has a handle to turn it by. */
static const CspTransmitter *
find_turnable (CspTools *self)
{
  const CspMap *map = map_of (self);
  const CspTransmitter *transmitter =
      map->selection->len == 1 ? &map->network->transmitters[g_array_index (map->selection, guint32, 0)] : NULL;

  return transmitter != NULL && self->tool != CSP_TOOL_ERASE && self->tool != CSP_TOOL_REGION
                 && csp_transmitter_is_directional (transmitter)
             ? transmitter
             : NULL;
}

static CspXY
pixel_ahead (CspTools *self, const CspTransmitter *transmitter, gdouble distance_px)
{
  return csp_transmitter_ahead (
      transmitter, csp_viewport_to_pixel (csp_map_view_get_viewport (self->view), transmitter->at), distance_px);
}

static gboolean
is_on_handle (CspTools *self, const CspMapPointer *pointer)
{
  const CspTransmitter *transmitter = find_turnable (self);

  return transmitter != NULL
         && csp_xy_distance2 (pixel_ahead (self, transmitter, HANDLE_DISTANCE_PX), pointer->pixel)
                <= HANDLE_REACH_PX * HANDLE_REACH_PX;
}

/* The azimuth is a whole number of degrees by the compass. */
static CspProject *
dup_turned (CspTools *self, gdouble plane_deg)
{
  CspProjection *compass = csp_workspace_get_roster (self->workspace)->compass;
  CspXY at = find_turnable (self)->at;

  return csp_edit_turn (csp_document_get_committed (document_of (self)),
                        g_array_index (map_of (self)->selection, guint32, 0),
                        csp_projection_azimuth_to_plane (
                            compass, at, round (csp_projection_azimuth_from_plane (compass, at, plane_deg))));
}

static CspProject *
dup_turned_to (CspTools *self, CspXY aim)
{
  CspXY at = find_turnable (self)->at;

  return dup_turned (self, atan2 (aim.x - at.x, aim.y - at.y) / CSP_RADIANS_PER_DEGREE);
}

static Drag
press_transmitter (CspTools *self, const CspMapPointer *pointer)
{
  const CspMap *map = map_of (self);

  if (pointer->modifiers & EXTENDING)
    csp_workspace_select (self->workspace, csp_selection_toggle (map->selection, map->network, pointer->transmitter));
  else if (!csp_selection_contains (map->selection, pointer->transmitter))
    csp_workspace_select (self->workspace, csp_selection_new (pointer->transmitter, 1));
  return DRAG_SITES;
}

static gboolean
on_pressed (CspTools *self, const CspMapPointer *pointer)
{
  csp_apply_typing (GTK_WIDGET (self->view));
  self->pointer = *pointer;
  if (self->tool == CSP_TOOL_REGION)
    {
      csp_region_tool_press (self->region, pointer);
      self->drag = DRAG_REGION;
    }
  else if (is_on_handle (self, pointer))
    self->drag = DRAG_TURN;
  else if (self->tool != CSP_TOOL_ERASE && is_on_transmitter (self, pointer))
    self->drag = press_transmitter (self, pointer);
  else if (self->tool == CSP_TOOL_SELECT || self->tool == CSP_TOOL_ERASE || (pointer->modifiers & EXTENDING))
    self->drag = DRAG_BAND;
  return self->drag != DRAG_NONE;
}

static void
on_dragged (CspTools *self, const CspMapPointer *pointer)
{
  self->pointer = *pointer;
  if (self->drag == DRAG_SITES && pointer->moved)
    {
      g_autoptr (CspProject) moved = dup_moved (self, drag_offset (pointer));

      csp_document_preview (document_of (self), moved);
    }
  else if (self->drag == DRAG_TURN && pointer->moved && find_turnable (self) != NULL)
    {
      g_autoptr (CspProject) turned = dup_turned_to (self, pointer->at);

      csp_document_preview (document_of (self), turned);
    }
  else if (self->drag == DRAG_REGION)
    csp_region_tool_drag (self->region, pointer);
  gtk_widget_queue_draw (GTK_WIDGET (self->view));
}

static GArray *
dup_banded (CspTools *self, const CspMapPointer *pointer)
{
  g_autoptr (GArray) none = csp_selection_new (0, 0);
  gboolean extends = (pointer->modifiers & EXTENDING) && self->tool != CSP_TOOL_ERASE;
  CspBox box = csp_box_of_point (pointer->start_at);

  if (!pointer->moved && is_on_transmitter (self, pointer))
    return csp_selection_new (pointer->transmitter, 1);
  csp_box_extend (&box, pointer->at);
  return csp_selection_add_box (extends ? map_of (self)->selection : none, map_of (self)->network, box);
}

static void
release_band (CspTools *self, const CspMapPointer *pointer)
{
  g_autoptr (GArray) banded = dup_banded (self, pointer);

  if (self->tool != CSP_TOOL_ERASE)
    csp_workspace_select (self->workspace, g_steal_pointer (&banded));
  else if (banded->len > 0)
    csp_workspace_edit (self->workspace, csp_edit_remove (csp_document_get_committed (document_of (self)), banded),
                        _ ("Delete Transmitters"));
}

static void
end_drag (CspTools *self)
{
  self->drag = DRAG_NONE;
  if (csp_document_is_previewing (document_of (self)))
    csp_document_preview (document_of (self), NULL);
  gtk_widget_queue_draw (GTK_WIDGET (self->view));
}

static void
on_released (CspTools *self, const CspMapPointer *pointer)
{
  if (self->drag == DRAG_REGION)
    csp_region_tool_release (self->region, pointer);
  else if (self->drag == DRAG_BAND)
    release_band (self, pointer);
  else if (self->drag == DRAG_SITES && pointer->moved && map_of (self)->selection->len > 0)
    commit_move (self, drag_offset (pointer));
  else if (self->drag == DRAG_TURN && pointer->moved && find_turnable (self) != NULL)
    csp_workspace_edit (self->workspace, dup_turned_to (self, pointer->at), _ ("Turn Sector"));
  else if (self->drag != DRAG_TURN && !(pointer->modifiers & EXTENDING) && is_on_transmitter (self, pointer))
    csp_workspace_select (self->workspace, csp_selection_new (pointer->transmitter, 1));
  end_drag (self);
}

void
csp_tools_add (CspTools *self, CspXY at)
{
  csp_workspace_edit (
      self->workspace,
      csp_edit_add (csp_document_get_committed (document_of (self)), csp_round_to_view (self->view, at)),
      _ ("Add Transmitter"));
  csp_workspace_select (self->workspace, csp_selection_new (map_of (self)->network->n - 1, 1));
}

void
csp_tools_add_mast (CspTools *self, CspXY at)
{
  guint n_before = map_of (self)->network->n;

  csp_workspace_edit (
      self->workspace,
      csp_edit_add_mast (csp_document_get_committed (document_of (self)), csp_round_to_view (self->view, at)),
      _ ("Add Mast"));
  csp_workspace_select (self->workspace, csp_selection_new (n_before, map_of (self)->network->n - n_before));
}

static void
on_clicked (CspTools *self, const CspMapPointer *pointer)
{
  csp_map_view_pin (self->view, NULL);
  if (self->tool == CSP_TOOL_ADD)
    csp_tools_add (self, pointer->at);
  else if (self->tool == CSP_TOOL_MAST)
    csp_tools_add_mast (self, pointer->at);
  else
    csp_workspace_select (self->workspace, csp_selection_new (0, 0));
}

static void
on_hovered (CspTools *self, const CspMapPointer *pointer)
{
  gboolean can_grab = (pointer->transmitter >= 0 || is_on_handle (self, pointer)) && self->tool != CSP_TOOL_ERASE
                      && self->tool != CSP_TOOL_REGION;

  self->pointer = *pointer;
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self->view), can_grab ? "grab" : tools[self->tool].cursor);
  if (self->tool == CSP_TOOL_REGION)
    gtk_widget_queue_draw (GTK_WIDGET (self->view));
}

static void
draw_handle (CspTools *self, cairo_t *cr, const CspTransmitter *transmitter)
{
  CspPen pen = { .cr = cr };
  CspXY knob = pixel_ahead (self, transmitter, HANDLE_DISTANCE_PX), site = pixel_ahead (self, transmitter, 0);
  gdouble angle = atan2 (knob.y - site.y, knob.x - site.x), sweep = 3 * HANDLE_RADIUS / HANDLE_DISTANCE_PX;

  /* An arc shows the way that it moves. */
  cairo_arc (cr, site.x, site.y, HANDLE_DISTANCE_PX, angle - sweep, angle + sweep);
  csp_pen_stroke_cased (&pen, csp_theme_get (FALSE)->accent, 2);
  csp_path_shape (cr, CSP_SHAPE_CIRCLE, knob, HANDLE_RADIUS / 2);
  csp_pen_stroke_cased (&pen, csp_theme_get (FALSE)->accent, HANDLE_RADIUS + 1);
}

static void
on_draw_overlay (CspTools *self, cairo_t *cr)
{
  const CspTheme *theme = csp_map_view_get_theme (self->view);
  CspColour colour = self->tool == CSP_TOOL_ERASE ? theme->alarm : theme->accent;
  CspXY from = self->pointer.start_pixel, to = self->pointer.pixel;

  if (self->tool == CSP_TOOL_REGION)
    csp_region_tool_draw (self->region, cr, to);
  if (find_turnable (self) != NULL)
    draw_handle (self, cr, find_turnable (self));
  if (self->drag != DRAG_BAND || !self->pointer.moved)
    return;
  cairo_rectangle (cr, from.x, from.y, to.x - from.x, to.y - from.y);
  csp_colour_use (cr, colour, BAND_ALPHA);
  cairo_fill_preserve (cr);
  csp_colour_use (cr, colour, 1);
  cairo_stroke (cr);
}

static gboolean
on_key_pressed (CspTools *self, guint key, G_GNUC_UNUSED guint code, GdkModifierType modifiers)
{
  gdouble step =
      (modifiers & GDK_SHIFT_MASK ? LONG_NUDGE_PX : NUDGE_PX) / csp_map_view_get_viewport (self->view)->scale;
  gint east = (key == GDK_KEY_Right) - (key == GDK_KEY_Left), north = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);
  gint turn = (key == GDK_KEY_period) - (key == GDK_KEY_comma);

  if (self->drag != DRAG_NONE)
    return GDK_EVENT_PROPAGATE;
  if (self->tool == CSP_TOOL_REGION && csp_region_tool_take_key (self->region, key))
    return GDK_EVENT_STOP;
  if (turn != 0 && find_turnable (self) != NULL)
    {
      csp_workspace_edit (self->workspace, dup_turned (self, find_turnable (self)->azimuth_deg + turn * TURN_STEP_DEG),
                          _ ("Turn Sector"));
      return GDK_EVENT_STOP;
    }
  if ((east == 0 && north == 0) || map_of (self)->selection->len == 0)
    return GDK_EVENT_PROPAGATE;
  commit_move (self, (CspXY){ east * step, north * step });
  return GDK_EVENT_STOP;
}

void
csp_tools_choose (CspTools *self, CspTool tool)
{
  self->tool = tool;
  csp_region_tool_cancel (self->region);
  end_drag (self);
  csp_map_view_set_probe_lines (self->view, tool == CSP_TOOL_MOVE);
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self->view), tools[tool].cursor);
}

gboolean
csp_tools_is_drawing_region (CspTools *self)
{
  return self->tool == CSP_TOOL_REGION && gtk_widget_has_focus (GTK_WIDGET (self->view));
}

const char *
csp_tools_get_hint (CspTools *self)
{
  return _ (tools[self->tool].hint);
}

CspXY
csp_tools_get_spot (CspTools *self)
{
  return gtk_event_controller_motion_contains_pointer (self->motion) ? self->pointer.at
                                                                     : csp_map_view_get_viewport (self->view)->centre;
}

static void
on_cancelled (CspTools *self)
{
  csp_region_tool_cancel (self->region);
  end_drag (self);
}

static void
csp_tools_finalize (GObject *object)
{
  CspTools *self = CSP_TOOLS (object);

  csp_region_tool_free (self->region);
  g_object_unref (self->workspace);
  G_OBJECT_CLASS (csp_tools_parent_class)->finalize (object);
}

static void
csp_tools_class_init (CspToolsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = csp_tools_finalize;
}

static void
csp_tools_init (G_GNUC_UNUSED CspTools *self)
{
}

CspTools *
csp_tools_new (CspMapView *view, CspWorkspace *workspace)
{
  static const struct
  {
    const char *signal;
    GCallback callback;
  } handlers[] = {
    { "pressed", G_CALLBACK (on_pressed) },           { "dragged", G_CALLBACK (on_dragged) },
    { "released", G_CALLBACK (on_released) },         { "cancelled", G_CALLBACK (on_cancelled) },
    { "clicked", G_CALLBACK (on_clicked) },           { "hovered", G_CALLBACK (on_hovered) },
    { "draw-overlay", G_CALLBACK (on_draw_overlay) },
  };
  CspTools *self = g_object_new (CSP_TYPE_TOOLS, NULL);
  GtkEventController *keys = gtk_event_controller_key_new ();

  self->view = view;
  self->workspace = g_object_ref (workspace);
  self->region = csp_region_tool_new (view, workspace);
  for (gsize i = 0; i < G_N_ELEMENTS (handlers); i++)
    csp_listen (view, handlers[i].signal, handlers[i].callback, self);
  /* Ahead of the view, whose arrow keys pan. */
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  csp_listen (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  gtk_widget_add_controller (GTK_WIDGET (view), keys);
  self->motion = GTK_EVENT_CONTROLLER_MOTION (gtk_event_controller_motion_new ());
  gtk_widget_add_controller (GTK_WIDGET (view), GTK_EVENT_CONTROLLER (self->motion));
  return self;
}
