#include "sift/layered/first_order.h"

#include "base/numbers.h"
#include "sift/layered/linear_order.h"

/* A via counts as written with the later end of its edge. */
static double *keys_as_written(const LevelGraph *graph) {
  double *key = NEW(double, graph->vertex_count);
  for (int v = 0; v < graph->node_count; v++) key[v] = v;
  for (int e = 0; e < graph->edge_count; e++)
    for (int v = graph->via_start[e]; v < graph->via_start[e + 1]; v++)
      key[v] = max_int(graph->tail[e], graph->head[e]) + (e + 1.0) / (graph->edge_count + 1.0);
  return key;
}

typedef struct {
  const LevelGraph *graph;
  const double *priority;
  Groups arcs_out, arcs_in;
  IntList stack, sideways; /* vertices to go down from: now, and when the stack is empty */
  double *visit;           /* from 1; 0 until the vertex is reached */
  int visits;
} Walk;

static Groups arcs_by_end(const LevelGraph *graph, bool tail) {
  int *end = NEW(int, graph->arc_count);
  for (int a = 0; a < graph->arc_count; a++)
    end[a] = tail ? graph->arcs[a].tail : graph->arcs[a].head;
  Groups arcs = groups_by_key(graph->arc_count, end, graph->node_count);
  free(end);
  return arcs;
}

static void reverse(int *items, int count) {
  for (int i = 0, j = count - 1; i < j; i++, j--) {
    int item = items[i];
    items[i] = items[j];
    items[j] = item;
  }
}

static void visit(Walk *walk, int v) {
  const LevelGraph *graph = walk->graph;
  walk->visit[v] = ++walk->visits;
  if (!is_via(graph, v)) {
    for (int k = walk->arcs_out.start[v]; k < walk->arcs_out.start[v + 1]; k++)
      int_list_push(&walk->sideways, graph->arcs[walk->arcs_out.items[k]].head);
    for (int k = walk->arcs_in.start[v]; k < walk->arcs_in.start[v + 1]; k++)
      int_list_push(&walk->sideways, graph->arcs[walk->arcs_in.items[k]].tail);
  }
  int first = walk->stack.count;
  for (int k = graph->up.start[v]; k < graph->up.start[v + 1]; k++)
    int_list_push(&walk->stack, graph->segments[graph->up.items[k]].upper);
  for (int k = graph->down.start[v]; k < graph->down.start[v + 1]; k++)
    int_list_push(&walk->stack, graph->segments[graph->down.items[k]].lower);
  sort_by_key(walk->stack.items + first, walk->stack.count - first, walk->priority);
  reverse(walk->stack.items + first, walk->stack.count - first);
}

/* When each vertex is reached, if neighbours and roots are taken by rising priority. */
static double *depth_first_keys(const LevelGraph *graph, const double *priority) {
  Walk walk = {graph, priority, arcs_by_end(graph, true), arcs_by_end(graph, false),
               .visit = NEW(double, graph->vertex_count)};
  int *roots = ints_counting(graph->node_count), next_root = 0, next_sideways = 0;
  sort_by_key(roots, graph->node_count, priority);
  while (walk.visits < graph->vertex_count) {
    int v = walk.stack.count                      ? walk.stack.items[--walk.stack.count]
            : next_sideways < walk.sideways.count ? walk.sideways.items[next_sideways++]
                                                  : roots[next_root++];
    if (walk.visit[v] == 0) visit(&walk, v);
  }
  free(roots);
  free(walk.stack.items);
  free(walk.sideways.items);
  groups_free(&walk.arcs_out);
  groups_free(&walk.arcs_in);
  return walk.visit;
}

static void pass_key_on(int from, int to, double *key, IntList *reached) {
  if (key[to] >= 0) return;
  key[to] = key[from];
  int_list_push(reached, to);
}

/* How far across its level each placed vertex is; the others go where the nearest of those is. */
static double *keys_from_input(const Part *part, const int *input_row) {
  const LevelGraph *graph = &part->graph;
  double *key = NEW(double, graph->vertex_count);
  IntList reached = {0};
  for (int v = 0; v < graph->vertex_count; v++) key[v] = -1;
  for (int level = 0; level < graph->level_count; level++) {
    const int *row = input_row + graph->rows.start[level];
    int placed = 0;
    while (placed < level_width(graph, level) && part->placed[row[placed]]) placed++;
    for (int i = 0; i < placed; i++) {
      key[row[i]] = (i + 0.5) / placed;
      int_list_push(&reached, row[i]);
    }
  }
  for (int i = 0; i < reached.count; i++) {
    int v = reached.items[i];
    for (int k = graph->down.start[v]; k < graph->down.start[v + 1]; k++)
      pass_key_on(v, graph->segments[graph->down.items[k]].lower, key, &reached);
    for (int k = graph->up.start[v]; k < graph->up.start[v + 1]; k++)
      pass_key_on(v, graph->segments[graph->up.items[k]].upper, key, &reached);
  }
  free(reached.items);
  return key;
}

/* The placed vertices take one another's places, so as to stand as in the input. */
static void note_written_places(Part *part, const int *input_row) {
  const LevelGraph *graph = &part->graph;
  for (int level = 0; level < graph->level_count; level++) {
    const int *row = level_row(graph, level), *next_placed = input_row + graph->rows.start[level];
    for (int i = 0; i < level_width(graph, level); i++)
      part->written[part->placed[row[i]] ? *next_placed++ : row[i]] = i;
  }
}

static void sort_and_free(LevelGraph *graph, double *key) {
  level_graph_sort(graph, key);
  free(key);
}

void set_first_order(Part *part) {
  LevelGraph *graph = &part->graph;
  if (graph->vertex_count == graph->level_count) return;
  int *input_row = COPY(int, graph->rows.items, graph->vertex_count);
  double *written = keys_as_written(graph);
  level_graph_sort(graph, written);
  note_written_places(part, input_row);
  sort_and_free(graph, depth_first_keys(graph, written));
  sort_and_free(graph, keys_from_input(part, input_row));
  obey_rules(part);
  free(written);
  free(input_row);
}

void note_order_as_written(Part *part) {
  Part fork = part_fork(part);
  sort_and_free(&fork.graph, keys_as_written(&fork.graph));
  for (int v = 0; v < fork.graph.vertex_count; v++) {
    part->written[v] = fork.graph.place[v];
    part->placed[v] = false;
  }
  part_free_fork(&fork);
}

void set_random_order(Part *part, Random *random) {
  double *priority = NEW(double, part->graph.vertex_count);
  for (int v = 0; v < part->graph.vertex_count; v++) priority[v] = random_unit(random);
  sort_and_free(&part->graph, depth_first_keys(&part->graph, priority));
  obey_rules(part);
  free(priority);
}
