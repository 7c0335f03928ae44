/* Linked into the sanitized tests. To start a sanitized process, load the fonts and search it for
 * leaks takes thirty times as long as most of the layouts that the tests ask for. So here a
 * program's tests share one process, which also calls the tools' mains, and is searched at its end.
 *
 * That goes for a plain pipeline that must succeed. A script or a refusal still gets real processes,
 * as all commands do in `make check`, or here with CK_FORK=yes. */
#include "base/message.h"
#include "base/text.h"
#include "sanitizer/mains.h"
#include "support/shell.h"
#include "support/suite.h"

#include <gvc.h>
#include <sanitizer/common_interface_defs.h>
#include <setjmp.h>
#include <stdlib.h>
#include <unistd.h>
#include <wordexp.h>

enum { STANDARD_STREAMS = 3, HANG_SECONDS = 600 };

FilterMain sugi_main;

/* The length of the first command of a pipeline; -1 if it needs more of the shell than quotes. */
static int command_length(const char *pipeline) {
  const char *c = pipeline;
  for (char quote = 0; *c && (quote || *c != '|'); c++) {
    if (*c == quote)
      quote = 0;
    else if (quote != '\'' && strchr(quote ? "$`\\" : "$`\\&;<>(){}!#\n", *c))
      return -1;
    else if (!quote && strchr("'\"", *c))
      quote = *c;
  }
  return c == pipeline ? -1 : (int)(c - pipeline);
}

static bool is_plain_pipeline(const char *pipeline) {
  for (int length; (length = command_length(pipeline)) > 0; pipeline += length + 1)
    if (!pipeline[length]) return true;
  return false;
}

/* libgvc would remember the driver's -l, -q and -y. */
static FilterMain *main_of(const wordexp_t *words) {
  if (words->we_wordc == 0) return NULL;
  const Filter *filter = filter_named(words->we_wordv[0]);
  if (filter) return filter->main;
  for (size_t i = 1; i < words->we_wordc; i++)
    if (words->we_wordv[i][0] == '-' && strchr("lqy", words->we_wordv[i][1])) return NULL;
  return strcmp(words->we_wordv[0], "sugi") == 0 ? sugi_main : NULL;
}

static jmp_buf refusal;

static void leave(int status) { longjmp(refusal, status); }

static int status_of(FilterMain *tool, const wordexp_t *words) {
  if (setjmp(refusal)) return EXIT_FAILURE;
  int status = tool((int)words->we_wordc, words->we_wordv);
  /* libgvc points at its last job from a global, until it frees some context. */
  if (tool == sugi_main) gvFreeContext(gvContext());
  return status;
}

static int call(FilterMain *tool, const wordexp_t *words, Streams streams) {
  FILE *files[STANDARD_STREAMS] = {streams.in, streams.out, streams.err};
  int own[STANDARD_STREAMS];
  fflush(stdout);
  for (int i = 0; i < STANDARD_STREAMS; i++) {
    own[i] = dup(i);
    dup2(fileno(files[i]), i);
  }
  MessageExit *usual_exit = message_set_exit(leave);
  message_set_quiet(false);
  message_forget_warnings();
  int status = status_of(tool, words);
  message_set_verbose(false);
  message_set_exit(usual_exit);
  fflush(stdout);
  for (int i = 0; i < STANDARD_STREAMS; i++) {
    dup2(own[i], i);
    close(own[i]);
  }
  return status;
}

static int run_command(const char *command, Streams streams) {
  wordexp_t words;
  ck_assert_int_eq(wordexp(command, &words, WRDE_NOCMD), 0);
  FilterMain *tool = main_of(&words);
  int status = tool ? call(tool, &words, streams) : run_in_bash(command, streams);
  wordfree(&words);
  return status;
}

/* One command after the other, joined by temporary files. */
static int run_pipeline(const char *pipeline, Streams streams) {
  int length = command_length(pipeline);
  if (!pipeline[length]) return run_command(pipeline, streams);
  Text first = {0};
  text_add_bytes(&first, pipeline, length);
  FILE *between = tmpfile();
  ck_assert_ptr_nonnull(between);
  int status = run_command(first.bytes, (Streams){streams.in, between, streams.err});
  text_free(&first);
  lseek(fileno(between), 0, SEEK_SET);
  if (status == 0)
    status = run_pipeline(pipeline + length + 1, (Streams){between, streams.out, streams.err});
  fclose(between);
  return status;
}

static int run_here_if_plain(const char *command, Streams streams) {
  return (is_plain_pipeline(command) ? run_pipeline : run_in_bash)(command, streams);
}

__attribute__((constructor)) static void share_one_process(void) {
  setenv("CK_FORK", "no", false);
  const char *forks = getenv("CK_FORK");
  if (!forks || strcmp(forks, "no") != 0) return;
  runner_of_successes = run_here_if_plain;
  alarm(HANG_SECONDS); /* check can time only a test that it forks */
  /* A report must not go where a tool's messages do, which nobody would then read. */
  __sanitizer_set_report_fd(
      (void *)(intptr_t)dup(STDERR_FILENO)); // NOLINT(performance-no-int-to-ptr)
}
