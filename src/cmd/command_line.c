#include "cmd/command_line.h"

#include "base/numbers.h"
#include "base/output.h"
#include "base/parallel.h"
#include "base/search.h"
#include "dot/reading/decoder.h"

#include <limits.h>
#include <string.h>

enum { MAX_THREADS = 256 };

static void add_assignment(CommandLine *line, Kind kind, const char *text) {
  for (const char *c = text; *c;) {
    int length = utf8_length(c, strlen(c));
    if (length <= 0) fail_usage("an attribute on the command line must be UTF-8");
    c += length;
  }
  if (strcspn(text, "=") == 0) fail_usage("'%s' should be NAME=VALUE", text);
  RESERVE(AttributeOption, line->assignments, line->assignment_capacity,
          line->assignment_count + 1);
  line->assignments[line->assignment_count++] = (AttributeOption){kind, text};
}

static void read_graph_default(void *line, const char *text) {
  add_assignment(line, KIND_GRAPH, text);
}

static void read_node_default(void *line, const char *text) {
  add_assignment(line, KIND_NODE, text);
}

static void read_edge_default(void *line, const char *text) {
  add_assignment(line, KIND_EDGE, text);
}

static void read_output(void *outputs, const char *path) {
  if (!*path) fail_usage("-o needs the name of a file");
  words_add(outputs, path);
}

#define FIELD(name) offsetof(CommandLine, name)

const Option SEARCH_OPTIONS[] = {
    {"effort", 0, OPTION_INTEGER, "0..9", "how much work to spend (default 5)", FIELD(effort),
     .high = MAX_EFFORT},
    {"time-limit", 0, OPTION_NUMBER, "SECONDS", "for each search; then take the best so far",
     FIELD(time_limit), .high = 1e9},
    {"seed", 0, OPTION_INTEGER, "N", "seed of the random choices (default 1)", FIELD(seed),
     .high = INT_MAX},
    {NULL, 'j', OPTION_INTEGER, "N", "threads (default: one for each processor)", FIELD(threads),
     .low = 1, .high = MAX_THREADS},
    {0}};

static const Option COMMON_OPTIONS[] = {
    {NULL, 'o', OPTION_CALL, "FILE", "write to FILE, whole or not at all", FIELD(outputs),
     .read = read_output},
    {NULL, 'G', OPTION_CALL, "NAME=VALUE", "set a graph attribute", .read = read_graph_default},
    {NULL, 'N', OPTION_CALL, "NAME=VALUE", "set a default for nodes", .read = read_node_default},
    {NULL, 'E', OPTION_CALL, "NAME=VALUE", "set a default for edges", .read = read_edge_default},
    {NULL, 'v', OPTION_FLAG, NULL, "report on standard error", .field = FIELD(is_verbose)},
    {"help", 'h', OPTION_FLAG, NULL, "print this help", .field = FIELD(asks_for_help)},
    {"version", 'V', OPTION_FLAG, NULL, "print the version", .field = FIELD(asks_for_version)},
    {0}};

/* The common options follow those of the own tables that have no heading. To be freed. */
static OptionTable *all_tables(CommandLine *line, const Usage *usage, const OptionTable *own) {
  int own_count = 0, count = 0;
  while (own[own_count].options) own_count++;
  OptionTable *tables = NEW(OptionTable, own_count + 3);
  for (; own->options && !own->heading; own++) tables[count++] = *own;
  if (usage->searches) tables[count++] = (OptionTable){SEARCH_OPTIONS, .settings = line};
  tables[count++] = (OptionTable){COMMON_OPTIONS, .settings = line};
  for (; own->options; own++) tables[count++] = *own;
  return tables;
}

static void answer(const CommandLine *line, const Usage *usage, const OptionTable *tables) {
  FILE *out = output_open(NULL);
  if (line->asks_for_help) {
    fprintf(out, "Usage: %s [options] [file...]\n%s\n\n", usage->name, usage->summary);
    options_print_help(tables, out);
    fprintf(out, "\nSee %s(1) and sugi(7).\n", usage->name);
  } else {
    fprintf(out, "%s %s\n", usage->name, SUGI_VERSION);
  }
  output_close(out);
}

bool command_line_parse(CommandLine *line, const Usage *usage, const OptionTable *own, int argc,
                        char **argv) {
  message_set_tool(usage->name);
  *line = (CommandLine){.effort = DEFAULT_EFFORT,
                        .seed = 1,
                        .threads = min_int(processor_count(), MAX_THREADS),
                        .time_limit = -1};
  OptionTable *tables = all_tables(line, usage, own);
  int first_file = options_parse(tables, argc, argv);
  line->files = argv + first_file;
  line->file_count = argc - first_file;
  message_set_verbose(line->is_verbose);
  bool only_asks = line->asks_for_help || line->asks_for_version;
  if (only_asks) answer(line, usage, tables);
  free(tables);
  return !only_asks;
}

void command_line_free(CommandLine *line) {
  free(line->assignments);
  free(line->outputs.items);
  *line = (CommandLine){0};
}
