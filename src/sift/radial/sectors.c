#include "sift/radial/sectors.h"

#include "base/memory.h"
#include "base/numbers.h"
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

/* Evenly between the nodes on both sides, or the ray. */
static void direct_vias(const LevelGraph *graph, int level, double *direction) {
  const int *row = level_row(graph, level);
  int width = level_width(graph, level);
  for (int i = 0, last = -1; i <= width; i++) {
    if (i < width && is_via(graph, row[i])) continue;
    double from = last < 0 ? 0 : direction[row[last]], to = i == width ? 1 : direction[row[i]];
    for (int k = last + 1; k < i; k++)
      direction[row[k]] = from + (to - from) * (k - last) / (i - last);
    last = i;
  }
}

SectorMap sector_map_new(const LevelGraph *graph) {
  Tour tour = tour_of_sectors(graph, &graph->clusters);
  SectorMap map = {NEW(int, graph->clusters.count), NEW(double, graph->vertex_count)};
  for (int i = 0, met = 0; i < tour.count; i++) {
    if (tour.stops[i].kind == STOP_START) map.rank[tour.stops[i].index] = i;
    if (tour.stops[i].kind == STOP_NODE)
      map.direction[tour.stops[i].index] = (met++ + 0.5) / graph->node_count;
  }
  for (int level = 0; level < graph->level_count; level++) direct_vias(graph, level, map.direction);
  free(tour.stops);
  return map;
}

void sector_map_free(SectorMap *map) {
  free(map->rank);
  free(map->direction);
}

void find_slot_directions(const LevelGraph *graph, const double *direction, int vertex,
                          float *of_slot) {
  const int *row = level_row(graph, graph->level[vertex]);
  int others = level_width(graph, graph->level[vertex]) - 1, gone = graph->place[vertex];
  double own = direction[vertex];
  if (others == 0) {
    of_slot[0] = (float)own;
    return;
  }
  double first = direction[row[gone == 0]], last = direction[row[others - (gone == others)]];
  for (int slot = 1; slot < others; slot++)
    of_slot[slot] = (float)clamp(own, direction[row[slot - 1 + (slot > gone)]],
                                 direction[row[slot + (slot >= gone)]]);
  /* The first slot and the last are one, a turn apart. */
  double middle = (last - 1 + first) / 2;
  of_slot[0] = (float)clamp(middle + remainder(own - middle, 1), last - 1, first);
  of_slot[others] = of_slot[0] + 1;
}

double winding_in_sectors(const LevelGraph *graph) {
  SectorMap map = sector_map_new(graph);
  double sum = 0;
  for (const Segment *s = graph->segments; s < graph->segments + graph->segment_count; s++) {
    double turns = map.direction[s->lower] + s->offset - map.direction[s->upper];
    if (!is_centre(graph, graph->level[s->upper])) sum += turns * turns;
  }
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++) {
    double turns = map.direction[arc->head] + arc->offset - map.direction[arc->tail];
    sum += turns * turns;
  }
  sector_map_free(&map);
  return sum;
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
