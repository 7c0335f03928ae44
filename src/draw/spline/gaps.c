#include "draw/spline/gaps.h"

#include "draw/layered/fans.h"

/* A gap grows until its longest segment is no flatter than this. */
#define FLATTEST 13.0
#define FLATTEST_OVER_ARCS 7.0 /* no edge can slant through their zone */
#define FLATTEST_WITH_RANKSEP 32.0
#define FLATTEST_FROM_PORT 3.0 /* where the edge must first run along the flow */
#define MOST_FOR_FLATNESS 108.0
#define TURNING_ROOM 20.0   /* above and below the slants */
#define PENS_TO_PART 6.0    /* the length, in pen widths, in which thick edges from one node part */
#define ROOM_FOR_A_TURN 2.4 /* times the root of the way across */
#define AIR_IN_LOAD 1.5     /* for each edge */
#define MOST_FOR_LOAD 400.0
/* Of what slants want beyond ranksep, however much it shrinks the text. */
#define LEAST_GRANTED 0.33
#define LEAST_OF_LOAD 0.8     /* lines that run together cannot be followed at any size */
#define LEAST_AMONG_BOXES 0.6 /* which a higher gap would leave emptier */

static double run_of(const Layered *layered, int segment) {
  const Segment *own = &layered->graph->segments[segment];
  return layered->x[own->lower] + end_offset(layered, 2 * segment + 1) - layered->x[own->upper] -
         end_offset(layered, 2 * segment);
}

static bool leaves_along_flow(const Layered *layered, int end) {
  int vertex = end_vertex(layered, end);
  return is_user_node(layered, vertex) &&
         (exit_of(layered, end)->kind == EXIT_STRAIGHT || exit_of(layered, end)->kind == EXIT_FREE);
}

static double height_for_flatness(const Layered *layered, int row, int segment) {
  double flattest = layered->bands[row + 1].zone > 0 ? FLATTEST_OVER_ARCS : FLATTEST;
  if (layered->scene->level_gap_given) flattest = FLATTEST_WITH_RANKSEP;
  if (leaves_along_flow(layered, 2 * segment) || leaves_along_flow(layered, 2 * segment + 1))
    flattest = FLATTEST_FROM_PORT;
  return min_double(fabs(run_of(layered, segment)) / flattest, MOST_FOR_FLATNESS);
}

/* Between two passages, or two crow's feet on fields, an edge must turn twice, whatever that costs the text. */
static double height_for_turning(const Layered *layered, int segment) {
  int passages = 0;
  for (int end = 2 * segment; end <= 2 * segment + 1; end++)
    passages += is_user_node(layered, end_vertex(layered, end)) &&
                (scene_end_of(layered, end)->port.is_passage ||
                 (scene_end_of(layered, end)->blunt && exit_of(layered, end)->kind != EXIT_CENTRE));
  return min_double(passages * ROOM_FOR_A_TURN * sqrt(fabs(run_of(layered, segment))),
                    MOST_FOR_FLATNESS);
}

/* The greatest sum of breadths over one x, of the flat segments that head one way. `x` and `change`
 * are by end. */
static double peak_load(IntList *ends, const double *x, const double *change) {
  sort_by_key(ends->items, ends->count, x);
  double load[2] = {0, 0}, peak = 0;
  for (const int *end = ends->items; end < ends->items + ends->count; end++) {
    double *own = &load[x[*end & ~1] < x[*end | 1]];
    peak = max_double(peak, *own += change[*end]);
  }
  return peak;
}

/* `wanted` is by row. */
static void grant_what_is_spare(Layered *layered, const double *wanted) {
  double usual = layered->scene->level_gap, more = 0;
  for (int row = 0; row < layered->graph->level_count; row++)
    more += max_double(wanted[row] - usual, 0);
  double share = more > 0 ? clamp(layered->spare_depth / more, LEAST_GRANTED, 1) : 1;
  for (int row = 0; row < layered->graph->level_count; row++)
    claim_gap(layered, row, min_double(wanted[row], usual + share * (wanted[row] - usual)));
}

void claim_slanting_room(Layered *layered) {
  const LevelGraph *graph = layered->graph;
  double *x = NEW(double, 2 * graph->segment_count),
         *change = NEW(double, 2 * graph->segment_count);
  double *wanted = NEW(double, graph->level_count);
  IntList ends = {0};
  for (int row = 0; row + 1 < graph->level_count; row++) {
    ends.count = 0;
    for (int i = 0; i < level_width(graph, row); i++) {
      int v = level_row(graph, row)[i];
      EndFan fan = fan_at(layered, v, 0);
      for (int k = 0; k < fan.count && !cluster_side(layered->rows, v); k++) {
        int upper = fan.ends[k];
        double run = run_of(layered, upper / 2);
        double breadth = segment_breadth(layered, upper / 2);
        if (fan.count > 1 && breadth > 0)
          claim_gap(layered, row,
                    PENS_TO_PART * (layered->scene->edges[end_edge(layered, upper)].pen_width - 1));
        if (breadth > 0) claim_gap(layered, row, height_for_turning(layered, upper / 2));
        if (breadth == 0 || fabs(run) < 2 * layered->scene->level_gap) continue;
        if (!has_size(layered->scene->ratio))
          wanted[row] = max_double(wanted[row], height_for_flatness(layered, row, upper / 2));
        x[upper] = layered->x[v] + end_offset(layered, upper);
        x[upper + 1] = x[upper] + run;
        change[upper + 1] = -(change[upper] = copysign(breadth + AIR_IN_LOAD, run));
        int_list_push(&ends, upper);
        int_list_push(&ends, upper + 1);
      }
    }
    if (ends.count <= 2) continue;
    double load = min_double(TURNING_ROOM + peak_load(&ends, x, change), MOST_FOR_LOAD);
    claim_gap(layered, row, (layered->rows->spans ? LEAST_AMONG_BOXES : LEAST_OF_LOAD) * load);
    wanted[row] = max_double(wanted[row], load);
  }
  grant_what_is_spare(layered, wanted);
  free(wanted);
  free(ends.items);
  free(x);
  free(change);
}
