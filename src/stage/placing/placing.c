#include "stage/placing/placing.h"

#include "base/message.h"
#include "dot/annotations.h"
#include "dot/measuring/measure.h"

void warn_of_missing_bands(const Drawing *drawing) {
  int missing = 0;
  for (int c = 1; c < drawing->frame_count; c++) missing += drawing->bands[c].outline.count == 0;
  if (missing)
    warning("the order parts a cluster, so %d %s not marked; sugi-sift keeps clusters together",
            missing, missing == 1 ? "is" : "are");
}

Drawing place_document(Document *document, const PlaceOptions *options) {
  Style style = annotations_style(document);
  if (style == STYLE_CYCLIC || style == STYLE_CIRCULAR)
    fail("the graph is in the %s style; draw it with %s", STYLE_NAMES[style],
         style == STYLE_CYCLIC ? "sugi-cyclic-coord" : "sugi-circ2");
  LevelGraph graph = annotations_read_order(document);
  Scene scene = measure_scene(document);
  Drawing drawing = drawing_new(&scene);
  if (style == STYLE_RADIAL) {
    warn_of_ignored_ports(&scene, "radial", false);
    place_radial(document, &graph, &scene, options, &drawing);
    warn_of_missing_bands(&drawing);
  } else {
    place_fitted(document, &graph, &scene, options, &drawing);
  }
  drawing_finish(&scene, &drawing);
  scene_free(&scene);
  level_graph_free(&graph);
  return drawing;
}
