/* What a radial drawing needs room for, at given angles and radii.
 *
 * Inwards from each level lie three annuli. The node zone holds its nodes, the arc zone its arcs,
 * and the open gap is where segments may cross. In both zones a segment keeps to the angular extent
 * of its vertex, so the picture has just the crossings that the order has. */
#ifndef SUGI_DRAW_RADIAL_PLAN_H
#define SUGI_DRAW_RADIAL_PLAN_H

#include "graph/radial_travel.h"
#include "scene/scene.h"

typedef enum { CLOCKWISE, COUNTERCLOCKWISE } Sense;

/* The angles that a vertex takes up on each side, by Sense. */
typedef struct {
  double own[2];            /* the node and its edges' ends */
  double whole[2];          /* with loops and labels */
  double half_width, depth; /* in points: of the node along the circle, and of all of it inwards */
  int arcs[2];              /* how many leave that way */
  bool closed;              /* something stands between it and the next vertex, so edges keep out */
} AngularExtent;

typedef struct {
  double inner, outer; /* the node zone, from the circle */
  double arc_zone;     /* its depth */
  int caption_after;   /* the vertex after which there is room for the caption, or -1 */

  /* Set by the caller. */
  const char *caption;
  bool crowded;      /* the caption needs an opening made for it */
  double borders;    /* the margins of the bands round its most deeply nested node */
  bool holds_labels; /* it is no level of the user's */
} Ring;

/* An arc: a flat top between two quarter ellipses. */
typedef struct {
  double port[2];       /* the angles from its start and its end at which it leaves the circle */
  double depth, corner; /* in points, and as an angle */
  bool along_circle;    /* it joins two neighbours, and keeps near the circle */
} RadialArc;

typedef struct {
  const LevelGraph *graph;
  const Scene *scene;
  const int *label_via; /* by edge: the via beside which its label stands, or -1 */
  Groups loops, arcs;   /* by node; by level, the shortest first */

  bool *holds_to_label;   /* by edge: it keeps to the room made for its label; set by the caller */
  double *angle, *radius; /* by vertex and by level, set by the caller */

  double *distance;            /* by vertex */
  double *least_radius, *step; /* by level */
  AngularExtent *extents;
  Ring *rings;
  RadialArc *arc_shapes;
  int centre_after; /* the vertex after which the centre's loops and caption have room, or -1 */
  Arena arena;
} RadialPlan;

static inline Point radial_position(const RadialPlan *plan, int vertex) {
  return point_polar(plan->radius[plan->graph->level[vertex]], plan->angle[vertex]);
}

#endif
