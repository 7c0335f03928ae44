/* What every filter shares: the common options, and the loop over files and graphs. */
#ifndef SUGI_CMD_TOOL_H
#define SUGI_CMD_TOOL_H

#include "base/search.h"
#include "cmd/command_line.h"

typedef struct {
  Usage usage;
  void *settings; /* passed to the functions below */

  /* Optional: refuses options that do not go together, before any input is read. */
  void (*check_usage)(void *settings);
  /* One of these two. A transformed graph is then written to the stream. */
  void (*transform)(Document *document, const Search *search, void *settings);
  void (*report)(const Document *document, FILE *out, void *settings);
  /* Optional: after the last graph. */
  void (*finish)(FILE *out, void *settings);
} Tool;

/* Returns 0; any failure exits. */
int tool_run(const Tool *tool, int argc, char **argv);

#endif
