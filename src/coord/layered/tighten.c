#include "coord/layered/tighten.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "coord/layered/separations.h"
#include "graph/constraints.h"
#include "graph/network_simplex.h"

#include <math.h>

#define WEIGHT_UNIT 64.0 /* leaves room below a weight of 1 for the lean */
#define NEARLY_UPRIGHT 9.0
#define NARROWING_TRIFLE 0.1 /* of equally short layouts, the narrowest: its rows form a grid */
#define WIDEST_FOR_SIMPLEX 1e8
enum {
  MOST_SIMPLEX_PULLS = 40000,
  WORK_PER_EDGE = 2000,
  MOST_WORK = 60000000,
  CENTRING_SWEEPS = 4,
  RELAXING_SWEEPS = 16, /* when the simplex has not finished */
};

/* Costs weight * |x[to] - x[from] - shift|. */
typedef struct {
  int from, to;
  double shift, weight;
} BlockPull;

typedef struct {
  const RowGraph *rows;
  const Spacing *spacing;
  Separations blocks;
  int block_count, pull_count;
  BlockPull *pulls;
  double *x; /* by block */
} BlockLayout;

static void add_pull(BlockLayout *layout, int from, int to, double shift, double weight) {
  const int *block = layout->blocks.block;
  if (block[from] != block[to])
    layout->pulls[layout->pull_count++] = (BlockPull){block[from], block[to], shift, weight};
}

/* Their pull outweighs all others together. */
static void hold_walls(BlockLayout *layout, XExtent extent) {
  int left = left_wall(&layout->blocks);
  double weight = 1;
  for (int p = 0; p < layout->pull_count; p++) weight += layout->pulls[p].weight + 1;
  layout->x[left] = extent.low;
  layout->x[left + 1] = extent.high;
  layout->pulls[layout->pull_count++] =
      (BlockPull){left, left + 1, extent.high - extent.low, weight};
}

static void price_walls(BlockLayout *layout, XExtent reach) {
  int left = left_wall(&layout->blocks), far = far_wall(&layout->blocks);
  layout->x[left] = reach.low;
  layout->x[left + 1] = reach.high;
  layout->x[far] = max_double(reach.high, reach.low + ceil(layout->spacing->free_width));
  layout->pulls[layout->pull_count++] = (BlockPull){left, left + 1, 0, NARROWING_TRIFLE};
  layout->pulls[layout->pull_count++] = (BlockPull){left, far, 0, layout->spacing->width_price};
}

static BlockLayout layout_new(const RowGraph *rows, const Spacing *spacing, const bool *upright,
                              const double *x) {
  const LevelGraph *graph = &rows->graph;
  int *above = segments_above(graph, upright), slanted = 0;
  for (int s = 0; s < graph->segment_count; s++) slanted += !upright[s];
  BlockLayout layout = {.rows = rows,
                        .spacing = spacing,
                        .blocks = separations_new(graph, spacing, above),
                        .pulls = NEW(BlockPull, slanted + spacing->tie_count + 2)};
  free(above);
  layout.block_count = layout.blocks.order.node_count;
  layout.x = NEW(double, layout.block_count);
  for (int v = 0; v < graph->vertex_count; v++) layout.x[layout.blocks.block[v]] = x[v];
  for (int s = 0; s < graph->segment_count; s++)
    add_pull(&layout, graph->segments[s].upper, graph->segments[s].lower, spacing->shift[s],
             spacing->weight[s]);
  for (const Tie *tie = spacing->ties; tie < spacing->ties + spacing->tie_count; tie++)
    add_pull(&layout, tie->left, tie->right, 0, tie->weight);
  if (spacing->walled) hold_walls(&layout, extent_of(x, graph->vertex_count));
  if (spacing->width_price > 0) price_walls(&layout, reach_of(spacing, x, graph->vertex_count));
  return layout;
}

/* The ranking problem of Gansner et al. (1993, section 4.2): each pull is a node that lies left of
 * both its ends, and whose two edges are as short as they can be. The blocks come first.
 * Fills a feasible `rank`. */
static Constraints network_of(const BlockLayout *layout, int *rank) {
  const Digraph *order = &layout->blocks.order;
  Constraints network = {0};
  for (int b = 0; b < layout->block_count; b++) rank[b] = (int)floor(layout->x[b]);
  for (int e = 0; e < order->edge_count; e++)
    constraints_add(&network, order->tail[e], order->head[e], (int)layout->blocks.distance[e], 0);
  for (int p = 0; p < layout->pull_count; p++) {
    const BlockPull *pull = &layout->pulls[p];
    int node = layout->block_count + p, shift = (int)lround(pull->shift);
    constraints_add(&network, node, pull->from, 0, 0);
    constraints_add(&network, node, pull->to, shift, 0);
    rank[node] = min_int(rank[pull->from], rank[pull->to] - shift);
  }
  return network;
}

/* A trifle of weight that favours edges leaning one way (`lean` is -1 or 1), and a cluster's
 * members standing at that side of its box. */
static void weigh(const BlockLayout *layout, int lean, Constraints *network) {
  const Digraph *order = &layout->blocks.order;
  const RowGraph *rows = layout->rows;
  for (int e = 0; e < order->edge_count; e++) network->weight[e] = 0;
  const Groups *inward = lean < 0 ? &order->out : &order->in;
  for (int v = 0; rows->side && v < rows->graph.node_count; v++) {
    int b = layout->blocks.block[v];
    for (int k = inward->start[b]; rows->side[v] * lean > 0 && k < inward->start[b + 1]; k++)
      network->weight[inward->items[k]] = 1;
  }
  for (int p = 0; p < layout->pull_count; p++) {
    int64_t weight = 2 + llround(layout->pulls[p].weight * WEIGHT_UNIT);
    network->weight[order->edge_count + 2 * p] = weight + lean;
    network->weight[order->edge_count + 2 * p + 1] = weight - lean;
  }
}

/* The best layouts are a convex set, so the mean of its two extremes is one of them. */
static bool solve_exactly(BlockLayout *layout) {
  if (layout->pull_count > MOST_SIMPLEX_PULLS) return false;
  for (int b = 0; b < layout->block_count; b++)
    if (fabs(layout->x[b]) > WIDEST_FOR_SIMPLEX) return false;
  int nodes = layout->block_count + layout->pull_count, *rank = NEW(int, nodes);
  Constraints network = network_of(layout, rank);
  RankProblem problem = {nodes,
                         network.count,
                         network.tail,
                         network.head,
                         network.min_length,
                         network.weight,
                         .has_start = true,
                         .work_limit =
                             min_int(MOST_WORK / WORK_PER_EDGE, network.count + 1) * WORK_PER_EDGE};
  bool optimal = true;
  for (int lean = -1; lean <= 1 && optimal; lean += 2) {
    weigh(layout, lean, &network);
    optimal = network_simplex(&problem, rank);
    for (int b = 0; b < layout->block_count; b++)
      layout->x[b] = lean < 0 ? rank[b] : (layout->x[b] + rank[b]) / 2;
  }
  constraints_free(&network);
  free(rank);
  return optimal;
}

/* Over the middle of its children if it has several, else midway between all its neighbours; but
 * upright, if that is near. */
static double balanced_position(const int *ends, int count, const double *aim) {
  double all = 0, children = 0;
  int child_count = 0;
  for (const int *end = ends; end < ends + count; end++) {
    all += aim[*end];
    children += *end % 2 ? 0 : aim[*end];
    child_count += *end % 2 == 0;
  }
  double middle = child_count > 1 ? children / child_count : all / count, best = middle;
  double nearest = NEARLY_UPRIGHT;
  for (const int *end = ends; end < ends + count; end++)
    if (fabs(aim[*end] - middle) < nearest) nearest = fabs((best = aim[*end]) - middle);
  return best;
}

typedef enum {
  BLOCK_BALANCED,
  BLOCK_CENTRED, /* over its children, though its own edge gets longer */
  BLOCK_LINK,    /* a node with one edge in and one out: in line with one, rather than slant both */
} BlockManner;

static BlockManner *manners_of_blocks(const BlockLayout *layout) {
  const LevelGraph *graph = &layout->rows->graph;
  BlockManner *manner = NEW(BlockManner, layout->block_count);
  for (int v = 0; layout->spacing->width_price > 0 && v < graph->node_count; v++) {
    if (group_size(&graph->up, v) == 1 && group_size(&graph->down, v) == 1)
      manner[layout->blocks.block[v]] = BLOCK_LINK;
    if (layout->spacing->centred && layout->spacing->centred[v])
      manner[layout->blocks.block[v]] = BLOCK_CENTRED;
  }
  return manner;
}

/* Each pull has two ends, numbered 2 * pull and one more; `aim` is where each wants its block. */
static double best_position(const BlockLayout *layout, BlockManner manner, int *ends, int count,
                            double *aim) {
  double total = 0, below = 0;
  for (const int *end = ends; end < ends + count; end++) {
    const BlockPull *pull = &layout->pulls[*end / 2];
    aim[*end] = *end % 2 ? layout->x[pull->from] + pull->shift : layout->x[pull->to] - pull->shift;
    total += pull->weight;
  }
  sort_by_key(ends, count, aim);
  /* Any point between the weighted medians is as short. */
  double x = balanced_position(ends, count, aim);
  if (manner == BLOCK_CENTRED) return x;
  for (const int *end = ends; end < ends + count; end++) {
    if (below < total / 2 - 1e-9) x = max_double(x, aim[*end]);
    below += layout->pulls[*end / 2].weight;
    if (below > total / 2 + 1e-9) return min_double(x, aim[*end]);
  }
  return x;
}

static double within_room(const BlockLayout *layout, int b, double target) {
  const Digraph *order = &layout->blocks.order;
  const double *distance = layout->blocks.distance;
  for (int k = order->out.start[b]; k < order->out.start[b + 1]; k++) {
    int e = order->out.items[k];
    target = min_double(target, layout->x[order->head[e]] - distance[e]);
  }
  for (int k = order->in.start[b]; k < order->in.start[b + 1]; k++) {
    int e = order->in.items[k];
    target = max_double(target, layout->x[order->tail[e]] + distance[e]);
  }
  return target;
}

/* The nearer of its two aims that it can reach, if they pull alike; else `otherwise`. */
static double in_line(const BlockLayout *layout, int b, const int *ends, const double *aim,
                      double otherwise) {
  if (layout->pulls[ends[0] / 2].weight != layout->pulls[ends[1] / 2].weight) return otherwise;
  int nearer = fabs(aim[ends[1]] - layout->x[b]) < fabs(aim[ends[0]] - layout->x[b]) - 1;
  if (fabs(fabs(aim[ends[1]] - layout->x[b]) - fabs(aim[ends[0]] - layout->x[b])) <= 1)
    nearer = ends[1] % 2; /* midway: under the node before it */
  for (int i = 0; i < 2; i++, nearer = !nearer)
    if (within_room(layout, b, aim[ends[nearer]]) == aim[ends[nearer]]) return aim[ends[nearer]];
  return otherwise;
}

static void sweep(BlockLayout *layout, int sweeps) {
  int *block_of_end = NEW(int, 2 * layout->pull_count);
  for (int end = 0; end < 2 * layout->pull_count; end++)
    block_of_end[end] = end % 2 ? layout->pulls[end / 2].to : layout->pulls[end / 2].from;
  Groups ends = groups_by_key(2 * layout->pull_count, block_of_end, layout->block_count);
  double *aim = NEW(double, 2 * layout->pull_count);
  int *sorted = digraph_sorted(&layout->blocks.order);
  BlockManner *manner = manners_of_blocks(layout);
  for (int round = 0; round < sweeps; round++)
    for (int i = 0; i < layout->block_count; i++) {
      int b = sorted[round % 2 ? layout->block_count - 1 - i : i], count = group_size(&ends, b);
      if (count == 0) continue;
      int *own = ends.items + ends.start[b];
      double x = within_room(layout, b, best_position(layout, manner[b], own, count, aim));
      layout->x[b] = manner[b] == BLOCK_LINK && count == 2 ? in_line(layout, b, own, aim, x) : x;
    }
  groups_free(&ends);
  free(block_of_end);
  free(aim);
  free(manner);
  free(sorted);
}

void tighten(const RowGraph *rows, const Spacing *spacing, const bool *upright, double *x) {
  BlockLayout layout = layout_new(rows, spacing, upright, x);
  sweep(&layout, solve_exactly(&layout) ? CENTRING_SWEEPS : RELAXING_SWEEPS);
  for (int v = 0; v < rows->graph.vertex_count; v++) x[v] = layout.x[layout.blocks.block[v]];
  separations_free(&layout.blocks);
  free(layout.pulls);
  free(layout.x);
}
