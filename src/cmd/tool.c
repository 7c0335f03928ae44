#include "cmd/tool.h"

#include "base/output.h"
#include "base/text.h"
#include "dot/annotations.h"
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

void tool_transform(const Tool *tool, const CommandLine *line, Document *document) {
  take_in(document);
  Search search = {line->effort, (uint64_t)line->seed, line->threads,
                   line->time_limit < 0 ? 0 : seconds_now() + line->time_limit};
  annotations_drop_intermediate(document);
  tool->transform(document, &search, tool->settings);
  progress_end();
}

void tool_read_file(const char *path, bool may_be_empty, GraphVisitor *visit, void *context) {
  bool is_stdin = strcmp(path, "-") == 0;
  const char *name = is_stdin ? "<stdin>" : path;
  message_set_file(name);
  int descriptor = is_stdin ? STDIN_FILENO : open(path, O_RDONLY);
  if (descriptor < 0) fail("cannot open: %s", strerror(errno));
  Reader *reader = reader_new(descriptor);
  Document *document = reader_next(reader);
  if (!document && !may_be_empty) fail("the input holds no graph");
  for (; document; document = reader_next(reader)) {
    visit(document, context);
    document_free(document);
    message_forget_warnings();
    message_set_file(name);
  }
  reader_free(reader);
  if (!is_stdin) close(descriptor);
  message_set_file(NULL);
}

typedef struct {
  const Tool *tool;
  const CommandLine *line;
  FILE *out;
} Filtering;

static void filter_graph(Document *document, void *context) {
  const Filtering *filtering = context;
  const Tool *tool = filtering->tool;
  if (tool->report) {
    take_in(document);
    tool->report(document, filtering->out, tool->settings);
  } else {
    tool_transform(tool, filtering->line, document);
    document_write(document, filtering->out);
  }
  output_flush(filtering->out);
}

static int filter_files(const Tool *tool, const CommandLine *line) {
  if (line->outputs.count > 1) fail_usage("-o is given twice; one run writes one file");
  tool_force_attributes(line);
  Filtering filtering = {tool, line,
                         output_open(line->outputs.count ? line->outputs.items[0] : NULL)};
  if (line->file_count == 0) tool_read_file("-", false, filter_graph, &filtering);
  for (int i = 0; i < line->file_count; i++)
    tool_read_file(line->files[i], false, filter_graph, &filtering);
  if (tool->finish) tool->finish(filtering.out, tool->settings);
  output_close(filtering.out);
  reader_clear_defaults();
  return 0;
}

static ToolWork *work = filter_files;

void tool_divert(ToolWork *other_work) { work = other_work ? other_work : filter_files; }

int tool_run(const Tool *tool, int argc, char **argv) {
  CommandLine line;
  if (!command_line_parse(&line, &tool->usage, argc, argv)) return 0;
  if (tool->check_usage) tool->check_usage(tool->settings);
  int status = work(tool, &line);
  command_line_free(&line);
  return status;
}
