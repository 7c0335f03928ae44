/* Which cycles a sketch draws as circles, which way its edges should run, and where it starts.
 *
 * Needs:  an ordered cyclic graph, its drawing on rays, and a new sketch, which it goes on to use.
 * Gives:  starts whose rings are regular polygons, the main ring round the origin.
 * Costs:  those of stress.h.
 */
#ifndef SUGI_RELAX_STARTS_H
#define SUGI_RELAX_STARTS_H

#include "base/random.h"
#include "graph/level_graph.h"
#include "graph/long_cycles.h"
#include "relax/sketch.h"
#include "scene/sketch_record.h"

typedef struct {
  double turn; /* in full turns */
  bool clockwise;
} RingPose;

typedef struct {
  Digraph graph;
  RingPose pose;
  const Drawing *on_rays;
  const SketchRecord *record; /* of an earlier picture, whose rings are preferred */
  Sketch *sketch;
  Cycles rings;
  bool has_main;  /* the first of the rings goes once round the levels */
  bool elongated; /* the graph is more than a ring with a few branches, and follows rankdir */
  double *wanted; /* distances */
} SketchStarts;

SketchStarts sketch_starts_new(const LevelGraph *graph, RingPose pose, const Drawing *on_rays,
                               const SketchRecord *record, Sketch *sketch);
void sketch_starts_free(SketchStarts *starts);

/* Attempt 0 starts from the rays, 1 from there with low stress, and the others with low stress from
 * random places. Only the first `ring_count` rings are made regular. */
void start_sketch(SketchStarts *starts, int attempt, int ring_count, Random *random);

/* The steps of a start. */
SketchItem first_edge_item(const SketchStarts *starts, int edge);
bool main_ring_has_sense(const SketchStarts *starts, const Point *centres);
/* Near these centres, but the main ring round the origin. */
void make_rings_regular(SketchStarts *starts, int ring_count, const Point *centres);

#endif
