#include "upward/insertion/planarizer.h"

#include "upward/planarity/upward_planarity.h"

/* What a planarity test costs for each edge, in visits of a link. */
enum { TEST_WORK = 4 };

RootedGraph rooted_graph_new(const Digraph *dag) {
  int count = dag->edge_count, source = dag->node_count;
  int *tail = RESIZE(int, COPY(int, dag->tail, count), count + source);
  int *head = RESIZE(int, COPY(int, dag->head, count), count + source);
  for (int v = 0; v < source; v++) {
    if (group_size(&dag->in, v) > 0) continue;
    tail[count] = source;
    head[count++] = v;
  }
  RootedGraph rooted = {digraph_new(source + 1, count, tail, head), NEW(int, source + 1)};
  int *order = digraph_sorted(&rooted.graph);
  for (int i = 0; i <= source; i++) rooted.height[order[i]] = i;
  free(order);
  free(tail);
  free(head);
  return rooted;
}

void rooted_graph_free(RootedGraph *rooted) {
  digraph_free(&rooted->graph);
  free(rooted->height);
}

Planarizer planarizer_new(const RootedGraph *rooted, const Search *search, int run,
                          int64_t work_limit) {
  return (Planarizer){.rooted = rooted,
                      .search = search,
                      .work_limit = work_limit,
                      .random = random_seeded(search->seed, (uint64_t)run),
                      .router = router_new(&rooted->graph)};
}

void planarizer_free(Planarizer *planarizer) {
  router_free(&planarizer->router);
  free(planarizer->left_out.items);
}

static bool is_exhausted(const Planarizer *planarizer) {
  return planarizer->router.work > planarizer->work_limit || search_expired(planarizer->search);
}

static bool observed(const Planarizer *planarizer, bool changed) {
  if (changed && planarizer->observe) planarizer->observe(&planarizer->router, planarizer->context);
  return changed;
}

static bool insert(Planarizer *planarizer, int edge, Routing routing) {
  return observed(planarizer, router_insert(&planarizer->router, edge, routing));
}

/* Lines 6 and 7 of algorithm 1, for the edges that are not pending. */
static bool embed_afresh(Planarizer *planarizer) {
  const Digraph *graph = &planarizer->rooted->graph;
  RoutingNetwork *router = &planarizer->router;
  int *tail = NEW(int, graph->edge_count), *head = NEW(int, graph->edge_count), count = 0;
  for (int e = 0; e < graph->edge_count; e++) {
    if (router->pending[e]) continue;
    tail[count] = graph->tail[e];
    head[count++] = graph->head[e];
  }
  Digraph subgraph = digraph_new(graph->node_count, count, tail, head);
  bool planar =
      embed_upward(&subgraph, planarizer->rooted->height, &planarizer->random, &router->trial.plan);
  router->work += (int64_t)TEST_WORK * count;
  digraph_free(&subgraph);
  free(tail);
  free(head);
  return observed(planarizer, planar && router_adopt_trial(router));
}

bool embed_whole_graph(Planarizer *planarizer) {
  for (int e = 0; e < planarizer->rooted->graph.edge_count; e++)
    planarizer->router.pending[e] = false;
  return embed_afresh(planarizer);
}

static void embed_spanning_tree(Planarizer *planarizer) {
  const Groups *in = &planarizer->rooted->graph.in;
  for (int v = 0; v < planarizer->rooted->graph.node_count - 1; v++) {
    int edge = in->items[in->start[v] + random_below(&planarizer->random, group_size(in, v))];
    planarizer->router.pending[edge] = false;
  }
  embed_afresh(planarizer);
}

static bool add_without_crossing(Planarizer *planarizer, int edge) {
  if (insert(planarizer, edge, ROUTE_PLANAR)) return true;
  planarizer->router.pending[edge] = false;
  planarizer->router.pending[edge] = !embed_afresh(planarizer);
  return !planarizer->router.pending[edge];
}

bool find_feasible_subgraph(Planarizer *planarizer) {
  int count = planarizer->rooted->graph.edge_count, *edges = ints_counting(count), done = 0;
  embed_spanning_tree(planarizer);
  random_shuffle(&planarizer->random, edges, count);
  for (; done < count && !is_exhausted(planarizer); done++)
    if (planarizer->router.pending[edges[done]] && !add_without_crossing(planarizer, edges[done]))
      int_list_push(&planarizer->left_out, edges[done]);
  free(edges);
  return done == count;
}

/* Tries the edges in turn until `most` are in, and returns whether any is. */
static bool insert_left_out(Planarizer *planarizer, Routing routing, int most) {
  IntList *edges = &planarizer->left_out;
  int count = edges->count;
  edges->count = 0;
  for (int i = 0; i < count; i++)
    if (i - edges->count == most || is_exhausted(planarizer) ||
        !insert(planarizer, edges->items[i], routing))
      edges->items[edges->count++] = edges->items[i];
  return edges->count < count;
}

bool reinsert_edges(Planarizer *planarizer) {
  IntList *edges = &planarizer->left_out;
  while (edges->count > 0) {
    random_shuffle(&planarizer->random, edges->items, edges->count);
    if (insert_left_out(planarizer, ROUTE_MINIMAL_FEASIBLE, edges->count)) continue;
    if (!insert_left_out(planarizer, ROUTE_CONSTRAINT_FEASIBLE, 1)) return false;
    planarizer->fallbacks++;
  }
  return true;
}
