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

/* The rest is for the driver, which calls the filters' mains. From now on tool_run does this work,
 * in place of reading and writing; NULL ends that. */
typedef int ToolWork(const Tool *tool, const CommandLine *line);
void tool_divert(ToolWork *work);

/* -G, -N and -E, for all that is read from now on. */
void tool_force_attributes(const CommandLine *line);
typedef void GraphVisitor(Document *document, void *context);
void tool_read_file(const char *path, bool may_be_empty, GraphVisitor *visit, void *context);
void tool_transform(const Tool *tool, const CommandLine *line, Document *document);

#endif
