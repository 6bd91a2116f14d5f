/* GEOS, loaded on first use: linking it would add some 4 ms to every start, also where the region is a box.
 * Private to this folder. */
#pragma once

#include <glib.h>

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

/* clang-format off */
#define CSP_GEOS_FUNCTIONS(X) \
  X (CoordSeq_create) X (CoordSeq_getSize) X (CoordSeq_getXY) X (CoordSeq_isCCW) X (CoordSeq_setXY) X (GeomTypeId) \
  X (Geom_createCollection) X (Geom_createLinearRing) X (Geom_createPolygon) X (Geom_destroy) X (Geom_getCoordSeq) \
  X (GetExteriorRing) X (GetGeometryN) X (GetInteriorRingN) X (GetNumGeometries) X (GetNumInteriorRings) \
  X (Intersection) X (MakeValid) X (Prepare) X (PreparedContainsProperly) X (PreparedGeom_destroy) \
  X (PreparedIntersects) X (UnaryUnion)
/* clang-format on */

#define CSP_GEOS_MEMBER(name) __typeof__ (&GEOS##name##_r) name; /* NOLINT(bugprone-macro-parentheses) */

/* The functions without their prefix and suffix, and a context for one thread at a time. */
typedef struct
{
  CSP_GEOS_FUNCTIONS (CSP_GEOS_MEMBER)
  void (*finish) (GEOSContextHandle_t context);
  GEOSContextHandle_t context;
} CspGeos;

/* Ends the program if the library is missing, as the system's loader would for one that is linked. */
CspGeos *csp_geos_new (void);
void csp_geos_free (CspGeos *geos);
