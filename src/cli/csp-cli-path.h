/* The path that the options of `path` describe. */
#pragma once

#include "csp-cli-input.h"
#include "csp-path-account.h"

typedef struct
{
  CspInput input;             /* without an operand, a project that holds only the two ends */
  CspTransmitter transmitter; /* a mast that is not one of the input's points its antenna at the receiver */
  gdouble bearing_deg;        /* of the receiver, from the plane's north */
  CspPathAccount *account;
} CspCliPath;

/* Reads the operand, if there is one, and the radio options, the ends and the ground. */
gboolean csp_cli_open_path (CspCli *cli, CspCliPath *path, GError **error);

void csp_cli_path_clear (CspCliPath *path);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspCliPath, csp_cli_path_clear)
