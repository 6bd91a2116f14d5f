#include "csp-edit-actions.h"

#include "csp-controls.h"
#include "csp-csv-writer.h"
#include "csp-dialogs.h"
#include "csp-edits.h"
#include "csp-selection.h"

#define DUPLICATE_OFFSET_PX 24

struct _CspEditActions
{
  GObject parent_instance;
  GActionMap *actions;
  CspWorkspace *workspace;
  CspMapView *view;
  CspTools *tools;
};

G_DEFINE_FINAL_TYPE (CspEditActions, csp_edit_actions, G_TYPE_OBJECT)

/* Between this program's windows transmitters travel whole, with their antenna patterns. */
typedef CspNetwork CspClip;
static GType csp_clip_get_type (void);
G_DEFINE_BOXED_TYPE (CspClip, csp_clip, csp_network_ref, csp_network_unref)

static const CspSituation *
situation_of (CspEditActions *self)
{
  return csp_workspace_get_situation (self->workspace);
}

static CspCsv *
tabulate (const CspRoster *roster, const GArray *transmitters)
{
  CspCsv *csv =
      csp_csv_new (csp_projection_is_in_degrees (roster->projection) ? "id,lon,lat,channel" : "id,x,y,channel");

  for (guint i = 0; i < transmitters->len; i++)
    {
      guint t = g_array_index (transmitters, guint32, i);
      g_autofree char *channels = csp_roster_format (roster, t, CSP_ATTRIBUTE_CHANNELS);

      csp_csv_add_text (csv, roster->project->network->transmitters[t].id);
      csp_csv_add_number (csv, csp_roster_number (roster, t, CSP_ATTRIBUTE_X));
      csp_csv_add_number (csv, csp_roster_number (roster, t, CSP_ATTRIBUTE_Y));
      csp_csv_add_text (csv, channels);
      csp_csv_end_row (csv);
    }
  return csv;
}

static void
copy (CspEditActions *self)
{
  const CspMap *map = &situation_of (self)->map;
  g_autoptr (CspNetwork) clip = csp_network_extract (map->network, map->selection);
  g_autoptr (CspCsv) csv = tabulate (csp_workspace_get_roster (self->workspace), map->selection);
  GdkContentProvider *forms[] = { gdk_content_provider_new_typed (csp_clip_get_type (), clip),
                                  gdk_content_provider_new_typed (G_TYPE_STRING, csp_csv_text (csv)) };
  g_autoptr (GdkContentProvider) content = gdk_content_provider_new_union (forms, G_N_ELEMENTS (forms));

  gdk_clipboard_set_content (gtk_widget_get_clipboard (GTK_WIDGET (self->view)), content);
}

static void
delete_selection (CspEditActions *self)
{
  const CspSituation *now = situation_of (self);

  csp_workspace_edit (self->workspace, csp_edit_remove (now->project, now->map.selection), _ ("Delete Transmitters"));
}

static void
cut (CspEditActions *self)
{
  copy (self);
  delete_selection (self);
}

static void
insert_clip (CspEditActions *self, const CspNetwork *clip, CspXY offset, const char *label)
{
  guint n_before = situation_of (self)->map.network->n;

  csp_workspace_edit (self->workspace,
                      csp_edit_paste (situation_of (self)->project, clip, csp_round_to_view (self->view, offset)),
                      label);
  csp_workspace_select (self->workspace, csp_selection_new (n_before, situation_of (self)->map.network->n - n_before));
}

static void
paste (CspEditActions *self)
{
  GdkContentProvider *content = gdk_clipboard_get_content (gtk_widget_get_clipboard (GTK_WIDGET (self->view)));
  CspXY spot = csp_tools_get_spot (self->tools);
  g_auto (GValue) clip = G_VALUE_INIT;
  CspXY middle;

  g_value_init (&clip, csp_clip_get_type ());
  if (content == NULL || !gdk_content_provider_get_value (content, &clip, NULL))
    {
      csp_show_toast (GTK_WIDGET (self->view), _ ("No transmitters have been copied"));
      return;
    }
  middle = csp_box_centre (csp_network_box (g_value_get_boxed (&clip)));
  insert_clip (self, g_value_get_boxed (&clip), (CspXY){ spot.x - middle.x, spot.y - middle.y }, _ ("Paste"));
}

static void
duplicate (CspEditActions *self)
{
  const CspMap *map = &situation_of (self)->map;
  g_autoptr (CspNetwork) clip = csp_network_extract (map->network, map->selection);
  gdouble offset = DUPLICATE_OFFSET_PX / csp_map_view_get_viewport (self->view)->scale;

  insert_clip (self, clip, (CspXY){ offset, -offset }, _ ("Duplicate"));
}

static void
add (CspEditActions *self)
{
  csp_tools_add (self->tools, csp_tools_get_spot (self->tools));
}

static void
add_mast (CspEditActions *self)
{
  csp_tools_add_mast (self->tools, csp_tools_get_spot (self->tools));
}

static void
select_all (CspEditActions *self)
{
  csp_workspace_select (self->workspace, csp_selection_new (0, situation_of (self)->map.network->n));
}

static void
select_none (CspEditActions *self)
{
  csp_workspace_select (self->workspace, csp_selection_new (0, 0));
}

static gboolean
is_selection_locked (const CspMap *map)
{
  for (guint i = 0; i < map->selection->len; i++)
    if (map->network->transmitters[g_array_index (map->selection, guint32, i)].locked == NULL)
      return FALSE;
  return map->selection->len > 0;
}

static void
toggle_lock (CspEditActions *self)
{
  const CspSituation *now = situation_of (self);
  gboolean unlocks = is_selection_locked (&now->map);

  csp_workspace_edit (self->workspace, csp_edit_lock (now->project, now->map.selection, unlocks ? NULL : now->map.plan),
                      unlocks ? _ ("Unlock Channels") : _ ("Lock Channels"));
}

static guint
count_selected_foreign (const CspMap *map)
{
  guint n = 0;

  for (guint i = 0; i < map->selection->len; i++)
    n += map->network->transmitters[g_array_index (map->selection, guint32, i)].foreign;
  return n;
}

static gboolean
has_all_channels (CspEditActions *self, const GArray *transmitters)
{
  const CspRoster *roster = csp_workspace_get_roster (self->workspace);

  for (guint i = 0; roster->plan != NULL && i < transmitters->len; i++)
    for (guint t = g_array_index (transmitters, guint32, i), c = roster->first[t]; c < roster->first[t + 1]; c++)
      if (roster->plan->channels[c] == 0)
        return FALSE;
  return roster->plan != NULL;
}

static void
toggle_foreign (CspEditActions *self)
{
  const CspSituation *now = situation_of (self);
  gboolean takes_back = count_selected_foreign (&now->map) == now->map.selection->len;

  if (takes_back || has_all_channels (self, now->map.selection))
    csp_workspace_edit (self->workspace,
                        csp_edit_foreign (now->project, now->map.selection, takes_back ? NULL : now->map.plan),
                        takes_back ? _ ("Mark as Own") : _ ("Mark as Foreign"));
  else
    csp_show_toast (GTK_WIDGET (self->view), _ ("A foreign transmitter keeps its channels, so type those first"));
}

static void
update_enabled (CspEditActions *self)
{
  static const char *const on_selection[] = { "cut", "copy", "duplicate", "delete", "select-none", "foreign" };
  const CspMap *map = &situation_of (self)->map;
  gboolean usable = gtk_widget_get_mapped (GTK_WIDGET (self->view))
                    && !csp_document_is_previewing (csp_workspace_get_document (self->workspace));
  gboolean has_selection = usable && map->selection->len > 0, locked = is_selection_locked (map);

  for (gsize i = 0; i < G_N_ELEMENTS (on_selection); i++)
    csp_enable_action (self->actions, on_selection[i], has_selection);
  csp_enable_action (self->actions, "lock",
                     has_selection && (locked || map->plan != NULL) && count_selected_foreign (map) == 0);
  g_simple_action_set_state (
      G_SIMPLE_ACTION (g_action_map_lookup_action (self->actions, "foreign")),
      g_variant_new_boolean (map->selection->len > 0 && count_selected_foreign (map) == map->selection->len));
  csp_enable_action (self->actions, "paste", usable);
  csp_enable_action (self->actions, "add", usable);
  csp_enable_action (self->actions, "add-mast", usable);
  csp_enable_action (self->actions, "select-all", usable && map->network->n > 0);
  g_simple_action_set_state (G_SIMPLE_ACTION (g_action_map_lookup_action (self->actions, "lock")),
                             g_variant_new_boolean (locked));
}

static void
csp_edit_actions_class_init (G_GNUC_UNUSED CspEditActionsClass *klass)
{
}

static void
csp_edit_actions_init (G_GNUC_UNUSED CspEditActions *self)
{
}

CspEditActions *
csp_edit_actions_new (GActionMap *actions, CspWorkspace *workspace, CspMapView *view, CspTools *tools)
{
  static const CspActionEntry commands[] = {
    { "cut", .run = G_CALLBACK (cut) },
    { "copy", .run = G_CALLBACK (copy) },
    { "paste", .run = G_CALLBACK (paste) },
    { "duplicate", .run = G_CALLBACK (duplicate) },
    { "delete", .run = G_CALLBACK (delete_selection) },
    { "add", .run = G_CALLBACK (add) },
    { "add-mast", .run = G_CALLBACK (add_mast) },
    { "select-all", .run = G_CALLBACK (select_all) },
    { "select-none", .run = G_CALLBACK (select_none) },
    { "lock", .run = G_CALLBACK (toggle_lock), .state = "false" },
    { "foreign", .run = G_CALLBACK (toggle_foreign), .state = "false" },
    { 0 },
  };
  CspEditActions *self = g_object_new (CSP_TYPE_EDIT_ACTIONS, NULL);

  self->actions = actions;
  self->workspace = workspace;
  self->view = view;
  self->tools = tools;
  csp_add_actions (actions, commands, self);
  csp_listen (workspace, "changed", G_CALLBACK (update_enabled), self);
  csp_listen (view, "map", G_CALLBACK (update_enabled), self);
  csp_listen (view, "unmap", G_CALLBACK (update_enabled), self);
  return self;
}
