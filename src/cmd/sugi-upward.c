#include "base/message.h"
#include "cmd/tool.h"
#include "stage/panels/by_panel.h"
#include "stage/upward/upward.h"

static void check_usage(void *context) {
  const UpwardSettings *settings = context;
  if (settings->no_refine && (settings->limit.levels || settings->limit.factor > 0))
    fail_usage("--max-levels needs refining, which --no-refine leaves out");
}

#define FIELD(name) offsetof(UpwardSettings, name)

static const Option OPTIONS[] = {
    {"runs", 0, OPTION_INTEGER, "N", "random runs, of which the best is kept", FIELD(runs),
     .low = 1, .high = MAX_RUNS},
    {"no-refine", 0, OPTION_FLAG, NULL, "move no node after the runs", .field = FIELD(no_refine)},
    {"max-levels", 0, OPTION_CALL, "LIMIT", "the most levels: N, or Fx those of sugi-level",
     FIELD(limit), .read = read_level_limit},
    {"root", 0, OPTION_TEXT, "NODE", "the node where the flow starts", .field = FIELD(root)},
    {0}};

const Tool sugi_upward = {
    {"sugi-upward", "Levels and orders a graph at once, for the fewest crossings.",
     .searches = true},
    OPTIONS,
    sizeof(UpwardSettings),
    .check_usage = check_usage,
    .transform = lay_out_panels_upward,
};
