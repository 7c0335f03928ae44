/* The main of every filter. The Makefile defines TOOL as sugi_NAME. */
#include "base/memory.h"
#include "cmd/tool.h"

extern const Tool TOOL;

int main(int argc, char **argv) {
  memory_tune();
  return tool_run(&TOOL, argc, argv);
}
