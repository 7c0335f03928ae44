#include "cmd/driver/pipeline.h"

#include "base/numbers.h"
#include "base/output.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdarg.h>
#include <string.h>
#include <sys/select.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

void pipeline_add_word(Pipeline *pipeline, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int length = vsnprintf(NULL, 0, format, arguments);
  va_end(arguments);
  char *word = ARENA_NEW(&pipeline->arena, char, length + 1);
  va_start(arguments, format);
  vsnprintf(word, (size_t)length + 1, format, arguments);
  va_end(arguments);
  Command *command = &pipeline->stages[pipeline->stage_count - 1];
  RESERVE(char *, command->words, command->capacity, command->count + 2);
  command->words[command->count++] = word;
  command->words[command->count] = NULL;
}

void pipeline_add_stage(Pipeline *pipeline, const char *program) {
  pipeline->stage_count++;
  pipeline_add_word(pipeline, "%s", program);
}

void pipeline_free(Pipeline *pipeline) {
  for (int i = 0; i < pipeline->stage_count; i++) free(pipeline->stages[i].words);
  arena_free(&pipeline->arena);
  *pipeline = (Pipeline){0};
}

/* Static, for the signal handlers. */
static const int ENDING_SIGNALS[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE};
static struct sigaction earlier_actions[COUNT_OF(ENDING_SIGNALS)];
static volatile pid_t running[MAX_STAGES]; /* 0 once a stage has ended */

static void stop_stages(void) {
  for (int i = 0; i < MAX_STAGES; i++)
    if (running[i]) kill(running[i], SIGKILL);
}

static void release_signals(void) {
  for (int i = 0; i < COUNT_OF(ENDING_SIGNALS); i++)
    sigaction(ENDING_SIGNALS[i], &earlier_actions[i], NULL);
}

static void end_by_signal(int number) {
  stop_stages();
  release_signals();
  raise(number);
}

static void wake_up(int number) { (void)number; }

static void catch_signals(void) {
  const struct sigaction ending = {.sa_handler = end_by_signal};
  const struct sigaction waking = {.sa_handler = wake_up};
  for (int i = 0; i < COUNT_OF(ENDING_SIGNALS); i++)
    if (sigaction(ENDING_SIGNALS[i], NULL, &earlier_actions[i]) == 0 &&
        earlier_actions[i].sa_handler != SIG_IGN)
      sigaction(ENDING_SIGNALS[i], &ending, NULL);
  sigaction(SIGCHLD, &waking, NULL);
  atexit(stop_stages);
}

typedef struct {
  const Pipeline *pipeline;
  int written_end[MAX_STAGES]; /* our copy of each stage's output, which holds back its end */
  int results;                 /* what the last stage writes; -1 after its end */
  int culprit, status;         /* the stage to blame or -1, and its end as waitpid gives it */
  sigset_t mask;               /* the caller's, less SIGCHLD */
} RunningPipeline;

/* Both ends close on exec, and keep clear of a standard descriptor that happens to be closed. */
static void open_pipe(int *ends) {
  int plain[2];
  if (pipe(plain) != 0) fail("cannot make a pipe: %s", strerror(errno));
  for (int i = 0; i < 2; i++) {
    ends[i] = fcntl(plain[i], F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (ends[i] < 0 || ends[i] >= FD_SETSIZE) fail("cannot make a pipe: too many open files");
    close(plain[i]);
  }
}

/* SIGPIPE gets its default action, so that a stage whose reader has failed ends in silence. */
static pid_t spawn(const RunningPipeline *run, char *const *words, int input, int output) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  if (input != STDIN_FILENO) posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
  sigset_t defaults;
  sigemptyset(&defaults);
  sigaddset(&defaults, SIGPIPE);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
  posix_spawnattr_setsigdefault(&attributes, &defaults);
  posix_spawnattr_setsigmask(&attributes, &run->mask);
  pid_t child;
  int error = posix_spawnp(&child, words[0], &actions, &attributes, words, environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error) fail("cannot run %s: %s", words[0], strerror(error));
  return child;
}

/* Signals wait, or one could come before a new stage is known, and leave it running. */
static void start_stages(RunningPipeline *run) {
  sigset_t all, before;
  sigfillset(&all);
  sigprocmask(SIG_BLOCK, &all, &before);
  int input = STDIN_FILENO;
  for (int i = 0; i < run->pipeline->stage_count; i++) {
    int ends[2];
    open_pipe(ends);
    running[i] = spawn(run, run->pipeline->stages[i].words, input, ends[1]);
    if (input != STDIN_FILENO) close(input);
    input = ends[0];
    run->written_end[i] = ends[1];
  }
  run->results = input;
  sigprocmask(SIG_SETMASK, &before, NULL);
}

static bool lost_its_reader(int status) {
  return WIFSIGNALED(status) && WTERMSIG(status) == SIGPIPE;
}

/* The first stage to fail is to blame, unless it has only lost its reader, whose end follows. */
static void collect(RunningPipeline *run, int stage, int flags) {
  int status;
  if (!running[stage] || waitpid(running[stage], &status, flags) <= 0) return;
  running[stage] = 0;
  if (status != 0 && (run->culprit < 0 || lost_its_reader(run->status))) {
    run->culprit = stage;
    run->status = status;
    if (!lost_its_reader(status)) stop_stages();
  }
  close(run->written_end[stage]);
}

/* The renderer ignores a failed write, so its output passes through here. */
static void copy_results(RunningPipeline *run, FILE *out) {
  char bytes[65536];
  ssize_t count = read(run->results, bytes, sizeof bytes);
  if (count > 0) {
    fwrite(bytes, 1, (size_t)count, out);
    output_flush(out);
  } else if (count == 0) {
    close(run->results);
    run->results = -1;
  } else if (errno != EINTR) {
    fail("cannot read from a pipe: %s", strerror(errno));
  }
}

/* The results end only after the last stage has, since we hold their other end until then. */
static void watch_stages(RunningPipeline *run, FILE *out) {
  while (run->results >= 0) {
    for (int i = 0; i < run->pipeline->stage_count; i++) collect(run, i, WNOHANG);
    fd_set readable;
    FD_ZERO(&readable);
    FD_SET(run->results, &readable);
    if (pselect(run->results + 1, &readable, NULL, NULL, NULL, &run->mask) > 0)
      copy_results(run, out);
  }
  for (int i = 0; i < run->pipeline->stage_count; i++) collect(run, i, 0);
}

/* A stage that exits has said why itself. */
static int verdict(const RunningPipeline *run) {
  if (run->culprit < 0) return 0;
  if (WIFSIGNALED(run->status))
    fail("%s ended abruptly: %s", run->pipeline->stages[run->culprit].words[0],
         strsignal(WTERMSIG(run->status)));
  return WEXITSTATUS(run->status) == EXIT_BAD_USAGE ? EXIT_BAD_USAGE : EXIT_BAD_INPUT;
}

int pipeline_run(const Pipeline *pipeline, FILE *out) {
  RunningPipeline run = {.pipeline = pipeline, .culprit = -1};
  sigset_t child_ended, callers_mask;
  sigemptyset(&child_ended);
  sigaddset(&child_ended, SIGCHLD);
  sigprocmask(SIG_BLOCK, &child_ended, &callers_mask);
  run.mask = callers_mask;
  sigdelset(&run.mask, SIGCHLD);
  catch_signals();
  start_stages(&run);
  watch_stages(&run, out);
  release_signals();
  sigprocmask(SIG_SETMASK, &callers_mask, NULL);
  return verdict(&run);
}
