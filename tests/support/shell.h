/* Running the tools through real pipes. Tests run in the project's root, with the tools on PATH. */
#ifndef SUGI_TESTS_SHELL_H
#define SUGI_TESTS_SHELL_H

#include <stddef.h>

/* The strings live until the test ends. */
typedef struct {
  int status; /* as the shell gives it, with pipefail */
  const char *out, *err;
} Outcome;

/* $SCRATCH names an empty directory that lasts for this one command. */
Outcome shell(const char *command, const char *input);
Outcome shell_bytes(const char *command, const void *input, size_t length);

/* The output of a command that must succeed. */
const char *shell_ok(const char *command, const char *input);
/* The command must exit with `status` and say `words` on standard error. */
void shell_fails(const char *command, const char *input, int status, const char *words);

#endif
