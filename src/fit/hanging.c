#include "fit/hanging.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "fit/split_levels.h"

#include <math.h>

/* A family stands at the old place of its anchor, or half a place after a vertex. What follows a
 * place or a half stays within this of it. */
#define SPREAD_OF_KEYS 0.45
enum { MOST_SLOTS_TRIED = 32 };

typedef struct {
  int anchor;  /* the old vertex at which it starts */
  int segment; /* from its parent to that, or NONE */
  int first_level, levels, used;
  double *key; /* by level from its first */
} HungFamily;

/* What lies on either side of a place on an old row. */
typedef struct {
  int last_left, first_right; /* the extreme places, on the next row, of the segments from there */
  int left_cluster, right_cluster; /* of the nearest node; 0 if there is none */
  bool under_arc;
} Slot;

typedef struct {
  const LevelGraph *graph;
  const Clusters *clusters;
  const Families *families;
  HungFamily *hung;
  double *position; /* by family, on the present row */
  bool *is_fixed;   /* by segment: it belongs to the core, or leads to an anchor */
  double *fan;      /* by segment, from fan_keys */
  Slot *slots;      /* before each vertex of a row, and after its last */
  int *first;       /* by old level: its new number */
  Arena arena;
} Hanger;

static int family_of_edge(const Hanger *hanger, int edge, int *child) {
  const Families *families = hanger->families;
  int tail = hanger->graph->tail[edge];
  *child = families->edge[tail] == edge ? tail : hanger->graph->head[edge];
  return families->edge[*child] == edge ? families->family_of[*child] : NONE;
}

static int anchor_segment(const Hanger *hanger, int family, IntList *own, double *place) {
  const LevelGraph *graph = hanger->graph;
  int parent = hanger->families->families[family].parent, child;
  own->count = 0;
  for (int k = graph->down.start[parent]; k < graph->down.start[parent + 1]; k++) {
    int s = graph->down.items[k];
    place[s] = graph->place[graph->segments[s].lower];
    if (family_of_edge(hanger, graph->segments[s].edge, &child) == family) int_list_push(own, s);
  }
  sort_by_key(own->items, own->count, place);
  return own->items[own->count / 2];
}

static void anchor_families(Hanger *hanger, const Stacks *stacks) {
  const LevelGraph *graph = hanger->graph;
  const Families *families = hanger->families;
  for (int s = 0, child; s < graph->segment_count; s++)
    hanger->is_fixed[s] = family_of_edge(hanger, graph->segments[s].edge, &child) == NONE;
  for (int i = graph->vertex_count - 1; i >= 0; i--) {
    int v = graph->rows.items[i];
    if (!is_via(graph, v) && families->family_of[v] != NONE)
      hanger->hung[families->family_of[v]].anchor = v;
  }
  IntList own = {NEW(int, graph->segment_count), 0, graph->segment_count};
  double *place = NEW(double, graph->segment_count);
  for (int f = 0; f < families->count; f++) {
    HungFamily *hung = &hanger->hung[f];
    hung->levels = stacks->levels[families->families[f].block];
    hung->key = ARENA_NEW(&hanger->arena, double, hung->levels);
    hung->segment = NONE;
    if (families->families[f].parent == NONE) continue;
    hung->segment = anchor_segment(hanger, f, &own, place);
    hung->anchor = graph->segments[hung->segment].lower;
    hanger->is_fixed[hung->segment] = true;
  }
  free(own.items);
  free(place);
}

static Slot *slots_of_row(const Hanger *hanger, int row) {
  return hanger->slots + hanger->graph->rows.start[row] + row;
}

/* Widens the range of places by those that the vertex leads to, and notes its cluster. */
static void pass_vertex(const Hanger *hanger, int v, int *low, int *high, int *cluster) {
  const LevelGraph *graph = hanger->graph;
  for (int k = graph->down.start[v]; k < graph->down.start[v + 1]; k++) {
    if (!hanger->is_fixed[graph->down.items[k]]) continue;
    int place = graph->place[graph->segments[graph->down.items[k]].lower];
    *low = min_int(*low, place);
    *high = max_int(*high, place);
  }
  if (!is_via(graph, v) && hanger->families->family_of[v] == NONE)
    *cluster = hanger->clusters->of_node[v];
}

static void survey_slots(Hanger *hanger) {
  const LevelGraph *graph = hanger->graph;
  for (int row = 0; row < graph->level_count; row++) {
    Slot *slots = slots_of_row(hanger, row);
    int width = level_width(graph, row), low = 0, high = -1, cluster = 0;
    for (int i = 0; i <= width; i++) {
      slots[i].last_left = high;
      slots[i].left_cluster = cluster;
      if (i < width) pass_vertex(hanger, level_row(graph, row)[i], &low, &high, &cluster);
    }
    low = row + 1 < graph->level_count ? level_width(graph, row + 1) : -1;
    cluster = 0;
    for (int i = width; i >= 0; i--) {
      if (i < width) pass_vertex(hanger, level_row(graph, row)[i], &low, &high, &cluster);
      slots[i].first_right = low;
      slots[i].right_cluster = cluster;
    }
  }
  int *opened = NEW(int, graph->vertex_count + graph->level_count + 1);
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++) {
    int tail = row_index(graph, arc->tail), head = row_index(graph, arc->head);
    opened[min_int(tail, head) + graph->level[arc->tail] + 1]++;
    opened[max_int(tail, head) + graph->level[arc->tail] + 1]--;
  }
  for (int i = 0, open = 0; i < graph->vertex_count + graph->level_count; i++)
    hanger->slots[i].under_arc = (open += opened[i]) > 0;
  free(opened);
}

/* The position on the next row that the family reaches with no crossing, or NAN. */
static double way_down(const Hanger *hanger, int family, int row) {
  const Slot *here = slots_of_row(hanger, row) + (int)ceil(hanger->position[family]);
  int cluster = hanger->families->families[family].cluster;
  int last = min_int(here->first_right, here->last_left + MOST_SLOTS_TRIED);
  for (int i = here->last_left + 1; i <= last; i++) {
    const Slot *slot = slots_of_row(hanger, row + 1) + i;
    bool is_at_home =
        common_cluster(hanger->clusters, slot->left_cluster, slot->right_cluster) == cluster ||
        slot->left_cluster == cluster || slot->right_cluster == cluster;
    if (is_at_home && !slot->under_arc) return i - 0.5;
  }
  return NAN;
}

static void use_level(Hanger *hanger, const IntList *live) {
  for (int i = 0; i < live->count; i++) {
    HungFamily *hung = &hanger->hung[live->items[i]];
    if (hung->used < hung->levels)
      hung->key[hung->used++] = hanger->position[live->items[i]] + SPREAD_OF_KEYS * i / live->count;
  }
}

/* Takes the live families from an old row to the next. Returns the levels that they insert. */
static int leave_row(Hanger *hanger, int row, IntList *live) {
  int inserted = 0, kept = 0;
  for (int i = 0; i < live->count; i++) {
    const HungFamily *hung = &hanger->hung[live->items[i]];
    if (isnan(way_down(hanger, live->items[i], row)))
      inserted = max_int(inserted, hung->levels - hung->used);
  }
  for (int level = 0; level < inserted; level++) use_level(hanger, live);
  for (int i = 0; i < live->count; i++) {
    int f = live->items[i];
    if (hanger->hung[f].used == hanger->hung[f].levels) continue;
    hanger->position[f] = way_down(hanger, f, row);
    live->items[kept++] = f;
  }
  live->count = kept;
  return inserted;
}

static double key_of_segment(const Hanger *hanger, int segment) {
  int place = hanger->graph->place[hanger->graph->segments[segment].upper];
  return place + SPREAD_OF_KEYS * (hanger->fan[segment] - place);
}

/* A family that hangs from the row before them starts on inserted levels, along its first edge;
 * unless that edge crosses another after them, as the whole family then would. */
static void start_early(Hanger *hanger, int family, int inserted, int level) {
  HungFamily *hung = &hanger->hung[family];
  hung->first_level = level;
  if (hung->segment == NONE) return;
  const LevelGraph *graph = hanger->graph;
  int parent = graph->segments[hung->segment].upper, place = graph->place[hung->anchor];
  const Slot *beside = slots_of_row(hanger, graph->level[parent]) + graph->place[parent];
  if (hung->levels > inserted && (beside[0].last_left > place || beside[1].first_right < place))
    return;
  hung->first_level -= inserted;
  while (hung->used < min_int(inserted, hung->levels))
    hung->key[hung->used++] = key_of_segment(hanger, hung->segment);
}

static void sweep_rows(Hanger *hanger) {
  const LevelGraph *graph = hanger->graph;
  int count = hanger->families->count, *start = NEW(int, count);
  for (int f = 0; f < count; f++) start[f] = graph->level[hanger->hung[f].anchor];
  Groups starting = groups_by_key(count, start, graph->level_count);
  IntList live = {0};
  for (int row = 0, inserted = 0; row < graph->level_count; row++) {
    for (int k = starting.start[row]; k < starting.start[row + 1]; k++) {
      int f = starting.items[k];
      start_early(hanger, f, inserted, hanger->first[row]);
      hanger->position[f] = graph->place[hanger->hung[f].anchor];
      int_list_push(&live, f);
    }
    sort_by_key(live.items, live.count, hanger->position);
    use_level(hanger, &live);
    inserted = leave_row(hanger, row, &live);
    hanger->first[row + 1] = hanger->first[row] + 1 + inserted;
  }
  free(live.items);
  groups_free(&starting);
  free(start);
}

static void order_vias(const Hanger *hanger, const LevelGraph *result, const Stacks *stacks,
                       double *key, double *turn) {
  const LevelGraph *graph = hanger->graph;
  int *was = NEW(int, result->level_count);
  for (int row = 0; row < graph->level_count; row++)
    for (int level = hanger->first[row]; level < hanger->first[row + 1]; level++) was[level] = row;
  for (int e = 0, child; e < graph->edge_count; e++) {
    int family = family_of_edge(hanger, e, &child);
    for (int via = result->via_start[e]; via < result->via_start[e + 1]; via++) {
      int level = result->level[via];
      if (family == NONE) {
        int step = abs(was[level] - graph->level[graph->tail[e]]);
        key[via] = key_of_segment(hanger, graph->segment_start[e] + step - runs_backward(graph, e));
        continue;
      }
      const HungFamily *hung = &hanger->hung[family];
      turn[via] = stacks->turn[child];
      key[via] = level < hung->first_level ? key_of_segment(hanger, hung->segment)
                                           : hung->key[level - hung->first_level];
    }
  }
  free(was);
}

LevelGraph hang_families(const LevelGraph *graph, const Clusters *clusters,
                         const Families *families, const Stacks *stacks) {
  Hanger hanger = {graph, clusters, families, .fan = fan_keys(graph, true)};
  Arena *arena = &hanger.arena;
  hanger.hung = ARENA_NEW(arena, HungFamily, families->count);
  hanger.position = ARENA_NEW(arena, double, families->count);
  hanger.is_fixed = ARENA_NEW(arena, bool, graph->segment_count);
  hanger.slots = ARENA_NEW(arena, Slot, graph->vertex_count + graph->level_count);
  hanger.first = ARENA_NEW(arena, int, graph->level_count + 1);
  anchor_families(&hanger, stacks);
  survey_slots(&hanger);
  sweep_rows(&hanger);
  int *level = ARENA_NEW(arena, int, graph->node_count);
  for (int v = 0; v < graph->node_count; v++)
    level[v] = families->family_of[v] == NONE
                   ? hanger.first[graph->level[v]]
                   : hanger.hung[families->family_of[v]].first_level + stacks->level[v];
  LevelGraph result = on_other_levels(graph, hanger.first[graph->level_count], level);
  double *key = ARENA_NEW(arena, double, result.vertex_count);
  double *turn = ARENA_NEW(arena, double, result.vertex_count);
  for (int v = 0; v < graph->node_count; v++) {
    int family = families->family_of[v];
    key[v] = family == NONE ? graph->place[v] : hanger.hung[family].key[stacks->level[v]];
    turn[v] = stacks->turn[v];
  }
  order_vias(&hanger, &result, stacks, key, turn);
  level_graph_sort(&result, turn);
  level_graph_sort(&result, key);
  free(hanger.fan);
  arena_free(arena);
  return result;
}

LevelGraph upside_down(const LevelGraph *graph) {
  int *level = NEW(int, graph->node_count);
  for (int v = 0; v < graph->node_count; v++) level[v] = graph->level_count - 1 - graph->level[v];
  LevelGraph turned = on_other_levels(graph, graph->level_count, level);
  level_graph_set_places(&turned, graph->place);
  free(level);
  return turned;
}
