/* The methods that combine a search for plans with a proof of the lower bound, and share the budget between them. */
#pragma once

#include "csp-method.h"

/* Lowers the span while one thread raises the bound. */
extern const CspMethod csp_method_auto;

/* Gives nearly all of the budget to the proof. */
extern const CspMethod csp_method_exact;
