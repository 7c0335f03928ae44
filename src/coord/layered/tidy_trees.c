#include "coord/layered/tidy_trees.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "coord/layered/separations.h"

#include <math.h>

#define STIFFNESS 16.0
#define ALIKE_WEIGHTS 1.6 /* beyond this ratio the user has asked for one child to be favoured */
#define CHEAP_SPREAD 1.05
enum { HIGHEST_TREE = 64 };

/* A subtree's outermost vertices on one row, left and right, and their x from its root. */
typedef struct {
  int vertex[2];
  double x[2];
  double packed; /* the least distance between them */
} ContourRow;

typedef struct {
  ContourRow *rows; /* from its root's on; NULL if the vertex is the root of no tidy tree */
  int height;
} Contour;

typedef struct {
  const LevelGraph *graph;
  Spacing *spacing;
  bool hanging; /* children are on the row after their parent */
  bool *tied;   /* by vertex: something else has a say in its place */
  Contour *contours;
  double most_spread; /* of a subtree's width over that of its widest row */
  double *key;        /* by segment */
  IntList children;   /* segments */
} TreeShaper;

static int child_of(const TreeShaper *shaper, int segment) {
  const Segment *own = &shaper->graph->segments[segment];
  return shaper->hanging ? own->lower : own->upper;
}

/* From left to right. False unless each is the root of a tidy tree, with no other parent. */
static bool list_children(TreeShaper *shaper, int parent) {
  const LevelGraph *graph = shaper->graph;
  const Groups *down = shaper->hanging ? &graph->down : &graph->up;
  const Groups *up = shaper->hanging ? &graph->up : &graph->down;
  double lightest = INFINITY, heaviest = 0;
  shaper->children.count = 0;
  for (int k = down->start[parent]; k < down->start[parent + 1]; k++) {
    int s = down->items[k], child = child_of(shaper, s);
    const Contour *contour = &shaper->contours[child];
    if (!contour->rows || contour->height >= HIGHEST_TREE || group_size(up, child) > 1 ||
        shaper->tied[child] || shaper->spacing->shift[s] != 0)
      return false;
    lightest = min_double(lightest, shaper->spacing->weight[s]);
    heaviest = max_double(heaviest, shaper->spacing->weight[s]);
    shaper->key[s] = graph->place[child];
    int_list_push(&shaper->children, s);
  }
  sort_by_key(shaper->children.items, shaper->children.count, shaper->key);
  return shaper->children.count < 2 || heaviest < ALIKE_WEIGHTS * lightest;
}

/* Packs the subtrees against the first one on the left (0) or the right (1), and adds half of each
 * one's x to its key. False if anything else stands among them. */
static bool pack_children(TreeShaper *shaper, int side) {
  int count = shaper->children.count, direction = side ? -1 : 1, height = 0, facing[HIGHEST_TREE];
  double facing_x[HIGHEST_TREE];
  for (int i = 0; i < count; i++) {
    int s = shaper->children.items[side ? count - 1 - i : i];
    const Contour *next = &shaper->contours[child_of(shaper, s)];
    double away = 0;
    for (int d = 0; d < min_int(height, next->height); d++) {
      int own = next->rows[d].vertex[side];
      if (shaper->graph->place[own] - shaper->graph->place[facing[d]] != direction) return false;
      double distance = ceil(shaper->spacing->distance[side ? own : facing[d]] - 1e-6);
      away = max_double(away, direction * (facing_x[d] - next->rows[d].x[side]) + distance);
    }
    for (int d = 0; d < next->height; d++) {
      facing[d] = next->rows[d].vertex[!side];
      facing_x[d] = direction * away + next->rows[d].x[!side];
    }
    height = max_int(height, next->height);
    shaper->key[s] += direction * away / 2;
  }
  return true;
}

static void graft(const Spacing *spacing, Contour *parent, Contour *child, double x) {
  for (int d = 0; d < child->height; d++) {
    ContourRow *row = &parent->rows[d + 1];
    if (d + 1 < parent->height) row->packed += spacing->distance[row->vertex[1]];
    row->packed += child->rows[d].packed;
    for (int side = d + 1 < parent->height; side <= 1; side++) {
      row->vertex[side] = child->rows[d].vertex[side];
      row->x[side] = child->rows[d].x[side] + x;
    }
  }
  parent->height = max_int(parent->height, child->height + 1);
}

/* Whether its rigid shape makes it wider than the picture can afford. */
static bool spreads_too_far(const TreeShaper *shaper, const Contour *contour) {
  double left = 0, right = 0, packed = 0, pitch = 0;
  for (const ContourRow *row = contour->rows; row < contour->rows + contour->height; row++) {
    left = min_double(left, row->x[0]);
    right = max_double(right, row->x[1]);
    packed = max_double(packed, row->packed);
    pitch = max_double(pitch, shaper->spacing->distance[row->vertex[0]]);
  }
  return right - left > shaper->most_spread * packed + 0.25 * pitch;
}

static void shape_subtree(TreeShaper *shaper, int parent) {
  if (!list_children(shaper, parent)) return;
  const int *first = shaper->children.items;
  int count = shaper->children.count, height = 0;
  for (int i = 0; i < count; i++) shaper->key[first[i]] = 0;
  if (!pack_children(shaper, 0) || !pack_children(shaper, 1)) return;
  double sum = 0;
  for (int i = 0; i < count; i++) {
    sum += shaper->key[first[i]] = floor(shaper->key[first[i]]);
    height = max_int(height, shaper->contours[child_of(shaper, first[i])].height);
  }
  Contour contour = {NEW(ContourRow, height + 1), 1};
  contour.rows[0] = (ContourRow){.vertex = {parent, parent}};
  for (int i = 0; i < count; i++)
    graft(shaper->spacing, &contour, &shaper->contours[child_of(shaper, first[i])],
          shaper->key[first[i]] -= round(sum / count));
  if (shaper->spacing->free_width > 0 && spreads_too_far(shaper, &contour)) {
    free(contour.rows);
    return;
  }
  shaper->contours[parent] = contour;
  for (int i = 0; i < count; i++) {
    shaper->spacing->shift[first[i]] = (shaper->hanging ? 1 : -1) * shaper->key[first[i]];
    if (count > 1) shaper->spacing->weight[first[i]] *= STIFFNESS;
  }
}

/* A fork of a tree that is not rigid: each child has no other parent, and pulls as the others do. */
static bool is_loose_fork(const TreeShaper *shaper, int node) {
  const LevelGraph *graph = shaper->graph;
  const int *first = graph->down.items + graph->down.start[node];
  int count = group_size(&graph->down, node);
  if (count < 2 || group_size(&graph->up, node) > 1 || shaper->tied[node]) return false;
  for (const int *s = first; s < first + count; s++) {
    const Segment *own = &graph->segments[*s];
    if (group_size(&graph->up, graph->head[own->edge]) > 1 || runs_backward(graph, own->edge) ||
        shaper->spacing->weight[*s] != shaper->spacing->weight[*first])
      return false;
  }
  if (group_size(&graph->up, node) == 0) return true;
  /* Below a single edge, it would trade one slant for another. */
  int above = graph->up.items[graph->up.start[node]];
  return shaper->spacing->weight[above] <= shaper->spacing->weight[*first] &&
         group_size(&graph->down, graph->tail[graph->segments[above].edge]) > 1;
}

static void forget_row(TreeShaper *shaper, int row) {
  for (int i = 0; i < level_width(shaper->graph, row); i++) {
    Contour *contour = &shaper->contours[level_row(shaper->graph, row)[i]];
    free(contour->rows);
    *contour = (Contour){0};
  }
}

void shape_tidy_trees(const RowGraph *rows, Spacing *spacing) {
  const LevelGraph *graph = &rows->graph;
  TreeShaper shaper = {graph, spacing, .tied = NEW(bool, graph->vertex_count),
                       .contours = NEW(Contour, graph->vertex_count),
                       .key = NEW(double, graph->segment_count)};
  for (int v = 0; v < graph->vertex_count; v++) shaper.tied[v] = cluster_side(rows, v);
  for (const Tie *tie = spacing->ties; tie < spacing->ties + spacing->tie_count; tie++)
    shaper.tied[tie->left] = shaper.tied[tie->right] = true;
  shaper.most_spread =
      max_double(CHEAP_SPREAD, spacing->free_width / (widest_packed_row(graph, spacing) + 1));
  for (int hanging = 0; hanging <= 1; hanging++) {
    shaper.hanging = hanging;
    int step = hanging ? -1 : 1, row = hanging ? graph->level_count - 1 : 0;
    for (int done = 0; done <= graph->level_count; done++, row += step) {
      for (int i = 0; done < graph->level_count && i < level_width(graph, row); i++)
        shape_subtree(&shaper, level_row(graph, row)[i]);
      if (done > 0) forget_row(&shaper, row - step);
    }
  }
  if (spacing->free_width > 0) spacing->centred = NEW(bool, graph->vertex_count);
  for (int v = 0; spacing->centred && v < graph->node_count; v++)
    spacing->centred[v] = is_loose_fork(&shaper, v);
  free(shaper.tied);
  free(shaper.contours);
  free(shaper.key);
  free(shaper.children.items);
}
