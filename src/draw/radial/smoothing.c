#include "draw/radial/smoothing.h"

#include "draw/radial/spring.h"

#define STRAND_GAP 8.0 /* between strands that run side by side */
#define FENCE_GAP 7.0
#define FAN_ANGLE 0.3 /* between two strands where they leave a node, if it has few */
#define FAN_LENGTH 15.0
#define WHOLE_FAN 1.6 /* for all of them, if it has many */
#define CROSSING_ANGLE 0.2
#define MOST_SLANT 4.0 /* the secant of the steepest pitch that widens a gap */
#define KEPT_GAP 0.25  /* the share of a gap that one move must leave */
#define LEAST_GAP 0.8
#define SETTLED 0.15 /* points */
enum { CROSSING_HOOPS = 2, MOST_HALVINGS = 4, MOST_LOOKED_PAST = 24 };

/* How another strand crosses the one that is being moved. */
typedef struct {
  int stamp, checked;
  int count, first, last; /* the hoops after the first and the last crossing */
  int hidden; /* the crossings so near a node of both that they would pass for its fan */
} Meeting;

/* The nearest strand on one side of a knot. */
typedef struct {
  double away; /* an angle */
  double gap;  /* wanted, in points */
} Neighbour;

typedef struct {
  const RadialPlan *plan;
  Strands *strands;
  bool crossings_slide; /* freely; else by a few hoops in a round, and they keep some angle */
  int stamp, check;
  Meeting *meetings; /* by edge */
  SpringPoint *spring;
  double *before, *lowest, *highest; /* along the strand at hand */
  IntList passed;
} Smoother;

static bool is_in_fan(const Smoother *smoother, int node, int hoop) {
  const RadialPlan *plan = smoother->plan;
  Size size = plan->scene->nodes[node].outline.size;
  return fabs(smoother->strands->radius[hoop] - plan->radius[plan->graph->level[node]]) <
         hypot(size.width, size.height) / 2 + FAN_LENGTH;
}

static Meeting find_meeting(const Smoother *smoother, int edge, int other) {
  const Strands *strands = smoother->strands;
  const Strand *a = &strands->strands[edge], *b = &strands->strands[other];
  int first = max_int(a->first_hoop, b->first_hoop) + (a->inner == b->inner);
  int last = min_int(a->last_hoop, b->last_hoop) - (a->outer == b->outer);
  Meeting meeting = {0};
  if (first >= last) return meeting;
  const Knot *ours = knot_on(strands, edge, first), *theirs = knot_on(strands, other, first);
  double turns = floor((theirs->angle - ours->angle) / FULL_TURN);
  for (int k = first + 1; k <= last; k++) {
    double ahead = (++theirs)->angle - (++ours)->angle - turns * FULL_TURN;
    if (ahead >= 0 && ahead < FULL_TURN) continue;
    double more = floor(ahead / FULL_TURN);
    turns += more;
    if (meeting.count == 0) meeting.first = k;
    meeting.count += (int)fabs(more);
    meeting.last = k;
    meeting.hidden += (a->inner == b->inner && is_in_fan(smoother, a->inner, k - 1)) ||
                      (a->outer == b->outer && is_in_fan(smoother, a->outer, k));
  }
  return meeting;
}

static const Meeting *meeting_with(Smoother *smoother, int edge, int other) {
  Meeting *meeting = &smoother->meetings[other];
  if (meeting->stamp != smoother->stamp) {
    *meeting = find_meeting(smoother, edge, other);
    meeting->stamp = smoother->stamp;
  }
  return meeting;
}

static Neighbour neighbour_of(Smoother *smoother, const Knot *knot, int hoop, int way) {
  const Strands *strands = smoother->strands;
  int count = group_size(&strands->hoops, hoop), rank = knot->rank;
  double turns = 0;
  for (int looked = 1; looked < count; looked++) {
    rank += way;
    if (rank < 0 || rank == count) {
      rank -= way * count;
      turns = FULL_TURN;
    }
    const Knot *other = &strands->knots[strands->hoops.items[strands->hoops.start[hoop] + rank]];
    const Meeting *meeting = meeting_with(smoother, knot->edge, other->edge);
    Neighbour neighbour = {(other->phase - knot->phase) * way + turns, STRAND_GAP};
    if (meeting->count == 0) return neighbour;
    int hoops_off = max_int(meeting->first - hoop, hoop + 1 - meeting->last);
    neighbour.gap = clamp(CROSSING_ANGLE * HOOP_STEP * (hoops_off - 0.5), 0, STRAND_GAP);
    if (looked == MOST_LOOKED_PAST || (!smoother->crossings_slide && hoops_off > CROSSING_HOOPS))
      return neighbour;
  }
  return (Neighbour){FULL_TURN, 0};
}

static double fan_angle(const Groups *segments, int node) {
  return min_double(FAN_ANGLE, WHOLE_FAN / group_size(segments, node));
}

/* The widest gap that the strand can keep so near its nodes. */
static double gap_near_ends(const Smoother *smoother, const Strand *strand, int hoop) {
  const LevelGraph *graph = smoother->plan->graph;
  const double *radius = smoother->strands->radius;
  return min_double(
      fan_angle(&graph->down, strand->inner) * (radius[hoop] - radius[strand->first_hoop]),
      fan_angle(&graph->up, strand->outer) * (radius[strand->last_hoop] - radius[hoop]));
}

/* What it may move towards a neighbour: both must be told apart afterwards. */
static double leeway(Neighbour neighbour, double per_point) {
  return max_double(
      min_double(neighbour.away * (1 - KEPT_GAP), neighbour.away - LEAST_GAP * per_point), 0);
}

static void find_corridor(Smoother *smoother, int edge, int hoop) {
  const Strand *strand = &smoother->strands->strands[edge];
  const Knot *knot = knot_on(smoother->strands, edge, hoop);
  const double *radius = &smoother->strands->radius[hoop];
  int i = hoop - strand->first_hoop;
  double pitch =
      *radius * (knot[1].angle - knot[-(radius[-1] > 0)].angle) / (radius[1] - radius[-1]);
  double per_point = min_double(sqrt(1 + pitch * pitch), MOST_SLANT) / *radius;
  double widest = gap_near_ends(smoother, strand, hoop),
         fence_gap = knot->by_own_label ? 0 : min_double(FENCE_GAP, widest) / *radius;
  Neighbour before = neighbour_of(smoother, knot, hoop, -1);
  Neighbour after = neighbour_of(smoother, knot, hoop, 1);
  /* It may have been laid beyond a fence, whose margins are generous; then it goes no further. */
  double lowest = smoother->lowest[i] =
      max_double(knot->angle - leeway(before, 1 / *radius), min_double(knot->low, knot->angle));
  double highest = smoother->highest[i] =
      min_double(knot->angle + leeway(after, 1 / *radius), max_double(knot->high, knot->angle));
  double low = max_double(knot->angle - before.away + min_double(before.gap, widest) * per_point,
                          knot->low + fence_gap);
  double high = min_double(knot->angle + after.away - min_double(after.gap, widest) * per_point,
                           knot->high - fence_gap);
  if (low > high) low = high = (low + high) / 2;
  smoother->spring[i].low = clamp(low, lowest, highest);
  smoother->spring[i].high = clamp(high, lowest, highest);
}

static void move_strand(Smoother *smoother, int edge, double share, IntList *passed) {
  const Strand *strand = &smoother->strands->strands[edge];
  passed->count = 0;
  for (int i = 1; i < strand->last_hoop - strand->first_hoop; i++)
    move_knot(smoother->strands, edge, strand->first_hoop + i,
              smoother->before[i] + share * (smoother->spring[i].angle - smoother->before[i]),
              passed);
}

/* A knot can only pass strands that were looked past, whose meetings are known. The list may name
 * others too, when the knot went over the ray. */
static bool crossings_are_kept(Smoother *smoother, int edge) {
  smoother->check++;
  for (int i = 0; i < smoother->passed.count; i++) {
    int other = smoother->passed.items[i];
    Meeting *known = &smoother->meetings[other];
    if (known->stamp != smoother->stamp || known->checked == smoother->check) continue;
    known->checked = smoother->check;
    Meeting now = find_meeting(smoother, edge, other);
    if (now.count != known->count || now.hidden > known->hidden) return false;
  }
  return true;
}

/* Returns how far it moved, in points. */
static double smooth_strand(Smoother *smoother, int edge) {
  Strands *strands = smoother->strands;
  const Strand *strand = &strands->strands[edge];
  const double *radius = strands->radius + strand->first_hoop;
  int count = strand->last_hoop - strand->first_hoop + 1, via = smoother->plan->label_via[edge];
  smoother->stamp++;
  for (int i = 0; i < count; i++)
    smoother->spring[i].angle = smoother->before[i] = strands->knots[strand->first_knot + i].angle;
  for (int i = 1; i < count - 1; i++) find_corridor(smoother, edge, strand->first_hoop + i);
  if (via >= 0) {
    int at_label = strands->level_hoop[smoother->plan->graph->level[via]] - strand->first_hoop;
    SpringPoint *pinned = &smoother->spring[at_label];
    pinned->low = pinned->high = smoother->lowest[at_label] = smoother->highest[at_label] =
        pinned->angle;
  }
  settle_spring(smoother->spring, radius, count);
  double moved = 0, share = 1;
  for (int i = 1; i < count - 1; i++) {
    double *angle = &smoother->spring[i].angle;
    *angle = clamp(*angle, smoother->lowest[i], smoother->highest[i]);
    moved = max_double(moved, fabs(*angle - smoother->before[i]) * radius[i]);
  }
  for (int i = 0; i < MOST_HALVINGS && moved * share > SETTLED; i++) {
    move_strand(smoother, edge, share, &smoother->passed);
    if (crossings_are_kept(smoother, edge)) return moved * share;
    move_strand(smoother, edge, 0, &smoother->passed);
    share /= 2;
  }
  return 0;
}

static void smooth_in_rounds(Smoother *smoother, int rounds) {
  const LevelGraph *graph = smoother->plan->graph;
  for (int round = 0; round < rounds; round++) {
    double moved = 0;
    for (int i = 0; i < graph->edge_count; i++) {
      int edge = round % 2 ? graph->edge_count - 1 - i : i;
      if (segments_of_edge(graph, edge)) moved = max_double(moved, smooth_strand(smoother, edge));
    }
    if (moved < 2 * SETTLED) break;
  }
}

void smooth_strands(const RadialPlan *plan, Strands *strands, int rounds) {
  int longest = strands->longest;
  Smoother smoother = {.plan = plan,
                       .strands = strands,
                       .crossings_slide = true,
                       .meetings = NEW(Meeting, plan->graph->edge_count),
                       .spring = NEW(SpringPoint, longest),
                       .before = NEW(double, longest),
                       .lowest = NEW(double, longest),
                       .highest = NEW(double, longest)};
  smooth_in_rounds(&smoother, rounds / 2);
  smoother.crossings_slide = false;
  smooth_in_rounds(&smoother, rounds / 2);
  free(smoother.meetings);
  free(smoother.spring);
  free(smoother.before);
  free(smoother.lowest);
  free(smoother.highest);
  free(smoother.passed.items);
}
