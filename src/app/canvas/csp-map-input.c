/* The map widget's pointer, touch and keys. */
#include "csp-map-view-private.h"

#define WHEEL_ZOOM 1.25
#define TOUCHPAD_PX_PER_NOTCH 30.0
#define KEY_ZOOM 1.5
#define KEY_PAN_PX 48.0
#define KEY_DIVIDER_STEP 0.05
#define CLICK_SLACK_PX 4.0
#define DIVIDER_GRIP_PX 14.0

/* Shows the cursor @name in place of the tool's; NULL gives that back. */
static void
use_own_cursor (CspMapView *self, const char *name)
{
  GtkWidget *widget = GTK_WIDGET (self);

  if (name != NULL && !self->has_own_cursor)
    g_set_object (&self->tool_cursor, gtk_widget_get_cursor (widget));
  if (name != NULL)
    gtk_widget_set_cursor_from_name (widget, name);
  else if (self->has_own_cursor)
    gtk_widget_set_cursor (widget, self->tool_cursor);
  self->has_own_cursor = name != NULL;
}

static gboolean
is_on_divider (const CspMapView *self, CspXY pixel)
{
  return csp_map_is_split (&self->map) && fabs (pixel.x - self->map.divider * self->viewport.width) <= DIVIDER_GRIP_PX;
}

static void
move_divider (CspMapView *self, gdouble share)
{
  self->map.divider = CLAMP (share, 0, 1);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
move_pointer (CspMapView *self, gpointer controller, CspXY pixel)
{
  self->pointer.pixel = pixel;
  self->pointer.at = csp_viewport_to_plane (&self->viewport, pixel);
  self->pointer.modifiers = gtk_event_controller_get_current_event_state (controller);
}

static void
on_motion (CspMapView *self, gdouble x, gdouble y, GtkEventController *controller)
{
  CspXY pixel = { x, y };

  if (self->drag != CSP_DRAG_NONE || self->map.network == NULL)
    return;
  move_pointer (self, controller, pixel);
  use_own_cursor (self, is_on_divider (self, pixel) ? "col-resize" : NULL);
  csp_map_view_probe_at (self, is_on_divider (self, pixel) ? NULL : &pixel);
  self->pointer.transmitter = csp_map_view_pick (self, pixel);
  g_signal_emit_by_name (self, "hovered", &self->pointer);
}

static void
on_leave (CspMapView *self)
{
  csp_map_view_probe_at (self, NULL);
}

static void
on_press_counted (CspMapView *self, gint n_presses)
{
  self->pointer.n_presses = n_presses;
}

static CspDrag
choose_drag (CspMapView *self, guint button)
{
  gboolean claimed = FALSE;

  if (self->map.network == NULL || (button != GDK_BUTTON_PRIMARY && button != GDK_BUTTON_MIDDLE))
    return CSP_DRAG_NONE;
  if (button == GDK_BUTTON_MIDDLE)
    return CSP_DRAG_PAN;
  if (is_on_divider (self, self->pointer.pixel))
    return CSP_DRAG_DIVIDER;
  g_signal_emit_by_name (self, "pressed", &self->pointer, &claimed);
  return claimed ? CSP_DRAG_TOOL : CSP_DRAG_PAN;
}

static void
on_drag_begin (CspMapView *self, gdouble x, gdouble y, GtkGestureSingle *gesture)
{
  CspMapPointer *pointer = &self->pointer;

  gtk_widget_grab_focus (GTK_WIDGET (self));
  move_pointer (self, gesture, (CspXY){ x, y });
  pointer->start_pixel = pointer->pixel;
  pointer->start_at = pointer->at;
  pointer->moved = FALSE;
  pointer->transmitter = csp_map_view_pick (self, pointer->pixel);
  self->drag = choose_drag (self, gtk_gesture_single_get_current_button (gesture));
}

static void
on_drag_update (CspMapView *self, gdouble dx, gdouble dy, GtkGesture *gesture)
{
  CspMapPointer *pointer = &self->pointer;
  CspXY before = pointer->moved ? pointer->pixel : pointer->start_pixel;

  if (self->drag == CSP_DRAG_NONE)
    return;
  move_pointer (self, gesture, (CspXY){ pointer->start_pixel.x + dx, pointer->start_pixel.y + dy });
  pointer->moved |= hypot (dx, dy) > CLICK_SLACK_PX;
  if (pointer->moved)
    csp_map_view_probe_at (self, NULL);
  if (self->drag == CSP_DRAG_TOOL)
    g_signal_emit_by_name (self, "dragged", pointer);
  else if (self->drag == CSP_DRAG_DIVIDER)
    move_divider (self, pointer->pixel.x / self->viewport.width);
  else if (pointer->moved)
    {
      use_own_cursor (self, "grabbing");
      /* By whole pixels, so that old and new frames fit together. */
      csp_map_view_pan (self, round (pointer->pixel.x) - round (before.x), round (pointer->pixel.y) - round (before.y));
    }
}

static CspDrag
finish_drag (CspMapView *self)
{
  CspDrag drag = self->drag;

  self->drag = CSP_DRAG_NONE;
  use_own_cursor (self, NULL);
  return drag;
}

static void
on_drag_end (CspMapView *self, G_GNUC_UNUSED gdouble dx, G_GNUC_UNUSED gdouble dy, GtkGestureSingle *gesture)
{
  CspDrag drag = finish_drag (self);

  if (drag == CSP_DRAG_TOOL)
    g_signal_emit_by_name (self, "released", &self->pointer);
  else if (drag == CSP_DRAG_PAN && !self->pointer.moved
           && gtk_gesture_single_get_current_button (gesture) != GDK_BUTTON_MIDDLE)
    {
      csp_map_view_probe_at (self, &self->pointer.pixel); /* a touch screen has no other way to point */
      g_signal_emit_by_name (self, "clicked", &self->pointer);
    }
}

static void
cancel_drag (CspMapView *self)
{
  if (finish_drag (self) == CSP_DRAG_TOOL)
    g_signal_emit_by_name (self, "cancelled");
}

static gboolean
on_scroll (CspMapView *self, G_GNUC_UNUSED gdouble dx, gdouble dy, GtkEventControllerScroll *controller)
{
  gdouble notches =
      gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_WHEEL ? dy : dy / TOUCHPAD_PX_PER_NOTCH;

  csp_map_view_zoom_at (self, pow (WHEEL_ZOOM, -notches), self->pointer.pixel);
  return GDK_EVENT_STOP;
}

static void
on_pinch_begin (CspMapView *self, G_GNUC_UNUSED GdkEventSequence *sequence, GtkGesture *gesture)
{
  cancel_drag (self);
  self->pinch_scale = 1;
  gtk_gesture_get_bounding_box_center (gesture, &self->pointer.pixel.x, &self->pointer.pixel.y);
}

static void
on_pinch (CspMapView *self, gdouble scale, GtkGesture *gesture)
{
  CspXY before = self->pointer.pixel, *centre = &self->pointer.pixel;

  gtk_gesture_get_bounding_box_center (gesture, &centre->x, &centre->y);
  csp_viewport_pan (&self->viewport, centre->x - before.x, centre->y - before.y);
  csp_map_view_zoom_at (self, scale / self->pinch_scale, *centre);
  self->pinch_scale = scale;
}

/* The middle of the view is the keyboard's pointer. */
static void
step_view (CspMapView *self, gint east, gint south)
{
  csp_map_view_pan (self, -east * KEY_PAN_PX, -south * KEY_PAN_PX);
  csp_map_view_probe_at (self, &(CspXY){ self->viewport.width / 2, self->viewport.height / 2 });
}

static gboolean
on_key (CspMapView *self, guint key, G_GNUC_UNUSED guint code, GdkModifierType modifiers)
{
  gint east = (key == GDK_KEY_Right) - (key == GDK_KEY_Left), south = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
  gint wipe = (key == GDK_KEY_bracketright) - (key == GDK_KEY_bracketleft);

  if (key != GDK_KEY_Escape && (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)) != 0)
    return GDK_EVENT_PROPAGATE;
  if (key == GDK_KEY_Escape && self->drag != CSP_DRAG_NONE)
    cancel_drag (self);
  else if (east != 0 || south != 0)
    step_view (self, east, south);
  else if (wipe != 0 && csp_map_is_split (&self->map))
    move_divider (self, self->map.divider + wipe * KEY_DIVIDER_STEP);
  else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
    csp_map_view_zoom (self, KEY_ZOOM);
  else if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
    csp_map_view_zoom (self, 1 / KEY_ZOOM);
  else if (key == GDK_KEY_0 || key == GDK_KEY_KP_0 || key == GDK_KEY_Home)
    csp_map_view_fit (self);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static gpointer
add_controller (CspMapView *self, gpointer controller)
{
  gtk_widget_add_controller (GTK_WIDGET (self), controller);
  return controller;
}

void
csp_map_input_attach (CspMapView *self)
{
  gpointer motion = add_controller (self, gtk_event_controller_motion_new ());
  gpointer click = add_controller (self, gtk_gesture_click_new ());
  gpointer drag = add_controller (self, gtk_gesture_drag_new ());
  gpointer pinch = add_controller (self, gtk_gesture_zoom_new ());
  gpointer scroll = add_controller (self, gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL));
  gpointer keys = add_controller (self, gtk_event_controller_key_new ());

  /* Presses are counted before the drag begins. */
  gtk_event_controller_set_propagation_phase (click, GTK_PHASE_CAPTURE);
  gtk_gesture_single_set_button (drag, 0);
  g_signal_connect_swapped (motion, "enter", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (on_press_counted), self);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (drag, "cancel", G_CALLBACK (cancel_drag), self);
  g_signal_connect_swapped (pinch, "begin", G_CALLBACK (on_pinch_begin), self);
  g_signal_connect_swapped (pinch, "scale-changed", G_CALLBACK (on_pinch), self);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (on_scroll), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
}
