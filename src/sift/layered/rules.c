#include "sift/layered/rules.h"

#include "base/numbers.h"
#include "graph/components.h"

typedef enum { WISH_FIXED, WISH_ORDERED, WISH_RIGHTWARD, WISH_LOOSE, WISH_KINDS } WishKind;

/* Runs of vertices that should stand left to right, as the pairs of neighbours in each run. */
typedef struct {
  Pairs pairs;
  IntList owner; /* of each pair: the level or the node that asks for it */
} Wishes;

static void wish_for(Wishes *wishes, int owner, int *last, int vertex) {
  if (*last >= 0) {
    pairs_add(&wishes->pairs, *last, vertex);
    int_list_push(&wishes->owner, owner);
  }
  *last = vertex;
}

static void wish_fixed_levels(const LevelGraph *graph, const SiftOptions *options, Wishes *wishes) {
  for (int level = 0; level < graph->level_count; level++) {
    if (!options->fixed[level]) continue;
    const int *row = level_row(graph, level);
    for (int i = 0, last = -1; i < level_width(graph, level); i++)
      if (options->placed[row[0]] ? options->placed[row[i]] : !is_via(graph, row[i]))
        wish_for(wishes, level, &last, row[i]);
  }
}

/* Edges that run up, along the level and down make three runs. Of parallel ones the first counts.
 */
static void wish_edge_order(const LevelGraph *graph, bool outward, const bool *asks,
                            const bool *left_out, Wishes *wishes) {
  Groups edges =
      groups_by_key(graph->edge_count, outward ? graph->tail : graph->head, graph->node_count);
  int *seen_from = ints_filled(graph->node_count, -1);
  for (int v = 0; v < graph->node_count; v++) {
    int last[3] = {-1, -1, -1};
    for (int k = edges.start[v]; asks[v] && k < edges.start[v + 1]; k++) {
      int e = edges.items[k], next = edge_vertex(graph, e, outward ? 1 : via_count(graph, e));
      int far = outward ? graph->head[e] : graph->tail[e];
      if (far == v || seen_from[far] == v) continue;
      seen_from[far] = v;
      if (left_out && left_out[e]) continue;
      int level = graph->level[next];
      int run =
          level == graph->level[v] ? 1 : 2 * (level == (graph->level[v] + 1) % graph->level_count);
      wish_for(wishes, v, &last[run], next);
    }
  }
  free(seen_from);
  groups_free(&edges);
}

static void wish_rightward(const LevelGraph *graph, const EdgeWishes *edges, Wishes *wishes) {
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++)
    if (edges->rightward[arc->edge]) wish_for(wishes, arc->tail, &(int){arc->tail}, arc->head);
}

int vertex_cluster(const LevelGraph *graph, int vertex) {
  const int *of_node = graph->clusters.of_node;
  if (!is_via(graph, vertex)) return of_node[vertex];
  int e = edge_of_via(graph, vertex);
  return common_cluster(&graph->clusters, of_node[graph->tail[e]], of_node[graph->head[e]]);
}

/* A via between two nodes of a run goes into the cluster that holds them both. */
static void house_between_nodes(const LevelGraph *graph, const Pairs *pairs, int *home) {
  const int *left = pairs->left.items, *right = pairs->right.items;
  for (int i = 0, opened = -1; i < pairs->left.count; i++) {
    if (i > 0 && left[i] != right[i - 1]) opened = -1;
    if (!is_via(graph, left[i])) opened = i;
    if (is_via(graph, right[i]) || opened < 0) continue;
    int outer = common_cluster(&graph->clusters, home[left[opened]], home[right[i]]);
    for (int k = opened; k < i; k++) home[right[k]] = max_int(home[right[k]], outer);
  }
}

/* Vias are free of the clusters, so a wish must not clash with the home that a via is given. */
static int *find_homes(const LevelGraph *graph, const Wishes *wishes) {
  if (!has_clusters(&graph->clusters)) return NULL;
  int *home = NEW(int, graph->vertex_count);
  for (int v = 0; v < graph->vertex_count; v++) home[v] = vertex_cluster(graph, v);
  for (const Wishes *kind = wishes; kind < wishes + WISH_KINDS; kind++)
    for (int i = 0; i < kind->owner.count; i++) {
      int left = kind->pairs.left.items[i], right = kind->pairs.right.items[i];
      if (is_via(graph, left)) home[left] = 0;
      if (is_via(graph, right)) home[right] = 0;
    }
  for (int kind = 0; kind < WISH_KINDS; kind++)
    house_between_nodes(graph, &wishes[kind].pairs, home);
  return home;
}

static int *strong_units(const Pairs *lifted, int unit_count) {
  Digraph pairs = pairs_as_digraph(lifted, unit_count);
  int *component = NEW(int, unit_count);
  strong_components(&pairs, component);
  digraph_free(&pairs);
  return component;
}

/* The units on cycles of the pairs, or NULL when there is no cycle. */
static bool *units_on_cycles(const Nesting *nesting, const Pairs *pairs) {
  Pairs lifted = nesting_lift(nesting, pairs);
  int *component = strong_units(&lifted, nesting_unit_count(nesting));
  bool *on_cycle = NULL;
  for (int i = 0; i < lifted.left.count; i++) {
    if (component[lifted.left.items[i]] != component[lifted.right.items[i]]) continue;
    if (!on_cycle) on_cycle = NEW(bool, nesting_unit_count(nesting));
    on_cycle[lifted.left.items[i]] = true;
  }
  free(component);
  pairs_free(&lifted);
  return on_cycle;
}

/* Returns a node that loses a cluster. */
static int dissolve_clusters(LevelGraph *graph, const bool *torn) {
  Clusters *old = &graph->clusters;
  int *number = NEW(int, old->count), *parent = ints_filled(old->count, -1);
  int *of_node = NEW(int, graph->node_count), count = 1, first_torn = 0, example = -1;
  for (int c = 1; c < old->count; c++) {
    number[c] = torn[c] ? number[old->parent[c]] : count++;
    if (!torn[c]) parent[number[c]] = number[old->parent[c]];
    if (torn[c] && !first_torn) first_torn = c;
  }
  for (int v = graph->node_count - 1; v >= 0; v--) {
    of_node[v] = number[old->of_node[v]];
    if (cluster_holds(old, first_torn, old->of_node[v])) example = v;
  }
  free(number);
  clusters_free(old);
  *old = clusters_new(count, parent, of_node);
  return example;
}

/* Takes out the clusters that the fixed levels tear apart, and returns the homes that remain. */
static int *settle_clusters(LevelGraph *graph, const Wishes *wishes, Concessions *conceded) {
  for (;;) {
    int *home = find_homes(graph, wishes);
    if (!home || !wishes[WISH_FIXED].owner.count) return home;
    Nesting nesting = {graph->vertex_count, &graph->clusters, home};
    bool *on_cycle = units_on_cycles(&nesting, &wishes[WISH_FIXED].pairs);
    if (!on_cycle) return home;
    conceded->clustered_node = dissolve_clusters(graph, on_cycle + graph->vertex_count);
    free(on_cycle);
    free(home);
  }
}

/* Grants the wishes that lie on no cycle, and of the others those that agree with one topological
 * order of what was granted before. Returns the owner of a refused wish, or -1. */
static int grant(const Nesting *nesting, const Wishes *wishes, Pairs *granted) {
  if (!wishes->owner.count) return -1;
  int units = nesting_unit_count(nesting), refused = -1;
  Pairs all = nesting_lift(nesting, granted), wished = nesting_lift(nesting, &wishes->pairs);
  int *rank = strong_units(&all, units);
  for (int i = 0; i < wished.left.count; i++)
    pairs_add(&all, wished.left.items[i], wished.right.items[i]);
  int *component = strong_units(&all, units);
  for (int i = 0; i < wished.left.count; i++) {
    int left = wished.left.items[i], right = wished.right.items[i];
    if (component[left] != component[right] || rank[left] < rank[right])
      pairs_add(granted, wishes->pairs.left.items[i], wishes->pairs.right.items[i]);
    else if (refused < 0)
      refused = wishes->owner.items[i];
  }
  free(rank);
  free(component);
  pairs_free(&all);
  pairs_free(&wished);
  return refused;
}

Rules rules_new(LevelGraph *graph, const SiftOptions *options, const EdgeWishes *edges,
                Concessions *conceded) {
  Wishes wishes[WISH_KINDS] = {0};
  wish_fixed_levels(graph, options, &wishes[WISH_FIXED]);
  if (edges->out) {
    wish_edge_order(graph, true, edges->out, edges->loose, &wishes[WISH_ORDERED]);
    wish_edge_order(graph, false, edges->in, edges->loose, &wishes[WISH_ORDERED]);
    wish_edge_order(graph, true, edges->out, NULL, &wishes[WISH_LOOSE]);
    wish_edge_order(graph, false, edges->in, NULL, &wishes[WISH_LOOSE]);
  }
  if (edges->rightward) wish_rightward(graph, edges, &wishes[WISH_RIGHTWARD]);
  *conceded = (Concessions){-1, -1};
  Rules rules = {.home = settle_clusters(graph, wishes, conceded)};
  Nesting nesting = {graph->vertex_count, &graph->clusters, rules.home};
  Pairs granted = {0};
  for (int kind = 0; kind < WISH_KINDS; kind++) {
    if (kind == WISH_LOOSE) rules.firm_count = granted.left.count;
    int refused = grant(&nesting, &wishes[kind], &granted);
    if (kind == WISH_ORDERED) conceded->ordered_node = refused;
    pairs_free(&wishes[kind].pairs);
    free(wishes[kind].owner.items);
  }
  if (granted.left.count) rules.before = pairs_as_digraph(&granted, graph->vertex_count);
  pairs_free(&granted);
  return rules;
}

void edge_wishes_free(EdgeWishes *wishes) {
  free(wishes->out);
  free(wishes->in);
  free(wishes->loose);
  free(wishes->invisible);
  free(wishes->rightward);
}

void rules_free(Rules *rules) {
  digraph_free(&rules->before);
  free(rules->home);
}

/* A cluster that is split on a level stands both before and after what splits it. */
static bool clusters_hold(const LevelGraph *graph) {
  Pairs neighbours = {0};
  for (int at = 0, last = -1; at < graph->vertex_count; at++) {
    int v = graph->rows.items[at];
    if (is_via(graph, v)) continue;
    if (last >= 0 && graph->level[last] == graph->level[v]) pairs_add(&neighbours, last, v);
    last = v;
  }
  Nesting nesting = {graph->node_count, &graph->clusters, graph->clusters.of_node};
  bool *on_cycle = units_on_cycles(&nesting, &neighbours), hold = !on_cycle;
  free(on_cycle);
  pairs_free(&neighbours);
  return hold;
}

bool rules_hold(const Rules *rules, const LevelGraph *graph) {
  for (int i = 0; i < rules->before.edge_count; i++)
    if (graph->place[rules->before.tail[i]] > graph->place[rules->before.head[i]]) return false;
  return !rules->home || clusters_hold(graph);
}
