#include "sift/layered/finishing.h"

#include "base/numbers.h"
#include "sift/layered/branches.h"
#include "sift/layered/linear_order.h"
#include "sift/layered/step.h"
#include "sift/layered/tie_breaking.h"

enum {
  TIDY_ROUNDS = 4,
  POLISH_ROUNDS = 2,
  BUDGET_SHARE = 16,      /* each stage takes about one such part of the budget */
  TRIAL_WORK = 20,        /* for each segment and vertex */
  TRIFLING_WORK = 200000, /* always affordable */
};

static int affordable(double budget, double work, int most) {
  return (int)clamp(max_double(budget / BUDGET_SHARE, TRIFLING_WORK) / (work + 1), 0, most);
}

static void mirror_blocks(Arrangement *arrangement) {
  int count = arrangement->count, *order = NEW(int, count);
  for (int rank = 0; rank < count; rank++) order[rank] = arrangement->order[count - 1 - rank];
  arrangement_set_order(arrangement, order);
  free(order);
}

static void tidy_known_blocks(Part *part, const int *block_order, bool mirrored, int rounds,
                              const Search *search) {
  Arrangement arrangement = arrangement_over_levels(part, block_order);
  if (mirrored) mirror_blocks(&arrangement);
  break_ties(&arrangement, search, rounds, 0);
  arrangement_free(&arrangement);
}

/* Changes nothing, and returns false, if the nearest order of the blocks has another cost. */
static bool tidy_nearest_blocks(Part *part, int rounds, const Search *search) {
  Part fork = part_fork(part);
  Arrangement arrangement = arrangement_over_levels(&fork, NULL);
  arrangement_write_rows(&arrangement);
  bool possible = part_cost(&fork) == part_cost(part);
  if (possible) {
    break_ties(&arrangement, search, rounds, 0);
    level_graph_set_places(&part->graph, fork.graph.place);
  }
  arrangement_free(&arrangement);
  part_free_fork(&fork);
  return possible;
}

static void tidy_rows(Part *part, double budget, int most_rounds, const Search *search) {
  int window = affordable(budget, work_by_rows(part, 0), 1) ? 0 : NARROW_WINDOW;
  int rounds = max_int(affordable(budget, work_by_rows(part, window), most_rounds), 1);
  Part fork = part_fork(part);
  Arrangement arrangement = arrangement_by_rows(&fork);
  break_ties(&arrangement, search, rounds, window);
  if (part->graph.style != STYLE_CYCLIC || is_upright(&fork.graph) || !is_upright(&part->graph))
    level_graph_set_places(&part->graph, fork.graph.place);
  arrangement_free(&arrangement);
  part_free_fork(&fork);
}

/* In a tangle the crossings decide the order, and a reader gains little from tidying it. */
static bool is_tangle(const Part *part) {
  enum { FEWEST_OF_TANGLE = 8, EDGES_PER_CROSSING = 8 };
  const LevelGraph *graph = &part->graph;
  return !has_clusters(&graph->clusters) && !graph->arc_count && !part->visible &&
         part_cost(part) >= FEWEST_OF_TANGLE + graph->edge_count / EDGES_PER_CROSSING;
}

void tidy_part(Part *part, const int *block_order, double budget, const SiftOptions *options) {
  const Search *search = &options->search;
  bool briefly = options->aim == AIM_READER && is_tangle(part);
  const LevelGraph *graph = &part->graph;
  int rounds = affordable(budget, work_over_levels(graph), briefly ? 1 : TIDY_ROUNDS);
  bool mirrored = tidy_by_mirroring(part);
  if (block_order) tidy_known_blocks(part, block_order, mirrored, max_int(rounds, 1), search);
  double trial_work = TRIAL_WORK * ((double)graph->vertex_count + graph->segment_count);
  bool changed = !briefly && tidy_branches(part, search, affordable(budget, trial_work, INT32_MAX));
  bool settled = !changed && block_order;
  if (!settled && (!rounds || !tidy_nearest_blocks(part, rounds, search)))
    tidy_rows(part, budget, briefly ? 1 : TIDY_ROUNDS, search);
  /* Only now do chains of arcs lie in line, and perhaps the wrong way round. */
  if (graph->arc_count > 0) tidy_by_mirroring(part);
}

void polish_part(Part *part, double budget, const Search *search) {
  int rounds = affordable(budget, work_by_rows(part, 0), POLISH_ROUNDS);
  if (!rounds) return;
  Arrangement arrangement = arrangement_by_rows(part);
  for (Round round = {sift_step, .search = search}; round.number < rounds; round.number++)
    if (round_on_all(&arrangement, &round) == 0) break;
  arrangement_write_rows(&arrangement);
  arrangement_free(&arrangement);
}
