#include "base/limits.h"
#include "base/message.h"
#include "cmd/tool.h"
#include "stage/exploring/focus.h"
#include "stage/exploring/patterns.h"

static void check_usage(void *settings) {
  const Focus *focus = settings;
  bool walks = focus->from.count || focus->to.count || focus->around.count;
  if (!walks && focus->depth >= 0) fail_usage("--depth needs --from, --to or --around");
  if (walks || focus->hide.count || focus->most_edges >= 0 || focus->only_cycles) return;
  fail_usage("%s --from, --to, --around, --hide, --hide-hubs or --cycles",
             focus->bridges ? "--bridge needs" : "say what to keep, with");
}

static void transform(Document *document, const Search *search, void *focus) {
  (void)search;
  focus_on(document, focus);
}

static void release(void *settings) {
  Focus *focus = settings;
  free(focus->from.items);
  free(focus->to.items);
  free(focus->around.items);
  free(focus->hide.items);
}

#define FIELD(name) offsetof(Focus, name)

static const Option OPTIONS[] = {
    {"from", 0, OPTION_CALL, "PATTERN", "keep what these nodes reach", FIELD(from),
     .read = read_pattern},
    {"to", 0, OPTION_CALL, "PATTERN", "keep what reaches them; with --from, the paths between",
     FIELD(to), .read = read_pattern},
    {"around", 0, OPTION_CALL, "PATTERN", "keep their neighbours, both ways", FIELD(around),
     .read = read_pattern},
    {"depth", 0, OPTION_INTEGER, "N", "follow at most N edges (--around: default 1)", FIELD(depth),
     .high = MAX_NODES},
    {"hide", 0, OPTION_CALL, "PATTERN", "drop these nodes", FIELD(hide), .read = read_pattern},
    {"hide-hubs", 0, OPTION_INTEGER, "N", "drop the nodes that have more than N edges",
     FIELD(most_edges), .high = MAX_EDGES},
    {"bridge", 0, OPTION_FLAG, NULL, "draw a dashed edge for a path through dropped nodes",
     .field = FIELD(bridges)},
    {"cycles", 0, OPTION_FLAG, NULL, "keep the nodes that lie on a cycle",
     .field = FIELD(only_cycles)},
    {0}};

const Tool sugi_focus = {
    {"sugi-focus", "Keeps the part of a graph that a question is about.", .searches = false},
    OPTIONS,
    sizeof(Focus),
    &(const Focus){.depth = -1, .most_edges = -1},
    .check_usage = check_usage,
    .transform = transform,
    .release = release,
};
