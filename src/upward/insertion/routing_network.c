#include "upward/insertion/routing_network.h"

#include <string.h>

/* A passage is a link and a side: the way across that link into the face on that side. */
static int passage(int link, int side) { return 2 * link + side; }
static int link_of(int passage) { return passage / 2; }
static int side_of(int passage) { return passage % 2; }

typedef struct {
  RoutingNetwork *router;
  const Planarization *plan;
  Routing routing;
  int tail, head;
  int below, above; /* the values of `lock` for what dominates the tail, and what the head does */
} PathSearch;

RoutingNetwork router_new(const Digraph *graph) {
  bool *pending = NEW(bool, graph->edge_count);
  for (int e = 0; e < graph->edge_count; e++) pending[e] = true;
  MergeGraph merge = {.graph = graph, .pending = pending};
  return (RoutingNetwork){.merge = merge, .trial = merge, .pending = pending};
}

void router_free(RoutingNetwork *router) {
  merge_graph_free(&router->merge);
  merge_graph_free(&router->trial);
  free(router->pending);
  free(router->lock.items);
  free(router->reached.items);
  free(router->came_from.items);
  free(router->expanded.items);
  free(router->queue[0].items);
  free(router->queue[1].items);
  free(router->path.items);
}

static bool test_trial(RoutingNetwork *router, int tail, int head) {
  merge_graph_add_sink_arcs(&router->trial);
  router->work += router->trial.plan.link_count;
  return merge_graph_is_acyclic(&router->trial, tail, head);
}

bool router_adopt_trial(RoutingNetwork *router) {
  if (!test_trial(router, NONE, NONE)) return false;
  MergeGraph former = router->merge;
  router->merge = router->trial;
  router->trial = former;
  return true;
}

/* The next link of the chain that has the face on `side`, towards `end`; NONE at a switch. */
static int along_chain(const Planarization *plan, int link, int side, int end) {
  const UpwardLink *at = &plan->links[link];
  return at->beside[end][side] != NONE ? NONE : plan->nodes[at->node[end]].outermost[!end][side];
}

/* A face goes by the lowest link of its left chain. */
static int face_of(const Planarization *plan, int entry) {
  int link = link_of(entry), side = side_of(entry);
  for (int lower; (lower = along_chain(plan, link, side, TAIL)) != NONE;) link = lower;
  return side == RIGHT ? link : plan->links[link].beside[TAIL][LEFT];
}

/* Attaches an end of `link` in the face that the passage enters, where the passage's link ends. */
static void attach_beside(const PathSearch *route, int link, int end, int beside) {
  RoutingNetwork *router = route->router;
  const UpwardLink *links = route->plan->links;
  int neighbour = link_of(beside), side = side_of(beside), node = links[neighbour].node[end];
  while (neighbour >= router->merge.first_sink_arc) neighbour = links[neighbour].beside[end][!side];
  planarization_attach(&router->trial.plan, link, end, node, neighbour == NONE ? !side : side,
                       neighbour);
}

/* Copies the embedding to the trial and draws the path up to the face that `last` enters. Returns
 * its last link, whose head is still loose. */
static int realize_path(const PathSearch *route, int last, int *crossings) {
  RoutingNetwork *router = route->router;
  Planarization *plan = &router->trial.plan;
  planarization_copy(plan, route->plan);
  router->trial.first_sink_arc = router->merge.first_sink_arc;
  merge_graph_remove_sink_arcs(&router->trial);
  router->path.count = 0;
  for (; router->came_from.items[last] != NONE; last = router->came_from.items[last])
    if (link_of(last) < router->merge.first_sink_arc) int_list_push(&router->path, last);
  int link = planarization_add_link(plan, false);
  attach_beside(route, link, TAIL, last);
  *crossings = 0;
  for (int i = router->path.count - 1; i >= 0; i--) {
    int crossed = link_of(router->path.items[i]), side = side_of(router->path.items[i]);
    int node = planarization_split(plan, crossed);
    *crossings += !plan->links[crossed].free;
    planarization_attach(plan, link, HEAD, node, !side, NONE);
    link = planarization_add_link(plan, false);
    planarization_attach(plan, link, TAIL, node, side, NONE);
  }
  return link;
}

/* `exit` is across a link into the head, which the path would take next. */
static bool finish_path(const PathSearch *route, int last, int exit) {
  int crossings, link = realize_path(route, last, &crossings);
  attach_beside(route, link, HEAD, passage(link_of(exit), !side_of(exit)));
  if (!router_adopt_trial(route->router)) return false;
  route->router->crossings += crossings;
  return true;
}

/* The intermediate merge graph: the path so far ends at a new node, which is joined to the head. */
static bool can_be_continued(const PathSearch *route, int last) {
  const int *came_from = route->router->came_from.items;
  int face = face_of(route->plan, last);
  for (int earlier = came_from[last]; earlier != NONE; earlier = came_from[earlier])
    if (face_of(route->plan, earlier) == face) return false;
  Planarization *plan = &route->router->trial.plan;
  int crossings, link = realize_path(route, last, &crossings), end = planarization_add_node(plan);
  planarization_attach(plan, link, HEAD, end, LEFT, NONE);
  return test_trial(route->router, end, route->head);
}

static bool is_locked(const PathSearch *route, int link) {
  const int *lock = route->router->lock.items, *ends = route->plan->links[link].node;
  if (route->routing == ROUTE_PLANAR && link < route->router->merge.first_sink_arc) return true;
  return link < FRAME_LINKS || lock[ends[HEAD]] == route->below || lock[ends[TAIL]] == route->above;
}

static void relax(const PathSearch *route, int entry, int exit) {
  RoutingNetwork *router = route->router;
  if (router->reached.items[exit] == router->search || is_locked(route, link_of(exit))) return;
  router->came_from.items[exit] = entry;
  if (route->routing == ROUTE_CONSTRAINT_FEASIBLE && !can_be_continued(route, exit)) return;
  router->reached.items[exit] = router->search;
  int_list_push(&router->queue[!route->plan->links[link_of(exit)].free], exit);
}

/* Relaxes the exits from `link` up its chain, which has the face on `side`. Returns the exit at the
 * head of the edge if it meets one, and else NONE. */
static int relax_chain(const PathSearch *route, int entry, int link, int side) {
  for (; link != NONE; link = along_chain(route->plan, link, side, HEAD)) {
    if (route->plan->links[link].node[HEAD] == route->head) return passage(link, !side);
    if (link != link_of(entry)) relax(route, entry, passage(link, !side));
  }
  return NONE;
}

/* The first entry into a face locks the links below it on its chain and reaches all the others, so
 * under dynamic locks no later entry has anything to add. */
static int expand_face(const PathSearch *route, int entry) {
  RoutingNetwork *router = route->router;
  int face = face_of(route->plan, entry), side = side_of(entry);
  if (route->routing != ROUTE_CONSTRAINT_FEASIBLE) {
    if (router->expanded.items[face] == router->search) return NONE;
    router->expanded.items[face] = router->search;
  }
  int opposite = side == RIGHT ? route->plan->links[face].beside[TAIL][RIGHT] : face;
  int exit = relax_chain(route, entry, link_of(entry), side);
  return exit != NONE ? exit : relax_chain(route, entry, opposite, !side);
}

static void make_room(IntList *marks, int count) {
  if (count <= marks->count) return;
  RESERVE(int, marks->items, marks->capacity, count);
  memset(marks->items + marks->count, 0, (size_t)(count - marks->count) * sizeof(int));
  marks->count = count;
}

static void start_search(PathSearch *route) {
  RoutingNetwork *router = route->router;
  const Planarization *plan = route->plan;
  router->search++;
  router->work += plan->link_count;
  route->below = router->search;
  route->above = -router->search;
  make_room(&router->lock, plan->node_count);
  make_room(&router->reached, 2 * plan->link_count);
  make_room(&router->came_from, 2 * plan->link_count);
  make_room(&router->expanded, plan->link_count);
  merge_graph_mark_reach(&router->merge, route->tail, TAIL, router->lock.items, route->below);
  merge_graph_mark_reach(&router->merge, route->head, HEAD, router->lock.items, route->above);
  router->queue[0].count = router->queue[1].count = 0;
  for (int link = plan->nodes[route->tail].outermost[TAIL][LEFT]; link != NONE;
       link = plan->links[link].beside[TAIL][RIGHT])
    for (int side = LEFT; side <= RIGHT; side++) {
      router->reached.items[passage(link, side)] = router->search;
      router->came_from.items[passage(link, side)] = NONE;
      int_list_push(&router->queue[0], passage(link, side));
    }
}

/* queue[0] holds the passages at the current cost, and queue[1] those at one more. */
static bool search_path(const PathSearch *route) {
  IntList *queue = route->router->queue;
  while (queue[0].count > 0) {
    for (int i = 0; i < queue[0].count; i++) {
      int entry = queue[0].items[i], exit = expand_face(route, entry);
      if (exit == NONE) continue;
      if (finish_path(route, entry, exit)) return true;
      if (route->routing == ROUTE_MINIMAL_FEASIBLE) return false;
    }
    IntList spent = queue[0];
    queue[0] = queue[1];
    queue[1] = spent;
    queue[1].count = 0;
  }
  return false;
}

bool router_insert(RoutingNetwork *router, int edge, Routing routing) {
  const Digraph *graph = router->merge.graph;
  PathSearch route = {.router = router,
                      .plan = &router->merge.plan,
                      .routing = routing,
                      .tail = graph->tail[edge],
                      .head = graph->head[edge]};
  start_search(&route);
  router->pending[edge] = false;
  router->pending[edge] = !search_path(&route);
  return !router->pending[edge];
}
