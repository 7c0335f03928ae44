#include "cmd/place_cyclic.h"

#include "base/message.h"
#include "coord/cyclic_main_cycle.h"
#include "dot/cyclic_picture.h"
#include "dot/measure.h"
#include "dot/picture.h"
#include "draw/cyclic_fit.h"
#include "draw/cyclic_labels.h"
#include "draw/cyclic_routes.h"

static void assign(const void *plan, const double *gap, double *x, double *slant) {
  cyclic_coordinates(plan, gap, x, slant);
}

static void write_sides(Document *document, const CyclicLayout *layout, const Drawing *drawing,
                        Point moved) {
  const LevelGraph *graph = layout->graph;
  bool *node_far = NEW(bool, graph->node_count);
  Stretches *edges = NEW(Stretches, graph->edge_count);
  for (int v = 0; v < graph->node_count; v++) node_far[v] = node_is_far(layout, v);
  for (int e = 0; e < graph->edge_count; e++)
    edges[e] = edge_stretches(layout, e, &drawing->routes[e], moved);
  shade_cylinder(document, node_far, edges);
  free(node_far);
  free(edges);
}

/* The drawing's nodes beyond the graph's own are the strip's copies. */
static void write_copies(Document *document, const CyclicLayout *layout, const Drawing *drawing) {
  const LevelGraph *graph = layout->graph;
  const int *original = level_row(graph, surface_first_level(&layout->surface));
  for (int copy = graph->node_count; copy < drawing->node_count; original++)
    if (!is_via(graph, *original)) picture_copy_node(document, *original, drawing->centres[copy++]);
  document_reindex(document);
}

static void draw(Document *document, const CyclicLayout *layout, bool guides) {
  Drawing drawing = drawing_new(layout->scene);
  draw_cyclic_routes(layout, &drawing);
  draw_cyclic_guides(layout, guides, &drawing);
  place_cyclic_labels(layout, &drawing, NULL);
  Point moved = drawing_finish(layout->scene, &drawing);
  Drawing without_copies = drawing;
  without_copies.node_count = layout->graph->node_count;
  picture_write(document, &without_copies);
  write_intermediate_x(document, layout->graph, layout->x);
  if (layout->surface.view == VIEW_CYLINDER) write_sides(document, layout, &drawing, moved);
  if (layout->surface.view == VIEW_STRIP) write_copies(document, layout, &drawing);
  drawing_free(&drawing);
}

static void draw_nothing(Document *document) {
  Scene scene = measure_scene(document);
  Drawing drawing = drawing_new(&scene);
  drawing_finish(&scene, &drawing);
  picture_write(document, &drawing);
  drawing_free(&drawing);
  scene_free(&scene);
}

void place_cyclic(Document *document, const LevelGraph *graph, const CyclicPlacing *placing) {
  if (graph->node_count == 0) {
    draw_nothing(document);
    return;
  }
  Aligner aligner = aligner_with_main_cycle(graph);
  CyclicPlan *plan = cyclic_plan_new(&aligner, placing->coordinates);
  if (!plan)
    fail("--no-skew: in this order the long edges wind round each other, so they cannot all be "
         "upright; order the graph with sugi-sift --method=global");
  Scene scene = measure_scene(document);
  Surface surface = {.view = placing->view,
                     .flow = scene.flow,
                     .level_count = graph->level_count,
                     .turn = fmod(placing->turn, 360) / 360,
                     .clockwise = placing->clockwise};
  if (surface.view == VIEW_STRIP) add_strip_copies(graph, &surface, &scene);
  CyclicLayout layout = fit_cyclic_layout(graph, &scene, &aligner.up, &aligner.down, surface,
                                          (Assignment){assign, plan});
  draw(document, &layout, placing->guides);
  cyclic_layout_free(&layout);
  scene_free(&scene);
  cyclic_plan_free(plan);
  aligner_free(&aligner);
}
