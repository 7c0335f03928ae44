#include "sift/cyclic/flat_chains.h"

#include "base/memory.h"
#include "base/numbers.h"

/* Sides are 0 for left and 1 for right. */
typedef struct {
  int at; /* the holder's index in the rows */
  int length[2];
  bool free[2]; /* nothing lies beyond the chain on that side */
} HeldChains;

static bool is_holder(const LevelGraph *graph, int vertex) {
  return group_size(&graph->up, vertex) || group_size(&graph->down, vertex);
}

/* joined[i] tells of an arc from index i to i + 1, and arched[i] of a longer one at i. Returns
 * whether there are chains, and nothing else is joined to them or to their holder by an arc. */
static bool find_chains(const LevelGraph *graph, const bool *joined, const bool *arched,
                        HeldChains *chains) {
  const int *rows = graph->rows.items;
  if (!is_holder(graph, rows[chains->at]) || arched[chains->at]) return false;
  for (int side = 0; side < 2; side++) {
    int at = chains->at, step = side ? 1 : -1;
    while (side ? joined[at] : at > 0 && joined[at - 1]) {
      at += step;
      if (is_holder(graph, rows[at]) || arched[at]) return false;
    }
    chains->length[side] = abs(at - chains->at);
    chains->free[side] =
        graph->place[rows[at]] == (side ? level_width(graph, graph->level[rows[at]]) - 1 : 0);
  }
  return chains->length[0] != chains->length[1];
}

static void turn_longer_to(LevelGraph *graph, const HeldChains *chains, int side) {
  if (chains->length[side] > chains->length[!side]) return;
  int *rows = graph->rows.items;
  for (int i = chains->at - chains->length[0], j = chains->at + chains->length[1]; i < j;
       i++, j--) {
    int vertex = rows[i];
    rows[i] = rows[j];
    rows[j] = vertex;
  }
}

void hang_flat_chains(LevelGraph *graph) {
  int n = graph->vertex_count, count = 0, votes = 0;
  bool *joined = NEW(bool, n), *arched = NEW(bool, n);
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++) {
    int tail = row_index(graph, arc->tail), head = row_index(graph, arc->head);
    if (abs(tail - head) == 1)
      joined[min_int(tail, head)] = true;
    else
      arched[tail] = arched[head] = true;
  }
  HeldChains *all = NEW(HeldChains, graph->arc_count + 1);
  for (int at = 0; at < n; at++) {
    HeldChains *chains = &all[count];
    chains->at = at;
    if (!find_chains(graph, joined, arched, chains)) continue;
    votes += (chains->free[1] - chains->free[0]) * max_int(chains->length[0], chains->length[1]);
    count++;
  }
  for (const HeldChains *chains = all; chains < all + count; chains++)
    turn_longer_to(graph, chains,
                   chains->free[0] == chains->free[1] ? votes >= 0 : chains->free[1]);
  level_graph_update_places(graph);
  free(joined);
  free(arched);
  free(all);
}
