#include "stage/placing/placing.h"

#include "base/message.h"
#include "dot/annotations.h"
#include "dot/measuring/measure.h"
#include "dot/subgraphs.h"
#include "dot/writing/picture.h"

void place_document(Document *document, const PlaceOptions *options) {
  Style style = annotations_style(document);
  if (style == STYLE_CYCLIC || style == STYLE_CIRCULAR)
    fail("the graph is in the %s style; draw it with %s", STYLE_NAMES[style],
         style == STYLE_CYCLIC ? "sugi-cyclic-coord" : "sugi-circ2");
  LevelGraph graph = annotations_read_order(document);
  Scene scene = measure_scene(document);
  Drawing drawing = drawing_new(&scene);
  if (style == STYLE_RADIAL) {
    warn_of_ignored_clusters(document, "the radial style");
    warn_of_ignored_ports(&scene, "radial", false);
    place_radial(document, &graph, &scene, options, &drawing);
  } else {
    place_layered(document, &graph, &scene, options, &drawing);
  }
  drawing_finish(&scene, &drawing);
  picture_write(document, &drawing);
  drawing_free(&drawing);
  scene_free(&scene);
  level_graph_free(&graph);
}
