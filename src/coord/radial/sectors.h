/* Angles on concentric levels that leave each cluster a sector of its own.
 *
 * A sector's two sides are angles that all its levels share, so the levels cannot be placed one by
 * one. All least angles form one system of separations, in which the edges pull.
 *
 * Needs:  an ordered radial level graph that has a tour of its sectors.
 * Gives:  angles as relax_angles does, with no node in a foreign sector; and how far the circles
 *         must grow for that. Edges pass through sectors freely.
 * Costs:  for a sweep, linear in the graph and in the levels that the clusters span.
 */
#ifndef SUGI_COORD_RADIAL_SECTORS_H
#define SUGI_COORD_RADIAL_SECTORS_H

#include "graph/cluster_runs.h"

/* What the vertices and the sectors need, at the present radii. */
typedef struct {
  const double *distance; /* by vertex: the angle to the next on its level */
  const double *reach[2]; /* by vertex: the angle that it takes, before and after itself */
  const double *radius;   /* by level: at which lengths are turned into angles */
  const double *margin;   /* by cluster, in points */
  double gap;             /* between a sector and what stands beside it, in points */
} SectorRoom;

/* Between two variables: the vertices, and then the two sides of each cluster. */
typedef struct {
  int from, to, level;
  bool wraps;   /* through the ray */
  bool spreads; /* it takes a share of the spare angle */
  double angle;
} AngleSeparation;

typedef struct {
  const LevelGraph *graph;
  const Clusters *clusters;
  int variable_count, count, capacity;
  AngleSeparation *separations; /* each after all that lead to it, but for those that wrap */
} Sectors;

Sectors sectors_new(const LevelGraph *graph, const Clusters *clusters, const SectorRoom *room);
void sectors_free(Sectors *sectors);

/* The least g for which all fits once every radius has grown by g times its `share`. */
double sectors_growth(const Sectors *sectors, const double *radius, const double *share);

/* With no sweeps, it moves the vertices just enough to keep the separations. */
void relax_in_sectors(const Sectors *sectors, const double *weight, int sweeps, double *angle);

#endif
