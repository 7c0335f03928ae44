#include "base/message.h"
#include "cmd/tool.h"
#include "stage/aspect/aspect.h"
#include "stage/placing/cyclic.h"
#include "stage/placing/packed.h"
#include "stage/placing/turning.h"

enum { FOUR_RUNS, ONE_RUN, MAX_DEGREES = 1000000 };

typedef struct {
  int view, runs;
  const char *aspect;
  CyclicPlacing placing;
} Settings;

static const char *const VIEWS[] = {"ring", "strip", "cylinder", NULL};
static const char *const RUNS[] = {"4", "1", NULL};

static void check_usage(void *context) {
  Settings *settings = context;
  settings->placing.view = (View)settings->view;
  settings->placing.coordinates.one_run = settings->runs == ONE_RUN;
  if (settings->placing.coordinates.uniform && settings->runs != ONE_RUN)
    fail_usage("--uniform needs --runs=1");
  check_aspect_option(settings->aspect);
  if (settings->aspect && settings->view != VIEW_RING)
    fail_usage("--aspect turns a ring, so it does not go with --view=%s", VIEWS[settings->view]);
}

static Drawing draw(Document *document, const Search *search, void *context) {
  const Settings *settings = context;
  CyclicPlacing placing = settings->placing;
  placing.search = *search;
  return settings->aspect ? place_ring_for_page(document, placing)
                          : place_cyclic(document, &placing);
}

static void transform(Document *document, const Search *search, void *context) {
  const Settings *settings = context;
  if (settings->aspect) document_set(document, KIND_GRAPH, 0, "sugi_aspect", settings->aspect);
  draw_packed(document, search, context, draw);
}

#define FIELD(name) offsetof(Settings, name)

static const Option OPTIONS[] = {
    {"view", 0, OPTION_CHOICE, "VIEW", "ring (default), strip or cylinder", FIELD(view),
     .choices = VIEWS},
    {"turn", 0, OPTION_NUMBER, "DEGREES", "turn the ring, scroll the strip or roll the cylinder",
     FIELD(placing.turn), .low = -MAX_DEGREES, .high = MAX_DEGREES},
    {"aspect", 0, OPTION_TEXT, "W:H", "turn the ring by a quarter if that suits such a page",
     .field = FIELD(aspect)},
    {"clockwise", 0, OPTION_FLAG, NULL, "run the edges the other way round",
     .field = FIELD(placing.clockwise)},
    {"guides", 0, OPTION_FLAG, NULL, "draw and number the levels", .field = FIELD(placing.guides)},
    {"relax", 0, OPTION_FLAG, NULL, "let the nodes of a ring leave their rays, for shorter edges",
     .field = FIELD(placing.relax)},
    {"runs", 0, OPTION_CHOICE, "N", "4 to take their mean (default), or 1 for fewer slopes",
     FIELD(runs), .choices = RUNS},
    {"uniform", 0, OPTION_FLAG, NULL, "with --runs=1, give long edges only three slopes",
     .field = FIELD(placing.coordinates.uniform)},
    {"no-skew", 0, OPTION_FLAG, NULL, "keep all long edges upright, or fail",
     .field = FIELD(placing.coordinates.upright)},
    {0}};

const Tool sugi_cyclic_coord = {
    {"sugi-cyclic-coord", "Draws an ordered cyclic graph as a ring, a strip or a cylinder.",
     .searches = true},
    OPTIONS,
    sizeof(Settings),
    .check_usage = check_usage,
    .transform = transform,
};
