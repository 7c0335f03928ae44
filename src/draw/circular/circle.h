/* What the steps of a circular drawing share. The circle's centre is the origin. Gap i lies between
 * places i and i + 1, and a place past the last one means the same node a turn later. */
#ifndef SUGI_DRAW_CIRCULAR_CIRCLE_H
#define SUGI_DRAW_CIRCULAR_CIRCLE_H

#include "draw/common/bands.h"

#define CIRCLE_CLEARANCE 5.0 /* between an edge and what it passes */
#define CIRCLE_SPACING 9.0   /* between edges that run side by side */

typedef struct {
  double clear;      /* the least room between its two nodes */
  double distance;   /* the least between their centres */
  double arrows;     /* the length of the arrowheads of an edge between them */
  Size label;        /* that must fit between them */
  double borders[2]; /* the margins of the bands that end in it, and of those that begin */
  bool parts_bands;
} CircleGap;

typedef struct {
  const Scene *scene;
  const LevelGraph *graph; /* both with the titles, from `bands` */
  Bands *bands;
  Groups loops;
  double *loop_turn; /* by place: the angle from the node's ray to where its self-loops point */
  const bool *needs_room; /* by edge: a chord whose label the longer chords must pass under */
  int count;
  double first_angle;
  CircleGap *gaps;
  bool generous; /* circle_prefer_wider still has effect */
  bool cramped;  /* a gap has been widened since the nodes were placed */

  double radius;
  double *angle; /* of each place, rising by less than a turn in all */
  /* Points that edges must pass by, clearance included: slot 2i for the node at place i, and
   * 2i + 1 for whatever else lies in gap i. */
  Polyline *obstacles;
  Drawing *drawing;
} Circle;

/* Parallel edges on one side, which run counterclockwise the shorter way round. */
typedef struct {
  int from, to; /* places; from < count */
  double angle;
  int first, count; /* in Bundles.edges */
} Bundle;

typedef struct {
  Bundle *items; /* by rising angle, so each comes after those that it encloses */
  int count;
  int *edges;
} Bundles;

Bundles circle_bundles(const Circle *circle, bool outside);
void circle_bundles_free(Bundles *bundles);

static inline int circle_node(const Circle *circle, int place) {
  return level_row(circle->graph, 0)[place % circle->count];
}
static inline double circle_angle(const Circle *circle, int place) {
  return place < circle->count ? circle->angle[place]
                               : circle->angle[place - circle->count] + 2 * M_PI;
}
static inline Point circle_point(const Circle *circle, int place) {
  return circle->drawing->centres[circle_node(circle, place)];
}
static inline Polyline *circle_slot(const Circle *circle, int slot) {
  return &circle->obstacles[slot % (2 * circle->count)];
}

void circle_add_obstacle(Circle *circle, int slot, Point at);
/* Points all round the box, each in the slot of its gap. */
void circle_add_box(Circle *circle, Box box);
/* The slot of the gap that the point lies over or under. */
int circle_gap_slot(const Circle *circle, Point at);

/* Asks that the next placing makes a gap, or the two beside a node, longer by this factor. */
void circle_widen(Circle *circle, int slot, double factor);
/* The same for what only looks better. It is granted in small steps and not for long, since more
 * room may not help. */
void circle_prefer_wider(Circle *circle, int slot, double factor);

/* Turns the edge's curve, drawn from `place`, so that it runs from tail to head. */
void circle_orient(const Circle *circle, int edge, int place);

#endif
