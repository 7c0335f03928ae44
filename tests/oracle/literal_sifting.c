#include "oracle/literal_sifting.h"

#include "base/memory.h"
#include "base/random.h"

/* A list with room at both ends. */
typedef struct {
  int *first, *end;
} List;

static int length(List list) { return (int)(list.end - list.first); }

typedef struct {
  const LevelGraph *graph;
  int level, width;
  int *order, *position;      /* of the free level, with the sifted vertex where it is now */
  Groups arc_ends;            /* of each vertex: 2a and 2a + 1 for the ends of arc a */
  List *inter, *left, *right; /* E(v), Hl(v) and Hr(v), by the other ends */
  int *room, *x_room, *y_room;
  int *counting; /* 0, 1, 2, ... */
} Sifting;

static int arc_end(const LevelGraph *graph, int end) {
  return end % 2 ? graph->arcs[end / 2].head : graph->arcs[end / 2].tail;
}

static Sifting sifting_new(const LevelGraph *graph, int level) {
  int n = graph->vertex_count, ends = 2 * graph->arc_count, *vertex = NEW(int, ends);
  for (int end = 0; end < ends; end++) vertex[end] = arc_end(graph, end);
  Sifting sifting = {graph,
                     level,
                     level_width(graph, level),
                     COPY(int, level_row(graph, level), level_width(graph, level)),
                     COPY(int, graph->place, n),
                     groups_by_key(ends, vertex, n),
                     NEW(List, n),
                     NEW(List, n),
                     NEW(List, n),
                     NEW(int, graph->segment_count + 4 * ends),
                     NEW(int, ends),
                     NEW(int, ends),
                     ints_counting(n)};
  free(vertex);
  return sifting;
}

static void sifting_free(Sifting *sifting) {
  free(sifting->order);
  free(sifting->position);
  groups_free(&sifting->arc_ends);
  free(sifting->inter);
  free(sifting->left);
  free(sifting->right);
  free(sifting->room);
  free(sifting->x_room);
  free(sifting->y_room);
  free(sifting->counting);
}

static void put_at(Sifting *sifting, int u, int position) {
  int *order = sifting->order;
  for (int at = sifting->position[u], step = at < position ? 1 : -1; at != position; at += step)
    sifting->position[order[at] = order[at + step]] = at;
  sifting->position[order[position] = u] = position;
}

/* Lines 2 to 4 of Algorithm 2, in linear time: the other ends are visited in their order. */
static void sort_adjacencies(Sifting *sifting) {
  const LevelGraph *graph = sifting->graph;
  int *room = sifting->room;
  for (int p = 0; p < sifting->width; p++) {
    int v = sifting->order[p], arcs = group_size(&sifting->arc_ends, v);
    sifting->inter[v] = (List){room, room};
    room += group_size(&graph->up, v);
    sifting->left[v] = (List){room, room};
    sifting->right[v] = (List){room + 3 * arcs, room + 3 * arcs};
    room += 4 * arcs;
  }
  for (int p = 0; sifting->level > 0 && p < level_width(graph, sifting->level - 1); p++) {
    int x = level_row(graph, sifting->level - 1)[p];
    for (int k = graph->down.start[x]; k < graph->down.start[x + 1]; k++)
      *sifting->inter[graph->segments[graph->down.items[k]].lower].end++ = x;
  }
  for (int p = 0; p < sifting->width; p++) {
    int v = sifting->order[p];
    for (int k = sifting->arc_ends.start[v]; k < sifting->arc_ends.start[v + 1]; k++) {
      int w = arc_end(graph, sifting->arc_ends.items[k] ^ 1);
      *(p < sifting->position[w] ? sifting->left : sifting->right)[w].end++ = v;
    }
  }
}

static int skip_equal(List *list) {
  const int *first = list->first;
  while (length(*list) && *list->first == *first) list->first++;
  return (int)(list->first - first);
}

/* Algorithm 3, for lists that rise by `position`. The paper's line 12 takes one edge from each
 * list, which miscounts parallel edges: they must go together. */
static int64_t merge(List x, List y, const int *position) {
  int64_t c = 0;
  while (length(x) && length(y)) {
    int order = position[*x.first] - position[*y.first];
    int64_t from_x = order <= 0 ? skip_equal(&x) : 0, from_y = order >= 0 ? skip_equal(&y) : 0;
    c += from_x * length(y) - from_y * length(x);
  }
  return c;
}

static int64_t swap_inter(const Sifting *sifting, int u, int v) {
  return merge(sifting->inter[u], sifting->inter[v], sifting->position);
}

/* The neighbours of v but for `other`, round the circle from v on, as distances from `from`. */
static List round_the_circle(const Sifting *sifting, int v, int other, int from, int *room) {
  List list = {room, room}, halves[] = {sifting->right[v], sifting->left[v]};
  for (int half = 0; half < 2; half++)
    for (const int *w = halves[half].first; w < halves[half].end; w++) {
      int distance = sifting->position[*w] - sifting->position[from];
      if (*w != other) *list.end++ = distance < 0 ? distance + sifting->width : distance;
    }
  return list;
}

/* Algorithm 4. */
static int64_t swap_intra(const Sifting *sifting, int u, int v) {
  List x = round_the_circle(sifting, u, v, v, sifting->x_room);
  List y = round_the_circle(sifting, v, u, v, sifting->y_room);
  return -merge(x, y, sifting->counting);
}

/* Algorithm 5. */
static int update_intra_adjacencies(Sifting *sifting, int u, int v) {
  int short_edges = 0;
  for (; length(sifting->right[u]) && *sifting->right[u].first == v; short_edges++) {
    sifting->right[u].first++;
    *sifting->left[u].end++ = v;
    sifting->left[v].first++;
    *--sifting->right[v].first = u;
  }
  return short_edges;
}

/* Algorithm 6. */
static int64_t swap_mixed(const Sifting *sifting, int u, int v, int short_edges) {
  int64_t at_v = length(sifting->right[v]) - short_edges - length(sifting->left[v]);
  int64_t at_u = length(sifting->left[u]) - short_edges - length(sifting->right[u]);
  return at_v * length(sifting->inter[u]) + at_u * length(sifting->inter[v]);
}

/* Algorithms 2 and 7, up to the choice of a position. */
static void swap_to_the_end(Sifting *sifting, int u, Crossings *changes) {
  put_at(sifting, u, 0);
  sort_adjacencies(sifting);
  for (int p = 1; p < sifting->width; p++) {
    int v = sifting->order[p], short_edges = update_intra_adjacencies(sifting, u, v);
    changes[p - 1] = (Crossings){swap_inter(sifting, u, v), swap_intra(sifting, u, v),
                                 swap_mixed(sifting, u, v, short_edges)};
    put_at(sifting, u, p);
  }
}

void literal_swaps(const LevelGraph *graph, int u, Crossings *changes) {
  Sifting sifting = sifting_new(graph, graph->level[u]);
  swap_to_the_end(&sifting, u, changes);
  sifting_free(&sifting);
}

void literal_round(LevelGraph *graph, int level, CrossingWeights weights) {
  Sifting sifting = sifting_new(graph, level);
  Crossings *changes = NEW(Crossings, sifting.width);
  int *row = level_row(graph, level);
  for (int i = 0; i < sifting.width; i++) {
    swap_to_the_end(&sifting, row[i], changes);
    int64_t count = 0, least = 0;
    int best = 0;
    for (int p = 1; p < sifting.width; p++) {
      count += weighted_crossings(changes[p - 1], weights);
      if (count >= least) continue;
      least = count;
      best = p;
    }
    put_at(&sifting, row[i], best);
  }
  for (int p = 0; p < sifting.width; p++) row[p] = sifting.order[p];
  level_graph_update_places(graph);
  free(changes);
  sifting_free(&sifting);
}

void crossing_matrix_swaps(const LevelGraph *graph, int u, int64_t *changes) {
  int level = graph->level[u], width = level_width(graph, level), own = graph->place[u];
  int64_t *matrix = NEW(int64_t, width * width); /* [a * width + b]: if a stands left of b */
  const Segment *end = graph->segments + graph->segment_count;
  for (const Segment *s = graph->segments; s < end; s++)
    for (const Segment *t = graph->segments; t < end; t++)
      if (graph->level[s->lower] == level && graph->level[t->lower] == level)
        matrix[graph->place[s->lower] * width + graph->place[t->lower]] +=
            graph->place[s->upper] > graph->place[t->upper];
  for (int other = 0; other < width; other++)
    if (other != own) *changes++ = matrix[other * width + own] - matrix[own * width + other];
  free(matrix);
}

/* Definition 3.1: the fixed level backwards, and then the free one. */
static int place_on_circle(const Sifting *sifting, int v) {
  int fixed = sifting->level ? level_width(sifting->graph, sifting->level - 1) : 0;
  int position = sifting->position[v];
  return sifting->graph->level[v] == sifting->level ? fixed + position : fixed - 1 - position;
}

/* The pairs of a chord at u and a chord at v that cross, for neighbours u and v on the circle. */
static int64_t crossing_chords(const Sifting *sifting, int u, int v) {
  List at_u[] = {sifting->inter[u], sifting->left[u], sifting->right[u]};
  List at_v[] = {sifting->inter[v], sifting->left[v], sifting->right[v]};
  int size = sifting->graph->vertex_count, u_place = place_on_circle(sifting, u);
  int64_t count = 0;
  for (int lists = 0; lists < 9; lists++)
    for (const int *x = at_u[lists / 3].first; x < at_u[lists / 3].end; x++)
      for (const int *y = at_v[lists % 3].first; y < at_v[lists % 3].end; y++) {
        int from = place_on_circle(sifting, *x);
        int to_y = (place_on_circle(sifting, *y) - from + size) % size;
        count += *x != v && 0 < to_y && to_y < (u_place - from + size) % size;
      }
  return count;
}

void compact_method_swaps(const LevelGraph *graph, int u, int64_t *changes) {
  Sifting sifting = sifting_new(graph, graph->level[u]);
  put_at(&sifting, u, 0);
  sort_adjacencies(&sifting);
  for (int p = 1; p < sifting.width; p++) {
    int v = sifting.order[p];
    changes[p - 1] = -crossing_chords(&sifting, u, v);
    put_at(&sifting, u, p);
    changes[p - 1] += crossing_chords(&sifting, v, u);
  }
  sifting_free(&sifting);
}

LevelGraph random_two_levels(uint64_t seed, int width, int segment_count, int arc_count) {
  Random random = random_seeded(seed, 0);
  int edges = segment_count + arc_count;
  int *tail = NEW(int, edges), *head = NEW(int, edges), *level = NEW(int, 2 * width);
  for (int v = width; v < 2 * width; v++) level[v] = 1;
  for (int e = 0; e < edges; e++) {
    int end = random_below(&random, width);
    head[e] = width + end;
    tail[e] = e < segment_count ? random_below(&random, width)
                                : width + (end + 1 + random_below(&random, width - 1)) % width;
  }
  Digraph plain = digraph_new(2 * width, edges, tail, head);
  LevelGraph graph = level_graph_new(&plain, STYLE_LAYERED, 2, level);
  digraph_free(&plain);
  free(tail);
  free(head);
  free(level);
  return graph;
}
