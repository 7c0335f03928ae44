#include "stage/aspect/aspect.h"

#include "base/message.h"
#include "dot/annotations.h"
#include "dot/measuring/measure.h"
#include "dot/page.h"
#include "dot/pins.h"
#include "dot/ranks.h"
#include "dot/subgraphs.h"
#include "dot/values.h"
#include "level/layered/stagger.h"
#include "stage/placing/placing.h"
#include "stage/refining/refining.h"

#define WORTH_A_CHANGE 1.08 /* the text must grow by this factor for any change at all, */
#define WORTH_A_LEVEL 1.02  /* and by this one for a taller layout than the best so far */
#define NEARLY_THE_SHAPE 1.35
#define LIMIT_STEP 0.85                      /* from one bound on the rows' width to the next */
#define VIA_WIDTH 0.9                        /* in nodeseps */
#define OVERFLOW_PRICE (1 / POINTS_PER_INCH) /* in crossings for a point */
#define ROW_SHARE 0.8                        /* of a picture's width, that its widest row fills */
#define TRIAL_WORK 400000.0                  /* vertices drawn, at the default effort */

typedef struct {
  Document *document;
  const Search *search;
  int root;
  Scene scene;
  double *node_width; /* with the gap to a neighbour */
  Page page;          /* like all sizes here: width along the levels, height along the flow */
} Fitter;

typedef struct {
  LevelGraph graph;
  double most_width; /* 0 when it is not squeezed */
  Size size;
  bool rearranged;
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
  if (layout->size.width <= WORTH_A_CHANGE * width) return;
  width = floor(max_double(1, width - widest_node(&fitter->scene)));
  Size size = drawn_size(fitter, &layout->graph, width);
  if (scale_on(fitter->page, size) < WORTH_A_CHANGE * scale_on(fitter->page, layout->size)) return;
  layout->most_width = width;
  layout->size = size;
}

/* Takes the graph over. */
static FittedLayout fitted(Fitter *fitter, LevelGraph graph) {
  FittedLayout layout = {graph, 0, drawn_size(fitter, &graph, 0), true};
  squeeze_to_page(fitter, &layout);
  return layout;
}

static bool keeps_bounds(const Document *document, const LevelGraph *graph) {
  int *nodes = NEW(int, graph->level_count), most = 0;
  for (int v = 0; v < graph->node_count; v++) most = max_int(most, ++nodes[graph->level[v]]);
  free(nodes);
  return graph->level_count <= read_bound(document, MOST_LEVELS_BOUND) &&
         most <= read_bound(document, MOST_NODES_BOUND);
}

static void keep_better(const Fitter *fitter, FittedLayout layout, FittedLayout *best) {
  bool wins =
      keeps_bounds(fitter->document, &layout.graph) &&
      scale_on(fitter->page, layout.size) > WORTH_A_LEVEL * scale_on(fitter->page, best->size);
  level_graph_free(wins ? &best->graph : &layout.graph);
  if (wins) *best = layout;
}

static bool is_too_wide(const Fitter *fitter, Size size) {
  return size.width > WORTH_A_LEVEL * width_to_fill(fitter->page, size.height);
}

/* Narrower and narrower, until the height is what limits the text. */
static void try_staggering(Fitter *fitter, const LevelGraph *graph, FittedLayout *best) {
  const Scene *scene = &fitter->scene;
  LevelWishes wishes = read_level_wishes(fitter->document);
  Staggerer *staggerer = staggerer_new(&(StaggerProblem){
      graph, &wishes, fitter->root, fitter->node_width, VIA_WIDTH * scene->node_gap});
  StaggerShape last = staggered_shape(staggerer, INFINITY);
  double pitch = widest_node(scene), limit = last.width;
  /* A graph that can afford few trials goes in long steps. */
  double trials = at_effort(fitter->search, TRIAL_WORK) / (2.0 * graph->vertex_count);
  double narrowest = staggered_shape(staggerer, 0).width / last.width, step = LIMIT_STEP;
  if (pow(step, trials) > narrowest) step = pow(narrowest, 1 / max_double(floor(trials), 1));
  while (step < 1 && (limit *= step) > pitch && !search_expired(fitter->search) &&
         is_too_wide(fitter, best->size)) {
    StaggerShape shape = staggered_shape(staggerer, limit);
    if (shape.level_count > read_bound(fitter->document, MOST_LEVELS_BOUND)) break;
    if (shape.level_count == last.level_count) continue;
    keep_better(fitter, fitted(fitter, staggered_graph(staggerer, limit)), best);
    last = shape;
  }
  staggerer_free(staggerer);
  level_wishes_free(&wishes);
}

static LevelGraph refined(const Fitter *fitter, const LevelGraph *graph, int most_levels,
                          double row_limit) {
  LevelGraph copy = level_graph_copy(graph);
  if (!*graph_text(fitter->document, 0, "sugi_clusters"))
    copy.clusters = read_clusters(fitter->document, NULL);
  double via_width = VIA_WIDTH * fitter->scene.node_gap;
  RefineRequest request = {*fitter->search, most_levels, .bound_yields = true,
                           .root = fitter->root};
  if (row_limit > 0)
    request.width = (WidthPrice){fitter->node_width, via_width, row_limit, OVERFLOW_PRICE};
  refine_graph(fitter->document, &copy, &request);
  return copy;
}

/* Staggering leaves each node among its old neighbours. Refining with a price on width also moves
 * it to another level that has room. It aims between the best width so far and the page's. */
static void try_moving_nodes(Fitter *fitter, const LevelGraph *graph, FittedLayout *best) {
  double width = sqrt(best->size.width * width_to_fill(fitter->page, best->size.height));
  int levels = (int)(best->graph.level_count * max_double(best->size.width / width, 1)) + 1;
  levels = min_int(levels, read_bound(fitter->document, MOST_LEVELS_BOUND));
  LevelGraph moved = refined(fitter, graph, levels, ROW_SHARE * width);
  FittedLayout trial = fitted(fitter, level_graph_copy(&moved));
  try_staggering(fitter, &moved, &trial);
  keep_better(fitter, trial, best);
  level_graph_free(&moved);
}

/* Fewer levels cost crossings, so they are pressed only as far as the page's shape asks. */
static void try_pressing(Fitter *fitter, const LevelGraph *graph, FittedLayout *best) {
  double excess = width_to_fill(fitter->page, best->size.height) / best->size.width;
  int levels = (int)ceil(graph->level_count / sqrt(excess));
  if (levels < graph->level_count)
    keep_better(fitter, fitted(fitter, refined(fitter, graph, levels, 0)), best);
}

static void rearrange(Fitter *fitter, const LevelGraph *graph, FittedLayout *best) {
  const Scene *scene = &fitter->scene;
  fitter->node_width = NEW(double, graph->node_count);
  for (int v = 0; v < graph->node_count; v++)
    fitter->node_width[v] =
        size_from_page(scene->flow, scene->nodes[v].outline.size).width + scene->node_gap;
  if (is_too_wide(fitter, best->size)) {
    try_staggering(fitter, graph, best);
    try_moving_nodes(fitter, graph, best);
  } else if (best->most_width == 0) {
    try_pressing(fitter, graph, best);
  }
  free(fitter->node_width);
}

/* The scale of the same order with the flow turned by a quarter. Records keep their present sizes. */
static double turned_scale(const Fitter *fitter, const LevelGraph *graph) {
  Fitter turned = *fitter;
  turned.scene.flow =
      fitter->scene.flow == FLOW_DOWN || fitter->scene.flow == FLOW_UP ? FLOW_RIGHT : FLOW_DOWN;
  turned.page.size = (Size){fitter->page.size.height, fitter->page.size.width};
  return scale_on(turned.page, drawn_size(&turned, graph, 0));
}

static void tell(const Fitter *fitter, Size before, const FittedLayout *best) {
  const char *name = document_describe(fitter->document, KIND_GRAPH, 0);
  Page page = fitter->page;
  double gain = scale_on(page, best->size) / scale_on(page, before);
  if (gain > 1) {
    note("%s: the text is %.1f times as large on the page, with %d levels", name, gain,
         best->graph.level_count);
    return;
  }
  double across = page.size.width / before.width, along = page.size.height / before.height;
  if ((page.to_scale && scale_on(page, before) == 1) ||
      max_double(across / along, along / across) < NEARLY_THE_SHAPE) {
    note("%s fits the page already", name);
    return;
  }
  bool upright = fitter->scene.flow == FLOW_DOWN || fitter->scene.flow == FLOW_UP;
  bool turning_helps = turned_scale(fitter, &best->graph) > WORTH_A_CHANGE * scale_on(page, before);
  note("%s: no other arrangement makes the text larger%s", name,
       !turning_helps ? ""
       : upright      ? "; rankdir=LR would"
                      : "; rankdir=TB would");
}

void fit_to_page(Document *document, const char *aspect, const Search *search) {
  if (aspect) document_set(document, KIND_GRAPH, 0, "sugi_aspect", aspect);
  Fitter fitter = {document, search, .page = read_page(document)};
  if (!has_size(fitter.page.size) || document->graph.node_count == 0) return;
  fitter.root = annotations_root(document);
  if (annotations_style(document) != STYLE_LAYERED)
    fail("the graph is in the %s style, and only a layered one can be fitted to a page",
         STYLE_NAMES[annotations_style(document)]);
  LevelGraph graph = annotations_read_order(document);
  fitter.scene = measure_scene(document);
  fitter.page.size = size_from_page(fitter.scene.flow, fitter.page.size);
  Size before = drawn_size(&fitter, &graph, 0);
  FittedLayout best = {level_graph_copy(&graph), 0, before, false};
  squeeze_to_page(&fitter, &best);
  /* Pinned levels stay, and so do levels that stand for values. */
  if (!has_pins(document) && !*graph_text(document, 0, "sugi_ranges"))
    rearrange(&fitter, &graph, &best);
  if (scale_on(fitter.page, best.size) < WORTH_A_CHANGE * scale_on(fitter.page, before)) {
    level_graph_free(&best.graph);
    best = (FittedLayout){level_graph_copy(&graph), 0, before, false};
  }
  if (message_is_verbose()) tell(&fitter, before, &best);
  if (best.rearranged) write_refined(document, &best.graph);
  write_most_width(document, best.most_width);
  level_graph_free(&best.graph);
  level_graph_free(&graph);
  scene_free(&fitter.scene);
}
