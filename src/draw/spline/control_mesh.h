/* The control polygons of all edges between levels.
 *
 * A little way into each gap, from both sides, lies a control line. Every segment has a control
 * point on both, and on each line they stand in the order of the row beside it. An edge runs
 * straight from control point to control point. Its piece through a band, or from a node's outline,
 * is a run, and crosses nothing. Its piece through a gap is a slant, and two slants cross once if
 * the order says so, and otherwise not at all.
 */
#ifndef SUGI_DRAW_SPLINE_CONTROL_MESH_H
#define SUGI_DRAW_SPLINE_CONTROL_MESH_H

#include "draw/layered/fans.h"

#define USUAL_BREADTH 5.0

typedef struct {
  double low, high;
} XRange;

/* Numbered as the ends of segments in fans.h. */
typedef struct {
  Point at;
  XRange corridor; /* between these its run is clear of nodes, arcs and foreign clusters */
  float apart;     /* the distance that it keeps from its left neighbour, once it has it */
  float wished;    /* and what it would like beyond that, because the two runs lean */
  int vertex;      /* at this end of the segment */
  int left, right; /* its neighbours on the line, or -1 */
  int rank;        /* on the line, from the left */
} Control;

/* Where an edge's first or last run starts. */
typedef struct {
  Point at;
  bool on_rim;   /* else it lies within the node, and the edge is clipped */
  bool crowded;  /* its arrowhead has no room to swing */
  float breadth; /* what it has been granted of end_breadth */
} Terminal;

typedef struct {
  const Layered *layered;
  Control *controls;
  int count;
  float *breadths;       /* by segment */
  Terminal *terminals;   /* 2 * edge at its upper node, and one more at its lower */
  double *line_y;        /* 2 * row for the line after it, and one more for the line before it */
  int *line_start;       /* likewise: its first control point, or -1 */
  int *next_obstacle[2]; /* by vertex: the nearest node or cluster's side to its left, its right */
  XRange *between_feet;  /* by vertex: the nearest feet of arcs; NULL without arcs */
} ControlMesh;

/* Starts with each control point at the x of its vertex. It has no corridors or terminals yet. */
ControlMesh mesh_new(const Layered *layered);
void mesh_free(ControlMesh *mesh);

/* Where the control point should be while its neighbours stay. It is never made worse off. */
XRange free_range(const ControlMesh *mesh, int control);
/* The nearest that `control` may come to its neighbour on the left (-1) or the right (1). */
double neighbour_limit(const ControlMesh *mesh, int control, int direction);

/* The mean of their edges' breadths, or 0 if one is invisible. */
static inline double breadth_between(const ControlMesh *mesh, int control, int other) {
  float a = mesh->breadths[control / 2], b = mesh->breadths[other / 2];
  return a > 0 && b > 0 ? (a + b) / 2 : 0;
}
/* The same with only a share of the visible gap: pens cannot be squeezed. */
static inline double squeezed_breadth(const ControlMesh *mesh, int control, int other,
                                      double share) {
  return max_double(0, breadth_between(mesh, control, other) - (1 - share) * USUAL_BREADTH);
}
static inline int control_row(const ControlMesh *mesh, int control) {
  return mesh->layered->graph->level[mesh->controls[control].vertex];
}
static inline double control_line(const ControlMesh *mesh, int control) {
  return mesh->line_y[2 * control_row(mesh, control) + control % 2];
}
/* 1 if the gap lies after the control point's row, else -1. */
static inline int control_way(int control) { return control % 2 ? -1 : 1; }
static inline bool is_node_end(const ControlMesh *mesh, int control) {
  return control >= 0 && is_user_node(mesh->layered, mesh->controls[control].vertex);
}
/* The control point of a via's segment to the row after it (0) or before it (1). */
static inline int via_control(const LevelGraph *graph, int via, int before) {
  const Groups *segments = before ? &graph->up : &graph->down;
  return 2 * segments->items[segments->start[via]] + before;
}

/* These two are for a control point beside a node. */
static inline Terminal *terminal_of(const ControlMesh *mesh, int control) {
  return &mesh->terminals[2 * end_edge(mesh->layered, control) + control % 2];
}
static inline const Exit *exit_of(const ControlMesh *mesh, int control) {
  return exit_at(mesh->layered, end_edge(mesh->layered, control), mesh->controls[control].vertex);
}

/* The length of the arrowhead there. */
static inline double arrow_at(const ControlMesh *mesh, int control) {
  const SceneEdge *edge = &mesh->layered->scene->edges[end_edge(mesh->layered, control)];
  return edge->ends[end_of_edge(mesh->layered, control)].arrow;
}

/* The other end of the run: a terminal, or the via's other control point. */
static inline Point run_start(const ControlMesh *mesh, int control) {
  if (is_node_end(mesh, control)) return terminal_of(mesh, control)->at;
  int via = mesh->controls[control].vertex;
  return mesh->controls[via_control(mesh->layered->graph, via, !(control % 2))].at;
}

#endif
