/* Where each edge may pass the lines that bound a gap.
 *
 * A little way into each gap, from both sides, lies a control line. Every segment has a control
 * point on both, and on each line they stand in the order of the row beside it. An edge runs
 * straight from control point to control point through a band, and through a gap as the cubic that
 * they define. All cubics of a gap share their y coordinates, so two of them cross no more often
 * than their control polygons: once if the order says so, and otherwise not at all.
 */
#ifndef SUGI_DRAW_SPLINE_CONTROL_MESH_H
#define SUGI_DRAW_SPLINE_CONTROL_MESH_H

#include "draw/layered/layered.h"

typedef struct {
  double low, high;
} XRange;

/* Numbered 2 * segment at the upper end, and one more at the lower. */
typedef struct {
  double x;
  XRange corridor; /* between these it is clear of nodes, arcs and foreign clusters */
  float apart;     /* the distance that it would like to keep from its left neighbour */
  int vertex;      /* at this end of the segment */
  int left, right; /* its neighbours on the line, or -1 */
} Control;

typedef struct {
  const Layered *layered;
  Control *controls;
  int count;
  double *line_y;       /* 2 * row for the line after it, and one more for the line before it */
  XRange *between_feet; /* by vertex: the nearest feet of arcs; NULL without arcs */
} ControlMesh;

/* Starts with every via upright, and each node's edges close to the node. */
ControlMesh mesh_new(const Layered *layered);
void mesh_free(ControlMesh *mesh);

/* How far the control point may move while its neighbours stay. It always holds the point. */
XRange free_range(const ControlMesh *mesh, int control);

static inline int control_row(const ControlMesh *mesh, int control) {
  return mesh->layered->graph->level[mesh->controls[control].vertex];
}
static inline double control_y(const ControlMesh *mesh, int control) {
  return mesh->line_y[2 * control_row(mesh, control) + control % 2];
}
static inline Point control_point(const ControlMesh *mesh, int control) {
  return (Point){mesh->controls[control].x, control_y(mesh, control)};
}

/* The control point of a via's segment to the row after it (0) or before it (1). */
static inline int via_control(const LevelGraph *graph, int via, int before) {
  const Groups *segments = before ? &graph->up : &graph->down;
  return 2 * segments->items[segments->start[via]] + before;
}

/* For a control point beside a node: where the straight run to it starts. */
Point terminal_point(const ControlMesh *mesh, int control);

#endif
