#include "base/output.h"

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

static const char *shown_name;
static Text target, temporary;
static volatile sig_atomic_t temporary_exists;

static void remove_temporary(void) {
  if (temporary_exists) unlink(temporary.bytes);
  temporary_exists = false;
}

static void end_by_signal(int number) {
  remove_temporary();
  raise(number); /* SA_RESETHAND has put the default action back */
}

static void remove_temporary_at_any_end(void) {
  static const int signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM,
                                SIGPIPE, SIGXCPU, SIGSEGV, SIGABRT};
  struct sigaction action = {.sa_handler = end_by_signal, .sa_flags = (int)SA_RESETHAND}, old;
  for (int i = 0; i < COUNT_OF(signals); i++)
    if (sigaction(signals[i], NULL, &old) == 0 && old.sa_handler == SIG_DFL)
      sigaction(signals[i], &action, NULL);
  atexit(remove_temporary);
}

static _Noreturn void fail_to_write(void) {
  message_set_file(shown_name);
  fail("cannot write: %s", strerror(errno));
}

static size_t directory_length(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? (size_t)(slash - path) + 1 : 0;
}

/* Renaming over a symbolic link would replace the link, not the file that it names, which need not
 * exist yet. */
static void find_target(const char *path) {
  text_add(&target, path);
  char next[PATH_MAX];
  ssize_t length;
  for (int links = 0; (length = readlink(target.bytes, next, sizeof next)) > 0; links++) {
    errno = ELOOP;
    if (links == MOST_LINKS) fail_to_write();
    target.length = *next == '/' ? 0 : directory_length(target.bytes);
    text_add_bytes(&target, next, (size_t)length);
  }
}

static FILE *open_beside(const char *path, mode_t mode) {
  find_target(path);
  text_add_bytes(&temporary, target.bytes, directory_length(target.bytes));
  text_add(&temporary, ".sugi-XXXXXX");
  remove_temporary_at_any_end();
  int descriptor = mkstemp(temporary.bytes);
  if (descriptor < 0) return NULL;
  temporary_exists = true;
  fchmod(descriptor, mode);
  return fdopen(descriptor, "w");
}

FILE *output_open(const char *path) {
  signal(SIGXFSZ, SIG_IGN); /* a size limit is then a failed write like any other */
  shown_name = "standard output";
  if (!path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0) return stdout;
  shown_name = path;
  struct stat status;
  FILE *out = NULL;
  if (stat(path, &status) != 0) {
    mode_t mask = umask(0);
    umask(mask);
    out = open_beside(path, 0666 & ~mask);
  } else if (!S_ISREG(status.st_mode)) {
    out = fopen(path, "w");
  } else if (access(path, W_OK) == 0) {
    out = open_beside(path, status.st_mode & 0777);
  }
  if (!out) fail_to_write();
  return out;
}

void output_flush(FILE *out) {
  if (fflush(out) != 0 || ferror(out)) fail_to_write();
}

void output_close(FILE *out) {
  output_flush(out);
  if (out != stdout && fclose(out) != 0) fail_to_write();
  if (temporary_exists && rename(temporary.bytes, target.bytes) != 0) fail_to_write();
  temporary_exists = false;
  text_free(&target);
  text_free(&temporary);
}
