/* An upward drawing as a line that sweeps it sees it, with no levels and no super source.
 *
 * At any time the line cuts a row of wires, the edges. An event replaces some neighbouring wires
 * with others: a node its incoming with its outgoing edges, a crossing two wires with each other.
 * Wires have no names, so any such list that ends with no wires is a drawing of some DAG.
 */
#ifndef SUGI_REFINE_SWEEP_SWEEP_H
#define SUGI_REFINE_SWEEP_SWEEP_H

#include "base/memory.h"
#include "graph/level_graph.h"
#include "graph/planarization.h"

enum { CROSSING = -1 };
enum { BEFORE, AFTER };

typedef struct {
  int node;     /* or CROSSING */
  int position; /* the wires on its left */
  int wires[2]; /* its own, BEFORE and AFTER it */
} Event;

typedef struct {
  int node_count, count, capacity;
  Event *events;
} Sweep;

static inline Event crossing_event(int position) { return (Event){CROSSING, position, {2, 2}}; }
static inline int sweep_crossings(const Sweep *sweep) { return sweep->count - sweep->node_count; }

static inline void sweep_push(Sweep *sweep, Event event) {
  if (sweep->count == sweep->capacity)
    RESERVE(Event, sweep->events, sweep->capacity, sweep->count + 1);
  sweep->events[sweep->count++] = event;
}

void sweep_copy(Sweep *to, const Sweep *from);
void sweep_free(Sweep *sweep);

/* Takes the event's wires out of the row, and returns the room for those that follow it. */
int *row_apply(IntList *row, const Event *event);

/* The edges of `graph` on the wires that leave each node: like graph->out.items, but left to right.
 * To be freed. */
int *sweep_outgoing_edges(const Sweep *sweep, const Digraph *graph);

/* Of an ordered graph whose edges all run to later levels. */
void sweep_from_levels(Sweep *sweep, const LevelGraph *graph);

/* Visits the nodes of `plan` in the topological `order`, and leaves out its free links. */
void sweep_from_planarization(Sweep *sweep, const Planarization *plan, const int *order);

/* Free links tie each source to the bottom of its face and each sink to the top. Crossings are
 * numbered in the order of their events. */
void sweep_to_planarization(const Sweep *sweep, Random *random, Planarization *plan);

#endif
