#include "csp-compare-view-private.h"

#include "csp-comparison-charts.h"
#include "csp-controls.h"
#include "csp-dialogs.h"

G_DEFINE_FINAL_TYPE (CspCompareView, csp_compare_view, ADW_TYPE_BIN)

#define PROP_RUNNING 1

/* In the order of the template's list. */
static const CspShading shadings[] = { CSP_SHADING_SIR, CSP_SHADING_COST, CSP_SHADING_CHANNELS };

static CspComparison *
comparison_of (CspCompareView *self)
{
  return csp_comparer_get_comparison (self->comparer);
}

static const CspFinding *
shown_finding (CspCompareView *self, guint side)
{
  return csp_compare_cell_finding (comparison_of (self), self->shown[side]);
}

/* Until the user picks, the map sets the best plan for the highest target against the worst. */
static void
pick_extremes (CspCompareView *self)
{
  const CspComparison *comparison = comparison_of (self);

  self->shown[0] = self->shown[1] = CSP_NO_CELL;
  for (gint target = comparison->n_targets - 1; target >= 0 && self->shown[0].method < 0; target--)
    for (gint method = 0; method < (gint) comparison->n_methods; method++)
      {
        const CspFinding *finding = csp_comparison_cell (comparison, method, target);
        CspCompareCell loser = { method, target };

        if (finding == NULL)
          continue;
        if (self->shown[0].method < 0 || finding->evaluation->span < shown_finding (self, 0)->evaluation->span)
          {
            loser = self->shown[0];
            self->shown[0] = (CspCompareCell){ method, target };
          }
        if (loser.method >= 0
            && (self->shown[1].method < 0
                || csp_compare_cell_finding (comparison, loser)->evaluation->span
                       > shown_finding (self, 1)->evaluation->span))
          self->shown[1] = loser;
      }
}

static char *
plan_name (CspCompareView *self, guint side)
{
  const CspFinding *finding = shown_finding (self, side);
  g_autofree char *name = finding != NULL ? csp_compare_cell_name (comparison_of (self), self->shown[side]) : NULL;

  return finding != NULL ? g_strdup_printf (_ ("%s: span %d"), name, finding->evaluation->span) : NULL;
}

static void
show_bare_network (CspCompareView *self)
{
  const CspProject *project = csp_document_get_committed (self->document);

  if (project->network == csp_map_view_get_map (self->map_view)->network
      && csp_map_view_get_map (self->map_view)->plan == NULL
      && csp_map_view_get_map (self->map_view)->geography == self->geography)
    return;

  /* The field serves only to show the cells, so one that cannot be made is not missed. */
  g_autoptr (CspField) field = csp_field_new (project->network, &project->radio, NULL);

  csp_map_view_set_map (self->map_view, &(CspMap){ .layers = CSP_LAYERS_DEFAULT,
                                                   .network = project->network,
                                                   .field = field,
                                                   .geography = self->geography });
}

static void
show_plans (CspCompareView *self)
{
  const CspComparison *comparison = comparison_of (self);
  const CspFinding *finding = shown_finding (self, 0), *rival = shown_finding (self, 1);
  gboolean subtracts = rival != NULL && gtk_toggle_button_get_active (self->difference_button);
  gboolean shows_rival = subtracts || (rival != NULL && gtk_toggle_button_get_active (self->wipe_button));
  g_autofree char *name = plan_name (self, 0), *rival_name = plan_name (self, 1);
  CspMap map = csp_map_of_scene (comparison->scene, finding->plan, shows_rival ? NULL : finding->evaluation);

  map.shading = subtracts ? CSP_SHADING_DIFFERENCE : shadings[gtk_drop_down_get_selected (self->shading_choice)];
  map.other_plan = shows_rival ? rival->plan : NULL;
  map.plan_name = name;
  map.geography = self->geography;
  map.other_name = rival_name;
  map.layers |= CSP_LAYER_WITNESS;
  map.bound = self->witness < CSP_N_BASES ? csp_comparison_bound (comparison, self->witness) : NULL;
  csp_map_view_set_map (self->map_view, &map);
  gtk_label_set_text (self->plan_label, name);
  gtk_widget_set_visible (GTK_WIDGET (self->plan_label), !shows_rival);
}

static void
update_map (CspCompareView *self)
{
  const CspNetwork *before = csp_map_view_get_map (self->map_view)->network;

  gtk_widget_set_visible (GTK_WIDGET (self->plan_label), FALSE);
  if (shown_finding (self, 0) != NULL)
    show_plans (self);
  else
    show_bare_network (self);
  if (csp_map_view_get_map (self->map_view)->network != before)
    csp_map_view_fit (self->map_view);
}

static void
update_charts (CspCompareView *self)
{
  const CspComparison *comparison = comparison_of (self);
  const GPtrArray *histories = csp_comparer_get_histories (self->comparer);
  guint target = self->shown[0].method >= 0 ? (guint) self->shown[0].target : comparison->n_targets - 1;
  g_autoptr (CspChart) curve = csp_chart_new_comparison (comparison);
  g_autoptr (CspChart) spans = csp_chart_new_compared_spans (comparison, target, histories);
  g_autoptr (CspChart) coverages = csp_chart_new_compared_coverages (comparison, target, histories);

  csp_chart_view_set_chart (self->curve_view, curve);
  csp_chart_view_set_chart (self->spans_view, spans);
  csp_chart_view_set_chart (self->coverage_view, coverages);
}

static void
update_progress (CspCompareView *self)
{
  const CspComparison *comparison = comparison_of (self);
  guint n_finished = csp_comparer_count_finished (self->comparer), n_runs = comparison != NULL ? comparison->n_runs : 0;
  g_autofree char *text =
      n_runs > 0 ? g_strdup_printf (ngettext ("%u of %u run done", "%u of %u runs done", n_runs), n_finished, n_runs)
                 : g_strdup (_ ("Preparing…"));

  gtk_progress_bar_set_fraction (self->progress_bar, (gdouble) n_finished / MAX (n_runs, 1));
  gtk_progress_bar_set_text (self->progress_bar, text);
  gtk_widget_set_visible (GTK_WIDGET (self->progress_bar), self->running);
  gtk_widget_set_visible (self->stop_button, self->running);
  gtk_widget_set_visible (self->start_button, !self->running);
  gtk_widget_set_visible (self->hint, !self->running && comparison == NULL);
  gtk_widget_set_visible (self->results, comparison != NULL);
}

/* The one place that makes the view agree with the document, the comparison and what is picked. */
static void
update (CspCompareView *self)
{
  if (self->document == NULL || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  if (self->must_restore)
    {
      self->must_restore = FALSE;
      csp_comparer_restore (self->comparer, self->kept);
    }

  CspComparison *comparison = comparison_of (self);
  gboolean is_outdated = csp_comparer_is_outdated_by (self->comparer, csp_document_get_committed (self->document));

  if (comparison != NULL && !self->user_has_picked)
    pick_extremes (self);
  update_progress (self);
  update_map (self);
  if (comparison != NULL)
    update_charts (self);
  csp_compare_table_update (self->table, comparison, self->shown, self->witness);
  gtk_widget_set_visible (self->outdated_note, comparison != NULL && is_outdated);
  gtk_widget_set_sensitive (self->modes, shown_finding (self, 1) != NULL);
  gtk_widget_set_sensitive (GTK_WIDGET (self->shading_choice),
                            shown_finding (self, 0) != NULL
                                && csp_map_view_get_map (self->map_view)->shading != CSP_SHADING_DIFFERENCE);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "compare.flip", shown_finding (self, 1) != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "compare.adopt", shown_finding (self, 0) != NULL && !is_outdated);
  csp_compare_exports_update (self);
  g_signal_emit_by_name (self, "shown-changed");
}

static void
forget_picks (CspCompareView *self)
{
  self->shown[0] = self->shown[1] = CSP_NO_CELL;
  self->user_has_picked = FALSE;
  self->witness = CSP_N_BASES;
}

static void
hold_record (CspCompareView *self, CspComparisonRecord *record)
{
  csp_comparison_record_unref (self->kept);
  self->kept = csp_comparison_record_ref (record);
}

/* A comparison that came with a file is judged only when the view is first looked at. */
static void
on_document_changed (CspCompareView *self)
{
  CspComparisonRecord *record = csp_document_get_committed (self->document)->comparison;

  if (record != self->kept)
    {
      hold_record (self, record);
      forget_picks (self);
      self->must_restore = TRUE;
      csp_comparer_restore (self->comparer, NULL);
    }
  update (self);
}

static void
on_comparer_changed (CspCompareView *self)
{
  CspComparisonRecord *record = csp_comparer_get_record (self->comparer);

  if (record != NULL && record != self->kept)
    {
      hold_record (self, record);
      csp_document_keep_records (self->document, record, csp_document_get_committed (self->document)->study);
    }
  if (self->running != csp_comparer_is_running (self->comparer))
    {
      self->running = !self->running;
      g_object_notify (G_OBJECT (self), "running");
    }
  update (self);
}

static void
on_comparer_failed (CspCompareView *self, const GError *error)
{
  csp_show_error (GTK_WIDGET (self), _ ("Could Not Compare"), error);
}

static void
on_picked (CspCompareView *self, const CspCompareCell *cell)
{
  CspCompareCell picked = *cell;

  if (!csp_compare_cell_equal (picked, self->shown[0]))
    self->shown[1] = self->shown[0];
  self->shown[0] = picked;
  self->user_has_picked = TRUE;
  update (self);
}

static void
on_bound_picked (CspCompareView *self, CspBasis basis)
{
  self->witness = basis == self->witness ? CSP_N_BASES : basis;
  update (self);
}

static void
on_flip (GtkWidget *widget, G_GNUC_UNUSED const char *action, G_GNUC_UNUSED GVariant *parameter)
{
  on_picked (CSP_COMPARE_VIEW (widget), &CSP_COMPARE_VIEW (widget)->shown[1]);
}

static void
on_adopt (GtkWidget *widget, G_GNUC_UNUSED const char *action, G_GNUC_UNUSED GVariant *parameter)
{
  CspCompareView *self = CSP_COMPARE_VIEW (widget);
  g_autoptr (CspProject) project = csp_project_copy (csp_document_get_committed (self->document));
  g_autofree char *name = csp_compare_cell_name (comparison_of (self), self->shown[0]);

  csp_project_set_plan (project, name, comparison_of (self)->methods[self->shown[0].method]->name,
                        shown_finding (self, 0)->plan, NULL);
  csp_document_commit (self->document, project, _ ("Use Compared Plan"));
  csp_show_toast (widget, _ ("“%s” is now the project’s plan"), name);
}

static void
csp_compare_view_get_property (GObject *object, G_GNUC_UNUSED guint id, GValue *value, G_GNUC_UNUSED GParamSpec *pspec)
{
  g_value_set_boolean (value, CSP_COMPARE_VIEW (object)->running);
}

static void
csp_compare_view_dispose (GObject *object)
{
  CspCompareView *self = CSP_COMPARE_VIEW (object);

  csp_job_abandon (&self->export_job);
  g_clear_object (&self->document);
  g_clear_object (&self->comparer);
  hold_record (self, NULL);
  g_clear_pointer (&self->geography, csp_geography_unref);
  G_OBJECT_CLASS (csp_compare_view_parent_class)->dispose (object);
}

static void
bind_template (GtkWidgetClass *klass)
{
  g_type_ensure (CSP_TYPE_MAP_VIEW);
  g_type_ensure (CSP_TYPE_CHART_VIEW);
  g_type_ensure (CSP_TYPE_COMPARE_CHOICES);
  g_type_ensure (CSP_TYPE_COMPARE_TABLE);
  gtk_widget_class_set_template_from_resource (klass, CSP_RESOURCE ("compare-view.ui"));
  gtk_widget_class_bind_template_child (klass, CspCompareView, menu_button);
  gtk_widget_class_bind_template_child (klass, CspCompareView, map_view);
  gtk_widget_class_bind_template_child (klass, CspCompareView, plan_label);
  gtk_widget_class_bind_template_child (klass, CspCompareView, wipe_button);
  gtk_widget_class_bind_template_child (klass, CspCompareView, difference_button);
  gtk_widget_class_bind_template_child (klass, CspCompareView, modes);
  gtk_widget_class_bind_template_child (klass, CspCompareView, shading_choice);
  gtk_widget_class_bind_template_child (klass, CspCompareView, adopt_button);
  gtk_widget_class_bind_template_child (klass, CspCompareView, choices_expander);
  gtk_widget_class_bind_template_child (klass, CspCompareView, choices);
  gtk_widget_class_bind_template_child (klass, CspCompareView, seconds_entry);
  gtk_widget_class_bind_template_child (klass, CspCompareView, start_button);
  gtk_widget_class_bind_template_child (klass, CspCompareView, stop_button);
  gtk_widget_class_bind_template_child (klass, CspCompareView, hint);
  gtk_widget_class_bind_template_child (klass, CspCompareView, outdated_note);
  gtk_widget_class_bind_template_child (klass, CspCompareView, results);
  gtk_widget_class_bind_template_child (klass, CspCompareView, progress_bar);
  gtk_widget_class_bind_template_child (klass, CspCompareView, table);
  gtk_widget_class_bind_template_child (klass, CspCompareView, curve_view);
  gtk_widget_class_bind_template_child (klass, CspCompareView, spans_view);
  gtk_widget_class_bind_template_child (klass, CspCompareView, coverage_view);
  gtk_widget_class_bind_template_callback (klass, update);
  gtk_widget_class_bind_template_callback (klass, on_picked);
  gtk_widget_class_bind_template_callback (klass, on_bound_picked);
  gtk_widget_class_bind_template_callback (klass, csp_compare_view_start);
  gtk_widget_class_bind_template_callback (klass, csp_compare_view_stop);
}

static void
csp_compare_view_class_init (CspCompareViewClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = csp_compare_view_get_property;
  object_class->dispose = csp_compare_view_dispose;
  g_object_class_install_property (
      object_class, PROP_RUNNING,
      g_param_spec_boolean ("running", NULL, NULL, FALSE, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
  g_signal_new ("shown-changed", CSP_TYPE_COMPARE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  bind_template (widget_class);
  gtk_widget_class_install_action (widget_class, "compare.flip", NULL, on_flip);
  gtk_widget_class_install_action (widget_class, "compare.adopt", NULL, on_adopt);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_f, 0, "compare.flip", NULL);
  csp_compare_exports_install (widget_class);
}

/* So that a long translation cannot widen the window. */
static void
let_shrink (GtkWidget *button)
{
  gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (button))), PANGO_ELLIPSIZE_END);
}

static void
csp_compare_view_init (CspCompareView *self)
{
  forget_picks (self);
  self->comparer = csp_comparer_new ();
  g_signal_connect_swapped (self->comparer, "changed", G_CALLBACK (on_comparer_changed), self);
  g_signal_connect_swapped (self->comparer, "failed", G_CALLBACK (on_comparer_failed), self);
  g_signal_connect_after (self, "map", G_CALLBACK (update), NULL);
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_menu_button_set_menu_model (self->menu_button, csp_find_menu ("compare-menu"));
  let_shrink (self->adopt_button);
  for (GtkWidget *mode = gtk_widget_get_first_child (self->modes); mode != NULL;
       mode = gtk_widget_get_next_sibling (mode))
    let_shrink (mode);
}

void
csp_compare_view_set_document (CspCompareView *self, CspDocument *document)
{
  self->document = g_object_ref (document);
  g_signal_connect_object (document, "changed", G_CALLBACK (on_document_changed), self, G_CONNECT_SWAPPED);
  on_document_changed (self);
}

void
csp_compare_view_set_geography (CspCompareView *self, CspGeography *geography)
{
  if (geography == self->geography)
    return;
  csp_geography_unref (self->geography);
  self->geography = csp_geography_ref (geography);
  update (self);
}

void
csp_compare_view_start (CspCompareView *self)
{
  g_autoptr (GPtrArray) methods = csp_compare_choices_dup_methods (self->choices);
  g_autoptr (GArray) targets = csp_compare_choices_dup_targets (self->choices);

  if (methods->len == 0 || targets->len == 0)
    {
      csp_show_toast (GTK_WIDGET (self), "%s", _ ("Tick at least one method and one coverage target"));
      return;
    }
  forget_picks (self);
  self->must_restore = FALSE;
  gtk_expander_set_expanded (self->choices_expander, FALSE); /* makes room for the charts */
  gtk_spin_button_update (self->seconds_entry);
  csp_comparer_start (self->comparer, csp_document_get_committed (self->document), methods, targets,
                      gtk_spin_button_get_value (self->seconds_entry));
}

void
csp_compare_view_stop (CspCompareView *self)
{
  csp_comparer_stop (self->comparer);
}

CspMapView *
csp_compare_view_get_shown (CspCompareView *self, CspSituation *situation)
{
  const CspMap *map = csp_map_view_get_map (self->map_view);

  if (shown_finding (self, 0) != NULL && map->plan != NULL)
    *situation = (CspSituation){ .project = csp_comparer_get_project (self->comparer), .map = *map };
  else
    *situation = (CspSituation){ .project = situation->project,
                                 .map = { .layers = CSP_LAYERS_DEFAULT, .network = situation->map.network } };
  return self->map_view;
}
