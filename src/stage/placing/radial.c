#include "stage/placing/placing.h"

#include "coord/radial/angles.h"
#include "coord/radial/radii.h"
#include "dot/level_ranges.h"
#include "draw/radial/guides.h"
#include "draw/radial/labels.h"
#include "draw/radial/routes.h"

/* A large graph gets half the passes: its many nodes even out what one pass leaves. */
enum { PASSES = 6, SWEEPS = 8, LARGE_GRAPH = 20000 };
#define LIGHTEST_EDGE 0.01
#define HEAVIEST_EDGE 100.0

static void update_radii(RadialPlan *plan) {
  radial_plan_measure(plan);
  choose_radii(plan->graph->level_count, plan->least_radius, plan->step, plan->scene->equal_levels,
               plan->radius);
  radial_plan_measure(plan);
}

/* A node's extent depends on its angle, and the angles on the extents. */
static void place_in_turns(RadialPlan *plan, double turn) {
  const LevelGraph *graph = plan->graph;
  double *weight = NEW(double, graph->edge_count);
  for (int e = 0; e < graph->edge_count; e++)
    weight[e] = clamp(plan->scene->edges[e].weight, LIGHTEST_EDGE, HEAVIEST_EDGE);
  spread_angles_evenly(graph, plan->angle);
  turn_angles(graph, turn, plan->angle);
  int passes = graph->vertex_count < LARGE_GRAPH ? PASSES : PASSES / 2;
  /* The last ones pull on no edges, so that angles and extents come to agree. */
  for (int pass = 0; pass < passes + passes / 2; pass++) {
    if (pass == passes / 3) radial_plan_make_openings(plan);
    update_radii(plan);
    relax_angles(graph, plan->distance, weight, pass < passes ? SWEEPS : 0, plan->angle);
    turn_angles(graph, turn, plan->angle);
  }
  free(weight);
}

/* Each attempt that fails makes room for more captions; the second makes room for all. */
static void draw_rings(RadialPlan *plan, const PlaceOptions *options, Drawing *drawing) {
  for (int attempt = 0;; attempt++) {
    place_in_turns(plan, options->turn * M_PI / 180);
    radial_plan_grow_to_fit(plan);
    radial_draw(plan, drawing);
    if (!options->guides || radial_draw_guides(plan, drawing)) return;
    for (int ring = 0; ring < plan->graph->level_count && attempt > 0; ring++)
      plan->rings[ring].crowded = plan->rings[ring].caption != NULL;
    drawing_free(drawing);
    *drawing = drawing_new(plan->scene);
  }
}

void place_radial(const Document *document, const LevelGraph *graph, const Scene *scene,
                  const PlaceOptions *options, Drawing *drawing) {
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
  draw_rings(&plan, options, drawing);
  radial_plan_free(&plan);
  label_rings_free(&rings);
  free(angle);
  free((void *)captions);
}
