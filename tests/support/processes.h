/* Running a line of the shell's language as real processes, with the tools on PATH. */
#ifndef SUGI_TESTS_PROCESSES_H
#define SUGI_TESTS_PROCESSES_H

#include <wordexp.h>

typedef struct {
  int in, out, err;
} Streams;

/* Returns the status that bash would, with pipefail. */
typedef int CommandRunner(const char *command, Streams streams);
CommandRunner run_processes;

enum { MOST_COMMANDS = 16 };

/* One that needs no more of the shell than pipes, quotes and globs. */
typedef struct {
  int count; /* 0 for any other line */
  char *commands[MOST_COMMANDS];
  wordexp_t words[MOST_COMMANDS];
} PlainPipeline;

PlainPipeline plain_pipeline(const char *line);
void plain_pipeline_free(PlainPipeline *pipeline);

/* For mkstemp or mkdtemp. The caller frees it. */
char *temporary_name(void);

#endif
