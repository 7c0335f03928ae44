/* Running the tools through real pipes. Tests run in the project's root, with the tools on PATH. */
#ifndef SUGI_TESTS_SHELL_H
#define SUGI_TESTS_SHELL_H

#include "base/message.h"
#include "support/processes.h"

/* The strings live until the test ends. */
typedef struct {
  int status; /* as the shell gives it, with pipefail */
  const char *out, *err;
} Outcome;

/* $SCRATCH names an empty directory that lasts for this one command. */
Outcome shell(const char *command, const char *input);
Outcome shell_bytes(const char *command, const void *input, size_t length);

/* A command that must succeed, and its output alone. */
Outcome shell_succeeds(const char *command, const char *input);
const char *shell_ok(const char *command, const char *input);
/* The command must exit with `status` and say `words` on standard error. */
void shell_fails(const char *command, const char *input, int status, const char *words);

/* As printf, into a string that lives until the test ends. */
char *formatted(const char *format, ...) PRINTF_LIKE(1, 2);
/* The path of a new file, which the caller removes. */
const char *saved_to_file(const char *text);

/* For commands that must succeed: run_processes, unless sanitizer/one_process.c is linked in. */
extern CommandRunner *runner_of_successes;

#endif
