#include "level/cyclic/span_costs.h"

#include "base/memory.h"

#define BACKWARD_COST 2.0
#define FLAT_COST 2.2
#define TWO_WAY_FLAT_COST 1.2
#define UNEVENNESS_COST 0.01 /* times the square of a span, which shares slack along a path */

bool *find_two_way_edges(const Digraph *graph) {
  bool *two_way = NEW(bool, graph->edge_count);
  int *leads_to = ints_filled(graph->node_count, -1);
  for (int v = 0; v < graph->node_count; v++) {
    for (int k = graph->in.start[v]; k < graph->in.start[v + 1]; k++)
      leads_to[graph->tail[graph->in.items[k]]] = v;
    for (int k = graph->out.start[v]; k < graph->out.start[v + 1]; k++)
      two_way[graph->out.items[k]] = leads_to[graph->head[graph->out.items[k]]] == v;
  }
  free(leads_to);
  return two_way;
}

double span_cost(int span, bool two_way) {
  if (span == 0) return two_way ? TWO_WAY_FLAT_COST : FLAT_COST;
  return abs(span) * (span > 0 || two_way ? 1 : BACKWARD_COST) + UNEVENNESS_COST * span * span;
}

int cheaper_span(int ahead, int level_count, bool two_way) {
  int span = wrapped_level(ahead, level_count), back = span - level_count;
  return span > 1 && span_cost(back, two_way) < span_cost(span, two_way) ? back : span;
}
