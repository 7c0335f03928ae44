#include "coord/cyclic/coordinates.h"

#include "base/numbers.h"
#include "coord/cyclic/compaction.h"
#include "coord/cyclic/outer_segments.h"
#include "coord/cyclic/widest_ring.h"

#include <math.h>

enum { RUN_COUNT = 4 };

typedef struct {
  bool mirrored;
  BlockGraph blocks;
  BlockComponents components;
  RingCut cut;
} PlannedRun;

struct CyclicPlan {
  const LevelGraph *graph;
  bool uniform;
  int run_count;
  PlannedRun runs[RUN_COUNT];
};

static bool plan_run(const Aligner *aligner, CyclicRun run, bool upright, PlannedRun *planned) {
  planned->mirrored = run_is_mirrored(run);
  planned->blocks = block_graph_new(aligner, run);
  normalize_blocks(&planned->blocks);
  if (upright && break_rings(&planned->blocks) < 0) return false;
  planned->components = block_components_new(&planned->blocks);
  planned->cut = cut_rings(&planned->blocks, &planned->components);
  return true;
}

CyclicPlan *cyclic_plan_new(const Aligner *aligner, CyclicOptions options) {
  CyclicPlan *plan = NEW(CyclicPlan, 1);
  plan->graph = aligner->graph;
  plan->uniform = options.uniform;
  plan->run_count = options.one_run ? 1 : RUN_COUNT;
  for (int i = 0; i < plan->run_count; i++)
    if (!plan_run(aligner, options.one_run ? RUN_BALANCED : (CyclicRun)i, options.upright,
                  &plan->runs[i])) {
      cyclic_plan_free(plan);
      return NULL;
    }
  return plan;
}

void cyclic_plan_free(CyclicPlan *plan) {
  for (PlannedRun *run = plan->runs; run < plan->runs + plan->run_count; run++) {
    block_graph_free(&run->blocks);
    block_components_free(&run->components);
    ring_cut_free(&run->cut);
  }
  free(plan);
}

/* Adds its share of the mean. A median, as Brandes and Köpf take, would bend skewed edges. */
static void add_run(const CyclicPlan *plan, const PlannedRun *run, const double *gap, double *x,
                    double *slant) {
  int n = plan->graph->vertex_count;
  double *own_gap = NEW(double, n), share = (run->mirrored ? -1.0 : 1.0) / plan->run_count;
  for (int v = 0; v < n; v++)
    if (run->blocks.right[v] >= 0) own_gap[v] = gap[run->mirrored ? run->blocks.right[v] : v];
  Compaction compaction = {&run->blocks, &run->components, &run->cut,
                           own_gap,      NEW(double, n),   NEW(double, run->components.count)};
  compact_blocks(&compaction);
  narrow_to_widest_rings(&compaction);
  if (plan->uniform) equalize_widths(&compaction);
  skew_components(&compaction);
  compact_components(&compaction);
  for (int v = 0; v < n; v++) {
    int c = run->components.of_vertex[v];
    x[v] += share * compaction.x[v];
    slant[v] -= share * run->components.wind[c] * compaction.width[c] / plan->graph->level_count;
  }
  free(own_gap);
  free(compaction.x);
  free(compaction.width);
}

void cyclic_coordinates(const CyclicPlan *plan, const double *gap, double *x, double *slant) {
  int n = plan->graph->vertex_count;
  for (int v = 0; v < n; v++) x[v] = slant[v] = 0;
  for (int i = 0; i < plan->run_count; i++) add_run(plan, &plan->runs[i], gap, x, slant);
  double least = INFINITY;
  for (int v = 0; v < n; v++) least = min_double(least, x[v]);
  for (int v = 0; v < n; v++) x[v] -= least;
}
