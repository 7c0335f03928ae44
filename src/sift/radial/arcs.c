#include "sift/radial/arcs.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "graph/radial_travel.h"
#include "sift/radial/forecast.h"

/* What lies under an arc that goes one way round. */
typedef struct {
  int vertices, segments;
} Way;

static bool is_better(Way a, Way b) {
  return a.vertices != b.vertices ? a.vertices < b.vertices : a.segments < b.segments;
}

static int mixed_crossings(Way a, Way b) { return (is_better(a, b) ? a : b).segments; }

static Way way_over(const int *arriving, int from, int end) {
  return (Way){end - from, arriving[end] - arriving[from]};
}

static Way joined(Way a, Way b) { return (Way){a.vertices + b.vertices, a.segments + b.segments}; }

static Way way_round(const int *arriving, int width, int before, int from) {
  return joined(way_over(arriving, 0, before), way_over(arriving, from, width));
}

/* By index in the rows: the segments from within that end before it. To be freed. */
static int *arrivals_before(const LevelGraph *graph) {
  int *before = NEW(int, graph->vertex_count + 1);
  for (int at = 0; at < graph->vertex_count; at++)
    before[at + 1] = before[at] + group_size(&graph->up, graph->rows.items[at]);
  return before;
}

void shorten_arcs(LevelGraph *graph) {
  if (graph->arc_count == 0) return;
  int *before = arrivals_before(graph);
  for (Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++) {
    int level = graph->level[arc->tail], tail = graph->place[arc->tail];
    int low = min_int(tail, graph->place[arc->head]), high = max_int(tail, graph->place[arc->head]);
    const int *arriving = before + graph->rows.start[level];
    bool through_ray = is_better(way_round(arriving, level_width(graph, level), low, high + 1),
                                 way_over(arriving, low + 1, high));
    arc->offset = !through_ray ? 0 : tail == high ? 1 : -1;
  }
  free(before);
}

void unwind_arcs(LevelGraph *graph, const double *direction, double winding_price,
                 double mixed_price) {
  int *before = arrivals_before(graph);
  for (Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++) {
    int level = graph->level[arc->tail], tail = graph->place[arc->tail];
    int low = min_int(tail, graph->place[arc->head]), high = max_int(tail, graph->place[arc->head]);
    const int *arriving = before + graph->rows.start[level];
    int more = way_round(arriving, level_width(graph, level), low, high + 1).segments -
               way_over(arriving, low + 1, high).segments;
    double turns = fabs(direction[arc->head] + arc->offset - direction[arc->tail]);
    double saved = winding_price * (WINDING_COST(turns) - WINDING_COST(1 - turns));
    if (saved > max_double(0, mixed_price * (arc->offset ? -more : more)))
      arc->offset = arc->offset ? 0 : tail == high ? 1 : -1;
  }
  free(before);
}

ArcSifter arc_sifter_new(const LevelGraph *graph, int slots) {
  return (ArcSifter){.graph = graph,
                     .by_level = arcs_by_level(graph),
                     .arriving = NEW(int, slots),
                     .low = NEW(int, graph->arc_count),
                     .high = NEW(int, graph->arc_count),
                     .partners = NEW(int, graph->arc_count),
                     .change = NEW(int64_t, slots)};
}

void arc_sifter_free(ArcSifter *sifter) {
  groups_free(&sifter->by_level);
  free(sifter->arriving);
  free(sifter->low);
  free(sifter->high);
  free(sifter->partners);
  free(sifter->change);
}

/* Returns how many of the level's arcs are the vertex's own. */
static int read_row(ArcSifter *sifter, int vertex) {
  const LevelGraph *graph = sifter->graph;
  int level = graph->level[vertex], gone = graph->place[vertex], own = 0, others = 0;
  const int *row = level_row(graph, level);
  for (int i = 0; i < level_width(graph, level) - 1; i++) {
    sifter->arriving[i + 1] = sifter->arriving[i] + group_size(&graph->up, row[i + (i >= gone)]);
    sifter->change[i] = 0;
  }
  for (int k = sifter->by_level.start[level]; k < sifter->by_level.start[level + 1]; k++) {
    const Arc *arc = &graph->arcs[sifter->by_level.items[k]];
    int tail = graph->place[arc->tail], head = graph->place[arc->head];
    int low = min_int(tail, head), high = max_int(tail, head);
    if (low == gone || high == gone) {
      sifter->partners[own++] = low == gone ? high - 1 : low;
    } else {
      sifter->low[others] = low - (low > gone);
      sifter->high[others++] = high - (high > gone);
    }
  }
  return own;
}

/* What it costs more to stand between the arc's ends than beyond them. */
static int64_t cost_of_entering(const ArcSifter *sifter, int arc, Way vertex, int own, int slots,
                                CrossingWeights weights) {
  int low = sifter->low[arc], high = sifter->high[arc], intra = 0;
  Way between = way_over(sifter->arriving, low + 1, high);
  Way beyond = way_round(sifter->arriving, slots, low, high + 1);
  int mixed = mixed_crossings(joined(between, vertex), beyond) -
              mixed_crossings(between, joined(beyond, vertex));
  for (const int *partner = sifter->partners; partner < sifter->partners + own; partner++)
    intra += (*partner < low) + (*partner > high) - ((low < *partner) & (*partner < high));
  return (int64_t)intra * weights.intra + (int64_t)mixed * weights.mixed;
}

static void add_own_arc(const int *arriving, int partner, int slots, int64_t weight,
                        double winding_price, int64_t *cost, double *length) {
  double step = 1.0 / (slots + 1);
  for (int slot = 0; slot < slots; slot++) {
    int from = slot <= partner ? slot : partner + 1, end = slot <= partner ? partner : slot;
    Way between = way_over(arriving, from, end);
    Way beyond = way_round(arriving, slots, min_int(slot, partner), max_int(slot, partner + 1));
    cost[slot] += weight * mixed_crossings(between, beyond);
    double turns = (min_int(between.vertices, beyond.vertices) + 1) * step;
    cost[slot] += (int64_t)(winding_price * WINDING_COST(turns));
    if (length) length[slot] += turns * turns;
  }
}

int64_t add_arc_costs(ArcSifter *sifter, int vertex, CrossingWeights weights, double winding_price,
                      int64_t *cost, double *length) {
  const LevelGraph *graph = sifter->graph;
  int arcs = group_size(&sifter->by_level, graph->level[vertex]);
  if (arcs == 0) return 0;
  if (!arcs_count(weights)) winding_price = 0;
  int slots = level_width(graph, graph->level[vertex]) - 1, own = read_row(sifter, vertex);
  Way alone = {1, group_size(&graph->up, vertex)};
  for (int arc = 0; arc < arcs - own; arc++) {
    int64_t more = cost_of_entering(sifter, arc, alone, own, slots, weights);
    sifter->change[sifter->low[arc]] += more;
    sifter->change[sifter->high[arc]] -= more;
  }
  int64_t running = 0;
  for (int slot = 1; slot < slots; slot++) cost[slot] += running += sifter->change[slot - 1];
  for (int i = 0; i < own; i++)
    add_own_arc(sifter->arriving, sifter->partners[i], slots, weights.mixed, winding_price, cost,
                length);
  return (own + (int64_t)1) * (slots + arcs);
}
