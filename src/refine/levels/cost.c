#include "refine/levels/cost.h"

#include "base/numbers.h"
#include "graph/fenwick.h"
#include "graph/footprint.h"
#include "refine/levels/cluster_rows.h"
#include "refine/levels/level_cost.h"

#include <string.h>

enum { COUNTING_WORK = 12, PAIR_WORK = 4, MOST_COST_OF_WIDTH = 1 << 30 };

void appraiser_free(Appraiser *appraiser) {
  free(appraiser->band.segments);
  free(appraiser->tree.items);
  free(appraiser->arcs.items);
}

static int thickness_of(const Appraiser *appraiser, int edge) {
  const EdgeTerms *terms = &appraiser->drawing->problem->edges[edge];
  if (appraiser->measure == BY_THICKNESS) return terms->thickness;
  if (appraiser->measure == COUNT_COLUMNS) return terms->column ? FULL_THICKNESS : 0;
  return appraiser->measure == COUNT_SEEN && terms->invisible ? 0 : FULL_THICKNESS;
}

static int price_of_crossing(const Appraiser *appraiser, int edge, int other) {
  return PRICE_OF_THICKNESS * thickness_of(appraiser, edge) * thickness_of(appraiser, other);
}

/* Between the segments that share no vertex. */
static Cost cost_of_segments(Appraiser *appraiser, const SegmentBand *band) {
  IntList *tree = &appraiser->tree;
  if (band->near_width >= tree->capacity)
    RESERVE(int, tree->items, tree->capacity, band->near_width + 1);
  memset(tree->items, 0, (size_t)(band->near_width + 1) * sizeof(int));
  Cost cost = 0;
  const BandSegment *segments = band->segments;
  for (int i = 0, entered = 0, all = 0; i < band->count; i++) {
    for (; segments[entered].far < segments[i].far; entered++) {
      int thickness = thickness_of(appraiser, segments[entered].edge);
      fenwick_add(tree->items, band->near_width, segments[entered].near, thickness);
      all += thickness;
    }
    cost += (Cost)thickness_of(appraiser, segments[i].edge) *
            (all - fenwick_below(tree->items, segments[i].near + 1));
  }
  appraiser->drawing->work += (int64_t)COUNTING_WORK * band->count;
  return PRICE_OF_THICKNESS * cost;
}

/* What two edges that leave one node cost, if the first then runs left of the second. */
static Cost cost_of_siblings(const Appraiser *appraiser, int left, int right, Travel leaving) {
  const RefineProblem *problem = appraiser->drawing->problem;
  const EdgeTerms *first = &problem->edges[left], *second = &problem->edges[right];
  return (first->port[leaving] > second->port[leaving] ? price_of_crossing(appraiser, left, right)
                                                       : 0) +
         (second->turn[leaving] && first->turn[leaving] > second->turn[leaving] ? FORBIDDEN : 0);
}

/* Parallel segments are ordered by their ports at the other end; that is counted from below. */
static Cost cost_at_shared_nodes(Appraiser *appraiser, const SegmentBand *band, Travel leaving) {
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
  const SegmentBand *band = drawing_band(drawing, level, DOWNWARD);
  if (band->count < 2) return 0;
  Cost cost = cost_of_segments(appraiser, band);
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
    if (drawing->slots[UPWARD][i].next != NONE)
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

static Cost cost_of_crossings_at(Appraiser *appraiser, int level) {
  return (level > 0 ? cost_of_band(appraiser, level) : 0) +
         (appraiser->drawing->problem->has_arcs ? cost_of_arcs(appraiser, level) : 0);
}

static int64_t count_by(Appraiser *appraiser, CrossingMeasure measure) {
  appraiser->measure = measure;
  Cost cost = 0;
  for (int level = 0; level < appraiser->drawing->level_count; level++)
    cost += cost_of_crossings_at(appraiser, level);
  appraiser->measure = BY_THICKNESS;
  return cost / PRICE_OF_CROSSING;
}

CrossingCount crossings_of_drawing(Appraiser *appraiser) {
  int64_t all = count_by(appraiser, COUNT_ALL);
  return (CrossingCount){
      all, appraiser->drawing->problem->has_thin_edges ? count_by(appraiser, COUNT_SEEN) : all};
}

static Bulk bulk_of_row(LevelDrawing *drawing, int level) {
  const Measures *measures = &drawing->problem->measures;
  if (drawing->rows[level].known & KNOWS_BULK) return drawing->rows[level].bulk;
  drawing->rows[level].known |= KNOWS_BULK;
  const IntList *row = &drawing->rows[level].vertices;
  Bulk bulk = {via_pitch(measures) * (row->count - drawing->rows[level].node_count), 0};
  for (int i = 0; i < row->count; i++) {
    if (row->items[i] >= drawing->node_count) continue;
    bulk.breadth += measures->nodes[row->items[i]].breadth + measures->node_gap;
    bulk.depth = max_double(bulk.depth, measures->nodes[row->items[i]].depth);
  }
  drawing->work += row->count;
  return drawing->rows[level].bulk = bulk;
}

static Cost cost_of_bulk(const Prices *prices, Bulk row) {
  double fullness = row.breadth / prices->full_breadth;
  for (int squaring = 0; squaring < 3; squaring++) fullness *= fullness;
  return (Cost)min_double(prices->breadth * fullness + prices->depth * row.depth,
                          MOST_COST_OF_WIDTH);
}

static void add_bulk_toll(LevelDrawing *drawing, int level, Bulk more, Cost *gaps) {
  const Prices *prices = &drawing->problem->prices;
  Bulk row = bulk_of_row(drawing, level);
  Cost toll =
      cost_of_bulk(prices, (Bulk){row.breadth + more.breadth, max_double(row.depth, more.depth)}) -
      cost_of_bulk(prices, row);
  for (int gap = 0; gap <= row_width(drawing, level); gap++) gaps[gap] += toll;
}

static Cost cost_of_crossed_columns(Appraiser *appraiser, int level) {
  appraiser->measure = COUNT_COLUMNS;
  Cost cost = cost_of_segments(appraiser, drawing_band(appraiser->drawing, level, DOWNWARD));
  appraiser->measure = BY_THICKNESS;
  return cost / PRICE_OF_CROSSING * PRICE_OF_CROSSED_COLUMNS;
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

/* As if each row were centred, with its vertices evenly apart. */
static Cost cost_of_slant(LevelDrawing *drawing, int level) {
  const SegmentBand *band = drawing_band(drawing, level, DOWNWARD);
  Cost halves = 0;
  for (const BandSegment *at = band->segments; at < band->segments + band->count; at++)
    halves += max_int(0, abs(2 * (at->near - at->far) - band->near_width + band->far_width) -
                             2 * FREE_SLANT);
  return halves * drawing->problem->prices.slant / 2;
}

static RowCost cost_of_row(Appraiser *appraiser, int level) {
  LevelDrawing *drawing = appraiser->drawing;
  Cost crossings = cost_of_crossings_at(appraiser, level), all = crossings;
  if (level > 0) all += cost_of_slant(drawing, level);
  Cost trespasses = has_clusters(&drawing->problem->clusters)
                        ? (Cost)PRICE_OF_TRESPASS * count_trespasses(drawing, level)
                        : 0;
  if (level > 0 && drawing->problem->has_columns)
    trespasses += cost_of_crossed_columns(appraiser, level);
  if (serves_reader(drawing->problem))
    all += cost_of_bulk(&drawing->problem->prices, bulk_of_row(drawing, level));
  if (drawing->problem->width.node_width) all += cost_of_width(drawing, level, 0);
  return (RowCost){all + trespasses, crossings, trespasses};
}

RowCost cost_of_rows(Appraiser *appraiser, int first_level, int last_level) {
  RowCost cost = {0};
  for (int level = first_level; level <= last_level; level++) {
    DrawingRow *row = &appraiser->drawing->rows[level];
    if (!(row->known & KNOWS_COST)) row->cost = cost_of_row(appraiser, level);
    row->known |= KNOWS_COST;
    cost = (RowCost){cost.all + row->cost.all, cost.crossings + row->cost.crossings,
                     cost.trespasses + row->cost.trespasses};
  }
  return cost;
}

double tangle_of_drawing(Appraiser *appraiser) {
  RowCost rows = cost_of_rows(appraiser, 0, appraiser->drawing->level_count - 1);
  return (double)(rows.crossings + rows.trespasses) / PRICE_OF_CROSSING;
}

Cost cost_of_drawing(Appraiser *appraiser) {
  return cost_of_levels(appraiser->drawing) +
         cost_of_rows(appraiser, 0, appraiser->drawing->level_count - 1).all;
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
  if (serves_reader(problem)) {
    Bulk own = problem->measures.nodes[node];
    add_bulk_toll(drawing, level, (Bulk){own.breadth + problem->measures.node_gap, own.depth},
                  gaps);
  }
  if (has_clusters(&problem->clusters))
    add_trespass_tolls(drawing, node, node, level, PRICE_OF_TRESPASS, gaps);
  for (Travel heading = DOWNWARD; problem->has_arcs && heading <= UPWARD; heading++) {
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
  if (serves_reader(problem))
    add_bulk_toll(appraiser->drawing, level, (Bulk){via_pitch(&problem->measures), 0}, gaps);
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

const SegmentBand *band_for_edge(Appraiser *appraiser, int edge, int level, Travel arriving) {
  LevelDrawing *drawing = appraiser->drawing;
  const SegmentBand *band = drawing_band(drawing, level, arriving);
  bool thin = drawing->problem->edges[edge].thickness < FULL_THICKNESS;
  bool column = drawing->problem->edges[edge].column;
  if (!thin && !column && !has_clusters(&drawing->problem->clusters)) return band;
  SegmentBand *own = &appraiser->band;
  if (band->count > own->capacity) RESERVE(BandSegment, own->segments, own->capacity, band->count);
  *own =
      (SegmentBand){band->near_width, band->far_width, band->count, own->capacity, own->segments};
  for (int i = 0; i < band->count; i++) {
    own->segments[i] = band->segments[i];
    if (thin) own->segments[i].weight = price_of_crossing(appraiser, edge, band->segments[i].edge);
    if (column && drawing->problem->edges[band->segments[i].edge].column)
      own->segments[i].weight += (int)PRICE_OF_CROSSED_COLUMNS;
  }
  if (has_clusters(&drawing->problem->clusters))
    add_foreign_sides(drawing, edge, level, arriving, PRICE_OF_TRESPASS, own);
  return own;
}

void set_first_step(Appraiser *appraiser, int edge, Travel heading, Cost *gaps) {
  LevelDrawing *drawing = appraiser->drawing;
  const RefineProblem *problem = drawing->problem;
  int end = drawing->loose_end[heading][edge], place = drawing->place[end];
  const SegmentBand *band =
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
    if (segments[i].near != place || segments[i].edge == NONE) continue;
    Cost on_left = cost_of_siblings(appraiser, edge, segments[i].edge, heading);
    cost += on_left;
    gaps[segments[i].far + 1] +=
        cost_of_siblings(appraiser, segments[i].edge, edge, heading) - on_left;
  }
  for (int gap = 0; gap <= band->far_width; gap++) gaps[gap] = cost += gaps[gap];
}
