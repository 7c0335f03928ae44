#include "level/cyclic/lengths.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "graph/components.h"

enum { SAMPLING_WORK = 4000000, FEWEST_SAMPLES = 8 };

/* `distance` is all -1 before and after. */
static int longest_cycle_into(const Digraph *graph, const int *component, int start, int *distance,
                              int *queue) {
  int count = 0, longest = 0;
  distance[queue[count++] = start] = 0;
  for (int at = 0; at < count; at++) {
    int v = queue[at];
    for (int i = graph->out.start[v]; i < graph->out.start[v + 1]; i++) {
      int head = graph->head[graph->out.items[i]];
      if (head == start && v != start) longest = distance[v] + 1;
      if (distance[head] < 0 && component[head] == component[start])
        distance[queue[count++] = head] = distance[v] + 1;
    }
  }
  for (int at = 0; at < count; at++) distance[queue[at]] = -1;
  return longest;
}

int longest_needed_cycle(const Digraph *graph) {
  int n = graph->node_count, longest = 0;
  int *component = NEW(int, n), *distance = ints_filled(n, -1), *queue = NEW(int, n);
  int count = strong_components(graph, component);
  Groups members = groups_by_key(n, component, count);
  int samples = max_int(FEWEST_SAMPLES, SAMPLING_WORK / (1 + n + graph->edge_count));
  for (int c = 0; c < count; c++)
    for (int i = members.start[c]; i < members.start[c + 1];
         i += 1 + group_size(&members, c) / samples)
      longest =
          max_int(longest, longest_cycle_into(graph, component, members.items[i], distance, queue));
  groups_free(&members);
  free(component);
  free(distance);
  free(queue);
  return longest;
}

int depths_by_longest_path(const Digraph *graph, int *depth) {
  int n = graph->node_count, longest = 0;
  int *rank = ints_counting(n), *finished = finishing_order(graph, rank, n);
  for (int r = 0; r < n; r++) rank[finished[n - 1 - r]] = r;
  for (int r = 0; r < n; r++) {
    int v = finished[n - 1 - r];
    depth[v] = 0;
    for (int i = graph->in.start[v]; i < graph->in.start[v + 1]; i++) {
      int tail = graph->tail[graph->in.items[i]];
      if (rank[tail] < r) depth[v] = max_int(depth[v], depth[tail] + 1);
    }
    longest = max_int(longest, depth[v] + 1);
  }
  free(rank);
  free(finished);
  return longest;
}

void depths_by_breadth(const Digraph *graph, int *depth) {
  int *queue = NEW(int, graph->node_count);
  bool *seen = NEW(bool, graph->node_count);
  for (int root = 0, count = 0, at = 0; root < graph->node_count; root++) {
    if (seen[root]) continue;
    seen[queue[count++] = root] = true;
    depth[root] = 0;
    for (; at < count; at++)
      for (int step = 1, v = queue[at]; step >= -1; step -= 2) {
        const Groups *edges = step > 0 ? &graph->out : &graph->in;
        for (int i = edges->start[v]; i < edges->start[v + 1]; i++) {
          int other = digraph_other_end(graph, edges->items[i], v);
          if (seen[other]) continue;
          seen[queue[count++] = other] = true;
          depth[other] = depth[v] + step;
        }
      }
  }
  free(queue);
  free(seen);
}
