#include "csp-ticker.h"

#include <math.h>
#include <unistd.h>

#define TICK_US (G_USEC_PER_SEC / 5)

struct _CspTicker
{
  CspCli *cli;
  gdouble end_s; /* on the clock of csp_cli_seconds(), or NAN */
  CspTickFunc func;
  gpointer data;
  GAsyncQueue *stop; /* anything in it ends the thread */
  GThread *thread;
};

static gpointer
tick (gpointer data)
{
  CspTicker *ticker = data;

  while (g_async_queue_timeout_pop (ticker->stop, TICK_US) == NULL)
    {
      g_autoptr (GString) line = g_string_new (NULL);

      ticker->func (line, ticker->data);
      if (!isnan (ticker->end_s))
        {
          g_string_append (line, " · ");
          g_string_append_printf (line, _ ("%.0f s left"), MAX (ticker->end_s - csp_cli_seconds (ticker->cli), 0));
        }
      csp_cli_status (ticker->cli, "%s", line->str);
    }
  return NULL;
}

CspTicker *
csp_ticker_start (CspCli *cli, gdouble seconds, CspTickFunc func, gpointer data)
{
  if (!isatty (STDERR_FILENO))
    return NULL;

  CspTicker *ticker = g_new (CspTicker, 1);
  *ticker =
      (CspTicker){ cli, seconds > 0 ? csp_cli_seconds (cli) + seconds : NAN, func, data, g_async_queue_new (), NULL };
  ticker->thread = g_thread_new ("ticker", tick, ticker);
  return ticker;
}

void
csp_ticker_stop (CspTicker *ticker)
{
  g_async_queue_push (ticker->stop, ticker);
  g_thread_join (ticker->thread);
  g_async_queue_unref (ticker->stop);
  csp_cli_wipe_status (ticker->cli);
  g_free (ticker);
}
