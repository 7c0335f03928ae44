/* The man pages against the tools: their examples run, and they name the options of --help. */
#include "base/text.h"
#include "support/shell.h"
#include "support/suite.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static glob_t pages, tools;

static bool starts_with(const char *line, const char *start) {
  return strncmp(line, start, strlen(start)) == 0;
}

/* Undoes the few roff escapes that a script needs. */
static void add_unescaped(Text *script, const char *line) {
  static const char *const escapes[][2] = {{"\\e", "\\"},  {"\\&", ""},     {"\\-", "-"},
                                           {"\\(aq", "'"}, {"\\(dq", "\""}, {"\\(ha", "^"},
                                           {"\\(ti", "~"}, {"\\(ga", "`"},  {NULL, NULL}};
  while (*line) {
    int i = 0;
    while (escapes[i][0] && !starts_with(line, escapes[i][0])) i++;
    ck_assert_msg(escapes[i][0] || *line != '\\', "an escape that readers will not see: %s", line);
    text_add_bytes(script, escapes[i][0] ? escapes[i][1] : line,
                   escapes[i][0] ? strlen(escapes[i][1]) : 1);
    line += escapes[i][0] ? strlen(escapes[i][0]) : 1;
  }
}

static void run_example(const char *page, const char *script) {
  Outcome outcome = shell("cat >\"$SCRATCH/.example\"; cp man/examples/*.gv \"$SCRATCH\"; "
                          "unset MAKEFLAGS MAKELEVEL; export GNUMAKEFLAGS=\"-I$PWD/scripts\"; "
                          "cd \"$SCRATCH\"; export PARALLEL_HOME=$SCRATCH; "
                          "bash -e -o pipefail .example </dev/null",
                          script);
  ck_assert_msg(outcome.status == 0, "%s: exit %d from\n%.500s%.1000s", page, outcome.status,
                script, outcome.err);
}

START_TEST(examples_run) {
  const char *path = pages.gl_pathv[_i];
  FILE *page = fopen(path, "r");
  ck_assert_ptr_nonnull(page);
  Text script = {0};
  bool in_examples = false, in_script = false;
  int count = 0;
  for (char line[1024]; fgets(line, sizeof line, page);) {
    if (starts_with(line, ".Sh ")) in_examples = starts_with(line, ".Sh EXAMPLES");
    if (in_script && starts_with(line, ".Ed")) {
      run_example(path, text_string(&script));
      text_clear(&script);
      in_script = false;
      count++;
    }
    if (in_script) add_unescaped(&script, line);
    if (in_examples && starts_with(line, ".Bd -literal")) in_script = true;
  }
  fclose(page);
  text_free(&script);
  ck_assert_msg(count > 0 || path[strlen(path) - 1] != '1', "%s has no example", path);
}
END_TEST

/* All but the two commands that build, in a folder that stands in for the checkout's root. */
START_TEST(the_commands_of_the_readme_run) {
  const char *pictures =
      shell_ok("sed -n '/^```sh$/,/^```$/{/^```/d; /^scripts.bootstrap/d; p}' README.md "
               ">\"$SCRATCH/.readme\"; ln -s \"$PWD/man\" \"$SCRATCH\"; cd \"$SCRATCH\"; "
               "bash -e -o pipefail .readme && grep -l '</svg>' *.svg | wc -l",
               "");
  ck_assert_int_ge(strtol(pictures, NULL, 10), 4);
}
END_TEST

START_TEST(the_map_of_the_source_names_what_exists) {
  shell_ok("sed -n 's/^[.]It.* Pa //p' man/sugi-source.7 | (cd src && xargs ls -d) | grep -c circ2",
           "");
}
END_TEST

/* Filters that print one option a line. In mdoc, `Fl -name` is --name and `Fl hv` is -h and -v. */
#define FROM_HELP                                                                                  \
  "sed -nE 's/^  (-[A-Za-z]), (--[a-z-]+).*/\\1\\n\\2/p; s/^  (--[a-z-]+|-[A-Za-z]).*/\\1/p' | "   \
  "sort -u"
#define FROM_MDOC                                                                                  \
  "sed -E 's/\\\\-/-/g; s/Fl Fl /Fl -/g; :a; s/(Fl [-A-Za-z]+) [,|] ([-a-z]+|[A-Z])( |$)/\\1 Fl "  \
  "\\2\\3/; ta' | grep -oE 'Fl [-A-Za-z]+' | "                                                     \
  "sed -E 's/^Fl -/--/; t; s/^Fl //; s/./-&\\n/g' | grep . | sort -u"

START_TEST(help_and_page_name_the_same_options) {
  const char *tool = strrchr(tools.gl_pathv[_i], '/') + 1;
  Text command = {0};
  text_add_format(&command, "%s --help | " FROM_HELP, tool);
  const char *in_help = shell_ok(command.bytes, "");
  ck_assert_ptr_nonnull(strstr(in_help, "--version\n"));

  text_clear(&command);
  text_add_format(&command, "comm -23 - <(grep '^[.]' man/%s.1 | %s)", tool, FROM_MDOC);
  const char *undocumented = shell_ok(command.bytes, in_help);
  ck_assert_msg(!*undocumented, "%s(1) lacks %s", tool, undocumented);

  /* Its prose may speak of other tools' options, but not its synopsis or its lists. */
  text_clear(&command);
  text_add_format(&command,
                  "comm -13 - <(sed -n '/^.Sh SYNOPSIS/,/^.Sh/p; /^.It Fl/p' man/%s.1 | %s)", tool,
                  FROM_MDOC);
  const char *invented = shell_ok(command.bytes, in_help);
  ck_assert_msg(!*invented, "%s --help lacks %s", tool, invented);
  text_free(&command);
}
END_TEST

START_TEST(the_driver_has_every_option_of_the_stages) {
  ck_assert_str_eq(shell_ok("comm -13 <(sugi --help | " FROM_HELP ") <(for tool in " TOOL_DIRECTORY
                            "/sugi-*; do "
                            "[[ $tool = *-stat ]] || $tool --help; done | " FROM_HELP ")",
                            ""),
                   "");
}
END_TEST

void add_tests(TCase *tests) {
  if (glob("man/*.[1-9]", 0, NULL, &pages) || glob(TOOL_DIRECTORY "/sugi*", 0, NULL, &tools)) {
    fputs("run the tests from the project's root, after make\n", stderr);
    exit(EXIT_FAILURE);
  }
  tcase_add_loop_test(tests, examples_run, 0, (int)pages.gl_pathc);
  tcase_add_loop_test(tests, help_and_page_name_the_same_options, 0, (int)tools.gl_pathc);
  tcase_add_test(tests, the_commands_of_the_readme_run);
  tcase_add_test(tests, the_map_of_the_source_names_what_exists);
  tcase_add_test(tests, the_driver_has_every_option_of_the_stages);
}
