/* place_fitted: a layered drawing with the stacks and the folds that sugi-aspect has asked for. */
#include "base/message.h"
#include "coord/layered/label_rows.h"
#include "dot/fitting.h"
#include "dot/measuring/likeness.h"
#include "dot/values.h"
#include "draw/folds/joining.h"
#include "graph/cluster_runs.h"
#include "stage/placing/placing.h"

static void mark_trunks(const Document *document, Scene *scene) {
  bool *marks = read_stacked_edges(document);
  if (!marks) return;
  for (int e = 0; e < scene->edge_count; e++) scene->edges[e].stacked = marks[e];
  number_looks(document, scene);
  free(marks);
}

/* By the level before it, to be freed: whether a gap is cut. NULL if none is. */
static bool *gaps_to_cut(const LevelGraph *graph, const Clusters *clusters, const Fold *folds) {
  bool *cut = NEW(bool, graph->level_count), any = false;
  int *opened = NEW(int, graph->level_count);
  LevelSpan *spans = cluster_level_spans(graph, clusters);
  for (int c = 1; c < clusters->count; c++) {
    opened[spans[c].first]++;
    opened[spans[c].last]--;
  }
  for (int level = 0, open = 0; level + 1 < graph->level_count; level++) {
    open += opened[level];
    if (folds[level + 1] && open) warning("a sugi_fold would cut a cluster in two; ignored");
    any |= cut[level] = folds[level + 1] && !open;
  }
  free(spans);
  free(opened);
  if (!any) free(cut);
  return any ? cut : NULL;
}

static void draw_strips(const Document *document, LevelGraph *graph, const Scene *scene,
                        const Fold *folds, const bool *cut, const PlaceOptions *options,
                        Drawing *drawing) {
  RowGraph rows = rows_with_labels(graph, cut);
  Fold *by_row = NEW(Fold, rows.graph.level_count);
  for (int level = 1; level < rows.level_count; level++)
    if (cut[level - 1]) by_row[rows.row_of_level[level] - 1] = folds[level];
  int count;
  Strip *strips = cut_into_strips(scene, &rows.graph, by_row, &count);
  for (Strip *strip = strips; strip < strips + count; strip++) {
    place_layered(document, &strip->graph, &strip->scene, options, &strip->drawing);
    drawing_finish(&strip->scene, &strip->drawing);
  }
  join_strips(scene, strips, count, drawing);
  for (int s = 0; s < count; s++) strip_free(&strips[s]);
  free(strips);
  free(by_row);
  row_graph_free(&rows);
}

void place_fitted(const Document *document, LevelGraph *graph, Scene *scene,
                  const PlaceOptions *options, Drawing *drawing) {
  mark_trunks(document, scene);
  Fold *folds = read_folds(document, graph);
  bool has_scale = *graph_text(document, 0, "sugi_ranges");
  if (folds && has_scale) warning("levels that stand for values are not folded");
  bool *cut = folds && !has_scale ? gaps_to_cut(graph, &scene->clusters, folds) : NULL;
  if (cut)
    draw_strips(document, graph, scene, folds, cut, options, drawing);
  else
    place_layered(document, graph, scene, options, drawing);
  free(cut);
  free(folds);
}
