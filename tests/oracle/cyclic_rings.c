#include "oracle/cyclic_rings.h"

#include "base/memory.h"
#include "base/numbers.h"

typedef struct {
  const BlockGraph *blocks;
  int *path;
  bool *on_path;
  void (*visit)(const Ring *ring, void *context);
  void *context;
} Walk;

/* Each ring is found from its lowest vertex. */
static void extend(Walk *walk, int count, int descent, bool went_right) {
  int v = walk->path[count - 1];
  const int next[] = {walk->blocks->up[v], walk->blocks->right[v], walk->blocks->down[v]};
  walk->on_path[v] = true;
  for (int i = 0; i < 3; i++) {
    if (next[i] == walk->path[0] && (went_right || i == 1))
      walk->visit(&(Ring){walk->path, count, descent + i - 1}, walk->context);
    if (next[i] <= walk->path[0] || walk->on_path[next[i]]) continue;
    walk->path[count] = next[i];
    extend(walk, count + 1, descent + i - 1, went_right || i == 1);
  }
  walk->on_path[v] = false;
}

void for_each_ring(const BlockGraph *blocks, void (*visit)(const Ring *ring, void *context),
                   void *context) {
  int n = blocks->graph->vertex_count;
  Walk walk = {blocks, NEW(int, n), NEW(bool, n), visit, context};
  for (int v = 0; v < n; v++) {
    walk.path[0] = v;
    extend(&walk, 1, 0, false);
  }
  free(walk.path);
  free(walk.on_path);
}

/* For each ring, its outer segments as a set of their lower ends. */
typedef struct {
  const BlockGraph *blocks;
  uint64_t *sets;
  int count, capacity;
} RingSets;

static void collect(const Ring *ring, void *context) {
  RingSets *rings = context;
  uint64_t set = 0;
  for (int i = 0; i < ring->count; i++) {
    int u = ring->vertices[i], v = ring->vertices[(i + 1) % ring->count];
    int lower = rings->blocks->down[u] == v ? v : rings->blocks->up[u] == v ? u : -1;
    if (lower >= 0 && outer_above(rings->blocks, lower)) set |= (uint64_t)1 << lower;
  }
  RESERVE(uint64_t, rings->sets, rings->capacity, rings->count + 1);
  rings->sets[rings->count++] = set;
}

static bool can_break(const RingSets *rings, uint64_t removed, int more) {
  int whole = 0;
  while (whole < rings->count && rings->sets[whole] & removed) whole++;
  if (whole == rings->count) return true;
  for (int v = 0; v < 64 && more > 0; v++)
    if (rings->sets[whole] >> v & 1 && can_break(rings, removed | (uint64_t)1 << v, more - 1))
      return true;
  return false;
}

int fewest_ring_breakers(const BlockGraph *blocks) {
  RingSets rings = {.blocks = blocks};
  for_each_ring(blocks, collect, &rings);
  int fewest = can_break(&rings, UINT64_MAX, 0) ? 0 : -1;
  while (fewest >= 0 && !can_break(&rings, 0, fewest)) fewest++;
  free(rings.sets);
  return fewest;
}

int least_cyclic_slack(const Digraph *graph, int level_count) {
  int *level = NEW(int, graph->node_count + 1), least = INT32_MAX;
  /* An odometer over all nodes but the first, since turning changes nothing. */
  while (level[graph->node_count] == 0) {
    int slack = 0;
    for (int e = 0; e < graph->edge_count; e++) {
      int span = level[graph->head[e]] - level[graph->tail[e]];
      if (graph->head[e] != graph->tail[e]) slack += (span > 0 ? span : span + level_count) - 1;
    }
    least = min_int(least, slack);
    for (int v = 1; ++level[v] == level_count && v < graph->node_count; v++) level[v] = 0;
  }
  free(level);
  return least;
}
