/* A picture as a few numbers for each node and edge, which a search can change.
 *
 * A node has a centre, and directions for its self-loops and its xlabel. An edge is one circular
 * arc, with its label beside it. A cluster has no number of its own: it is the box round what it
 * holds.
 *
 * Needs:  a scene.
 * Gives:  the shapes that each of these items takes up, and in the end a drawing.
 * Costs:  constant time to update an item.
 */
#ifndef SUGI_RELAX_SKETCH_H
#define SUGI_RELAX_SKETCH_H

#include "relax/circular_arc.h"
#include "scene/drawing.h"
#include "scene/sketch_room.h"

#define WIDEST_BEND 2.0
#define WIDEST_SPACING 40.0 /* beyond which two things do not crowd each other */
#define SKETCH_GROWTH 1.5   /* it is easier to shrink without flaws than to grow out of them */
enum { MOST_SHAPES = 4 };
typedef enum { SHAPE_NODE, SHAPE_LOOPS, SHAPE_LABEL, SHAPE_FRAME } ShapeRole;

/* Which way an edge would like to run, unless it is on a ring. */
typedef enum { RUNS_ANYHOW, RUNS_ROUND, RUNS_DOWNSTREAM } EdgeFlow;

typedef struct {
  /* Of a node. */
  Point centre;
  int loop_direction, label_direction;
  /* Of an edge. */
  double bend, label_share;
  bool label_left;

  /* What sketch_update makes of those. The first shape is a node's outline, or a cluster's box. */
  int shape_count;
  Convex shapes[MOST_SHAPES];
  ShapeRole roles[MOST_SHAPES];
  CircularArc arc;
  Box range; /* items whose ranges do not meet have no energy as a pair */
} SketchItem;

typedef struct {
  const Scene *scene;
  const SketchRoom *room;
  int count;       /* the nodes, the edges, and then the clusters, inner ones first */
  int first_frame; /* the item of the first of those */
  int *holder;     /* by item: that of the innermost cluster round it, or NONE */
  Groups held;     /* by item: the reverse */
  SketchItem *items;
  SketchItem *anchors; /* where the items of an earlier picture want to stay */
  bool *anchored;
  bool *on_ring;    /* by item */
  EdgeFlow *flows;  /* by edge */
  bool *in_chain;   /* by edge: it hangs from the cycles, alone or in a row with others */
  bool *is_link;    /* by node: it has just two neighbours */
  Point downstream; /* a unit direction; zero when the main ring sets the turn */
  double sense;     /* in which rings should run: +1 counterclockwise, -1 clockwise */

  Point middle; /* towards which all is drawn */
  double crossing_weight;
  int64_t work;                      /* pairs looked at so far */
  bool bare;                         /* without edge labels, while the outline forms */
  double unit;                       /* the mean natural length of an edge */
  double node_padding, edge_spacing; /* for a large nodesep; wanted between two edges */
  double spread;     /* the radius that the picture would have, if it were compact */
  double hole;       /* the radius of the main ring, whose centre is the origin; 0 without one */
  double strictness; /* the weight of flaws, which may be low while the outline forms */
} Sketch;

Sketch sketch_new(const Scene *scene, const SketchRoom *room);
void sketch_free(Sketch *sketch);

static inline SketchItem *sketch_edge(const Sketch *sketch, int edge) {
  return &sketch->items[sketch->scene->node_count + edge];
}

static inline const SceneEdge *edge_of_item(const Sketch *sketch, int item) {
  int edge = item - sketch->scene->node_count;
  return edge < 0 || item >= sketch->first_frame ? NULL : &sketch->scene->edges[edge];
}

static inline int cluster_of_item(const Sketch *sketch, int item) { return sketch->count - item; }

static inline bool label_is_inside(const SketchItem *edge) {
  return edge->label_left == (edge->arc.sense > 0);
}

/* Needs the lower items that it depends on updated first. */
void sketch_update(Sketch *sketch, int number);

/* About the origin. The items are stale afterwards. */
void sketch_grow(Sketch *sketch, double factor);

/* The least visible length that suits an edge in this direction. */
double shortest_length(const Scene *scene, const SceneEdge *edge, Point along);
/* The distance between its nodes' centres that suits an edge in any direction. */
double natural_length(const Scene *scene, int edge);

/* All but the self-loops, into an empty drawing. */
void sketch_draw(const Sketch *sketch, Drawing *drawing);

#endif
