#include "draw/orthogonal/jogs.h"

#include "draw/orthogonal/shifter.h"
#include "draw/orthogonal/side_tracks.h"

/* In points of length. Most of what one jog's closing adds, the next ones take off again. */
#define WORTH_OF_A_JOG 1500.0
#define WORTH_OF_A_BRANCH 5.0
#define WORTH_OF_A_DOGLEG 100.0
#define COLUMN_PULL 3.0
#define ANY_COST 1e12
#define SWAP_DISTANCE 7.0
enum { ROUNDS = 2, MOST_SWAPS_ASKED = 3 };

static double jog_of(const Shifter *shifter, int segment) {
  return slack_distance(&shifter->system, end_item(shifter, 2 * segment),
                        end_item(shifter, 2 * segment + 1));
}

static bool is_straight(const Shifter *shifter, int segment) {
  return fabs(jog_of(shifter, segment)) < SAME_X;
}

/* Returns whether it is straight now; if so, it stays so. */
static bool straighten(Shifter *shifter, int segment, double worth) {
  int upper = end_item(shifter, 2 * segment), lower = end_item(shifter, 2 * segment + 1);
  if (!is_straight(shifter, segment)) slack_move(&shifter->system, upper, lower, 0, worth);
  if (!is_straight(shifter, segment)) return false;
  slack_lock(&shifter->system, upper, lower, true);
  return true;
}

static void lock_vertices(Shifter *shifter, int u, int v) {
  slack_lock(&shifter->system, shifter->item_of[u], shifter->item_of[v], false);
}

static bool is_plain_end(const OrthogonalPlan *plan, int end) {
  int pin = pin_of_segment(plan, end);
  return pin < 0 || (!plan->pins[pin].ported && !has_side_track(&plan->pins[pin]));
}

/* Two nodes that an edge joins, and that stand in line. They stay so if the edge is straight, and
 * else if they can and it is short. */
static void keep_columns(Shifter *shifter) {
  const Layered *layered = shifter->plan->layered;
  const LevelGraph *graph = layered->graph;
  for (int e = 0; e < layered->scene->edge_count; e++) {
    int first = graph->segment_start[e], count = graph->segment_start[e + 1] - first;
    int tail = graph->tail[e], head = graph->head[e];
    bool in_line = count > 0 && fabs(layered->x[head] - layered->x[tail]) < SAME_X;
    bool straight = true;
    for (int end = 2 * first; in_line && end < 2 * (first + count); end++) {
      in_line = is_plain_end(shifter->plan, end);
      straight &= is_straight(shifter, end / 2);
    }
    if (!in_line || (count > 2 && !straight)) continue;
    slack_add_pull(&shifter->system, shifter->item_of[tail], shifter->item_of[head], 0, COLUMN_PULL,
                   false);
    if (straight) lock_vertices(shifter, tail, head);
  }
}

static void keep_balance(Shifter *shifter) {
  const Layered *layered = shifter->plan->layered;
  for (int v = 0; v < layered->scene->node_count; v++)
    for (int before = 0; before <= 1; before++) {
      if (!is_balanced(layered, v, before)) continue;
      EndFan fan = fan_at(layered, v, before);
      lock_vertices(shifter, v, end_vertex(layered, fan.ends[0] ^ 1));
      lock_vertices(shifter, v, end_vertex(layered, fan.ends[fan.count - 1] ^ 1));
    }
}

static bool leaves_a_tip(const OrthogonalPlan *plan, int end) {
  int number = pin_of_segment(plan, end);
  return number >= 0 && leaves_by_tip(plan, &plan->pins[number]);
}

/* A branch of a trunk turns at the trunk anyway, and should leave it centred. */
static bool is_branch(const OrthogonalPlan *plan, int segment) {
  for (int end = 2 * segment; end <= 2 * segment + 1; end++) {
    int pin = pin_of_segment(plan, end);
    if (pin >= 0 && plan->pins[pin].members > 1) return true;
  }
  return false;
}

static double worth_of(const Shifter *shifter, int segment) {
  const OrthogonalPlan *plan = shifter->plan;
  if (!is_seen(plan->layered, segment)) return 0;
  bool is_long = fabs(jog_of(shifter, segment)) >= SHORTEST_JOG;
  int edge = plan->layered->graph->segments[segment].edge;
  if (is_long && plan->layered->scene->edges[edge].stacked)
    return -INFINITY; /* it keeps a column */
  return is_long && is_branch(plan, segment) ? WORTH_OF_A_BRANCH : WORTH_OF_A_JOG;
}

/* Leaves in the list those that still bend. */
static void straighten_all(Shifter *shifter, IntList *bent, double *key) {
  for (int i = 0; i < bent->count; i++) {
    int s = bent->items[i];
    key[s] = fabs(jog_of(shifter, s)) / max_double(shifter->spacing.weight[s], SAME_X);
  }
  sort_by_key(bent->items, bent->count, key);
  int kept = 0;
  for (int i = 0; i < bent->count; i++)
    if (!straighten(shifter, bent->items[i], worth_of(shifter, bent->items[i])))
      bent->items[kept++] = bent->items[i];
  bent->count = kept;
}

/* Takes the two items at least `distance` apart, on the cheaper hand, and keeps them so. */
static double part_items(Shifter *shifter, int a, int b, double distance, double worth) {
  SlackSystem *system = &shifter->system;
  double rightward = slack_move(system, a, b, distance, -INFINITY);
  double leftward = slack_move(system, a, b, -distance, -INFINITY);
  double cost = min_double(rightward, leftward);
  if (cost >= worth) return cost;
  int left = rightward <= leftward ? a : b, right = a + b - left;
  slack_move(system, left, right, distance, worth);
  slack_add_limit(system, left, right, distance, false);
  return cost;
}

static void mend_short_jog(Shifter *shifter, int segment) {
  SlackSystem *system = &shifter->system;
  int upper = end_item(shifter, 2 * segment), lower = end_item(shifter, 2 * segment + 1);
  double jog = jog_of(shifter, segment);
  if (fabs(jog) >= SHORTEST_JOG - SAME_X)
    slack_add_limit(system, jog > 0 ? upper : lower, jog > 0 ? lower : upper, SHORTEST_JOG, false);
  else if (!straighten(shifter, segment, ANY_COST))
    part_items(shifter, upper, lower, SHORTEST_JOG, ANY_COST);
}

static double item_x(const Shifter *shifter, int end) {
  return shifter->system.items[end_item(shifter, end)].x;
}

/* Two segments that change places would lie on each other at one end, on any tracks. */
static void part_swap(Shifter *shifter, int a, int b) {
  int items[2][2];
  double cost[2];
  for (int lower = 0; lower <= 1; lower++) {
    if (fabs(item_x(shifter, 2 * a + lower) - item_x(shifter, 2 * b + !lower)) >
        SWAP_DISTANCE - SAME_X)
      return;
    items[lower][0] = end_item(shifter, 2 * a + lower);
    items[lower][1] = end_item(shifter, 2 * b + !lower);
  }
  for (int i = 0; i <= 1; i++)
    cost[i] = part_items(shifter, items[i][0], items[i][1], SWAP_DISTANCE, -INFINITY);
  const int *best = items[cost[1] < cost[0]];
  part_items(shifter, best[0], best[1], SWAP_DISTANCE, WORTH_OF_A_DOGLEG);
}

static void part_swaps(Shifter *shifter, IntList *bent, double *key) {
  const LevelGraph *graph = shifter->plan->layered->graph;
  int *segments = bent->items;
  for (int i = 0; i < bent->count; i++)
    key[segments[i]] =
        min_double(item_x(shifter, 2 * segments[i]), item_x(shifter, 2 * segments[i] + 1));
  sort_by_key(segments, bent->count, key);
  for (int i = 0; i < bent->count; i++)
    key[segments[i]] = graph->level[graph->segments[segments[i]].upper];
  sort_by_key(segments, bent->count, key);
  for (int i = 0; i < bent->count; i++)
    for (int j = i + 1; j < min_int(i + MOST_SWAPS_ASKED, bent->count); j++)
      if (key[segments[i]] == key[segments[j]] && is_seen(shifter->plan->layered, segments[i]) &&
          is_seen(shifter->plan->layered, segments[j]) &&
          jog_of(shifter, segments[i]) * jog_of(shifter, segments[j]) < 0)
        part_swap(shifter, segments[i], segments[j]);
}

/* A pin that has been left behind by its node goes back to its place, if all in all that pays. */
static void return_pins(Shifter *shifter) {
  const OrthogonalPlan *plan = shifter->plan;
  for (int p = 0; p < plan->pin_count; p++) {
    const Pin *pin = &plan->pins[p];
    int node = shifter->item_of[pin->node], own = shifter->first_pin + p;
    if (!has_side_track(pin) &&
        fabs(slack_distance(&shifter->system, node, own) - pin->along) > SAME_X)
      slack_move(&shifter->system, node, own, pin->along, 0);
  }
}

void close_jogs(OrthogonalPlan *plan) {
  Shifter shifter = shifter_new(plan);
  int count = edge_segment_count(plan->layered);
  keep_columns(&shifter);
  keep_balance(&shifter);
  IntList bent = {0};
  for (int s = 0; s < count; s++)
    if (!is_straight(&shifter, s) || !straighten(&shifter, s, 0)) int_list_push(&bent, s);
  double *key = NEW(double, count);
  int64_t budget = shifter.system.budget;
  for (int round = 0; round < ROUNDS; round++) straighten_all(&shifter, &bent, key);
  shifter.system.budget = budget;
  return_pins(&shifter);
  slack_relax(&shifter.system);
  shifter.system.budget = budget;
  for (int i = 0; i < bent.count; i++)
    if (is_seen(plan->layered, bent.items[i])) mend_short_jog(&shifter, bent.items[i]);
  part_swaps(&shifter, &bent, key);
  free(bent.items);
  free(key);
  shifter_finish(&shifter);
}

void follow_side_tracks(OrthogonalPlan *plan) {
  const Layered *layered = plan->layered;
  Shifter shifter = shifter_new(plan);
  keep_columns(&shifter);
  for (int end = 0; end < 2 * edge_segment_count(layered); end++)
    if (leaves_a_tip(plan, end) && !is_user_node(layered, end_vertex(layered, end ^ 1)))
      straighten(&shifter, end / 2, WORTH_OF_A_JOG);
  shifter_finish(&shifter);
}
