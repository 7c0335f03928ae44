#include "fit/stagger.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "fit/split_levels.h"
#include "graph/components.h"

#include <math.h>

enum { MOST_TIERS = 32, ANY_TIER = 0, FIRST_TIER = 1, LAST_TIER = 2 };
#define LEAST_GAIN 0.97 /* one more tier must narrow the row to this share */

/* Nodes that stay on one level. */
typedef struct {
  double above, own, below; /* its width on the tiers before its own, on that, and after it */
  int end;                  /* FIRST_TIER, LAST_TIER or ANY_TIER */
} Unit;

struct Staggerer {
  StaggerProblem problem;
  int *unit_of; /* by node */
  Unit *units;
  int *tier;        /* by unit, from the last time that its row was split */
  Groups row_units; /* from the left */
  double *widths;   /* by row and number of tiers; 0 until it is known */
};

static void join_under_arcs(const LevelGraph *graph, int *sets) {
  int *change = NEW(int, graph->vertex_count);
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++) {
    int tail = row_index(graph, arc->tail), head = row_index(graph, arc->head);
    change[min_int(tail, head)]++;
    change[max_int(tail, head)]--;
  }
  for (int i = 0, open = 0, last = -1; i < graph->vertex_count; open += change[i++]) {
    int v = graph->rows.items[i];
    if (is_via(graph, v)) continue;
    if (open) set_join(sets, last, v);
    last = v;
  }
  free(change);
}

/* Sets at one end of a cluster are one set, and two that share a level may be. */
static void join_rank_sets(const StaggerProblem *problem, int *sets) {
  const LevelWishes *wishes = problem->wishes;
  const int *level = problem->graph->level;
  for (const RankSet *set = wishes->sets; set < wishes->sets + wishes->set_count; set++)
    for (int i = 1; i < set->node_count; i++)
      if (level[set->nodes[i]] == level[set->nodes[0]])
        set_join(sets, set->nodes[0], set->nodes[i]);
}

static void mark_ends(Staggerer *staggerer) {
  const LevelWishes *wishes = staggerer->problem.wishes;
  for (const RankSet *set = wishes->sets; set < wishes->sets + wishes->set_count; set++)
    for (int i = 0; i < set->node_count && set->kind != RANK_SAME; i++)
      staggerer->units[staggerer->unit_of[set->nodes[i]]].end |=
          set->kind == RANK_MIN || set->kind == RANK_SOURCE ? FIRST_TIER : LAST_TIER;
  if (staggerer->problem.root >= 0)
    staggerer->units[staggerer->unit_of[staggerer->problem.root]].end |= FIRST_TIER;
}

Staggerer *staggerer_new(const StaggerProblem *problem) {
  const LevelGraph *graph = problem->graph;
  int nodes = graph->node_count, *sets = ints_counting(nodes), count = 0;
  join_under_arcs(graph, sets);
  join_rank_sets(problem, sets);
  Staggerer *staggerer = NEW(Staggerer, 1);
  *staggerer = (Staggerer){*problem, ints_filled(nodes, -1), NEW(Unit, nodes), NEW(int, nodes),
                           .widths = NEW(double, (int64_t)graph->level_count *MOST_TIERS)};
  int *level = NEW(int, nodes);
  for (int i = 0; i < graph->vertex_count; i++) {
    int v = graph->rows.items[i];
    if (is_via(graph, v)) continue;
    int *shared = &staggerer->unit_of[set_find(sets, v)];
    if (*shared < 0) level[ *shared = count++] = graph->level[v];
    Unit *unit = &staggerer->units[staggerer->unit_of[v] = *shared];
    if (problem->node_width[v] == 0) continue;
    unit->above += problem->via_width * group_size(&graph->up, v);
    unit->own += problem->node_width[v];
    unit->below += problem->via_width * group_size(&graph->down, v);
  }
  staggerer->row_units = groups_by_key(count, level, graph->level_count);
  mark_ends(staggerer);
  free(level);
  free(sets);
  return staggerer;
}

void staggerer_free(Staggerer *staggerer) {
  free(staggerer->unit_of);
  free(staggerer->units);
  free(staggerer->tier);
  groups_free(&staggerer->row_units);
  free(staggerer->widths);
  free(staggerer);
}

/* Grows so steeply that the fullest tier decides. */
static double strain(double excess, double scale) {
  double share = 1 + excess / scale;
  return share * share * share * share;
}

static int least_strained_tier(const Unit *unit, const double *filled, int tiers) {
  double emptiest = INFINITY, scale = unit->own, cost = 0, least = INFINITY;
  for (int t = 0; t < tiers; t++) emptiest = min_double(emptiest, filled[t]);
  for (int t = 0; t < tiers; t++) cost += strain(filled[t] - emptiest + unit->below, scale);
  int best = 0;
  for (int t = 0; t < tiers; t++) {
    double excess = filled[t] - emptiest;
    cost -= strain(excess + unit->below, scale);
    if (cost + strain(excess + unit->own, scale) < least) {
      least = cost + strain(excess + unit->own, scale);
      best = t;
    }
    cost += strain(excess + unit->above, scale);
  }
  return best;
}

/* Fills the tiers evenly from the left, so that each edge passes them nearly upright. Returns the
 * width of the widest. */
static double split_row(Staggerer *staggerer, int row, int tiers) {
  const LevelGraph *graph = staggerer->problem.graph;
  const Groups *units = &staggerer->row_units;
  double filled[MOST_TIERS] = {0}, widest = 0, passing = 0;
  for (int k = units->start[row]; k < units->start[row + 1]; k++) {
    const Unit *unit = &staggerer->units[units->items[k]];
    if (unit->end == (FIRST_TIER | LAST_TIER) && tiers > 1) return INFINITY;
    int tier = unit->end == LAST_TIER                   ? tiers - 1
               : unit->end == ANY_TIER && unit->own > 0 ? least_strained_tier(unit, filled, tiers)
                                                        : 0;
    staggerer->tier[units->items[k]] = tier;
    for (int t = 0; t < tiers; t++)
      filled[t] += t < tier ? unit->above : t == tier ? unit->own : unit->below;
  }
  for (int t = 0; t < tiers; t++) widest = max_double(widest, filled[t]);
  for (int i = 0; i < level_width(graph, row); i++)
    passing += is_via(graph, level_row(graph, row)[i]);
  return widest + passing * staggerer->problem.via_width;
}

static double row_width(Staggerer *staggerer, int row, int tiers) {
  double *width = &staggerer->widths[(int64_t)row * MOST_TIERS + tiers - 1];
  if (*width == 0) *width = split_row(staggerer, row, tiers);
  return *width;
}

/* The filling is greedy, so one tier more may gain nothing where two would. */
static int tiers_for(Staggerer *staggerer, int row, double limit) {
  int best = 1, most = min_int(MOST_TIERS, group_size(&staggerer->row_units, row));
  for (int tiers = 2; tiers <= min_int(most, 2 * best + 1); tiers++) {
    double width = row_width(staggerer, row, best);
    if (width <= limit) break;
    if (row_width(staggerer, row, tiers) < LEAST_GAIN * width) best = tiers;
  }
  return best;
}

static double reachable(Staggerer *staggerer, double limit) {
  for (int row = 0; row < staggerer->problem.graph->level_count; row++)
    limit = max_double(limit, row_width(staggerer, row, tiers_for(staggerer, row, limit)));
  return limit;
}

StaggerShape staggered_shape(Staggerer *staggerer, double limit) {
  StaggerShape shape = {0, 0};
  limit = reachable(staggerer, limit);
  for (int row = 0; row < staggerer->problem.graph->level_count; row++) {
    int tiers = tiers_for(staggerer, row, limit);
    shape.level_count += tiers;
    shape.width = max_double(shape.width, row_width(staggerer, row, tiers));
  }
  return shape;
}

LevelGraph staggered_graph(Staggerer *staggerer, double limit) {
  const LevelGraph *graph = staggerer->problem.graph;
  int *first = NEW(int, graph->level_count + 1), *level = NEW(int, graph->node_count);
  limit = reachable(staggerer, limit);
  for (int row = 0; row < graph->level_count; row++) {
    int tiers = tiers_for(staggerer, row, limit);
    split_row(staggerer, row, tiers);
    first[row + 1] = first[row] + tiers;
  }
  for (int v = 0; v < graph->node_count; v++)
    level[v] = first[graph->level[v]] + staggerer->tier[staggerer->unit_of[v]];
  LevelGraph staggered = split_levels(graph, first, level);
  free(first);
  free(level);
  return staggered;
}
