#include "sift/radial/sectors.h"

#include "base/memory.h"
#include "graph/cluster_directions.h"
#include "graph/cluster_runs.h"
#include "graph/radial_travel.h"

#include <math.h>

static double even_direction(const LevelGraph *graph, int vertex) {
  return (graph->place[vertex] + 0.5) / level_width(graph, graph->level[vertex]);
}

/* A lone innermost vertex has no direction. */
static double *wished_directions(const LevelGraph *graph, Random *random) {
  const Clusters *clusters = &graph->clusters;
  double *direction = NEW(double, graph->node_count), target = random ? random_unit(random) : 0;
  int moved = random ? 1 + random_below(random, clusters->count - 1) : 0;
  for (int v = 0; v < graph->node_count; v++) {
    direction[v] = even_direction(graph, v);
    if (moved && cluster_holds(clusters, moved, clusters->of_node[v])) direction[v] = target;
    if (is_centre(graph, graph->level[v])) direction[v] = NAN;
  }
  return direction;
}

/* The vias of an edge go the shorter way between its ends. */
static void lead_vias(const LevelGraph *graph, int edge, double *key) {
  int count = via_count(graph, edge), ends[] = {graph->tail[edge], graph->head[edge]};
  double from = key[ends[0]], to = key[ends[1]];
  if (is_centre(graph, graph->level[ends[0]])) from = to;
  if (is_centre(graph, graph->level[ends[1]])) to = from;
  for (int step = 1; step <= count; step++) {
    double at = from + remainder(to - from, 1) * step / (count + 1);
    key[edge_vertex(graph, edge, step)] = at - floor(at);
  }
}

void gather_sectors(LevelGraph *graph, Random *random) {
  double *direction = wished_directions(graph, random);
  double *key = NEW(double, graph->vertex_count);
  int *row = gather_by_direction(&graph->clusters, graph->node_count, direction);
  for (int at = 0; at < graph->node_count; at++) key[row[at]] = (at + 0.5) / graph->node_count;
  for (int e = 0; e < graph->edge_count; e++) lead_vias(graph, e, key);
  level_graph_sort(graph, key);
  for (Segment *s = graph->segments; s < graph->segments + graph->segment_count; s++) {
    bool from_centre = is_centre(graph, graph->level[s->upper]);
    s->offset = from_centre ? 0 : (int)lround(key[s->upper] - key[s->lower]);
  }
  free(row);
  free(key);
  free(direction);
}

bool has_sectors(const LevelGraph *graph) {
  Tour tour = tour_of_sectors(graph, &graph->clusters);
  free(tour.stops);
  return tour.count > 0;
}

/* The row's other nodes bound the node's slots from both sides: strangers by the tour, and the
 * nearest kin by their run. */
void mark_open_slots(const LevelGraph *graph, const int *rank, int node, bool *open) {
  const Clusters *clusters = &graph->clusters;
  const int *row = level_row(graph, graph->level[node]);
  int others = level_width(graph, graph->level[node]) - 1, own = clusters->of_node[node];
  int low = 0, high = others, nearest = 0;
  for (int i = 0; i < others; i++) {
    int v = row[i + (i >= graph->place[node])];
    if (is_via(graph, v)) continue;
    int other = clusters->of_node[v], common = common_cluster(clusters, own, other);
    if (common > nearest) nearest = common;
    if (common == own || common == other) continue;
    if (rank[other] < rank[own]) low = i + 1;
    if (rank[other] > rank[own] && i < high) high = i;
  }
  for (int i = 0, from = 0, before = -1; i <= others; i++) {
    int v = i < others ? row[i + (i >= graph->place[node])] : -1;
    if (v >= 0 && is_via(graph, v)) continue;
    int after = v < 0 ? -1 : clusters->of_node[v];
    bool by_kin = nearest == 0 || cluster_holds(clusters, nearest, before) ||
                  cluster_holds(clusters, nearest, after);
    bool parts = before > 0 && after > 0 && common_cluster(clusters, before, after) > nearest;
    for (; from <= i; from++) open[from] = by_kin && !parts && low <= from && from <= high;
    before = after;
  }
}
