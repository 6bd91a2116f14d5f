/* Measures, without any search, what makes a network need channels.
 *
 * An interferer *blocks* the channels around its own on which it alone would uncover a point, and a part of the next
 * ones, equal to the load that it causes there. The *core* is the group of cells that block the most channels for each
 * other. A plan must fit all of them side by side, so the span follows the core whatever the network's size. */
#pragma once

#include "csp-scene.h"
#include "csp-variable.h"

/* Sets every feature in @values, and the parameters that @scene itself tells: the transmitters, the requirement and
 * the base model's two. It takes time linear in the scene's points. Returns FALSE if cancelled. */
gboolean csp_features_measure (const CspScene *scene, const CspWorkers *workers, CspValues *values);
