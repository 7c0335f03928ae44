#include "cmd/tool.h"

#include "base/output.h"
#include "base/parallel.h"
#include "dot/annotations.h"
#include "dot/decoder.h"
#include "dot/picture.h"
#include "dot/reader.h"
#include "dot/writer.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

enum { MAX_THREADS = 256 };

typedef struct {
  const char *output;
  bool verbose, help, version;
  int effort, seed, threads;
  double time_limit; /* negative for none */
} Common;

static void set_default(void *kind, const char *assignment) {
  for (const char *c = assignment; *c;) {
    int length = utf8_length(c, strlen(c));
    if (length <= 0) fail_usage("an attribute on the command line must be UTF-8");
    c += length;
  }
  size_t name_length = strcspn(assignment, "=");
  if (name_length == 0) fail_usage("'%s' should be name=value", assignment);
  Text name = {0};
  text_add_bytes(&name, assignment, name_length);
  reader_set_default(*(Kind *)kind, name.bytes,
                     assignment[name_length] ? assignment + name_length + 1 : "true");
  text_free(&name);
}

static void print_help(const Tool *tool, const Option *const *tables) {
  FILE *out = output_open(NULL);
  fprintf(out, "Usage: %s [options] [file...]\n%s\n\n", tool->name, tool->summary);
  options_print_help(tables, out);
  fprintf(out, "\nSee %s(1) and sugi(7).\n", tool->name);
  output_close(out);
}

/* Returns the index of the first file, or 0 when --help or --version has done all there is. */
static int parse_command_line(const Tool *tool, Common *common, int argc, char **argv) {
  static Kind kinds[] = {KIND_GRAPH, KIND_NODE, KIND_EDGE};
  const Option none[] = {{0}};
  const Option search_options[] = {
      {"effort", 0, OPTION_INTEGER, "0..9", "how much work to spend (default 5)", &common->effort,
       .high = MAX_EFFORT},
      {"time-limit", 0, OPTION_NUMBER, "SECONDS", "for each graph; then take the best so far",
       &common->time_limit, .high = 1e9},
      {"seed", 0, OPTION_INTEGER, "N", "seed of the random choices (default 1)", &common->seed,
       .high = INT_MAX},
      {NULL, 'j', OPTION_INTEGER, "N", "threads (default: one for each processor)",
       &common->threads, .low = 1, .high = MAX_THREADS},
      {0}};
  const Option common_options[] = {
      {NULL, 'o', OPTION_TEXT, "FILE", "write to FILE, whole or not at all",
       .target = &common->output},
      {NULL, 'G', OPTION_CALL, "NAME=VALUE", "set a graph attribute", &kinds[KIND_GRAPH],
       .read = set_default},
      {NULL, 'N', OPTION_CALL, "NAME=VALUE", "set a default for nodes", &kinds[KIND_NODE],
       .read = set_default},
      {NULL, 'E', OPTION_CALL, "NAME=VALUE", "set a default for edges", &kinds[KIND_EDGE],
       .read = set_default},
      {NULL, 'v', OPTION_FLAG, NULL, "report on standard error", .target = &common->verbose},
      {"help", 'h', OPTION_FLAG, NULL, "print this help", .target = &common->help},
      {"version", 'V', OPTION_FLAG, NULL, "print the version", .target = &common->version},
      {0}};
  const Option *const tables[] = {tool->options ? tool->options : none,
                                  tool->searches ? search_options : none, common_options, NULL};
  int first_file = options_parse(tables, argc, argv);
  if (common->help) {
    print_help(tool, tables);
  } else if (common->version) {
    FILE *out = output_open(NULL);
    fprintf(out, "%s %s\n", tool->name, SUGI_VERSION);
    output_close(out);
  }
  return common->help || common->version ? 0 : first_file;
}

static void handle_graph(const Tool *tool, const Common *common, Document *document, FILE *out) {
  annotations_check_format(document);
  picture_drop(document);
  if (tool->report) {
    tool->report(document, out, tool->settings);
  } else {
    Search search = {common->effort, (uint64_t)common->seed, common->threads,
                     common->time_limit < 0 ? 0 : seconds_now() + common->time_limit};
    annotations_drop_intermediate(document);
    tool->transform(document, &search, tool->settings);
    progress_end();
    document_write(document, out);
  }
  output_flush(out);
}

static void handle_file(const Tool *tool, const Common *common, const char *path, FILE *out) {
  bool is_stdin = strcmp(path, "-") == 0;
  message_set_file(is_stdin ? "<stdin>" : path);
  int descriptor = is_stdin ? STDIN_FILENO : open(path, O_RDONLY);
  if (descriptor < 0) fail("cannot open: %s", strerror(errno));
  Reader *reader = reader_new(descriptor);
  Document *document = reader_next(reader);
  if (!document) fail("the input holds no graph");
  for (; document; document = reader_next(reader)) {
    handle_graph(tool, common, document, out);
    document_free(document);
  }
  reader_free(reader);
  if (!is_stdin) close(descriptor);
  message_set_file(NULL);
}

int tool_run(const Tool *tool, int argc, char **argv) {
  message_set_tool(tool->name);
  Common common = {.effort = DEFAULT_EFFORT,
                   .seed = 1,
                   .threads = min_int(processor_count(), MAX_THREADS),
                   .time_limit = -1};
  int first_file = parse_command_line(tool, &common, argc, argv);
  if (first_file == 0) return 0;
  message_set_verbose(common.verbose);
  if (tool->check_usage) tool->check_usage(tool->settings);
  FILE *out = output_open(common.output);
  if (first_file == argc) handle_file(tool, &common, "-", out);
  for (int i = first_file; i < argc; i++) handle_file(tool, &common, argv[i], out);
  if (tool->finish) tool->finish(out, tool->settings);
  output_close(out);
  return 0;
}
