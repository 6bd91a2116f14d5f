/* The entry point for libFuzzer. The environment names the target and a scratch folder. */
#include "csp-fuzz-targets.h"

int LLVMFuzzerTestOneInput (const guint8 *data, gsize size);

int
LLVMFuzzerTestOneInput (const guint8 *data, gsize size)
{
  g_autoptr (GBytes) bytes = g_string_free_to_bytes (g_string_new_len ((const char *) data, (gssize) size));
  const CspFuzzTarget *target = csp_fuzz_targets;

  while (target->name != NULL && g_strcmp0 (target->name, g_getenv ("CSP_FUZZ_TARGET")) != 0)
    target++;
  g_assert_nonnull (target->name);
  target->run (bytes, g_get_tmp_dir ());
  return 0;
}
