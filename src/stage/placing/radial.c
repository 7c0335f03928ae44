#include "stage/placing/placing.h"

#include "coord/radial/radii.h"
#include "coord/radial/sectors.h"
#include "dot/level_ranges.h"
#include "draw/radial/clusters.h"
#include "draw/radial/guides.h"
#include "draw/radial/labels.h"
#include "draw/radial/routes.h"
#include "graph/radial_angles.h"

/* A large graph gets a pass less: its many nodes even out what one pass leaves. */
enum { PASSES = 4, SWEEPS = 6, LARGE_GRAPH = 20000, MOST_GROWTHS = 4, FREE_ATTEMPTS = 3 };
#define LIGHTEST_EDGE 0.01
#define HEAVIEST_EDGE 100.0

/* While the edges still pull, the distances need only be about right for the new radii. */
static void update_radii(RadialPlan *plan, bool exactly) {
  const LevelGraph *graph = plan->graph;
  radial_plan_measure(plan);
  double *old = COPY(double, plan->radius, graph->level_count);
  choose_radii(graph->level_count, plan->least_radius, plan->step, plan->scene->equal_levels,
               plan->radius);
  for (int v = 0; v < graph->vertex_count && !exactly; v++)
    if (!is_centre(graph, graph->level[v]))
      plan->distance[v] *= old[graph->level[v]] / plan->radius[graph->level[v]];
  if (exactly) radial_plan_measure(plan);
  free(old);
}

static bool is_banded(const Bands *bands) {
  return has_clusters(&bands->scene.clusters) && bands->drawn[1];
}

static Sectors measure_sectors(const RadialPlan *plan) {
  const LevelGraph *graph = plan->graph;
  const Scene *scene = plan->scene;
  Arena arena = {0};
  double *before = ARENA_NEW(&arena, double, graph->vertex_count);
  double *after = ARENA_NEW(&arena, double, graph->vertex_count);
  double *radius = ARENA_NEW(&arena, double, graph->level_count);
  double *margin = ARENA_NEW(&arena, double, scene->clusters.count);
  for (int v = 0; v < graph->vertex_count; v++) {
    before[v] = plan->extents[v].whole[CLOCKWISE];
    after[v] = plan->extents[v].whole[COUNTERCLOCKWISE];
  }
  for (int level = 0; level < graph->level_count; level++)
    radius[level] = max_double(plan->radius[level] - plan->rings[level].inner, BAND_GAP);
  for (int c = 0; c < scene->clusters.count; c++) margin[c] = scene->frames[c].margin;
  Sectors sectors =
      sectors_new(graph, &scene->clusters,
                  &(SectorRoom){plan->distance, {before, after}, radius, margin, BAND_GAP});
  arena_free(&arena);
  return sectors;
}

/* The inner circles lack room most, so all grow by one length, unless their steps must be equal. */
static Sectors grow_for_sectors(RadialPlan *plan) {
  int levels = plan->graph->level_count;
  double *share = NEW(double, levels);
  for (int level = is_centre(plan->graph, 0); level < levels; level++)
    share[level] = plan->scene->equal_levels ? plan->radius[level] / plan->radius[levels - 1] : 1;
  Sectors sectors = measure_sectors(plan);
  for (int i = 0; i < MOST_GROWTHS; i++) {
    double growth = sectors_growth(&sectors, plan->radius, share);
    if (growth < 1) break;
    /* A small circle makes its nodes' angles seem larger than they will be. */
    if (i < MOST_GROWTHS / 2) growth /= 2;
    for (int level = 0; level < levels; level++) plan->radius[level] += growth * share[level];
    radial_plan_measure(plan);
    sectors_free(&sectors);
    sectors = measure_sectors(plan);
  }
  free(share);
  return sectors;
}

static void update_angles(RadialPlan *plan, const Bands *bands, const double *weight, int sweeps) {
  if (!is_banded(bands)) {
    relax_angles(plan->graph, plan->distance, weight, sweeps, plan->angle);
    return;
  }
  Sectors sectors = grow_for_sectors(plan);
  relax_in_sectors(&sectors, weight, sweeps, plan->angle);
  sectors_free(&sectors);
}

/* A node's extent depends on its angle, and the angles on the extents. */
static void place_in_turns(RadialPlan *plan, const Bands *bands, double turn) {
  const LevelGraph *graph = plan->graph;
  double *weight = NEW(double, graph->edge_count);
  for (int e = 0; e < graph->edge_count; e++)
    weight[e] = clamp(plan->scene->edges[e].weight, LIGHTEST_EDGE, HEAVIEST_EDGE);
  spread_angles_evenly(graph, plan->angle);
  turn_angles(graph, turn, plan->angle);
  int passes = graph->vertex_count < LARGE_GRAPH ? PASSES : PASSES - 1;
  /* The last ones pull on no edges, so that angles and extents come to agree. */
  for (int pass = 0; pass < passes + passes / 2; pass++) {
    if (pass == passes / 3) radial_plan_make_openings(plan);
    update_radii(plan, pass >= passes || is_banded(bands));
    update_angles(plan, bands, weight, pass < passes ? SWEEPS : 0);
    turn_angles(graph, turn, plan->angle);
  }
  free(weight);
}

/* An edge that is free to leave the room made for its label is smoother. Where the label then finds
 * no good spot, its edge is held. Returns whether that is news for any edge. */
static bool hold_crowded_edges(RadialPlan *plan, const Drawing *drawing, bool all) {
  bool any = false;
  for (int e = 0; e < plan->graph->edge_count; e++) {
    if (plan->label_via[e] < 0 || plan->holds_to_label[e]) continue;
    any |= plan->holds_to_label[e] = all || drawing->routes[e].crowded[LABEL_MAIN];
  }
  return any;
}

/* Returns false when a caption finds no room. */
static bool draw_plan(RadialPlan *plan, Bands *bands, bool guides, Drawing *drawing) {
  if (is_banded(bands)) radial_fit_bands(plan, bands);
  for (int attempt = 1;; attempt++) {
    drawing_free(drawing);
    *drawing = drawing_new(plan->scene);
    radial_draw(plan, drawing);
    bands_draw(bands, drawing);
    if (guides && !radial_draw_guides(plan, drawing)) return false;
    drawing_settle(plan->scene, drawing);
    if (!drawing->crowded_count || !hold_crowded_edges(plan, drawing, attempt == FREE_ATTEMPTS))
      return true;
  }
}

/* Each attempt that fails makes room for more captions; the second makes room for all. */
static void draw_rings(RadialPlan *plan, Bands *bands, const PlaceOptions *options,
                       Drawing *drawing) {
  for (int attempt = 0;; attempt++) {
    place_in_turns(plan, bands, options->turn * M_PI / 180);
    radial_plan_grow_to_fit(plan);
    if (draw_plan(plan, bands, options->guides, drawing)) return;
    for (int ring = 0; ring < plan->graph->level_count && attempt > 0; ring++)
      plan->rings[ring].crowded = plan->rings[ring].caption != NULL;
  }
}

static void place_with_titles(const Document *document, Bands *bands, const PlaceOptions *options,
                              Drawing *drawing) {
  const LevelGraph *graph = &bands->graph;
  const Scene *scene = &bands->scene;
  char **captions = options->guides ? read_level_captions(document, graph->level_count) : NULL;
  double *angle = NEW(double, graph->vertex_count);
  spread_angles_evenly(graph, angle);
  LabelRings rings = label_rings_new(graph, scene, angle);
  RadialPlan plan = radial_plan_new(&rings.graph, scene, rings.label_via);
  for (int ring = 0; ring < rings.graph.level_count; ring++) plan.rings[ring].holds_labels = true;
  for (int level = 0; level < graph->level_count; level++) {
    Ring *ring = &plan.rings[rings.ring_of_level[level]];
    ring->holds_labels = false;
    ring->caption = captions && level_width(graph, level) ? captions[level] : NULL;
  }
  radial_reserve_borders(&plan, bands);
  draw_rings(&plan, bands, options, drawing);
  radial_plan_free(&plan);
  label_rings_free(&rings);
  free(angle);
  free((void *)captions);
}

void place_radial(const Document *document, const LevelGraph *graph, const Scene *scene,
                  const PlaceOptions *options, Drawing *drawing) {
  Bands bands = radial_bands(graph, scene);
  place_with_titles(document, &bands, options, drawing);
  bands_hand_over(&bands, drawing);
  bands_free(&bands);
}
