/* A layered picture, from the room that each thing needs to its curves.
 *
 * Each row is a band as high as its highest node, with a zone for arcs above it and a gap after it.
 * All work is in the layered frame of scene.h; only the Drawing is on the page.
 */
#ifndef SUGI_DRAW_LAYERED_LAYERED_H
#define SUGI_DRAW_LAYERED_LAYERED_H

#include "draw/layered/claims.h"
#include "draw/layered/port_exit.h"
#include "graph/row_graph.h"
#include "scene/drawing.h"

struct Rooms; /* of graph/measures.h */

typedef struct {
  double low, high;
} Interval;

typedef struct {
  double y;
  double up, down;      /* how far the band reaches from y */
  double zone;          /* the height of the arcs above that */
  double domes_after;   /* the part of `down` that is for the arcs on that side */
  double gap;           /* what has been claimed of the gap after it, up to the next zone */
  double between_boxes; /* the same, of the part of that gap which no cluster's box overhangs */
  double clear_top, clear_bottom; /* that part, once the rows are stacked */
} Band;

typedef struct {
  bool direct;      /* it joins neighbours, straight along the level */
  double feet[2];   /* x where it rises from its left and its right end */
  int way;          /* -1 if it passes before its row, 1 after it */
  double base, top; /* of its ellipse, from the row's line */
  double height;    /* beyond the band */
  double offset;    /* y of a direct one from the row's line, where several join two nodes */
} ArcShape;

typedef struct {
  const Scene *scene;
  const RowGraph *rows;
  const LevelGraph *graph; /* that of `rows` */
  const LabelClaims *claims;
  double edge_gap;    /* takes the place of nodesep beside a via */
  double spare_depth; /* by how much the gaps may grow in all before the text shrinks for it */
  Groups loops;
  Exit *exits;          /* 2 * edge + End; NULL without ports */
  int *fans[2];         /* see fans.h */
  int *label_via;       /* by edge: the via beside which its label stands, or -1 */
  double *left, *right; /* by vertex: how far it reaches, with its loops, tracks and labels */
  double *padding;      /* by vertex: kept free on both sides beyond that, for its own edges */
  Band *bands;          /* by row */
  ArcShape *arcs;       /* by arc */
  int *arcs_beside;     /* 2 * node, and one more for its right side: the direct arcs there */
  double *x;            /* by vertex, once known */
  void *plan;           /* the router's own, from one of its steps to the next */
} Layered;

/* One way to draw the edges: as curves, or with right angles. */
typedef struct {
  /* Before layered_spacing: may widen the vertices and the bands. NULL if it has no need. */
  void (*claim_room)(Layered *layered);
  /* Given x and the arcs' shapes, but no y: calls claim_gap. It may be called again with other x. */
  void (*claim_gaps)(Layered *layered);
  /* Given the stacked rows: every edge but the loops, tail to head, in the layered frame. An end
   * that is not marked `ended` is clipped later. A main label may be placed, as a proposal. */
  void (*draw_edges)(const Layered *layered, Drawing *drawing);
  /* For whoever made the Layered to call, before layered_free. NULL if it keeps no plan. */
  void (*free_plan)(Layered *layered);
} EdgeRouter;

/* By level, to be freed: whether the gap after it needs a row for labels. */
bool *gaps_with_labels(const Scene *scene, const LevelGraph *graph);

/* With `both_sides` an arc may pass after its row, and so have fewer crossings than are counted. */
Layered layered_new(const Scene *scene, const RowGraph *rows, const LabelClaims *claims,
                    bool both_sides);
void layered_free(Layered *layered);
Spacing layered_spacing(const Layered *layered);
/* Says from which width on the text shrinks. The spacing then refers to `layered`. */
void price_width_for_reader(const Layered *layered, Spacing *spacing);
/* Given x, sets spare_depth. */
void budget_depth_for_reader(Layered *layered, const double *x, const struct Rooms *rooms);
/* May stretch the coordinates, for a `ratio`. */
void layered_draw(Layered *layered, double *x, const EdgeRouter *router, Drawing *drawing);
/* After layered_draw. `captions` is by level, and may be NULL. */
void layered_draw_guides(const Layered *layered, char *const *captions, Drawing *drawing);

/* For the steps of this folder, and for the routers. */

#define LABEL_OFFSET 3.0 /* between an edge and its label */

/* For `ratio`: the factors, at least 1, that spread the vertices (x) and the stacked rows (y).
 * A single column or row cannot be stretched, and gets the room round it that *page gives. */
Point stretch_for_ratio(const Layered *layered, Size *page);

/* The gap after the row will be at least so high, whatever ranksep says. */
static inline void claim_gap(Layered *layered, int row, double height) {
  layered->bands[row].gap = max_double(layered->bands[row].gap, height);
}
static inline bool is_user_node(const Layered *layered, int vertex) {
  return vertex < layered->scene->node_count;
}
static inline Size node_size(const Layered *layered, int node) {
  return size_from_page(layered->scene->flow, layered->scene->nodes[node].outline.size);
}
/* Whether no loop, track or label stands on the node's left (-1) or right (1). */
static inline bool is_bare_side(const Layered *layered, int node, int side) {
  return (side > 0 ? layered->right : layered->left)[node] <=
         node_size(layered, node).width / 2 + 0.01;
}
static inline bool is_bare_node(const Layered *layered, int node) {
  return is_bare_side(layered, node, -1) && is_bare_side(layered, node, 1);
}
static inline Size edge_label_size(const Layered *layered, int edge) {
  const SceneEdge *own = &layered->scene->edges[edge];
  return size_from_page(layered->scene->flow, own->labels[LABEL_MAIN]);
}
static inline Point vertex_point(const Layered *layered, int vertex) {
  return (Point){layered->x[vertex], layered->bands[layered->graph->level[vertex]].y};
}
/* On the page: loops and labels go right of an upright flow, and above a level one. */
static inline Point loop_side(Flow flow) {
  return flow == FLOW_DOWN || flow == FLOW_UP ? (Point){1, 0} : (Point){0, 1};
}
/* The usual side, unless the node ends its row on the other, where its loops part it from no one. */
static inline Point side_of_loops(const Layered *layered, int node) {
  const LevelGraph *graph = layered->graph;
  Point usual = loop_side(layered->scene->flow);
  int width = level_width(graph, graph->level[node]);
  int far_end = from_page(layered->scene->flow, usual).x > 0 ? 0 : width - 1;
  bool turns = width > 1 && graph->place[node] == far_end && group_size(&layered->loops, node) > 0;
  return turns ? point_scale(usual, -1) : usual;
}
/* The same for labels, in the layered frame: -1 left, 1 right. */
static inline int usual_label_side(Flow flow) {
  return from_page(flow, loop_side(flow)).x > 0 ? 1 : -1;
}
/* An edge's end, numbered 2 * edge + End. */
static inline const SceneEnd *edge_end(const Layered *layered, int end) {
  return &layered->scene->edges[end / 2].ends[end % 2];
}
/* Of an edge at one of its two nodes. */
static inline const Exit *exit_at(const Layered *layered, int edge, int node) {
  static const Exit centre = {.kind = EXIT_CENTRE};
  return layered->exits ? &layered->exits[2 * edge + (layered->graph->tail[edge] != node)]
                        : &centre;
}
/* The arc's end on the left (0) or the right (1). */
static inline int arc_node(const LevelGraph *graph, const Arc *arc, int right) {
  return (graph->place[arc->tail] < graph->place[arc->head]) == right ? arc->head : arc->tail;
}

#endif
