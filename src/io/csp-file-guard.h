/* The one check that no output destroys an input or another output, for the command line and the window.
 *
 * It knows the side files that are read and written with a file, the tiles of a folder, and the files that a project
 * names. Files are the same if they are the same on the disk, whatever links and spellings lead to them. */
#pragma once

#include "csp-project.h"

typedef struct _CspFileGuard CspFileGuard;

CspFileGuard *csp_file_guard_new (void);
void csp_file_guard_free (CspFileGuard *guard);

/* Protects a file with its side files, or a folder of tiles. What is NULL or does not exist is passed over. */
void csp_file_guard_protect (CspFileGuard *guard, const char *path);

/* Protects the rasters, pictures and antenna files that @project uses. */
void csp_file_guard_protect_project (CspFileGuard *guard, const CspProject *project);

/* Fails if writing @path, or a file that is written with it, would change a protected file or one that was claimed
 * before. Outputs may share a GeoPackage, since each writes only its own layers. */
gboolean csp_file_guard_claim (CspFileGuard *guard, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspFileGuard, csp_file_guard_free)
