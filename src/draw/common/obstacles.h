/* What stands in a drawing, in a grid of bounded size: all that asks whether a box or a line is clear
 * asks here. The routers ask no such thing. The order tells them on which side an edge passes each
 * node, and they make bounds of that. */
#ifndef SUGI_DRAW_COMMON_OBSTACLES_H
#define SUGI_DRAW_COMMON_OBSTACLES_H

#include "base/memory.h"
#include "scene/drawing.h"

typedef enum {
  OBSTACLE_BOX,
  OBSTACLE_ELLIPSE,
  OBSTACLE_LINE,   /* a piece of an edge */
  OBSTACLE_BARB,   /* a side of an arrowhead */
  OBSTACLE_BORDER, /* of a cluster */
  OBSTACLE_LIFTED, /* one that is being moved, or is gone */
} ObstacleKind;

enum { NO_OWNER = -1 };

typedef struct {
  ObstacleKind kind;
  int owner;  /* the edge of a line, the node of a box or an ellipse, or NO_OWNER */
  Point a, b; /* the corners, low and high, or the line's ends */
  int visit;  /* the last query that met it */
} Obstacle;

typedef struct {
  Point origin;
  Size cell;
  int columns, rows;
  IntList *cells;
  Obstacle *items;
  int count, capacity, queries;
  Polyline scratch;
  int64_t work; /* obstacles looked at so far */
} Obstacles;

Box bounds_of_nodes(const Scene *scene, const Drawing *drawing);

/* Things outside `area` are still found, only more slowly. */
Obstacles obstacles_new(Box area);
/* The visible nodes, edges, arrowheads, clusters' borders and captions, and if asked the labels and
 * titles that are placed. */
Obstacles obstacles_of_drawing(const Scene *scene, const Drawing *drawing, bool with_labels);
void obstacles_free(Obstacles *obstacles);
/* Both return its index. */
int obstacles_add(Obstacles *obstacles, ObstacleKind kind, int owner, Point a, Point b);
static inline int obstacles_add_box(Obstacles *obstacles, Box box) {
  return obstacles_add(obstacles, OBSTACLE_BOX, NO_OWNER, box.low, box.high);
}
/* As consecutive lines. */
void obstacles_add_curve(Obstacles *obstacles, const Curve *curve, int owner);
/* Nothing, if it has no size. */
void obstacles_add_node(Obstacles *obstacles, const Scene *scene, int node, Point centre);
/* Leaves only the boxes and ellipses, which are far fewer. */
void obstacles_drop_lines(Obstacles *obstacles);

/* Replaces `found` by the pieces of edges that the line crosses, the labels that it enters, and the
 * nodes that it passes within `margin`. */
void obstacles_met(Obstacles *obstacles, Point from, Point to, double margin, IntList *found);

/* 1 for each line through the box, and COVERING_COST for each box or ellipse that it meets. Stops
 * counting at `enough`. */
double obstacles_cost(Obstacles *obstacles, Box box, double enough);
#define COVERING_COST 1000.0
#define BORDER_COST 0.5

/* Infinite where there is none within reach. */
typedef struct {
  double own, other, border;
} Nearest;

/* From the box to the edge `owner`, to any other edge and to a border; or the same for nodes, without the borders. */
Nearest obstacles_nearest(Obstacles *obstacles, Box box, double reach, bool nodes, int owner);

#endif
