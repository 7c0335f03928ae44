/* libFuzzer's target: the tools, called in one process and joined by temporary files.
 *
 * After `#x` and a line feed comes DOT. After `#x` and another byte come bytes for
 * add_graph_from_bytes; `make fuzz-show CASE=file` prints them as DOT. A refusal is fine. A crash,
 * a hang, or a stream of ours that sugi-stat --check refuses, is a finding.
 */
#include "base/numbers.h"
#include "cmd/driver/driver.h"
#include "cmd/driver/filters.h"
#include "dot/reading/reader.h"
#include "fuzz/pipelines.h"
#include "support/graph_from_bytes.h"

#include <setjmp.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* A refusal jumps out of the tool and leaks what it held. Most inputs are refused, so the linker
 * lets us see the last of the two large objects, to free them. Its --wrap fixes these names, as ASan
 * does the last. */
static Reader *open_reader;
static Document *open_document;

// NOLINTBEGIN(bugprone-reserved-identifier)
Reader *__real_reader_new(int descriptor);
void __real_reader_free(Reader *reader);
Document *__real_document_new(void);
void __real_document_free(Document *document);

Reader *__wrap_reader_new(int descriptor) { return open_reader = __real_reader_new(descriptor); }
Document *__wrap_document_new(void) { return open_document = __real_document_new(); }

void __wrap_reader_free(Reader *reader) {
  open_reader = NULL;
  __real_reader_free(reader);
}

void __wrap_document_free(Document *document) {
  open_document = NULL;
  __real_document_free(document);
}

const char *__asan_default_options(void) { return "detect_leaks=0"; }
// NOLINTEND(bugprone-reserved-identifier)

static jmp_buf refusal;

static void leave(int status) {
  if (status == EXIT_BAD_USAGE) abort();
  longjmp(refusal, 1);
}

/* One thread, since a refusal cannot jump out of another. */
static bool run_tool(int argc, char **argv) {
  if (setjmp(refusal)) {
    reader_clear_defaults();
    if (open_reader) reader_free(open_reader);
    if (open_document) document_free(open_document);
    return false;
  }
  argv[argc] = "-j1";
  argv[argc + 1] = "--effort=2";
  argv[argc + 2] = "--time-limit=2"; /* a graph's flags may ask for any number of runs */
  if (strcmp(argv[0], "sugi") == 0) return driver_run(argc + 3, argv) == 0;
  const Tool *tool = tool_named(argv[0]);
  if (!tool) abort();
  return tool_run(tool, tool->usage.searches ? argc + 2 : argc, argv) == 0;
}

/* What was written so far becomes the standard input, and the standard output is empty. */
static void turn_output_into_input(void) {
  fflush(stdout);
  int written = dup(STDOUT_FILENO);
  dup2(STDIN_FILENO, STDOUT_FILENO);
  dup2(written, STDIN_FILENO);
  close(written);
  if (ftruncate(STDOUT_FILENO, 0) != 0) abort();
  lseek(STDIN_FILENO, 0, SEEK_SET);
  rewind(stdout);
}

static bool run_pipeline(const char *pipeline) {
  char words[256], *argv[16] = {""}, *rest;
  snprintf(words, sizeof words, "%s |", pipeline);
  int argc = 0;
  for (char *word = strtok_r(words, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
    if (*word != '|') {
      argv[argc++] = word;
      continue;
    }
    turn_output_into_input();
    if (!run_tool(argc, argv)) return false;
    argc = 0;
  }
  return true;
}

static void write_input(const uint8_t *bytes, size_t length) {
  Text dot = {0};
  if (length > 3 && bytes[0] == '#' && bytes[2] != '\n') {
    text_add_format(&dot, "#%c\n", pipeline_of_letter(bytes[1]) < 0 ? 'a' : bytes[1]);
    add_graph_from_bytes(&dot, bytes + 3, length - 3, bytes[2] % 2);
  } else {
    text_add_bytes(&dot, (const char *)bytes, length);
  }
  fwrite(dot.bytes, 1, dot.length, stdout);
  text_free(&dot);
}

static _Noreturn void show(const char *path) {
  static uint8_t bytes[1 << 16];
  FILE *file = fopen(path, "rb");
  if (!file) fail("cannot open %s", path);
  write_input(bytes, fread(bytes, 1, sizeof bytes, file));
  fclose(file);
  exit(0);
}

int LLVMFuzzerInitialize(int *argc, char ***argv) {
  if (*argc == 3 && strcmp((*argv)[1], "--show") == 0) show((*argv)[2]);
  for (int descriptor = STDIN_FILENO; descriptor <= STDOUT_FILENO; descriptor++) {
    FILE *file = tmpfile();
    if (!file) abort();
    dup2(fileno(file), descriptor);
    fclose(file);
  }
  message_set_exit(leave);
  return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  int letter = length > 1 && bytes[0] == '#' ? bytes[1] : 'a', choice = pipeline_of_letter(letter);
  if (choice < 0 || choice >= COUNT_OF(FUZZED_PIPELINES)) return 0;
  const char *only = getenv("FUZZ_ONLY");
  if (only && !strchr(only, letter)) return -1;
  const char *pipeline = FUZZED_PIPELINES[choice];
  turn_output_into_input();
  write_input(bytes, length);
  /* Only a pipeline that orders the graph replaces all of the input's annotations. */
  bool orders = strstr(pipeline, "sugi-sift") || strstr(pipeline, "sugi-upward");
  if (run_pipeline(pipeline) && orders && !run_pipeline("sugi-stat --check")) abort();
  return 0;
}
