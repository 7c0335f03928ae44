#include "stage/aspect/candidates.h"

#include "coord/layered/cluster_sides.h"
#include "coord/layered/label_rows.h"
#include "dot/subgraphs.h"
#include "fit/components.h"
#include "fit/folds.h"
#include "fit/stagger.h"
#include "graph/crossings.h"
#include "stage/aspect/regrouping.h"
#include "stage/refining/refining.h"

/* Prices, as shares of the text's size. Pressing crowds the picture, blocks keep its sense, staggered
 * rows blur that, and moved nodes lose it. */
static const double PRICE_OF_KIND[KINDS_OF_CHANGE] = {0.02, 0.02, 0.06, 0.08};
#define PRICE_OF_LEVELS 0.03    /* for each factor of e by which they grow */
#define PRICE_OF_CROSSINGS 0.08 /* the same, with these few added to both counts: */
#define FEW_CROSSINGS 4.0

#define FAMILY_STEP 0.88    /* from one breadth of the families to the next */
#define ROW_STEP 0.85       /* and from one of the staggered rows */
#define FAR_TOO_LONG 1.5    /* by this factor: a narrower picture can only be worse */
#define ESTIMATING_WORK 6e5 /* vertices estimated in each search, at the default effort */
#define MANY_ABREAST 2.5    /* times the broadest component */
#define FEWEST_TRIALS 4.0
#define OVERFLOW_PRICE (1 / POINTS_PER_INCH) /* in crossings for a point */
#define ROW_SHARE 0.8                        /* of a picture's breadth, that its widest row fills */

typedef struct {
  const Fitter *fitter;
  const Rooms *rooms;
  const LevelGraph *given;
  Regrouper *regrouper;
  int64_t crossings; /* of the given graph */
  int most_nodes;    /* on a level */
  double trials;     /* that one search can afford */
  Shortlist list;
} Seeker;

void candidate_free(Candidate *candidate) {
  level_graph_free(&candidate->graph);
  free(candidate->trunk);
  free(candidate->folds);
}

void shortlist_free(Shortlist *shortlist) {
  while (shortlist->count) candidate_free(&shortlist->items[--shortlist->count]);
}

static int fullest_level(const LevelGraph *graph) {
  int *nodes = NEW(int, graph->level_count), most = 0;
  for (int v = 0; v < graph->node_count; v++) most = max_int(most, ++nodes[graph->level[v]]);
  free(nodes);
  return most;
}

static bool has_room_for_boxes(const Fitter *fitter, const LevelGraph *graph) {
  if (!fitter->draws_boxes || !has_clusters(&fitter->clusters)) return true;
  LevelGraph copy = level_graph_copy(graph);
  bool *labelled = NEW(bool, graph->level_count);
  RowGraph rows = rows_with_labels(&copy, labelled);
  bool fits = rows_add_cluster_sides(&rows, &fitter->clusters);
  row_graph_free(&rows);
  free(labelled);
  return fits;
}

static bool keeps_rules(const Fitter *fitter, const LevelGraph *graph, int most_nodes) {
  return graph->level_count <= fitter->rules.most_levels && fullest_level(graph) <= most_nodes &&
         has_room_for_boxes(fitter, graph);
}

/* How much longer than its room the picture is, for its breadth. */
static double excess_length(const Rooms *rooms, Bulk size) {
  return free_breadth(rooms, size) / max_double(size.breadth, 1);
}

/* Returns the size that it has unfolded. */
static Bulk estimate(const Fitter *fitter, double least_breadth, Candidate *candidate) {
  Measures measures = fitter->measures;
  measures.trunk = candidate->trunk;
  RowFootprint *rows = NEW(RowFootprint, candidate->graph.level_count);
  Bulk whole = estimate_rows(&candidate->graph, &fitter->clusters, &measures, rows);
  whole.breadth = max_double(whole.breadth, least_breadth);
  Folding folding = {NULL, whole, 1};
  if (fitter->may_fold && (excess_length(&measures.rooms, whole) > 1 || !fitter->has_page))
    folding = choose_folds(&candidate->graph, &fitter->rules, rows, whole, fitter->may_turn);
  candidate->folds = folding.folds;
  candidate->size = folding.size;
  candidate->price *= folding.price;
  candidate->merit = scale_in_rooms(&measures.rooms, folding.size) / candidate->price;
  double breadth = max_double(free_breadth(&measures.rooms, whole), least_breadth);
  for (int level = 0; folding.folds && level < candidate->graph.level_count; level++)
    breadth = level ? max_double(breadth, rows[level].breadth) : rows[level].breadth;
  if (fitter->has_page) candidate->most_width = floor(max_double(1, breadth - fitter->widest_node));
  free(rows);
  return whole;
}

/* Takes the candidate over. */
static void enlist(Shortlist *list, Candidate candidate) {
  int at = 0;
  for (; at < list->count && list->items[at].merit >= candidate.merit; at++) {
    if (list->items[at].merit > candidate.merit) continue;
    candidate_free(&candidate);
    return;
  }
  for (int i = list->count++; i > at; i--) list->items[i] = list->items[i - 1];
  list->items[at] = candidate;
  int kept = 0;
  for (int i = 0, of_kind = 0; i < list->count; i++)
    if (list->items[i].kind == candidate.kind && ++of_kind > KEPT_OF_A_KIND)
      candidate_free(&list->items[i]);
    else
      list->items[kept++] = list->items[i];
  list->count = kept;
}

static double price_of_change(const Seeker *seeker, Change kind, const LevelGraph *graph) {
  double crossings = (double)total_crossings(count_crossings(graph));
  return (1 + PRICE_OF_KIND[kind]) *
         pow(max_double((double)graph->level_count / seeker->given->level_count, 1),
             PRICE_OF_LEVELS) *
         pow(max_double((crossings + FEW_CROSSINGS) / ((double)seeker->crossings + FEW_CROSSINGS),
                        1),
             PRICE_OF_CROSSINGS);
}

/* Returns its size. */
static Bulk try_regrouped(Seeker *seeker, Change kind, const LevelGraph *graph,
                          double family_breadth) {
  Regrouping regrouping = regrouped(seeker->regrouper, graph, family_breadth);
  Candidate candidate = {kind, regrouping.graph, .trunk = regrouping.trunk};
  candidate.price = price_of_change(seeker, kind, &candidate.graph);
  Bulk size = estimate(seeker->fitter, regrouping.rigid_breadth, &candidate);
  if (keeps_rules(seeker->fitter, &candidate.graph, seeker->most_nodes))
    enlist(&seeker->list, candidate);
  else
    candidate_free(&candidate);
  return size;
}

/* A step that goes from 1 to `end` in the trials that there are, if the usual one does not. */
static double affordable_step(double usual, double end, double trials) {
  return min_double(usual, pow(end, 1 / trials));
}

static bool goes_on(const Seeker *seeker, Bulk last) {
  return excess_length(seeker->rooms, last) < FAR_TOO_LONG &&
         !search_expired(seeker->fitter->search);
}

/* Narrower and narrower families. A picture that is far too broad goes in long steps: its area stays,
 * so its shape changes by the square of a step. */
static void try_stacking(Seeker *seeker, Change kind, const LevelGraph *graph) {
  double breadth = seeker->regrouper->broadest, narrowest = seeker->fitter->measures.node_gap;
  Bulk size = try_regrouped(seeker, kind, graph, breadth);
  double step = affordable_step(FAMILY_STEP, 1 / FAR_TOO_LONG / FAR_TOO_LONG, seeker->trials);
  while (breadth > narrowest && goes_on(seeker, size)) {
    breadth *= min_double(step, sqrt(FAR_TOO_LONG * sqrt(excess_length(seeker->rooms, size))));
    size = try_regrouped(seeker, kind, graph, breadth);
  }
}

/* By node, to be freed: its breadth if it is in the core of one of the broadest components, else 0.
 * NULL if no such core has two nodes on a level. */
static double *breadths_to_stagger(const Seeker *seeker, const LevelGraph *graph) {
  const Measures *measures = &seeker->fitter->measures;
  int *component = NEW(int, graph->node_count);
  int count = movable_components(graph, &seeker->fitter->rules, component);
  double *breadth = NEW(double, graph->node_count), *row = NEW(double, 2 * count),
         *most = row + count;
  double broadest = 0;
  int *level = ints_filled(count, NONE);
  for (int i = 0; i < graph->vertex_count; i++) {
    int v = graph->rows.items[i];
    if (is_via(graph, v) || is_in_family(seeker->regrouper, v)) continue;
    int c = component[v];
    breadth[v] = measures->nodes[v].breadth + measures->node_gap;
    row[c] = (level[c] == graph->level[v] ? row[c] : 0) + breadth[v];
    if (level[c] == graph->level[v]) most[c] = max_double(most[c], row[c]);
    broadest = max_double(broadest, most[c]);
    level[c] = graph->level[v];
  }
  for (int v = 0; v < graph->node_count; v++)
    if (most[component[v]] < broadest / 2) breadth[v] = 0;
  free(component);
  free(row);
  free(level);
  /* Where so many stand abreast, staggering would only fill gaps, and spoil each of them. */
  if (MANY_ABREAST * broadest < seeker->list.items[0].size.breadth &&
      excess_length(seeker->rooms, seeker->list.items[0].size) > 1 / FAR_TOO_LONG)
    broadest = 0;
  if (broadest == 0) free(breadth);
  return broadest > 0 ? breadth : NULL;
}

/* The families take what the core's rows do, or less where several stand side by side. */
static Bulk try_staggered(Seeker *seeker, Change kind, const LevelGraph *graph, double limit) {
  enum { SHARES_TRIED = 4 };
  double breadth = min_double(limit, seeker->regrouper->broadest);
  Bulk first = try_regrouped(seeker, kind, graph, breadth), size = first;
  for (int i = 1; i < SHARES_TRIED && breadth > 0 && excess_length(seeker->rooms, size) < 1; i++)
    size = try_regrouped(seeker, kind, graph, breadth /= 2);
  return first;
}

/* False if there is no core to stagger. */
static bool try_staggering(Seeker *seeker, Change kind, const LevelGraph *graph) {
  const Fitter *fitter = seeker->fitter;
  double *breadths = breadths_to_stagger(seeker, graph);
  if (!breadths) return false;
  Staggerer *staggerer = staggerer_new(&(StaggerProblem){graph, &fitter->wishes, fitter->rules.root,
                                                         breadths, via_pitch(&fitter->measures)});
  StaggerShape last = staggered_shape(staggerer, INFINITY);
  double limit = last.width, narrowest = staggered_shape(staggerer, 0).width;
  double step = affordable_step(ROW_STEP, narrowest / limit, seeker->trials / 2);
  for (Bulk size = {1, 0}; limit > narrowest && (size.depth == 0 || goes_on(seeker, size));) {
    StaggerShape shape = staggered_shape(staggerer, limit *= step);
    if (shape.level_count > fitter->rules.most_levels) break;
    if (shape.level_count == last.level_count) continue;
    LevelGraph staggered = staggered_graph(staggerer, limit);
    size = try_staggered(seeker, kind, &staggered, limit);
    level_graph_free(&staggered);
    last = shape;
  }
  staggerer_free(staggerer);
  free(breadths);
  return true;
}

static LevelGraph refined_for_page(const Seeker *seeker, int most_levels, double row_limit) {
  const Fitter *fitter = seeker->fitter;
  LevelGraph copy = level_graph_copy(seeker->given);
  if (fitter->draws_boxes) copy.clusters = read_binding_clusters(fitter->document);
  double *breadths = NEW(double, copy.node_count);
  for (int v = 0; v < copy.node_count; v++)
    breadths[v] = fitter->measures.nodes[v].breadth + fitter->measures.node_gap;
  RefineRequest request = {*fitter->search, min_int(most_levels, fitter->rules.most_levels),
                           .bound_yields = true, .root = fitter->rules.root};
  if (row_limit > 0)
    request.width = (WidthPrice){breadths, via_pitch(&fitter->measures), row_limit, OVERFLOW_PRICE};
  request.for_reader = fitter->aim == AIM_READER;
  request.rooms = seeker->rooms;
  refine_graph(fitter->document, &copy, &request);
  free(breadths);
  return copy;
}

static void try_refined(Seeker *seeker, LevelGraph graph) {
  Regrouper *own = seeker->regrouper;
  seeker->regrouper = regrouper_new(&graph, &seeker->fitter->rules, false);
  try_stacking(seeker, REFINED, &graph);
  try_staggering(seeker, REFINED, &graph);
  regrouper_free(seeker->regrouper);
  seeker->regrouper = own;
  level_graph_free(&graph);
}

/* Staggering leaves each node among its old neighbours. Refining with a price on breadth also moves
 * it to another level that has room. It aims between the best breadth so far and the page's. */
static void try_moving_nodes(Seeker *seeker) {
  const Candidate *best = &seeker->list.items[0];
  double breadth = sqrt(best->size.breadth * free_breadth(seeker->rooms, best->size));
  int levels = (int)(best->graph.level_count * max_double(best->size.breadth / breadth, 1)) + 1;
  try_refined(seeker, refined_for_page(seeker, levels, ROW_SHARE * breadth));
}

/* Fewer levels cost crossings, so they are pressed only as far as the page's shape asks. */
static void try_fewer_levels(Seeker *seeker, double excess) {
  int levels = (int)ceil(seeker->given->level_count / sqrt(excess));
  if (levels < seeker->given->level_count) try_refined(seeker, refined_for_page(seeker, levels, 0));
}

static void rearrange(Seeker *seeker, Bulk size, bool refines) {
  const LevelGraph *graph = seeker->given;
  seeker->regrouper = regrouper_new(graph, &seeker->fitter->rules, false);
  seeker->crossings = total_crossings(count_crossings(graph));
  seeker->most_nodes = max_int(seeker->fitter->rules.most_nodes, fullest_level(graph));
  seeker->trials = max_double(FEWEST_TRIALS, at_effort(seeker->fitter->search, ESTIMATING_WORK) /
                                                 (4.0 * graph->vertex_count));
  double excess = excess_length(seeker->rooms, size);
  try_stacking(seeker, REGROUPED, graph);
  bool has_core = excess < 1 && try_staggering(seeker, STAGGERED, graph);
  if (refines && has_core) try_moving_nodes(seeker);
  if (refines && excess > 1) try_fewer_levels(seeker, excess);
  regrouper_free(seeker->regrouper);
}

Shortlist find_candidates(const Fitter *fitter, const LevelGraph *graph, bool refines) {
  Seeker seeker = {fitter, &fitter->measures.rooms, .given = graph};
  Candidate given = {AS_GIVEN, level_graph_copy(graph), .price = 1 + PRICE_OF_KIND[AS_GIVEN]};
  Bulk size = estimate(fitter, 0, &given);
  enlist(&seeker.list, given);
  if (fitter->has_page && fitter->may_rearrange) rearrange(&seeker, size, refines);
  return seeker.list;
}

bool stack_within_bound(const Fitter *fitter, const LevelGraph *graph, Candidate *candidate) {
  Regrouper *regrouper = regrouper_new(graph, &fitter->rules, true);
  Regrouping regrouping = regrouped(regrouper, graph, fitter->rules.most_nodes);
  *candidate = (Candidate){REGROUPED, regrouping.graph, .trunk = regrouping.trunk};
  int most_nodes = max_int(fitter->rules.most_nodes, fullest_level(graph));
  bool is_sound = regrouping.rigid_breadth > 0 &&
                  keeps_rules(fitter, &candidate->graph, most_nodes) &&
                  total_crossings(count_crossings(&candidate->graph)) <=
                      total_crossings(count_crossings(graph));
  regrouper_free(regrouper);
  if (!is_sound) candidate_free(candidate);
  return is_sound;
}
