/* A net is the level pieces that share one track, with the legs that leave it up and down. */
#ifndef SUGI_DRAW_ORTHOGONAL_NETS_H
#define SUGI_DRAW_ORTHOGONAL_NETS_H

#include "draw/orthogonal/wire.h"

#include <stdbool.h>
#include <stdint.h>

enum { LEG_UP, LEG_DOWN };

typedef struct {
  double x;
  int net;
  int link; /* the wire that it takes on to another net; -1 if it leads to a pin */
} NetLeg;

typedef struct {
  double low, high, breadth;
  int first[2], count[2]; /* its legs up and down, from the left */
} TrackNet;

typedef struct {
  Wire *wires;
  int wire_count, net_count;
  int *net_of; /* by piece: MOST_LEVEL_PIECES * wire + its place along the wire */
  TrackNet *nets;
  NetLeg *legs[2]; /* net by net */
  int leg_count[2];
  int *order; /* the nets from the top down */
} Channel;

/* What it costs to lay one net above another, from the least to the worst. */
#define COST_OF_CLOSENESS ((int64_t)1)      /* two legs run side by side */
#define COST_OF_CROSSING ((int64_t)1 << 16) /* a leg crosses the other's track */
#define COST_OF_OVERLAY ((int64_t)1 << 44)  /* two legs lie on each other */

/* Fills `nets` and `legs` from `net_of` and the wires' x. */
void gather_nets(Channel *channel);
void channel_free(Channel *channel);

int64_t cost_above(const Channel *channel, int upper, int lower);

/* Legs nearer than this read as one line. */
double overlay_distance(const TrackNet *a, const TrackNet *b);
/* How far a net keeps others off its track, beyond its ends. */
double net_margin(const TrackNet *net);

static inline bool is_upright(const TrackNet *net) { return net->high - net->low < SAME_X; }
static inline bool nets_meet(const TrackNet *a, const TrackNet *b) {
  double margin = net_margin(a) + net_margin(b);
  return a->low < b->high + margin && b->low < a->high + margin;
}

typedef void FacingVisit(void *context, const NetLeg *down, const NetLeg *up);
/* Visits the legs to a lower and an upper pin, of two bent nets, that may be too close. */
void visit_facing_legs(const Channel *channel, FacingVisit *visit, void *context);

#endif
