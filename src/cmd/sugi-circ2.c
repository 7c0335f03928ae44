#include "base/message.h"
#include "cmd/tool.h"
#include "stage/placing/circular.h"
#include "stage/placing/packed.h"

enum { NOT_GIVEN = -1 };

typedef struct {
  int k, minimize;
  bool one_sided;
  double turn;
} Settings;

static void check_usage(void *context) {
  Settings *settings = context;
  if (settings->one_sided && (settings->k != NOT_GIVEN || settings->minimize != NOT_GIVEN))
    fail_usage("--one-sided puts no edge outside, so %s does not apply",
               settings->k != NOT_GIVEN ? "-k" : "--minimize");
  if (settings->k == NOT_GIVEN) settings->k = DEFAULT_K;
  if (settings->minimize == NOT_GIVEN) settings->minimize = MINIMIZE_TOTAL;
}

static Drawing draw(Document *document, const Search *search, void *context) {
  const Settings *settings = context;
  Goal goal = {settings->k, (Minimize)settings->minimize};
  return place_circular(document, settings->one_sided ? NULL : &goal, settings->turn, search);
}

static void transform(Document *document, const Search *search, void *settings) {
  draw_packed(document, search, settings, draw);
}

static const char *const GOALS[] = {"total", "inside", NULL};
static const Settings DEFAULTS = {.k = NOT_GIVEN, .minimize = NOT_GIVEN};

#define FIELD(name) offsetof(Settings, name)

static const Option OPTIONS[] = {
    {NULL, 'k', OPTION_INTEGER, "N", "how often an outside edge may be crossed (default 1)",
     FIELD(k), .high = MAX_K},
    {"minimize", 0, OPTION_CHOICE, "CROSSINGS", "total (default) or inside", FIELD(minimize),
     .choices = GOALS},
    {"one-sided", 0, OPTION_FLAG, NULL, "draw every edge inside", .field = FIELD(one_sided)},
    {"turn", 0, OPTION_NUMBER, "DEGREES", "turn the drawing counterclockwise", FIELD(turn),
     .low = -1e6, .high = 1e6},
    {0}};

const Tool sugi_circ2 = {
    {"sugi-circ2", "Draws a graph on one circle, with some edges outside it.", .searches = true},
    OPTIONS,
    sizeof(Settings),
    &DEFAULTS,
    .check_usage = check_usage,
    .transform = transform,
};
