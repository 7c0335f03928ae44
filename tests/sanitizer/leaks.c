/* Tells LeakSanitizer what is no leak of ours. Linked into every program of a sanitized build. */
#include "base/message.h"

#include <stdlib.h>

static bool refused;

/* A refusal ends the process where it stands, with its memory in use. */
static void leave(int status) {
  refused = true;
  exit(status);
}

__attribute__((constructor)) static void notice_refusals(void) { message_set_exit(leave); }

// NOLINTBEGIN(bugprone-reserved-identifier): the sanitizer looks for these names
int __lsan_is_turned_off(void) { return refused; }

/* Measuring text leaks in these libraries, whatever their caller frees. */
const char *__lsan_default_suppressions(void) {
  return "leak:libfontconfig\nleak:libglib\nleak:libgvc\n";
}
const char *__lsan_default_options(void) { return "print_suppressions=0"; }

/* Looking up the names in those leaks would double the time of each tool that measures. To see names
 * in a report, run it again with ASAN_OPTIONS=symbolize=1. The two signals are those by which UBSan
 * traps, where it is built to.
 *
 * gcc 12's runtime misreads the size of a plugin's thread-local block when that lies 16 bytes into
 * a page, and the search for leaks then crashes at random. So it is not told of those blocks. */
const char *__asan_default_options(void) {
  return "symbolize=0:handle_sigill=1:handle_sigtrap=1:intercept_tls_get_addr=0";
}
// NOLINTEND(bugprone-reserved-identifier)
