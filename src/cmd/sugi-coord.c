#include "base/message.h"
#include "cmd/tool.h"
#include "dot/annotations.h"
#include "dot/measuring/measure.h"
#include "dot/subgraphs.h"
#include "dot/writing/picture.h"
#include "stage/placing/placing.h"

static void transform(Document *document, const Search *search, void *settings) {
  (void)search;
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
    place_radial(document, &graph, &scene, settings, &drawing);
  } else {
    place_layered(document, &graph, &scene, settings, &drawing);
  }
  drawing_finish(&scene, &drawing);
  picture_write(document, &drawing);
  drawing_free(&drawing);
  scene_free(&scene);
  level_graph_free(&graph);
}

int main(int argc, char **argv) {
  PlaceOptions settings = {0};
  const Option options[] = {
      {"turn", 0, OPTION_NUMBER, "DEGREES", "turn a radial drawing counterclockwise",
       &settings.turn, .low = -1e6, .high = 1e6},
      {"guides", 0, OPTION_FLAG, NULL, "draw the levels faintly", .target = &settings.guides},
      {0}};
  const Tool tool = {.name = "sugi-coord",
                     .summary = "Draws a layered or radial order: positions, curves and labels.",
                     .options = options,
                     .settings = &settings,
                     .transform = transform};
  return tool_run(&tool, argc, argv);
}
