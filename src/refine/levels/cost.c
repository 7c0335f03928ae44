#include "refine/levels/cost.h"

#include "base/numbers.h"
#include "graph/fenwick.h"
#include "refine/levels/cluster_rows.h"

#include <string.h>

enum { COUNTING_WORK = 12, PAIR_WORK = 4, MOST_COST_OF_WIDTH = 1 << 30 };

void appraiser_free(Appraiser *appraiser) {
  free(appraiser->band.segments);
  free(appraiser->tree.items);
  free(appraiser->arcs.items);
}

static int price_of_crossing(const Appraiser *appraiser, int edge, int other) {
  const RefineProblem *problem = appraiser->drawing->problem;
  return problem->edges[edge].invisible || problem->edges[other].invisible ? appraiser->unseen_price
                                                                           : PRICE_OF_CROSSING;
}

/* The levels between which a cluster's placed nodes lie; first > last if there is none. */
typedef struct {
  int first, last;
} ClusterLevels;

static ClusterLevels levels_of_cluster(LevelDrawing *drawing, int cluster) {
  const Groups *nodes = &drawing->problem->nodes_by_cluster;
  int end = nodes->start[drawing->problem->clusters.end[cluster]];
  ClusterLevels levels = {drawing->level_count, NO_INDEX};
  for (int i = nodes->start[cluster]; i < end; i++) {
    int level = drawing->level[nodes->items[i]];
    if (level != NO_INDEX)
      levels = (ClusterLevels){min_int(levels.first, level), max_int(levels.last, level)};
  }
  drawing->work += 2 * (end - nodes->start[cluster]);
  return levels;
}

void add_level_costs(LevelDrawing *drawing, int node, int first, int last, Cost *costs) {
  const RefineProblem *problem = drawing->problem;
  Cost slope = PRICE_OF_DEPTH, length = 0; /* on level 0 */
  for (Heading heading = DOWNWARD; heading <= UPWARD; heading++) {
    const Groups *edges = edges_leaving(problem, heading);
    for (int i = edges->start[node]; i < edges->start[node + 1]; i++) {
      int e = edges->items[i], other = edge_origin(problem, e, opposite(heading));
      if (!is_placed(drawing, other)) continue;
      slope -= level_step(heading) * price_of_length(problem, e);
      length += level_step(heading) * price_of_length(problem, e) * drawing->level[other];
    }
  }
  for (int level = first; level <= last; level++)
    costs[level - first] += length + slope * level +
                            (drawing->rows[level].node_count ? 0 : PRICE_OF_LEVEL[problem->aim]);
  for (int c = problem->clusters.of_node[node]; c > 0; c = problem->clusters.parent[c]) {
    ClusterLevels levels = levels_of_cluster(drawing, c);
    for (int level = first; level <= last && levels.first <= levels.last; level++)
      costs[level - first] += (Cost)PRICE_OF_CLUSTER_LEVEL *
                              max_int(0, max_int(levels.first - level, level - levels.last));
  }
}

static Cost cost_of_levels(LevelDrawing *drawing) {
  const RefineProblem *problem = drawing->problem;
  Cost cost = 0;
  for (int level = 0; level < drawing->level_count; level++)
    if (drawing->rows[level].node_count)
      cost += PRICE_OF_LEVEL[problem->aim] +
              (Cost)PRICE_OF_DEPTH * level * drawing->rows[level].node_count;
  for (int e = 0; e < problem->graph.edge_count; e++)
    cost += price_of_length(problem, e) *
            (drawing->level[problem->graph.head[e]] - drawing->level[problem->graph.tail[e]]);
  for (int c = 1; c < problem->clusters.count; c++) {
    ClusterLevels levels = levels_of_cluster(drawing, c);
    cost += (Cost)PRICE_OF_CLUSTER_LEVEL * (levels.last - levels.first);
  }
  return cost;
}

/* Between the segments of at least this weight that share no vertex. */
static int64_t count_band_crossings(Appraiser *appraiser, const Band *band, int weight) {
  IntList *tree = &appraiser->tree;
  if (band->near_width >= tree->capacity)
    RESERVE(int, tree->items, tree->capacity, band->near_width + 1);
  memset(tree->items, 0, (size_t)(band->near_width + 1) * sizeof(int));
  int64_t crossings = 0;
  const BandSegment *segments = band->segments;
  for (int i = 0, entered = 0, seen = 0; i < band->count; i++) {
    for (; segments[entered].far < segments[i].far; entered++) {
      if (segments[entered].weight < weight) continue;
      fenwick_add(tree->items, band->near_width, segments[entered].near, 1);
      seen++;
    }
    if (segments[i].weight >= weight)
      crossings += seen - fenwick_below(tree->items, segments[i].near + 1);
  }
  appraiser->drawing->work += (int64_t)COUNTING_WORK * band->count;
  return crossings;
}

/* What two edges that leave one node cost, if the first then runs left of the second. */
static Cost cost_of_siblings(const Appraiser *appraiser, int left, int right, Heading leaving) {
  const RefineProblem *problem = appraiser->drawing->problem;
  const EdgeTerms *first = &problem->edges[left], *second = &problem->edges[right];
  return (first->port[leaving] > second->port[leaving] ? price_of_crossing(appraiser, left, right)
                                                       : 0) +
         (second->turn[leaving] && first->turn[leaving] > second->turn[leaving] ? FORBIDDEN : 0);
}

/* Parallel segments are ordered by their ports at the other end; that is counted from below. */
static Cost cost_at_shared_nodes(Appraiser *appraiser, const Band *band, Heading leaving) {
  LevelDrawing *drawing = appraiser->drawing;
  const RefineProblem *problem = drawing->problem;
  Cost cost = 0;
  for (const BandSegment *b = band->segments, *run = b; b < band->segments + band->count; b++) {
    if (run->far != b->far) run = b;
    for (const BandSegment *a = run; a < b; a++) {
      int order = a->near - b->near;
      if (order == 0 && leaving == UPWARD)
        order = problem->edges[a->edge].port[DOWNWARD] - problem->edges[b->edge].port[DOWNWARD];
      if (order != 0)
        cost += cost_of_siblings(appraiser, (order < 0 ? a : b)->edge, (order < 0 ? b : a)->edge,
                                 leaving);
    }
    if (cost > FORBIDDEN) cost = FORBIDDEN;
    drawing->work += PAIR_WORK * (b - run + 1);
  }
  return cost;
}

static Cost cost_of_band(Appraiser *appraiser, int level) {
  LevelDrawing *drawing = appraiser->drawing;
  const RefineProblem *problem = drawing->problem;
  const Band *band = drawing_band(drawing, level, DOWNWARD);
  if (band->count < 2) return 0;
  int64_t all = count_band_crossings(appraiser, band, 0);
  int64_t seen =
      problem->has_invisible ? count_band_crossings(appraiser, band, PRICE_OF_CROSSING) : all;
  Cost cost = seen * PRICE_OF_CROSSING + (all - seen) * appraiser->unseen_price;
  if (!problem->has_ports && !problem->has_turns) return cost;
  return cost + cost_at_shared_nodes(appraiser, band, UPWARD) +
         cost_at_shared_nodes(appraiser, drawing_band(drawing, level - 1, UPWARD), DOWNWARD);
}

/* The places of an arc's ends. */
typedef struct {
  int left, right;
} ArcSpan;

static ArcSpan span_of_arc(const LevelDrawing *drawing, int edge) {
  int tail = drawing->place[drawing->problem->graph.tail[edge]];
  int head = drawing->place[drawing->problem->graph.head[edge]];
  return (ArcSpan){min_int(tail, head), max_int(tail, head)};
}

static const IntList *arcs_on_level(Appraiser *appraiser, int level) {
  LevelDrawing *drawing = appraiser->drawing;
  const Digraph *graph = &drawing->problem->graph;
  const IntList *row = &drawing->rows[level].vertices;
  appraiser->arcs.count = 0;
  for (int i = 0; i < row->count; i++) {
    int v = row->items[i];
    if (v >= graph->node_count) continue;
    for (int k = graph->out.start[v]; k < graph->out.start[v + 1]; k++)
      if (drawing->level[graph->head[graph->out.items[k]]] == level)
        int_list_push(&appraiser->arcs, graph->out.items[k]);
  }
  drawing->work += (int64_t)PAIR_WORK * row->count * (appraiser->arcs.count + 1);
  return &appraiser->arcs;
}

/* What an arc pays for passing over a vertex, by the segments that arrive there from above. */
static Cost cost_of_passing(const Appraiser *appraiser, int arc, int vertex) {
  const LevelDrawing *drawing = appraiser->drawing;
  Cost cost = 0;
  for (int i = drawing->first_slot[UPWARD][vertex]; i < drawing->first_slot[UPWARD][vertex + 1];
       i++)
    if (drawing->slots[UPWARD][i].next != NO_INDEX)
      cost += price_of_crossing(appraiser, arc, drawing->slots[UPWARD][i].edge);
  return cost;
}

static Cost cost_of_arcs(Appraiser *appraiser, int level) {
  LevelDrawing *drawing = appraiser->drawing;
  const IntList *arcs = arcs_on_level(appraiser, level);
  Cost cost = 0;
  for (int a = 0; a < arcs->count; a++) {
    ArcSpan span = span_of_arc(drawing, arcs->items[a]);
    for (int i = span.left + 1; i < span.right; i++)
      cost += cost_of_passing(appraiser, arcs->items[a], drawing->rows[level].vertices.items[i]);
    for (int b = 0; b < arcs->count && span.right - span.left > 1; b++) {
      ArcSpan other = span_of_arc(drawing, arcs->items[b]);
      if (span.left < other.left && other.left < span.right && span.right < other.right)
        cost += price_of_crossing(appraiser, arcs->items[a], arcs->items[b]);
    }
  }
  drawing->work += (int64_t)arcs->count * arcs->count;
  return cost;
}

static Cost cost_of_crossings(Appraiser *appraiser, int level) {
  return (level > 0 ? cost_of_band(appraiser, level) : 0) +
         (appraiser->drawing->problem->has_arcs ? cost_of_arcs(appraiser, level) : 0);
}

static int64_t count_at_price(Appraiser *appraiser, int unseen_price) {
  appraiser->unseen_price = unseen_price;
  Cost cost = 0;
  for (int level = 0; level < appraiser->drawing->level_count; level++)
    cost += cost_of_crossings(appraiser, level);
  appraiser->unseen_price = PRICE_OF_UNSEEN_CROSSING;
  return cost / PRICE_OF_CROSSING;
}

CrossingCount crossings_of_drawing(Appraiser *appraiser) {
  int64_t all = count_at_price(appraiser, PRICE_OF_CROSSING);
  return (CrossingCount){
      all, appraiser->drawing->problem->has_invisible ? count_at_price(appraiser, 0) : all};
}

/* What the row costs if it grows by `more`. */
static Cost cost_of_width(LevelDrawing *drawing, int level, double more) {
  const WidthPrice *price = &drawing->problem->width;
  const IntList *row = &drawing->rows[level].vertices;
  double excess = more - price->row_limit;
  for (int i = 0; i < row->count; i++)
    excess +=
        row->items[i] < drawing->node_count ? price->node_width[row->items[i]] : price->via_width;
  drawing->work += PAIR_WORK * row->count;
  return (Cost)clamp(excess * price->overflow_price * PRICE_OF_CROSSING, 0, MOST_COST_OF_WIDTH);
}

static void add_width_toll(LevelDrawing *drawing, int level, double width, Cost *gaps) {
  Cost toll = cost_of_width(drawing, level, width) - cost_of_width(drawing, level, 0);
  for (int gap = 0; gap <= row_width(drawing, level); gap++) gaps[gap] += toll;
}

Cost cost_of_rows(Appraiser *appraiser, int first_level, int last_level) {
  LevelDrawing *drawing = appraiser->drawing;
  const RefineProblem *problem = drawing->problem;
  Cost cost = 0;
  for (int level = first_level; level <= last_level; level++) {
    DrawingRow *row = &drawing->rows[level];
    if (!(row->known & KNOWS_COST)) {
      row->cost = cost_of_crossings(appraiser, level);
      if (has_clusters(&problem->clusters))
        row->cost += (Cost)PRICE_OF_TRESPASS * count_trespasses(drawing, level);
      if (problem->width.node_width) row->cost += cost_of_width(drawing, level, 0);
      row->known |= KNOWS_COST;
    }
    cost += row->cost;
  }
  return cost;
}

Cost cost_of_drawing(Appraiser *appraiser) {
  return cost_of_levels(appraiser->drawing) +
         cost_of_rows(appraiser, 0, appraiser->drawing->level_count - 1);
}

/* A flat edge from each gap to the placed node at `end`. */
static void add_own_arc_tolls(Appraiser *appraiser, int edge, int end, Cost *gaps) {
  const LevelDrawing *drawing = appraiser->drawing;
  const IntList *row = &drawing->rows[drawing->level[end]].vertices;
  const IntList *arcs = arcs_on_level(appraiser, drawing->level[end]);
  int place = drawing->place[end];
  Cost toll = 0;
  for (int i = place - 1; i >= 0; i--)
    gaps[i] += toll += cost_of_passing(appraiser, edge, row->items[i]);
  toll = 0;
  for (int i = place + 1; i < row->count; i++)
    gaps[i + 1] += toll += cost_of_passing(appraiser, edge, row->items[i]);
  for (int a = 0; a < arcs->count; a++) {
    ArcSpan span = span_of_arc(drawing, arcs->items[a]);
    if (span.left == place || span.right == place) continue;
    for (int gap = 0; gap <= row->count; gap++)
      if ((span.left < gap && gap <= span.right) != (span.left < place && place < span.right))
        gaps[gap] += price_of_crossing(appraiser, edge, arcs->items[a]);
  }
}

void add_node_tolls(Appraiser *appraiser, int node, int level, Cost *gaps) {
  LevelDrawing *drawing = appraiser->drawing;
  const RefineProblem *problem = drawing->problem;
  if (problem->width.node_width)
    add_width_toll(drawing, level, problem->width.node_width[node], gaps);
  if (has_clusters(&problem->clusters))
    add_trespass_tolls(drawing, node, node, level, PRICE_OF_TRESPASS, gaps);
  for (Heading heading = DOWNWARD; problem->has_arcs && heading <= UPWARD; heading++) {
    const Groups *edges = edges_leaving(problem, heading);
    for (int i = edges->start[node]; i < edges->start[node + 1]; i++) {
      int e = edges->items[i], other = edge_origin(problem, e, opposite(heading));
      if (is_flat(problem, e) && is_placed(drawing, other))
        add_own_arc_tolls(appraiser, e, other, gaps);
    }
  }
}

void add_via_tolls(Appraiser *appraiser, int edge, int level, Cost *gaps) {
  const RefineProblem *problem = appraiser->drawing->problem;
  if (problem->width.node_width)
    add_width_toll(appraiser->drawing, level, problem->width.via_width, gaps);
  if (has_clusters(&problem->clusters))
    add_trespass_tolls(appraiser->drawing, problem->graph.tail[edge], problem->graph.head[edge],
                       level, PRICE_OF_TRESPASS, gaps);
}

void add_arc_tolls(Appraiser *appraiser, int edge, int level, Cost *gaps) {
  const LevelDrawing *drawing = appraiser->drawing;
  if (!drawing->problem->has_arcs) return;
  const IntList *arcs = arcs_on_level(appraiser, level);
  for (int a = 0; a < arcs->count; a++) {
    ArcSpan span = span_of_arc(drawing, arcs->items[a]);
    for (int gap = span.left + 1; gap <= span.right; gap++)
      gaps[gap] += price_of_crossing(appraiser, edge, arcs->items[a]);
  }
}

const Band *band_for_edge(Appraiser *appraiser, int edge, int level, Heading arriving) {
  LevelDrawing *drawing = appraiser->drawing;
  const Band *band = drawing_band(drawing, level, arriving);
  bool invisible = drawing->problem->edges[edge].invisible;
  if (!invisible && !has_clusters(&drawing->problem->clusters)) return band;
  Band *own = &appraiser->band;
  if (band->count > own->capacity) RESERVE(BandSegment, own->segments, own->capacity, band->count);
  *own = (Band){band->near_width, band->far_width, band->count, own->capacity, own->segments};
  for (int i = 0; i < band->count; i++) {
    own->segments[i] = band->segments[i];
    if (invisible) own->segments[i].weight = PRICE_OF_UNSEEN_CROSSING;
  }
  if (has_clusters(&drawing->problem->clusters))
    add_foreign_sides(drawing, edge, level, arriving, PRICE_OF_TRESPASS, own);
  return own;
}

void set_first_step(Appraiser *appraiser, int edge, Heading heading, Cost *gaps) {
  LevelDrawing *drawing = appraiser->drawing;
  const RefineProblem *problem = drawing->problem;
  int end = drawing->loose_end[heading][edge], place = drawing->place[end];
  const Band *band =
      band_for_edge(appraiser, edge, drawing->level[end] + level_step(heading), heading);
  const BandSegment *segments = band->segments;
  memset(gaps, 0, (size_t)(band->far_width + 1) * sizeof(Cost));
  Cost cost = 0; /* in gap 0 */
  for (int i = 0; i < band->count; i++) {
    int side = (segments[i].near > place) - (segments[i].near < place);
    cost += side < 0 ? segments[i].weight : 0;
    gaps[segments[i].far + 1] += side * segments[i].weight;
  }
  for (int i = 0; (problem->has_ports || problem->has_turns) && i < band->count; i++) {
    if (segments[i].near != place || segments[i].edge == NO_INDEX) continue;
    Cost on_left = cost_of_siblings(appraiser, edge, segments[i].edge, heading);
    cost += on_left;
    gaps[segments[i].far + 1] +=
        cost_of_siblings(appraiser, segments[i].edge, edge, heading) - on_left;
  }
  for (int gap = 0; gap <= band->far_width; gap++) gaps[gap] = cost += gaps[gap];
}
