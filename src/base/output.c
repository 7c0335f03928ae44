#include "base/output.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

typedef struct Output {
  FILE *stream;
  Text name, target, temporary;
  volatile sig_atomic_t temporary_exists;
  bool failure_told;
  struct Output *next;
} Output;

static Output *volatile outputs; /* those that are open */

static void remove_temporaries(void) {
  for (Output *output = outputs; output; output = output->next) {
    if (output->temporary_exists) unlink(output->temporary.bytes);
    output->temporary_exists = false;
  }
}

/* Graphviz's renderers exit on a failed write, and do not say why. */
static void end_by_exit(void) {
  for (const Output *output = outputs; output; output = output->next)
    if (output->stream && ferror(output->stream) && !output->failure_told)
      fprintf(stderr, "%s: %s: cannot write: %s\n", message_tool(), output->name.bytes,
              strerror(errno));
  remove_temporaries();
}

static void end_by_signal(int number) {
  remove_temporaries();
  raise(number); /* SA_RESETHAND has put the default action back */
}

static void watch_for_any_end(void) {
  static bool watching;
  if (watching) return;
  watching = true;
  signal(SIGXFSZ, SIG_IGN); /* a size limit is then a failed write like any other */
  static const int signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM,
                                SIGPIPE, SIGXCPU, SIGSEGV, SIGABRT};
  struct sigaction action = {.sa_handler = end_by_signal, .sa_flags = (int)SA_RESETHAND}, old;
  for (int i = 0; i < COUNT_OF(signals); i++)
    if (sigaction(signals[i], NULL, &old) == 0 && old.sa_handler == SIG_DFL)
      sigaction(signals[i], &action, NULL);
  atexit(end_by_exit);
}

static _Noreturn void fail_to_write(Output *output) {
  output->failure_told = true;
  message_set_file(output->name.bytes);
  fail("cannot write: %s", strerror(errno));
}

static size_t directory_length(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? (size_t)(slash - path) + 1 : 0;
}

/* Renaming over a symbolic link would replace the link, not the file that it names, which need not
 * exist yet. */
static void find_target(Output *output) {
  Text *target = &output->target;
  text_add(target, output->name.bytes);
  char next[PATH_MAX];
  ssize_t length;
  for (int links = 0; (length = readlink(target->bytes, next, sizeof next)) > 0; links++) {
    errno = ELOOP;
    if (links == MOST_LINKS) fail_to_write(output);
    target->length = *next == '/' ? 0 : directory_length(target->bytes);
    text_add_bytes(target, next, (size_t)length);
  }
}

static FILE *open_beside(Output *output, mode_t mode) {
  find_target(output);
  text_add_bytes(&output->temporary, output->target.bytes, directory_length(output->target.bytes));
  text_add(&output->temporary, ".sugi-XXXXXX");
  int descriptor = mkstemp(output->temporary.bytes);
  if (descriptor < 0) return NULL;
  output->temporary_exists = true;
  fchmod(descriptor, mode);
  return fdopen(descriptor, "w");
}

FILE *output_open(const char *path) {
  watch_for_any_end();
  bool is_standard = !path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
  Output *output = NEW(Output, 1);
  text_add(&output->name, is_standard ? "standard output" : path);
  output->next = outputs;
  outputs = output;
  struct stat status;
  if (is_standard) {
    output->stream = stdout;
  } else if (stat(path, &status) != 0) {
    mode_t mask = umask(0);
    umask(mask);
    output->stream = open_beside(output, 0666 & ~mask);
  } else if (!S_ISREG(status.st_mode)) {
    output->stream = fopen(path, "w");
  } else if (access(path, W_OK) == 0) {
    output->stream = open_beside(output, status.st_mode & 0777);
  }
  if (!output->stream) fail_to_write(output);
  return output->stream;
}

FILE *output_open_as_stdout(const char *path) {
  FILE *out = output_open(path);
  if (out == stdout) return out;
  /* If standard output was closed, the file may have its descriptor already. */
  if (fileno(out) != STDOUT_FILENO) {
    if (dup2(fileno(out), STDOUT_FILENO) < 0) fail_to_write(outputs);
    fclose(out);
  }
  return outputs->stream = stdout;
}

static Output *volatile *link_to(const FILE *out) {
  Output *volatile *link = &outputs;
  while ((*link)->stream != out) link = &(*link)->next;
  return link;
}

void output_flush(FILE *out) {
  if (fflush(out) != 0 || ferror(out)) fail_to_write(*link_to(out));
}

void output_close(FILE *out) {
  output_flush(out);
  Output *volatile *link = link_to(out), *output = *link;
  output->stream = NULL;
  /* Some file systems tell of a failed write only when a descriptor is closed. */
  if ((out == stdout ? close(dup(STDOUT_FILENO)) : fclose(out)) != 0) fail_to_write(output);
  if (output->temporary_exists && rename(output->temporary.bytes, output->target.bytes) != 0)
    fail_to_write(output);
  *link = output->next;
  text_free(&output->name);
  text_free(&output->target);
  text_free(&output->temporary);
  free(output);
}
