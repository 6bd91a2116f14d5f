/* A bound by counting round cycles.
 *
 * Add one empty channel to a plan and join its ends. The result is a cycle of classes that holds every node. Now give
 * the nodes weights. If every cycle is lighter, for its length, than a plan of some span would be, no such plan exists.
 * A clique is the case of equal weights.
 *
 * The best weights are the dual values of a linear program that covers all nodes with cycles of the least total length,
 * in fractions. It is solved by column generation, as Mehrotra and Trick (1996) do for colouring. The weights are then
 * checked in whole numbers, so the bound does not rest on the linear program. */
#pragma once

#include "csp-refuter.h"

extern const CspRefuter csp_refuter_cycles;
