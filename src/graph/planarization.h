/* An upward planar embedding: each node's incoming and outgoing links, left to right.
 *
 * As in the paper, a link runs up from its tail to its head. The user's nodes come first, then the
 * super source and the super sink, then the crossings. Two frame links from the super source to the
 * super sink enclose everything else, so the outer face needs no case of its own.
 */
#ifndef SUGI_GRAPH_PLANARIZATION_H
#define SUGI_GRAPH_PLANARIZATION_H

#include "base/numbers.h"
#include "base/random.h"

#include <stdbool.h>

enum { TAIL, HEAD };
enum { LEFT, RIGHT };
/* Links 0 and 1 are the frame, and are numbered as their sides. */
enum { FRAME_LINKS = 2 };

typedef struct {
  int node[2];      /* by end */
  int beside[2][2]; /* by end and side: the next link that has the same end there, or NONE */
  bool free;        /* no part of the drawing, so crossing it costs nothing */
} UpwardLink;

typedef struct {
  int outermost[2][2]; /* by end and side, of the links that have that end here; or NONE */
} Junction;

typedef struct {
  int real_count; /* the user's nodes */
  int node_count, node_capacity, link_count, link_capacity;
  Junction *nodes;
  UpwardLink *links;
} Planarization;

/* Leaves the nodes and the frame. {0} may be reset; memory is kept from one use to the next. */
void planarization_reset(Planarization *plan, int real_count);
void planarization_copy(Planarization *to, const Planarization *from);
void planarization_free(Planarization *plan);

static inline int super_source(const Planarization *plan) { return plan->real_count; }
static inline int super_sink(const Planarization *plan) { return plan->real_count + 1; }
static inline bool is_crossing(const Planarization *plan, int node) {
  return node > super_sink(plan);
}

int planarization_add_node(Planarization *plan);
/* Both ends are still to be attached. */
int planarization_add_link(Planarization *plan, bool free);
void planarization_remove_last_link(Planarization *plan);
/* Puts an end of `link` at `node`, on that side of `neighbour`; with NONE, outermost on that side
 * but inside the frame. */
void planarization_attach(Planarization *plan, int link, int end, int node, int side,
                          int neighbour);
/* `link` then ends at the new node that is returned, and a new link goes on from there. */
int planarization_split(Planarization *plan, int link);

/* The rest needs every node to lie on a path from the super source to the super sink. */

/* Numbers nodes and links on one scale, below node_count + link_count, so that of two that no path
 * joins the left one has the lower key. */
void planarization_left_keys(const Planarization *plan, int *node_key, int *link_key);
/* A topological order, depth first; each node takes its right link first with this probability. */
void planarization_random_order(const Planarization *plan, Random *random, double rightward,
                                int *order);

#endif
