#include "refine/levels/annealing.h"

#include "base/cooling.h"
#include "base/message.h"
#include "base/numbers.h"
#include "refine/levels/cluster_rows.h"
#include "refine/levels/move.h"
#include "refine/levels/relayering.h"
#include "refine/levels/releveling.h"

enum {
  RELEVELING_WORK = 100,  /* for each vertex */
  ROUND_WORK = 50,        /* of a round of single nodes: for each segment, and each beside it */
  RELAYERING_WORK = 1000, /* for each node and crossing */
  ESTIMATING_WORK = 250,  /* for each vertex */
  MOVES_BETWEEN_CLOCKS = 16,
  REACH = 2,
};
static const double FIRST_HEAT = 0.6;        /* in crossings */
static const double COLD_FROM = 0.97;        /* of the work; then no level is added either */
static const double SPARE_LEVELS = 0.5;      /* for each that is in use */
static const double RELAYERING_SHARE = 0.08; /* of the work, at most */
static const double POLISHING_SHARE = 0.12;  /* on top of the work, but TRIFLING_WORK at least */
/* For the reader, room is cheap at first, so that a tangle can come apart before it is pressed: with
 * FEW_CROSSINGS it starts at half its price. */
static const double FEW_CROSSINGS = 6;
static const double FULL_PRICES_FROM = 0.85; /* of the work */
static const double PATIENCE = 0.5;          /* of the work, in which a round must show promise */
static const double LOOSENED = 0.9;          /* of the first crossings */
static const double READER_UNIT = 1e6;
static const double TRIFLING_WORK = 300000;
static const double ROUNDS_FOR_GROUPS = 4, ROUNDS_FOR_SPARE_LEVELS = 1.5;

typedef struct {
  RefineProblem *problem;
  AnnealingLimits limits;
  double rounds; /* of single nodes, that the work would pay for */
  Random random;
  LevelDrawing drawing;
  Mover mover;
  int *cluster_rank, *nodes;
  LevelGraph *best;
  Cost least, latest, first_crossings;
  int64_t work_limit, relayering_work;
  CrossingCount allowed;
  Traits beside; /* for the reader */
  AnnealingOutcome outcome;
} LevelAnnealer;

static double share_done(const LevelAnnealer *annealer) {
  return (double)annealer->drawing.work / (double)annealer->limits.work;
}

static bool goes_on(const LevelAnnealer *annealer) {
  return annealer->drawing.work < annealer->work_limit && !search_expired(annealer->limits.search);
}

static Cost cost_of_crossings(LevelAnnealer *annealer) {
  return cost_of_rows(&annealer->mover.appraiser, 0, annealer->drawing.level_count - 1).crossings;
}

static void load(LevelAnnealer *annealer, const LevelGraph *graph) {
  drawing_load(&annealer->drawing, graph);
  annealer->drawing.work += (int64_t)RELEVELING_WORK * graph->vertex_count;
}

static double share_of_prices(const LevelAnnealer *annealer, double crossings) {
  return clamp(share_done(annealer) / FULL_PRICES_FROM, FEW_CROSSINGS / (FEW_CROSSINGS + crossings),
               1);
}

/* The drawing holds the graph. For the reader, the next round's prices are the slopes here. */
static Cost appraise(LevelAnnealer *annealer, const LevelGraph *graph) {
  RefineProblem *problem = annealer->problem;
  if (!serves_reader(problem)) return cost_of_drawing(&annealer->mover.appraiser);
  Traits own = traits_of(problem, graph, tangle_of_drawing(&annealer->mover.appraiser));
  if (annealer->limits.whole) annealer->beside = traits_beside(annealer->limits.whole, &own);
  annealer->limits.whole = NULL;
  Traits whole = traits_together(&own, &annealer->beside);
  problem->prices =
      reader_prices(problem, graph, &own, &whole, share_of_prices(annealer, own.crossings));
  annealer->drawing.work += (int64_t)ESTIMATING_WORK * graph->vertex_count;
  return (Cost)(READER_UNIT * reader_cost(&problem->measures.rooms, &whole));
}

/* Returns whether it got to the end. */
static bool make_round(LevelAnnealer *annealer) {
  const RefineProblem *problem = annealer->problem;
  Random *random = &annealer->random;
  annealer->mover.crossing_room = annealer->allowed.all == INT64_MAX
                                      ? FORBIDDEN
                                      : annealer->first_crossings - cost_of_crossings(annealer);
  random_shuffle(random, annealer->nodes, problem->graph.node_count);
  for (int i = 0; i < problem->graph.node_count; i++) {
    if (annealer->drawing.work >= annealer->work_limit) return false;
    int node = annealer->nodes[i];
    if ((i + 1) % MOVES_BETWEEN_CLOCKS == 0) {
      if (!goes_on(annealer)) return false;
      progress("moving nodes", share_done(annealer));
    }
    bool in_groups = annealer->rounds >= ROUNDS_FOR_GROUPS;
    if (is_pinned(problem, node) || (in_groups && waits_for_neighbour(problem, node, random)))
      continue;
    double heat = cool_linearly(FIRST_HEAT * PRICE_OF_CROSSING, share_done(annealer) / COLD_FROM);
    MovingGroup group = in_groups ? group_around(problem, node, random) : group_of_one(node);
    move_group(&annealer->mover, &group, problem->keeps_levels ? 0 : REACH,
               random_slack(random, max_double(heat, 0)));
  }
  return true;
}

static bool has_too_many_crossings(LevelAnnealer *annealer) {
  if (annealer->allowed.all == INT64_MAX) return false;
  CrossingCount count = crossings_of_drawing(&annealer->mover.appraiser);
  return count.all > annealer->allowed.all || count.seen > annealer->allowed.seen;
}

static void keep_if_best(LevelAnnealer *annealer, Cost cost) {
  if (cost >= annealer->least || has_too_many_crossings(annealer)) return;
  annealer->least = cost;
  level_graph_free(annealer->best);
  *annealer->best = drawing_snapshot(&annealer->drawing);
  annealer->outcome.improved = true;
}

/* Returns the present drawing, without its empty levels if it can do without them. Edges that leave
 * a node in turn and then cross cannot. */
static LevelGraph end_round(LevelAnnealer *annealer) {
  LevelGraph graph = drawing_snapshot(&annealer->drawing);
  if (!annealer->problem->pinned) {
    LevelGraph tight = without_empty_levels(annealer->problem, &graph);
    load(annealer, &tight);
    if (annealer->problem->has_turns && cost_of_drawing(&annealer->mover.appraiser) >= FORBIDDEN) {
      level_graph_free(&tight);
      return graph;
    }
    level_graph_free(&graph);
    graph = tight;
  }
  keep_if_best(annealer, annealer->latest = appraise(annealer, &graph));
  return graph;
}

/* The drawing holds the graph. */
static void try_relayering(LevelAnnealer *annealer, LevelGraph *graph) {
  int64_t work =
      RELAYERING_WORK * (graph->node_count + cost_of_crossings(annealer) / PRICE_OF_CROSSING);
  if ((double)(annealer->relayering_work + work) >
      RELAYERING_SHARE * (double)annealer->drawing.work)
    return;
  annealer->relayering_work += work;
  annealer->drawing.work += work;
  LevelGraph other = relayered(annealer->problem, graph, &annealer->random);
  load(annealer, &other);
  Cost other_cost = appraise(annealer, &other);
  if (other_cost <= annealer->latest && other.level_count <= annealer->limits.most_levels) {
    keep_if_best(annealer, other_cost);
    replace_rows(graph, other);
  } else {
    level_graph_free(&other);
  }
}

static void add_spare_levels(LevelAnnealer *annealer, const LevelGraph *graph) {
  int count = min_int(annealer->limits.most_levels - graph->level_count,
                      (int)(SPARE_LEVELS * graph->level_count + 1));
  if (annealer->problem->pinned || annealer->problem->keeps_levels ||
      annealer->rounds < ROUNDS_FOR_SPARE_LEVELS || share_done(annealer) > COLD_FROM)
    count = 0;
  if (count <= 0) {
    load(annealer, graph);
    return;
  }
  LevelGraph roomy = with_empty_levels(annealer->problem, graph, count, &annealer->random);
  load(annealer, &roomy);
  level_graph_free(&roomy);
}

double work_of_round(const LevelGraph *graph) {
  double work = 0;
  for (int level = 0; level < graph->level_count; level++) {
    double segments = 0;
    for (int i = 0; i < level_width(graph, level); i++)
      segments += group_size(&graph->down, level_row(graph, level)[i]);
    work += ROUND_WORK * segments * (segments + 1);
  }
  return work;
}

/* Makes a round from the graph, and replaces that. Returns false if its clusters are torn. */
static bool advance(LevelAnnealer *annealer, LevelGraph *graph) {
  const Clusters *clusters = &annealer->problem->clusters;
  if (has_clusters(clusters) &&
      !rank_clusters(graph, clusters, &annealer->random, annealer->cluster_rank))
    return false;
  add_spare_levels(annealer, graph);
  if (make_round(annealer)) annealer->outcome.cut_short = false;
  replace_rows(graph, end_round(annealer));
  if (can_relayer(annealer->problem)) try_relayering(annealer, graph);
  return true;
}

/* The reader's cost is half way to a departure, or the tangle has begun to come apart. */
static bool shows_promise(LevelAnnealer *annealer) {
  return !serves_reader(annealer->problem) || annealer->outcome.improved ||
         annealer->latest < annealer->least + (Cost)(READER_UNIT * WORTH_A_DEPARTURE / 2) ||
         (double)cost_of_crossings(annealer) < LOOSENED * (double)annealer->first_crossings;
}

/* Returns false if it gave up. */
static bool cool_down(LevelAnnealer *annealer) {
  LevelGraph present = level_graph_copy(annealer->best);
  annealer->outcome.cut_short = true;
  annealer->work_limit = annealer->limits.work;
  bool promising = false;
  while (goes_on(annealer) && (promising || share_done(annealer) <= PATIENCE) &&
         advance(annealer, &present))
    promising = promising || shows_promise(annealer);
  level_graph_free(&present);
  return promising || !goes_on(annealer);
}

/* The best drawing may date from a warm round, and a reader sees each node that it left astray. */
static void polish(LevelAnnealer *annealer) {
  LevelGraph present = level_graph_copy(annealer->best);
  annealer->work_limit +=
      (int64_t)max_double(POLISHING_SHARE * (double)annealer->limits.work, TRIFLING_WORK);
  for (Cost before = INT64_MAX; annealer->least < before && goes_on(annealer);) {
    before = annealer->least;
    advance(annealer, &present);
  }
  level_graph_free(&present);
}

AnnealingOutcome anneal_levels(RefineProblem *problem, LevelGraph *graph, AnnealingLimits limits) {
  LevelAnnealer annealer = {problem,
                            limits,
                            (double)limits.work / (work_of_round(graph) + 1),
                            random_seeded(limits.search->seed, 0),
                            drawing_for(problem),
                            .cluster_rank = NEW(int, problem->clusters.count),
                            .nodes = ints_counting(graph->node_count),
                            .best = graph};
  annealer.mover =
      (Mover){.appraiser.drawing = &annealer.drawing,
              .random = &annealer.random,
              .cluster_rank = annealer.cluster_rank,
              .trusts_tables = is_plain(problem) && annealer.rounds < ROUNDS_FOR_SPARE_LEVELS};
  load(&annealer, graph);
  annealer.least = appraise(&annealer, graph);
  if (serves_reader(problem)) annealer.least -= (Cost)(READER_UNIT * WORTH_A_DEPARTURE);
  annealer.first_crossings = cost_of_crossings(&annealer);
  annealer.allowed = crossings_of_drawing(&annealer.mover.appraiser);
  bool has_gain = annealer.allowed.seen > 0 || limits.is_tall || serves_reader(problem);
  if (serves_reader(problem) || problem->width.node_width ||
      (limits.is_tall && annealer.allowed.seen > 0))
    annealer.allowed = (CrossingCount){INT64_MAX, INT64_MAX};
  if ((has_gain || problem->width.node_width) && cool_down(&annealer)) polish(&annealer);
  mover_free(&annealer.mover);
  drawing_release(&annealer.drawing);
  free(annealer.cluster_rank);
  free(annealer.nodes);
  return annealer.outcome;
}
