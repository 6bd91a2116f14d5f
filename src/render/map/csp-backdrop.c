#include "csp-backdrop-private.h"

#define SMALLEST_SIDE 256

static guint32
mean_pixel (guint32 a, guint32 b)
{
  return (a & b) + (((a ^ b) & 0xfefefefeU) >> 1);
}

static CspGisImage
halve (const CspGisImage *image)
{
  CspGisImage half = { image->box, image->width / 2, image->height / 2, NULL };

  /* An odd last row or column is dropped. */
  half.box.x1 = half.box.x0 + (image->box.x1 - image->box.x0) * (2.0 * half.width / image->width);
  half.box.y0 = half.box.y1 - (image->box.y1 - image->box.y0) * (2.0 * half.height / image->height);
  half.pixels = g_new (guint32, (gsize) half.width * half.height);
  for (gsize row = 0; row < half.height; row++)
    for (gsize column = 0; column < half.width; column++)
      {
        const guint32 *upper = &image->pixels[2 * (row * image->width + column)], *lower = upper + image->width;

        half.pixels[row * half.width + column] =
            mean_pixel (mean_pixel (upper[0], upper[1]), mean_pixel (lower[0], lower[1]));
      }
  return half;
}

CspBackdrop *
csp_backdrop_new (CspGisImage image)
{
  CspBackdrop *backdrop = g_atomic_rc_box_new0 (CspBackdrop);
  CspGisImage *level = backdrop->levels;

  *level = image;
  for (backdrop->n_levels = 1;
       backdrop->n_levels < CSP_BACKDROP_LEVELS && MIN (level->width, level->height) >= 2 * SMALLEST_SIDE;
       backdrop->n_levels++, level++)
    level[1] = halve (level);
  return backdrop;
}

CspBackdrop *
csp_backdrop_read (const char *path, const CspNetwork *network, GError **error)
{
  g_autoptr (CspGisImage) image = csp_gis_read_image (path, network, error);

  return image != NULL ? csp_backdrop_new (
             (CspGisImage){ image->box, image->width, image->height, g_steal_pointer (&image->pixels) })
                       : NULL;
}

CspBackdrop *
csp_backdrop_ref (CspBackdrop *backdrop)
{
  return backdrop != NULL ? g_atomic_rc_box_acquire (backdrop) : NULL;
}

static void
backdrop_clear (gpointer data)
{
  CspBackdrop *backdrop = data;

  for (guint i = 0; i < backdrop->n_levels; i++)
    g_free (backdrop->levels[i].pixels);
}

void
csp_backdrop_unref (CspBackdrop *backdrop)
{
  if (backdrop != NULL)
    g_atomic_rc_box_release_full (backdrop, backdrop_clear);
}
