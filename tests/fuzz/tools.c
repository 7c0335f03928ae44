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
#include "dot/writing/writer.h"
#include "fuzz/pipelines.h"
#include "support/graph_from_bytes.h"

#include <cgraph.h>
#include <ctype.h>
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

static Text word;
static char old_path[32];
static int old_descriptor;
static bool may_be_misused;

static void leave(int status) {
  if (status == EXIT_BAD_USAGE && !may_be_misused) abort();
  longjmp(refusal, 1);
}

/* One thread, since a refusal cannot jump out of another. */
static bool run_tool(int argc, char **argv) {
  /* The number under which a refused $OLD would stay open. */
  int next_descriptor = dup(STDIN_FILENO);
  close(next_descriptor);
  if (setjmp(refusal)) {
    reader_clear_defaults();
    if (open_reader) reader_free(open_reader);
    if (open_document) document_free(open_document);
    close(next_descriptor);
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

/* Runs the first tool alone, or all but the first, or all. */
typedef enum { FIRST_TOOL = 1, LATER_TOOLS, ALL_TOOLS } Tools;

static bool run_tools(const char *pipeline, Tools which) {
  static Text option;
  char words[256], *argv[16] = {""}, *rest;
  snprintf(words, sizeof words, "%s |", pipeline);
  int argc = 0;
  Tools present = FIRST_TOOL;
  for (char *next = strtok_r(words, " ", &rest); next; next = strtok_r(NULL, " ", &rest)) {
    const char *slot = strstr(next, "$WORD");
    if (slot) {
      text_clear(&option);
      text_add_format(&option, "%.*s%s", (int)(slot - next), next, text_string(&word));
    }
    if (*next != '|') {
      argv[argc++] = slot ? option.bytes : strcmp(next, "$OLD") == 0 ? old_path : next;
      continue;
    }
    if (which & present) turn_output_into_input();
    if ((which & present) && !run_tool(argc, argv)) return false;
    present = LATER_TOOLS;
    argc = 0;
  }
  return true;
}

static bool run_pipeline(const char *pipeline) { return run_tools(pipeline, ALL_TOOLS); }

static void take_word_and_old(const char *dot) {
  text_clear(&word);
  for (const char *at = dot; (at = strstr(at, "//")); at += 2) {
    text_clear(&word);
    text_add_bytes(&word, at + 2, strcspn(at + 2, "\n"));
  }
  const char *old = strstr(dot, "/*old"), *end = old ? strstr(old + 2, "*/") : NULL;
  old = end ? old + strlen("/*old") : dot;
  size_t length = end ? (size_t)(end - old) : strlen(dot);
  if (ftruncate(old_descriptor, 0) != 0 || pwrite(old_descriptor, old, length, 0) < 0) abort();
  lseek(old_descriptor, 0, SEEK_SET);
}

/* Only the reader may refuse here. What it reads is written again. */
static bool is_output_readable(void) {
  turn_output_into_input();
  if (setjmp(refusal)) return false;
  Reader *reader = reader_new(STDIN_FILENO);
  for (Document *document; (document = reader_next(reader)); document_free(document))
    document_write(document, stdout);
  reader_free(reader);
  return true;
}

static void ask(const char *question) {
  may_be_misused = strstr(question, "path:$WORD");
  bool is_answered = run_tools(question, FIRST_TOOL);
  may_be_misused = false;
  if (is_answered && !is_output_readable()) abort();
  if (is_answered) run_tools(question, LATER_TOOLS);
}

static void write_input(const uint8_t *bytes, size_t length) {
  Text dot = {0};
  if (length > 3 && bytes[0] == '#' && bytes[2] != '\n') {
    bool is_question = isdigit(bytes[1]);
    size_t own = (length - 3) / (is_question ? 2 : 1);
    text_add_format(&dot, "#%c\n", isalnum(bytes[1]) ? bytes[1] : 'a');
    add_graph_from_bytes(&dot, bytes + 3, own, bytes[2] % 2);
    if (is_question) {
      text_add(&dot, "/*old\n");
      add_graph_from_bytes(&dot, bytes + 3 + own, own, bytes[2] % 2);
      text_add(&dot, "*/\n//*1\n");
    }
  } else {
    text_add_bytes(&dot, (const char *)bytes, length);
  }
  fwrite(dot.bytes, 1, dot.length, stdout);
  if (old_descriptor) take_word_and_old(text_string(&dot));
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
  FILE *old = tmpfile();
  if (!old) abort();
  old_descriptor = fileno(old);
  snprintf(old_path, sizeof old_path, "/dev/fd/%d", old_descriptor);
  /* libcgraph opens a file for its first complaint, which a refusal must not take for $OLD. */
  agerrlevel_t shown = agseterr(AGMAX);
  agerr(AGWARN, " ");
  agseterr(shown);
  message_set_exit(leave);
  return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  int letter = length > 1 && bytes[0] == '#' ? bytes[1] : 'a', choice = pipeline_of_letter(letter);
  bool is_question = letter >= '0' && letter < '0' + COUNT_OF(FUZZED_QUESTIONS);
  if (!is_question && (choice < 0 || choice >= COUNT_OF(FUZZED_PIPELINES))) return 0;
  const char *only = getenv("FUZZ_ONLY");
  if (only && !strchr(only, letter)) return -1;
  turn_output_into_input();
  write_input(bytes, length);
  if (is_question) {
    ask(FUZZED_QUESTIONS[letter - '0']);
    return 0;
  }
  const char *pipeline = FUZZED_PIPELINES[choice];
  /* Only a pipeline that orders the graph replaces all of the input's annotations. */
  bool orders = strstr(pipeline, "sugi-sift") || strstr(pipeline, "sugi-upward");
  if (run_pipeline(pipeline) && orders && !run_pipeline("sugi-stat --check")) abort();
  return 0;
}
