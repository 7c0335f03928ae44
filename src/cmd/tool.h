/* A filter as data, and what all filters share: the loop over files and graphs.
 *
 * cmd/sugi-NAME.c defines the Tool sugi_NAME. filter_main.c makes a program of it, and its row in
 * driver/filters.c gives its work and its options to the driver. */
#ifndef SUGI_CMD_TOOL_H
#define SUGI_CMD_TOOL_H

#include "base/search.h"
#include "cmd/command_line.h"

typedef struct {
  Usage usage;
  const Option *options;
  /* The options fill a copy of the defaults, which is then passed to the functions below. */
  size_t settings_size;
  const void *defaults; /* NULL for zeros */

  /* Optional: may take the first files off the line. */
  void (*take_operands)(void *settings, CommandLine *line);
  /* Optional: refuses options that do not go together, before any input is read. */
  void (*check_usage)(void *settings);
  /* One of these two. A transformed graph is then written to the stream. */
  void (*transform)(Document *document, const Search *search, void *settings);
  void (*report)(const Document *document, const Search *search, FILE *out, void *settings);
  /* Optional: after the last graph. */
  void (*finish)(FILE *out, void *settings);
  /* Optional: frees what the settings hold. */
  void (*release)(void *settings);
  bool takes_empty_file; /* as a graph with no nodes */
} Tool;

/* A tool with its command line. */
typedef struct {
  const Tool *tool;
  CommandLine line;
  void *settings;
} Invocation;

/* False when --help or --version has done all. The words must outlive the invocation, which is to
 * be ended either way. */
bool invocation_start(Invocation *invocation, const Tool *tool, int argc, char **argv);
void invocation_transform(const Invocation *invocation, Document *document);
void invocation_end(Invocation *invocation);

/* A filter's whole run. Returns 0; any failure exits. */
int tool_run(const Tool *tool, int argc, char **argv);

/* -G, -N and -E, for all that is read from now on. */
void tool_force_attributes(const CommandLine *line);
typedef void GraphVisitor(Document *document, void *context);
void tool_read_file(const char *path, bool may_be_empty, GraphVisitor *visit, void *context);

#endif
