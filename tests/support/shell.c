#include "support/shell.h"

#include "base/memory.h"
#include "base/text.h"
#include "support/suite.h"

#include <ftw.h>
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

enum { OPEN_FOLDERS = 8 };

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
  (void)status, (void)kind, (void)place;
  return remove(path);
}

Outcome shell_bytes(const char *command, const void *input, size_t length) {
  const char *folder = getenv("TMPDIR");
  Text scratch = {0};
  text_add_format(&scratch, "%s/sugi-test.XXXXXX", folder && *folder ? folder : "/tmp");
  ck_assert_ptr_nonnull(mkdtemp(scratch.bytes));
  FILE *files[3] = {tmpfile(), tmpfile(), tmpfile()};
  ck_assert(files[0] && files[1] && files[2]);
  fwrite(input, 1, length, files[0]);
  rewind(files[0]);
  pid_t child = fork();
  ck_assert_int_ge(child, 0);
  if (child == 0) {
    for (int i = 0; i < 3; i++) dup2(fileno(files[i]), i);
    Text path = {0};
    text_add_format(&path, "%s:%s", TOOL_DIRECTORY, getenv("PATH"));
    setenv("PATH", path.bytes, true);
    setenv("SCRATCH", scratch.bytes, true);
    execlp("bash", "bash", "-o", "pipefail", "-c", command, (char *)NULL);
    _exit(127);
  }
  int status = 0;
  waitpid(child, &status, 0);
  fclose(files[0]);
  nftw(scratch.bytes, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
  text_free(&scratch);
  Outcome outcome = {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                     contents(files[1]), contents(files[2])};
  /* A sanitizer exits with 1, which a test of a refusal would take for the tool's own answer. */
  ck_assert_msg(!strstr(outcome.err, "Sanitizer") && !strstr(outcome.err, "runtime error:"),
                "`%.300s`: %.1500s", command, outcome.err);
  return outcome;
}

Outcome shell(const char *command, const char *input) {
  return shell_bytes(command, input, strlen(input));
}

const char *shell_ok(const char *command, const char *input) {
  Outcome outcome = shell(command, input);
  ck_assert_msg(outcome.status == 0, "`%.300s` exited with %d: %.1000s", command, outcome.status,
                outcome.err);
  return outcome.out;
}

void shell_fails(const char *command, const char *input, int status, const char *words) {
  Outcome outcome = shell(command, input);
  ck_assert_msg(outcome.status == status && strstr(outcome.err, words),
                "`%.300s` should exit with %d and say '%s'; it exited with %d and said: %.1000s",
                command, status, words, outcome.status, outcome.err);
}
