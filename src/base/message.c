#include "base/message.h"

#include "base/search.h"

#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const char *tool_name = "sugi";
static const char *file_name;
static bool is_verbose, is_quiet;
static MessageExit *leave_hook;

enum { WARNINGS_REMEMBERED = 256 };
static uint64_t warnings[WARNINGS_REMEMBERED];
static unsigned warning_count;

static pthread_mutex_t stderr_lock = PTHREAD_MUTEX_INITIALIZER;
static double next_progress_time; /* 0 while no work is under way */
static bool progress_shown;

void message_set_tool(const char *name) { tool_name = name; }
const char *message_tool(void) { return tool_name; }
void message_set_file(const char *name) { file_name = name; }
void message_set_verbose(bool verbose) { is_verbose = verbose; }
bool message_is_verbose(void) { return is_verbose; }
void message_set_quiet(bool quiet) { is_quiet = quiet; }

MessageExit *message_set_exit(MessageExit *leave) {
  MessageExit *earlier = leave_hook;
  leave_hook = leave;
  return earlier;
}

static void erase_progress(void) {
  if (progress_shown) fputs("\r\033[K", stderr);
  progress_shown = false;
}

/* Messages quote the user's names, whose control characters must not reach a terminal. */
static void say(const char *kind, const char *format, va_list arguments) {
  char text[2048];
  vsnprintf(text, sizeof text, format, arguments);
  for (char *c = text; *c; c++)
    if ((unsigned char)*c < ' ' || *c == 127) *c = '?';
  pthread_mutex_lock(&stderr_lock);
  erase_progress();
  fprintf(stderr, "%s: %s%s%s%s\n", tool_name, file_name ? file_name : "", file_name ? ": " : "",
          kind, text);
  pthread_mutex_unlock(&stderr_lock);
}

#define SAY(kind, format)                                                                          \
  do {                                                                                             \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    say(kind, format, arguments);                                                                  \
    va_end(arguments);                                                                             \
  } while (0)

void message_exit(int status) {
  if (leave_hook) leave_hook(status);
  exit(status);
}

void fail(const char *format, ...) {
  SAY("", format);
  message_exit(EXIT_BAD_INPUT);
}

void fail_usage(const char *format, ...) {
  SAY("", format);
  fprintf(stderr, "Try '%s --help'.\n", tool_name);
  message_exit(EXIT_BAD_USAGE);
}

/* Remembers the last few by their hashes. */
static bool is_repeated(const char *format, va_list arguments) {
  char text[512];
  vsnprintf(text, sizeof text, format, arguments);
  uint64_t hash = 1;
  for (const char *c = text; *c; c++) hash = hash * 1099511628211U + (unsigned char)*c;
  pthread_mutex_lock(&stderr_lock);
  bool found = false;
  for (unsigned i = 0; i < warning_count && i < WARNINGS_REMEMBERED; i++)
    found |= warnings[i] == hash;
  if (!found) warnings[warning_count++ % WARNINGS_REMEMBERED] = hash;
  pthread_mutex_unlock(&stderr_lock);
  return found;
}

void warning(const char *format, ...) {
  va_list copy;
  va_start(copy, format);
  bool is_silent = is_quiet || is_repeated(format, copy);
  va_end(copy);
  if (!is_silent) SAY("warning: ", format);
}

void message_forget_warnings(void) { warning_count = 0; }

void note(const char *format, ...) {
  if (is_verbose) SAY("", format);
}

void progress(const char *what, double fraction) {
  double now = seconds_now();
  pthread_mutex_lock(&stderr_lock);
  if (next_progress_time == 0) next_progress_time = now + 1;
  if (now >= next_progress_time) {
    next_progress_time = now + 0.2;
    progress_shown = isatty(STDERR_FILENO);
    if (progress_shown) fprintf(stderr, "\r%s: %s %.0f%%\033[K", tool_name, what, 100 * fraction);
  }
  pthread_mutex_unlock(&stderr_lock);
}

void progress_end(void) {
  pthread_mutex_lock(&stderr_lock);
  erase_progress();
  next_progress_time = 0;
  pthread_mutex_unlock(&stderr_lock);
}
