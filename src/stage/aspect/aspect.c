#include "stage/aspect/aspect.h"

#include "base/message.h"
#include "dot/annotations.h"
#include "dot/measuring/measure.h"
#include "dot/page.h"
#include "dot/pins.h"
#include "dot/ranks.h"
#include "level/layered/stagger.h"
#include "stage/placing/placing.h"

#define WORTH_A_CHANGE 1.08 /* the text must grow by this factor for any change at all, */
#define WORTH_A_LEVEL 1.02  /* and by this one for a taller layout than the best so far */
#define LIMIT_STEP 0.85     /* from one bound on the rows' width to the next */
#define VIA_WIDTH 0.9       /* in nodeseps */
#define TRIAL_WORK 400000.0 /* vertices drawn, at the default effort */

typedef struct {
  Document *document;
  Scene scene;
  Page page; /* like all sizes here: width along the levels, height along the flow */
  double work;
} Fitter;

typedef struct {
  LevelGraph graph;
  double most_width; /* 0 when it is not squeezed */
  Size size;
} FittedLayout;

static double scale_on(Page page, Size size) {
  double scale = min_double(page.size.width / size.width, page.size.height / size.height);
  return page.to_scale ? min_double(scale, 1) : scale;
}

/* Draws it as sugi-coord will. */
static Size drawn_size(Fitter *fitter, const LevelGraph *graph, double most_width) {
  LevelGraph copy = level_graph_copy(graph);
  write_most_width(fitter->document, most_width);
  Drawing drawing = drawing_new(&fitter->scene);
  place_layered(fitter->document, &copy, &fitter->scene, &(PlaceOptions){0}, &drawing);
  drawing_finish(&fitter->scene, &drawing);
  Size size = size_from_page(fitter->scene.flow, box_size(drawing.frames[0].box));
  drawing_free(&drawing);
  level_graph_free(&copy);
  fitter->work += graph->vertex_count;
  return size;
}

static double widest_node(const Scene *scene) {
  double widest = 0;
  for (int v = 0; v < scene->node_count; v++)
    widest = max_double(widest, size_from_page(scene->flow, scene->nodes[v].outline.size).width);
  return widest;
}

/* The width up to which a picture of this height loses nothing on the page. */
static double width_to_fill(Page page, double height) {
  double width = height * page.size.width / page.size.height;
  return page.to_scale ? max_double(width, page.size.width) : width;
}

static void squeeze_to_page(Fitter *fitter, FittedLayout *layout) {
  double width = width_to_fill(fitter->page, layout->size.height);
  if (layout->size.width <= WORTH_A_LEVEL * width) return;
  width = floor(max_double(1, width - widest_node(&fitter->scene)));
  Size size = drawn_size(fitter, &layout->graph, width);
  if (scale_on(fitter->page, size) < WORTH_A_LEVEL * scale_on(fitter->page, layout->size)) return;
  layout->most_width = width;
  layout->size = size;
}

/* Takes the graph over, and keeps the better of it and the best. */
static void offer(Fitter *fitter, LevelGraph graph, FittedLayout *best) {
  FittedLayout layout = {graph, 0, drawn_size(fitter, &graph, 0)};
  squeeze_to_page(fitter, &layout);
  bool wins =
      scale_on(fitter->page, layout.size) > WORTH_A_LEVEL * scale_on(fitter->page, best->size);
  level_graph_free(wins ? &best->graph : &layout.graph);
  if (wins) *best = layout;
}

/* Narrower and narrower, until the height is what limits the text. */
static void try_staggering(Fitter *fitter, const LevelGraph *graph, int root, const Search *search,
                           FittedLayout *best) {
  const Scene *scene = &fitter->scene;
  LevelWishes wishes = read_level_wishes(fitter->document);
  double *width = NEW(double, graph->node_count);
  for (int v = 0; v < graph->node_count; v++)
    width[v] = size_from_page(scene->flow, scene->nodes[v].outline.size).width + scene->node_gap;
  Staggerer *staggerer =
      staggerer_new(&(StaggerProblem){graph, &wishes, root, width, VIA_WIDTH * scene->node_gap});
  StaggerShape last = staggered_shape(staggerer, INFINITY);
  double pitch = widest_node(scene), limit = last.width;
  while ((limit *= LIMIT_STEP) > pitch && !search_expired(search) &&
         best->size.width > WORTH_A_LEVEL * width_to_fill(fitter->page, best->size.height)) {
    StaggerShape shape = staggered_shape(staggerer, limit);
    if (shape.level_count == last.level_count) continue;
    offer(fitter, staggered_graph(staggerer, limit), best);
    last = shape;
  }
  staggerer_free(staggerer);
  level_wishes_free(&wishes);
  free(width);
}

void fit_to_page(Document *document, const char *aspect, const char *root_name,
                 const Search *search) {
  if (aspect) document_set(document, KIND_GRAPH, 0, "sugi_aspect", aspect);
  Fitter fitter = {document, .page = read_page(document)};
  if (!has_size(fitter.page.size) || document->graph.node_count == 0) return;
  int root = root_name ? document_find_node(document, root_name) : -1;
  LevelGraph graph = annotations_read_order(document);
  fitter.scene = measure_scene(document);
  fitter.page.size = size_from_page(fitter.scene.flow, fitter.page.size);
  Size before = drawn_size(&fitter, &graph, 0);
  FittedLayout best = {level_graph_copy(&graph), 0, before};
  squeeze_to_page(&fitter, &best);
  if (!has_pins(document)) try_staggering(&fitter, &graph, root, search, &best);
  note("%g x %g -> %g x %g, %d -> %d levels", before.width, before.height, best.size.width, best.size.height, graph.level_count, best.graph.level_count);
  annotations_write_levels(document, STYLE_LAYERED, best.graph.level_count, best.graph.level);
  annotations_write_order(document, &best.graph);
  write_most_width(document, best.most_width);
  level_graph_free(&best.graph);
  level_graph_free(&graph);
  scene_free(&fitter.scene);
}
