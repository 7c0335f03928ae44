#include "coord/layered/stack_shapes.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "graph/components.h"

#include <math.h>

/* When the picture is pressed, parents leave the middle of their subtrees before a stack bends. */
#define STIFFNESS_OF_STACK 64.0
#define STIFFNESS_OF_FORK 4.0
#define TRUNK_INSET 12.0
#define LEAST_STEP_ASIDE 24.0
enum { MOST_LINES = 3 }; /* from one fork; more are a ribbon, which is best left to bend */

/* A subtree's outermost vertices on one row, left and right, and their x from its root. */
typedef struct {
  int vertex[2];
  double x[2];
} SkirtRow;

typedef struct {
  SkirtRow *rows; /* from its root's on; NULL if it has no shape */
  int height;
} Skirt;

typedef struct {
  const LevelGraph *graph;
  const StackParts *parts;
  Spacing *spacing;
  bool hanging;   /* children are on the row after their parent */
  Groups fans;    /* by vertex: the stacked segments to its children, from the left */
  double *packed; /* by vertex: its x if its row were packed */
  double *x;      /* by segment: of its child from its parent */
  bool *in_grid;  /* by segment: its x is set */
  Skirt *skirts;
} StackShaper;

typedef struct {
  const int *segments;
  int count;
  int trunk; /* the index of the last one that goes on as a line, or NONE */
  int lines;
  bool is_sound;
} Fork;

static int stacked_child(const StackShaper *shaper, int segment) {
  const Segment *own = &shaper->graph->segments[segment];
  return shaper->hanging ? own->lower : own->upper;
}

static Groups stacked_fans(const StackShaper *shaper) {
  const LevelGraph *graph = shaper->graph;
  const Groups *up = shaper->hanging ? &graph->up : &graph->down;
  int *parent = NEW(int, graph->segment_count);
  double *place = NEW(double, graph->segment_count);
  for (int s = 0; s < graph->segment_count; s++) {
    const Segment *own = &graph->segments[s];
    int child = stacked_child(shaper, s);
    bool is_own = shaper->parts->stacked[own->edge] && group_size(up, child) == 1;
    parent[s] = is_own ? own->upper + own->lower - child : NONE;
    place[s] = graph->place[child];
  }
  Groups fans = groups_by_key(graph->segment_count, parent, graph->vertex_count);
  for (int v = 0; v < graph->vertex_count; v++)
    sort_by_key(fans.items + fans.start[v], group_size(&fans, v), place);
  free(parent);
  free(place);
  return fans;
}

static Fork fork_at(const StackShaper *shaper, int vertex) {
  Fork fork = {shaper->fans.items + shaper->fans.start[vertex], group_size(&shaper->fans, vertex),
               NONE, 0, true};
  for (int i = 0; i < fork.count; i++) {
    if (shaper->parts->solid[stacked_child(shaper, fork.segments[i])]) continue;
    fork.is_sound = ++fork.lines <= MOST_LINES;
    fork.trunk = i;
  }
  return fork;
}

static bool is_childless(const StackShaper *shaper, int vertex) {
  return group_size(shaper->hanging ? &shaper->graph->down : &shaper->graph->up, vertex) == 0;
}

static double least_apart(const StackShaper *shaper, int one, int other) {
  return fabs(shaper->packed[one] - shaper->packed[other]);
}

/* The columns of a grid on the left (0) and the right (1) of its trunk, from there outwards. */
typedef struct {
  double *step[2]; /* from the one before */
  int count[2], capacity[2];
  double clearance; /* between the trunk and a leaf */
} Columns;

/* How many of a shelf's leaves are left of the trunk; on the last shelf, of where that would be. */
static int leaves_on_left(const Columns *columns, Fork fork) {
  if (fork.trunk != NONE) return fork.trunk;
  if (columns->count[0] == 0 || columns->count[1] == 0) return columns->count[0] ? fork.count : 0;
  return (fork.count + 1) / 2;
}

/* Of the shelf's leaf in that column, or NONE. */
static int segment_in_column(const Columns *columns, Fork fork, int side, int column) {
  int left = leaves_on_left(columns, fork);
  int i = side ? left + (fork.trunk != NONE) + column : left - 1 - column;
  return 0 <= i && i < fork.count ? fork.segments[i] : NONE;
}

/* Between the trunk's line and the leaf next to it. */
static double first_step(const StackShaper *shaper, const Columns *columns, int side, int leaf) {
  return columns->clearance + (side ? shaper->parts->left : shaper->parts->right)[leaf];
}

static void widen_columns(const StackShaper *shaper, Fork fork, Columns *columns) {
  for (int side = 0; side <= 1; side++) {
    int last = fork.trunk == NONE ? NONE : stacked_child(shaper, fork.segments[fork.trunk]), s;
    for (int c = 0; (s = segment_in_column(columns, fork, side, c)) != NONE; c++) {
      int leaf = stacked_child(shaper, s);
      if (c == 0 && last != NONE)
        columns->clearance += max_double(0, least_apart(shaper, last, leaf) -
                                                first_step(shaper, columns, side, leaf));
      RESERVE(double, columns->step[side], columns->capacity[side], c + 1);
      if (c == columns->count[side]) columns->step[side][columns->count[side]++] = 0;
      double step = c ? least_apart(shaper, last, leaf) : first_step(shaper, columns, side, leaf);
      columns->step[side][c] = max_double(columns->step[side][c], step);
      last = leaf;
    }
  }
}

/* A single column is flush with the trunk, and several are centred. */
static void fill_columns(StackShaper *shaper, Fork fork, const Columns *columns) {
  for (int side = 0, s; side <= 1; side++) {
    double x = 0;
    for (int c = 0; (s = segment_in_column(columns, fork, side, c)) != NONE; c++) {
      x += ceil(columns->count[side] > 1
                    ? columns->step[side][c]
                    : first_step(shaper, columns, side, stacked_child(shaper, s)));
      shaper->x[s] = side ? x : -x;
      shaper->in_grid[s] = true;
    }
  }
}

static int next_on_trunk(const StackShaper *shaper, Fork fork) {
  return fork.trunk == NONE ? NONE : stacked_child(shaper, fork.segments[fork.trunk]);
}

/* The trunk and the leaves next to it. Under the node itself, subtrees may stand beyond those. */
static Fork shelf_of_leaves(const StackShaper *shaper, int vertex) {
  Fork fork = fork_at(shaper, vertex);
  int first = max_int(fork.trunk, 0), end = fork.trunk + 1;
  while (first > 0 && is_childless(shaper, stacked_child(shaper, fork.segments[first - 1])))
    first--;
  while (end < fork.count && is_childless(shaper, stacked_child(shaper, fork.segments[end]))) end++;
  bool is_whole = end - first == fork.count || shaper->parts->solid[vertex];
  return (Fork){fork.segments + first, end - first, fork.trunk - first, fork.lines,
                fork.lines <= 1 && is_whole && end > first};
}

/* Whether leaves branch off a node's trunk on several shelves, and nothing else does. */
static bool heads_grid(const StackShaper *shaper, int node) {
  int shelves = 0;
  for (int v = node; v != NONE;) {
    Fork shelf = shelf_of_leaves(shaper, v);
    if (!shelf.is_sound) return false;
    shelves += shelf.count > (shelf.trunk != NONE);
    v = next_on_trunk(shaper, shelf);
  }
  return shelves > 1;
}

static void lay_out_grid(StackShaper *shaper, int node) {
  Columns columns = {0};
  for (int v = node; v != NONE; v = next_on_trunk(shaper, fork_at(shaper, v)))
    widen_columns(shaper, shelf_of_leaves(shaper, v), &columns);
  for (int v = node; v != NONE; v = next_on_trunk(shaper, fork_at(shaper, v)))
    fill_columns(shaper, shelf_of_leaves(shaper, v), &columns);
  free(columns.step[0]);
  free(columns.step[1]);
}

/* The least distance from the root of `skirt`'s children to a subtree on that side of them. */
static double distance_from_skirt(const StackShaper *shaper, const Skirt *skirt, const Skirt *child,
                                  int side) {
  double away = -INFINITY, direction = side ? 1 : -1;
  for (int d = 0; d < min_int(skirt->height - 1, child->height); d++) {
    const SkirtRow *row = &skirt->rows[d + 1];
    away =
        max_double(away, direction * (row->x[side] - child->rows[d].x[!side]) +
                             least_apart(shaper, row->vertex[side], child->rows[d].vertex[!side]));
  }
  return ceil(away);
}

static void widen_skirt(Skirt *skirt, const Skirt *child, double x, int side) {
  for (int d = 0; d < child->height; d++)
    for (int own = 0; own <= 1; own++) {
      if (own != side && d + 1 < skirt->height) continue;
      skirt->rows[d + 1].vertex[own] = child->rows[d].vertex[own];
      skirt->rows[d + 1].x[own] = child->rows[d].x[own] + x;
    }
  skirt->height = max_int(skirt->height, child->height + 1);
}

static bool is_shelf_of_grid(const StackShaper *shaper, Fork fork) {
  return shaper->in_grid[*fork.segments] || shaper->in_grid[fork.segments[fork.count - 1]];
}

/* Among its children. It stands on its trunk, but for a trunk at their side: that can leave it off
 * its centre, as in an indented list. */
static double place_of_parent(const StackShaper *shaper, int parent, Fork fork) {
  if (fork.count == 0) return 0;
  double first = shaper->x[*fork.segments], last = shaper->x[fork.segments[fork.count - 1]];
  if (fork.trunk == NONE) return is_shelf_of_grid(shaper, fork) ? 0 : (first + last) / 2;
  if (fork.lines > 1) return (first + last) / 2;
  if (!shaper->parts->indents || !shaper->parts->solid[parent] || (first < 0 && last > 0)) return 0;
  return clamp(first + last, min_double(TRUNK_INSET - shaper->parts->right[parent], 0),
               max_double(shaper->parts->left[parent] - TRUNK_INSET, 0));
}

/* From the trunk outwards, or else from the left and then centred. */
static void pack_fork(StackShaper *shaper, Fork fork, Skirt *skirt) {
  int first = max_int(fork.trunk, 0);
  for (int step = 0; step < fork.count; step++) {
    int side = first + step < fork.count,
        s = fork.segments[side ? first + step : fork.count - 1 - step];
    const Skirt *child = &shaper->skirts[stacked_child(shaper, s)];
    if (!shaper->in_grid[s])
      shaper->x[s] = step ? (2 * side - 1) * distance_from_skirt(shaper, skirt, child, side) : 0;
    widen_skirt(skirt, child, shaper->x[s], side);
  }
  double middle = round(place_of_parent(shaper, skirt->rows->vertex[0], fork));
  for (int i = 0; i < fork.count; i++) shaper->x[fork.segments[i]] -= middle;
  for (int d = 1; d < skirt->height; d++)
    for (int side = 0; side <= 1; side++) skirt->rows[d].x[side] -= middle;
}

static void reach_of_rows(const StackShaper *shaper, const Skirt *skirt, int first, int end,
                          double reach[2]) {
  reach[0] = INFINITY;
  reach[1] = -INFINITY;
  for (const SkirtRow *row = skirt->rows + first; row < skirt->rows + end; row++) {
    reach[0] = min_double(reach[0], row->x[0] - shaper->parts->left[row->vertex[0]]);
    reach[1] = max_double(reach[1], row->x[1] + shaper->parts->right[row->vertex[1]]);
  }
}

/* A trunk need not pass the middle of a shelf. So the later shelves of subtrees step aside, by as
 * little as brings them in line with this one. `height` is that of this shelf. */
static void line_up_shelves(StackShaper *shaper, Fork fork, int height, Skirt *skirt) {
  if (fork.lines != 1 || fork.count < 2) return;
  int depth = 0;
  do {
    fork = fork_at(shaper, next_on_trunk(shaper, fork));
    depth++;
  } while (fork.count == 1 && fork.lines == 1);
  if (depth < height || fork.count == 0 || is_shelf_of_grid(shaper, fork)) return;
  double own[2], later[2];
  reach_of_rows(shaper, skirt, 0, depth + 1, own);
  reach_of_rows(shaper, skirt, depth + 1, skirt->height, later);
  double left = own[0] - later[0], right = own[1] - later[1];
  double step = round(clamp(0, min_double(left, right), max_double(left, right)));
  if (fabs(step) < LEAST_STEP_ASIDE) return;
  for (int i = 0; i < fork.count; i++)
    shaper->spacing->shift[fork.segments[i]] += shaper->hanging ? step : -step;
  for (int d = depth + 1; d < skirt->height; d++)
    for (int side = 0; side <= 1; side++) skirt->rows[d].x[side] += step;
}

static void shape_fork(StackShaper *shaper, int parent) {
  Fork fork = fork_at(shaper, parent);
  int height = 0, shelf_height = 0;
  for (int i = 0; i < fork.count; i++) {
    const Skirt *child = &shaper->skirts[stacked_child(shaper, fork.segments[i])];
    fork.is_sound &= child->rows != NULL;
    height = max_int(height, child->height);
    if (i != fork.trunk) shelf_height = max_int(shelf_height, child->height);
  }
  Skirt skirt = {fork.is_sound ? NEW(SkirtRow, height + 1) : NULL, 1};
  if (skirt.rows) {
    skirt.rows[0] = (SkirtRow){.vertex = {parent, parent}};
    pack_fork(shaper, fork, &skirt);
    line_up_shelves(shaper, fork, shelf_height, &skirt);
  }
  for (int i = 0; i < fork.count; i++) {
    int s = fork.segments[i];
    Skirt *child = &shaper->skirts[stacked_child(shaper, s)];
    free(child->rows);
    child->rows = NULL;
    if (!skirt.rows) continue;
    shaper->spacing->shift[s] = shaper->hanging ? shaper->x[s] : -shaper->x[s];
    shaper->spacing->weight[s] *=
        shaper->in_grid[s] || i == fork.trunk ? STIFFNESS_OF_STACK : STIFFNESS_OF_FORK;
  }
  const Groups *down = shaper->hanging ? &shaper->graph->down : &shaper->graph->up;
  if (fork.count == group_size(down, parent))
    shaper->skirts[parent] = skirt;
  else
    free(skirt.rows);
}

static void shape_one_way(StackShaper *shaper) {
  const LevelGraph *graph = shaper->graph;
  int count = graph->vertex_count;
  shaper->fans = stacked_fans(shaper);
  shaper->x = NEW(double, graph->segment_count);
  shaper->in_grid = NEW(bool, graph->segment_count);
  shaper->skirts = NEW(Skirt, count);
  for (int i = 0; i < count; i++) {
    int v = graph->rows.items[shaper->hanging ? count - 1 - i : i];
    if (shaper->parts->solid[v] && heads_grid(shaper, v)) lay_out_grid(shaper, v);
  }
  for (int i = 0; i < count; i++)
    shape_fork(shaper, graph->rows.items[shaper->hanging ? count - 1 - i : i]);
  for (int v = 0; v < count; v++) free(shaper->skirts[v].rows);
  groups_free(&shaper->fans);
  free(shaper->x);
  free(shaper->in_grid);
  free(shaper->skirts);
}

static void part_components(const RowGraph *rows, double air, Spacing *spacing) {
  const LevelGraph *graph = &rows->graph;
  int *sets = ints_counting(graph->vertex_count);
  for (const Segment *s = graph->segments; s < graph->segments + graph->segment_count; s++)
    set_join(sets, s->upper, s->lower);
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++)
    set_join(sets, arc->tail, arc->head);
  for (int i = 1; i < graph->vertex_count; i++) {
    int u = graph->rows.items[i - 1], v = graph->rows.items[i];
    int segments = group_size(&graph->up, u) + group_size(&graph->down, u) +
                   group_size(&graph->up, v) + group_size(&graph->down, v);
    if (graph->place[v] && segments && !cluster_side(rows, u) && !cluster_side(rows, v) &&
        set_find(sets, u) != set_find(sets, v))
      spacing->distance[u] += air;
  }
  free(sets);
}

void shape_stacks(const RowGraph *rows, const StackParts *parts, Spacing *spacing) {
  const LevelGraph *graph = &rows->graph;
  StackShaper shaper = {graph, parts, spacing, .packed = NEW(double, graph->vertex_count)};
  part_components(rows, parts->air, spacing);
  for (int i = 1; i < graph->vertex_count; i++) {
    int u = graph->rows.items[i - 1], v = graph->rows.items[i];
    if (graph->place[v]) shaper.packed[v] = shaper.packed[u] + ceil(spacing->distance[u]);
  }
  for (int hanging = 0; hanging <= 1; hanging++) {
    shaper.hanging = hanging;
    shape_one_way(&shaper);
  }
  free(shaper.packed);
}
