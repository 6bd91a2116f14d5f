/* Runs the real cellspan-cli, in the scratch folder of the test. */
#pragma once

#include "csp-test.h"

#include <json-glib/json-glib.h>

/* The region of the example networks, and a budget in which any method finds a plan for a small one. */
#define TOWN_REGION "--region 0,0,1000,1000"
#define QUICKLY "--steps 3000 --threads 1"

/* As an expected exit status: 0 or 1. */
#define CSP_TEST_ANY_RESULT (-1)

typedef struct
{
  int status;
  char *out, *err;
  JsonObject *json; /* what it printed under --json, unless it failed */
} CspOutcome;

/* A launcher whose programs start in the scratch folder, where the examples town-N.csv can be found. */
GSubprocessLauncher *csp_test_launcher (void);

/* Starts cellspan-cli with the words of @arguments, which are quoted as in a shell. */
GSubprocess *csp_test_cli_start (GSubprocessLauncher *launcher, const char *arguments);

/* Waits for @process, which must exit by itself. */
CspOutcome *csp_test_finish (GSubprocess *process);

/* Both in one, for a command that must exit with @status. */
CspOutcome *csp_test_cli (int status, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* The same for any program and any status. */
CspOutcome *csp_test_command (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* The same where only the status matters. */
#define csp_test_cli_step(...) csp_outcome_free (csp_test_cli (__VA_ARGS__))

/* Asserts that the command exits with 2, prints nothing on standard output, and has @cause in its message. */
void csp_test_cli_refuses (const char *arguments, const char *cause);

void csp_outcome_free (CspOutcome *outcome);

/* A member of the JSON, which must be there. */
gdouble csp_outcome_number (const CspOutcome *outcome, const char *key);
gboolean csp_outcome_is_true (const CspOutcome *outcome, const char *key);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspOutcome, csp_outcome_free)
