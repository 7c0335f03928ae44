/* The nodes of each strong component are put in a row, and the edges that run backwards in it are
 * reversed. The first row comes from a depth-first search, which follows the flow as it was
 * written. Its rivals are the same row, a greedy one (Eades, Lin and Smyth 1993) and those of other
 * searches, each with single nodes moved to better places. A row also pays for each orphan, a node
 * left with no edge from above, as when a loop of a program is turned upside down. */
#include "level/layered/cycles.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/random.h"
#include "graph/components.h"

/* An edge costs 1 + UNIT * weight, so that even weight 0 is not reversed for nothing. */
enum { UNIT = 16, ORPHAN_COST = 2 * (UNIT + 1), MAX_ROUNDS = 12 };
enum { MAX_SEARCHES = 12, SEARCH_WORK = 10000 };

typedef struct {
  Digraph graph; /* the edges that lie on cycles */
  int64_t *cost;
  int *component, component_count;
  int *entry;    /* of each component */
  bool *pinned;  /* by node: an entry that stays first */
  bool *entered; /* by node: an edge comes from another component */
} CycleRemoval;

static void find_entries(CycleRemoval *cycles, const Digraph *whole, int root) {
  const int *component = cycles->component;
  int *entry = cycles->entry, *entrances = NEW(int, cycles->component_count);
  for (int v = whole->node_count - 1; v >= 0; v--) entry[component[v]] = v;
  for (int e = whole->edge_count - 1; e >= 0; e--) {
    int head = whole->head[e];
    if (component[whole->tail[e]] == component[head]) continue;
    entry[component[head]] = head;
    entrances[component[head]] += !cycles->entered[head];
    cycles->entered[head] = true;
  }
  if (root < 0 && whole->edge_count > 0 && whole->tail[0] == 0 && entrances[component[0]] != 1)
    root = 0;
  if (root >= 0) entry[component[root]] = root;
  for (int c = 0; c < cycles->component_count; c++)
    cycles->pinned[entry[c]] = entrances[c] <= 1 || entry[c] == root;
  free(entrances);
}

static CycleRemoval cycles_new(const Digraph *whole, const int64_t *weight, int root) {
  int n = whole->node_count, count = 0;
  CycleRemoval cycles = {.cost = NEW(int64_t, whole->edge_count),
                         .component = NEW(int, n),
                         .entry = NEW(int, n),
                         .pinned = NEW(bool, n),
                         .entered = NEW(bool, n)};
  cycles.component_count = strong_components(whole, cycles.component);
  find_entries(&cycles, whole, root);
  int *tail = NEW(int, whole->edge_count), *head = NEW(int, whole->edge_count);
  for (int e = 0; e < whole->edge_count; e++) {
    tail[count] = whole->tail[e];
    head[count] = whole->head[e];
    cycles.cost[count] = 1 + UNIT * (weight ? weight[e] : 1);
    count += tail[count] != head[count] &&
             cycles.component[tail[count]] == cycles.component[head[count]];
  }
  cycles.graph = digraph_new(n, count, tail, head);
  free(tail);
  free(head);
  return cycles;
}

static void cycles_free(CycleRemoval *cycles) {
  digraph_free(&cycles->graph);
  free(cycles->cost);
  free(cycles->component);
  free(cycles->entry);
  free(cycles->pinned);
  free(cycles->entered);
}

static double *depth_first_row(const CycleRemoval *cycles) {
  int n = cycles->graph.node_count;
  int *order = finishing_order(&cycles->graph, cycles->entry, cycles->component_count);
  double *place = NEW(double, n);
  for (int i = 0; i < n; i++) place[order[i]] = n - 1 - i;
  free(order);
  return place;
}

/* A tournament over the nodes that are not yet in the greedy row. */
typedef struct {
  int n, *winner;
  int64_t *in, *out;
  bool *taken;
} Greedy;

static int64_t urgency(const Greedy *greedy, int v) {
  if (greedy->taken[v]) return INT64_MIN;
  return !greedy->in[v] || !greedy->out[v] ? INT64_MAX : greedy->out[v] - greedy->in[v];
}

static void play(Greedy *greedy, int match) {
  int a = greedy->winner[2 * match], b = greedy->winner[2 * match + 1];
  greedy->winner[match] = urgency(greedy, b) > urgency(greedy, a) ? b : a;
}

static void replay(Greedy *greedy, int v) {
  for (int match = (greedy->n + v) / 2; match > 0; match /= 2) play(greedy, match);
}

static void take(Greedy *greedy, const CycleRemoval *cycles, int v) {
  const Digraph *graph = &cycles->graph;
  greedy->taken[v] = true;
  replay(greedy, v);
  for (int k = graph->out.start[v]; k < graph->out.start[v + 1]; k++) {
    int e = graph->out.items[k];
    greedy->in[graph->head[e]] -= cycles->cost[e];
    replay(greedy, graph->head[e]);
  }
  for (int k = graph->in.start[v]; k < graph->in.start[v + 1]; k++) {
    int e = graph->in.items[k];
    greedy->out[graph->tail[e]] -= cycles->cost[e];
    replay(greedy, graph->tail[e]);
  }
}

/* Sinks go to the back; sources, or else the node with most weight out, to the front. */
static double *greedy_row(const CycleRemoval *cycles) {
  const Digraph *graph = &cycles->graph;
  int n = graph->node_count, front = 0, back = n;
  Greedy greedy = {n, NEW(int, 2 * n), NEW(int64_t, n), NEW(int64_t, n), NEW(bool, n)};
  double *place = NEW(double, n);
  for (int e = 0; e < graph->edge_count; e++) {
    greedy.out[graph->tail[e]] += cycles->cost[e];
    greedy.in[graph->head[e]] += cycles->cost[e];
  }
  for (int v = 0; v < n; v++) greedy.winner[n + v] = v;
  for (int match = n - 1; match > 0; match--) play(&greedy, match);
  for (int v = 0; v < n; v++) {
    if (!cycles->pinned[v]) continue;
    place[v] = front++;
    take(&greedy, cycles, v);
  }
  while (front < back) {
    int v = greedy.winner[1];
    place[v] = greedy.out[v] ? front++ : --back;
    take(&greedy, cycles, v);
  }
  free(greedy.winner);
  free(greedy.in);
  free(greedy.out);
  free(greedy.taken);
  return place;
}

static void renumber(const CycleRemoval *cycles, double *place) {
  int n = cycles->graph.node_count, *row = ints_counting(n);
  sort_by_key(row, n, place);
  for (int i = 0; i < n; i++) place[row[i]] = i;
  free(row);
}

/* A row in which nodes move. */
typedef struct {
  double *place;
  int *feeders; /* by node: its edges from earlier in the row, and 1 if it is entered */
  int *edges;   /* of the node that moves, by the places of their other ends */
  double *key;  /* by edge */
} Row;

static bool runs_forward(const Digraph *graph, const double *place, int e) {
  return place[graph->tail[e]] < place[graph->head[e]];
}

static int *count_feeders(const CycleRemoval *cycles, const double *place) {
  const Digraph *graph = &cycles->graph;
  int *feeders = NEW(int, graph->node_count);
  for (int v = 0; v < graph->node_count; v++) feeders[v] = cycles->entered[v];
  for (int e = 0; e < graph->edge_count; e++)
    feeders[graph->head[e]] += runs_forward(graph, place, e);
  return feeders;
}

static void add_feeders(const Digraph *graph, Row *row, int count, int amount) {
  for (int i = 0; i < count; i++)
    if (runs_forward(graph, row->place, row->edges[i]))
      row->feeders[graph->head[row->edges[i]]] += amount;
}

static int sort_edges(const Digraph *graph, Row *row, int v) {
  int count = 0;
  for (int k = graph->out.start[v]; k < graph->out.start[v + 1]; k++)
    row->edges[count++] = graph->out.items[k];
  for (int k = graph->in.start[v]; k < graph->in.start[v + 1]; k++)
    row->edges[count++] = graph->in.items[k];
  for (int i = 0; i < count; i++)
    row->key[row->edges[i]] = row->place[digraph_other_end(graph, row->edges[i], v)];
  sort_by_key(row->edges, count, row->key);
  return count;
}

/* Moves v to the cheapest gap between its neighbours, and says whether that gained. */
static bool move_node(const CycleRemoval *cycles, Row *row, int v) {
  const Digraph *graph = &cycles->graph;
  int count = sort_edges(graph, row, v), entry = cycles->entry[cycles->component[v]];
  add_feeders(graph, row, count, -1);
  double old = row->place[v];
  double low = cycles->pinned[entry] ? row->place[entry] : row->key[row->edges[0]] - 1;
  int64_t cost = 0, best = INT64_MAX, current = 0;
  bool fed = cycles->entered[v];
  for (int i = 0; i <= count; i++) {
    double high = i < count ? row->key[row->edges[i]] : low + 1, middle = (low + high) / 2;
    if (low < middle && middle < high && cost < best) {
      best = cost;
      row->place[v] = middle;
    }
    if (i == count) break;
    int e = row->edges[i];
    if (graph->tail[e] == v) {
      cost += cycles->cost[e] + (row->feeders[graph->head[e]] ? 0 : ORPHAN_COST);
    } else {
      cost -= cycles->cost[e] + (fed ? 0 : ORPHAN_COST);
      fed = true;
    }
    if (high < old) current = cost;
    low = high;
  }
  if (best > current) row->place[v] = old;
  add_feeders(graph, row, count, 1);
  return best < current;
}

/* Moves that gain nothing are made too, since they open the way for others. */
static double *improved(const CycleRemoval *cycles, double *place) {
  const Digraph *graph = &cycles->graph;
  Row row = {place, count_feeders(cycles, place), NEW(int, graph->edge_count),
             NEW(double, graph->edge_count)};
  for (int round = 0, idle = 0; round < MAX_ROUNDS && idle < 2; round++) {
    idle++;
    for (int v = 0; v < graph->node_count; v++)
      if (!cycles->pinned[v] && move_node(cycles, &row, v)) idle = 0;
    renumber(cycles, place);
  }
  free(row.feeders);
  free(row.edges);
  free(row.key);
  return place;
}

static int64_t *row_costs(const CycleRemoval *cycles, const double *place) {
  const Digraph *graph = &cycles->graph;
  int64_t *cost = NEW(int64_t, cycles->component_count);
  int *feeders = count_feeders(cycles, place);
  for (int v = 0; v < graph->node_count; v++)
    if (!feeders[v]) cost[cycles->component[v]] += ORPHAN_COST;
  for (int e = 0; e < graph->edge_count; e++)
    if (!runs_forward(graph, place, e)) cost[cycles->component[graph->tail[e]]] += cycles->cost[e];
  free(feeders);
  return cost;
}

/* Takes over each component that is better in `rival`, and frees that. */
static void keep_better(const CycleRemoval *cycles, double *place, double *rival) {
  int64_t *cost = row_costs(cycles, place), *rival_cost = row_costs(cycles, rival);
  for (int v = 0; v < cycles->graph.node_count; v++)
    if (rival_cost[cycles->component[v]] < cost[cycles->component[v]]) place[v] = rival[v];
  free(cost);
  free(rival_cost);
  free(rival);
}

/* Further searches take the edges of each node in a shuffled order. */
static void try_rivals(CycleRemoval *cycles, double *place) {
  Digraph *graph = &cycles->graph;
  keep_better(cycles, place, improved(cycles, COPY(double, place, graph->node_count)));
  keep_better(cycles, place, improved(cycles, greedy_row(cycles)));
  Random random = random_seeded(1, 0);
  int searches =
      min_int(graph->edge_count / 2, SEARCH_WORK / (graph->node_count + graph->edge_count));
  for (int i = 0; i < min_int(searches, MAX_SEARCHES); i++) {
    for (int v = 0; v < graph->node_count; v++)
      random_shuffle(&random, graph->out.items + graph->out.start[v], group_size(&graph->out, v));
    keep_better(cycles, place, improved(cycles, depth_first_row(cycles)));
  }
}

bool *edges_to_reverse(const Digraph *graph, const int64_t *weight, int root) {
  CycleRemoval cycles = cycles_new(graph, weight, root);
  double *place = depth_first_row(&cycles);
  if (cycles.graph.edge_count > 0) try_rivals(&cycles, place);
  bool *reversed = NEW(bool, graph->edge_count);
  for (int e = 0; e < graph->edge_count; e++) {
    int tail = graph->tail[e], head = graph->head[e];
    bool on_cycle = cycles.component[tail] == cycles.component[head];
    reversed[e] = on_cycle ? place[tail] > place[head] : head == root;
  }
  free(place);
  cycles_free(&cycles);
  return reversed;
}
