#include "cmd/tool.h"
#include "stage/refining/refining.h"

int main(int argc, char **argv) {
  LevelLimit limit = {0};
  const Option options[] = {{"max-levels", 0, OPTION_CALL, "LIMIT",
                             "the most levels: N, or Fx the input's (default: 1.5x + 1)", &limit,
                             .read = read_level_limit},
                            {0}};
  const Tool tool = {{"sugi-refine",
                      "Moves nodes between levels and along them, so that fewer edges cross.",
                      options, true},
                     .settings = &limit,
                     .transform = refine_document};
  return tool_run(&tool, argc, argv);
}
