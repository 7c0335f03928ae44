#include "cmd/tool.h"
#include "stage/upward/upward.h"

int main(int argc, char **argv) {
  UpwardSettings settings = {0};
  const Option options[] = {
      {"runs", 0, OPTION_INTEGER, "N", "random runs, of which the best is kept", &settings.runs,
       .low = 1, .high = MAX_RUNS},
      {"no-refine", 0, OPTION_FLAG, NULL, "move no node after the runs",
       .target = &settings.no_refine},
      {"root", 0, OPTION_TEXT, "NODE", "the node where the flow starts", .target = &settings.root},
      {0}};
  const Tool tool = {{"sugi-upward", "Levels and orders a graph at once, for the fewest crossings.",
                      options, true},
                     .settings = &settings,
                     .transform = lay_out_upward};
  return tool_run(&tool, argc, argv);
}
