#include "support/shell.h"

#include "base/memory.h"
#include "base/text.h"
#include "support/suite.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static Arena outputs;

static const char *contents(FILE *file) {
  fseek(file, 0, SEEK_END);
  long length = ftell(file);
  char *bytes = ARENA_NEW(&outputs, char, length + 1);
  rewind(file);
  ck_assert_int_eq(fread(bytes, 1, length, file), length);
  fclose(file);
  return bytes;
}

char *formatted(const char *format, ...) {
  Text text = {0};
  va_list arguments;
  va_start(arguments, format);
  text_add_vformat(&text, format, arguments);
  va_end(arguments);
  char *kept = arena_text(&outputs, text.bytes);
  text_free(&text);
  return kept;
}

const char *saved_to_file(const char *text) {
  char *name = temporary_name(), *path = arena_text(&outputs, name);
  free(name);
  int descriptor = mkstemp(path);
  ck_assert_int_ge(descriptor, 0);
  ck_assert_int_eq(write(descriptor, text, strlen(text)), strlen(text));
  close(descriptor);
  return path;
}

static Outcome outcome_of(CommandRunner *run, const char *command, const void *input,
                          size_t length) {
  FILE *in = tmpfile(), *out = tmpfile(), *err = tmpfile();
  ck_assert(in && out && err);
  fwrite(input, 1, length, in);
  rewind(in);
  int status = run(command, (Streams){fileno(in), fileno(out), fileno(err)});
  fclose(in);
  Outcome outcome = {status, contents(out), contents(err)};
  /* A sanitizer exits with 1, which a test of a refusal would take for the tool's own answer. */
  ck_assert_msg(!strstr(outcome.err, "Sanitizer") && !strstr(outcome.err, "runtime error:"),
                "`%.300s`: %.1500s", command, outcome.err);
  return outcome;
}

Outcome shell_bytes(const char *command, const void *input, size_t length) {
  return outcome_of(run_processes, command, input, length);
}

Outcome shell(const char *command, const char *input) {
  return shell_bytes(command, input, strlen(input));
}

CommandRunner *runner_of_successes = run_processes;

Outcome shell_succeeds(const char *command, const char *input) {
  Outcome outcome = outcome_of(runner_of_successes, command, input, strlen(input));
  ck_assert_msg(outcome.status == 0, "`%.300s` exited with %d: %.1000s", command, outcome.status,
                outcome.err);
  return outcome;
}

const char *shell_ok(const char *command, const char *input) {
  return shell_succeeds(command, input).out;
}

void shell_fails(const char *command, const char *input, int status, const char *words) {
  Outcome outcome = shell(command, input);
  ck_assert_msg(outcome.status == status && strstr(outcome.err, words),
                "`%.300s` should exit with %d and say '%s'; it exited with %d and said: %.1000s",
                command, status, words, outcome.status, outcome.err);
}
