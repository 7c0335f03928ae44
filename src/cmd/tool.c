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

static void set_default(const AttributeOption *assignment) {
  const char *equals = assignment->text + strcspn(assignment->text, "=");
  Text name = {0};
  text_add_bytes(&name, assignment->text, (size_t)(equals - assignment->text));
  reader_set_default(assignment->kind, name.bytes, *equals ? equals + 1 : "true");
  text_free(&name);
}

static void handle_graph(const Tool *tool, const CommandLine *line, Document *document, FILE *out) {
  annotations_check_format(document);
  picture_drop(document);
  if (tool->report) {
    tool->report(document, out, tool->settings);
  } else {
    Search search = {line->effort, (uint64_t)line->seed, line->threads,
                     line->time_limit < 0 ? 0 : seconds_now() + line->time_limit};
    annotations_drop_intermediate(document);
    tool->transform(document, &search, tool->settings);
    progress_end();
    document_write(document, out);
  }
  output_flush(out);
}

static void handle_file(const Tool *tool, const CommandLine *line, const char *path, FILE *out) {
  bool is_stdin = strcmp(path, "-") == 0;
  message_set_file(is_stdin ? "<stdin>" : path);
  int descriptor = is_stdin ? STDIN_FILENO : open(path, O_RDONLY);
  if (descriptor < 0) fail("cannot open: %s", strerror(errno));
  Reader *reader = reader_new(descriptor);
  Document *document = reader_next(reader);
  if (!document) fail("the input holds no graph");
  for (; document; document = reader_next(reader)) {
    handle_graph(tool, line, document, out);
    document_free(document);
  }
  reader_free(reader);
  if (!is_stdin) close(descriptor);
  message_set_file(NULL);
}

int tool_run(const Tool *tool, int argc, char **argv) {
  CommandLine line;
  if (!command_line_parse(&line, &tool->usage, argc, argv)) return 0;
  if (tool->check_usage) tool->check_usage(tool->settings);
  for (int i = 0; i < line.assignment_count; i++) set_default(&line.assignments[i]);
  FILE *out = output_open(line.output);
  if (line.file_count == 0) handle_file(tool, &line, "-", out);
  for (int i = 0; i < line.file_count; i++) handle_file(tool, &line, line.files[i], out);
  if (tool->finish) tool->finish(out, tool->settings);
  output_close(out);
  command_line_free(&line);
  return 0;
}
