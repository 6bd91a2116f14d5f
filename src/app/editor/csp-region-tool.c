#include "csp-region-tool.h"

#include "csp-dialogs.h"
#include "csp-edits.h"
#include "csp-pen.h"
#include "csp-polygon.h"
#include "csp-tools.h"

#define HANDLE_PX 5.0
#define MIDDLE_HANDLE_PX 3.5
#define REACH_PX 9.0
#define MIN_SPLIT_EDGE_PX 40 /* a shorter edge has no handle in its middle */
#define OUTLINE_PX 2
#define MIN_CORNERS 3

typedef enum
{
  IDLE,
  RECTANGLE, /* from `anchor` to the pointer */
  RESHAPING, /* `held` is the corner that follows the pointer */
  POLYGON,   /* the corners are those clicked so far */
} Mode;

/* A corner, or the middle of the edge after it. */
typedef struct
{
  guint ring, corner;
  gboolean is_middle;
  CspXY at;
} Handle;

struct _CspRegionTool
{
  CspMapView *view;
  CspWorkspace *workspace;
  Mode mode;
  GArray *corners, *rings; /* the shape in the making */
  CspXY anchor;
  Handle held;
};

CspRegionTool *
csp_region_tool_new (CspMapView *view, CspWorkspace *workspace)
{
  CspRegionTool tool = { .view = view,
                         .workspace = workspace,
                         .corners = g_array_new (FALSE, FALSE, sizeof (CspXY)),
                         .rings = g_array_new (FALSE, FALSE, sizeof (CspRing)) };

  return g_memdup2 (&tool, sizeof tool);
}

void
csp_region_tool_free (CspRegionTool *self)
{
  g_array_unref (self->corners);
  g_array_unref (self->rings);
  g_free (self);
}

void
csp_region_tool_cancel (CspRegionTool *self)
{
  self->mode = IDLE;
  g_array_set_size (self->corners, 0);
  g_array_set_size (self->rings, 0);
  gtk_widget_queue_draw (GTK_WIDGET (self->view));
}

static CspXY
pixel_of (CspRegionTool *self, CspXY at)
{
  return csp_viewport_to_pixel (csp_map_view_get_viewport (self->view), at);
}

static gboolean
is_near (CspRegionTool *self, CspXY at, CspXY pixel)
{
  return csp_xy_distance2 (pixel_of (self, at), pixel) <= REACH_PX * REACH_PX;
}

static CspRegion *
dup_region (CspRegionTool *self)
{
  return csp_network_dup_region (csp_workspace_get_situation (self->workspace)->project->network);
}

/* Those in view, leaving out corners that would crowd each other: zooming in shows them. */
static GArray *
list_handles (CspRegionTool *self, const CspRegion *region)
{
  GArray *handles = g_array_new (FALSE, FALSE, sizeof (Handle));
  CspBox in_view = csp_viewport_box (csp_map_view_get_viewport (self->view), REACH_PX);

  for (guint r = 0; r < region->n_rings; r++)
    for (guint i = 0, first = region->rings[r].first, n = region->rings[r].n_corners; i < n; i++)
      {
        Handle corner = { r, first + i, FALSE, region->corners[first + i] };
        CspXY next = region->corners[first + (i + 1) % n];
        Handle middle = { r, first + i, TRUE, csp_xy_between (corner.at, next, 0.5) };

        if (csp_box_contains (in_view, corner.at)
            && (handles->len == 0
                || !is_near (self, g_array_index (handles, Handle, handles->len - 1).at, pixel_of (self, corner.at))))
          g_array_append_val (handles, corner);
        if (csp_xy_distance2 (pixel_of (self, corner.at), pixel_of (self, next))
            > MIN_SPLIT_EDGE_PX * MIN_SPLIT_EDGE_PX)
          g_array_append_val (handles, middle);
      }
  return handles;
}

static void
resize_ring (CspRegionTool *self, guint ring, gint change)
{
  g_array_index (self->rings, CspRing, ring).n_corners += change;
  for (guint r = ring + 1; r < self->rings->len; r++)
    g_array_index (self->rings, CspRing, r).first += change;
}

static void
begin_ring (CspRegionTool *self, Mode mode, const CspXY *corners, guint n)
{
  csp_region_tool_cancel (self);
  self->mode = mode;
  g_array_append_vals (self->corners, corners, n);
  g_array_append_vals (self->rings, &(CspRing){ .n_corners = n }, 1);
}

static void
commit_shape (CspRegionTool *self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CspRegion) region = csp_polygon_make_region (
      (CspXY *) (gpointer) self->corners->data, (CspRing *) (gpointer) self->rings->data, self->rings->len, &error);

  if (region != NULL)
    csp_workspace_edit (self->workspace,
                        csp_edit_region (csp_workspace_get_situation (self->workspace)->project, region),
                        _ ("Change Region"));
  else
    csp_show_toast (GTK_WIDGET (self->view), _ ("This shape has no area"));
  csp_region_tool_cancel (self);
}

static void
hold_handle (CspRegionTool *self, const CspRegion *region, Handle handle)
{
  if (region->is_box && !handle.is_middle)
    {
      CspBox box = region->box;

      self->anchor = (CspXY){ handle.at.x == box.x0 ? box.x1 : box.x0, handle.at.y == box.y0 ? box.y1 : box.y0 };
      return;
    }
  self->mode = RESHAPING;
  g_array_append_vals (self->corners, region->corners, region->n_corners);
  g_array_append_vals (self->rings, region->rings, region->n_rings);
  if (handle.is_middle)
    {
      handle.corner++;
      g_array_insert_val (self->corners, handle.corner, handle.at);
      resize_ring (self, handle.ring, 1);
    }
  self->held = handle;
}

void
csp_region_tool_press (CspRegionTool *self, const CspMapPointer *pointer)
{
  g_autoptr (CspRegion) region = dup_region (self);
  g_autoptr (GArray) handles = list_handles (self, region);

  if (self->mode == POLYGON)
    return;
  self->mode = RECTANGLE;
  self->anchor = csp_round_to_view (self->view, pointer->at);
  for (guint i = 0; i < handles->len; i++)
    if (is_near (self, g_array_index (handles, Handle, i).at, pointer->pixel))
      {
        hold_handle (self, region, g_array_index (handles, Handle, i));
        return;
      }
}

void
csp_region_tool_drag (CspRegionTool *self, const CspMapPointer *pointer)
{
  CspXY at = csp_round_to_view (self->view, pointer->at), from = self->anchor;

  if (self->mode == RECTANGLE && pointer->moved)
    begin_ring (self, RECTANGLE, (CspXY[]){ from, { at.x, from.y }, at, { from.x, at.y } }, 4);
  else if (self->mode == RESHAPING && pointer->moved)
    g_array_index (self->corners, CspXY, self->held.corner) = at;
}

static void
click_corner (CspRegionTool *self, const CspMapPointer *pointer)
{
  CspXY at = csp_round_to_view (self->view, pointer->at);
  guint n = self->corners->len;

  if (!is_near (self, g_array_index (self->corners, CspXY, 0), pointer->pixel)
      && !is_near (self, g_array_index (self->corners, CspXY, n - 1), pointer->pixel))
    {
      g_array_append_val (self->corners, at);
      resize_ring (self, 0, 1);
    }
  else if (n >= MIN_CORNERS)
    commit_shape (self);
}

static void
click_handle (CspRegionTool *self, const CspMapPointer *pointer)
{
  if (pointer->n_presses > 1 && !self->held.is_middle
      && g_array_index (self->rings, CspRing, self->held.ring).n_corners > MIN_CORNERS)
    {
      g_array_remove_index (self->corners, self->held.corner);
      resize_ring (self, self->held.ring, -1);
      commit_shape (self);
    }
  csp_region_tool_cancel (self);
}

void
csp_region_tool_release (CspRegionTool *self, const CspMapPointer *pointer)
{
  CspXY at = csp_round_to_view (self->view, pointer->at);

  csp_region_tool_drag (self, pointer);
  if (self->mode == POLYGON)
    click_corner (self, pointer);
  else if (self->mode != IDLE && pointer->moved)
    commit_shape (self);
  else if (self->mode == RESHAPING)
    click_handle (self, pointer);
  else
    begin_ring (self, POLYGON, &at, 1);
}

gboolean
csp_region_tool_take_key (CspRegionTool *self, guint key)
{
  if (self->mode != POLYGON)
    return FALSE;
  if ((key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) && self->corners->len >= MIN_CORNERS)
    commit_shape (self);
  else if (key == GDK_KEY_Escape || (key == GDK_KEY_BackSpace && self->corners->len == 1))
    csp_region_tool_cancel (self);
  else if (key == GDK_KEY_BackSpace)
    {
      g_array_set_size (self->corners, self->corners->len - 1);
      resize_ring (self, 0, -1);
      gtk_widget_queue_draw (GTK_WIDGET (self->view));
    }
  else
    return FALSE;
  return TRUE;
}

static void
draw_handle (CspRegionTool *self, cairo_t *cr, CspXY at, gdouble radius)
{
  const CspTheme *theme = csp_map_view_get_theme (self->view);
  CspXY pixel = pixel_of (self, at);

  cairo_rectangle (cr, pixel.x - radius, pixel.y - radius, 2 * radius, 2 * radius);
  csp_colour_use (cr, theme->paper, 1);
  cairo_fill_preserve (cr);
  csp_colour_use (cr, theme->accent, 1);
  cairo_stroke (cr);
}

static void
draw_shape (CspRegionTool *self, cairo_t *cr, CspXY pointer_pixel)
{
  const CspTheme *theme = csp_map_view_get_theme (self->view);

  for (guint r = 0; r < self->rings->len; r++)
    {
      const CspRing *ring = &g_array_index (self->rings, CspRing, r);

      cairo_new_sub_path (cr);
      for (guint i = ring->first; i < ring->first + ring->n_corners; i++)
        {
          CspXY pixel = pixel_of (self, g_array_index (self->corners, CspXY, i));

          cairo_line_to (cr, pixel.x, pixel.y);
        }
      if (self->mode == POLYGON)
        cairo_line_to (cr, pointer_pixel.x, pointer_pixel.y);
      cairo_close_path (cr);
    }
  /* A light edge keeps the outline visible on any shading. */
  cairo_set_line_width (cr, 2 * OUTLINE_PX);
  csp_colour_use (cr, theme->paper, 1);
  cairo_stroke_preserve (cr);
  cairo_set_line_width (cr, OUTLINE_PX);
  csp_colour_use (cr, theme->accent, 1);
  cairo_stroke (cr);
}

void
csp_region_tool_draw (CspRegionTool *self, cairo_t *cr, CspXY pointer_pixel)
{
  g_autoptr (CspRegion) region = dup_region (self);
  g_autoptr (GArray) handles = list_handles (self, region);

  draw_shape (self, cr, pointer_pixel);
  for (guint i = 0; self->mode == POLYGON && i < self->corners->len; i++)
    draw_handle (self, cr, g_array_index (self->corners, CspXY, i), HANDLE_PX);
  for (guint i = 0; self->corners->len == 0 && i < handles->len; i++)
    {
      const Handle *handle = &g_array_index (handles, Handle, i);

      draw_handle (self, cr, handle->at, handle->is_middle ? MIDDLE_HANDLE_PX : HANDLE_PX);
    }
}
