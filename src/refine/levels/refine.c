#include "refine/levels/refine.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/parallel.h"
#include "graph/crossings.h"
#include "refine/levels/annealing.h"
#include "refine/levels/parts.h"
#include "refine/levels/releveling.h"

/* The work at the default effort. */
enum {
  WORK_PER_EDGE = 50000,
  EDGES_AT_FULL_RATE = 25000, /* those beyond get one part in HUGE_DISCOUNT */
  HUGE_DISCOUNT = 4,
  RUGGED_FACTOR = 4,   /* rules make moves dearer, and leave more local optima */
  MANY_CROSSINGS = 12, /* with fewer there is less to gain */
  EDGES_WORTH_THREADS = 200,
};

typedef struct {
  const RefineOptions *options;
  RefineParts parts;
  RefinePart *changed;
} Refinement;

static int64_t work_for(const Refinement *all, const RefinePart *part, int64_t crossings) {
  double whole = all->parts.whole->edge_count, full = min_double(whole, EDGES_AT_FULL_RATE);
  double paid = full + (whole - full) / HUGE_DISCOUNT;
  if (!is_plain(&part->problem))
    paid = max_double(paid, min_double(RUGGED_FACTOR * paid, EDGES_AT_FULL_RATE));
  double work = WORK_PER_EDGE * paid * part->graph.edge_count / whole;
  if (!part->problem.width.node_width)
    work *= min_double(1, (double)(crossings + 2) / MANY_CROSSINGS);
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

/* Ports may make crossings that the rows alone do not show. */
static void refine_part(void *context, int index, int worker) {
  (void)worker;
  Refinement *all = context;
  if (group_size(&all->parts.edges, index) < 2) return;
  RefinePart part = refine_part_new(&all->parts, index);
  int64_t crossings = total_crossings(count_crossings(&part.graph));
  const AnnealingLimits limits = {&all->options->search, work_for(all, &part, crossings),
                                  all->options->most_levels - part.first_level};
  if ((crossings > 0 || !is_plain(&part.problem)) &&
      pairs_to_appraise(&part) < (double)limits.work &&
      anneal_levels(&part.problem, &part.graph, limits))
    all->changed[index] = part;
  else
    refine_part_free(&part);
}

bool refine_levels(LevelGraph *graph, const RefineWishes *wishes, const RefineOptions *options) {
  if (!wishes->width.node_width && total_crossings(count_crossings(graph)) == 0) return false;
  RefineProblem problem = problem_new(graph, wishes);
  Refinement all = {options, refine_parts_new(&problem, graph), NULL};
  all.changed = NEW(RefinePart, all.parts.count);
  parallel_for(all.parts.count,
               graph->edge_count < EDGES_WORTH_THREADS ? 1 : options->search.threads, refine_part,
               &all);
  bool changed = false;
  for (int p = 0; p < all.parts.count; p++) changed |= all.changed[p].graph.node_count > 0;
  if (changed) replace_rows(graph, refine_parts_join(&all.parts, all.changed));
  for (int p = 0; p < all.parts.count; p++) refine_part_free(&all.changed[p]);
  free(all.changed);
  refine_parts_free(&all.parts);
  problem_free(&problem);
  return changed;
}
