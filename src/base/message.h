/* Messages on standard error, as `tool: file: what is wrong`, and the exits that follow them. */
#ifndef SUGI_BASE_MESSAGE_H
#define SUGI_BASE_MESSAGE_H

#include <stdbool.h>

#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))

enum { EXIT_BAD_INPUT = 1, EXIT_BAD_USAGE = 2 };

void message_set_tool(const char *name);
const char *message_tool(void);
/* The file that messages speak of, or NULL. The string must outlive its use. */
void message_set_file(const char *name);
const char *message_file(void);
void message_set_verbose(bool verbose);
bool message_is_verbose(void);
/* No warnings. */
void message_set_quiet(bool quiet);
/* Messages begin with "Error:" or "Warning:", as Graphviz's do, and remarks are left out. */
void message_speak_as_dot(bool as_dot);
/* While `source` is set, the options come from that place in the input, and bad usage is bad input.
 * The string must outlive its use. */
void message_set_option_source(const char *source);
const char *message_option_source(void);
/* Called in place of exit(), and must not return. It lets a caller outlive a refusal. */
typedef void MessageExit(int status);
/* Returns the earlier one, or NULL. */
MessageExit *message_set_exit(MessageExit *leave);
/* For a failure that has had its message. */
_Noreturn void message_exit(int status);

/* Bad input, or a failed read or write: exits with 1. */
_Noreturn void fail(const char *format, ...) PRINTF_LIKE(1, 2);
/* Bad options: exits with 2. */
_Noreturn void fail_usage(const char *format, ...) PRINTF_LIKE(1, 2);
/* The same warning is given once, though several stages or parts of a graph may find its cause. */
void warning(const char *format, ...) PRINTF_LIKE(1, 2);
/* A warning of what dot passes over in silence. */
void remark(const char *format, ...) PRINTF_LIKE(1, 2);
/* Of a fault that Graphviz works round, but then exits with 1 for. A filter, which does not, warns. */
void mishap(const char *format, ...) PRINTF_LIKE(1, 2);
void message_forget_warnings(void);
/* Printed only under -v. */
void note(const char *format, ...) PRINTF_LIKE(1, 2);

/* One line that overwrites itself, on a terminal only and only once work has lasted a second.
 * Safe to call often and from any thread; `fraction` runs from 0 to 1. */
void progress(const char *what, double fraction);
void progress_end(void);

#endif
