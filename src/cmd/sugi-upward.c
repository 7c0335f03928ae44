#include "base/message.h"
#include "cmd/tool.h"
#include "stage/upward/upward.h"

static void check_usage(void *context) {
  const UpwardSettings *settings = context;
  if (settings->no_refine && (settings->limit.levels || settings->limit.factor > 0))
    fail_usage("--max-levels needs refining, which --no-refine leaves out");
}

int main(int argc, char **argv) {
  UpwardSettings settings = {0};
  const Option options[] = {
      {"runs", 0, OPTION_INTEGER, "N", "random runs, of which the best is kept", &settings.runs,
       .low = 1, .high = MAX_RUNS},
      {"no-refine", 0, OPTION_FLAG, NULL, "move no node after the runs",
       .target = &settings.no_refine},
      {"max-levels", 0, OPTION_CALL, "LIMIT", "the most levels: N, or Fx those of sugi-level",
       &settings.limit, .read = read_level_limit},
      {"root", 0, OPTION_TEXT, "NODE", "the node where the flow starts", .target = &settings.root},
      {0}};
  const Tool tool = {{"sugi-upward", "Levels and orders a graph at once, for the fewest crossings.",
                      options, true},
                     .settings = &settings,
                     .check_usage = check_usage,
                     .transform = lay_out_upward};
  return tool_run(&tool, argc, argv);
}
