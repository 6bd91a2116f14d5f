#include "csp-find.h"

#include "csp-controls.h"

#define NUMBER "([-+]?\\d+(?:[.,]\\d+)?)"
#define MINUTES "(?:\\s*(\\d+(?:[.,]\\d+)?)\\s*['′](?:\\s*(\\d+(?:[.,]\\d+)?)\\s*(?:\"|″|''))?)?"
#define COORDINATE NUMBER "(?:\\s*°" MINUTES ")?\\s*([nsew])?"
#define GROUPS_OF_COORDINATE 4
#define SHOWN_RESOLUTION_DEG 1e-5
#define MAX_TOWNS 3

typedef struct
{
  const CspRoster *roster;
  CspGeography *geography;
  const char *wanted;
  guint limit;
  GArray *found;
} Search;

char *
csp_find_prepare (const char *typed)
{
  return g_strstrip (g_utf8_casefold (typed, -1));
}

gboolean
csp_find_in_text (const char *text, const char *wanted)
{
  if (g_str_is_ascii (text))
    return strcasestr (text, wanted) != NULL;

  g_autofree char *folded = g_utf8_casefold (text, -1), *plain = g_str_to_ascii (folded, "C");

  return strstr (folded, wanted) != NULL || strstr (plain, wanted) != NULL;
}

static void
found_clear (gpointer data)
{
  g_free (((CspFound *) data)->title);
  g_free (((CspFound *) data)->detail);
}

/* Takes over both texts. */
static void
add (Search *search, char *title, char *detail, CspXY at, gint transmitter)
{
  CspFound *found =
      &g_array_index (g_array_set_size (search->found, search->found->len + 1), CspFound, search->found->len - 1);

  found->title = title;
  found->detail = detail;
  found->at = at;
  found->transmitter = transmitter;
}

/* The value of the coordinate whose groups begin at @first. @letter is set to its n, s, e or w, or to 0. */
static gdouble
read_coordinate (const GMatchInfo *match, gint first, char *letter)
{
  g_autofree char *whole = g_match_info_fetch (match, first), *compass = g_match_info_fetch (match, first + 3);
  gdouble value = 0, part;

  for (gint k = 0; k < 3; k++)
    {
      g_autofree char *text = g_match_info_fetch (match, first + k);

      if (text != NULL && csp_read_typed_number (text, &part))
        value += fabs (part) / pow (60, k);
    }
  *letter = compass != NULL ? *compass : '\0';
  return *whole == '-' || *letter == 's' || *letter == 'w' ? -value : value;
}

/* Returns how far from the sites that is, or INFINITY if it is no place. */
static gdouble
place_degrees (const Search *search, CspXY degrees, CspXY *at)
{
  if (fabs (degrees.y) > 90 || fabs (degrees.x) > 360 || search->geography == NULL
      || !csp_geography_to_plane (search->geography, degrees, at))
    return INFINITY;
  return sqrt (csp_box_distance2 (csp_network_box (search->roster->project->network), csp_box_of_point (*at)));
}

/* Without letters, the latitude comes first unless the other order lies nearer to the sites. */
static void
find_coordinate (Search *search)
{
  g_autoptr (GRegex) pair = g_regex_new ("^" COORDINATE "(?:\\s*[,;/]\\s*|\\s+)" COORDINATE "$", 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  char first_letter, second_letter;
  CspXY at, swapped_at;

  if (!g_regex_match (pair, search->wanted, 0, &match))
    return;

  gdouble a = read_coordinate (match, 1, &first_letter),
          b = read_coordinate (match, 1 + GROUPS_OF_COORDINATE, &second_letter);
  gboolean is_east_first = first_letter == 'e' || first_letter == 'w' || second_letter == 'n' || second_letter == 's';
  gboolean has_letters = first_letter != '\0' || second_letter != '\0';
  gdouble distance = place_degrees (search, (CspXY){ b, a }, &at),
          swapped = place_degrees (search, (CspXY){ a, b }, &swapped_at);

  if (!has_letters)
    is_east_first = swapped < distance;
  if (isfinite (is_east_first ? swapped : distance))
    add (search, csp_degrees_format (is_east_first ? (CspXY){ a, b } : (CspXY){ b, a }, SHOWN_RESOLUTION_DEG),
         g_strdup (_ ("Position")), is_east_first ? swapped_at : at, -1);
  else if (!csp_projection_is_in_degrees (search->roster->projection)
           && csp_projection_to_plane (search->roster->projection, (CspXY){ a, b }, &at))
    add (search, g_strdup_printf ("x %.10g  y %.10g", a, b), g_strdup (_ ("Position")), at, -1);
}

/* What matches in the other columns of @t, such as "Operator: O2", or NULL. */
static char *
match_columns (const Search *search, guint t)
{
  const CspNetwork *network = search->roster->project->network;

  for (guint i = 0; i < network->n_attributes; i++)
    {
      const char *text = csp_attributes_get (network->transmitters[t].attributes, i);

      if (csp_find_in_text (text, search->wanted))
        return g_strdup_printf (_ ("%s: %s"), network->attribute_names[i], text);
    }
  return NULL;
}

/* The one of exactly that name comes first, then those whose name holds it, and then those with it in another column.
 */
static void
find_transmitters (Search *search, guint limit)
{
  const CspNetwork *network = search->roster->project->network;

  for (guint pass = 0; pass < 3; pass++)
    for (guint t = 0; t < network->n && search->found->len < limit; t++)
      {
        const CspTransmitter *transmitter = &network->transmitters[t];
        gboolean is_exact = g_ascii_strcasecmp (transmitter->id, search->wanted) == 0;
        gboolean is_named = is_exact || (pass > 0 && csp_find_in_text (transmitter->id, search->wanted));
        char *detail = NULL;

        if (pass == 2 && !is_named)
          detail = match_columns (search, t);
        else if (pass == 0 ? is_exact : pass == 1 && is_named && !is_exact)
          detail = g_strdup (_ ("Transmitter"));
        if (detail != NULL)
          add (search, g_strdup (transmitter->id), detail, transmitter->at, (gint) t);
      }
}

/* Only those around the network, since it is a site that is likelier to be meant. */
static void
find_towns (Search *search)
{
  const GArray *places =
      search->geography != NULL && search->geography->base != NULL ? search->geography->base->places : NULL;
  CspBox sites = csp_network_box (search->roster->project->network);
  CspBox around = csp_box_grow (sites, MAX (sites.x1 - sites.x0, sites.y1 - sites.y0));

  for (guint i = 0; places != NULL && i < places->len && search->found->len < search->limit; i++)
    {
      const CspPlace *place = &g_array_index (places, CspPlace, i);

      if (csp_box_contains (around, place->at) && csp_find_in_text (place->name, search->wanted))
        add (search, g_strdup (place->name), g_strdup (place->land), place->at, -1);
    }
}

GArray *
csp_find (const char *typed, const CspRoster *roster, CspGeography *geography, guint limit)
{
  g_autofree char *wanted = csp_find_prepare (typed);
  Search search = { roster, geography, wanted, limit, g_array_new (FALSE, TRUE, sizeof (CspFound)) };

  g_array_set_clear_func (search.found, found_clear);
  if (*wanted == '\0')
    return search.found;
  find_coordinate (&search);
  find_transmitters (&search, limit - MAX_TOWNS);
  find_towns (&search);
  return search.found;
}
