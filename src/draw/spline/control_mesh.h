/* The control points of all edges between levels: one for each edge on each line that it passes.
 *
 * Each line keeps its edges in an order. Two edges change places from one line to the next just as
 * often as the rows say that they cross, but that place may slide along them.
 */
#ifndef SUGI_DRAW_SPLINE_CONTROL_MESH_H
#define SUGI_DRAW_SPLINE_CONTROL_MESH_H

#include "draw/layered/fans.h"
#include "draw/spline/knots.h"

#define ANY_X ((Interval){-INFINITY, INFINITY})

/* Where a strand starts or ends. */
typedef struct {
  Point at;
  Interval slope;   /* of x over y, there and on the chord to `run` further on */
  double run;       /* along y, into the strand */
  double stiffness; /* with which it keeps that slope */
  int node;
  int end;       /* of its segment, numbered as in fans.h */
  bool on_rim;   /* else it lies within the node, and the edge is clipped */
  int flank;     /* -1 or 1 if it lies on that side of a box, whose corner it must go round */
  float breadth; /* the distance that it has from the next ends of its fan */
} Terminal;

/* An edge between levels, from its upper end (0) down to its lower (1). */
typedef struct {
  Terminal ends[2];
  int span[2];   /* those that hold the ends; it has control points for one more line each way */
  int live[2];   /* the first and the last line in whose order it stands */
  int probes[2]; /* the first and the last that are well between its ends */
  int beyond_rows[2]; /* the first and the last that lie in a gap */
  int base;           /* plus a line: its control point there */
  float breadth;
  int label_side;     /* -1 left, 1 right, or 0 if no label has a slot beside it */
  int label_spans[2]; /* the first and the last beside that label */
  Box label;
  int bow; /* under splines=curved: the side to which it bulges, or 0 */
  bool straight;
} Strand;

typedef struct {
  float low, high;
} Wall;

typedef struct {
  const Layered *layered;
  Knots knots;
  Strand *strands; /* by edge */
  IntList edges;   /* those that are strands, from left to right */
  int count;       /* of control points, by which the next four go */
  double *x;
  int *rank;       /* on its line, if it is live */
  int *first_rank; /* among all of its line, in the order that the rows give */
  Wall *walls;     /* two for each: for the curve at the probes of its span */
  Interval *lanes; /* by via: where it leaves its row's other vias their room */
  Groups lines;    /* the visible edges that are live on each, in order */
} ControlMesh;

static inline const RowSpans *spans_of_vertex(const ControlMesh *mesh, int vertex) {
  return &mesh->knots.rows[mesh->layered->graph->level[vertex]];
}

void mesh_free(ControlMesh *mesh);

/* After a terminal has moved into its strand. Call drop_dead_controls when all have. */
void shorten_strand(const ControlMesh *mesh, Strand *strand);

/* Indexed by line. */
static inline double *strand_xs(const ControlMesh *mesh, const Strand *strand) {
  return mesh->x + strand->base;
}
/* Indexed by probe. */
static inline Wall *strand_walls(const ControlMesh *mesh, const Strand *strand) {
  return mesh->walls + 2 * strand->base;
}
static inline int strand_span_at(const ControlMesh *mesh, const Strand *strand, double y) {
  return span_at(&mesh->knots, strand->span[0], strand->span[1], y);
}
double strand_x_at(const ControlMesh *mesh, const Strand *strand, double y);
double strand_slope_at(const ControlMesh *mesh, const Strand *strand, double y);
/* The x that it covers between two heights. */
Interval strand_reach(const ControlMesh *mesh, const Strand *strand, double top, double bottom);

static inline bool is_live(const Strand *strand, int line) {
  return strand->live[0] <= line && line <= strand->live[1];
}
static inline bool has_label_on(const Strand *strand, int line) {
  return strand->label_side && strand->label_spans[0] <= line && line <= strand->label_spans[1];
}
/* 1 for a strand's upper end, which leads to the gap after its row, and -1 for its lower. */
static inline int way_from(int lower) { return lower ? -1 : 1; }

static inline Strand *strand_of_end(const ControlMesh *mesh, int end) {
  return &mesh->strands[end_edge(mesh->layered, end)];
}
static inline Terminal *terminal_of(const ControlMesh *mesh, int end) {
  return &strand_of_end(mesh, end)->ends[end % 2];
}

#endif
