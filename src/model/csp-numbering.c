/* The bands follow 3GPP TS 45.005 (GSM), ETSI EN 50248 (DAB), the Geneva agreements of 1984 and 2006 (FM and UHF), and
 * 47 CFR 73.201 and 73.603 (the Americas). */
#include "csp-numbering.h"

#include "csp-number.h"

#define HZ_PER_KHZ 1000
#define HZ_PER_MHZ 1000000
#define MAX_MHZ 1e6
#define MAX_FIRST_NUMBER 10000000

/* Lists round frequencies, so this share of the spacing is forgiven, up to a limit. */
#define TOLERANCE_SHARE 0.05
#define MAX_TOLERANCE_HZ 10000

#define N_ARFCNS 1024
#define FM_WIDTH_HZ 20500000

#define DAB_FIRST_GROUP 5
#define DAB_BLOCKS_IN_GROUP 4
#define DAB_LAST_GROUP 13

const CspChoice csp_numbering_choices[] = {
  [CSP_NUMBERING_PLAIN] = { "plain", N_ ("From 1") },
  [CSP_NUMBERING_FROM_ZERO] = { "from-0", N_ ("From 0") },
  [CSP_NUMBERING_GSM_900] = { "gsm900", N_ ("GSM 900") },
  [CSP_NUMBERING_GSM_1800] = { "gsm1800", N_ ("GSM 1800") },
  [CSP_NUMBERING_GSM_850] = { "gsm850", N_ ("GSM 850") },
  [CSP_NUMBERING_GSM_1900] = { "gsm1900", N_ ("GSM 1900") },
  [CSP_NUMBERING_GSM_R] = { "gsm-r", N_ ("GSM-R") },
  [CSP_NUMBERING_ER_GSM] = { "er-gsm", N_ ("Extended GSM-R") },
  [CSP_NUMBERING_FM] = { "fm", N_ ("FM, in MHz") },
  [CSP_NUMBERING_FM_AMERICAS] = { "fm-americas", N_ ("FM, channels of the Americas") },
  [CSP_NUMBERING_DAB] = { "dab", N_ ("DAB blocks") },
  [CSP_NUMBERING_UHF] = { "uhf", N_ ("UHF television, 8 MHz") },
  [CSP_NUMBERING_UHF_AMERICAS] = { "uhf-americas", N_ ("UHF television, 6 MHz") },
  [CSP_NUMBERING_RASTER] = { 0 },
};

static const gint32 dab_khz[] = {
  174928, 176640, 178352, 180064, 181936, 183648, 185360, 187072, 188928, 190640, 192352, 194064, 195936,
  197648, 199360, 201072, 202928, 204640, 206352, 208064, 209936, 211648, 213360, 215072, 216928, 218640,
  220352, 222064, 223936, 225648, 227360, 229072, 230784, 232496, 234208, 235776, 237488, 239200,
};

typedef struct
{
  gint32 first_number, size;
  gint64 first_khz, spacing_khz;
  gint64 duplex_khz; /* mobiles send this much lower. It marks the bands of GSM */
} Band;

/* The railway bands take in those above them, where a railway's neighbours are. */
static const Band bands[] = {
  [CSP_NUMBERING_PLAIN] = { 1, CSP_MAX_CHANNEL, 0, 0, 0 },
  [CSP_NUMBERING_FROM_ZERO] = { 0, CSP_MAX_CHANNEL, 0, 0, 0 },
  [CSP_NUMBERING_GSM_900] = { 975, 174, 925200, 200, 45000 },
  [CSP_NUMBERING_GSM_1800] = { 512, 374, 1805200, 200, 95000 },
  [CSP_NUMBERING_GSM_850] = { 128, 124, 869200, 200, 45000 },
  [CSP_NUMBERING_GSM_1900] = { 512, 299, 1930200, 200, 80000 },
  [CSP_NUMBERING_GSM_R] = { 955, 194, 921200, 200, 45000 },
  [CSP_NUMBERING_ER_GSM] = { 940, 209, 918200, 200, 45000 },
  [CSP_NUMBERING_FM] = { 0, 0, 87500, 100, 0 },
  [CSP_NUMBERING_FM_AMERICAS] = { 200, 101, 87900, 200, 0 },
  [CSP_NUMBERING_DAB] = { 0, G_N_ELEMENTS (dab_khz), 174928, 1712, 0 },
  [CSP_NUMBERING_UHF] = { 21, 49, 474000, 8000, 0 },
  [CSP_NUMBERING_UHF_AMERICAS] = { 14, 56, 473000, 6000, 0 },
  [CSP_NUMBERING_RASTER] = { 1, CSP_MAX_CHANNEL, 0, 0, 0 },
};

CspNumbering
csp_numbering_of_kind (CspNumberingKind kind)
{
  return (CspNumbering){ kind, bands[kind].first_khz * HZ_PER_KHZ, bands[kind].spacing_khz * HZ_PER_KHZ, 0 };
}

CspNumbering
csp_numbering_of_raster (gint64 first_hz, gint64 spacing_hz)
{
  return (CspNumbering){ CSP_NUMBERING_RASTER, first_hz, spacing_hz, 1 };
}

/* 0 unless @text is a number of @unit that comes to at least a hertz. */
static gint64
parse_hz (const char *text, const char *unit, gdouble hz_per_unit)
{
  gdouble value;

  if (!csp_number_parse_with_unit (text, unit, &value) || value <= 0 || value * hz_per_unit > MAX_MHZ * HZ_PER_MHZ)
    return 0;
  return llround (value * hz_per_unit);
}

/* People write "GSM-900", "gsm 900" and "GSMR" too. */
static gboolean
is_spelling_of (const char *text, const char *name)
{
  for (;; text++, name++)
    {
      text += strspn (text, "-_ ");
      name += strspn (name, "-");
      if (g_ascii_tolower (*text) != *name || *name == '\0')
        return *text == '\0' && *name == '\0';
    }
}

gboolean
csp_numbering_parse (const char *text, CspNumbering *numbering, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, ":", 3);
  guint n_parts = g_strv_length (parts);
  gint64 spacing_hz = n_parts >= 2 ? parse_hz (parts[1], "kHz", HZ_PER_KHZ) : 0;
  guint64 first_number = 1;

  for (CspNumberingKind kind = 0; kind < CSP_NUMBERING_RASTER && n_parts > 0; kind++)
    if (is_spelling_of (parts[0], csp_numbering_choices[kind].name)
        && (n_parts == 1 || (kind == CSP_NUMBERING_FM && n_parts == 2 && spacing_hz > 0)))
      {
        *numbering = csp_numbering_of_kind (kind);
        numbering->spacing_hz = n_parts == 2 ? spacing_hz : numbering->spacing_hz;
        return TRUE;
      }
  if (spacing_hz > 0 && parse_hz (parts[0], "MHz", HZ_PER_MHZ) > 0
      && (n_parts == 2 || g_ascii_string_to_unsigned (parts[2], 10, 0, MAX_FIRST_NUMBER, &first_number, NULL)))
    {
      *numbering = csp_numbering_of_raster (parse_hz (parts[0], "MHz", HZ_PER_MHZ), spacing_hz);
      numbering->first_number = (gint32) first_number;
      return TRUE;
    }

  g_autofree char *names =
      csp_option_describe_range (&(CspOption){ .kind = CSP_OPTION_CHOICE, .choices = csp_numbering_choices });
  return csp_fail (
      error, CSP_ERROR_OPTION,
      _ ("“%s” is not a numbering (allowed: %s; or the first frequency in MHz and the spacing in kHz, such "
         "as 430.8625:12.5)"),
      text, names);
}

char *
csp_numbering_format (const CspNumbering *numbering)
{
  CspNumberText first = csp_number_format ((gdouble) numbering->first_hz / HZ_PER_MHZ);
  CspNumberText spacing = csp_number_format ((gdouble) numbering->spacing_hz / HZ_PER_KHZ);
  const char *name = csp_numbering_choices[numbering->kind].name;

  if (name != NULL && numbering->spacing_hz == csp_numbering_of_kind (numbering->kind).spacing_hz)
    return g_strdup (name);
  if (name != NULL || numbering->first_number == 1)
    return g_strdup_printf ("%s:%s", name != NULL ? name : first.text, spacing.text);
  return g_strdup_printf ("%s:%s:%d", first.text, spacing.text, numbering->first_number);
}

gboolean
csp_numbering_equal (const CspNumbering *a, const CspNumbering *b)
{
  return a->kind == b->kind && a->first_hz == b->first_hz && a->spacing_hz == b->spacing_hz
         && a->first_number == b->first_number;
}

gint32
csp_numbering_size (const CspNumbering *numbering)
{
  if (numbering->kind == CSP_NUMBERING_FM)
    return (gint32) MIN (FM_WIDTH_HZ / numbering->spacing_hz + 1, CSP_MAX_CHANNEL);
  return bands[numbering->kind].size;
}

static gint32
first_number (const CspNumbering *numbering)
{
  return numbering->kind == CSP_NUMBERING_RASTER ? numbering->first_number : bands[numbering->kind].first_number;
}

/* Whether the numbers pass 1023 and go on with 0. */
static gboolean
wraps (const CspNumbering *numbering)
{
  const Band *band = &bands[numbering->kind];

  return band->duplex_khz > 0 && band->first_number + band->size > N_ARFCNS;
}

static gint64
channel_hz (const CspNumbering *numbering, gint32 channel)
{
  if (numbering->kind != CSP_NUMBERING_DAB)
    return numbering->first_hz + (channel - 1) * numbering->spacing_hz;

  gint32 listed = MIN (channel, (gint32) G_N_ELEMENTS (dab_khz));
  return (gint64) dab_khz[listed - 1] * HZ_PER_KHZ + (channel - listed) * numbering->spacing_hz;
}

gdouble
csp_channel_mhz (const CspNumbering *numbering, gint32 channel)
{
  return numbering->spacing_hz > 0 && channel > 0 ? (gdouble) channel_hz (numbering, channel) / HZ_PER_MHZ : NAN;
}

/* Each group has the blocks A to D, but for the last, which has A to F. */
static CspChannelName
name_block (gint32 channel)
{
  gint32 beyond = channel - 1 - (gint32) G_N_ELEMENTS (dab_khz);
  gint32 group = MIN (DAB_FIRST_GROUP + (channel - 1) / DAB_BLOCKS_IN_GROUP, DAB_LAST_GROUP);
  gint32 block = channel - 1 - (group - DAB_FIRST_GROUP) * DAB_BLOCKS_IN_GROUP;
  CspChannelName name = { .number = NAN };

  if (beyond >= 0)
    {
      group = DAB_LAST_GROUP + 1 + beyond / DAB_BLOCKS_IN_GROUP;
      block = beyond % DAB_BLOCKS_IN_GROUP;
    }
  g_snprintf (name.text, sizeof name.text, "%d%c", group, 'A' + block);
  return name;
}

CspChannelName
csp_channel_name (const CspNumbering *numbering, gint32 channel)
{
  CspChannelName name = { "", NAN };
  gint32 number = first_number (numbering) + channel - 1;

  if (channel <= 0)
    return name;
  if (numbering->kind == CSP_NUMBERING_DAB)
    return name_block (channel);
  if (numbering->kind == CSP_NUMBERING_FM)
    {
      name.number = csp_channel_mhz (numbering, channel);
      g_strlcpy (name.text, csp_number_format (name.number).text, sizeof name.text);
      if (strchr (name.text, '.') == NULL)
        g_strlcat (name.text, ".0", sizeof name.text);
      return name;
    }
  number -= wraps (numbering) && number >= N_ARFCNS ? N_ARFCNS : 0;
  name.number = number;
  g_snprintf (name.text, sizeof name.text, "%d", number);
  return name;
}

gint32
csp_numbering_find_number (const CspNumbering *numbering, gdouble number)
{
  gboolean is_wrapped = wraps (numbering) && number < first_number (numbering);
  gdouble channel = number + (is_wrapped ? N_ARFCNS : 0) - first_number (numbering) + 1;

  if (numbering->kind == CSP_NUMBERING_FM || numbering->kind == CSP_NUMBERING_DAB || number != floor (number)
      || number < 0 || (wraps (numbering) && number >= N_ARFCNS))
    return 0;
  return channel >= 1 && channel <= csp_numbering_size (numbering) ? (gint32) channel : 0;
}

static gint32
find_downlink (const CspNumbering *numbering, gint64 hz)
{
  gdouble tolerance_hz = MIN (TOLERANCE_SHARE * (gdouble) numbering->spacing_hz, MAX_TOLERANCE_HZ);
  gint64 guess = 1 + llround ((gdouble) (hz - numbering->first_hz) / (gdouble) numbering->spacing_hz);

  /* The guard bands between DAB's groups add up to less than a block. */
  for (gint64 channel = MAX (guess - 1, 1); channel <= MIN (guess, csp_numbering_size (numbering)); channel++)
    if (fabs ((gdouble) (channel_hz (numbering, (gint32) channel) - hz)) <= tolerance_hz)
      return (gint32) channel;
  return 0;
}

gint32
csp_numbering_find_hz (const CspNumbering *numbering, gint64 hz)
{
  if (numbering->spacing_hz == 0)
    return 0;

  gint32 channel = find_downlink (numbering, hz);
  return channel > 0 ? channel : find_downlink (numbering, hz + bands[numbering->kind].duplex_khz * HZ_PER_KHZ);
}

static gint32
find_name (const CspNumbering *numbering, const char *word)
{
  gdouble number;

  if (numbering->kind != CSP_NUMBERING_DAB)
    return csp_number_parse (word, &number) ? csp_numbering_find_number (numbering, number) : 0;
  for (gint32 channel = 1; channel <= csp_numbering_size (numbering); channel++)
    if (g_ascii_strcasecmp (word + (*word == '0'), name_block (channel).text) == 0)
      return channel;
  return 0;
}

static gint32
find_frequency (const CspNumbering *numbering, const char *word)
{
  gint64 hz = parse_hz (word, "MHz", HZ_PER_MHZ);

  return hz > 0 ? csp_numbering_find_hz (numbering, hz) : 0;
}

gint32
csp_numbering_find (const CspNumbering *numbering, const char *word)
{
  gint32 channel = find_name (numbering, word);

  return channel > 0 ? channel : find_frequency (numbering, word);
}

char *
csp_numbering_describe (const CspNumbering *numbering)
{
  gint32 size = csp_numbering_size (numbering);
  CspChannelName first = csp_channel_name (numbering, 1), last = csp_channel_name (numbering, size);
  CspNumberText lowest = csp_number_format (csp_channel_mhz (numbering, 1));
  CspNumberText spacing = csp_number_format ((gdouble) numbering->spacing_hz / HZ_PER_KHZ);

  if (numbering->spacing_hz == 0)
    return g_strdup_printf (_ ("%s to %s"), first.text, last.text);
  if (numbering->kind == CSP_NUMBERING_FM)
    return g_strdup_printf (_ ("%s to %s MHz in steps of %s kHz"), first.text, last.text, spacing.text);
  if (numbering->kind == CSP_NUMBERING_RASTER)
    return g_strdup_printf (_ ("%s to %s, or %s MHz and up in steps of %s kHz"), first.text, last.text, lowest.text,
                            spacing.text);
  if (wraps (numbering))
    return g_strdup_printf (_ ("%s to 1023 and 0 to %s, or %s to %s MHz"), first.text, last.text, lowest.text,
                            csp_number_format (csp_channel_mhz (numbering, size)).text);
  return g_strdup_printf (_ ("%s to %s, or %s to %s MHz"), first.text, last.text, lowest.text,
                          csp_number_format (csp_channel_mhz (numbering, size)).text);
}

/* Both ends of a range are names, or else both are frequencies. */
static gboolean
append_range (const CspNumbering *numbering, const char *range, GArray *channels)
{
  g_auto (GStrv) ends = g_strsplit (range, "-", 2);
  const char *last = ends[1] != NULL ? ends[1] : ends[0];
  gint32 lowest = find_name (numbering, ends[0]), highest = find_name (numbering, last);

  if (lowest == 0 || highest == 0)
    {
      lowest = find_frequency (numbering, ends[0]);
      highest = find_frequency (numbering, last);
    }
  if (lowest == 0 || highest < lowest || channels->len > CSP_MAX_CHANNEL)
    return FALSE;
  for (gint32 channel = lowest; channel <= highest; channel++)
    g_array_append_val (channels, channel);
  return TRUE;
}

/* Without the spaces within a range or before a unit, so that all others separate. */
static char *
close_up (const char *text)
{
  g_autoptr (GString) dashed = g_string_new (text);
  GString *closed = g_string_new (NULL);

  g_string_replace (dashed, "–", "-", 0);
  for (const char *c = dashed->str; *c != '\0'; c++)
    {
      gsize spaces = strspn (c, " ");
      gboolean after_dash = closed->len > 0 && closed->str[closed->len - 1] == '-';

      c += spaces - (spaces > 0);
      if (spaces == 0 || !(after_dash || c[1] == '-' || g_ascii_strncasecmp (c + 1, "MHz", strlen ("MHz")) == 0))
        g_string_append_c (closed, *c);
    }
  return g_string_free (closed, FALSE);
}

CspChannelSet *
csp_numbering_parse_set (const CspNumbering *numbering, const char *text, GError **error)
{
  if (numbering->kind == CSP_NUMBERING_PLAIN)
    return csp_channel_set_parse (text, error);

  g_autofree char *closed = close_up (text);
  g_auto (GStrv) ranges = g_strsplit_set (closed, ",; \t", -1);
  g_autoptr (GArray) channels = g_array_new (FALSE, FALSE, sizeof (gint32));
  gboolean valid = TRUE;

  for (GStrv range = ranges; valid && *range != NULL; range++)
    valid = **range == '\0' || append_range (numbering, *range, channels);
  if (valid && channels->len > 0)
    return csp_channel_set_new (&g_array_index (channels, gint32, 0), channels->len);

  g_autofree char *range = csp_numbering_describe (numbering);
  csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” is not a list of channels (%s), with ranges that run upwards"), text,
            range);
  return NULL;
}

char *
csp_numbering_format_set (const CspNumbering *numbering, const CspChannelSet *set)
{
  gint32 arfcn_zero = wraps (numbering) ? csp_numbering_find_number (numbering, 0) : 0;
  GString *text = g_string_new (NULL);

  for (guint first = 0, last = 0; first < set->n; first = ++last)
    {
      while (last + 1 < set->n && set->channels[last + 1] == set->channels[last] + 1
             && set->channels[last + 1] != arfcn_zero)
        last++;
      g_string_append_printf (text, "%s%s", first > 0 ? "," : "",
                              csp_channel_name (numbering, set->channels[first]).text);
      if (last > first)
        g_string_append_printf (text, "-%s", csp_channel_name (numbering, set->channels[last]).text);
    }
  return g_string_free (text, FALSE);
}

char *
csp_numbering_format_list (const CspNumbering *numbering, const gint32 *channels, guint n)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < n; i++)
    if (channels[i] != 0)
      g_string_append_printf (text, "%s%s", text->len > 0 ? " " : "", csp_channel_name (numbering, channels[i]).text);
  return g_string_free (text, FALSE);
}
