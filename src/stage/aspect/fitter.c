#include "stage/aspect/fitter.h"

#include "dot/annotations.h"
#include "dot/edge_ordering.h"
#include "dot/measuring/likeness.h"
#include "dot/measuring/measure.h"
#include "dot/page.h"
#include "dot/pins.h"
#include "dot/ranks.h"
#include "dot/subgraphs.h"
#include "dot/values.h"
#include "draw/layered/bulk.h"
#include "draw/layered/port_exit.h"

static const bool *read_ordered(Fitter *fitter) {
  int count = fitter->document->graph.node_count;
  bool *out = ARENA_NEW(&fitter->arena, bool, 2 * count), *in = out + count;
  read_edge_ordering(fitter->document, out, in);
  for (int v = 0; v < count; v++) out[v] |= in[v];
  return out;
}

static const bool *read_steering(Fitter *fitter, const Scene *scene) {
  const LevelWishes *wishes = &fitter->wishes;
  bool *steers = ARENA_NEW(&fitter->arena, bool, scene->edge_count);
  for (int e = 0; e < scene->edge_count; e++) {
    const SceneEdge *edge = &scene->edges[e];
    int group = scene->nodes[edge->ends[END_TAIL].node].group;
    steers[e] = edge->invisible || wishes->min_length[e] > 1 || !wishes->constrains[e] ||
                (group && group == scene->nodes[edge->ends[END_HEAD].node].group);
  }
  return steers;
}

/* As draw/trunks will judge it: an edge with two arrowheads needs a line of its own. */
static const int *read_looks(Fitter *fitter, Scene *scene) {
  enum { LOOKS_OF_AN_END = 32 };
  for (int e = 0; e < scene->edge_count; e++) scene->edges[e].stacked = true;
  number_looks(fitter->document, scene);
  int *look = ARENA_NEW(&fitter->arena, int, scene->edge_count);
  for (int e = 0; e < scene->edge_count; e++) {
    const SceneEdge *edge = &scene->edges[e];
    const SceneEnd *tail = &edge->ends[END_TAIL], *head = &edge->ends[END_HEAD];
    bool is_alone =
        edge->look < 0 || (tail->arrow > 0 && head->arrow > 0) || tail->cluster || head->cluster;
    unsigned mixed =
        ((unsigned)edge->look * LOOKS_OF_AN_END + (unsigned)tail->look) * LOOKS_OF_AN_END;
    look[e] = is_alone ? NONE : (int)((mixed + (unsigned)head->look) & INT32_MAX);
  }
  return look;
}

/* A strip that runs backwards is plain only by its arrowheads, and its ports would face away. */
static bool reads_backwards_too(const Scene *scene) {
  for (const SceneEdge *edge = scene->edges; edge < scene->edges + scene->edge_count; edge++) {
    if (!edge->invisible && edge->ends[END_TAIL].arrow + edge->ends[END_HEAD].arrow == 0)
      return false;
    for (const SceneEnd *end = edge->ends; end <= edge->ends + END_HEAD; end++)
      if (port_matters(&scene->nodes[end->node].outline, &end->port)) return false;
  }
  return true;
}

Fitter *fitter_new(const Document *document, const FitRequest *request, const Search *search) {
  Scene scene = measure_scene(document);
  bool has_scale = *graph_text(document, 0, "sugi_ranges");
  Fitter *fitter = NEW(Fitter, 1);
  *fitter = (Fitter){document,
                     search,
                     (Aim)request->aim,
                     .has_page = has_size(read_page(document).size),
                     .may_rearrange = !has_pins(document) && !has_scale,
                     .may_fold = request->fold && !has_scale,
                     .may_turn = reads_backwards_too(&scene),
                     .draws_boxes = !*graph_text(document, 0, "sugi_clusters"),
                     .measures = measures_of_scene(&scene),
                     .clusters = read_clusters(document, NULL),
                     .wishes = read_level_wishes(document)};
  fitter->measures.rooms = read_rooms(document, scene.flow);
  for (int v = 0; v < scene.node_count; v++)
    fitter->widest_node = max_double(fitter->widest_node, fitter->measures.nodes[v].breadth);
  fitter->rules = (FitRules){&fitter->measures,
                             &fitter->clusters,
                             &fitter->wishes,
                             annotations_root(document),
                             read_ordered(fitter),
                             read_steering(fitter, &scene),
                             read_looks(fitter, &scene),
                             read_bound(document, MOST_LEVELS_BOUND),
                             read_bound(document, MOST_NODES_BOUND),
                             scene.flow == FLOW_RIGHT || scene.flow == FLOW_LEFT,
                             scene.flow == FLOW_UP || scene.flow == FLOW_LEFT};
  scene_free(&scene);
  return fitter;
}

void fitter_free(Fitter *fitter) {
  measures_free(&fitter->measures);
  clusters_free(&fitter->clusters);
  level_wishes_free(&fitter->wishes);
  arena_free(&fitter->arena);
  free(fitter);
}
