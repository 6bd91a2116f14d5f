/* Frequencies as site lists spell them. */
#pragma once

#include "csp-vocabulary.h"

typedef struct
{
  gdouble value;
  const CspUnit *unit; /* NULL if the text names none */
} CspFrequency;

/* Appends to @frequencies, an array of CspFrequency, those of a cell: "88,1", "482 000 000 Hz", "935.2, 935.6 MHz" or
 * "851.0125c", whose letter marks a control channel. A comma separates where it cannot be a decimal mark. Fails, having
 * appended any number, for text that is anything else. */
gboolean csp_frequency_parse (const char *text, GArray *frequencies);

/* The unit in which radio frequencies have numbers of the size of @value: MHz, kHz or Hz. */
const CspUnit *csp_frequency_guess_unit (gdouble value);
