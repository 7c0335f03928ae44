#include "draw/radial/smoothing.h"

#include "draw/radial/spring.h"

#define SPLINE_GAP 8.0 /* between splines that run side by side */
#define OBSTACLE_GAP 7.0
#define FAN_ANGLE 0.3 /* between two splines where they leave a node, if it has few */
#define FAN_LENGTH 15.0
#define WHOLE_FAN 1.6 /* for all of them, if it has many */
#define CROSSING_ANGLE 0.2
#define MOST_SLANT 4.0 /* the secant of the steepest pitch that widens a gap */
#define KEPT_GAP 0.25  /* the share of a gap that one move must leave */
#define LEAST_GAP 0.8
#define SETTLED 0.15 /* points */
enum { CROSSING_ROWS = 2, MOST_HALVINGS = 4, MOST_LOOKED_PAST = 24 };

/* How another spline crosses the one that is being moved. */
typedef struct {
  int stamp, checked;
  int count, first, last; /* the rows after the first and the last crossing */
  int hidden; /* the crossings so near a node of both that they would pass for its fan */
} CrossingSpan;

/* The nearest spline on one side of a control. */
typedef struct {
  double away; /* an angle */
  double gap;  /* wanted, in points */
} Neighbour;

typedef struct {
  const RadialPlan *plan;
  PolarGrid *grid;
  bool crossings_slide; /* freely; else by a few rows in a round, and they keep some angle */
  int stamp, check;
  CrossingSpan *spans; /* by edge */
  Beam beam;
  SpringCorridor *spring;
  double *angles, *before, *lowest, *highest; /* along the spline at hand */
  double inner_fan, outer_fan;                /* the angles at its nodes */
  IntList passed;
} Smoother;

static bool is_in_fan(const Smoother *smoother, int node, int row) {
  const RadialPlan *plan = smoother->plan;
  Size size = plan->scene->nodes[node].outline.size;
  return fabs(smoother->grid->radius[row] - plan->radius[plan->graph->level[node]]) <
         point_length((Point){size.width, size.height}) / 2 + FAN_LENGTH;
}

static CrossingSpan find_crossings(const Smoother *smoother, int edge, int other) {
  const PolarGrid *grid = smoother->grid;
  const Spline *a = &grid->of_edge[edge], *b = &grid->of_edge[other];
  int first = max_int(a->first_row, b->first_row) + (a->inner == b->inner);
  int last = min_int(a->last_row, b->last_row) - (a->outer == b->outer);
  CrossingSpan span = {0};
  if (first >= last) return span;
  const GridPoint *ours = control_on(grid, edge, first), *theirs = control_on(grid, other, first);
  double turns = floor((theirs->angle - ours->angle) / FULL_TURN);
  for (int k = first + 1; k <= last; k++) {
    double ahead = (++theirs)->angle - (++ours)->angle - turns * FULL_TURN;
    if (ahead >= 0 && ahead < FULL_TURN) continue;
    double more = floor(ahead / FULL_TURN);
    turns += more;
    if (span.count == 0) span.first = k;
    span.count += (int)fabs(more);
    span.last = k;
    span.hidden += (a->inner == b->inner && is_in_fan(smoother, a->inner, k - 1)) ||
                   (a->outer == b->outer && is_in_fan(smoother, a->outer, k));
  }
  return span;
}

static const CrossingSpan *crossings_with(Smoother *smoother, int edge, int other) {
  CrossingSpan *span = &smoother->spans[other];
  if (span->stamp != smoother->stamp) {
    *span = find_crossings(smoother, edge, other);
    span->stamp = smoother->stamp;
  }
  return span;
}

static Neighbour neighbour_of(Smoother *smoother, const GridPoint *control, int row, int way) {
  const PolarGrid *grid = smoother->grid;
  int count = group_size(&grid->rows, row), rank = control->rank;
  double turns = 0;
  for (int looked = 1; looked < count; looked++) {
    rank += way;
    if (rank < 0 || rank == count) {
      rank -= way * count;
      turns = FULL_TURN;
    }
    const GridPoint *other = &grid->controls[grid->rows.items[grid->rows.start[row] + rank]];
    const CrossingSpan *span = crossings_with(smoother, control->edge, other->edge);
    Neighbour neighbour = {(other->phase - control->phase) * way + turns, SPLINE_GAP};
    if (span->count == 0) return neighbour;
    int rows_off = max_int(span->first - row, row + 1 - span->last);
    neighbour.gap = clamp(CROSSING_ANGLE * ROW_STEP * (rows_off - 0.5), 0, SPLINE_GAP);
    if (looked == MOST_LOOKED_PAST || (!smoother->crossings_slide && rows_off > CROSSING_ROWS))
      return neighbour;
  }
  return (Neighbour){FULL_TURN, 0};
}

static double fan_angle(const Groups *segments, int node) {
  return min_double(FAN_ANGLE, WHOLE_FAN / group_size(segments, node));
}

/* The widest gap that the spline can keep so near its nodes. */
static double gap_near_ends(const Smoother *smoother, const Spline *spline, int row) {
  const double *radius = smoother->grid->radius;
  return min_double(smoother->inner_fan * (radius[row] - radius[spline->first_row]),
                    smoother->outer_fan * (radius[spline->last_row] - radius[row]));
}

/* What it may move towards a neighbour: both must be told apart afterwards. */
static double allowed_move(Neighbour neighbour, double per_point) {
  return max_double(
      min_double(neighbour.away * (1 - KEPT_GAP), neighbour.away - LEAST_GAP * per_point), 0);
}

static void narrow_corridor(Smoother *smoother, int edge, int row) {
  const Spline *spline = &smoother->grid->of_edge[edge];
  const GridPoint *control = control_on(smoother->grid, edge, row);
  const double *radius = &smoother->grid->radius[row];
  int i = row - spline->first_row;
  double pitch =
      *radius * (control[1].angle - control[-(radius[-1] > 0)].angle) / (radius[1] - radius[-1]);
  double per_point = min_double(sqrt(1 + pitch * pitch), MOST_SLANT) / *radius;
  double widest = gap_near_ends(smoother, spline, row),
         obstacle_gap = control->by_own_label ? 0 : min_double(OBSTACLE_GAP, widest) / *radius;
  Neighbour before = neighbour_of(smoother, control, row, -1);
  Neighbour after = neighbour_of(smoother, control, row, 1);
  /* It may have been laid within the generous margin of an obstacle; then it goes no further. */
  double lowest = smoother->lowest[i] = max_double(
      control->angle - allowed_move(before, 1 / *radius), min_double(control->low, control->angle));
  double highest = smoother->highest[i] = min_double(
      control->angle + allowed_move(after, 1 / *radius), max_double(control->high, control->angle));
  double low = max_double(control->angle - before.away + min_double(before.gap, widest) * per_point,
                          control->low + obstacle_gap);
  double high = min_double(control->angle + after.away - min_double(after.gap, widest) * per_point,
                           control->high - obstacle_gap);
  if (low > high) low = high = (low + high) / 2;
  smoother->spring[i].low = clamp(low, lowest, highest);
  smoother->spring[i].high = clamp(high, lowest, highest);
}

static void move_spline(Smoother *smoother, int edge, double share, IntList *passed) {
  const Spline *spline = &smoother->grid->of_edge[edge];
  passed->count = 0;
  for (int i = 1; i < spline->last_row - spline->first_row; i++)
    move_control(smoother->grid, edge, spline->first_row + i,
                 smoother->before[i] + share * (smoother->angles[i] - smoother->before[i]), passed);
}

/* A control can only pass splines that were looked past, whose spans are known. The list may name
 * others too, when the control went over the ray. */
static bool crossings_are_kept(Smoother *smoother, int edge) {
  smoother->check++;
  for (int i = 0; i < smoother->passed.count; i++) {
    int other = smoother->passed.items[i];
    CrossingSpan *known = &smoother->spans[other];
    if (known->stamp != smoother->stamp || known->checked == smoother->check) continue;
    known->checked = smoother->check;
    CrossingSpan now = find_crossings(smoother, edge, other);
    if (now.count != known->count || now.hidden > known->hidden) return false;
  }
  return true;
}

/* Returns how far it moved, in points. */
static double smooth_spline(Smoother *smoother, int edge) {
  PolarGrid *grid = smoother->grid;
  const Spline *spline = &grid->of_edge[edge];
  const double *radius = grid->radius + spline->first_row;
  int count = spline->last_row - spline->first_row + 1, via = smoother->plan->label_via[edge];
  smoother->stamp++;
  smoother->inner_fan = fan_angle(&smoother->plan->graph->down, spline->inner);
  smoother->outer_fan = fan_angle(&smoother->plan->graph->up, spline->outer);
  for (int i = 0; i < count; i++)
    smoother->angles[i] = smoother->before[i] = grid->controls[spline->first_control + i].angle;
  for (int i = 1; i < count - 1; i++) narrow_corridor(smoother, edge, spline->first_row + i);
  if (via >= 0 && smoother->plan->holds_to_label[edge]) {
    int at_label = grid->level_row[smoother->plan->graph->level[via]] - spline->first_row;
    SpringCorridor *pinned = &smoother->spring[at_label];
    pinned->low = pinned->high = smoother->lowest[at_label] = smoother->highest[at_label] =
        smoother->angles[at_label];
  }
  settle_spring(&smoother->beam, smoother->spring, radius, count, smoother->angles);
  double moved = 0, share = 1;
  for (int i = 1; i < count - 1; i++) {
    double *angle = &smoother->angles[i];
    *angle = clamp(*angle, smoother->lowest[i], smoother->highest[i]);
    moved = max_double(moved, fabs(*angle - smoother->before[i]) * radius[i]);
  }
  for (int i = 0; i < MOST_HALVINGS && moved * share > SETTLED; i++) {
    move_spline(smoother, edge, share, &smoother->passed);
    if (crossings_are_kept(smoother, edge)) return moved * share;
    move_spline(smoother, edge, 0, &smoother->passed);
    share /= 2;
  }
  return 0;
}

/* A spline that has come to rest sits out until all have, or until the last round. */
static void smooth_in_rounds(Smoother *smoother, int rounds) {
  const LevelGraph *graph = smoother->plan->graph;
  bool *rests = NEW(bool, graph->edge_count), calm = false;
  for (int round = 0; round < rounds; round++) {
    bool all = calm || round == 0 || round == rounds - 1;
    double moved = 0;
    for (int i = 0; i < graph->edge_count; i++) {
      int edge = round % 2 ? graph->edge_count - 1 - i : i;
      if (!segments_of_edge(graph, edge) || (rests[edge] && !all)) continue;
      double distance = smooth_spline(smoother, edge);
      rests[edge] = distance < 2 * SETTLED;
      moved = max_double(moved, distance);
    }
    calm = moved < 2 * SETTLED;
    if (calm && all) break;
  }
  free(rests);
}

void smooth_splines(const RadialPlan *plan, PolarGrid *grid, int rounds) {
  Arena arena = {0};
  int longest = grid->longest;
  Smoother smoother = {.plan = plan,
                       .grid = grid,
                       .crossings_slide = true,
                       .spans = ARENA_NEW(&arena, CrossingSpan, plan->graph->edge_count),
                       .spring = ARENA_NEW(&arena, SpringCorridor, longest),
                       .angles = ARENA_NEW(&arena, double, longest),
                       .before = ARENA_NEW(&arena, double, longest),
                       .lowest = ARENA_NEW(&arena, double, longest),
                       .highest = ARENA_NEW(&arena, double, longest)};
  smooth_in_rounds(&smoother, rounds / 2);
  smoother.crossings_slide = false;
  smooth_in_rounds(&smoother, rounds / 2);
  beam_free(&smoother.beam);
  arena_free(&arena);
  free(smoother.passed.items);
}
