#include "support/processes.h"

#include "base/text.h"
#include "support/suite.h"

#include <fcntl.h>
#include <ftw.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* Of the first command of a pipeline; 0 if it is not plain. */
static size_t command_length(const char *line) {
  const char *c = line;
  for (char quote = 0; *c && (quote || *c != '|'); c++) {
    if (*c == quote)
      quote = 0;
    else if (quote != '\'' && strchr(quote ? "$`\\" : "$`\\&;<>(){}!#\n", *c))
      return 0;
    else if (!quote && strchr("'\"", *c))
      quote = *c;
  }
  return c - line;
}

PlainPipeline plain_pipeline(const char *line) {
  PlainPipeline pipeline = {0};
  for (size_t length; pipeline.count < MOST_COMMANDS && (length = command_length(line));
       line += length + 1) {
    char *command = strndup(line, length);
    wordexp_t words = {0};
    ck_assert_msg(command && wordexp(command, &words, WRDE_NOCMD) == 0 && words.we_wordc > 0,
                  "no command: %s", line);
    pipeline.commands[pipeline.count] = command;
    pipeline.words[pipeline.count++] = words;
    if (!line[length]) return pipeline;
  }
  plain_pipeline_free(&pipeline);
  return pipeline;
}

void plain_pipeline_free(PlainPipeline *pipeline) {
  while (pipeline->count > 0) {
    free(pipeline->commands[--pipeline->count]);
    wordfree(&pipeline->words[pipeline->count]);
  }
}

char *temporary_name(void) {
  const char *folder = getenv("TMPDIR");
  Text name = {0};
  text_add_format(&name, "%s/sugi-test.XXXXXX", folder && *folder ? folder : "/tmp");
  return name.bytes;
}

static void put_tools_on_path(void) {
  const char *old = getenv("PATH"), *tools = TOOL_DIRECTORY ":";
  ck_assert_ptr_nonnull(old);
  if (strncmp(old, tools, strlen(tools)) == 0) return;
  Text path = {0};
  text_add_format(&path, "%s%s", tools, old);
  setenv("PATH", path.bytes, true);
  text_free(&path);
}

/* Returns 0 if there is no such program. Not by fork, which is slow in a sanitized process. */
static pid_t start_program(char **words, Streams streams) {
  extern char **environ;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, streams.in, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, streams.out, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, streams.err, STDERR_FILENO);
  pid_t child = 0;
  int error = posix_spawnp(&child, words[0], &actions, NULL, words, environ);
  posix_spawn_file_actions_destroy(&actions);
  return error ? 0 : child;
}

static pid_t start_bash(const char *command, Streams streams) {
  pid_t child =
      start_program((char *[]){"bash", "-o", "pipefail", "-c", (char *)command, NULL}, streams);
  ck_assert_msg(child, "cannot start bash");
  return child;
}

static int wait_for(pid_t child) {
  int status = 0;
  ck_assert_int_eq(waitpid(child, &status, 0), child);
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
  (void)status, (void)kind, (void)place;
  return remove(path);
}

static int run_script(const char *script, Streams streams) {
  enum { OPEN_FOLDERS = 8 };
  char *scratch = temporary_name();
  ck_assert_ptr_nonnull(mkdtemp(scratch));
  setenv("SCRATCH", scratch, true);
  int status = wait_for(start_bash(script, streams));
  nftw(scratch, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
  free(scratch);
  return status;
}

/* Most lines are of this kind, and bash would take longer than their tools. */
static int run_through_pipes(const PlainPipeline *pipeline, Streams streams) {
  pid_t children[MOST_COMMANDS];
  int count = pipeline->count, status = 0;
  for (int i = 0, in = streams.in; i < count; i++) {
    int ends[2] = {-1, streams.out};
    bool is_last = i + 1 == count;
    ck_assert(is_last || (pipe(ends) == 0 && fcntl(ends[0], F_SETFD, FD_CLOEXEC) == 0 &&
                          fcntl(ends[1], F_SETFD, FD_CLOEXEC) == 0));
    Streams own = {in, ends[1], streams.err};
    children[i] = start_program(pipeline->words[i].we_wordv, own);
    /* A word of the shell's own, or an assignment. */
    if (!children[i]) children[i] = start_bash(pipeline->commands[i], own);
    if (i > 0) close(in);
    if (!is_last) close(ends[1]);
    in = ends[0];
  }
  for (int i = 0; i < count; i++) {
    int own = wait_for(children[i]);
    if (own != 0) status = own;
  }
  return status;
}

int run_processes(const char *command, Streams streams) {
  put_tools_on_path();
  PlainPipeline pipeline = plain_pipeline(command);
  int status =
      pipeline.count ? run_through_pipes(&pipeline, streams) : run_script(command, streams);
  plain_pipeline_free(&pipeline);
  return status;
}
