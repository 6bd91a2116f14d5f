/* The question whether the first sites of a patch fit into a span, as a formula. */
#pragma once

#include "csp-cuts.h"
#include "csp-formula.h"

/* The view of classes serves spans below this. */
#define CSP_MAX_CLASSES 64

typedef struct _CspEncoding CspEncoding;

/* What differs between the views. */
typedef struct
{
  /* Nodes @a and @b are at least @separation apart, unless the literal @excuse holds. */
  void (*keep_apart) (CspEncoding *encoding, guint a, guint b, gint32 separation, gint excuse);
  /* Fills @channels, by node, from the formula's model. If that is no plan, it rules the model out and returns FALSE.
   */
  gboolean (*read) (CspEncoding *encoding, gint32 *channels);
  void (*free) (CspEncoding *encoding);
} CspViewFuncs;

struct _CspEncoding
{
  const CspViewFuncs *funcs;
  CspFormula *formula;   /* borrowed */
  const CspPatch *patch; /* borrowed */
  guint n_nodes;
  gint32 span;
  GHashTable *nearness; /* from two nodes and a distance to the literal that holds if they are that near */
};

/* The better of the two views that ignore restrictions. */
CspView csp_choose_view (const CspPatch *patch, gint32 span);

/* Adds to @formula the nodes of the first @n_sites and their binary constraints. It is incomplete if the formula's
 * budget has ended or the formula is full. */
CspEncoding *csp_encoding_new (CspView view, CspFormula *formula, const CspPatch *patch, guint n_sites, gint32 span);
void csp_encoding_free (CspEncoding *encoding);

void csp_encoding_add_cut (CspEncoding *encoding, const CspCut *cut);

/* A literal that holds if nodes @a and @b are at most @distance apart. */
gint csp_encoding_are_near (CspEncoding *encoding, guint a, guint b, gint32 distance);

/* The views, for csp_encoding_new(). Each starts its own struct with a copy of @base. */
CspEncoding *csp_view_classes_new (const CspEncoding *base);
CspEncoding *csp_view_channels_new (const CspEncoding *base, gboolean heed_restrictions);

/* In the view of classes, rules out all rings at once. A search is quicker if it leaves them until they appear. */
void csp_view_classes_connect (CspEncoding *encoding);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspEncoding, csp_encoding_free)
