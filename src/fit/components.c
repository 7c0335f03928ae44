#include "fit/components.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "fit/split_levels.h"
#include "graph/components.h"
#include "graph/footprint.h"

#include <math.h>

enum { SMALL_PART = 4 };
#define BREADTH_STEP 0.93
#define WORTH_MORE_SHELVES 1.01

/* One level of one component. */
typedef struct {
  double breadth, depth;
  int nodes;
  double boxed; /* of a new level: as far as the bounding boxes on it reach */
  bool needed;  /* a node stands on it, or an edge that has a minlen passes */
} ComponentRow;

typedef struct {
  int first_level, last_level; /* the old ones */
  int *new_row;                /* by old level from the first; NONE where that is left out */
  ComponentRow *rows;
  int row_count, node_count;
  double breadth, margin; /* that of its boxes, on each side */
  int top;                /* its new first level */
} Component;

typedef struct {
  const LevelGraph *graph;
  const FitRules *rules;
  int *component_of; /* by node */
  Component *components;
  int count, row_total, most_nodes; /* the last, of any one */
  ComponentRow *filled;             /* by new level */
  Arena arena;
} Arranger;

int movable_components(const LevelGraph *graph, const FitRules *rules, int *component) {
  const Clusters *clusters = rules->clusters;
  const LevelWishes *wishes = rules->wishes;
  int nodes = graph->node_count, *sets = ints_counting(nodes);
  int *member = ints_filled(clusters->count, NONE);
  for (int e = 0; e < graph->edge_count; e++) set_join(sets, graph->tail[e], graph->head[e]);
  for (int v = 0; v < nodes; v++) {
    int c = clusters->of_node[v];
    while (c > 0 && clusters->parent[c] > 0) c = clusters->parent[c];
    if (c > 0 && member[c] != NONE) set_join(sets, member[c], v);
    member[c] = v;
  }
  bool has_ends = rules->root >= 0; /* all that is first or last must stay so */
  for (const RankSet *set = wishes->sets; set < wishes->sets + wishes->set_count; set++) {
    has_ends |= set->kind != RANK_SAME && set->cluster == 0;
    for (int i = 1; i < set->node_count; i++) set_join(sets, set->nodes[0], set->nodes[i]);
  }
  for (int v = 1; has_ends && v < nodes; v++) set_join(sets, 0, v);
  int count = sets_number(sets, nodes, component);
  free(member);
  free(sets);
  return count;
}

static Component *component_of_vertex(const Arranger *arranger, int v) {
  const LevelGraph *graph = arranger->graph;
  int node = is_via(graph, v) ? graph->tail[edge_of_via(graph, v)] : v;
  return &arranger->components[arranger->component_of[node]];
}

static void span_components(Arranger *arranger, const double *rigid) {
  const LevelGraph *graph = arranger->graph;
  const Clusters *clusters = arranger->rules->clusters;
  for (int c = 0; c < arranger->count; c++)
    arranger->components[c].first_level = graph->level_count;
  for (int v = 0; v < graph->node_count; v++) {
    Component *own = component_of_vertex(arranger, v);
    own->first_level = min_int(own->first_level, graph->level[v]);
    own->last_level = max_int(own->last_level, graph->level[v]);
    own->breadth = max_double(own->breadth, rigid[v]);
    double margin = 0;
    for (int c = clusters->of_node[v]; c > 0; c = clusters->parent[c]) {
      margin += arranger->rules->measures->boxes[c].side;
      own->breadth = max_double(own->breadth, arranger->rules->measures->boxes[c].least_breadth);
    }
    own->margin = max_double(own->margin, margin);
  }
  for (Component *own = arranger->components; own < arranger->components + arranger->count; own++) {
    int span = own->last_level - own->first_level + 1;
    own->rows = ARENA_NEW(&arranger->arena, ComponentRow, span);
    own->new_row = ARENA_NEW(&arranger->arena, int, span);
  }
}

static void measure_rows(Arranger *arranger, const int *trunk) {
  const LevelGraph *graph = arranger->graph;
  const Measures *measures = arranger->rules->measures;
  for (int v = 0; v < graph->vertex_count; v++) {
    Component *own = component_of_vertex(arranger, v);
    ComponentRow *row = &own->rows[graph->level[v] - own->first_level];
    if (is_via(graph, v)) {
      row->breadth += is_within_trunk(graph, trunk, v) ? 0 : via_pitch(measures);
      row->needed |= arranger->rules->wishes->min_length[edge_of_via(graph, v)] > 1;
      continue;
    }
    row->breadth += measures->nodes[v].breadth + measures->node_gap;
    row->depth = max_double(row->depth, measures->nodes[v].depth);
    row->needed = true;
    row->nodes++;
    arranger->most_nodes = max_int(arranger->most_nodes, ++own->node_count);
  }
}

/* A box is as broad on all its levels. */
static void close_up(Component *own) {
  for (int i = 0; i <= own->last_level - own->first_level; i++) {
    own->new_row[i] = own->rows[i].needed ? own->row_count : NONE;
    own->breadth = max_double(own->breadth, own->rows[i].breadth + 2 * own->margin);
    if (own->rows[i].needed) own->rows[own->row_count++] = own->rows[i];
  }
  for (int i = 0; own->margin > 0 && i < own->row_count; i++) own->rows[i].breadth = own->breadth;
}

/* Where its left side would be, with its rows centred; infinity if a level would be too full. Only a
 * small one enters the corners of others: large ones that interlock cannot be told apart. */
static double left_side_at(const Arranger *arranger, const Component *own, int top) {
  double left = 0;
  bool is_small = own->node_count * SMALL_PART <= arranger->most_nodes;
  for (int i = 0; i < own->row_count; i++) {
    const ComponentRow *filled = &arranger->filled[top + i];
    if (filled->nodes > 0 && own->rows[i].nodes > arranger->rules->most_nodes - filled->nodes)
      return INFINITY;
    left = max_double(left, is_small ? filled->breadth : filled->boxed);
  }
  return left;
}

static Bulk fill_levels(Arranger *arranger, double breadth, int *level_count) {
  for (int i = 0; i < arranger->row_total; i++) arranger->filled[i] = (ComponentRow){0};
  Bulk size = {0, 0};
  int top = *level_count = 0;
  for (Component *own = arranger->components; own < arranger->components + arranger->count; own++) {
    double left;
    while ((left = left_side_at(arranger, own, top)) > 0 && left + own->breadth > breadth) top++;
    own->top = top;
    for (int i = 0; i < own->row_count; i++) {
      ComponentRow *filled = &arranger->filled[top + i];
      filled->breadth = left + (own->breadth + own->rows[i].breadth) / 2;
      filled->boxed = max_double(filled->boxed, left + own->breadth);
      filled->depth = max_double(filled->depth, own->rows[i].depth);
      filled->nodes += own->rows[i].nodes;
    }
    size.breadth = max_double(size.breadth, left + own->breadth);
    *level_count = max_int(*level_count, top + own->row_count);
  }
  const Measures *measures = arranger->rules->measures;
  for (int i = 0; i < *level_count; i++)
    size.depth += arranger->filled[i].depth + (i > 0 ? measures->level_gap : 0);
  size.breadth -= measures->node_gap;
  return size;
}

/* Returns the number of levels. */
static int fill_for_page(Arranger *arranger, double *taken) {
  double broadest = 0, total = 1, best_scale = 0;
  for (int c = 0; c < arranger->count; c++) {
    broadest = max_double(broadest, arranger->components[c].breadth);
    total += arranger->components[c].breadth;
  }
  double best = total, breadth = total;
  int levels;
  for (bool is_last = false; !is_last; breadth = max_double(broadest, breadth * BREADTH_STEP)) {
    is_last = breadth <= broadest;
    double scale =
        scale_in_rooms(&arranger->rules->measures->rooms, fill_levels(arranger, breadth, &levels));
    if (levels > arranger->rules->most_levels) break;
    if (scale <= WORTH_MORE_SHELVES * best_scale) continue;
    best_scale = scale;
    best = breadth;
  }
  *taken = fill_levels(arranger, best, &levels).breadth;
  return levels;
}

static int new_level_of(const Arranger *arranger, int v) {
  const Component *own = component_of_vertex(arranger, v);
  int row = own->new_row[arranger->graph->level[v] - own->first_level];
  return row == NONE ? NONE : own->top + row;
}

static LevelGraph rebuilt(Arranger *arranger, int level_count) {
  const LevelGraph *graph = arranger->graph;
  int *level = ARENA_NEW(&arranger->arena, int, graph->node_count);
  for (int v = 0; v < graph->node_count; v++) level[v] = new_level_of(arranger, v);
  LevelGraph result = on_other_levels(graph, level_count, level);
  double *key = ARENA_NEW(&arranger->arena, double, result.vertex_count);
  for (int v = 0, kept = 0; v < graph->vertex_count; v++) {
    double component = (double)(component_of_vertex(arranger, v) - arranger->components);
    if (new_level_of(arranger, v) != NONE)
      key[kept++] = component * graph->vertex_count + graph->place[v];
  }
  level_graph_sort(&result, key);
  return result;
}

LevelGraph arrange_components(const LevelGraph *graph, const FitRules *rules, const int *trunk,
                              const double *rigid, double *breadth) {
  Arranger arranger = {graph, .rules = rules};
  arranger.component_of = ARENA_NEW(&arranger.arena, int, graph->node_count);
  arranger.count = movable_components(graph, rules, arranger.component_of);
  arranger.components = ARENA_NEW(&arranger.arena, Component, arranger.count);
  span_components(&arranger, rigid);
  measure_rows(&arranger, trunk);
  for (int c = 0; c < arranger.count; c++) {
    close_up(&arranger.components[c]);
    arranger.row_total += arranger.components[c].row_count;
  }
  arranger.filled = ARENA_NEW(&arranger.arena, ComponentRow, arranger.row_total);
  LevelGraph result = rebuilt(&arranger, fill_for_page(&arranger, breadth));
  arena_free(&arranger.arena);
  return result;
}
