/* The main of every filter. The Makefile defines TOOL as sugi_NAME. */
#include "cmd/tool.h"

extern const Tool TOOL;

int main(int argc, char **argv) { return tool_run(&TOOL, argc, argv); }
