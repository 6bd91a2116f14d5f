/* What the program remembers between runs. */
#pragma once

#include "csp-picture.h"

#include <gtk/gtk.h>

/* Finds the schema beside the program if that runs from its build folder, and else where it was installed. */
GSettings *csp_settings_new (void);

/* Adds an action, called @key, whose state is that key. */
void csp_settings_add_action (GSettings *settings, const char *key, GActionMap *actions);

void csp_settings_restore_window (GSettings *settings, GtkWindow *window);
void csp_settings_store_window (GSettings *settings, GtkWindow *window);

CspPictureSize csp_settings_get_picture_size (GSettings *settings);

void csp_settings_add_recent (GSettings *settings, const char *path);

/* Replaces the items of @menu by one for each recent file, with the action win.open-uri. */
void csp_settings_fill_recent_menu (GSettings *settings, GMenu *menu);
