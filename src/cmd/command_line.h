/* The options that every tool has, the driver included. */
#ifndef SUGI_CMD_COMMAND_LINE_H
#define SUGI_CMD_COMMAND_LINE_H

#include "base/options.h"
#include "dot/document.h"

/* -G, -N or -E. */
typedef struct {
  Kind kind;
  const char *text; /* NAME=VALUE, or NAME alone */
} AttributeOption;

typedef struct {
  Words outputs; /* of -o */
  int effort, seed, threads;
  double time_limit; /* negative for none */
  AttributeOption *assignments;
  int assignment_count, assignment_capacity;
  char **files;
  int file_count;
  bool is_verbose, asks_for_help, asks_for_version;
} CommandLine;

typedef struct {
  const char *name;
  const char *summary; /* one sentence for --help */
  bool searches;       /* takes --effort, --time-limit, --seed and -j */
} Usage;

/* Those of a tool that searches. */
extern const Option SEARCH_OPTIONS[];

/* Reads the `own` options and the common ones, and sets the name and the verbosity of messages.
 * False when --help or --version has done all that there is to do. */
bool command_line_parse(CommandLine *line, const Usage *usage, const OptionTable *own, int argc,
                        char **argv);
void command_line_free(CommandLine *line);

#endif
