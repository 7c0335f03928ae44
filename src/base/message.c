#include "base/message.h"

#include "base/search.h"

#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const char *tool_name = "sugi";
static const char *file_name, *option_source;
static bool is_verbose, is_quiet, speaks_as_dot;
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
const char *message_file(void) { return file_name; }
void message_set_verbose(bool verbose) { is_verbose = verbose; }
bool message_is_verbose(void) { return is_verbose; }
void message_set_quiet(bool quiet) { is_quiet = quiet; }
void message_speak_as_dot(bool as_dot) { speaks_as_dot = as_dot; }
void message_set_option_source(const char *source) { option_source = source; }
const char *message_option_source(void) { return option_source; }

MessageExit *message_set_exit(MessageExit *leave) {
  MessageExit *earlier = leave_hook;
  leave_hook = leave;
  return earlier;
}

static void erase_progress(void) {
  if (progress_shown) fputs("\r\033[K", stderr);
  progress_shown = false;
}

typedef enum { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

/* Messages quote the user's names, whose control characters must not reach a terminal. */
static void say(Severity severity, const char *format, va_list arguments) {
  bool as_dot = speaks_as_dot && severity != SEVERITY_NOTE;
  const char *speaker = !as_dot ? tool_name : severity == SEVERITY_ERROR ? "Error" : "Warning";
  char text[2048];
  int length =
      snprintf(text, sizeof text, "%s: %.1024s%s%s%s%s", speaker, file_name ? file_name : "",
               file_name ? ": " : "", severity == SEVERITY_WARNING && !as_dot ? "warning: " : "",
               option_source ? option_source : "", option_source ? ": " : "");
  vsnprintf(text + length, sizeof text - (size_t)length, format, arguments);
  for (char *c = text; *c; c++)
    if ((unsigned char)*c < ' ' || *c == 127) *c = '?';
  pthread_mutex_lock(&stderr_lock);
  erase_progress();
  fprintf(stderr, "%s\n", text);
  pthread_mutex_unlock(&stderr_lock);
}

#define SAY(how, severity, format)                                                                 \
  do {                                                                                             \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    how(severity, format, arguments);                                                              \
    va_end(arguments);                                                                             \
  } while (0)

void message_exit(int status) {
  option_source = NULL;
  if (leave_hook) leave_hook(status);
  exit(status);
}

void fail(const char *format, ...) {
  SAY(say, SEVERITY_ERROR, format);
  message_exit(EXIT_BAD_INPUT);
}

void fail_usage(const char *format, ...) {
  SAY(say, SEVERITY_ERROR, format);
  if (option_source) message_exit(EXIT_BAD_INPUT);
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

static void say_once(Severity severity, const char *format, va_list arguments) {
  va_list copy;
  va_copy(copy, arguments);
  bool is_silent = (is_quiet && severity != SEVERITY_ERROR) || is_repeated(format, copy);
  va_end(copy);
  if (!is_silent) say(severity, format, arguments);
}

void warning(const char *format, ...) { SAY(say_once, SEVERITY_WARNING, format); }

void remark(const char *format, ...) {
  if (!speaks_as_dot || is_verbose) SAY(say_once, SEVERITY_WARNING, format);
}

void mishap(const char *format, ...) {
  SAY(say_once, speaks_as_dot ? SEVERITY_ERROR : SEVERITY_WARNING, format);
}

void message_forget_warnings(void) { warning_count = 0; }

void note(const char *format, ...) {
  if (is_verbose) SAY(say, SEVERITY_NOTE, format);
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
