#include "cmd/aim_option.h"
#include "cmd/tool.h"
#include "stage/panels/drawn_panels.h"
#include "stage/placing/packed.h"

static Drawing draw(Document *document, const Search *search, void *options) {
  (void)search;
  return place_panels(document, options);
}

static void transform(Document *document, const Search *search, void *settings) {
  draw_packed(document, search, settings, draw);
}

#define FIELD(name) offsetof(PlaceOptions, name)

static const Option OPTIONS[] = {
    AIM_OPTION(FIELD(aim)),

    {"turn", 0, OPTION_NUMBER, "DEGREES", "turn a radial drawing counterclockwise", FIELD(turn),
     .low = -1e6, .high = 1e6},
    {"guides", 0, OPTION_FLAG, NULL, "draw the levels faintly", .field = FIELD(guides)},
    {0}};

const Tool sugi_coord = {
    {"sugi-coord", "Draws a layered or radial order: positions, curves and labels.",
     .searches = false},
    OPTIONS,
    sizeof(PlaceOptions),
    .transform = transform,
};
