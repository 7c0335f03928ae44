#include "base/message.h"
#include "cmd/tool.h"
#include "stage/placing/cyclic.h"
#include "stage/placing/packed.h"

enum { FOUR_RUNS, ONE_RUN, MAX_DEGREES = 1000000 };

typedef struct {
  int view, runs;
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
}

static void draw(Document *document, const Search *search, void *context) {
  CyclicPlacing placing = ((const Settings *)context)->placing;
  placing.search = *search;
  place_cyclic(document, &placing);
}

static void transform(Document *document, const Search *search, void *settings) {
  draw_packed(document, search, settings, draw);
}

#define FIELD(name) offsetof(Settings, name)

static const Option OPTIONS[] = {
    {"view", 0, OPTION_CHOICE, "VIEW", "ring (default), strip or cylinder", FIELD(view),
     .choices = VIEWS},
    {"turn", 0, OPTION_NUMBER, "DEGREES", "turn the ring, scroll the strip or roll the cylinder",
     FIELD(placing.turn), .low = -MAX_DEGREES, .high = MAX_DEGREES},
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
