#include "level/neighbours.h"

#include "base/memory.h"

Groups distinct_neighbours(const Digraph *graph, bool directed) {
  Groups neighbours = {NEW(int, graph->node_count + 1), NEW(int, 2 * graph->edge_count)};
  int *listed_by = ints_filled(graph->node_count, -1), count = 0;
  const Groups *sides[] = {&graph->out, &graph->in};
  for (int v = 0; v < graph->node_count; v++) {
    listed_by[v] = v;
    for (int side = 0; side < (directed ? 1 : 2); side++)
      for (int k = sides[side]->start[v]; k < sides[side]->start[v + 1]; k++) {
        int other = digraph_other_end(graph, sides[side]->items[k], v);
        if (listed_by[other] != v) neighbours.items[count++] = other;
        listed_by[other] = v;
      }
    neighbours.start[v + 1] = count;
  }
  free(listed_by);
  return neighbours;
}

int reach_from(const Groups *neighbours, int source, int *distance, int *reached) {
  int count = 0;
  distance[reached[count++] = source] = 0;
  for (int i = 0; i < count; i++) {
    int v = reached[i];
    for (int k = neighbours->start[v]; k < neighbours->start[v + 1]; k++)
      if (distance[neighbours->items[k]] < 0)
        distance[reached[count++] = neighbours->items[k]] = distance[v] + 1;
  }
  return count;
}
