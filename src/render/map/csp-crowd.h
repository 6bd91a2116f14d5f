/* The room that marks and labels have taken in a picture, so that they thin out and do not overlap. */
#pragma once

#include "csp-viewport.h"

typedef struct
{
  gdouble cell_px;
  gint columns, rows;
  guint8 *counts;
} CspCrowd;

/* It tells places apart to within @cell_px. */
CspCrowd csp_crowd_new (const CspViewport *viewport, gdouble cell_px);
void csp_crowd_clear (CspCrowd *crowd);

/* Takes the room of @pixels if all of it is free. What lies outside the picture is always free. */
gboolean csp_crowd_claim (CspCrowd *crowd, CspBox pixels);

/* Takes it whether it is free or not. */
void csp_crowd_fill (CspCrowd *crowd, CspBox pixels);

/* Adds @weight at @pixel. Returns whether its cell is in the picture and was empty. */
gboolean csp_crowd_add (CspCrowd *crowd, CspXY pixel, guint weight);

/* The weight in the cells that @pixels touches. */
guint csp_crowd_weigh (const CspCrowd *crowd, CspBox pixels);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspCrowd, csp_crowd_clear)
