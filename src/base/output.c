#include "base/output.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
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
  int kept_file; /* the descriptor into which the stream is to be copied, or -1 */
  struct Output *next;
} Output;

static Output *volatile outputs; /* those that are open */
static bool keeps_files;

void output_keep_files(bool keeps) { keeps_files = keeps; }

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

static bool can_replace(const struct stat *status) {
  return !keeps_files && status->st_nlink == 1 && status->st_uid == geteuid() &&
         status->st_gid == getegid();
}

static FILE *open_existing(Output *output, const struct stat *status) {
  FILE *beside = can_replace(status) ? open_beside(output, status->st_mode & 0777) : NULL;
  if (beside) return beside;
  /* First, so that it is the one to take the descriptor of a closed standard output. */
  FILE *scratch = tmpfile();
  if (scratch) output->kept_file = open(output->name.bytes, O_WRONLY);
  if (scratch && output->kept_file < 0) fail_to_write(output);
  return scratch;
}

static bool copy_range(int from, int to, off_t start, off_t end) {
  char buffer[1 << 16];
  while (start < end) {
    size_t wanted = end - start < (off_t)sizeof buffer ? (size_t)(end - start) : sizeof buffer;
    ssize_t count = pread(from, buffer, wanted, start);
    if (count > 0) count = pwrite(to, buffer, (size_t)count, start);
    if (count <= 0) return false;
    start += count;
  }
  return true;
}

/* What lies past the old end goes first, so that a full disk shows before any old byte is lost. */
static bool copy_over(int from, int to) {
  off_t length = lseek(from, 0, SEEK_END), old_length = lseek(to, 0, SEEK_END);
  if (length < 0 || old_length < 0) return false;
  if (copy_range(from, to, old_length, length))
    return copy_range(from, to, 0, length < old_length ? length : old_length) &&
           ftruncate(to, length) == 0;
  int reason = errno;
  if (ftruncate(to, old_length) == 0) errno = reason;
  return false;
}

static void fill_kept_file(Output *output) {
  sigset_t all, usual;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &usual);
  bool copied = copy_over(fileno(output->stream), output->kept_file);
  pthread_sigmask(SIG_SETMASK, &usual, NULL);
  if (!copied || close(output->kept_file) != 0) fail_to_write(output);
}

FILE *output_open(const char *path) {
  watch_for_any_end();
  bool is_standard = !path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
  Output *output = NEW(Output, 1);
  text_add(&output->name, is_standard ? "standard output" : path);
  output->kept_file = -1;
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
    output->stream = open_existing(output, &status);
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
  if (output->kept_file >= 0) fill_kept_file(output);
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
