/* Linked into the sanitized tests. To start a sanitized process, load the fonts and search it for
 * leaks takes thirty times as long as most of the layouts that the tests ask for. So here a
 * program's tests share one process, which also calls the tools' mains, and is searched at its end.
 *
 * That goes for a plain pipeline that must succeed. A script or a refusal still gets real processes,
 * as all commands do in `make check`, or here with CK_FORK=yes. */
#include "base/message.h"
#include "cmd/driver/driver.h"
#include "cmd/driver/filters.h"
#include "support/shell.h"
#include "support/suite.h"

#include <gvc.h>
#include <sanitizer/common_interface_defs.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { STANDARD_STREAMS = 3 };

typedef int FilterMain(int argc, char **argv);

static int filter_main(int argc, char **argv) { return tool_run(tool_named(argv[0]), argc, argv); }

/* libgvc would remember the driver's -l, -q and -y. */
static FilterMain *main_of(const wordexp_t *words) {
  if (tool_named(words->we_wordv[0])) return filter_main;
  for (size_t i = 1; i < words->we_wordc; i++)
    if (words->we_wordv[i][0] == '-' && strchr("lqy", words->we_wordv[i][1])) return NULL;
  return strcmp(words->we_wordv[0], "sugi") == 0 ? driver_run : NULL;
}

static jmp_buf refusal;
static int refusal_status;

static void leave(int status) {
  refusal_status = status;
  longjmp(refusal, 1);
}

static int status_of(FilterMain *tool, const wordexp_t *words) {
  if (setjmp(refusal)) return refusal_status;
  int status = tool((int)words->we_wordc, words->we_wordv);
  /* libgvc points at its last job from a global, until it frees some context. */
  if (tool == driver_run) gvFreeContext(gvContext());
  return status;
}

static int call(FilterMain *tool, const wordexp_t *words, Streams streams) {
  int given[STANDARD_STREAMS] = {streams.in, streams.out, streams.err}, own[STANDARD_STREAMS];
  fflush(stdout);
  for (int i = 0; i < STANDARD_STREAMS; i++) {
    own[i] = dup(i);
    dup2(given[i], i);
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

static int run_command(const PlainPipeline *pipeline, int i, Streams streams) {
  FilterMain *tool = main_of(&pipeline->words[i]);
  return tool ? call(tool, &pipeline->words[i], streams)
              : run_processes(pipeline->commands[i], streams);
}

/* One command after the other, joined by temporary files. */
static int run_from(const PlainPipeline *pipeline, int first, Streams streams) {
  if (first + 1 == pipeline->count) return run_command(pipeline, first, streams);
  FILE *file = tmpfile();
  ck_assert_ptr_nonnull(file);
  int between = fileno(file);
  int status = run_command(pipeline, first, (Streams){streams.in, between, streams.err});
  lseek(between, 0, SEEK_SET);
  if (status == 0)
    status = run_from(pipeline, first + 1, (Streams){between, streams.out, streams.err});
  fclose(file);
  return status;
}

static int run_here_if_plain(const char *command, Streams streams) {
  PlainPipeline pipeline = plain_pipeline(command);
  int status = pipeline.count ? run_from(&pipeline, 0, streams) : run_processes(command, streams);
  plain_pipeline_free(&pipeline);
  return status;
}

static int report_descriptor;

static void name_the_test(void) {
  if (tcase_name()) dprintf(report_descriptor, "The last test to start was %s.\n", tcase_name());
}

__attribute__((constructor)) static void share_one_process(void) {
  setenv("CK_FORK", "no", false);
  const char *forks = getenv("CK_FORK");
  if (!forks || strcmp(forks, "no") != 0) return;
  runner_of_successes = run_here_if_plain;
  /* A report must not go where a tool's messages do, which nobody would then read. */
  report_descriptor = dup(STDERR_FILENO);
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the sanitizer takes it so
  __sanitizer_set_report_fd((void *)(intptr_t)report_descriptor);
  __sanitizer_set_death_callback(name_the_test);
}
