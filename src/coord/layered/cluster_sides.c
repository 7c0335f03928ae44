/* The sides on a row cut it into slots. Each vertex gets a slot, rising along the row, at the least
 * cost: a node must lie in its own cluster, a via would like to, and nobody likes a side between
 * itself and a neighbour. */
#include "coord/layered/cluster_sides.h"

#include "base/limits.h"
#include "base/memory.h"
#include "base/message.h"
#include "base/numbers.h"
#include "coord/layered/cluster_tour.h"

#include <math.h>

#define COST_OF_TRESPASS 8.0 /* for each foreign cluster around a via */
#define COST_OF_STRAYING 4.0 /* outside the cluster that holds both ends */
/* Inside a cluster that holds only one: less than a side crossed, so that an edge leaves by the
 * end of the box unless it must cross a side anyway. */
#define COST_OF_LINGERING 0.4
/* Between two lanes an edge would run along their border, which is worse than a foreign lane. */
#define COST_OF_FOREIGN_LANE 2.0
#define COST_OF_NO_LANE 4.0

enum { NEXT_LEVEL = 2 }; /* rows away, with one of labels between */

typedef struct {
  const LevelGraph *graph;
  const Clusters *clusters;
  ClusterSpan *spans;
  int *tour;
  Groups stops; /* for each row, the indices into the tour of the sides on it */
  int *slot;    /* by vertex: how many sides are left of it; -1 until known */
} Fitting;

static ClusterSpan *row_ranges(const LevelGraph *graph, const Clusters *clusters) {
  ClusterSpan *spans = NEW(ClusterSpan, clusters->count);
  for (int c = 0; c < clusters->count; c++) spans[c].first_row = graph->level_count;
  for (int v = 0; v < graph->node_count; v++)
    for (int c = clusters->of_node[v]; c > 0; c = clusters->parent[c]) {
      spans[c].first_row = min_int(spans[c].first_row, graph->level[v]);
      spans[c].last_row = max_int(spans[c].last_row, graph->level[v]);
    }
  return spans;
}

static Groups stops_by_row(const Fitting *fitting) {
  IntList row = {0}, stop = {0};
  for (int i = 0; i < 2 * (fitting->clusters->count - 1); i++) {
    const ClusterSpan *span = &fitting->spans[abs(fitting->tour[i])];
    if (span->last_row - span->first_row > MAX_PLACES - row.count)
      fail("the clusters' sides need more than %d places", MAX_PLACES);
    for (int r = span->first_row; r <= span->last_row; r++) {
      int_list_push(&row, r);
      int_list_push(&stop, i);
    }
  }
  Groups stops = groups_by_key(row.count, row.items, fitting->graph->level_count);
  for (int i = 0; i < row.count; i++) stops.items[i] = stop.items[stops.items[i]];
  free(row.items);
  free(stop.items);
  return stops;
}

static const int *row_stops(const Fitting *fitting, int row) {
  return fitting->stops.items + fitting->stops.start[row];
}

static int cluster_of_slot(const Fitting *fitting, int row, int slot) {
  if (slot == 0) return 0;
  int side = fitting->tour[row_stops(fitting, row)[slot - 1]];
  return side < 0 ? -side : fitting->clusters->parent[side];
}

static int stops_before(const Fitting *fitting, int row, int stop) {
  int low = 0, high = group_size(&fitting->stops, row);
  while (low < high) {
    int middle = (low + high) / 2;
    if (row_stops(fitting, row)[middle] < stop)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* An edge that lands just beyond the end of the box has no reason to leave by its side. */
static double cost_of_lingering(const Fitting *fitting, int cluster, int outer_end) {
  const ClusterSpan *span = &fitting->spans[cluster];
  int row = fitting->graph->level[outer_end];
  int beyond = max_int(span->first_row - row, row - span->last_row);
  return beyond > 0 && beyond <= NEXT_LEVEL ? -COST_OF_LINGERING : COST_OF_LINGERING;
}

static double cost_of_cluster(const Fitting *fitting, int vertex, int cluster) {
  const LevelGraph *graph = fitting->graph;
  const Clusters *clusters = fitting->clusters;
  if (!is_via(graph, vertex)) return clusters->of_node[vertex] == cluster ? 0 : INFINITY;
  int edge = edge_of_via(graph, vertex);
  int tail = clusters->of_node[graph->tail[edge]], head = clusters->of_node[graph->head[edge]];
  int home = common_cluster(clusters, tail, head);
  double cost = cluster_holds(clusters, home, cluster) ? 0 : COST_OF_STRAYING;
  if (clusters->are_lanes && cluster == 0) cost += COST_OF_NO_LANE;
  for (int c = cluster; !cluster_holds(clusters, c, home); c = clusters->parent[c])
    if (cluster_holds(clusters, c, tail) || cluster_holds(clusters, c, head))
      cost += cost_of_lingering(
          fitting, c, (cluster_holds(clusters, c, tail) ? graph->head : graph->tail)[edge]);
    else
      cost += clusters->are_lanes && !clusters->parent[c] ? COST_OF_FOREIGN_LANE : COST_OF_TRESPASS;
  return cost;
}

/* Adds, for each slot of `row`, the sides that lie between it and the neighbour. */
static void add_sides_crossed(const Fitting *fitting, int row, int neighbour, double *cost) {
  int slot = fitting->slot[neighbour], own_row = fitting->graph->level[neighbour];
  if (slot < 0) return;
  const int *stops = row_stops(fitting, own_row);
  int sides = group_size(&fitting->stops, row);
  int first = slot > 0 ? stops_before(fitting, row, stops[slot - 1] + 1) : 0;
  int last =
      slot < group_size(&fitting->stops, own_row) ? stops_before(fitting, row, stops[slot]) : sides;
  for (int s = 0; s <= sides; s++) cost[s] += max_int(0, max_int(first - s, s - last));
}

static void slot_costs(const Fitting *fitting, int v, double *cost) {
  const LevelGraph *graph = fitting->graph;
  int row = graph->level[v];
  for (int s = 0; s <= group_size(&fitting->stops, row); s++)
    cost[s] = cost_of_cluster(fitting, v, cluster_of_slot(fitting, row, s));
  for (int k = graph->up.start[v]; k < graph->up.start[v + 1]; k++)
    add_sides_crossed(fitting, row, graph->segments[graph->up.items[k]].upper, cost);
  for (int k = graph->down.start[v]; k < graph->down.start[v + 1]; k++)
    add_sides_crossed(fitting, row, graph->segments[graph->down.items[k]].lower, cost);
}

static bool fit_row(Fitting *fitting, int row) {
  int width = level_width(fitting->graph, row), slots = group_size(&fitting->stops, row) + 1;
  const int *vertices = level_row(fitting->graph, row);
  /* best[s]: the vertices so far, all in slots up to s. `takes`: the last of them is in s. */
  double *best = NEW(double, slots), *cost = NEW(double, slots);
  bool *takes = NEW(bool, (int64_t)width *slots);
  for (int64_t i = 0; i < width; i++) {
    slot_costs(fitting, vertices[i], cost);
    for (int s = 0; s < slots; s++) {
      takes[i * slots + s] = s == 0 || best[s] + cost[s] < best[s - 1];
      best[s] = takes[i * slots + s] ? best[s] + cost[s] : best[s - 1];
    }
  }
  bool possible = isfinite(best[slots - 1]);
  for (int64_t i = width - 1, s = slots - 1; i >= 0; i--) {
    while (!takes[i * slots + s]) s--;
    fitting->slot[vertices[i]] = (int)s;
  }
  free(best);
  free(cost);
  free(takes);
  return possible;
}

/* A side is an edge from its first row to its last, or a self-loop when they are one. */
static LevelGraph graph_with_sides(const Fitting *fitting) {
  const LevelGraph *graph = fitting->graph;
  int sides = 2 * (fitting->clusters->count - 1), nodes = graph->node_count;
  int edges = graph->edge_count;
  int *level = NEW(int, nodes + 2 * sides);
  int *tail = NEW(int, edges + sides), *head = NEW(int, edges + sides);
  for (int v = 0; v < nodes; v++) level[v] = graph->level[v];
  for (int e = 0; e < edges; e++) {
    tail[e] = graph->tail[e];
    head[e] = graph->head[e];
  }
  for (int i = 0; i < sides; i++, edges++) {
    ClusterSpan *span = &fitting->spans[abs(fitting->tour[i])];
    *(fitting->tour[i] < 0 ? &span->left : &span->right) = nodes;
    level[tail[edges] = head[edges] = nodes++] = span->first_row;
    if (span->last_row > span->first_row) level[head[edges] = nodes++] = span->last_row;
  }
  Digraph plain = digraph_new(nodes, edges, tail, head);
  LevelGraph wider = level_graph_new(&plain, STYLE_LAYERED, graph->level_count, level);
  digraph_free(&plain);
  free(level);
  free(tail);
  free(head);
  return wider;
}

static int *merge_sides(const Fitting *fitting, LevelGraph *wider) {
  const LevelGraph *graph = fitting->graph;
  int *side = NEW(int, wider->vertex_count), added = wider->node_count - graph->node_count;
  for (int row = 0; row < graph->level_count; row++) {
    int *out = level_row(wider, row), next = 0;
    const int *vertices = level_row(graph, row);
    for (int s = 0; s <= group_size(&fitting->stops, row); s++) {
      for (; next < level_width(graph, row) && fitting->slot[vertices[next]] == s; next++)
        *out++ = vertices[next] + (is_via(graph, vertices[next]) ? added : 0);
      if (s == group_size(&fitting->stops, row)) break;
      int stop = row_stops(fitting, row)[s], own = fitting->tour[stop];
      *out = edge_vertex(wider, graph->edge_count + stop, row - fitting->spans[abs(own)].first_row);
      side[*out++] = own;
    }
  }
  level_graph_update_places(wider);
  return side;
}

bool rows_add_cluster_sides(RowGraph *rows, const Clusters *clusters) {
  LevelGraph *graph = &rows->graph;
  Fitting fitting = {.graph = graph, .clusters = clusters, .tour = cluster_tour(graph, clusters)};
  if (!fitting.tour) return false;
  fitting.spans = row_ranges(graph, clusters);
  fitting.stops = stops_by_row(&fitting);
  fitting.slot = ints_filled(graph->vertex_count, -1);
  bool possible = true;
  /* Down, and up again, when the neighbours on both sides are known. */
  for (int row = 0; row < graph->level_count && possible; row++) possible = fit_row(&fitting, row);
  for (int row = graph->level_count - 2; row >= 0 && possible; row--) fit_row(&fitting, row);
  if (possible) {
    LevelGraph wider = graph_with_sides(&fitting);
    rows->side = merge_sides(&fitting, &wider);
    rows->spans = fitting.spans;
    level_graph_free(graph);
    *graph = wider;
  } else {
    free(fitting.spans);
  }
  free(fitting.tour);
  groups_free(&fitting.stops);
  free(fitting.slot);
  return possible;
}
