#include "stage/upward/runs.h"

#include "base/message.h"
#include "base/numbers.h"
#include "base/parallel.h"
#include "refine/sweep/annealing.h"
#include "stage/upward/budget.h"
#include "upward/insertion/planarizer.h"

enum {
  LINK_WORK = 25,         /* of the planarizer's visit to a link */
  RUN_SHARE = 16,         /* the runs get one part in so many of the work, and refining the rest */
  MANY_CROSSINGS = 10,    /* with fewer, annealing takes fewer rounds */
  EDGES_FOR_THREADS = 24, /* with fewer, starting a thread takes longer than a run */
};

typedef struct {
  Sweep sweep; /* empty if the run did not end */
  int left_out, insertions, fallbacks;
  int64_t work;
  bool cut_short;
} RandomRun;

typedef struct {
  const RunRequest *request;
  const Search *search;
  Budget budget; /* its work is what this piece has left */
  int threads;
  RootedGraph rooted;
  RandomRun *runs;
  int run_count;
  int *ranking, ended; /* the runs that ended, fewest crossings first */
  int64_t run_work;    /* the limit of one */
  MoveSchedule schedule;
} Runs;

static void take_sweep(Planarizer *planarizer, Sweep *sweep) {
  const Planarization *plan = &planarizer->router.merge.plan;
  int *order = NEW(int, plan->node_count);
  planarization_random_order(plan, &planarizer->random, 0, order);
  sweep_from_planarization(sweep, plan, order);
  free(order);
}

static bool draw_without_crossing(const Runs *all, Sweep *sweep) {
  Planarizer planarizer = planarizer_new(&all->rooted, all->search, 0, 0);
  bool planar = embed_whole_graph(&planarizer);
  if (planar) take_sweep(&planarizer, sweep);
  planarizer_free(&planarizer);
  return planar;
}

static void planarize(Runs *all, int index) {
  Planarizer planarizer =
      planarizer_new(&all->rooted, all->search, index, all->run_work / LINK_WORK);
  RandomRun *run = &all->runs[index];
  progress("planarizing", (double)index / all->run_count);
  if (find_feasible_subgraph(&planarizer)) {
    run->left_out = planarizer.left_out.count;
    if (reinsert_edges(&planarizer)) take_sweep(&planarizer, &run->sweep);
    run->insertions = run->left_out - planarizer.left_out.count;
  }
  run->fallbacks = planarizer.fallbacks;
  run->work = planarizer.router.work * LINK_WORK;
  planarizer_free(&planarizer);
}

static void planarize_later_run(void *context, int task, int worker) {
  (void)worker;
  planarize(context, task + 1);
}

static void rank_runs(Runs *all) {
  double *crossings = NEW(double, all->run_count);
  all->ended = 0;
  for (int i = 0; i < all->run_count; i++) {
    crossings[i] = sweep_crossings(&all->runs[i].sweep);
    if (all->runs[i].sweep.count > 0) all->ranking[all->ended++] = i;
  }
  sort_by_key(all->ranking, all->ended, crossings);
  free(crossings);
}

static const RandomRun *leader(const Runs *all) { return &all->runs[all->ranking[0]]; }

/* The first run shows how many the work allows. Those that the user asks for come on top of it. */
static void make_runs(Runs *all) {
  const UpwardOptions *options = all->request->options;
  all->run_work =
      options->runs || !options->refine ? all->budget.work : all->budget.work / RUN_SHARE;
  planarize(all, 0);
  const RandomRun *first = all->runs;
  int count = all->run_count;
  if (first->work > all->run_work || (first->sweep.count && !sweep_crossings(&first->sweep)))
    count = 1;
  else if (!options->runs && all->run_work / first->work < count)
    count = (int)(all->run_work / first->work);
  parallel_for(count - 1, all->threads, planarize_later_run, all);
  if (!options->runs) all->budget.work -= count * first->work;
  rank_runs(all);
}

static void refine_run(void *context, int task, int worker) {
  (void)worker;
  Runs *all = context;
  RandomRun *run = &all->runs[all->ranking[task]];
  Random random = random_seeded(all->search->seed, (uint64_t)all->run_count + (uint64_t)task);
  run->cut_short = !anneal(&run->sweep, all->schedule, &random);
}

static void refine_best_runs(Runs *all) {
  int crossings = sweep_crossings(&leader(all)->sweep);
  int count = min_int(all->budget.refined_runs, all->ended);
  all->schedule = (MoveSchedule){
      .rounds =
          max_int(1, all->budget.rounds * min_int(crossings + 1, MANY_CROSSINGS) / MANY_CROSSINGS),
      .work = all->budget.work / count,
      .search = all->search};
  parallel_for(count, all->threads, refine_run, all);
  rank_runs(all);
}

static bool search_runs(Runs *all, UpwardReport *report) {
  make_runs(all);
  if (all->ended == 0) return false;
  report->left_out += leader(all)->left_out;
  if (all->request->options->refine) refine_best_runs(all);
  report->cut_short |= leader(all)->cut_short;
  return true;
}

bool best_of_runs(const RunRequest *request, Sweep *best, UpwardReport *report) {
  const UpwardOptions *options = request->options;
  Runs all = {.request = request,
              .search = &options->search,
              .budget = budget_of(&options->search),
              .threads = request->dag->edge_count < EDGES_FOR_THREADS ? 1 : options->search.threads,
              .rooted = rooted_graph_new(request->dag)};
  all.budget.work = request->work;
  bool ended = true;
  if (!draw_without_crossing(&all, best)) {
    all.run_count = options->runs ? options->runs : all.budget.runs;
    all.runs = NEW(RandomRun, all.run_count);
    all.ranking = NEW(int, all.run_count);
    ended = search_runs(&all, report);
    if (ended) sweep_copy(best, &leader(&all)->sweep);
    for (int i = 0; i < all.run_count; i++) {
      report->insertions += all.runs[i].insertions;
      report->fallbacks += all.runs[i].fallbacks;
      sweep_free(&all.runs[i].sweep);
    }
  }
  free(all.runs);
  free(all.ranking);
  rooted_graph_free(&all.rooted);
  return ended;
}
