#include "oracle/radial_sifting.h"

#include "base/memory.h"

LevelGraph random_two_circles(Random *random, int width, int inter, int intra) {
  int *tail = NEW(int, inter + intra), *head = NEW(int, inter + intra),
      *level = NEW(int, 2 * width);
  for (int e = 0; e < inter + intra; e++) {
    int end = random_below(random, width);
    head[e] = width + end;
    tail[e] = e < inter ? random_below(random, width)
                        : width + (end + 1 + random_below(random, width - 1)) % width;
  }
  for (int v = width; v < 2 * width; v++) level[v] = 1;
  Digraph plain = digraph_new(2 * width, inter + intra, tail, head);
  LevelGraph graph = level_graph_new(&plain, STYLE_RADIAL, 2, level);
  digraph_free(&plain);
  free(tail);
  free(head);
  free(level);
  return graph;
}

typedef struct {
  LevelGraph *graph;
  CrossingWeights weights;
  int u, width, *row;
  int *from, *to;   /* each arc runs counterclockwise: it is in H_r(from) and in H_l(to) */
  Groups ends;      /* by vertex: twice an arc's number for its tail, and one more for its head */
  int *own, degree; /* E(u), by the places of the other ends */
  int lowered;      /* how often the parting has moved */
} Step;

static int sign(int x) { return (x > 0) - (x < 0); }

/* Lemma 4.2. */
static int chi(const LevelGraph *graph, const Segment *e1, const Segment *e2) {
  int a = sign(graph->place[e2->upper] - graph->place[e1->upper]);
  int b = sign(graph->place[e2->lower] - graph->place[e1->lower]);
  int count = (abs(2 * (e2->offset - e1->offset) + b - a) + abs(a) + abs(b)) / 2 - 1;
  return count > 0 ? count : 0;
}

static int steps_between(const Step *step, int from, int to) {
  return (step->graph->place[to] - step->graph->place[from] + step->width) % step->width;
}

static int arc_length(const Step *step, int h) {
  return steps_between(step, step->from[h], step->to[h]);
}

static bool is_under(const Step *step, int h, int vertex) {
  int steps = steps_between(step, step->from[h], vertex);
  return steps > 0 && steps < arc_length(step, h);
}

static int count_mixed_crossings(const Step *step, int h) {
  int count = 0;
  for (int e = 0; e < step->graph->segment_count; e++)
    count += is_under(step, h, step->graph->segments[e].lower);
  return count;
}

static void swap_direction(Step *step, int h) {
  int from = step->from[h];
  step->from[h] = step->to[h];
  step->to[h] = from;
}

static int turn_round(Step *step, int h) {
  int before = count_mixed_crossings(step, h);
  swap_direction(step, h);
  return count_mixed_crossings(step, h) - before;
}

static int shorten_if_long(Step *step, int h) {
  return 2 * arc_length(step, h) > step->width ? turn_round(step, h) : 0;
}

static int shorten_if_vis_a_vis(Step *step, int h) {
  if (2 * arc_length(step, h) != step->width) return 0;
  int change = turn_round(step, h);
  if (change <= 0) return change;
  swap_direction(step, h);
  return 0;
}

/* Algorithms 8 and 9 look at the arcs that the swap has lengthened: H_l(u) and H_r(v). */
static int64_t shorten_edges(Step *step, int v, int (*shorten)(Step *, int)) {
  int64_t change = 0;
  for (int k = step->ends.start[step->u]; k < step->ends.start[step->u + 1]; k++)
    if (step->to[step->ends.items[k] / 2] == step->u)
      change += shorten(step, step->ends.items[k] / 2);
  for (int k = step->ends.start[v]; k < step->ends.start[v + 1]; k++)
    if (step->from[step->ends.items[k] / 2] == v) change += shorten(step, step->ends.items[k] / 2);
  return change * step->weights.mixed;
}

static int crossings_of_segment(const LevelGraph *graph, const Segment *segment) {
  int count = 0;
  for (int e = 0; e < graph->segment_count; e++) count += chi(graph, segment, &graph->segments[e]);
  return count;
}

/* Lowers the offset at the parting while that gains. The parting goes round twice at most. */
static int64_t update_offsets(Step *step) {
  int64_t change = 0;
  for (; step->lowered < 2 * step->degree; step->lowered++) {
    Segment *segment = &step->graph->segments[step->own[step->lowered % step->degree]];
    int before = crossings_of_segment(step->graph, segment);
    segment->offset--;
    int after = crossings_of_segment(step->graph, segment);
    if (after > before) {
      segment->offset++;
      break;
    }
    change += after - before;
  }
  return change * step->weights.inter;
}

static void set_parting(Step *step, int lowered) {
  for (int i = 0; i < step->degree; i++)
    step->graph->segments[step->own[i]].offset =
        1 - (lowered + step->degree - 1 - i) / step->degree;
}

/* Between the edges of u and those of v: the only crossings of these kinds that a swap changes. */
static int64_t inter_and_intra(const Step *step, int v) {
  const LevelGraph *graph = step->graph;
  int64_t inter = 0, intra = 0;
  for (int i = 0; i < step->degree; i++)
    for (int k = graph->up.start[v]; k < graph->up.start[v + 1]; k++)
      inter += chi(graph, &graph->segments[step->own[i]], &graph->segments[graph->up.items[k]]);
  for (int i = step->ends.start[step->u]; i < step->ends.start[step->u + 1]; i++)
    for (int k = step->ends.start[v]; k < step->ends.start[v + 1]; k++) {
      int g = step->ends.items[i] / 2, h = step->ends.items[k] / 2;
      int x = step->from[g] + step->to[g] - step->u, y = step->from[h] + step->to[h] - v;
      if (x != v && y != step->u && x != y) intra += is_under(step, g, v) != is_under(step, g, y);
    }
  return inter * step->weights.inter + intra * step->weights.intra;
}

/* |H_r(v)| - |H_l(v)|, without the short edges to `other`. */
static int outgoing_excess(const Step *step, int v, int other) {
  int excess = 0;
  for (int k = step->ends.start[v]; k < step->ends.start[v + 1]; k++) {
    int h = step->ends.items[k] / 2;
    if (step->from[h] + step->to[h] - v != other) excess += step->from[h] == v ? 1 : -1;
  }
  return excess;
}

static void swap_places(Step *step, int v) {
  int *place = step->graph->place, at = place[step->u];
  step->row[place[step->u] = place[v]] = step->u;
  step->row[place[v] = at] = v;
}

/* Algorithm 7, with equation (1) for the mixed crossings. */
static int64_t sifting_swap(Step *step, int v) {
  int64_t mixed = outgoing_excess(step, v, step->u) * step->degree -
                  outgoing_excess(step, step->u, v) * group_size(&step->graph->up, v);
  int64_t before = inter_and_intra(step, v);
  swap_places(step, v);
  for (int k = step->ends.start[v]; k < step->ends.start[v + 1]; k++)
    if (step->from[step->ends.items[k] / 2] == step->u)
      swap_direction(step, step->ends.items[k] / 2);
  return inter_and_intra(step, v) - before + mixed * step->weights.mixed;
}

static void move_back_to(Step *step, int place) {
  while (step->graph->place[step->u] > place)
    swap_places(step, step->row[step->graph->place[step->u] - 1]);
}

static void route_arcs(Step *step) {
  for (int h = 0; h < step->graph->arc_count; h++) {
    Arc *arc = &step->graph->arcs[h];
    if (2 * arc_length(step, h) > step->width) swap_direction(step, h);
    shorten_if_vis_a_vis(step, h);
    bool through_ray = step->graph->place[step->from[h]] > step->graph->place[step->to[h]];
    arc->offset = !through_ray ? 0 : step->from[h] == arc->tail ? 1 : -1;
  }
}

static Step start_step(LevelGraph *graph, int u, CrossingWeights weights) {
  int degree = group_size(&graph->up, u), *end = NEW(int, 2 * graph->arc_count);
  Step step = {.graph = graph,
               .weights = weights,
               .u = u,
               .width = level_width(graph, 1),
               .row = level_row(graph, 1),
               .from = NEW(int, graph->arc_count),
               .to = NEW(int, graph->arc_count),
               .degree = degree,
               .own = COPY(int, graph->up.items + graph->up.start[u], degree)};
  for (int h = 0; h < graph->arc_count; h++) {
    end[2 * h] = step.from[h] = graph->arcs[h].tail;
    end[2 * h + 1] = step.to[h] = graph->arcs[h].head;
  }
  step.ends = groups_by_key(2 * graph->arc_count, end, graph->vertex_count);
  double *upper_place = NEW(double, graph->segment_count);
  for (int i = 0; i < degree; i++)
    upper_place[step.own[i]] = graph->place[graph->segments[step.own[i]].upper];
  sort_by_key(step.own, degree, upper_place);
  free(upper_place);
  free(end);
  return step;
}

/* Algorithm 10. */
int64_t literal_radial_step(LevelGraph *graph, int vertex, CrossingWeights weights,
                            int64_t *in_front) {
  Step step = start_step(graph, vertex, weights);
  move_back_to(&step, 0);
  route_arcs(&step);
  set_parting(&step, 0);
  update_offsets(&step);
  if (in_front) *in_front = weighted_crossings(count_crossings(graph), weights);
  int64_t count = 0, best = 0;
  int best_place = 0, best_parting = step.lowered;
  for (int p = 1; p < step.width; p++) {
    int v = step.row[p];
    count += sifting_swap(&step, v);
    count += shorten_edges(&step, v, shorten_if_long);
    count += update_offsets(&step);
    count += shorten_edges(&step, v, shorten_if_vis_a_vis);
    if (count >= best) continue;
    best = count;
    best_place = p;
    best_parting = step.lowered;
  }
  move_back_to(&step, best_place);
  set_parting(&step, best_parting);
  route_arcs(&step);
  groups_free(&step.ends);
  free(step.from);
  free(step.to);
  free(step.own);
  return best;
}
