#include "relax/relax.h"

#include "base/message.h"
#include "graph/crossings.h"
#include "relax/anchors.h"
#include "relax/annealing.h"

#include <string.h>

/* Costs, in units of energy. */
#define POOR_LABEL 60.0
#define LOST_RING 25.0
#define UNFIT 1e6 /* a collision, or a crossing more than the order has */

#define PROMISING 1.1     /* times the least cost of an outline */
#define AGREEMENT 0.05    /* attempts whose costs differ by less have found the same picture */
#define WEIGHT_GROWTH 1.4 /* of crossings, with each attempt while none will do */
#define HEAVIEST 3.0
enum {
  MOST_ITEMS = 400,
  FEWEST_ATTEMPTS = 3,
  MOST_ATTEMPTS = 8,
  ITEMS_IN_ALL_ATTEMPTS = 600,
  PERSISTENCE = 2, /* so many times more attempts, while none will do */
  ENOUGH_AGREEMENTS = 2,
  MOST_REPAIRS = 4,
  USUAL_WORK = 8000000,
  MOST_WORK = 16000000,
  MOST_CROSSINGS_PER_EDGE = 3,
};

/* An attempt settles the crossings and then fits the labels in. The best one is refined. Where
 * the order has no crossing there is little to settle, and the quick schedules come first. */
static const SketchSchedule OUTLINE = {200, .heat = {9, 1}, .strictness = {0.5, 1}, .bare = true};
static const SketchSchedule QUICK_OUTLINE = {100, .heat = {7, 1}, .strictness = {0.5, 1},
                                             .bare = true};
static const SketchSchedule LONG_OUTLINE = {500, .heat = {18, 2}, .strictness = {0.3, 1},
                                            .bare = true};
static const SketchSchedule ANCHORED = {100, .heat = {1.5, 0.2}, .strictness = {0.5, 1},
                                        .bare = true};
static const SketchSchedule FITTING = {100, .heat = {1.5, 0.1}, .strictness = {0.5, 2}};
static const SketchSchedule QUICK_FITTING = {60, .heat = {1.5, 0.2}, .strictness = {0.5, 2}};
static const SketchSchedule DETAIL = {300, .heat = {0.6, 0.001}, .strictness = {2, 2}};
static const SketchSchedule QUICK_DETAIL = {140, .heat = {0.3, 0.002}, .strictness = {2, 2}};

typedef struct {
  int64_t most_crossings;
  Sketch sketch;
  SketchStarts starts;
  Random random;
  const Search *search;
} RingRelaxer;

/* A sketch that has been annealed. */
typedef struct {
  SketchItem *items;
  bool *on_ring;
  double hole, crossing_weight, cost;
  int ring_count;
  SketchFlaws flaws;
} AnnealedSketch;

/* More effort goes to longer attempts and to more of them, in equal parts. */
static double share_of_effort(const RingRelaxer *relaxer) {
  return sqrt(at_effort(relaxer->search, 1));
}

static bool has_spent(const RingRelaxer *relaxer, double usual_work) {
  return (double)relaxer->sketch.work > at_effort(relaxer->search, usual_work) ||
         search_expired(relaxer->search);
}

static void anneal(RingRelaxer *relaxer, SketchSchedule schedule, AnnealedSketch *candidate) {
  Sketch *sketch = &relaxer->sketch;
  const SketchFlaws *flaws = &candidate->flaws;
  Cycles rings = {candidate->ring_count, relaxer->starts.rings.edges};
  SketchAnnealer *annealer = sketch_annealer_new(sketch, &relaxer->starts.graph, rings);
  sketch->crossing_weight = candidate->crossing_weight;
  schedule.sweeps = (int)(schedule.sweeps * share_of_effort(relaxer));
  schedule.search = relaxer->search;
  double energy = anneal_sketch(annealer, schedule, &relaxer->random, &candidate->flaws);
  sketch_annealer_free(annealer);
  double excess = max_double((double)(flaws->crossings - relaxer->most_crossings), 0);
  candidate->hole = sketch->hole;
  candidate->cost = energy + POOR_LABEL * flaws->poor_labels +
                    UNFIT * (excess + flaws->collisions) +
                    LOST_RING * (relaxer->starts.rings.count - candidate->ring_count);
}

/* Exchanges the sketch's items for the candidate's. */
static void exchange(Sketch *sketch, AnnealedSketch *candidate) {
  SketchItem *items = sketch->items;
  bool *on_ring = sketch->on_ring;
  sketch->items = candidate->items;
  sketch->on_ring = candidate->on_ring;
  sketch->hole = candidate->hole;
  candidate->items = items;
  candidate->on_ring = on_ring;
}

static bool is_flawless(const RingRelaxer *relaxer, const AnnealedSketch *candidate) {
  return candidate->cost < UNFIT &&
         candidate->flaws.crossings + candidate->flaws.poor_labels == 0 &&
         candidate->ring_count == relaxer->starts.rings.count && relaxer->most_crossings == 0;
}

/* While no attempt will do, the next weighs crossings more, and every other one lets the lesser
 * rings lose their shape. */
static AnnealedSketch best_attempt(RingRelaxer *relaxer) {
  Sketch *sketch = &relaxer->sketch;
  AnnealedSketch best = {NEW(SketchItem, sketch->count), NEW(bool, sketch->count),
                         .cost = INFINITY};
  int usual =
      (int)clamp((double)ITEMS_IN_ALL_ATTEMPTS / sketch->count, FEWEST_ATTEMPTS, MOST_ATTEMPTS);
  usual = (int)ceil(usual * share_of_effort(relaxer));
  int confirmed = 0, made = 0;
  double best_outline = INFINITY, weight = 1;
  for (int attempt = relaxer->starts.elongated; attempt < PERSISTENCE * usual; attempt++) {
    /* Nothing that a viewer would call wrong is left, and further attempts gain a few percent. */
    bool flawless = made++ >= at_effort(relaxer->search, 1) && is_flawless(relaxer, &best);
    bool quick = made == 1 && relaxer->most_crossings == 0;
    bool enough = flawless || attempt >= usual || confirmed == ENOUGH_AGREEMENTS ||
                  has_spent(relaxer, USUAL_WORK);
    if ((enough && best.cost < UNFIT) || has_spent(relaxer, MOST_WORK)) break;
    bool hard = attempt > 1 && (best.cost >= UNFIT || best.flaws.crossings > 0);
    bool stuck = attempt > 2 && best.cost >= UNFIT;
    if (stuck) weight = min_double(weight * WEIGHT_GROWTH, HEAVIEST);
    AnnealedSketch trial = {best.items, best.on_ring, .crossing_weight = weight,
                            .ring_count = stuck || (hard && attempt % 2)
                                              ? relaxer->starts.has_main
                                              : relaxer->starts.rings.count};
    if (stuck && attempt % 2 && has_clusters(&sketch->scene->clusters)) trial.ring_count = 0;
    start_sketch(&relaxer->starts, attempt, trial.ring_count, &relaxer->random);
    anneal(relaxer, stuck ? LONG_OUTLINE : quick ? QUICK_OUTLINE : OUTLINE, &trial);
    if (trial.cost > PROMISING * best_outline && (best.cost < UNFIT || trial.cost >= UNFIT))
      continue;
    best_outline = min_double(best_outline, trial.cost);
    sketch_grow(sketch, SKETCH_GROWTH);
    anneal(relaxer, quick ? QUICK_FITTING : FITTING, &trial);
    confirmed = trial.flaws.crossings == 0 && fabs(trial.cost - best.cost) < AGREEMENT * trial.cost
                    ? confirmed + 1
                    : 0;
    if (trial.cost >= best.cost) continue;
    best = trial;
    exchange(sketch, &best);
  }
  return best;
}

/* Its cost is infinite if the record is of no use. */
static AnnealedSketch best_anchored_attempt(RingRelaxer *relaxer) {
  Sketch *sketch = &relaxer->sketch;
  AnnealedSketch best = {NEW(SketchItem, sketch->count), NEW(bool, sketch->count),
                         .cost = INFINITY};
  SketchItem *anchors = NEW(SketchItem, sketch->count);
  size_t size = (size_t)sketch->count * sizeof *anchors;
  for (int attempt = 0; attempt < FEWEST_ATTEMPTS; attempt++) {
    if (!start_anchored(&relaxer->starts, &relaxer->random)) break;
    AnnealedSketch trial = {best.items, best.on_ring,
                            .crossing_weight = best.cost >= UNFIT && attempt ? HEAVIEST : 1,
                            .ring_count = relaxer->starts.rings.count};
    anneal(relaxer, ANCHORED, &trial);
    anneal(relaxer, FITTING, &trial);
    if (trial.cost >= best.cost) continue;
    best = trial;
    exchange(sketch, &best);
    memcpy(anchors, sketch->anchors, size);
  }
  memcpy(sketch->anchors, anchors, size);
  free(anchors);
  return best;
}

/* Leaves the sketch at the best that it finds, and returns whether that will do. Frees `best`. */
static bool refine_best(RingRelaxer *relaxer, AnnealedSketch best) {
  Sketch *sketch = &relaxer->sketch;
  size_t size = (size_t)sketch->count * sizeof *best.items;
  exchange(sketch, &best);
  memcpy(best.items, sketch->items, size);
  AnnealedSketch trial = best;
  if (best.flaws.crossings >= relaxer->most_crossings) trial.crossing_weight = HEAVIEST;
  SketchSchedule schedule = is_flawless(relaxer, &best) ? QUICK_DETAIL : DETAIL;
  for (int repair = 0; repair < MOST_REPAIRS && isfinite(best.cost); repair++) {
    anneal(relaxer, schedule, &trial);
    if (trial.cost < best.cost) {
      best = trial;
      memcpy(best.items, sketch->items, size);
    }
    if ((trial.cost < UNFIT && trial.flaws.poor_labels == 0) || has_spent(relaxer, MOST_WORK))
      break;
    /* Hotter and stricter; and crossings must weigh more too, or they would be the way out. */
    schedule.heat[0] *= 2;
    schedule.strictness[0] = schedule.strictness[1] *= 2;
    trial.crossing_weight *= 2;
    sketch_grow(sketch, SKETCH_GROWTH);
  }
  memcpy(sketch->items, best.items, size);
  note("relaxed: %d crossings, %d collisions", best.flaws.crossings, best.flaws.collisions);
  free(best.items);
  free(best.on_ring);
  return best.cost < UNFIT;
}

static bool find_sketch(RingRelaxer *relaxer) {
  Sketch *sketch = &relaxer->sketch;
  if (relaxer->starts.record->items) {
    if (refine_best(relaxer, best_anchored_attempt(relaxer))) return true;
    note("the earlier picture does not fit; relaxing afresh");
    memset(sketch->anchored, 0, (size_t)sketch->count * sizeof *sketch->anchored);
    sketch->work = 0;
  }
  return refine_best(relaxer, best_attempt(relaxer));
}

static bool replace_drawing(const Sketch *sketch, const SketchRecord *record, Drawing *drawing) {
  Drawing relaxed = drawing_new(sketch->scene);
  bool drawn = draw_record(sketch->scene, sketch->room, record, &relaxed);
  drawing_free(drawn ? drawing : &relaxed);
  if (drawn) *drawing = relaxed;
  return drawn;
}

bool is_worth_relaxing(const LevelGraph *graph) {
  return graph->node_count + graph->edge_count <= MOST_ITEMS &&
         total_crossings(count_crossings(graph)) <=
             (int64_t)MOST_CROSSINGS_PER_EDGE * graph->edge_count;
}

SketchRecord relax_ring(const LevelGraph *graph, const Scene *scene, const SketchRoom *room,
                        RingPose pose, const SketchRecord *earlier, const Search *search,
                        Drawing *drawing) {
  SketchRecord record = {0};
  int count = graph->node_count + graph->edge_count;
  int64_t crossings = total_crossings(count_crossings(graph));
  /* The order knows nothing of clusters, and their boxes are worth more than its crossings. */
  if (has_clusters(&scene->clusters)) crossings += graph->edge_count;
  RingRelaxer relaxer = {crossings, sketch_new(scene, room),
                         .random = random_seeded(search->seed, 0), search};
  relaxer.starts = sketch_starts_new(graph, pose, drawing, earlier, &relaxer.sketch);
  if (earlier->items && start_anchored(&relaxer.starts, &relaxer.random) &&
      replace_drawing(&relaxer.sketch, earlier, drawing)) {
    record = (SketchRecord){COPY(ItemRecord, earlier->items, count), earlier->energy};
  } else if (find_sketch(&relaxer)) {
    record = record_sketch(&relaxer.sketch);
    replace_drawing(&relaxer.sketch, &record, drawing);
  }
  sketch_starts_free(&relaxer.starts);
  sketch_free(&relaxer.sketch);
  return record;
}
