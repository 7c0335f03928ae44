#include "stage/placing/cyclic.h"

#include "base/message.h"
#include "coord/cyclic/main_cycle.h"
#include "coord/cyclic/renumbering.h"
#include "dot/annotations.h"
#include "dot/edge_ordering.h"
#include "dot/measuring/measure.h"
#include "dot/sketches.h"
#include "dot/writing/cyclic_picture.h"
#include "draw/cyclic/cluster_boxes.h"
#include "draw/cyclic/cylinder.h"
#include "draw/cyclic/fit.h"
#include "draw/cyclic/labels.h"
#include "draw/cyclic/routes.h"
#include "draw/cyclic/sketched_loops.h"
#include "relax/relax.h"

typedef struct {
  Renumbering rows;
  CyclicPlan *plan; /* for the renumbered graph */
  Groups up, down;  /* the original's, sorted by their other ends */
} Planner;

static void planner_init(Planner *planner, const LevelGraph *graph, CyclicOptions options) {
  planner->rows = renumbered_by_rows(graph);
  Aligner aligner = aligner_with_main_cycle(&planner->rows.graph);
  planner->plan = cyclic_plan_new(&aligner, options);
  if (!planner->plan)
    fail("--no-skew: in this order the long edges wind round each other, so they cannot all be "
         "upright; order the graph with sugi-sift --method=global");
  planner->up = segments_as_before(&planner->rows, &aligner.up);
  planner->down = segments_as_before(&planner->rows, &aligner.down);
  aligner_free(&aligner);
}

static void planner_free(Planner *planner) {
  cyclic_plan_free(planner->plan);
  renumbering_free(&planner->rows);
  groups_free(&planner->up);
  groups_free(&planner->down);
}

static void assign(const void *context, const double *gap, double *x, double *slant) {
  const Planner *planner = context;
  const int *new_vertex = planner->rows.new_vertex;
  int n = planner->rows.graph.vertex_count;
  double *new_gap = NEW(double, n), *new_x = NEW(double, n), *new_slant = NEW(double, n);
  for (int v = 0; v < n; v++) new_gap[new_vertex[v]] = gap[v];
  cyclic_coordinates(planner->plan, new_gap, new_x, new_slant);
  for (int v = 0; v < n; v++) {
    x[v] = new_x[new_vertex[v]];
    slant[v] = new_slant[new_vertex[v]];
  }
  free(new_gap);
  free(new_x);
  free(new_slant);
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
static void set_copies_apart(const CyclicLayout *layout, Drawing *drawing) {
  const LevelGraph *graph = layout->graph;
  const int *original = level_row(graph, surface_first_level(&layout->surface));
  for (int copy = graph->node_count; copy < drawing->node_count; original++)
    if (!is_via(graph, *original)) drawing_add_copy(drawing, *original, drawing->centres[copy++]);
  drawing->node_count = graph->node_count;
}

static bool orders_edges(const Document *document) {
  bool *out = NEW(bool, document->graph.node_count), *in = NEW(bool, document->graph.node_count);
  bool any = read_edge_ordering(document, out, in);
  free(out);
  free(in);
  return any;
}

/* Not if anything that was asked for is about the rays or their order, or forbids curves. */
static bool may_relax(const Document *document, const CyclicLayout *layout,
                      const CyclicPlacing *placing) {
  return placing->relax && placing->view == VIEW_RING && !placing->guides &&
         !placing->coordinates.one_run && !placing->coordinates.upright &&
         layout->scene->splines == SPLINES_CURVED && !orders_edges(document);
}

static void warn_of_missing_boxes(int count) {
  if (count)
    warning("%d cluster%s no box, as it would hold other nodes; only a relaxed ring keeps each "
            "cluster together",
            count, count == 1 ? " gets" : "s get");
}

static SketchRecord relax(const Document *document, const CyclicLayout *layout,
                          const CyclicPlacing *placing, Drawing *drawing) {
  SketchRecord earlier = read_sketch(document, "sugi_pin_sketch"), record = {0};
  if (may_relax(document, layout, placing) && is_worth_relaxing(layout->graph)) {
    SketchRoom room = sketch_room_new(layout->scene);
    RingPose pose = {layout->surface.turn, layout->surface.clockwise};
    record =
        relax_ring(layout->graph, layout->scene, &room, pose, &earlier, &placing->search, drawing);
    if (record.items) draw_sketched_loops(layout->scene, &room, &record, drawing);
    sketch_room_free(&room);
  }
  free(earlier.items);
  return record;
}

static Drawing draw(Document *document, const CyclicLayout *layout, const CyclicPlacing *placing) {
  Drawing drawing = drawing_new(layout->scene);
  draw_cyclic_routes(layout, &drawing);
  draw_cyclic_guides(layout, placing->guides, &drawing);
  SketchRecord record = relax(document, layout, placing, &drawing);
  if (!record.items) {
    propose_cyclic_labels(layout, &drawing);
    warn_of_missing_boxes(box_clusters_if_clear(layout->scene, &drawing));
  }
  Point moved = drawing_finish(layout->scene, &drawing);
  write_intermediate_x(document, layout->graph, layout->x);
  if (record.items) write_sketch(document, "sugi_sketch", &record);
  free(record.items);
  if (layout->surface.view == VIEW_CYLINDER) write_sides(document, layout, &drawing, moved);
  if (layout->surface.view == VIEW_STRIP) set_copies_apart(layout, &drawing);
  return drawing;
}

static Drawing draw_nothing(Document *document) {
  Scene scene = measure_scene(document);
  Drawing drawing = drawing_new(&scene);
  drawing_finish(&scene, &drawing);
  scene_free(&scene);
  return drawing;
}

static Drawing place_graph(Document *document, const LevelGraph *graph,
                           const CyclicPlacing *placing) {
  Planner planner;
  planner_init(&planner, graph, placing->coordinates);
  Scene scene = measure_scene(document);
  warn_of_ignored_ports(&scene, "cyclic", false);
  Surface surface = {.view = placing->view,
                     .flow = scene.flow,
                     .level_count = graph->level_count,
                     .turn = fmod(placing->turn, 360) / 360,
                     .clockwise = placing->clockwise};
  if (surface.view == VIEW_STRIP) add_strip_copies(graph, &surface, &scene);
  CyclicLayout layout = fit_cyclic_layout(graph, &scene, &planner.up, &planner.down, surface,
                                          (CoordinateAssigner){assign, &planner});
  Drawing drawing = draw(document, &layout, placing);
  cyclic_layout_free(&layout);
  scene_free(&scene);
  planner_free(&planner);
  return drawing;
}

Drawing place_cyclic(Document *document, const CyclicPlacing *placing) {
  if (!annotations_have_levels(document))
    fail("the graph has no levels; run sugi-level --style=cyclic and sugi-sift first");
  Style style = annotations_style(document);
  if (style != STYLE_CYCLIC && document->graph.node_count > 0)
    fail("the graph is %s; draw it with %s, or run sugi-level --style=cyclic and sugi-sift first",
         STYLE_NAMES[style], style == STYLE_CIRCULAR ? "sugi-circ2" : "sugi-coord");
  LevelGraph graph = annotations_read_order(document);
  Drawing drawing =
      graph.node_count ? place_graph(document, &graph, placing) : draw_nothing(document);
  level_graph_free(&graph);
  return drawing;
}
