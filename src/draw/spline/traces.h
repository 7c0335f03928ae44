/* The shapes of one gap's segments from row to row, and how two of them lie to each other. */
#ifndef SUGI_DRAW_SPLINE_TRACES_H
#define SUGI_DRAW_SPLINE_TRACES_H

#include "draw/spline/control_mesh.h"

/* Where the segment's part of the run starts: at the terminal, or on the row's line. */
Point segment_start_point(const ControlMesh *mesh, int control);
/* Whether the edge turns at the control point. */
bool is_corner(const ControlMesh *mesh, int control);

typedef struct {
  Point points[4];
} SegmentPolygon;

SegmentPolygon segment_polygon(const ControlMesh *mesh, int segment);

static inline bool must_cross(const ControlMesh *mesh, int s, int t) {
  const Control *a = &mesh->controls[2 * s], *b = &mesh->controls[2 * t];
  return (a[0].rank < b[0].rank) != (a[1].rank < b[1].rank);
}

typedef struct {
  bool tangled;    /* they cross more often than the order says */
  double distance; /* the least that was seen, if below `near` and they need not cross */
  double y;        /* where either is so */
} Approach;

/* Of two lines that run downwards, as shapes of the segments s and t. */
Approach compare_traces(const ControlMesh *mesh, int s, const Polyline *a, int t, const Polyline *b,
                        double near);
Approach compare_polygons(const ControlMesh *mesh, int s, int t, double near);

/* {0} is ready for use, and keeps its memory from gap to gap. */
typedef struct {
  IntList segments; /* in the order of their upper ends, which is their rank */
  IntList pairs;    /* of ranks, two entries each: visible segments whose x ranges overlap */
} GapPairs;

/* False if there are more than `most_each` pairs for each segment. */
bool list_pairs(const ControlMesh *mesh, int row, int most_each, GapPairs *gap);
void gap_pairs_free(GapPairs *gap);

#endif
