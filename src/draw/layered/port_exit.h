/* How an edge gets from its port to the gap before or after the level. Points are in the layered
 * frame, from the node's centre. */
#ifndef SUGI_DRAW_LAYERED_PORT_EXIT_H
#define SUGI_DRAW_LAYERED_PORT_EXIT_H

#include "draw/common/detour.h"
#include "graph/level_graph.h"

typedef enum {
  EXIT_CENTRE,   /* no port: the edge aims at the centre and is clipped */
  EXIT_FREE,     /* from a point on the rim that faces the gap, in any direction */
  EXIT_STRAIGHT, /* the same, but along the flow */
  EXIT_SIDE,     /* out of the node's side, then along it */
  EXIT_AROUND,   /* out of the far rim, round the corner, then along the side */
} ExitKind;

typedef struct {
  ExitKind kind;
  Point at;
  int way;      /* to the gap after the level (1) or before it (-1) */
  int side;     /* of the last two kinds: -1 left, 1 right, 0 when either will do */
  int offset;   /* its rank among the node's exits, left to right: the port offset of sugi-sift */
  double track; /* x of the run along the side */
  double wrap;  /* y of the run along the far rim */
} Exit;

/* 1 when the edge leaves this end for the gap after its level, -1 for the gap before. */
int way_out(const LevelGraph *graph, int edge, End end);

/* port_anchor, in the layered frame. */
Anchor anchor_towards(const Outline *outline, const Port *port, Flow flow, Point wish);
Exit port_exit(const Outline *outline, const Port *port, Flow flow, int way);

/* Settles an exit for which either side would do. */
void exit_take_side(Exit *exit, const Outline *outline, const Port *port, Flow flow, int way,
                    int side);

/* Whether the port stands for more than the whole node. */
bool port_matters(const Outline *outline, const Port *port);

static inline bool takes_track(const Exit *exit) { return exit->kind >= EXIT_SIDE; }

#endif
