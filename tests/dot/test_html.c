/* What -Thtml writes. tests/browser uses the page. */
#include "base/numbers.h"
#include "dot/html/inline_svg.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

static const char *const REWRITTEN[][2] = {
    {"<!-- a -->\n<g id=\"a\" onclick=\"f()\"><title>&lt;a</title></g>",
     "<g id=\"a\"><title>&lt;a</title></g>"},
    {"<text font-family=\"\"A\", b<\" x=\"1\">t</text>",
     "<text font-family=\"&#34;A&#34;, b&#60;\" x=\"1\">t</text>"},
    {"<script>f()</script><foreignObject/><path d=\"M0\"/>", "f()<path d=\"M0\"/>"},
    {"<a xlink:href=\"p?a=1&amp;b=&#50;\" target=\"_top\">",
     "<a xlink:href=\"p?a=1&#38;b=2\" target=\"_top\">"},
    {"<a xlink:href=\" Java&#x9;Script&#58;f()\" xlink:title=\"t\">", "<a xlink:title=\"t\">"},
    {"<a xlink:href=\"javascript&colon;f()\">", "<a xlink:href=\"javascript&#38;colon;f()\">"},
    {"<a xlink:href=\"data\">", "<a xlink:href=\"data\">"},
    {"<g style=\"a\"><stop style=\"b\"/>", "<g><stop style=\"b\"/>"},
    {"<image xlink:href=\"README.md\"/>", "<image data-image=\"0\"/>"},
    {"<g id=\"open", "<g id=\"open\">"},
};

START_TEST(only_what_draws_is_written_anew) {
  message_set_quiet(true);
  Text out = {0};
  add_inline_svg(&out, formatted("<?xml?>\n<svg x=\"0\">%s", REWRITTEN[_i][0]), "");
  message_set_quiet(false);
  ck_assert_str_eq(out.bytes + strlen("<svg x=\"0\">"), REWRITTEN[_i][1]);
  text_free(&out);
}
END_TEST

START_TEST(an_image_is_found_and_written_once) {
  shell_ok("cd \"$SCRATCH\"; mkdir icons; echo 'graph { o }' | dot -Tpng >icons/o.png; "
           "sugi -o page.html && [ \"$(grep -c '<image ' page.html)\" = 2 ] && "
           "sed -n 's/.*base64,\\([^\"]*\\)\".*/\\1/p' page.html | base64 -d | cmp - icons/o.png",
           "graph { imagepath=\"none:icons\"; node [image=\"o.png\"] a b }");
}
END_TEST

START_TEST(each_file_gets_one_page_and_other_formats_stay) {
  const char *graphs = "digraph { a [class=own] a -> b } graph { c }";
  ck_assert_str_eq(shell_ok("sugi -Thtml | sed 's/&#45;/-/g' | grep -oE "
                            "'^<(!DOCTYPE|figure.*)|class=\".*sugi-[0-9].*\"'",
                            graphs),
                   "<!DOCTYPE\n<figure>\nclass=\"node own sugi-1\"\nclass=\"node sugi-2\"\n"
                   "class=\"edge sugi-1-2\"\n<figure data-undirected>\nclass=\"node sugi-1\"\n");
  ck_assert_str_eq(
      shell_ok("cd \"$SCRATCH\"; sugi -Thtml -O; cat *.html | grep -c '^<!DOCTYPE'", graphs),
      "2\n");
  ck_assert_str_eq(shell_ok("sugi -Thtml -o /dev/null -Tsvg", "graph g { a [class=own] a -- b }"),
                   shell_ok("sugi -Tsvg", "graph g { a [class=own] a -- b }"));
}
END_TEST

START_TEST(make_has_a_rule_for_it) {
  shell_ok("cat >\"$SCRATCH/g.gv\"; MAKEFLAGS= make -s -C \"$SCRATCH\" -f \"$PWD/scripts/sugi.mk\" "
           "g.html g.radial.html && grep -q '<figure' \"$SCRATCH/g.radial.html\"",
           "graph { a }");
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, only_what_draws_is_written_anew, 0, COUNT_OF(REWRITTEN));
  tcase_add_test(tests, an_image_is_found_and_written_once);
  tcase_add_test(tests, each_file_gets_one_page_and_other_formats_stay);
  tcase_add_test(tests, make_has_a_rule_for_it);
}
