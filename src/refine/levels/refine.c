#include "refine/levels/refine.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/parallel.h"
#include "graph/crossings.h"
#include "refine/levels/annealing.h"
#include "refine/levels/cost.h"
#include "refine/levels/parts.h"
#include "refine/levels/releveling.h"
#include "refine/levels/twins.h"

#include <stdatomic.h>

/* The work at the default effort. */
enum {
  WORK_PER_EDGE = 40000,
  EDGES_AT_FULL_RATE = 25000, /* those beyond get one part in HUGE_DISCOUNT */
  HUGE_DISCOUNT = 16,
  FEWEST_PAID_EDGES = 40,
  /* A round is quadratic, so a dense graph gets WANTED_ROUNDS, within two limits. */
  WANTED_ROUNDS = 10,
  DENSE_FACTOR = 4,
  MOST_WANTED_WORK = 1200000000,
  RUGGED_FACTOR = 4, /* rules make moves dearer, and leave more local optima */
  EDGES_WORTH_THREADS = 200,
};

/* It keeps the default near the time of dot, and leaves a few more crossings in large tangles. */
static const double SHARE_OF_PLAIN_READER = 0.75;

typedef struct {
  const RefineOptions *options;
  RefineParts parts;
  RefinePart *changed;
  Traits whole; /* for the reader, if there are several parts */
  atomic_bool cut_short;
} Refinement;

/* With no crossing, or for the reader with few, there is less to gain, and that comes early.
 * A plain tangle that is small enough to untie gets more; rules have had their factor already. */
static double share_for_crossings(const RefinePart *part, double crossings) {
  enum { MANY_CROSSINGS = 12, TANGLE = 150, SMALL_TANGLE_EDGES = 150, MOST_SHARE = 3 };
  if (!serves_reader(&part->problem)) return crossings > 0 ? 1 : 2.0 / MANY_CROSSINGS;
  double share = min_double(1, (crossings + 2) / MANY_CROSSINGS);
  if (!is_plain(&part->problem)) return share;
  double most = (double)MOST_SHARE * SMALL_TANGLE_EDGES / part->graph.edge_count;
  return clamp(crossings / TANGLE, share, clamp(most, 1, MOST_SHARE));
}

static int64_t work_for(const Refinement *all, const RefinePart *part, int64_t crossings) {
  double whole = all->parts.whole->edge_count, full = min_double(whole, EDGES_AT_FULL_RATE);
  double paid = max_double(full + (whole - full) / HUGE_DISCOUNT, FEWEST_PAID_EDGES);
  if (!is_plain(&part->problem))
    paid = max_double(paid, min_double(RUGGED_FACTOR * paid, EDGES_AT_FULL_RATE));
  double work = WORK_PER_EDGE * paid * part->graph.edge_count / whole;
  double wanted = min_double(WANTED_ROUNDS * work_of_round(&part->graph), DENSE_FACTOR * work);
  if (is_plain(&part->problem) && serves_reader(&part->problem)) work *= SHARE_OF_PLAIN_READER;
  work = max_double(work, min_double(wanted, MOST_WANTED_WORK * (part->graph.edge_count / whole)));
  if (all->options->work_factor > 0) work *= all->options->work_factor;
  if (!part->problem.width.node_width) work *= share_for_crossings(part, (double)crossings);
  return (int64_t)at_effort(&all->options->search, work);
}

/* The exact cost looks at pairs of arcs, and with ports or turns at the pairs of a node's edges. */
static double pairs_to_appraise(const RefinePart *part) {
  const RefineProblem *problem = &part->problem;
  double pairs = 0;
  for (int a = 0; a < part->graph.arc_count; a++)
    pairs += level_width(&part->graph, part->graph.level[part->graph.arcs[a].tail]);
  for (int v = 0; v < part->graph.node_count; v++) {
    double degree = node_degree(problem, v);
    if (problem->has_ports || problem->has_turns || problem->has_arcs) pairs += degree * degree;
  }
  return pairs;
}

/* Its order is as written, and its rows are its generations. */
static bool is_tree_without_crossing(const RefinePart *part, int64_t crossings) {
  const Digraph *graph = &part->problem.graph;
  bool hangs = true, stands = true;
  for (int v = 0; v < graph->node_count; v++) {
    hangs &= group_size(&graph->in, v) <= 1;
    stands &= group_size(&graph->out, v) <= 1;
  }
  return crossings == 0 && (hangs || stands) && !has_clusters(&part->problem.clusters);
}

/* Moving a few nodes of a huge part gains less than a reader would notice. */
static bool may_gain(const RefinePart *part, int64_t crossings, const AnnealingLimits *limits) {
  static const double FEWEST_ROUNDS = 0.2;
  if (serves_reader(&part->problem))
    return !is_tree_without_crossing(part, crossings) &&
           (double)limits->work >= FEWEST_ROUNDS * work_of_round(&part->graph);
  return crossings > 0 || limits->is_tall || !is_plain(&part->problem);
}

/* Ports may make crossings that the rows alone do not show. */
static void refine_part(void *context, int index, int worker) {
  (void)worker;
  Refinement *all = context;
  if (group_size(&all->parts.edges, index) < 2) return;
  RefinePart part = refine_part_new(&all->parts, index);
  int64_t crossings = total_crossings(count_crossings(&part.graph));
  const RefineOptions *options = all->options;
  const AnnealingLimits limits = {&options->search, work_for(all, &part, crossings),
                                  options->most_levels - part.first_level, options->is_tall,
                                  all->parts.count > 1 ? &all->whole : NULL};
  AnnealingOutcome outcome = {0};
  if (may_gain(&part, crossings, &limits) && pairs_to_appraise(&part) < (double)limits.work)
    outcome = anneal_levels(&part.problem, &part.graph, limits);
  if (outcome.cut_short && crossings > 0) atomic_store(&all->cut_short, true);
  if (outcome.improved && serves_reader(&part.problem))
    put_twins_in_order(&part.problem, &part.graph);
  if (outcome.improved)
    all->changed[index] = part;
  else
    refine_part_free(&part);
}

bool refine_levels(LevelGraph *graph, const RefineWishes *wishes, const RefineOptions *options) {
  int64_t crossings = total_crossings(count_crossings(graph));
  if (!options->is_tall && !wishes->width.node_width && !wishes->measures && crossings == 0)
    return false;
  RefineProblem problem = problem_new(graph, wishes);
  Refinement all = {options,
                    refine_parts_new(&problem, graph, !problem.pinned && !problem.width.node_width),
                    .changed = NULL};
  if (wishes->measures && all.parts.count > 1)
    all.whole = traits_of(&problem, graph, (double)crossings);
  all.changed = NEW(RefinePart, all.parts.count);
  parallel_for(all.parts.count,
               graph->edge_count < EDGES_WORTH_THREADS ? 1 : options->search.threads, refine_part,
               &all);
  if (options->cut_short) *options->cut_short |= all.cut_short;
  bool changed = false;
  for (int p = 0; p < all.parts.count; p++) changed |= all.changed[p].graph.node_count > 0;
  if (changed) replace_rows(graph, refine_parts_join(&all.parts, all.changed));
  for (int p = 0; p < all.parts.count; p++) refine_part_free(&all.changed[p]);
  free(all.changed);
  refine_parts_free(&all.parts);
  problem_free(&problem);
  return changed;
}

/* As one part, since the parts share their levels. */
double cost_of_order(const LevelGraph *graph, const RefineWishes *wishes) {
  if (graph->node_count == 0) return 0;
  RefineProblem problem = problem_new(graph, wishes);
  RefineParts parts = refine_parts_new(&problem, graph, false);
  RefinePart whole = refine_part_new(&parts, 0);
  LevelDrawing drawing = drawing_for(&whole.problem);
  drawing_load(&drawing, &whole.graph);
  Appraiser appraiser = {.drawing = &drawing};
  double cost;
  if (serves_reader(&problem)) {
    Traits traits = traits_of(&whole.problem, &whole.graph, tangle_of_drawing(&appraiser));
    cost = reader_cost(&problem.measures.rooms, &traits);
  } else {
    cost = (double)cost_of_drawing(&appraiser) / PRICE_OF_CROSSING;
  }
  appraiser_free(&appraiser);
  drawing_release(&drawing);
  refine_part_free(&whole);
  refine_parts_free(&parts);
  problem_free(&problem);
  return cost;
}
