/* What the steps of the orthogonal router share. All is in the layered frame.
 *
 * An edge is upright through every band, and changes its x only on a track in a gap. It meets its
 * node at a pin: on the face towards the gap, or on a side, from where it turns into a side track
 * that runs beside the node.
 */
#ifndef SUGI_DRAW_ORTHOGONAL_PLAN_H
#define SUGI_DRAW_ORTHOGONAL_PLAN_H

#include "draw/layered/fans.h"
#include "draw/orthogonal/tracks.h"

typedef struct {
  int end;     /* one of the edges' ends that meet here, as 2 * edge + End */
  int members; /* how many; 0 for the foot of a way round the node */
  int node;
  int way;       /* to the gap after the row (1), before it (-1), or along it (0) */
  ExitKind kind; /* EXIT_STRAIGHT, EXIT_SIDE or EXIT_AROUND */
  int side;      /* of the last two: -1 left, 1 right */
  bool ported, fixed;
  Interval range;      /* how far it may slide along its face, from the node's centre */
  double along;        /* where it stands in that range */
  double side_track;   /* x of its side track, from the node's centre */
  int foot;            /* of EXIT_AROUND: its pin on the far face */
  double level_offset; /* along the row: the y at which it is to run, beside its parallels */
  double breadth;
  double target; /* the x for which its edges are bound */
} Pin;

/* Each node has three rows of pins. The first two stand from the left. */
typedef enum { PINS_AFTER, PINS_BEFORE, PINS_ALONG, PIN_ROWS } PinRow;

typedef struct {
  double face[2];  /* how far from the centre a pin may stand, by PINS_AFTER and PINS_BEFORE */
  double easy[2];  /* and how far it may slide there, if the others do not force it farther */
  double flank;    /* the same on the sides */
  bool pointed[2]; /* the face has a tip, like a diamond's, or no room for two pins */
  bool bare[2];    /* the left and the right side are free for side tracks */
  double side_tracks[2]; /* the room that was claimed there for them */
} NodeFaces;

typedef struct {
  double margin[2]; /* kept free of tracks, at the top and the bottom */
  double height;    /* from the first track to the last, at their closest */
} TrackBand;

typedef struct {
  Layered *layered;
  Pin *pins;
  int pin_count, pin_capacity;
  int *pin_start;   /* by PIN_ROWS * node + PinRow */
  int *pin_of;      /* by 2 * edge + End; -1 for loops and invisible edges */
  NodeFaces *faces; /* by node */
  Wire *wires;      /* of the segments that bend */
  int wire_count, wire_capacity;
  int *wire_of;    /* by segment; -1 for an upright one */
  TrackBand *gaps; /* by the row before */
} OrthogonalPlan;

typedef struct {
  Pin *pins;
  int count;
} PinRun;

static inline PinRun pin_row(const OrthogonalPlan *plan, int node, PinRow row) {
  const int *start = plan->pin_start + PIN_ROWS * node + row;
  return (PinRun){plan->pins + start[0], start[1] - start[0]};
}
static inline bool has_side_track(const Pin *pin) { return pin->kind != EXIT_STRAIGHT; }
/* From its node's centre, where it enters the gap. */
static inline double pin_offset(const Pin *pin) {
  return has_side_track(pin) ? pin->side_track : pin->along;
}

static inline const SceneEnd *pin_end(const OrthogonalPlan *plan, const Pin *pin) {
  return &plan->layered->scene->edges[pin->end / 2].ends[pin->end % 2];
}

/* For an end of a segment, numbered as in fans.h: its pin, or -1. */
static inline int pin_of_segment(const OrthogonalPlan *plan, int end) {
  const Layered *layered = plan->layered;
  if (!is_user_node(layered, end_vertex(layered, end))) return -1;
  return plan->pin_of[2 * end_edge(layered, end) + (int)end_of_edge(layered, end)];
}
static inline double segment_end_x(const OrthogonalPlan *plan, int end) {
  int pin = pin_of_segment(plan, end);
  return plan->layered->x[end_vertex(plan->layered, end)] +
         (pin < 0 ? 0 : pin_offset(&plan->pins[pin]));
}

static inline bool is_bare_via(const Layered *layered, int v) {
  return is_via(layered->graph, v) && !cluster_side(layered->rows, v) &&
         layered->left[v] + layered->right[v] + layered->padding[v] == 0;
}

/* Those of the user's edges come first. */
static inline int edge_segment_count(const Layered *layered) {
  return layered->graph->segment_start[layered->scene->edge_count];
}
static inline bool is_seen(const Layered *layered, int segment) {
  return segment < edge_segment_count(layered) &&
         !layered->scene->edges[layered->graph->segments[segment].edge].invisible;
}

#endif
