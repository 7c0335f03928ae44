#include "graph/footprint.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "graph/isotonic.h"

#include <math.h>

static const double BREATHING_ROOM = 1.08; /* the coordinates stop short of the least breadth */
static const double SLANT_SOFTNESS = 40;   /* a lesser slant counts by its square */
static const double FLATTEST_SLANT = 13, MOST_GAP_FOR_SLANT = 108;
static const double BOX_CLEARANCE = 12;
static const double HELD_BY_NOTHING = 1e-6, HELD_BY_BOX = 1e3;
enum { ESTIMATING_SWEEPS = 4, MOST_PACKING_PASSES = 24 };

/* A cluster's sides, measured from the side of the picture from which the rows are packed. */
typedef struct {
  double near, far;
} PackedBox;

typedef struct {
  double depth, gap;    /* of its band, and after it */
  double label_depth;   /* of a row of labels in that gap, */
  double label_breadth; /* and all that stands in that row */
  double above, below;  /* how far boxes overhang it */
  double y;
} RowEstimate;

typedef struct {
  int first_row, last_row;
  double above, below; /* with the boxes in it that start or end on the same row */
  double left, right;
} BoxEstimate;

typedef struct {
  const LevelGraph *graph;
  const Clusters *clusters; /* NULL if there are none */
  const Measures *measures;
  const double *weight;
  Arena arena;
  double *pitch; /* by vertex: its breadth, and half a gap on each side */
  double *x;
  RowEstimate *rows;
  BoxEstimate *boxes;
} Estimator;

static double pull_of_edge(const Estimator *estimator, int edge) {
  return estimator->weight ? estimator->weight[edge] : 1;
}

/* A long edge has its label beside its middle via, and a short one in a row of labels. */
static void size_vertices(Estimator *estimator) {
  const LevelGraph *graph = estimator->graph;
  const Measures *measures = estimator->measures;
  for (int v = 0; v < graph->vertex_count; v++) {
    RowEstimate *row = &estimator->rows[graph->level[v]];
    if (is_via(graph, v) && is_within_trunk(graph, measures->trunk, v)) continue;
    row->label_breadth += via_pitch(measures) * group_size(&graph->down, v);
    estimator->pitch[v] = via_pitch(measures);
    if (is_via(graph, v)) continue;
    estimator->pitch[v] = measures->nodes[v].breadth + measures->node_gap;
    row->depth = max_double(row->depth, measures->nodes[v].depth);
  }
  for (int e = 0; measures->labels && e < graph->edge_count; e++) {
    Bulk label = measures->labels[e];
    if (via_count(graph, e) > 0 && !(measures->trunk && measures->trunk[e])) {
      int via = graph->via_start[e] + via_count(graph, e) / 2;
      RowEstimate *row = &estimator->rows[graph->level[via]];
      estimator->pitch[via] += label.breadth;
      row->depth = max_double(row->depth, label.depth);
    } else if (graph->segment_start[e + 1] > graph->segment_start[e]) {
      RowEstimate *row = &estimator->rows[graph->level[branch_segment(graph, e)->upper]];
      row->label_breadth += label.breadth;
      row->label_depth = max_double(row->label_depth, label.depth);
    }
  }
}

static void size_overhangs(Estimator *estimator) {
  const Clusters *clusters = estimator->clusters;
  BoxEstimate *boxes = estimator->boxes;
  for (int c = 0; c < clusters->count; c++) boxes[c].first_row = estimator->graph->level_count;
  for (int v = 0; v < estimator->graph->node_count; v++)
    for (int c = clusters->of_node[v]; c > 0; c = clusters->parent[c]) {
      boxes[c].first_row = min_int(boxes[c].first_row, estimator->graph->level[v]);
      boxes[c].last_row = max_int(boxes[c].last_row, estimator->graph->level[v]);
    }
  for (int c = clusters->count - 1; c > 0; c--) {
    BoxEstimate *box = &boxes[c], *outer = &boxes[clusters->parent[c]];
    RowEstimate *first = &estimator->rows[box->first_row], *last = &estimator->rows[box->last_row];
    first->above = max_double(first->above, box->above += estimator->measures->boxes[c].before);
    last->below = max_double(last->below, box->below += estimator->measures->boxes[c].after);
    if (outer->first_row == box->first_row) outer->above = max_double(outer->above, box->above);
    if (outer->last_row == box->last_row) outer->below = max_double(outer->below, box->below);
  }
}

/* Returns the depth of the picture. */
static double stack_estimated_rows(Estimator *estimator) {
  double y = estimator->rows[0].above;
  for (int level = 0;; level++) {
    RowEstimate *row = &estimator->rows[level];
    row->y = y + row->depth / 2;
    if (level + 1 == estimator->graph->level_count) return y + row->depth + row->below;
    double boxes = row->below + row[1].above;
    y += row->depth +
         max_double(max_double(estimator->measures->level_gap, row->gap) + row->label_depth,
                    boxes > 0 ? boxes + BOX_CLEARANCE : 0);
  }
}

/* One row on its way from one side to the other. */
typedef struct {
  const Estimator *estimator;
  PackedBox *boxes;
  int cluster; /* the innermost one that is open */
  double at;
  bool pushed; /* a side that another row has used */
} RowPacker;

static void open_boxes(RowPacker *packer, int cluster) {
  const Clusters *clusters = packer->estimator->clusters;
  while (packer->cluster != cluster) {
    int next = cluster;
    while (clusters->parent[next] != packer->cluster) next = clusters->parent[next];
    PackedBox *box = &packer->boxes[packer->cluster = next];
    packer->pushed |= packer->at > box->near;
    box->near = max_double(box->near, packer->at);
    packer->at = box->near + packer->estimator->measures->boxes[next].side;
  }
}

static void move_into_box(RowPacker *packer, int cluster) {
  const Clusters *clusters = packer->estimator->clusters;
  for (; !cluster_holds(clusters, packer->cluster, cluster);
       packer->cluster = clusters->parent[packer->cluster]) {
    const BoxMargins *margins = &packer->estimator->measures->boxes[packer->cluster];
    PackedBox *box = &packer->boxes[packer->cluster];
    double far = max_double(packer->at + margins->side, box->near + margins->least_breadth);
    packer->pushed |= far > box->far;
    packer->at = box->far = max_double(box->far, far);
  }
  open_boxes(packer, cluster);
}

/* A via is in its edge's cluster if that is open or about to be, and else between the boxes. */
static int box_of_via(const RowPacker *packer, int via, int next_cluster) {
  const LevelGraph *graph = packer->estimator->graph;
  const Clusters *clusters = packer->estimator->clusters;
  int e = edge_of_via(graph, via);
  int home = common_cluster(clusters, clusters->of_node[graph->tail[e]],
                            clusters->of_node[graph->head[e]]);
  return max_int(common_cluster(clusters, packer->cluster, next_cluster),
                 max_int(common_cluster(clusters, packer->cluster, home),
                         common_cluster(clusters, next_cluster, home)));
}

static void pack_row(RowPacker *packer, int level, bool from_left, double *x) {
  const Estimator *estimator = packer->estimator;
  const LevelGraph *graph = estimator->graph;
  int width = level_width(graph, level), step = from_left ? 1 : -1;
  const int *row = level_row(graph, level) + (from_left ? 0 : width - 1);
  packer->at = 0;
  for (int i = 0, next_node = 0; i < width; i++) {
    int v = row[step * i];
    if (estimator->clusters) {
      for (next_node = max_int(next_node, i);
           next_node < width && is_via(graph, row[step * next_node]);)
        next_node++;
      int next = next_node < width ? estimator->clusters->of_node[row[step * next_node]] : 0;
      move_into_box(packer, is_via(graph, v) ? box_of_via(packer, v, next) : next);
    }
    x[v] = packer->at + estimator->pitch[v] / 2;
    packer->at += estimator->pitch[v];
  }
  if (estimator->clusters) move_into_box(packer, 0);
}

/* Returns the breadth that it takes. */
static double pack_from_side(const Estimator *estimator, bool from_left, PackedBox *boxes,
                             double *x) {
  RowPacker packer = {estimator, boxes, .pushed = true};
  double breadth = 0;
  for (int pass = 0; pass < MOST_PACKING_PASSES && packer.pushed; pass++) {
    packer.pushed = false;
    for (int level = 0; level < estimator->graph->level_count; level++) {
      pack_row(&packer, level, from_left, x);
      breadth = max_double(breadth, packer.at);
    }
  }
  return breadth;
}

/* Starts each vertex and each box midway between its two extremes. Returns the least breadth. */
static double pack_from_both_sides(Estimator *estimator) {
  int count = estimator->clusters ? estimator->clusters->count : 0;
  PackedBox *left = ARENA_NEW(&estimator->arena, PackedBox, 2 * count), *right = left + count;
  double *from_right = ARENA_NEW(&estimator->arena, double, estimator->graph->vertex_count);
  double breadth = pack_from_side(estimator, true, left, estimator->x);
  breadth = max_double(breadth, pack_from_side(estimator, false, right, from_right));
  for (int v = 0; v < estimator->graph->vertex_count; v++)
    estimator->x[v] = (estimator->x[v] - from_right[v]) / 2;
  for (int c = 1; c < count; c++) {
    estimator->boxes[c].left = (left[c].near - right[c].far) / 2;
    estimator->boxes[c].right = (left[c].far - right[c].near) / 2;
  }
  return breadth;
}

static void add_spring(const Estimator *estimator, int vertex, int other, int edge, Fit *fit) {
  double stiffness = pull_of_edge(estimator, edge) /
                     (fabs(estimator->x[other] - estimator->x[vertex]) + SLANT_SOFTNESS);
  fit->weight += stiffness;
  fit->value += stiffness * estimator->x[other];
}

/* Where its edges pull the vertex, and how hard. */
static Fit wish_of_vertex(const Estimator *estimator, int v) {
  const LevelGraph *graph = estimator->graph;
  Fit fit = {HELD_BY_NOTHING * estimator->x[v], HELD_BY_NOTHING, 0};
  for (int k = graph->up.start[v]; k < graph->up.start[v + 1]; k++) {
    const Segment *segment = &graph->segments[graph->up.items[k]];
    add_spring(estimator, v, segment->upper, segment->edge, &fit);
  }
  for (int k = graph->down.start[v]; k < graph->down.start[v + 1]; k++) {
    const Segment *segment = &graph->segments[graph->down.items[k]];
    add_spring(estimator, v, segment->lower, segment->edge, &fit);
  }
  fit.value /= fit.weight;
  int cluster = estimator->clusters && !is_via(graph, v) ? estimator->clusters->of_node[v] : 0;
  if (cluster == 0) return fit;
  double inset = estimator->measures->boxes[cluster].side + estimator->pitch[v] / 2;
  const BoxEstimate *box = &estimator->boxes[cluster];
  return (Fit){clamp(fit.value, box->left + inset, box->right - inset), fit.weight * HELD_BY_BOX,
               0};
}

static void relax_estimated_row(Estimator *estimator, int level, double corridor, Fit *fits) {
  const int *row = level_row(estimator->graph, level);
  int width = level_width(estimator->graph, level);
  double taken = 0;
  for (int i = 0; i < width; taken += estimator->pitch[row[i++]]) {
    fits[i] = wish_of_vertex(estimator, row[i]);
    fits[i].value -= taken + estimator->pitch[row[i]] / 2;
  }
  fit_rising(fits, width);
  double last_start = corridor / 2 - taken;
  taken = 0;
  for (int i = 0; i < width; taken += estimator->pitch[row[i++]])
    estimator->x[row[i]] =
        clamp(fits[i].value, -corridor / 2, last_start) + taken + estimator->pitch[row[i]] / 2;
}

/* Returns the breadth that the vertices then take. */
static double relax_estimated_rows(Estimator *estimator, double corridor) {
  const LevelGraph *graph = estimator->graph;
  Fit *fits = ARENA_NEW(&estimator->arena, Fit, graph->vertex_count);
  for (int sweep = 0; sweep < ESTIMATING_SWEEPS; sweep++)
    for (int i = 0; i < graph->level_count; i++)
      relax_estimated_row(estimator, sweep % 2 ? i : graph->level_count - 1 - i, corridor, fits);
  double left = INFINITY, right = -INFINITY;
  for (int v = 0; v < graph->vertex_count; v++) {
    left = min_double(left, estimator->x[v] - estimator->pitch[v] / 2);
    right = max_double(right, estimator->x[v] + estimator->pitch[v] / 2);
  }
  return right - left;
}

static void open_gaps_for_slants(Estimator *estimator) {
  const LevelGraph *graph = estimator->graph;
  for (const Segment *s = graph->segments; s < graph->segments + graph->segment_count; s++) {
    RowEstimate *row = &estimator->rows[graph->level[s->upper]];
    double gap = fabs(estimator->x[s->upper] - estimator->x[s->lower]) / FLATTEST_SLANT;
    row->gap = max_double(row->gap, min_double(gap, MOST_GAP_FOR_SLANT));
  }
}

/* Of a line from the vertex's centre, what lies within its node. */
static double hidden_share(const Estimator *estimator, int vertex, double run, double fall) {
  if (is_via(estimator->graph, vertex)) return 0;
  Bulk node = estimator->measures->nodes[vertex];
  return min_double(node.depth / fall, node.breadth / (fabs(run) + 1)) / 2;
}

static double estimated_length(const Estimator *estimator) {
  const LevelGraph *graph = estimator->graph;
  double length = 0;
  for (const Segment *s = graph->segments; s < graph->segments + graph->segment_count; s++) {
    const RowEstimate *row = &estimator->rows[graph->level[s->upper]];
    double run = estimator->x[s->upper] - estimator->x[s->lower];
    double fall = max_double(row[1].y - row->y, 1);
    double seen = 1 - hidden_share(estimator, s->upper, run, fall) -
                  hidden_share(estimator, s->lower, run, fall);
    length += pull_of_edge(estimator, s->edge) * seen * sqrt(run * run + fall * fall);
  }
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++)
    length += pull_of_edge(estimator, arc->edge) *
              (fabs(estimator->x[arc->tail] - estimator->x[arc->head]) -
               (estimator->pitch[arc->tail] + estimator->pitch[arc->head]) / 2 +
               estimator->measures->node_gap);
  return length;
}

static double estimated_box_area(const Estimator *estimator) {
  double area = 0;
  for (int c = 1; estimator->clusters && c < estimator->clusters->count; c++) {
    const BoxEstimate *box = &estimator->boxes[c];
    const RowEstimate *first = &estimator->rows[box->first_row],
                      *last = &estimator->rows[box->last_row];
    area += (box->right - box->left) *
            (last->y - first->y + (first->depth + last->depth) / 2 + box->above + box->below);
  }
  return area;
}

static double widest_row_of(const Estimator *estimator) {
  double widest = 0;
  for (int level = 0; level < estimator->graph->level_count; level++) {
    double breadth = 0;
    for (int i = 0; i < level_width(estimator->graph, level); i++)
      breadth += estimator->pitch[level_row(estimator->graph, level)[i]];
    const RowEstimate *row = &estimator->rows[level];
    widest = max_double(widest, max_double(breadth, row->label_depth > 0 ? row->label_breadth : 0));
  }
  return widest;
}

static RowFootprint footprint_of_row(const Estimator *estimator, int level) {
  const RowEstimate *row = &estimator->rows[level];
  RowFootprint own = {row->y - row->depth / 2 - row->above, row->y + row->depth / 2 + row->below,
                      -estimator->measures->node_gap};
  for (int i = 0; i < level_width(estimator->graph, level); i++) {
    int v = level_row(estimator->graph, level)[i];
    own.breadth += estimator->pitch[v];
  }
  if (row->label_depth > 0) own.breadth = max_double(own.breadth, row->label_breadth);
  return own;
}

static void describe_rows(const Estimator *estimator, RowFootprint *rows) {
  for (int level = 0; level < estimator->graph->level_count; level++)
    rows[level] = footprint_of_row(estimator, level);
  for (int c = 1; estimator->clusters && c < estimator->clusters->count; c++) {
    const BoxEstimate *box = &estimator->boxes[c];
    rows[box->first_row].breadth = max_double(rows[box->first_row].breadth, box->right - box->left);
  }
}

static Footprint estimate_with_rows(const LevelGraph *graph, const Clusters *clusters,
                                    const Measures *measures, const double *weight,
                                    RowFootprint *rows) {
  if (graph->node_count == 0) return (Footprint){0};
  Estimator estimator = {graph, clusters && has_clusters(clusters) ? clusters : NULL, measures,
                         .weight = weight};
  estimator.pitch = ARENA_NEW(&estimator.arena, double, graph->vertex_count);
  estimator.x = ARENA_NEW(&estimator.arena, double, graph->vertex_count);
  estimator.rows = ARENA_NEW(&estimator.arena, RowEstimate, graph->level_count);
  size_vertices(&estimator);
  if (estimator.clusters) {
    estimator.boxes = ARENA_NEW(&estimator.arena, BoxEstimate, estimator.clusters->count);
    size_overhangs(&estimator);
  }
  Footprint footprint = {.widest_row = widest_row_of(&estimator)};
  double least = max_double(pack_from_both_sides(&estimator), footprint.widest_row);
  double free = free_breadth(&measures->rooms, (Bulk){least, stack_estimated_rows(&estimator)});
  double spread = relax_estimated_rows(&estimator, max_double(BREATHING_ROOM * least, free));
  open_gaps_for_slants(&estimator);
  footprint.size =
      (Bulk){max_double(spread, least) - measures->node_gap, stack_estimated_rows(&estimator)};
  footprint.edge_length = estimated_length(&estimator);
  footprint.box_area = estimated_box_area(&estimator);
  if (rows) describe_rows(&estimator, rows);
  arena_free(&estimator.arena);
  return footprint;
}

Footprint estimate_footprint(const LevelGraph *graph, const Clusters *clusters,
                             const Measures *measures, const double *weight) {
  return estimate_with_rows(graph, clusters, measures, weight, NULL);
}

Bulk estimate_rows(const LevelGraph *graph, const Clusters *clusters, const Measures *measures,
                   RowFootprint *rows) {
  return estimate_with_rows(graph, clusters, measures, NULL, rows).size;
}
