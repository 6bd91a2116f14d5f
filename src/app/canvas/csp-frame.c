#include "csp-frame.h"

#include "csp-map-draw.h"
#include "csp-pen.h"

#define MAX_MAGNIFICATION 16 /* an older frame would be one blur */

/* Cairo's pixels, as GDK names them. */
#if G_BYTE_ORDER == G_LITTLE_ENDIAN
#define CAIRO_MEMORY_FORMAT GDK_MEMORY_B8G8R8A8_PREMULTIPLIED
#else
#define CAIRO_MEMORY_FORMAT GDK_MEMORY_A8R8G8B8_PREMULTIPLIED
#endif

static cairo_surface_t *
draw_image (const CspFrameRequest *request, const CspMap *map, const CspShade *shade)
{
  gint scale = request->device_scale;
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, (gint) request->viewport.width * scale,
                                                       (gint) request->viewport.height * scale);
  cairo_t *cr = cairo_create (image);

  cairo_scale (cr, scale, scale);
  csp_colour_use (cr, csp_theme_get (map->dark)->ground, 1);
  cairo_paint (cr);
  csp_map_draw (map, cr, &request->viewport, shade, request->is_draft);
  cairo_destroy (cr);
  cairo_surface_flush (image);
  return image;
}

/* It shares the pixels of @image. */
static GdkTexture *
texture_of (cairo_surface_t *image)
{
  gint height = cairo_image_surface_get_height (image);
  gsize stride = cairo_image_surface_get_stride (image);
  g_autoptr (GBytes) bytes =
      g_bytes_new_with_free_func (cairo_image_surface_get_data (image), stride * height,
                                  (GDestroyNotify) cairo_surface_destroy, cairo_surface_reference (image));

  return gdk_memory_texture_new (cairo_image_surface_get_width (image), height, CAIRO_MEMORY_FORMAT, bytes, stride);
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
      frame->images[side] = draw_image (request, &map, frame->shades[side]);
      frame->textures[side] = texture_of (frame->images[side]);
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
      g_clear_pointer (&frame->images[side], cairo_surface_destroy);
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

void
csp_frame_snapshot (const CspFrame *frame, guint side, GtkSnapshot *snapshot, GskRenderer *renderer,
                    const CspViewport *viewport)
{
  const CspViewport *own = &frame->request.viewport;
  CspBox pixels = csp_viewport_box_to_pixels (viewport, csp_viewport_box (own, 0));
  gdouble magnification = viewport->scale / own->scale;
  /* On whole pixels, a frame that has only moved stays sharp. */
  CspXY corner = { round (pixels.x0), round (pixels.y0) },
        size = { own->width * magnification, own->height * magnification };
  graphene_rect_t place = GRAPHENE_RECT_INIT ((gfloat) corner.x, (gfloat) corner.y, (gfloat) size.x, (gfloat) size.y);

  side = MIN (side, frame->n_sides - 1);
  if (MAX (magnification, 1 / magnification) > MAX_MAGNIFICATION
      || csp_box_distance2 (pixels, (CspBox){ 0, 0, viewport->width, viewport->height }) > 0)
    return;
  if (!GSK_IS_CAIRO_RENDERER (renderer))
    {
      gtk_snapshot_append_texture (snapshot, frame->textures[side], &place);
      return;
    }

  /* Without a graphics card, GTK would convert the whole texture for every frame. */
  cairo_t *cr = gtk_snapshot_append_cairo (
      snapshot, &GRAPHENE_RECT_INIT (0, 0, (gfloat) viewport->width, (gfloat) viewport->height));

  csp_paint_stretched (cr, frame->images[side], (CspBox){ corner.x, corner.y, corner.x + size.x, corner.y + size.y },
                       CAIRO_FILTER_BILINEAR);
  cairo_destroy (cr);
}
