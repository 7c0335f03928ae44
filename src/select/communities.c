#include "select/communities.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/random.h"
#include "graph/components.h"
#include "select/twins.h"

/* The communities of the round before, as nodes. */
typedef struct {
  Digraph graph;   /* with no self-loops */
  int *weight;     /* by edge */
  int64_t *volume; /* by node: the ends of the first graph's edges that it holds */
} Network;

static void network_free(Network *network) {
  digraph_free(&network->graph);
  free(network->weight);
  free(network->volume);
}

static Network contracted(const Network *fine, const int *group, int group_count) {
  int m = fine->graph.edge_count, count = 0;
  int *tail = NEW(int, m), *head = NEW(int, m), *slot = NEW(int, m);
  for (int e = 0; e < m; e++) {
    tail[e] = group[fine->graph.tail[e]];
    head[e] = group[fine->graph.head[e]];
  }
  int *first = first_twins(&(EdgeEnds){group_count, m, tail, head}, false, NULL);
  Network coarse = {.weight = NEW(int, m), .volume = NEW(int64_t, group_count)};
  for (int e = 0; e < m; e++) {
    if (tail[e] == head[e]) continue;
    if (first[e] == e) {
      tail[count] = tail[e];
      head[count] = head[e];
      slot[e] = count++;
    }
    coarse.weight[slot[first[e]]] += fine->weight[e];
  }
  for (int v = 0; v < fine->graph.node_count; v++) coarse.volume[group[v]] += fine->volume[v];
  coarse.graph = digraph_new(group_count, count, tail, head);
  free(tail);
  free(head);
  free(slot);
  free(first);
  return coarse;
}

typedef struct {
  const Network *network;
  int64_t total;   /* of the volumes */
  int *community;  /* by node */
  int64_t *volume; /* by community */
  int64_t *pull;   /* by community: the weight of its edges to the node in hand; else 0 */
  IntList near;    /* that node's neighbours */
} Mover;

/* In proportion to what the modularity gains if the node, which is in none, joins the community. */
static int64_t gain_of_joining(const Mover *mover, int node, int community) {
  return mover->pull[community] * mover->total -
         mover->volume[community] * mover->network->volume[node];
}

static void feel_pull(Mover *mover, const Groups *edges, int node) {
  for (int k = edges->start[node]; k < edges->start[node + 1]; k++) {
    int other = digraph_other_end(&mover->network->graph, edges->items[k], node);
    mover->pull[mover->community[other]] += mover->network->weight[edges->items[k]];
    int_list_push(&mover->near, other);
  }
}

static bool move_to_best_community(Mover *mover, int node) {
  int own = mover->community[node], best = own;
  mover->near.count = 0;
  feel_pull(mover, &mover->network->graph.out, node);
  feel_pull(mover, &mover->network->graph.in, node);
  mover->volume[own] -= mover->network->volume[node];
  for (int i = 0; i < mover->near.count; i++) {
    int other = mover->community[mover->near.items[i]];
    if (gain_of_joining(mover, node, other) > gain_of_joining(mover, node, best)) best = other;
  }
  for (int i = 0; i < mover->near.count; i++)
    mover->pull[mover->community[mover->near.items[i]]] = 0;
  mover->volume[best] += mover->network->volume[node];
  mover->community[node] = best;
  return best != own;
}

static int *move_until_settled(const Network *network, Random *random) {
  int n = network->graph.node_count, *queue = ints_counting(n);
  Mover mover = {network, 0, ints_counting(n), COPY(int64_t, network->volume, n),
                 .pull = NEW(int64_t, n)};
  for (int v = 0; v < n; v++) mover.total += network->volume[v];
  bool *settled = NEW(bool, n);
  random_shuffle(random, queue, n);
  for (int front = 0, waiting = n; waiting > 0;) {
    int node = queue[front];
    front = (front + 1) % n;
    waiting--;
    settled[node] = true;
    if (!move_to_best_community(&mover, node)) continue;
    for (int i = 0; i < mover.near.count; i++) {
      int other = mover.near.items[i];
      if (!settled[other] || mover.community[other] == mover.community[node]) continue;
      settled[other] = false;
      queue[(front + waiting++) % n] = other;
    }
  }
  free(queue);
  free(settled);
  free(mover.volume);
  free(mover.pull);
  free(mover.near.items);
  return mover.community;
}

static int number_connected_parts(const Digraph *graph, int *community) {
  int *sets = ints_counting(graph->node_count);
  for (int e = 0; e < graph->edge_count; e++)
    if (community[graph->tail[e]] == community[graph->head[e]])
      set_join(sets, graph->tail[e], graph->head[e]);
  int count = sets_number(sets, graph->node_count, community);
  free(sets);
  return count;
}

int *find_communities(const Digraph *graph, uint64_t seed) {
  int n = graph->node_count, *community = ints_counting(n);
  Network given = {*graph, ints_filled(graph->edge_count, 1), NEW(int64_t, n)};
  for (int e = 0; e < graph->edge_count; e++) {
    given.volume[graph->tail[e]] += graph->tail[e] != graph->head[e];
    given.volume[graph->head[e]] += graph->tail[e] != graph->head[e];
  }
  Network network = contracted(&given, community, n);
  free(given.weight);
  free(given.volume);
  Random random = random_seeded(seed, 0);
  for (bool merged = true; merged;) {
    int *group = move_until_settled(&network, &random);
    int count = number_connected_parts(&network.graph, group);
    merged = count < network.graph.node_count;
    for (int v = 0; v < n; v++) community[v] = group[community[v]];
    Network coarse = contracted(&network, group, count);
    network_free(&network);
    network = coarse;
    free(group);
  }
  network_free(&network);
  return community;
}
