/* A cyclic drawing between its coordinates and its curves. */
#ifndef SUGI_DRAW_CYCLIC_LAYOUT_H
#define SUGI_DRAW_CYCLIC_LAYOUT_H

#include "draw/cyclic/surface.h"
#include "graph/level_graph.h"
#include "scene/drawing.h"
#include "scene/sketch_room.h"

/* The two ways out of a vertex, and the two sides of it. */
enum { UPWARDS, DOWNWARDS, LEFTWARDS = 0, RIGHTWARDS };
static inline double way_sign(int way) { return way ? 1 : -1; }

/* How x changes along a segment: the ordinates of a cubic Bézier in the fraction of the gap. */
typedef struct {
  double x[4];
} Ordinates;

static inline double curve_x(const Ordinates *shape, double t) {
  double s = 1 - t;
  const double *x = shape->x;
  return s * s * (s * x[0] + 3 * t * x[1]) + t * t * (3 * s * x[2] + t * x[3]);
}

static inline double curve_slope(const Ordinates *shape, double t) {
  double s = 1 - t;
  const double *x = shape->x;
  return 3 * (s * s * (x[1] - x[0]) + 2 * s * t * (x[2] - x[1]) + t * t * (x[3] - x[2]));
}

/* What stands at a vertex, measured from it across (x) and along (y) the surface. */
typedef struct {
  int first, count;     /* of the layout's rim points: round the node, then its loops and labels */
  int solid_count;      /* those before the labels */
  double reach[2];      /* by side */
  double depth;         /* from the centre to the outline, along the surface */
  double port_range[2]; /* by side: how far from its centre an edge may aim and still end inside */
  Point loop_side;      /* on the page */
  Label label;          /* the xlabel, from the node's centre on the page */
} Footprint;

enum { NODE_RIM_POINTS = 16 };

/* An edge along a level. From x[0] it rises to its depth at x[1], and from x[2] it falls to x[3]. */
typedef struct {
  int ends[2]; /* by side */
  double x[4];
  double depth; /* in points, upwards */
} FlatEdge;

typedef struct {
  const LevelGraph *graph;
  const Scene *scene;
  const Groups *segments[2]; /* of each vertex, by way, in the order of their other ends */
  Groups loops, arcs;        /* by node; by level */
  Surface surface;
  double *x, *slant;     /* of each vertex, from the coordinate assignment */
  Ordinates *curves;     /* of each segment, downwards */
  Footprint *footprints; /* of each vertex */
  FlatEdge *flat_edges;  /* of each arc */
  Polyline rims;
  Arena arena;
} CyclicLayout;

static inline int segment_end(const CyclicLayout *layout, int segment, int way) {
  const Segment *ends = &layout->graph->segments[segment];
  return way == DOWNWARDS ? ends->lower : ends->upper;
}

static inline int row_of_vertex(const CyclicLayout *layout, int vertex) {
  return surface_row(&layout->surface, layout->graph->level[vertex]);
}

/* The place `way` levels from an edge's tail: the segment, and how far down that. */
static inline int segment_at(const LevelGraph *graph, int edge, double way, double *t) {
  *t = runs_backward(graph, edge) ? 1 - (way - floor(way)) : way - floor(way);
  return graph->segment_start[edge] + (int)way;
}

static inline bool has_segments(const LevelGraph *graph, int edge) {
  return graph->segment_start[edge + 1] > graph->segment_start[edge];
}

/* The neighbour on the vertex's level, or -1. */
static inline int vertex_beside(const LevelGraph *graph, int vertex, int side) {
  int level = graph->level[vertex], place = graph->place[vertex] + (side == RIGHTWARDS ? 1 : -1);
  return place < 0 || place == level_width(graph, level) ? -1 : level_row(graph, level)[place];
}

#endif
