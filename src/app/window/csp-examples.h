/* The example networks, which are built into the program. */
#pragma once

#include "csp-project.h"

/* The one of the first start. */
#define CSP_FIRST_EXAMPLE "mallorca"

/* NULL if there is no example of that @name. */
CspProject *csp_example_open (const char *name);

/* Adds an item with the action win.open-example for each. */
void csp_examples_fill_menu (GMenu *menu);
