#include "refine/levels/cost.h"

#include "base/numbers.h"
#include "graph/fenwick.h"
#include "graph/footprint.h"
#include "refine/levels/cluster_rows.h"
#include "refine/levels/level_cost.h"

#include <string.h>

enum { COUNTING_WORK = 12, PAIR_WORK = 4, MOST_COST_OF_WIDTH = 1 << 30, NARROW_BAND = 64 };

void appraiser_free(Appraiser *appraiser) {
  free(appraiser->band.segments);
  band_scratch_free(&appraiser->scratch);
  free(appraiser->sums.items);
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

static SegmentBand *copy_band(Appraiser *appraiser, const SegmentBand *band) {
  SegmentBand *own = &appraiser->band;
  if (band->count >= own->capacity)
    RESERVE(BandSegment, own->segments, own->capacity, band->count + 1);
  *own =
      (SegmentBand){band->near_width, band->far_width, band->count, own->capacity, own->segments};
  for (int i = 0; i < band->count; i++) own->segments[i] = band->segments[i];
  return own;
}

static const SegmentBand *band_by_measure(Appraiser *appraiser, const SegmentBand *band) {
  if (appraiser->measure == BY_THICKNESS) return band;
  SegmentBand *own = copy_band(appraiser, band);
  for (BandSegment *at = own->segments; at < own->segments + own->count; at++)
    if (at->weight) at->weight = WEIGHT_OF_THICKNESS * thickness_of(appraiser, at->edge);
  return own;
}

/* In a narrow band most segments end right of all before them, and the others not far from that. So
 * there plain sums by place beat a tree. */
static inline Cost thickness_crossed(const SegmentBand *band, int *sums, bool narrow) {
  Cost crossed = 0;
  int all = 0, rightmost = 0;
  for (const BandSegment *at = band->segments, *end = at + band->count, *before = at; at < end;
       at++) {
    for (; before->near < at->near; before++) {
      int thickness = before->weight / WEIGHT_OF_THICKNESS;
      if (narrow)
        sums[before->far] += thickness;
      else
        fenwick_add(sums, band->far_width, before->far, thickness);
      all += thickness;
      rightmost = max_int(rightmost, before->far);
    }
    if (at->far >= rightmost || !at->weight) continue;
    int right = narrow ? 0 : all - fenwick_below(sums, at->far + 1);
    for (int far = rightmost; narrow && far > at->far; far--) right += sums[far];
    crossed += (Cost)right * at->weight;
  }
  return crossed;
}

/* Between the segments that share no vertex. */
static Cost cost_of_segments(Appraiser *appraiser, const SegmentBand *band) {
  band = band_by_measure(appraiser, band);
  IntList *sums = &appraiser->sums;
  if (band->far_width >= sums->capacity)
    RESERVE(int, sums->items, sums->capacity, band->far_width + 1);
  memset(sums->items, 0, (size_t)(band->far_width + 1) * sizeof(int));
  appraiser->drawing->work += (int64_t)COUNTING_WORK * band->count;
  return (band->far_width < NARROW_BAND ? thickness_crossed(band, sums->items, true)
                                        : thickness_crossed(band, sums->items, false)) /
         FULL_THICKNESS;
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
    if (run->near != b->near) run = b;
    for (const BandSegment *a = run; a < b && b->weight; a++) {
      if (!a->weight) continue;
      int order = a->far - b->far;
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
  const SegmentBand *band = drawing_band(drawing, level, UPWARD);
  if (band->count < 2) return 0;
  Cost cost = cost_of_segments(appraiser, band);
  if (!problem->has_ports && !problem->has_turns) return cost;
  return cost + cost_at_shared_nodes(appraiser, band, UPWARD) +
         cost_at_shared_nodes(appraiser, drawing_band(drawing, level - 1, DOWNWARD), DOWNWARD);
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

static Bulk bulk_of_nodes(LevelDrawing *drawing, int level) {
  const Measures *measures = &drawing->problem->measures;
  const IntList *row = &drawing->rows[level].vertices;
  Bulk bulk = {drawing->rows[level].node_count * measures->node_gap, 0};
  for (int i = 0; i < row->count; i++) {
    static const Bulk of_via = {0, 0};
    const Bulk *own =
        row->items[i] < drawing->node_count ? &measures->nodes[row->items[i]] : &of_via;
    bulk = (Bulk){bulk.breadth + own->breadth, max_double(bulk.depth, own->depth)};
  }
  drawing->work += row->count;
  return bulk;
}

/* If the row grows by `more`. It knows its nodes. */
static Cost cost_of_bulk(const RefineProblem *problem, const DrawingRow *row, Bulk more) {
  const Prices *prices = &problem->prices;
  double vias = via_pitch(&problem->measures) * (row->vertices.count - row->node_count);
  double fullness = (row->nodes.breadth + vias + more.breadth) / prices->full_breadth;
  for (int squaring = 0; squaring < 3; squaring++) fullness *= fullness;
  return (Cost)min_double(prices->breadth * fullness +
                              prices->depth * max_double(row->nodes.depth, more.depth),
                          MOST_COST_OF_WIDTH);
}

static const DrawingRow *row_with_bulk(LevelDrawing *drawing, int level) {
  const RefineProblem *problem = drawing->problem;
  DrawingRow *row = &drawing->rows[level];
  if (row->known & KNOWS_BULK) return row;
  if (!(row->known & KNOWS_NODES)) row->nodes = bulk_of_nodes(drawing, level);
  row->known |= KNOWS_NODES | KNOWS_BULK;
  row->bulk_cost = cost_of_bulk(problem, row, (Bulk){0, 0});
  row->via_toll =
      cost_of_bulk(problem, row, (Bulk){via_pitch(&problem->measures), 0}) - row->bulk_cost;
  return row;
}

static Cost cost_of_crossed_columns(Appraiser *appraiser, int level) {
  appraiser->measure = COUNT_COLUMNS;
  Cost cost = cost_of_segments(appraiser, drawing_band(appraiser->drawing, level, UPWARD));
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

static Cost width_toll(LevelDrawing *drawing, int level, double width) {
  return cost_of_width(drawing, level, width) - cost_of_width(drawing, level, 0);
}

/* As if each row were centred, with its vertices evenly apart. */
static Cost cost_of_slant(LevelDrawing *drawing, int level) {
  const SegmentBand *band = drawing_band(drawing, level, UPWARD);
  Cost halves = 0;
  for (const BandSegment *at = band->segments; at < band->segments + band->count; at++) {
    int slant = abs(2 * (at->near - at->far) - band->near_width + band->far_width);
    halves += max_int(0, slant - 2 * FREE_SLANT) & -(at->weight > 0);
  }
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
  if (serves_reader(drawing->problem)) all += row_with_bulk(drawing, level)->bulk_cost;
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
static void add_own_arc_tolls(Appraiser *appraiser, int edge, int end, GapCost *gaps) {
  const LevelDrawing *drawing = appraiser->drawing;
  const IntList *row = &drawing->rows[drawing->level[end]].vertices;
  const IntList *arcs = arcs_on_level(appraiser, drawing->level[end]);
  int place = drawing->place[end];
  Cost toll = 0;
  for (int i = place - 1; i >= 0; i--)
    add_gap_cost(&gaps[i], toll += cost_of_passing(appraiser, edge, row->items[i]));
  toll = 0;
  for (int i = place + 1; i < row->count; i++)
    add_gap_cost(&gaps[i + 1], toll += cost_of_passing(appraiser, edge, row->items[i]));
  for (int a = 0; a < arcs->count; a++) {
    ArcSpan span = span_of_arc(drawing, arcs->items[a]);
    if (span.left == place || span.right == place) continue;
    for (int gap = 0; gap <= row->count; gap++)
      if ((span.left < gap && gap <= span.right) != (span.left < place && place < span.right))
        add_gap_cost(&gaps[gap], price_of_crossing(appraiser, edge, arcs->items[a]));
  }
}

Cost node_toll(LevelDrawing *drawing, int node, int level) {
  const RefineProblem *problem = drawing->problem;
  const double *width = problem->width.node_width;
  Cost toll = width ? width_toll(drawing, level, width[node]) : 0;
  if (!serves_reader(problem)) return toll;
  const DrawingRow *row = row_with_bulk(drawing, level);
  Bulk own = problem->measures.nodes[node];
  own.breadth += problem->measures.node_gap;
  return toll + cost_of_bulk(problem, row, own) - row->bulk_cost;
}

Cost via_toll(LevelDrawing *drawing, int level) {
  const RefineProblem *problem = drawing->problem;
  return (problem->width.node_width ? width_toll(drawing, level, problem->width.via_width) : 0) +
         (serves_reader(problem) ? row_with_bulk(drawing, level)->via_toll : 0);
}

void add_node_tolls(Appraiser *appraiser, int node, int level, GapCost *gaps) {
  LevelDrawing *drawing = appraiser->drawing;
  const RefineProblem *problem = drawing->problem;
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

void add_via_tolls(Appraiser *appraiser, int edge, int level, GapCost *gaps) {
  const RefineProblem *problem = appraiser->drawing->problem;
  add_trespass_tolls(appraiser->drawing, problem->graph.tail[edge], problem->graph.head[edge],
                     level, PRICE_OF_TRESPASS, gaps);
}

void add_arc_tolls(Appraiser *appraiser, int edge, int level, GapCost *gaps) {
  const LevelDrawing *drawing = appraiser->drawing;
  const IntList *arcs = arcs_on_level(appraiser, level);
  for (int a = 0; a < arcs->count; a++) {
    ArcSpan span = span_of_arc(drawing, arcs->items[a]);
    for (int gap = span.left + 1; gap <= span.right; gap++)
      add_gap_cost(&gaps[gap], price_of_crossing(appraiser, edge, arcs->items[a]));
  }
}

static const SegmentBand *band_weighed_for(Appraiser *appraiser, int edge, int level,
                                           Travel heading) {
  LevelDrawing *drawing = appraiser->drawing;
  const EdgeTerms *terms = drawing->problem->edges;
  SegmentBand *own = copy_band(appraiser, drawing_band(drawing, level, heading));
  for (BandSegment *at = own->segments; at < own->segments + own->count; at++) {
    if (!at->weight) continue;
    at->weight = price_of_crossing(appraiser, edge, at->edge);
    if (terms[edge].column && terms[at->edge].column) at->weight += (int)PRICE_OF_CROSSED_COLUMNS;
  }
  if (has_clusters(&drawing->problem->clusters))
    add_foreign_sides(drawing, edge, level, heading, PRICE_OF_TRESPASS, own);
  return own;
}

const SegmentBand *band_for_edge(Appraiser *appraiser, int edge, int level, Travel heading) {
  const RefineProblem *problem = appraiser->drawing->problem;
  if (problem->edges[edge].thickness < FULL_THICKNESS || problem->edges[edge].column ||
      has_clusters(&problem->clusters))
    return band_weighed_for(appraiser, edge, level, heading);
  return drawing_band(appraiser->drawing, level, heading);
}

void set_first_step(Appraiser *appraiser, int edge, Travel heading, GapCost *gaps) {
  LevelDrawing *drawing = appraiser->drawing;
  const RefineProblem *problem = drawing->problem;
  int end = drawing->loose_end[heading][edge], place = drawing->place[end];
  const SegmentBand *band = band_for_edge(appraiser, edge, drawing->level[end], heading);
  const BandSegment *segments = band->segments;
  Cost *rises = band_zeroed_sums(&appraiser->scratch, band->far_width + 2);
  Cost cost = 0; /* in gap 0 */
  for (int i = 0; i < band->count; i++) {
    int side = (segments[i].near > place) - (segments[i].near < place);
    cost += side < 0 ? segments[i].weight : 0;
    rises[segments[i].far + 1] += side * segments[i].weight;
  }
  for (int i = 0; (problem->has_ports || problem->has_turns) && i < band->count; i++) {
    if (segments[i].near != place || segments[i].edge == NONE || !segments[i].weight) continue;
    Cost on_left = cost_of_siblings(appraiser, edge, segments[i].edge, heading);
    cost += on_left;
    rises[segments[i].far + 1] +=
        cost_of_siblings(appraiser, segments[i].edge, edge, heading) - on_left;
  }
  bar_last_chunk(gaps, band->far_width);
  for (int gap = 0; gap <= band->far_width; gap++) gaps[gap] = as_gap_cost(cost += rises[gap]);
}
