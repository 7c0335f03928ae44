#include "base/limits.h"
#include "base/message.h"
#include "base/numbers.h"
#include "circ2/goal.h"
#include "cmd/aim_option.h"
#include "cmd/tool.h"
#include "stage/ordering/ordering.h"
#include "stage/panels/by_panel.h"

#include <ctype.h>

enum { MAX_PASSES = 1000000 };

typedef struct {
  int method, sides, aim;
  bool one_sided;
  IntList fixed_levels;
  SiftOptions options;
} Settings;

static void read_weights(void *target, const char *value) {
  int weights[3];
  const char *at = value;
  for (int i = 0; i < 3; i++) {
    char *end;
    long weight = strtol(at, &end, 10);
    if (!isdigit((unsigned char)*at) || weight > MAX_CROSSING_WEIGHT || *end != (i < 2 ? ',' : 0))
      fail_usage("--weights: '%s' is not three whole numbers from 0 to %d, such as 1,1,1", value,
                 MAX_CROSSING_WEIGHT);
    weights[i] = (int)weight;
    at = end + 1;
  }
  *(CrossingWeights *)target = (CrossingWeights){weights[0], weights[1], weights[2]};
}

static void read_fixed_level(void *target, const char *value) {
  int64_t level;
  if (!parse_integer(value, &level) || level < 0 || level >= MAX_LEVELS)
    fail_usage("--fix: '%s' is not a level", value);
  int_list_push(target, (int)level);
}

static void transform(Document *document, const Search *search, void *context) {
  Settings *settings = context;
  settings->options.method = (SiftMethod)settings->method;
  settings->options.two_sided = settings->sides == 2 && !settings->one_sided;
  settings->options.search = *search;
  settings->options.aim = (Aim)settings->aim;
  order_panels(document, settings->options, &settings->fixed_levels);
}

static void release(void *context) { free(((Settings *)context)->fixed_levels.items); }

static const char *const METHODS[] = {"auto", "extended", "global", "barycenter", "median", NULL};
static const Settings DEFAULTS = {.sides = 1,
                                  .options = {.weights = EQUAL_WEIGHTS, .k = DEFAULT_K}};

#define FIELD(name) offsetof(Settings, name)

static const Option OPTIONS[] = {
    AIM_OPTION(FIELD(aim)),

    {"method", 0, OPTION_CHOICE, "METHOD", "auto (default), extended, global, barycenter or median",
     FIELD(method), .choices = METHODS},
    {"rounds", 0, OPTION_INTEGER, "N", "sifting rounds", FIELD(options.rounds), .low = 1,
     .high = MAX_PASSES},
    {"sweeps", 0, OPTION_INTEGER, "N", "sweeps down and up the levels", FIELD(options.sweeps),
     .low = 1, .high = MAX_PASSES},
    {"weights", 0, OPTION_CALL, "INTER,INTRA,MIXED", "the cost of each kind of crossing",
     FIELD(options.weights), .read = read_weights},
    {"fix", 0, OPTION_CALL, "LEVEL", "keep this level's order (repeatable)", FIELD(fixed_levels),
     .read = read_fixed_level},
    {"sides", 0, OPTION_INTEGER, "N", "circular: seek the order for 1 side (default) or for 2",
     FIELD(sides), .low = 1, .high = 2},
    {NULL, 'k', OPTION_INTEGER, "N",
     "with two sides: how often an outside edge may be crossed (default 1)", FIELD(options.k),
     .high = MAX_K},
    {"one-sided", 0, OPTION_FLAG, NULL,
     "overrides --sides, as sugi-circ2 will draw every edge inside", .field = FIELD(one_sided)},
    {0}};

const Tool sugi_sift = {
    {"sugi-sift", "Orders each level of a graph so that few edges cross.", .searches = true},
    OPTIONS,
    sizeof(Settings),
    &DEFAULTS,
    .transform = transform,
    .release = release,
};
