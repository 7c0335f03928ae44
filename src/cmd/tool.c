#include "cmd/tool.h"

#include "base/output.h"
#include "base/text.h"
#include "dot/annotations.h"
#include "dot/complaints.h"
#include "dot/editing.h"
#include "dot/reading/reader.h"
#include "dot/writing/picture.h"
#include "dot/writing/writer.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

void tool_force_attributes(const CommandLine *line) {
  for (int i = 0; i < line->assignment_count; i++) {
    const char *text = line->assignments[i].text, *equals = text + strcspn(text, "=");
    Text name = {0};
    text_add_bytes(&name, text, (size_t)(equals - text));
    reader_set_default(line->assignments[i].kind, name.bytes, *equals ? equals + 1 : "true");
    text_free(&name);
  }
}

static void take_in(Document *document) {
  annotations_check_format(document);
  picture_drop(document);
}

bool invocation_start(Invocation *invocation, const Tool *tool, int argc, char **argv) {
  *invocation = (Invocation){tool, .settings = memory_zeroed(1, tool->settings_size)};
  if (tool->defaults) memcpy(invocation->settings, tool->defaults, tool->settings_size);
  const OptionTable own[] = {{tool->options, .settings = invocation->settings}, {0}};
  if (!command_line_parse(&invocation->line, &tool->usage, own, argc, argv)) return false;
  if (tool->take_operands) tool->take_operands(invocation->settings, &invocation->line);
  if (tool->check_usage) tool->check_usage(invocation->settings);
  return true;
}

void invocation_end(Invocation *invocation) {
  if (invocation->tool->release) invocation->tool->release(invocation->settings);
  free(invocation->settings);
  command_line_free(&invocation->line);
}

static Search search_of(const CommandLine *line) {
  return (Search){line->effort, (uint64_t)line->seed, line->threads,
                  line->time_limit < 0 ? 0 : seconds_now() + line->time_limit};
}

void invocation_transform(const Invocation *invocation, Document *document) {
  take_in(document);
  Search search = search_of(&invocation->line);
  annotations_drop_intermediate(document);
  invocation->tool->transform(document, &search, invocation->settings);
  progress_end();
}

void tool_read_file(const char *path, bool may_be_empty, GraphVisitor *visit, void *context) {
  bool is_stdin = strcmp(path, "-") == 0;
  const char *name = is_stdin ? "<stdin>" : path;
  message_set_file(name);
  int descriptor = is_stdin ? STDIN_FILENO : open(path, O_RDONLY);
  if (descriptor < 0) fail("cannot open: %s", strerror(errno));
  Reader *reader = reader_new(descriptor);
  reader_take_defaults(reader);
  Document *document = reader_next(reader);
  if (!document && !may_be_empty) fail("the input holds no graph");
  for (; document; document = reader_next(reader)) {
    visit(document, context);
    document_free(document);
    message_forget_warnings();
    complaints_forget();
    message_set_file(name);
  }
  reader_free(reader);
  if (!is_stdin) close(descriptor);
  message_set_file(NULL);
}

typedef struct {
  const Invocation *invocation;
  FILE *out;
  int graph_count;
} Filtering;

static void filter_graph(Document *document, void *context) {
  Filtering *filtering = context;
  document->place_in_stream = filtering->graph_count++;
  const Invocation *invocation = filtering->invocation;
  if (invocation->tool->report) {
    take_in(document);
    Search search = search_of(&invocation->line);
    invocation->tool->report(document, &search, filtering->out, invocation->settings);
  } else {
    invocation_transform(invocation, document);
    document_write(document, filtering->out);
  }
  output_flush(filtering->out);
}

static void filter_file(Filtering *filtering, const char *path) {
  int before = filtering->graph_count;
  tool_read_file(path, filtering->invocation->tool->takes_empty_file, filter_graph, filtering);
  if (filtering->graph_count > before) return;
  Document *empty = document_new_empty();
  filter_graph(empty, filtering);
  document_free(empty);
}

static void filter_files(const Invocation *invocation) {
  const CommandLine *line = &invocation->line;
  if (line->outputs.count > 1) fail_usage("-o is given twice; one run writes one file");
  tool_force_attributes(line);
  Filtering filtering = {invocation,
                         .out = output_open(line->outputs.count ? line->outputs.items[0] : NULL)};
  if (line->file_count == 0) filter_file(&filtering, "-");
  for (int i = 0; i < line->file_count; i++) filter_file(&filtering, line->files[i]);
  if (invocation->tool->finish) invocation->tool->finish(filtering.out, invocation->settings);
  output_close(filtering.out);
  reader_clear_defaults();
}

int tool_run(const Tool *tool, int argc, char **argv) {
  Invocation invocation;
  if (invocation_start(&invocation, tool, argc, argv)) filter_files(&invocation);
  invocation_end(&invocation);
  return 0;
}
