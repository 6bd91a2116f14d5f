#include "csp-heading.h"

#include "csp-text.h"

/* Anything longer is a sentence. */
#define MAX_HEADING_BYTES 120

/* Shorter words turn up within others by chance: they count only at either end, or only by themselves. */
#define MIN_INNER_BYTES 5
#define MIN_OUTER_BYTES 3

/* Lists of words as fold() leaves them, with a space on both sides of each. */
typedef struct
{
  const char *plain;
  const char *whole;  /* count only as the whole heading */
  const char *words;  /* count anywhere */
  const char *unless; /* make it something else */
} Vocabulary;

static const Vocabulary vocabularies[CSP_N_ROLES] = {
  [CSP_ROLE_ID] = { " id ",
                    " siteid stationid cellid txid transmitterid site station transmitter tx sender name nom nombre "
                    "nome nazwa naam navn "
                    "namn label no nr num number code ref key cell vertex node callsign bezeichnung standort 名称 "
                    "название ",
                    " id identifier identifiant identificador kennung ", "" },
  [CSP_ROLE_X] = { " x ", " e east ost est este oost xcoord coordx xpos posx xm ",
                   " x easting eastings rechtswert ostwert ", "" },
  [CSP_ROLE_Y] = { " y ", " n north nord norte noord ycoord coordy ypos posy ym ",
                   " y northing northings hochwert nordwert ", "" },
  [CSP_ROLE_LATITUDE] = { " lat latitude ", " φ ",
                          " lat latitude lattitude latitud latitudine breite breitengrad breedte breedtegraad "
                          "breddegrad szer szerokosc sirka "
                          "sirina szelesseg leveysaste laiuskraad platuma enlem lintang широта πλατοσ 纬度 緯度 위도 ",
                          "" },
  [CSP_ROLE_LONGITUDE] = { " lon long lng longitude ", " λ ",
                           " lon long lng longitude longtitude longitud longitudine lange laenge langengrad lengte "
                           "lengtegraad lengdegrad "
                           "længdegrad dl dlugosc delka dlzka duzina hosszusag pituusaste pikkuskraad ilguma boylam "
                           "bujur долгота довгота μηκοσ "
                           "经度 経度 經度 경도 ",
                           "" },
  [CSP_ROLE_POSITION] = { " position ", " coord coords geom point location gps xy ",
                          " position coordinates koordinaten coordonnees coordenadas coordinate wspolrzedne координаты "
                          "geometry geopoint wkt "
                          "latlon latlng latlong lonlat lnglat ",
                          "" },
  [CSP_ROLE_POWER] = { " power txpower ", " ptx par ",
                       " power pwr erp eirp pire leistung puissance potencia potenza vermogen moc vykon effekt teho "
                       "мощность 功率 ",
                       " max maximum limit rx received class " },
  [CSP_ROLE_HEIGHT] = { " height antennaheight ", " altitudeantenne antennaht antht ",
                        " height ht hgt agl hohe hoehe hauteur altura altezza hoogte wysokosc vyska hojd korkeus "
                        "высота 高度 挂高 ",
                        " ground terrain site amsl asl npm sea gelande gelandehohe sol " },
  [CSP_ROLE_AZIMUTH] = { " azimuth ", " az azi direction richtung ",
                         " azimuth azimut azimute acimut azymut bearing strahlrichtung orientation азимут 方位角 ",
                         "" },
  [CSP_ROLE_TILT] = { " tilt downtilt ", "",
                      " tilt downtilt neigung absenkung inclinaison inclinacion pochylenie наклон 下倾角 ",
                      " up uptilt " },
  [CSP_ROLE_ANTENNA] = { " antenna pattern antennapattern antennafile ", " antenne antena msi ", "", "" },
  [CSP_ROLE_CARRIERS] = { " carriers demand ", " trx trxs ntrx trager porteuses portadoras ", " carriers demand ", "" },
  [CSP_ROLE_ALLOWED] = { " allowed allowedchannels ", " erlaubt ", " allowed permitted ", "" },
  [CSP_ROLE_LOCKED] = { " locked lockedchannel lockedchannels ", " lock fixed fixedchannel gesperrt ", " locked ", "" },
  [CSP_ROLE_CHANNEL] = { " channel channels ", " ch chan freq frequency frequenz frequence frecuencia colour color ",
                         " channel kanal canal canale kanaal kanava arfcn bcch канал 频道 ",
                         " width bandwidth spacing " },
};

static const char units[] =
    " m meter meters metre metres km ft feet deg degree degrees grad dd dms dbm dbw dbk dbkw mw w kw watt watts mhz ";
static const char fillers[] = " site station tx transmitter antenna coord coordinate coordinates koordinate geo geogr "
                              "geographic gps wgs etrs nad epsg utm decimal dec in of the ";
static const char subdivisions[] = " m mn min mins minute minutes minuten minutos s sc sec secs second seconds sek "
                                   "sekunden secondes segundos ";

/* In lower case and without accents, with a space after each word. Words end at punctuation, digits and capitals. */
static GString *
fold (const char *text)
{
  g_autofree char *decomposed = g_utf8_normalize (text, -1, G_NORMALIZE_NFKD);
  g_autoptr (GString) spaced = g_string_new (NULL);
  gunichar last = ' ';

  for (const char *c = decomposed != NULL ? decomposed : ""; *c != '\0'; c = g_utf8_next_char (c))
    {
      gunichar character = g_utf8_get_char (c);
      /* But dBm and kW are one word. */
      gboolean after_prefix = spaced->len == 1 || (spaced->len > 1 && spaced->str[spaced->len - 2] == ' ');

      if (g_unichar_ismark (character))
        continue;
      if (!g_unichar_isalnum (character))
        character = ' ';
      else if (last != ' '
               && (g_unichar_isdigit (last) != g_unichar_isdigit (character)
                   || (g_unichar_islower (last) && g_unichar_isupper (character) && !after_prefix)))
        g_string_append_c (spaced, ' ');
      if (character != ' ' || last != ' ')
        g_string_append_unichar (spaced, character);
      last = character;
    }

  g_autofree char *lower = g_utf8_casefold (last == ' ' ? spaced->str : g_string_append_c (spaced, ' ')->str, -1);
  GString *folded = g_string_new (NULL);
  g_autofree char *composed = g_utf8_normalize (lower, -1, G_NORMALIZE_NFC);
  g_string_replace (g_string_append (folded, composed), "ł", "l", 0);
  return folded;
}

/* The index of the first of @words in @list, or -1. */
static gint
find_listed (const char *list, GStrv words)
{
  for (gint i = 0; words[i] != NULL; i++)
    if (csp_words_contain (list, words[i]))
      return i;
  return -1;
}

static gboolean
holds_listed (const char *list, const char *text)
{
  gsize size = strlen (text);

  for (const char *word = list + (*list != '\0'); *word != '\0'; word = strchr (word, ' ') + 1)
    {
      gsize length = strcspn (word, " ");

      if (length >= MIN_INNER_BYTES && memmem (text, size, word, length) != NULL)
        return TRUE;
      if (length >= MIN_OUTER_BYTES && length < size
          && (memcmp (text, word, length) == 0 || memcmp (text + size - length, word, length) == 0))
        return TRUE;
    }
  return FALSE;
}

/* A heading cut into words, and run together again with less and less of it. */
typedef struct
{
  GStrv words;
  GString *all, *without_units, *core;
} Words;

static Words
words_new (const char *text)
{
  g_autoptr (GString) folded = fold (text);
  Words words = { g_strsplit (g_strchomp (folded->str), " ", -1), g_string_new (NULL), g_string_new (NULL),
                  g_string_new (NULL) };

  for (GStrv word = words.words; *word != NULL; word++)
    {
      g_string_append (words.all, *word);
      if (csp_words_contain (units, *word))
        continue;
      g_string_append (words.without_units, *word);
      if (!csp_words_contain (fillers, *word) && !g_ascii_isdigit (**word))
        g_string_append (words.core, *word);
    }
  return words;
}

static void
words_clear (Words *words)
{
  g_strfreev (words->words);
  g_string_free (words->all, TRUE);
  g_string_free (words->without_units, TRUE);
  g_string_free (words->core, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Words, words_clear)

static CspMatch
match (const Vocabulary *vocabulary, const Words *words)
{
  if (find_listed (vocabulary->unless, words->words) >= 0)
    return CSP_MATCH_NONE;
  if (csp_words_contain (vocabulary->plain, words->without_units->str))
    return CSP_MATCH_PLAIN;
  if (csp_words_contain (vocabulary->whole, words->without_units->str)
      || csp_words_contain (vocabulary->whole, words->core->str)
      || csp_words_contain (vocabulary->words, words->core->str))
    return CSP_MATCH_WHOLE;
  if (find_listed (vocabulary->words, words->words) >= 0)
    return CSP_MATCH_WORD;
  return holds_listed (vocabulary->words, words->all->str) ? CSP_MATCH_PART : CSP_MATCH_NONE;
}

CspPowerUnit
csp_power_unit_from_text (const char *text)
{
  gdouble unit = CSP_POWER_UNIT_AUTO;

  if (g_ascii_strcasecmp (text, "watt") == 0 || g_ascii_strcasecmp (text, "watts") == 0)
    return CSP_POWER_UNIT_W;
  if (g_ascii_strcasecmp (text, "dBkW") == 0)
    return CSP_POWER_UNIT_DBK;
  csp_option_parse (csp_options_find (csp_import_options, "power-unit"), text, &unit, NULL);
  return (CspPowerUnit) unit;
}

static CspPowerUnit
find_power_unit (const Words *words)
{
  static const char *const suffixes[] = { "dbm", "dbw", "dbk", "dbkw", "kw", "mw" };

  for (gsize i = 0; i < G_N_ELEMENTS (suffixes); i++)
    if (g_str_has_suffix (words->all->str, suffixes[i]))
      return csp_power_unit_from_text (suffixes[i]);
  for (GStrv word = words->words; *word != NULL; word++)
    if (csp_power_unit_from_text (*word) != CSP_POWER_UNIT_AUTO)
      return csp_power_unit_from_text (*word);
  return CSP_POWER_UNIT_AUTO;
}

static void
find_order (const Words *words, CspHeading *heading)
{
  gint north = find_listed (vocabularies[CSP_ROLE_LATITUDE].words, words->words);
  gint east = find_listed (vocabularies[CSP_ROLE_LONGITUDE].words, words->words);

  if (north >= 0 && east >= 0)
    *heading = (CspHeading){ CSP_ROLE_POSITION, CSP_MATCH_WHOLE, .names_order = TRUE, .east_first = east < north };
  else if (heading->role == CSP_ROLE_POSITION)
    {
      heading->east_first = csp_words_contain (" lonlat lnglat xy ", words->all->str);
      heading->names_order = heading->east_first || g_str_has_prefix (words->all->str, "lat");
    }
}

/* "Longitude (W)" names a side. "Longitude (E/W)", "Longitude (west negative)" and "Latitude (d m s)" do not. */
static void
find_side (const Words *words, CspHeading *heading)
{
  static const char south[] = " s south sud sur sul ", west[] = " w west ouest oeste ";
  static const char north[] = " n north nord norte ", east[] = " e east est este ost ";
  static const char signs[] = " negative negativ negatif negativo neg minus signed ";
  gboolean is_latitude = heading->role == CSP_ROLE_LATITUDE;
  gint side = find_listed (is_latitude ? south : west, words->words);
  gboolean is_seconds =
      side > 0 && csp_words_contain (" m mm min ", words->words[side - 1]) && g_str_equal (words->words[side], "s");
  gboolean is_german_pair = find_listed (" o ", words->words) >= 0 && find_listed (" w ", words->words) >= 0;

  heading->names_other_side = find_listed (is_latitude ? west : south, words->words) >= 0;
  heading->is_negative = side >= 0 && !is_seconds && find_listed (is_latitude ? north : east, words->words) < 0
                         && find_listed (signs, words->words) < 0 && !is_german_pair;
}

CspHeading
csp_heading_read (const char *text)
{
  CspHeading heading = { 0 };

  if (*text == '\0' || strnlen (text, MAX_HEADING_BYTES + 1) > MAX_HEADING_BYTES)
    return heading;

  g_auto (Words) words = words_new (text);
  for (CspRole role = CSP_ROLE_ID; role < CSP_N_ROLES; role++)
    {
      CspMatch found = match (&vocabularies[role], &words);

      if (found > heading.match)
        heading = (CspHeading){ .role = role, .match = found };
    }
  find_order (&words, &heading);
  find_side (&words, &heading);
  /* Megawatts, unless the whole heading is in capitals. */
  gboolean in_megawatts = strstr (text, "MW") != NULL && strpbrk (text, "abcdefghijklmnopqrstuvwxyz") != NULL;
  if (heading.role == CSP_ROLE_POWER && !in_megawatts)
    heading.power_unit = find_power_unit (&words);
  heading.in_feet = find_listed (" ft feet ", words.words) >= 0;
  heading.in_kilometres = find_listed (" km ", words.words) >= 0;
  heading.in_radians = find_listed (" rad radian radians ", words.words) > 0;
  heading.in_megahertz = find_listed (" mhz ", words.words) >= 0;
  heading.is_subdivision = find_listed (subdivisions, words.words) >= 0;
  return heading;
}

gboolean
csp_heading_is_unit (const char *text)
{
  if (strnlen (text, MAX_HEADING_BYTES + 1) > MAX_HEADING_BYTES)
    return FALSE;

  g_auto (Words) words = words_new (text);
  return words.without_units->len == 0 || csp_words_contain (" min sec ", words.all->str);
}

gboolean
csp_heading_equal (const char *a, const char *b)
{
  if (strnlen (a, MAX_HEADING_BYTES + 1) > MAX_HEADING_BYTES || strnlen (b, MAX_HEADING_BYTES + 1) > MAX_HEADING_BYTES)
    return g_str_equal (a, b);

  g_auto (Words) first = words_new (a);
  g_auto (Words) second = words_new (b);
  return first.all->len > 0 && g_string_equal (first.all, second.all);
}
