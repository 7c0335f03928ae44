#include "base/limits.h"
#include "base/message.h"
#include "cmd/aim_option.h"
#include "cmd/tool.h"
#include "stage/leveling/leveling.h"
#include "stage/panels/by_panel.h"

#include <string.h>

typedef struct {
  int style, aim;
  const char *method, *root;
  LevelRequest request;
} Settings;

static const char *const METHODS[] = {
    "simplex",   "longest-path", "min-width", "bfs",       "degree",
    "closeness", "betweenness",  "pagerank",  "attr:NAME", NULL};

static LevelMethod chosen_method(Settings *settings) {
  if (!settings->method && settings->request.max_width) return LEVEL_MIN_WIDTH;
  if (!settings->method) return settings->style == STYLE_RADIAL ? LEVEL_BFS : LEVEL_SIMPLEX;
  LevelMethod method = (LevelMethod)options_find_choice(settings->method, METHODS);
  if (method == LEVEL_ATTRIBUTE) settings->request.attribute = strchr(settings->method, ':') + 1;
  return method;
}

static void check_usage(void *context) {
  Settings *settings = context;
  LevelRequest *request = &settings->request;
  request->style = (Style)settings->style;
  request->aim = request->style == STYLE_LAYERED ? (Aim)settings->aim : AIM_CROSSINGS;
  request->method = chosen_method(settings);
  bool has_methods = request->style == STYLE_LAYERED || request->style == STYLE_RADIAL;
  if (!has_methods && (settings->method || request->max_width))
    fail_usage("%s does not apply to the %s style", settings->method ? "--method" : "--max-width",
               STYLE_NAMES[request->style]);
  if (request->max_width && request->method != LEVEL_MIN_WIDTH)
    fail_usage("--max-width needs --method=min-width");
  if (request->level_count && request->style != STYLE_CYCLIC && request->method < LEVEL_DEGREE)
    fail_usage("--levels needs --style=cyclic, or a --method that levels by a value");
  if (request->shortcuts && request->style != STYLE_CYCLIC)
    fail_usage("--shortcuts needs --style=cyclic");
  if (settings->root && (request->style == STYLE_CIRCULAR || request->method >= LEVEL_DEGREE))
    fail_usage("--root does not apply to the circular style or to levels by a value");
}

static void transform(Document *document, const Search *search, void *context) {
  const Settings *settings = context;
  LevelRequest request = settings->request;
  request.search = search;
  level_panels(document, request, settings->root);
}

#define FIELD(name) offsetof(Settings, name)

static const Option OPTIONS[] = {
    AIM_OPTION(FIELD(aim)),

    {"style", 0, OPTION_CHOICE, "STYLE", "layered (default), radial, cyclic or circular",
     FIELD(style), .choices = STYLE_NAMES},
    {"method", 0, OPTION_TEXT, "METHOD",
     "simplex, longest-path, min-width, bfs, degree, closeness, betweenness, pagerank or "
     "attr:NAME",
     FIELD(method), .choices = METHODS},
    {"root", 0, OPTION_TEXT, "NODE", "the node to put first", .field = FIELD(root)},
    {"levels", 0, OPTION_INTEGER, "K", "the number of levels, if cyclic or by a value",
     FIELD(request.level_count), .low = 1, .high = MAX_LEVELS},
    {"shortcuts", 0, OPTION_FLAG, NULL, "cyclic: let edges run backwards or along a level",
     .field = FIELD(request.shortcuts)},
    {"max-width", 0, OPTION_INTEGER, "N", "the most nodes on a level, for min-width",
     FIELD(request.max_width), .low = 1, .high = MAX_NODES},
    {0}};

const Tool sugi_level = {
    {"sugi-level", "Puts each node of a graph on a level.", .searches = true},
    OPTIONS,
    sizeof(Settings),
    .check_usage = check_usage,
    .transform = transform,
};
