#include "cmd/command_line.h"

#include "base/numbers.h"
#include "base/output.h"
#include "base/parallel.h"
#include "base/search.h"
#include "dot/reading/decoder.h"

#include <limits.h>
#include <string.h>

enum { MAX_THREADS = 256 };

typedef struct {
  CommandLine *line;
  Kind kind;
} AttributeTarget;

static void read_assignment(void *context, const char *text) {
  const AttributeTarget *target = context;
  for (const char *c = text; *c;) {
    int length = utf8_length(c, strlen(c));
    if (length <= 0) fail_usage("an attribute on the command line must be UTF-8");
    c += length;
  }
  if (strcspn(text, "=") == 0) fail_usage("'%s' should be NAME=VALUE", text);
  CommandLine *line = target->line;
  RESERVE(AttributeOption, line->assignments, line->assignment_capacity,
          line->assignment_count + 1);
  line->assignments[line->assignment_count++] = (AttributeOption){target->kind, text};
}

static void read_output(void *target, const char *path) {
  CommandLine *line = target;
  if (!*path) fail_usage("-o needs the name of a file");
  words_add(&line->outputs, path);
}

bool command_line_parse(CommandLine *line, const Usage *usage, int argc, char **argv) {
  message_set_tool(usage->name);
  *line = (CommandLine){.effort = DEFAULT_EFFORT,
                        .seed = 1,
                        .threads = min_int(processor_count(), MAX_THREADS),
                        .time_limit = -1};
  bool verbose = false, help = false, version = false;
  AttributeTarget targets[] = {{line, KIND_GRAPH}, {line, KIND_NODE}, {line, KIND_EDGE}};
  const Option none[] = {{0}};
  const Option search_options[] = {
      {"effort", 0, OPTION_INTEGER, "0..9", "how much work to spend (default 5)", &line->effort,
       .high = MAX_EFFORT},
      {"time-limit", 0, OPTION_NUMBER, "SECONDS", "for each search; then take the best so far",
       &line->time_limit, .high = 1e9},
      {"seed", 0, OPTION_INTEGER, "N", "seed of the random choices (default 1)", &line->seed,
       .high = INT_MAX},
      {NULL, 'j', OPTION_INTEGER, "N", "threads (default: one for each processor)", &line->threads,
       .low = 1, .high = MAX_THREADS},
      {0}};
  const Option common_options[] = {
      {NULL, 'o', OPTION_CALL, "FILE", "write to FILE, whole or not at all", line,
       .read = read_output},
      {NULL, 'G', OPTION_CALL, "NAME=VALUE", "set a graph attribute", &targets[KIND_GRAPH],
       .read = read_assignment},
      {NULL, 'N', OPTION_CALL, "NAME=VALUE", "set a default for nodes", &targets[KIND_NODE],
       .read = read_assignment},
      {NULL, 'E', OPTION_CALL, "NAME=VALUE", "set a default for edges", &targets[KIND_EDGE],
       .read = read_assignment},
      {NULL, 'v', OPTION_FLAG, NULL, "report on standard error", .target = &verbose},
      {"help", 'h', OPTION_FLAG, NULL, "print this help", .target = &help},
      {"version", 'V', OPTION_FLAG, NULL, "print the version", .target = &version},
      {0}};
  const Option *const tables[] = {usage->options ? usage->options : none,
                                  usage->searches ? search_options : none, common_options, NULL};
  int first_file = options_parse(tables, argc, argv);
  line->files = argv + first_file;
  line->file_count = argc - first_file;
  message_set_verbose(verbose);
  if (!help && !version) return true;
  FILE *out = output_open(NULL);
  if (help) {
    fprintf(out, "Usage: %s [options] [file...]\n%s\n\n", usage->name, usage->summary);
    options_print_help(tables, out);
    fprintf(out, "\nSee %s(1) and sugi(7).\n", usage->name);
  } else {
    fprintf(out, "%s %s\n", usage->name, SUGI_VERSION);
  }
  output_close(out);
  command_line_free(line);
  return false;
}

void command_line_free(CommandLine *line) {
  free(line->assignments);
  free(line->outputs.items);
  *line = (CommandLine){0};
}
