/* Radio Mobile's files (.ant): a gain in dB from the peak on each line. The first 360 run clockwise from straight
 * ahead. Another 360 may follow, from the zenith down through the front. The peak's own gain is not given. */
#include "csp-pattern-reader.h"

#include <math.h>

#define ZENITH_DEG 270

gboolean
csp_radio_mobile_read (CspPatternReader *reader, CspAntenna *antenna, GError **error)
{
  guint n = 0;

  for (; csp_pattern_advance (reader); n++)
    {
      gdouble gain_db;

      if (!csp_pattern_parse_number (reader->word, &gain_db) || *reader->rest != '\0' || gain_db > CSP_PEAK_TOLERANCE_DB
          || gain_db < -CSP_MAX_ATTENUATION_DB)
        return csp_pattern_fail (reader, error,
                                 _ ("each line of a Radio Mobile file is one gain in dB below the peak, such as -3.2"));
      if (n < CSP_ANTENNA_ANGLES)
        antenna->horizontal_db[n] = 0 - gain_db;
      else
        antenna->vertical_db[(n + ZENITH_DEG) % CSP_ANTENNA_ANGLES] = 0 - gain_db;
    }
  return n == CSP_ANTENNA_ANGLES || n == 2 * CSP_ANTENNA_ANGLES
         || csp_fail_at (error, CSP_ERROR_INPUT, reader->path, 0,
                         _ ("a Radio Mobile file has 360 or 720 gains, not %u"), n);
}
