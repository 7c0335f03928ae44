#include "draw/layered/layered.h"
#include "base/message.h"
#include "coord/layered/cluster_sides.h"
#include "coord/layered/coordinates.h"
#include "coord/layered/label_rows.h"
#include "coord/layered/main_line.h"
#include "coord/layered/tidy_trees.h"
#include "dot/level_ranges.h"
#include "dot/page.h"
#include "dot/values.h"
#include "draw/layered/bulk.h"
#include "draw/orthogonal/router.h"
#include "draw/spline/router.h"
#include "draw/trunks/exits.h"
#include "draw/trunks/painting.h"
#include "graph/measures.h"
#include "stage/placing/placing.h"
#include "stage/placing/stacked.h"

#include <string.h>

enum {
  MOST_RETRIES = 5,
  RETRY_LABEL_WORK = 3000000,
  RETRY_VERTICES = 20000,  /* in all of them together */
  FRUITLESS_VERTICES = 700 /* in those that gain nothing, after which it gives up */
};

static RowGraph make_rows(const Document *document, LevelGraph *graph, const Scene *scene) {
  bool *labelled = gaps_with_labels(scene, graph);
  RowGraph rows = rows_with_labels(graph, labelled);
  free(labelled);
  bool wants_boxes =
      has_clusters(&scene->clusters) &&
      strcmp(value_text(document_get(document, KIND_GRAPH, 0, "sugi_clusters")), "ignored") != 0;
  if (wants_boxes && !rows_add_cluster_sides(&rows, &scene->clusters))
    warning("the order does not keep each cluster together, so no boxes are drawn; "
            "run sugi-sift first");
  return rows;
}

static void draw_once(const Document *document, const RowGraph *rows, const Scene *scene,
                      const LabelClaims *claims, const PlaceOptions *options, Drawing *drawing) {
  Layered layered =
      layered_new(scene, rows, claims, options->aim == AIM_READER && !scene->right_angles);
  const EdgeRouter *router = scene->right_angles ? &ORTHOGONAL_ROUTER : &SPLINE_ROUTER;
  if (!scene->right_angles) give_trunks_exits(&layered);
  if (router->claim_room) router->claim_room(&layered);
  Spacing spacing = layered_spacing(&layered);
  spacing.most_width = read_most_width(document);
  if (options->aim == AIM_READER) favour_main_lines(rows, &spacing);
  bool fits_rooms = options->aim == AIM_READER && !has_size(scene->ratio);
  /* sugi-aspect has settled the width of what it has pressed or stacked. */
  bool is_fitted = spacing.most_width > 0 || has_stacks(scene);
  Rooms rooms = is_fitted ? read_rooms(document, scene->flow) : rooms_of_scene(scene);
  /* A narrower picture has long edges that bend, and with right angles each bend is two corners. */
  if (fits_rooms && !is_fitted && !scene->right_angles) price_width_for_reader(&layered, &spacing);
  if (spacing.most_width == 0) shape_tidy_trees(rows, &spacing);
  shape_stacks_and_grids(&layered, &spacing);
  double *x = layered_x(rows, &spacing);
  spacing_free(&spacing);
  if (fits_rooms) budget_depth_for_reader(&layered, x, &rooms);
  layered_draw(&layered, x, router, drawing);
  if (options->guides) {
    char **captions = read_level_captions(document, rows->level_count);
    layered_draw_guides(&layered, captions, drawing);
    free(captions);
  }
  free(x);
  if (router->free_plan) router->free_plan(&layered);
  layered_free(&layered);
  drawing_settle(scene, drawing);
}

/* Draws again with more room while labels are crowded, and keeps the first of the best drawings. */
static void draw_rows(const Document *document, const RowGraph *rows, const Scene *scene,
                      const PlaceOptions *options, Drawing *drawing) {
  int retries = min_int(MOST_RETRIES, RETRY_VERTICES / (rows->graph.vertex_count + 1));
  LabelClaims claims = label_claims_new(scene, retries > 0);
  draw_once(document, rows, scene, &claims, options, drawing);
  label_claims_raise(&claims, scene, drawing);
  int fruitless = 0;
  for (int64_t work = drawing->label_work; retries > 0 && fruitless < FRUITLESS_VERTICES &&
                                           drawing->crowded_count > 0 && work < RETRY_LABEL_WORK;
       retries--) {
    Drawing trial = drawing_new(scene);
    draw_once(document, rows, scene, &claims, options, &trial);
    label_claims_raise(&claims, scene, &trial);
    work += trial.label_work;
    bool better = trial.crowded_count < drawing->crowded_count;
    if (!better) fruitless += rows->graph.vertex_count;
    drawing_free(better ? drawing : &trial);
    if (better) *drawing = trial;
  }
  label_claims_free(&claims);
}

static void draw_with_trunks(const Document *document, const RowGraph *rows, const Scene *scene,
                             const PlaceOptions *options, Drawing *drawing) {
  Trunks trunks = trunks_new(scene, rows);
  Drawing drawn = drawing_new(&trunks.scene);
  draw_rows(document, &trunks.rows, &trunks.scene, options, &drawn);
  unfold_trunks(&trunks, scene, &drawn, drawing);
  paint_trunks_once(&trunks, scene, &rows->graph, drawing);
  drawing_free(&drawn);
  trunks_free(&trunks);
}

void place_layered(const Document *document, LevelGraph *graph, const Scene *scene,
                   const PlaceOptions *options, Drawing *drawing) {
  if (options->turn != 0) warning("--turn has no effect in the layered style; use rankdir");
  Scene own = *scene;
  if (options->aim == AIM_READER && !scene->level_gap_given) own.level_gap = READERS_LEVEL_GAP;
  if (options->aim == AIM_READER && !scene->node_gap_given) own.node_gap = READERS_NODE_GAP;
  RowGraph rows = make_rows(document, graph, &own);
  (wants_trunks(&own) ? draw_with_trunks : draw_rows)(document, &rows, &own, options, drawing);
  row_graph_free(&rows);
}
