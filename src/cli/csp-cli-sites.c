#include "csp-cli-sites.h"

#include "csp-antenna-file.h"
#include "csp-file-kind.h"
#include "csp-file.h"

static const CspFlag import_flags[] = {
  { "crs", CSP_FLAG_TEXT, "CODE", N_ ("The list's coordinate system, such as EPSG:2154"), NULL },
  { "column", CSP_FLAG_TEXT, "ROLE=COLUMN",
    N_ ("Name the column for id, x, y, lat, lon, position, power, height, azimuth, tilt, mechanical-tilt, antenna, "
        "beamwidth, vertical-beamwidth, gain, loss, carriers, allowed, locked, foreign or channel (repeated)"),
    NULL },
  { "filter", CSP_FLAG_TEXT, "COLUMN=VALUE",
    N_ ("Keep only such rows; also with !=, <, >, or ~ for “contains”, and A|B for either value (repeated)"), NULL },
  { "within", CSP_FLAG_TEXT, "X0,Y0,X1,Y1", N_ ("Keep only the rows in this box, in the list's coordinates"), NULL },
  { "sheet", CSP_FLAG_TEXT, "NAME", N_ ("The sheet of a workbook, the layer of a GIS file, or the file in an archive"),
    NULL },
  { "separator", CSP_FLAG_TEXT, "CHARACTER", N_ ("What stands between the cells: one character, tab or space"), NULL },
  { "encoding", CSP_FLAG_TEXT, "NAME", N_ ("The list's encoding, such as WINDOWS-1250"), NULL },
  { 0 },
};

const CspFlagGroup csp_import_group = { N_ ("Reading a site list"), csp_import_options, import_flags };

CspImport *
csp_cli_import (CspCli *cli, const char *path, GError **error)
{
  g_auto (CspImportOptions) options = {
    .table = { .encoding = g_strdup (csp_cli_get (cli, "encoding")),
               .separator = g_strdup (csp_cli_get (cli, "separator")),
               .sheet = g_strdup (csp_cli_get (cli, "sheet")) },
    .crs = g_strdup (csp_cli_get (cli, "crs")),
    .columns = g_strdupv ((GStrv) csp_cli_get_all (cli, "column")),
    .filters = g_strdupv ((GStrv) csp_cli_get_all (cli, "filter")),
    .within = g_strdup (csp_cli_get (cli, "within")),
    .foreign = g_strdupv ((GStrv) csp_cli_get_all (cli, "foreign")),
    .numbering = g_strdup (csp_cli_get (cli, "numbering")),
  };
  g_autoptr (CspTable) table = csp_table_read (path, &options.table, error);

  CspFileKind kind = csp_file_kind (path);

  if (kind == CSP_FILE_GIS)
    {
      csp_cli_note_idle (cli, "separator", _ ("the input is not a text file"));
      csp_cli_note_idle (cli, csp_file_has_extension (path, ".shp") ? NULL : "encoding",
                         _ ("the input is not a text file"));
    }
  else if (kind == CSP_FILE_TEXT)
    csp_cli_note_idle (cli, "sheet", _ ("a text file has no sheets"));
  csp_cli_apply (cli, csp_import_options, &options);
  return table != NULL ? csp_import_new (table, &options) : NULL;
}

void
csp_cli_note_import (CspCli *cli, const CspImport *import, gboolean warnings_only)
{
  for (guint i = 0; i < import->notes->len; i++)
    {
      const CspNote *note = &g_array_index (import->notes, CspNote, i);

      if (note->warning)
        csp_cli_note (cli, _ ("%s: warning: %s"), import->table->path, note->text);
      else if (!warnings_only)
        csp_cli_note (cli, _ ("%s: note: %s"), import->table->path, note->text);
    }
}

/* --antenna is about to replace the antennas whose gains were taken off the list's ERP or EIRP. */
static void
keep_radiated_power (const CspCli *cli, CspNetwork *network)
{
  const char *text = csp_cli_get (cli, "antenna");
  g_autoptr (CspAntenna) antenna = NULL;

  if (text == NULL || !csp_antenna_from_text (text, NULL, &antenna, NULL))
    return;
  for (CspTransmitter *site = network->transmitters; site < network->transmitters + network->n; site++)
    site->power_dbm +=
        (site->antenna != NULL ? site->antenna->gain_dbi : 0) - (antenna != NULL ? antenna->gain_dbi : 0);
}

CspProject *
csp_cli_read_sites (CspCli *cli, const char *path, GError **error)
{
  g_autoptr (CspImport) import = csp_cli_import (cli, path, error);

  if (import == NULL)
    return NULL;
  csp_cli_note_import (cli, import, import->error != NULL);
  if (import->error == NULL && import->power_is_radiated)
    keep_radiated_power (cli, import->project->network);
  if (import->error == NULL)
    return g_steal_pointer (&import->project);
  g_propagate_error (error, g_steal_pointer (&import->error));
  return NULL;
}
