#include "support/shell.h"

#include "base/memory.h"
#include "support/suite.h"

#include <ftw.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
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
  va_list arguments, again;
  va_start(arguments, format);
  va_copy(again, arguments);
  int size = vsnprintf(NULL, 0, format, arguments) + 1;
  char *text = ARENA_NEW(&outputs, char, size);
  vsnprintf(text, size, format, again);
  va_end(again);
  va_end(arguments);
  return text;
}

static char *temporary_name(void) {
  const char *folder = getenv("TMPDIR");
  return formatted("%s/sugi-test.XXXXXX", folder && *folder ? folder : "/tmp");
}

const char *saved_to_file(const char *text) {
  char *path = temporary_name();
  int descriptor = mkstemp(path);
  ck_assert_int_ge(descriptor, 0);
  ck_assert_int_eq(write(descriptor, text, strlen(text)), strlen(text));
  close(descriptor);
  return path;
}

enum { OPEN_FOLDERS = 8 };

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
  (void)status, (void)kind, (void)place;
  return remove(path);
}

static void put_tools_on_path(void) {
  const char *old = getenv("PATH"), *tools = TOOL_DIRECTORY ":";
  ck_assert_ptr_nonnull(old);
  if (strncmp(old, tools, strlen(tools)) != 0) setenv("PATH", formatted("%s%s", tools, old), true);
}

/* Not by fork, which is slow in a sanitized process. */
static pid_t start_bash(const char *command, Streams streams) {
  extern char **environ;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(streams.in), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(streams.out), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(streams.err), STDERR_FILENO);
  char *words[] = {"bash", "-o", "pipefail", "-c", (char *)command, NULL};
  pid_t child = 0;
  int error = posix_spawnp(&child, words[0], &actions, NULL, words, environ);
  posix_spawn_file_actions_destroy(&actions);
  ck_assert_msg(!error, "cannot start bash: %s", strerror(error));
  return child;
}

int run_in_bash(const char *command, Streams streams) {
  char *scratch = temporary_name();
  ck_assert_ptr_nonnull(mkdtemp(scratch));
  setenv("SCRATCH", scratch, true);
  put_tools_on_path();
  int status = 0;
  ck_assert_int_gt(waitpid(start_bash(command, streams), &status, 0), 0);
  nftw(scratch, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

static Outcome outcome_of(CommandRunner *run, const char *command, const void *input,
                          size_t length) {
  Streams streams = {tmpfile(), tmpfile(), tmpfile()};
  ck_assert(streams.in && streams.out && streams.err);
  fwrite(input, 1, length, streams.in);
  rewind(streams.in);
  int status = run(command, streams);
  fclose(streams.in);
  Outcome outcome = {status, contents(streams.out), contents(streams.err)};
  /* A sanitizer exits with 1, which a test of a refusal would take for the tool's own answer. */
  ck_assert_msg(!strstr(outcome.err, "Sanitizer") && !strstr(outcome.err, "runtime error:"),
                "`%.300s`: %.1500s", command, outcome.err);
  return outcome;
}

Outcome shell_bytes(const char *command, const void *input, size_t length) {
  return outcome_of(run_in_bash, command, input, length);
}

Outcome shell(const char *command, const char *input) {
  return shell_bytes(command, input, strlen(input));
}

CommandRunner *runner_of_successes = run_in_bash;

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
