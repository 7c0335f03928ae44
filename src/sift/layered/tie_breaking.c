#include "sift/layered/tie_breaking.h"

#include "base/numbers.h"
#include "graph/fenwick.h"
#include "sift/layered/feasible_range.h"
#include "sift/layered/step.h"
#include "sift/layered/swap_costs.h"
#include "sift/layered/targets.h"

#include <string.h>

/* What each blemish costs. */
enum {
  VIA_OUT_OF_TURN = 1,
  NODE_OUT_OF_TURN = 4,
  UNIT_OF_DETOUR = 64,
  SIBLING_OUT_OF_TURN = 1 << 9, /* only for whole orders */
  ARC_LEFTWARD = 1 << 10,
  VERTEX_UNDER_ARC = 1 << 12,
  STRAYING_FROM_CLUSTER = 1 << 16,
  INTRUDING_ON_CLUSTER = 1 << 20,
  APART_FROM_PARALLEL = 1 << 24,
  LONG_EDGES_CROSSING = 1 << 30,
};

typedef struct {
  Arrangement *arrangement;
  int64_t *change;   /* as the arrangement's, but in blemishes */
  int *cluster;      /* vertex_cluster of each vertex; NULL without clusters */
  int *lead;         /* of each edge: the first with the same two ends */
  RankRange *extent; /* of each cluster on the level at hand; empty between uses */
  IntList present;   /* the clusters that have an extent */
  double *target;    /* of each vertex, from find_targets */
  int *beside_node;  /* by vertex: the last node weighed of which it is a neighbour */
  int *passable;     /* scratch for peers_within */
  bool moved;
} TieBreaker;

/* The vertices of one level that a block may pass. */
typedef struct {
  const int *vertices;
  int count;
} Peers;

static int rank_of(const TieBreaker *ties, int vertex) {
  return ties->arrangement->rank[ties->arrangement->block_of[vertex]];
}

static Peers peers_of(const Arrangement *arrangement, const Scope *scope, int vertex) {
  const LevelGraph *graph = &arrangement->part->graph;
  if (arrangement->by_rows)
    return (Peers){arrangement->order + scope->first, scope->end - scope->first};
  return (Peers){level_row(graph, graph->level[vertex]), level_width(graph, graph->level[vertex])};
}

static Peers peers_within(const TieBreaker *ties, Peers peers, RankRange reach) {
  int count = 0;
  for (int i = 0; i < peers.count; i++) {
    int rank = rank_of(ties, peers.vertices[i]);
    ties->passable[count] = peers.vertices[i];
    count += (reach.first <= rank) & (rank < reach.end);
  }
  return (Peers){ties->passable, count};
}

/* A node minds only nodes; vias then find their place among them. */
static void weigh_written_order(const TieBreaker *ties, Peers peers, int vertex) {
  const Part *part = ties->arrangement->part;
  bool via = is_via(&part->graph, vertex);
  for (int i = 0; i < peers.count; i++) {
    int peer = peers.vertices[i];
    int weight = via ? VIA_OUT_OF_TURN : is_via(&part->graph, peer) ? 0 : NODE_OUT_OF_TURN;
    ties->change[rank_of(ties, peer)] +=
        weight * sign_of(part->written[peer] - part->written[vertex]);
  }
}

static void mark_neighbours(const TieBreaker *ties, int node) {
  const LevelGraph *graph = &ties->arrangement->part->graph;
  for (int k = graph->up.start[node]; k < graph->up.start[node + 1]; k++)
    ties->beside_node[graph->segments[graph->up.items[k]].upper] = node;
  for (int k = graph->down.start[node]; k < graph->down.start[node + 1]; k++)
    ties->beside_node[graph->segments[graph->down.items[k]].lower] = node;
}

static bool shares_neighbour(const TieBreaker *ties, int node, int peer) {
  const LevelGraph *graph = &ties->arrangement->part->graph;
  for (int k = graph->up.start[peer]; k < graph->up.start[peer + 1]; k++)
    if (ties->beside_node[graph->segments[graph->up.items[k]].upper] == node) return true;
  for (int k = graph->down.start[peer]; k < graph->down.start[peer + 1]; k++)
    if (ties->beside_node[graph->segments[graph->down.items[k]].lower] == node) return true;
  return false;
}

static bool has_segments(const LevelGraph *graph, int vertex) {
  return group_size(&graph->up, vertex) + group_size(&graph->down, vertex) > 0;
}

/* Two vertices should stand as their targets do, unless the user has a say: when both were placed,
 * or are nodes with a common neighbour, or one has no target. */
static void weigh_detours(const TieBreaker *ties, Peers peers, int vertex) {
  const Part *part = ties->arrangement->part;
  bool node = !is_via(&part->graph, vertex);
  if (!has_segments(&part->graph, vertex)) return;
  if (node) mark_neighbours(ties, vertex);
  for (int i = 0; i < peers.count; i++) {
    int peer = peers.vertices[i];
    if ((part->placed[vertex] && part->placed[peer]) || !has_segments(&part->graph, peer)) continue;
    if (node && !is_via(&part->graph, peer) && shares_neighbour(ties, vertex, peer)) continue;
    int eighths = (int)(8 * clamp(ties->target[peer] - ties->target[vertex], -4, 4));
    ties->change[rank_of(ties, peer)] += eighths * (UNIT_OF_DETOUR / 8);
  }
}

static bool minds_arcs(const Part *part) {
  return part->graph.arc_count && (part->weights.intra || part->weights.mixed);
}

static void weigh_arcs(const TieBreaker *ties, const Scope *scope, Peers peers, int vertex) {
  const Arrangement *arrangement = ties->arrangement;
  int level = arrangement->part->graph.level[vertex];
  Links arcs =
      arrangement->by_rows ? scope->arcs : links_between(&arrangement->arcs, level, level + 1);
  for (int i = 0; i < arcs.count; i++) {
    if (arcs.near[i] == vertex || arcs.far[i] == vertex) continue;
    int near = arrangement->rank[arcs.near[i]], far = arrangement->rank[arcs.far[i]];
    ties->change[min_int(near, far)] += VERTEX_UNDER_ARC;
    ties->change[max_int(near, far)] -= VERTEX_UNDER_ARC;
  }
  if (is_via(&arrangement->part->graph, vertex)) return;
  const Groups *ends = &arrangement->arc_ends;
  for (int k = ends->start[vertex]; k < ends->start[vertex + 1]; k++) {
    int other = arrangement->rank[arrangement->beside[k]];
    ties->change[other] += ends->items[k] % 2 ? -ARC_LEFTWARD : ARC_LEFTWARD;
    for (int i = 0; i < peers.count; i++) {
      int rank = rank_of(ties, peers.vertices[i]);
      ties->change[rank] += VERTEX_UNDER_ARC * sign_of(rank - other);
    }
  }
}

/* An extent takes in the cluster's vias too, but for the one that moves. */
static void find_extents(TieBreaker *ties, Peers peers, int vertex) {
  const Clusters *clusters = &ties->arrangement->part->graph.clusters;
  for (int i = 0; i < peers.count; i++) {
    int peer = peers.vertices[i], rank = rank_of(ties, peer);
    for (int c = ties->cluster[peer]; c > 0 && peer != vertex; c = clusters->parent[c]) {
      RankRange *extent = &ties->extent[c];
      if (!extent->end) {
        int_list_push(&ties->present, c);
        extent->first = rank;
      }
      *extent = (RankRange){min_int(extent->first, rank), max_int(extent->end, rank + 1)};
    }
  }
}

/* Each stranger between a via and the nearest node of its cluster is a blemish. */
static void weigh_straying(const TieBreaker *ties, Peers peers, int home) {
  const LevelGraph *graph = &ties->arrangement->part->graph;
  int member = -1;
  for (int i = 0; i < peers.count && member < 0; i++)
    if (!is_via(graph, peers.vertices[i]) &&
        cluster_holds(&graph->clusters, home, ties->cluster[peers.vertices[i]]))
      member = rank_of(ties, peers.vertices[i]);
  for (int i = 0; i < peers.count && member >= 0; i++) {
    int rank = rank_of(ties, peers.vertices[i]);
    if (!cluster_holds(&graph->clusters, home, ties->cluster[peers.vertices[i]]))
      ties->change[rank] += STRAYING_FROM_CLUSTER * sign_of(rank - member);
  }
}

static void weigh_clusters(TieBreaker *ties, Peers peers, int vertex) {
  const LevelGraph *graph = &ties->arrangement->part->graph;
  int home = ties->cluster[vertex], one_end = home, other_end = home;
  if (is_via(graph, vertex)) {
    one_end = ties->cluster[graph->tail[edge_of_via(graph, vertex)]];
    other_end = ties->cluster[graph->head[edge_of_via(graph, vertex)]];
    if (home) weigh_straying(ties, peers, home);
  }
  find_extents(ties, peers, vertex);
  while (ties->present.count) {
    int c = ties->present.items[--ties->present.count];
    if (!cluster_holds(&graph->clusters, c, home)) {
      bool visits = cluster_holds(&graph->clusters, c, one_end) ||
                    cluster_holds(&graph->clusters, c, other_end);
      int weight = visits ? STRAYING_FROM_CLUSTER / 2 : INTRUDING_ON_CLUSTER;
      ties->change[ties->extent[c].first] += weight;
      ties->change[ties->extent[c].end - 1] -= weight;
    }
    ties->extent[c].end = 0;
  }
}

/* A via is drawn to the first of the edges parallel to its own. */
static void weigh_parallel_edges(const TieBreaker *ties, Peers peers, int via) {
  const LevelGraph *graph = &ties->arrangement->part->graph;
  int e = edge_of_via(graph, via), lead = ties->lead[e], step = via - graph->via_start[e];
  if (lead == e) return;
  if (graph->tail[lead] != graph->tail[e]) step = via_count(graph, e) - 1 - step;
  int lead_rank = rank_of(ties, graph->via_start[lead] + step);
  for (int i = 0; i < peers.count; i++) {
    int peer = peers.vertices[i], rank = rank_of(ties, peer);
    if (!is_via(graph, peer) || ties->lead[edge_of_via(graph, peer)] != lead)
      ties->change[rank] += APART_FROM_PARALLEL * sign_of(rank - lead_rank);
  }
}

static void weigh_long_edges(const TieBreaker *ties, Links links, int far) {
  const LevelGraph *graph = &ties->arrangement->part->graph;
  const int *rank = ties->arrangement->rank;
  for (int i = 0; i < links.count && is_via(graph, far); i++)
    if (is_via(graph, links.near[i]) && is_via(graph, links.far[i]))
      ties->change[rank[links.near[i]]] +=
          LONG_EDGES_CROSSING * sign_of(rank[links.far[i]] - rank[far]);
}

/* The result is right only for the ranks within reach. */
static void weigh_block(TieBreaker *ties, const Scope *scope, int block, RankRange reach) {
  const Arrangement *arrangement = ties->arrangement;
  const LevelGraph *graph = &arrangement->part->graph;
  memset(ties->change + scope->first, 0, (size_t)(scope->end - scope->first) * sizeof(int64_t));
  int first = block_first_vertex(arrangement, block),
      end = first + block_length(arrangement, block);
  for (int v = first; v < end; v++) {
    Peers row = peers_of(arrangement, scope, v), peers = peers_within(ties, row, reach);
    if (v == first || v == end - 1) weigh_written_order(ties, peers, v);
    weigh_detours(ties, peers, v);
    if (minds_arcs(arrangement->part)) weigh_arcs(ties, scope, peers, v);
    if (ties->cluster) weigh_clusters(ties, row, v);
    if (is_via(graph, v)) weigh_parallel_edges(ties, peers, v);
  }
  if (arrangement->by_rows && is_via(graph, block)) {
    weigh_long_edges(ties, scope->up, arrangement->above[graph->up.start[block]]);
    weigh_long_edges(ties, scope->down, arrangement->below[graph->down.start[block]]);
  }
}

/* Narrows the range to the farthest ranks at which the block has the crossings that it has now. */
static RankRange reach_of_ties(const Arrangement *arrangement, RankRange range, int own) {
  RankRange reach = {own, own + 1};
  int64_t crossings = 0;
  for (int rank = own - 1; rank >= range.first; rank--)
    if ((crossings += arrangement->change[rank]) == 0) reach.first = rank;
  crossings = 0;
  for (int rank = own + 1; rank < range.end; rank++)
    if ((crossings += arrangement->change[rank]) == 0) reach.end = rank + 1;
  return reach;
}

static int64_t tie_step(Arrangement *arrangement, const Scope *scope, int block, void *context) {
  TieBreaker *ties = context;
  find_swap_costs(arrangement, scope, block);
  int own = arrangement->rank[block], best = own;
  RankRange reach = reach_of_ties(arrangement, feasible_for_block(arrangement, scope, block), own);
  if (reach.end - reach.first == 1) return 0;
  weigh_block(ties, scope, block, reach);
  int64_t least = 0;
  for (int step = -1; step <= 1; step += 2) {
    int64_t crossings = 0, blemishes = 0;
    for (int rank = own + step; reach.first <= rank && rank < reach.end; rank += step) {
      crossings += arrangement->change[rank];
      blemishes += step * ties->change[rank];
      if (crossings != 0 || blemishes >= least) continue;
      least = blemishes;
      best = rank;
    }
  }
  ties->moved |= best != own;
  arrangement_move(arrangement, block, best);
  return 0;
}

/* Edges in opposite directions are parallel too, but for the cyclic style. */
static int *find_leads(const LevelGraph *graph) {
  int *upper = NEW(int, graph->edge_count), *lead = NEW(int, graph->edge_count);
  for (int e = 0; e < graph->edge_count; e++)
    upper[e] = runs_backward(graph, e) ? graph->head[e] : graph->tail[e];
  Groups edges = groups_by_key(graph->edge_count, upper, graph->node_count);
  int *first_into = ints_filled(graph->node_count, -1);
  for (int k = 0; k < graph->edge_count; k++) {
    int e = edges.items[k], *first = &first_into[graph->tail[e] + graph->head[e] - upper[e]];
    if (*first < 0 || upper[*first] != upper[e]) *first = e;
    lead[e] = *first;
  }
  groups_free(&edges);
  free(first_into);
  free(upper);
  return lead;
}

void break_ties(Arrangement *arrangement, const Search *search, int rounds, int window) {
  const LevelGraph *graph = &arrangement->part->graph;
  TieBreaker ties = {arrangement,
                     NEW(int64_t, arrangement->count),
                     .lead = find_leads(graph),
                     .extent = NEW(RankRange, graph->clusters.count),
                     .target = NEW(double, graph->vertex_count),
                     .beside_node = ints_filled(graph->vertex_count, -1),
                     .passable = NEW(int, graph->vertex_count),
                     .moved = true};
  if (has_clusters(&graph->clusters)) {
    ties.cluster = NEW(int, graph->vertex_count);
    for (int v = 0; v < graph->vertex_count; v++) ties.cluster[v] = vertex_cluster(graph, v);
  }
  for (Round round = {tie_step, &ties, search, .window = window};
       round.number < rounds && ties.moved; round.number++) {
    ties.moved = false;
    arrangement_write_rows(arrangement);
    find_targets(graph, ties.target);
    round_on_all(arrangement, &round);
  }
  arrangement_write_rows(arrangement);
  free(ties.change);
  free(ties.cluster);
  free(ties.lead);
  free(ties.target);
  free(ties.beside_node);
  free(ties.passable);
  free(ties.extent);
  free(ties.present.items);
}

/* The upper end of the node's first edge from above; nodes with none share one past the last. */
static int first_parent(const LevelGraph *graph, int node) {
  if (group_size(&graph->up, node) == 0) return graph->node_count;
  int edge = graph->segments[graph->up.items[graph->up.start[node]]].edge;
  return graph->tail[edge] + graph->head[edge] - node;
}

/* The order of cousins follows from that of their parents, however many they are. */
static int64_t siblings_out_of_turn(const Part *part) {
  const LevelGraph *graph = &part->graph;
  int count = graph->vertex_count, *parent = NEW(int, count), *turn = NEW(int, count);
  for (int at = 0; at < count; at++) {
    int v = graph->rows.items[at];
    parent[at] = is_via(graph, v) ? -1 : first_parent(graph, v);
    turn[at] = graph->rows.start[graph->level[v]] + part->written[v];
  }
  Groups siblings = groups_by_key(count, parent, graph->node_count + 1);
  int *tree = NEW(int, count + 1);
  int64_t pairs = 0;
  for (int p = 0; p <= graph->node_count; p++) {
    if (group_size(&siblings, p) < 2) continue;
    for (int i = siblings.start[p + 1] - 1; i >= siblings.start[p]; i--) {
      pairs += fenwick_below(tree, turn[siblings.items[i]]);
      fenwick_add(tree, count, turn[siblings.items[i]], 1);
    }
    for (int i = siblings.start[p]; i < siblings.start[p + 1]; i++)
      fenwick_add(tree, count, turn[siblings.items[i]], -1);
  }
  groups_free(&siblings);
  free(tree);
  free(turn);
  free(parent);
  return pairs;
}

int64_t untidiness(const Part *part) {
  const LevelGraph *graph = &part->graph;
  int64_t sum = SIBLING_OUT_OF_TURN * siblings_out_of_turn(part);
  int *trees = NEW(int, graph->vertex_count + 1);
  for (int level = 0; level < graph->level_count; level++) {
    int width = level_width(graph, level), *tree = trees + graph->rows.start[level];
    for (int i = width - 1; i >= 0; i--) {
      int v = level_row(graph, level)[i];
      if (is_via(graph, v)) continue;
      sum += (int64_t)NODE_OUT_OF_TURN * fenwick_below(tree, part->written[v]);
      fenwick_add(tree, width, part->written[v], 1);
    }
  }
  free(trees);
  for (const Arc *arc = graph->arcs; minds_arcs(part) && arc < graph->arcs + graph->arc_count;
       arc++) {
    int length = graph->place[arc->head] - graph->place[arc->tail];
    sum += (int64_t)VERTEX_UNDER_ARC * (abs(length) - 1) + (length < 0 ? ARC_LEFTWARD : 0);
  }
  return sum;
}
