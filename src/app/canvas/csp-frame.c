#include "csp-frame.h"

#include "csp-map-draw.h"
#include "csp-theme.h"

#define MAX_MAGNIFICATION 16 /* an older frame would be one blur */

/* Cairo's pixels, as GDK names them. */
#if G_BYTE_ORDER == G_LITTLE_ENDIAN
#define CAIRO_MEMORY_FORMAT GDK_MEMORY_B8G8R8A8_PREMULTIPLIED
#else
#define CAIRO_MEMORY_FORMAT GDK_MEMORY_A8R8G8B8_PREMULTIPLIED
#endif

static GdkTexture *
draw_texture (const CspFrameRequest *request, const CspMap *map, const CspShade *shade)
{
  gint width = (gint) request->viewport.width * request->device_scale,
       height = (gint) request->viewport.height * request->device_scale;
  gsize stride = cairo_format_stride_for_width (CAIRO_FORMAT_ARGB32, width);
  guchar *pixels = g_malloc (stride * height);
  cairo_surface_t *surface = cairo_image_surface_create_for_data (pixels, CAIRO_FORMAT_ARGB32, width, height, stride);
  cairo_t *cr = cairo_create (surface);

  cairo_scale (cr, request->device_scale, request->device_scale);
  csp_colour_use (cr, csp_theme_get (map->dark)->ground, 1);
  cairo_paint (cr);
  csp_map_draw (map, cr, &request->viewport, shade, request->is_draft);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);

  g_autoptr (GBytes) bytes = g_bytes_new_take (pixels, stride * height);

  return gdk_memory_texture_new (width, height, CAIRO_MEMORY_FORMAT, bytes, stride);
}

CspFrame *
csp_frame_new (const CspFrameRequest *request, const CspFrame *previous, const CspWorkers *workers)
{
  CspFrame *frame = g_atomic_rc_box_new0 (CspFrame);
  gboolean takes_over = csp_frame_shades (previous, request) && previous->request.step_px == request->step_px;

  frame->request = *request;
  frame->request.map = csp_map_copy (&request->map);
  frame->n_sides = csp_map_is_split (&request->map) ? 2 : 1;
  for (guint side = 0; side < frame->n_sides; side++)
    {
      CspMap map = csp_map_side (&request->map, side);
      gint64 start_us = g_get_monotonic_time ();

      frame->shades[side] = takes_over ? csp_shade_ref (previous->shades[side])
                                       : csp_shade_new_for_view (&map, &request->viewport, request->step_px, workers);
      if (frame->shades[side] == NULL)
        {
          csp_frame_unref (frame);
          return NULL;
        }
      if (!takes_over)
        frame->sampling_ms += (gdouble) (g_get_monotonic_time () - start_us) / G_TIME_SPAN_MILLISECOND;
      frame->textures[side] = draw_texture (request, &map, frame->shades[side]);
    }
  return frame;
}

CspFrame *
csp_frame_ref (CspFrame *frame)
{
  return frame != NULL ? g_atomic_rc_box_acquire (frame) : NULL;
}

static void
frame_clear (gpointer data)
{
  CspFrame *frame = data;

  csp_map_clear (&frame->request.map);
  for (guint side = 0; side < frame->n_sides; side++)
    {
      g_clear_pointer (&frame->shades[side], csp_shade_unref);
      g_clear_object (&frame->textures[side]);
    }
}

void
csp_frame_unref (CspFrame *frame)
{
  if (frame != NULL)
    g_atomic_rc_box_release_full (frame, frame_clear);
}

gboolean
csp_frame_shades (const CspFrame *frame, const CspFrameRequest *request)
{
  return frame != NULL && csp_viewport_equal (&frame->request.viewport, &request->viewport)
         && csp_shade_is_shared (&frame->request.map, &request->map);
}

gboolean
csp_frame_is_final (const CspFrame *frame)
{
  return !frame->request.is_draft && frame->request.step_px * frame->request.device_scale <= 1;
}

void
csp_frame_snapshot (const CspFrame *frame, guint side, GtkSnapshot *snapshot, const CspViewport *viewport)
{
  const CspViewport *own = &frame->request.viewport;
  CspBox pixels = csp_viewport_box_to_pixels (viewport, csp_viewport_box (own, 0));
  gdouble magnification = viewport->scale / own->scale;

  /* On whole pixels, a frame that has only moved stays sharp. */
  if (magnification <= MAX_MAGNIFICATION
      && csp_box_distance2 (pixels, (CspBox){ 0, 0, viewport->width, viewport->height }) == 0)
    gtk_snapshot_append_texture (snapshot, frame->textures[MIN (side, frame->n_sides - 1)],
                                 &GRAPHENE_RECT_INIT ((gfloat) round (pixels.x0), (gfloat) round (pixels.y0),
                                                      (gfloat) (own->width * magnification),
                                                      (gfloat) (own->height * magnification)));
}
