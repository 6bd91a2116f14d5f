#include "csp-clutter.h"

/* The representative heights of ITU-R P.1812, table 2. Open land and water have none. */
#define SUBURBAN_M 10
#define URBAN_M 15
#define FOREST_M 15
#define DENSE_URBAN_M 20

/* In CORINE's rasters the classes up to this one are all built by people. A map that has no others more likely has
 * classes of its own. */
#define LAST_ARTIFICIAL_CORINE_CLASS 11

/* In the order in which CORINE's rasters number them, from 1. */
static const guint16 corine_codes[] = { 111, 112, 121, 122, 123, 124, 131, 132, 133, 141, 142, 211, 212, 213, 221,
                                        222, 223, 231, 241, 242, 243, 244, 311, 312, 313, 321, 322, 323, 324, 331,
                                        332, 333, 334, 335, 411, 412, 421, 422, 423, 511, 512, 521, 522, 523 };

static CspClutterClass
corine_class (guint code)
{
  switch (code)
    {
    case 111: /* continuous urban fabric */
      return (CspClutterClass){ DENSE_URBAN_M, CSP_SURFACE_LAND };
    case 121: /* industry and commerce */
    case 123: /* ports */
      return (CspClutterClass){ URBAN_M, CSP_SURFACE_LAND };
    case 112: /* discontinuous urban fabric */
    case 141: /* parks */
      return (CspClutterClass){ SUBURBAN_M, CSP_SURFACE_LAND };
    case 311: /* broad-leaved, coniferous and mixed forest */
    case 312:
    case 313:
      return (CspClutterClass){ FOREST_M, CSP_SURFACE_LAND };
    case 423: /* tidal flats, lagoons, estuaries and the sea */
    case 521:
    case 522:
    case 523:
      return (CspClutterClass){ 0, CSP_SURFACE_SEA };
    default:
      return (CspClutterClass){ 0, CSP_SURFACE_LAND };
    }
}

static void
fill_corine (CspClutterTable *table)
{
  static const guint16 no_data[] = { 0, 48, 128, 255, 999 };

  table->name = "corine";
  for (guint i = 0; i < G_N_ELEMENTS (corine_codes); i++)
    {
      csp_clutter_table_set (table, corine_codes[i], corine_class (corine_codes[i]));
      csp_clutter_table_set (table, i + 1, corine_class (corine_codes[i]));
    }
  for (guint i = 0; i < G_N_ELEMENTS (no_data); i++)
    csp_clutter_table_set (table, no_data[i], (CspClutterClass){ 0, CSP_SURFACE_WATER });
}

static void
fill_worldcover (CspClutterTable *table)
{
  enum
  {
    NO_DATA = 0,
    TREES = 10,
    BUILT_UP = 50,
    WATER = 80,
    MANGROVES = 95,
    LAST = 100
  };

  table->name = "worldcover";
  for (guint number = TREES; number <= LAST; number += 10)
    csp_clutter_table_set (table, number, (CspClutterClass){ 0, CSP_SURFACE_LAND });
  csp_clutter_table_set (table, TREES, (CspClutterClass){ FOREST_M, CSP_SURFACE_LAND });
  csp_clutter_table_set (table, MANGROVES, (CspClutterClass){ FOREST_M, CSP_SURFACE_LAND });
  csp_clutter_table_set (table, BUILT_UP, (CspClutterClass){ URBAN_M, CSP_SURFACE_LAND });
  csp_clutter_table_set (table, WATER, (CspClutterClass){ 0, CSP_SURFACE_WATER });
  csp_clutter_table_set (table, NO_DATA, (CspClutterClass){ 0, CSP_SURFACE_WATER });
}

CspClutterTable *
csp_clutter_table_new (const char *path)
{
  CspClutterTable *table = g_atomic_rc_box_new0 (CspClutterTable);

  table->path = g_strdup (path);
  table->classes = g_array_new (FALSE, TRUE, sizeof (CspClutterClass));
  return table;
}

CspClutterTable *
csp_clutter_table_new_built_in (const char *name)
{
  g_autoptr (CspClutterTable) table = csp_clutter_table_new (NULL);

  if (g_ascii_strcasecmp (name, "worldcover") == 0)
    fill_worldcover (table);
  else if (g_ascii_strcasecmp (name, "corine") == 0)
    fill_corine (table);
  return table->name != NULL ? g_steal_pointer (&table) : NULL;
}

CspClutterTable *
csp_clutter_table_ref (CspClutterTable *table)
{
  return table != NULL ? g_atomic_rc_box_acquire (table) : NULL;
}

static void
table_clear (gpointer data)
{
  CspClutterTable *table = data;

  g_free (table->path);
  g_array_unref (table->classes);
}

void
csp_clutter_table_unref (CspClutterTable *table)
{
  if (table != NULL)
    g_atomic_rc_box_release_full (table, table_clear);
}

void
csp_clutter_table_set (CspClutterTable *table, guint number, CspClutterClass class)
{
  g_array_set_size (table->classes, MAX (table->classes->len, number + 1));
  g_array_index (table->classes, CspClutterClass, number) = class;
}

CspClutterClass
csp_clutter_table_get (const CspClutterTable *table, gfloat value)
{
  /* Maps of land cover end at the open sea. */
  if (isnan (value))
    return (CspClutterClass){ 0, CSP_SURFACE_WATER };
  if (value < 0 || value >= (gfloat) table->classes->len || (gfloat) (guint) value != value)
    return (CspClutterClass){ 0, CSP_SURFACE_UNKNOWN };
  return g_array_index (table->classes, CspClutterClass, (guint) value);
}

/* The first value of @land_cover that @table lacks, or NULL. */
static const gfloat *
find_stranger (const CspRaster *land_cover, const CspClutterTable *table)
{
  for (gsize i = 0; i < (gsize) land_cover->columns * land_cover->rows; i++)
    if (csp_clutter_table_get (table, land_cover->values[i]).surface == CSP_SURFACE_UNKNOWN)
      return &land_cover->values[i];
  return NULL;
}

static gboolean
has_class_above (const CspRaster *land_cover, gfloat number)
{
  for (gsize i = 0; i < (gsize) land_cover->columns * land_cover->rows; i++)
    if (land_cover->values[i] > number)
      return TRUE;
  return FALSE;
}

CspClutterTable *
csp_clutter_table_for (const CspRaster *land_cover, CspClutterTable *chosen, GError **error)
{
  g_autoptr (CspClutterTable) table =
      chosen != NULL ? csp_clutter_table_ref (chosen) : csp_clutter_table_new_built_in ("worldcover");
  const gfloat *stranger = find_stranger (land_cover, table);

  if (stranger == NULL)
    return g_steal_pointer (&table);
  if (chosen != NULL)
    {
      csp_fail_at (error, CSP_ERROR_INPUT, land_cover->path, 0, _ ("the class %g is not in the clutter table “%s”"),
                   *stranger, chosen->name != NULL ? chosen->name : chosen->path);
      return NULL;
    }

  g_autoptr (CspClutterTable) corine = csp_clutter_table_new_built_in ("corine");
  if (find_stranger (land_cover, corine) == NULL && has_class_above (land_cover, LAST_ARTIFICIAL_CORINE_CLASS))
    return g_steal_pointer (&corine);
  csp_fail_at (error, CSP_ERROR_AMBIGUOUS, land_cover->path, 0,
               _ ("its classes, such as %g, do not look like those of ESA WorldCover or CORINE; give a clutter table"),
               *stranger);
  return NULL;
}
