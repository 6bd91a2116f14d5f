#include "csp-booklet.h"

#include "csp-config.h"
#include "csp-sheet.h"

#include <cairo-pdf.h>

#define POINTS_PER_PIXEL 0.75
#define PAGE_WIDTH 794.0
#define PAGE_HEIGHT 1123.0
#define TOP 56.0
#define BOTTOM (PAGE_HEIGHT - 68)
#define FOOTER_TOP (PAGE_HEIGHT - 46)

#define HEADING_SIZE 16.0
#define ABOVE_HEADING 20.0
#define HEADING_HEIGHT 28.0
#define PROSE_SIZE 12.5
#define LINE_HEIGHT 18.0
#define BELOW_PARAGRAPH 8.0
#define LABEL_WIDTH 190.0
#define ROW_HEIGHT 20.0
#define COLUMN_GAP 14.0

typedef struct
{
  const char *heading;
  gboolean is_number;
} Column;

struct _CspBookletTable
{
  GArray *columns; /* of Column */
  GPtrArray *cells;
};

CspBooklet *
csp_booklet_new (const char *title, const char *footer)
{
  CspBooklet *booklet = g_new (CspBooklet, 1);
  GByteArray *bytes = g_byte_array_new ();
  cairo_surface_t *surface = cairo_pdf_surface_create_for_stream (
      csp_collect_bytes, bytes, PAGE_WIDTH * POINTS_PER_PIXEL, PAGE_HEIGHT * POINTS_PER_PIXEL);
  cairo_t *cr = cairo_create (surface);

  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, title);
  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Cellspan " CSP_VERSION);
  cairo_surface_destroy (surface);
  cairo_scale (cr, POINTS_PER_PIXEL, POINTS_PER_PIXEL);
  cairo_translate (cr, (PAGE_WIDTH - CSP_BOOKLET_WIDTH) / 2, 0);
  *booklet = (CspBooklet){ cr, csp_pen_new (cr, csp_theme_get (FALSE)), TOP, bytes, g_strdup (footer), 1 };
  return booklet;
}

void
csp_booklet_free (CspBooklet *booklet)
{
  csp_pen_clear (&booklet->pen);
  /* In this order: the surface writes its last bytes as it goes. */
  cairo_destroy (booklet->cr);
  g_byte_array_unref (booklet->bytes);
  g_free (booklet->footer);
  g_free (booklet);
}

static void
draw_rule (CspBooklet *booklet, gdouble y, gdouble ink)
{
  csp_colour_use (booklet->cr, booklet->pen.theme->ink, ink);
  cairo_set_line_width (booklet->cr, 0.75);
  csp_path_line (booklet->cr, (CspXY){ 0, y }, (CspXY){ CSP_BOOKLET_WIDTH, y });
  cairo_stroke (booklet->cr);
}

static void
end_page (CspBooklet *booklet)
{
  g_autofree char *number = g_strdup_printf ("%u", booklet->page++);

  csp_pen_write (&booklet->pen, booklet->footer, (CspXY){ 0, FOOTER_TOP },
                 (CspTextStyle){ .size_px = CSP_TEXT_SMALL, .quiet = TRUE, .max_width = 0.9 * CSP_BOOKLET_WIDTH });
  csp_pen_write (&booklet->pen, number, (CspXY){ CSP_BOOKLET_WIDTH, FOOTER_TOP },
                 (CspTextStyle){ .size_px = CSP_TEXT_SMALL, .quiet = TRUE, .anchor = { 1, 0 } });
  cairo_show_page (booklet->cr);
  booklet->y = TOP;
}

gdouble
csp_booklet_room (const CspBooklet *booklet)
{
  return BOTTOM - booklet->y;
}

void
csp_booklet_make_room (CspBooklet *booklet, gdouble height)
{
  if (csp_booklet_room (booklet) < height && booklet->y > TOP)
    end_page (booklet);
}

void
csp_booklet_add_heading (CspBooklet *booklet, const char *text, gdouble kept_height)
{
  g_autofree char *link = NULL;

  csp_booklet_make_room (booklet, ABOVE_HEADING + HEADING_HEIGHT + kept_height);
  booklet->y += booklet->y > TOP ? ABOVE_HEADING : 0;
  link = g_strdup_printf ("page=%u pos=[0 %d]", booklet->page, (gint) (booklet->y * POINTS_PER_PIXEL));
  cairo_pdf_surface_add_outline (cairo_get_target (booklet->cr), CAIRO_PDF_OUTLINE_ROOT, text, link, 0);
  csp_pen_write (&booklet->pen, text, (CspXY){ 0, booklet->y },
                 (CspTextStyle){ .size_px = HEADING_SIZE, .bold = TRUE });
  booklet->y += HEADING_HEIGHT;
}

/* Line by line, so that a long text runs on over pages. */
static void
add_lines (CspBooklet *booklet, const char *text, CspProse prose, gdouble left)
{
  g_autoptr (PangoLayout) layout = pango_layout_new (booklet->pen.context);
  g_autoptr (PangoFontDescription) font =
      pango_font_description_from_string (prose == CSP_PROSE_CODE ? "Monospace" : CSP_FONT_FAMILY);
  g_autoptr (PangoAttrList) attributes = pango_attr_list_new ();
  g_autofree char *valid = g_utf8_make_valid (text, -1);

  pango_font_description_set_absolute_size (font,
                                            (prose == CSP_PROSE_PLAIN ? PROSE_SIZE : CSP_TEXT_SMALL) * PANGO_SCALE);
  pango_attr_list_insert (attributes, pango_attr_insert_hyphens_new (FALSE));
  pango_layout_set_attributes (layout, attributes);
  pango_layout_set_font_description (layout, font);
  pango_layout_set_width (layout, (gint) ((CSP_BOOKLET_WIDTH - left) * PANGO_SCALE));
  pango_layout_set_wrap (layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_text (layout, valid, -1);
  for (GSList *line = pango_layout_get_lines_readonly (layout); line != NULL; line = line->next)
    {
      csp_booklet_make_room (booklet, LINE_HEIGHT);
      csp_colour_use (booklet->cr, booklet->pen.theme->ink, prose == CSP_PROSE_QUIET ? CSP_INK_QUIET : 1);
      cairo_move_to (booklet->cr, left, booklet->y + pango_units_to_double (pango_layout_get_baseline (layout)));
      pango_cairo_show_layout_line (booklet->cr, line->data);
      cairo_new_path (booklet->cr);
      booklet->y += prose == CSP_PROSE_PLAIN ? LINE_HEIGHT : LINE_HEIGHT * CSP_TEXT_SMALL / PROSE_SIZE;
    }
}

void
csp_booklet_add_paragraph (CspBooklet *booklet, const char *text, CspProse prose)
{
  if (*text == '\0')
    return;
  add_lines (booklet, text, prose, 0);
  booklet->y += BELOW_PARAGRAPH;
}

void
csp_booklet_add_fact (CspBooklet *booklet, const char *label, const char *text)
{
  csp_booklet_make_room (booklet, LINE_HEIGHT);
  csp_pen_write (&booklet->pen, label, (CspXY){ 0, booklet->y },
                 (CspTextStyle){ .size_px = PROSE_SIZE, .quiet = TRUE, .max_width = LABEL_WIDTH - COLUMN_GAP });
  add_lines (booklet, text, CSP_PROSE_PLAIN, LABEL_WIDTH);
  booklet->y += ROW_HEIGHT - LINE_HEIGHT;
}

CspBookletTable *
csp_booklet_table_new (void)
{
  CspBookletTable *table = g_new (CspBookletTable, 1);

  *table = (CspBookletTable){ g_array_new (FALSE, FALSE, sizeof (Column)), g_ptr_array_new_with_free_func (g_free) };
  return table;
}

void
csp_booklet_table_free (CspBookletTable *table)
{
  g_array_unref (table->columns);
  g_ptr_array_unref (table->cells);
  g_free (table);
}

void
csp_booklet_table_add_column (CspBookletTable *table, const char *heading, gboolean is_number)
{
  g_array_append_vals (table->columns, &(Column){ heading, is_number }, 1);
}

void
csp_booklet_table_put (CspBookletTable *table, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_ptr_array_add (table->cells, g_strdelimit (g_strdup_vprintf (format, arguments), "\r\n\t", ' '));
  va_end (arguments);
}

static const CspTextStyle cell_style = { .size_px = CSP_TEXT_SMALL };
static const CspTextStyle heading_style = { .size_px = CSP_TEXT_SMALL, .bold = TRUE };

/* Each column is as wide as its widest cell, but the widest of all give way until they fit. Returns the gap. */
static gdouble
fit_columns (CspBooklet *booklet, const CspBookletTable *table, gdouble *widths)
{
  guint n = table->columns->len;
  gdouble total = 0;

  for (guint i = 0; i < n; i++)
    {
      widths[i] = csp_pen_measure (&booklet->pen, g_array_index (table->columns, Column, i).heading, heading_style).x;
      for (guint cell = i; cell < table->cells->len; cell += n)
        widths[i] = MAX (widths[i], csp_pen_measure (&booklet->pen, table->cells->pdata[cell], cell_style).x);
      widths[i] = MIN (ceil (widths[i]) + 1, CSP_BOOKLET_WIDTH);
      total += widths[i];
    }
  while (total + (n - 1) * COLUMN_GAP > CSP_BOOKLET_WIDTH)
    {
      guint widest = 0;

      for (guint i = 1; i < n; i++)
        widest = widths[i] > widths[widest] ? i : widest;
      widths[widest]--;
      total--;
    }
  return (CSP_BOOKLET_WIDTH - total) / MAX (n - 1, 1);
}

/* NULL @cells stand for the headings. */
static void
add_row (CspBooklet *booklet, const CspBookletTable *table, char *const *cells, const gdouble *widths, gdouble gap)
{
  gdouble left = 0;

  for (guint i = 0; i < table->columns->len; i++)
    {
      const Column *column = &g_array_index (table->columns, Column, i);
      CspTextStyle style = cells != NULL ? cell_style : heading_style;

      style.anchor = (CspXY){ column->is_number, 0.5 };
      style.max_width = widths[i];
      csp_pen_write (&booklet->pen, cells != NULL ? cells[i] : column->heading,
                     (CspXY){ left + column->is_number * widths[i], booklet->y + ROW_HEIGHT / 2 }, style);
      left += widths[i] + gap;
    }
  booklet->y += ROW_HEIGHT;
  draw_rule (booklet, booklet->y, cells != NULL ? CSP_INK_FAINT : CSP_INK_QUIET);
}

void
csp_booklet_add_table (CspBooklet *booklet, const CspBookletTable *table)
{
  g_autofree gdouble *widths = g_new0 (gdouble, table->columns->len);
  gdouble gap = fit_columns (booklet, table, widths);

  for (guint first = 0; first < table->cells->len; first += table->columns->len)
    {
      if (first == 0 || csp_booklet_room (booklet) < ROW_HEIGHT)
        {
          csp_booklet_make_room (booklet, 2 * ROW_HEIGHT);
          add_row (booklet, table, NULL, widths, gap);
        }
      add_row (booklet, table, (char *const *) table->cells->pdata + first, widths, gap);
    }
  booklet->y += BELOW_PARAGRAPH;
}

gboolean
csp_booklet_write (CspBooklet *booklet, const char *path, GError **error)
{
  end_page (booklet);

  CspSheet sheet = { .cr = booklet->cr, .bytes = booklet->bytes };
  return csp_sheet_write (&sheet, path, error);
}
