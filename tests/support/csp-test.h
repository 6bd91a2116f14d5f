/* What tests share: files, and small networks with known answers. */
#pragma once

#include "csp-delayed-stop.h"
#include "csp-solve.h"

/* g_test_init() with a private home and scratch folder for each test. */
void csp_test_init (int *argc, char ***argv);

/* No test waits longer than this for anything. It leaves room for a busy machine and a sanitizer. */
#define CSP_TEST_PATIENCE_S 120

/* Its cancellable is cancelled after CSP_TEST_PATIENCE_S. */
CspDelayedStop *csp_test_deadline_new (void);

/* A short pause for a loop that polls. It fails the test once the loop, begun at @start_us, has run out of patience. */
void csp_test_pause (gint64 start_us);

/* The path of @name in the shared data beside the checkout. If it is absent, skips the test and returns NULL. */
char *csp_test_shared_path (const char *name);

/* The path of @name in the source tree. */
char *csp_test_source_path (const char *name);

/* A path in this test's scratch folder. Unless @contents is NULL, the file is written. */
char *csp_test_scratch_file (const char *name, const char *contents);

/* The same where the path is not needed. */
void csp_test_write (const char *name, const char *contents);

/* The text of a file that must exist. For both, @name is in the scratch folder unless it is absolute. */
char *csp_test_read (const char *name);
void csp_test_assert_starts (const char *name, const char *start);

/* Sites with the ids 1, 2, … in the region 0,0,1000,1000. */
CspNetwork *csp_test_network (const CspXY *sites, guint n);

/* The same with @n sites, half of them spread evenly and half in a town. */
CspNetwork *csp_test_random_network (guint n, guint64 seed);

/* @n_masts with three sectors each, and one to three carriers a sector, in a square of @side_m. Half stand in a town.
 */
CspNetwork *csp_test_sector_network (guint n_masts, gdouble side_m, guint64 seed);

/* In the base model. */
CspScene *csp_test_scene (CspNetwork *network, gdouble sir_db, gdouble coverage_percent, CspPointsKind points,
                          gint grid);

CspChannelSet *csp_test_channel_range (gint32 lowest, gint32 highest);

/* Channels from 1 to @n_channels. */
CspPlan *csp_test_random_plan (guint n_carriers, guint n_channels, guint64 seed);

/* The smallest span that covers all the points of @scene, by trying every plan with plain sums. For up to some seven
 * transmitters with one unrestricted carrier each. */
gint32 csp_test_brute_force_span (const CspScene *scene);
