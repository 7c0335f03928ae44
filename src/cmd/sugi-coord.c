#include "cmd/tool.h"
#include "stage/placing/packed.h"
#include "stage/placing/placing.h"

static void draw(Document *document, const Search *search, void *options) {
  (void)search;
  place_document(document, options);
}

static void transform(Document *document, const Search *search, void *settings) {
  draw_packed(document, search, settings, draw);
}

int main(int argc, char **argv) {
  PlaceOptions settings = {0};
  const Option options[] = {
      {"turn", 0, OPTION_NUMBER, "DEGREES", "turn a radial drawing counterclockwise",
       &settings.turn, .low = -1e6, .high = 1e6},
      {"guides", 0, OPTION_FLAG, NULL, "draw the levels faintly", .target = &settings.guides},
      {0}};
  const Tool tool = {{"sugi-coord",
                      "Draws a layered or radial order: positions, curves and labels.", options,
                      false},
                     .settings = &settings,
                     .transform = transform};
  return tool_run(&tool, argc, argv);
}
