/* What users call their channels, and where those lie in the spectrum.
 *
 * Inside Cellspan, channels count from 1 in the order of their frequencies, so that a difference of channels is a
 * separation. A numbering translates wherever a channel is read or shown. GSM 900, for one, runs 975 to 1023 and then
 * 0 to 124: ARFCN 1023 is channel 49 inside, and its neighbour, ARFCN 0, is channel 50. */
#pragma once

#include "csp-channel-set.h"
#include "csp-option.h"

typedef enum
{
  CSP_NUMBERING_PLAIN,
  CSP_NUMBERING_FROM_ZERO,
  CSP_NUMBERING_GSM_900,
  CSP_NUMBERING_GSM_1800,
  CSP_NUMBERING_GSM_850,
  CSP_NUMBERING_GSM_1900,
  CSP_NUMBERING_GSM_R,
  CSP_NUMBERING_ER_GSM,
  CSP_NUMBERING_FM,
  CSP_NUMBERING_FM_AMERICAS,
  CSP_NUMBERING_DAB,
  CSP_NUMBERING_UHF,
  CSP_NUMBERING_UHF_AMERICAS,
  CSP_NUMBERING_RASTER, /* the user's own first frequency and spacing */
} CspNumberingKind;

/* The kinds that need no figures, which are all but the last. */
extern const CspChoice csp_numbering_choices[];

/* All zeros is the plain numbering, which calls each channel what it is inside and knows no frequencies. */
typedef struct
{
  CspNumberingKind kind;
  gint64 first_hz, spacing_hz; /* 0 without frequencies. DAB's spacing is that of most of its blocks */
  gint32 first_number;         /* of a raster: what its first channel is called */
} CspNumbering;

CspNumbering csp_numbering_of_kind (CspNumberingKind kind);
CspNumbering csp_numbering_of_raster (gint64 first_hz, gint64 spacing_hz);

/* Reads the name of a kind, "fm:KHZ" for another FM raster, or "MHZ:KHZ[:FIRST_NUMBER]". */
gboolean csp_numbering_parse (const char *text, CspNumbering *numbering, GError **error);

/* The text that reads back as @numbering. The caller frees it. */
char *csp_numbering_format (const CspNumbering *numbering);

gboolean csp_numbering_equal (const CspNumbering *a, const CspNumbering *b);

/* How many channels the band has. Those beyond it get the names and frequencies that would follow. */
gint32 csp_numbering_size (const CspNumbering *numbering);

/* Returned by value, so that `csp_channel_name (numbering, channel).text` can be an argument. */
typedef struct
{
  char text[32];
  gdouble number; /* the same as a number; NAN for a name such as "11C" */
} CspChannelName;

/* What users call @channel, the same in any locale. For 0, which is no channel, that is "". */
CspChannelName csp_channel_name (const CspNumbering *numbering, gint32 channel);

/* The frequency of @channel, which in a duplex band is the base station's. NAN for 0, or if it is not known. */
gdouble csp_channel_mhz (const CspNumbering *numbering, gint32 channel);

/* The band's channel with this number, or at this frequency in either direction; or 0. */
gint32 csp_numbering_find_number (const CspNumbering *numbering, gdouble number);
gint32 csp_numbering_find_hz (const CspNumbering *numbering, gint64 hz);

/* The band's channel that is called @word, or else lies at so many MHz; or 0. "935.2MHz" is never a name. */
gint32 csp_numbering_find (const CspNumbering *numbering, const char *word);

/* Such as "975 to 124, or 925.2 to 959.8 MHz", for a message. The caller frees it. */
char *csp_numbering_describe (const CspNumbering *numbering);

/* Reads such words and ranges of them, split by commas, semicolons or spaces. Ranges run upwards in frequency. */
CspChannelSet *csp_numbering_parse_set (const CspNumbering *numbering, const char *text, GError **error);

/* The text that reads back as @set. The caller frees it. */
char *csp_numbering_format_set (const CspNumbering *numbering, const CspChannelSet *set);

/* The names of @n channels, with spaces between them and without those that are 0. The caller frees it. */
char *csp_numbering_format_list (const CspNumbering *numbering, const gint32 *channels, guint n);
