#include "stage/aspect/aspect.h"

#include "base/message.h"
#include "dot/annotations.h"
#include "dot/fitting.h"
#include "dot/page.h"
#include "dot/pins.h"
#include "dot/positions.h"
#include "dot/values.h"
#include "graph/footprint.h"
#include "stage/aspect/candidates.h"
#include "stage/panels/by_panel.h"
#include "stage/panels/drawn_panels.h"
#include "stage/placing/packed.h"
#include "stage/refining/refining.h"

#define WORTH_A_CHANGE 1.05           /* the text must grow by this factor for any change at all */
#define WORTH_PRESSING WORTH_A_CHANGE /* so that --like decides as the earlier drawing did */
#define WORTH_PRESSING_STACKS 1.18
#define ESTIMATE_ERROR 1.15 /* a candidate that seems worse by this factor is not drawn */
#define NEARLY_THE_SHAPE 1.35
#define DRAWING_WORK                                                                               \
  6000.0 /* vertices drawn beyond the first two pictures, at the default effort */

void check_aspect_option(const char *aspect) {
  if (aspect && !parse_aspect(aspect, &(double){0}))
    fail_usage("--aspect: '%s' is not a shape such as 4:3 or 1.5, from 1:1000 to 1000:1", aspect);
}

void name_page(Document *document, const char *aspect) {
  document_set(document, KIND_GRAPH, 0, "sugi_aspect", aspect);
  if (*graph_text(document, 0, "sugi_like") && !is_pinned_for_page(document))
    warning("--like keeps the levels of the earlier drawing, so --aspect=%s cannot rearrange them",
            aspect);
}

static void write_candidate(Document *document, const Candidate *candidate) {
  if (candidate->kind != AS_GIVEN) write_refined(document, &candidate->graph);
  if (candidate->trunk) write_stacked_edges(document, candidate->trunk);
  document_drop(document, KIND_NODE, "sugi_fold");
  if (candidate->folds) write_folds(document, &candidate->graph, candidate->folds);
  write_most_width(document, candidate->most_width);
}

/* The view of a panel is one graph already. */
static Drawing draw_as_coord(Document *document, const Search *search, void *options) {
  (void)search;
  return (document->overlay ? place_document : place_panels)(document, options);
}

static Bulk draw_for_bulk(Document *document, Aim aim, const Search *search) {
  draw_packed(document, search, &(PlaceOptions){.aim = (int)aim}, draw_as_coord);
  Size size = size_from_page(flow_of_levels(document), box_size(read_drawn_box(document, 0)));
  return (Bulk){size.width, size.height};
}

/* What sugi-coord will make of it, or of the document as it is. */
static Bulk drawn_bulk(const Fitter *fitter, const Candidate *candidate) {
  Document *copy = document_copy(fitter->document);
  if (candidate) write_candidate(copy, candidate);
  Bulk bulk = draw_for_bulk(copy, fitter->aim, fitter->search);
  document_free(copy);
  return bulk;
}

static void judge_by_drawing(const Fitter *fitter, Candidate *candidate) {
  candidate->size = drawn_bulk(fitter, candidate);
  candidate->merit = scale_in_rooms(&fitter->measures.rooms, candidate->size) / candidate->price;
}

/* Pressing bends edges and trees, so it must pay. */
static void release_if_no_worse(const Fitter *fitter, Candidate *best) {
  Candidate loose = *best;
  loose.most_width = 0;
  judge_by_drawing(fitter, &loose);
  bool has_stacks = best->kind == AS_GIVEN && any_has(fitter->document, KIND_EDGE, "sugi_stacked");
  for (int e = 0; best->trunk && e < best->graph.edge_count; e++) has_stacks |= best->trunk[e] != 0;
  if (loose.merit * (has_stacks ? WORTH_PRESSING_STACKS : WORTH_PRESSING) > best->merit)
    *best = loose;
}

/* The estimates only say which few to draw. NULL if none beats the scale. */
static Candidate *best_drawn(const Fitter *fitter, Shortlist *list, double scale) {
  Candidate *best = NULL;
  /* An earlier drawing for this page stays as it was, unless it can be folded for the first time. */
  bool is_settled = is_pinned_for_page(fitter->document);
  double work = at_effort(fitter->search, DRAWING_WORK), promise = list->items[0].merit;
  for (Candidate *next = list->items; next < list->items + list->count; next++) {
    if (next->kind == AS_GIVEN && !next->folds && next->most_width == 0) continue;
    if (is_settled && (!next->folds || any_has(fitter->document, KIND_NODE, "sugi_fold"))) continue;
    if (best && (next->merit * ESTIMATE_ERROR < promise || search_expired(fitter->search))) break;
    if (best && (work -= next->graph.vertex_count) < 0) break;
    judge_by_drawing(fitter, next);
    if (!best || next->merit > best->merit) best = next;
    promise = min_double(promise, best->merit * ESTIMATE_ERROR);
  }
  if (!best || best->merit <= scale) return NULL;
  if (best->most_width > 0 && work > best->graph.vertex_count) release_if_no_worse(fitter, best);
  return best->merit * best->price >= WORTH_A_CHANGE * scale ? best : NULL;
}

/* Of the same order with the flow turned by a quarter. Records keep their present sizes. */
static double turned_gain(const Fitter *fitter, const LevelGraph *graph) {
  Measures turned = fitter->measures;
  turned.nodes = NEW(Bulk, graph->node_count);
  for (int v = 0; v < graph->node_count; v++)
    turned.nodes[v] = (Bulk){fitter->measures.nodes[v].depth, fitter->measures.nodes[v].breadth};
  turned.labels = fitter->measures.labels ? NEW(Bulk, graph->edge_count) : NULL;
  for (int e = 0; turned.labels && e < graph->edge_count; e++)
    turned.labels[e] = (Bulk){fitter->measures.labels[e].depth, fitter->measures.labels[e].breadth};
  turned.rooms.sizes[0] = (Bulk){turned.rooms.sizes[0].depth, turned.rooms.sizes[0].breadth};
  Bulk now = estimate_footprint(graph, &fitter->clusters, &fitter->measures, NULL).size;
  Bulk then = estimate_footprint(graph, &fitter->clusters, &turned, NULL).size;
  free(turned.nodes);
  free(turned.labels);
  return scale_in_rooms(&turned.rooms, then) / scale_in_rooms(&fitter->measures.rooms, now);
}

static void tell_of_no_gain(const Fitter *fitter, const LevelGraph *graph, Bulk size) {
  const char *name = document_describe(fitter->document, KIND_GRAPH, 0);
  const Rooms *rooms = &fitter->measures.rooms;
  double length = size.depth / size.breadth * rooms->sizes[0].breadth / rooms->sizes[0].depth;
  if ((rooms->to_scale && scale_in_rooms(rooms, size) == 1) ||
      max_double(length, 1 / length) < NEARLY_THE_SHAPE) {
    note("%s fits the page already", name);
    return;
  }
  bool turning_helps = fitter->has_page && turned_gain(fitter, graph) > NEARLY_THE_SHAPE;
  note("%s: no other arrangement makes the text larger%s%s", name,
       !turning_helps                   ? ""
       : fitter->rules.reads_along_flow ? "; rankdir=TB would"
                                        : "; rankdir=LR would",
       length > 1 && !fitter->may_fold ? "; --fold may" : "");
}

static void tell_of_gain(const Fitter *fitter, const Candidate *best, double scale) {
  int strips = 1;
  for (int level = 0; best->folds && level < best->graph.level_count; level++)
    strips += best->folds[level] != FOLD_NONE;
  note("%s: the text is %.1f times as large on the page, with %d levels in %d strip%s",
       document_describe(fitter->document, KIND_GRAPH, 0), best->merit * best->price / scale,
       best->graph.level_count, strips, strips == 1 ? "" : "s");
}

static void choose_arrangement(Document *document, const Fitter *fitter) {
  LevelGraph graph = annotations_read_order(document);
  Bulk before = drawn_bulk(fitter, NULL);
  double scale = scale_in_rooms(&fitter->measures.rooms, before);
  Shortlist list = {0};
  if (scale < 1 || !fitter->measures.rooms.to_scale) list = find_candidates(fitter, &graph, true);
  const Candidate *best = best_drawn(fitter, &list, scale);
  if (best) write_candidate(document, best);
  if (best) tell_of_gain(fitter, best, scale);
  if (!best && message_is_verbose()) tell_of_no_gain(fitter, &graph, before);
  shortlist_free(&list);
  level_graph_free(&graph);
}

static void stack_for_bound(Document *document, const Fitter *fitter) {
  LevelGraph graph = annotations_read_order(document);
  Candidate stacked;
  if (stack_within_bound(fitter, &graph, &stacked)) {
    write_candidate(document, &stacked);
    candidate_free(&stacked);
  }
  level_graph_free(&graph);
}

static void fit_outer_panel(Document *document, const Search *search, void *context) {
  const FitRequest *request = context;
  bool seeks = request->fold || has_size(read_page(document).size);
  bool is_bounded = read_bound(document, MOST_NODES_BOUND) < INT32_MAX &&
                    annotations_style(document) == STYLE_LAYERED;
  if ((!seeks && !is_bounded) || document->graph.node_count == 0) return;
  if (annotations_style(document) != STYLE_LAYERED)
    fail("the graph is in the %s style, and only a layered one can be fitted to a page",
         STYLE_NAMES[annotations_style(document)]);
  Fitter *fitter = fitter_new(document, request, search);
  if (is_bounded && fitter->may_rearrange) stack_for_bound(document, fitter);
  if (seeks) choose_arrangement(document, fitter);
  fitter_free(fitter);
}

void fit_to_page(Document *document, const FitRequest *request, const Search *search) {
  if (request->aspect) name_page(document, request->aspect);
  FitRequest own = *request;
  rearrange_outer_panel(document, search, &own, fit_outer_panel);
}

double drawn_scale(Document *document, Aim aim, const Search *search) {
  Rooms rooms = read_rooms(document, flow_of_levels(document));
  return scale_in_rooms(&rooms, draw_for_bulk(document, aim, search));
}

double estimate_fitted_scale(const Document *document, const FitRequest *request,
                             const Search *search) {
  Fitter *fitter = fitter_new(document, request, search);
  LevelGraph graph = annotations_read_order(document);
  Shortlist list = find_candidates(fitter, &graph, false);
  double scale = list.items[0].merit;
  shortlist_free(&list);
  level_graph_free(&graph);
  fitter_free(fitter);
  return scale;
}
