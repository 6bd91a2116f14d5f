/* A transmitter's cells in those columns of its site list that mean nothing to the radio model, such as its operator or
 * its address. The network has the columns' names. Immutable and reference-counted. */
#pragma once

#include <glib.h>

/* Of all the attributes of one network, so that its project file stays within the limits on JSON. */
#define CSP_MAX_ATTRIBUTE_CELLS 4000000
#define CSP_MAX_ATTRIBUTE_BYTES (16 << 20)

typedef struct _CspAttributes CspAttributes;

/* Copies @n values of UTF-8. Returns NULL if all are empty. */
CspAttributes *csp_attributes_new (const char *const *values, guint n);

/* Both accept NULL. */
CspAttributes *csp_attributes_ref (CspAttributes *attributes);
void csp_attributes_unref (CspAttributes *attributes);

/* "" beyond the last value, and for NULL @attributes. */
const char *csp_attributes_get (const CspAttributes *attributes, guint index);
