#include "csp-cli.h"

extern const CspCommand csp_solve_command;
extern const CspCommand csp_evaluate_command;
extern const CspCommand csp_path_command;
extern const CspCommand csp_bound_command;
extern const CspCommand csp_constraints_command;
extern const CspCommand csp_compare_command;
extern const CspCommand csp_trade_command;
extern const CspCommand csp_generate_command;
extern const CspCommand csp_study_command;
extern const CspCommand csp_predict_command;
extern const CspCommand csp_import_command;
extern const CspCommand csp_methods_command;

const CspCommand *const *
csp_commands_list (void)
{
  /* clang-format off */
  static const CspCommand *const commands[] = {
    &csp_solve_command,
    &csp_evaluate_command,
    &csp_path_command,
    &csp_bound_command,
    &csp_constraints_command,
    &csp_compare_command,
    &csp_trade_command,
    &csp_generate_command,
    &csp_study_command,
    &csp_predict_command,
    &csp_import_command,
    &csp_methods_command,
    NULL,
  };
  /* clang-format on */

  return commands;
}
