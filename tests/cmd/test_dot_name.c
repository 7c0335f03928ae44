/* The driver under the name dot. */
#include "base/numbers.h"
#include "base/text.h"
#include "support/shell.h"
#include "support/suite.h"

/* `dot` is a wrapper that counts its depth, so that a sugi which started it would still end. */
static const char SETUP[] =
    "cd $SCRATCH; graphviz=$(command -v dot); mkdir bin; cat >g.gv; "
    "printf '%s\\n' '#!/bin/bash' 'echo $((++DEPTH)) >>$SCRATCH/.depths; export DEPTH' "
    "'[ $DEPTH -le 2 ] || exit 99' \"exec $(sugi --print-dot-path)/dot \\\"\\$@\\\"\" >bin/dot; "
    "chmod +x bin/dot; PATH=$PWD/bin:$PATH; unset DEPTH SUGIFLAGS; "
    "same() { cmp <(dot \"$@\" 2>&1; echo $?) <( (exec -a dot $graphviz \"$@\") 2>&1; echo $?) && "
    "echo same; }; ";

static const char GRAPH[] = "digraph g { a [URL=\"a.html\"]; a -> b; a -> c }";

/* A script, and what it prints. */
static const char *const HABITS[][2] = {
    {"dot g.gv >out; grep -c pos= out; grep -c -e layout -e sugi out; dot -Glayout=dot g.gv | grep "
     "-c layout=dot",
     "5\n0\n1\n"},
    {"export SUGIFLAGS='--style=radial --guides'; dot g.gv -Epenwidth=3 -Tdot -Txdot -Tjson | grep "
     "-c -e sugi -e _background; dot -Tsvg g.gv | grep -c -m1 d8d8d8",
     "0\n1\n"},
    {"echo 'graph { sugi_flags=\"--seed=2\"; a }' | dot | grep -o 'sugi[a-z_]*'", "sugi_flags\n"},
    {"dot g.gv | sed '0,/width=0.75/s//width=3/' | dot -Tplain | awk '$2 == \"a\" { print $5; exit "
     "}'",
     "3\n"},
    {"dot g.gv | sed 's/^}/a -> d }/' >new; dot g.gv >old; sugi -v --like=old new 2>&1 | grep -c "
     "'3 of 4'",
     "1\n"},
    {"seq 9999 >held; ln held link; exec 3<held; dot -Tplain -o held g.gv; tail -n 1 <&3; cmp held "
     "link",
     "stop\n"},
    {"dot -Tsvg -o 1 -o 2 g.gv; cmp 1 2; POSIXLY_CORRECT=1 dot g.gv -Tsvg | cmp - 1", ""},
    {"echo 'digraph { subgraph db { cluster=true; a; b } a -> b -> c }' | dot -Tjson0 | tr -d ' "
     "\\n' | grep -c '\"name\":\"db\".*\"edges\":.0.},'",
     "1\n"},
    {"echo 'digraph { edge [samehead=h, style=dashed]; a -> x; b -> x }' >s; dot -Tplain s | awk "
     "'$1 == \"edge\" { print $4 % 3 }'",
     "1\n1\n"},
    {"echo 'digraph { subgraph cluster_a { label=\"A long title\"; b } a -> b }' | dot -Tplain | "
     "awk '$1 == \"edge\" { print $4 % 3 }'",
     "1\n"},
    {"same -Tdot_json g.gv; dot -Tcanon -o c -Tsvg g.gv >/dev/null; grep -c pos c", "same\n0\n"},
    {"echo 'graph { layout=neato; a [pos=\"0,0!\"]; b [pos=\"144,0!\"] }' >n; same -s -Tplain n",
     "same\n"},
    {"echo 'digraph { a -> }' >bad; same bad; echo 'graph { label=x }' >e; same -Tplain e",
     "same\nsame\n"},
    {"echo 'digraph { a [shape=record, label=\"{a}b\"] }' | dot 2>&1 >/dev/null | cut -d' ' -f1; "
     "echo ${PIPESTATUS[1]}",
     "Error:\n1\n"},
    {"echo 'digraph { a:none -> b }' | dot 2>&1 >/dev/null | cut -d' ' -f1", "Warning:\n"},
    {"echo 'digraph { dimen=3; a -> b [len=-1, weight=-1, penwidth=x] }' | dot 2>&1 | grep -cE "
     "'arning|pos=\"[0-9.]+,[0-9.]+,'",
     "0\n"},
    {"dot -Txdot g.gv | dot -Grankdir=LR | grep -o 'bb=[^,]*,[^,]*,[^,]*' >stale; dot -Grankdir=LR "
     "g.gv | grep -cf stale; "
     "dot -G_background='p 3 -99 0 300 0 0 300' -Grankdir=LR g.gv | grep -cf stale",
     "1\n1\n"},
    {"echo 'digraph { \"%0\" }' | dot -Tsvg | grep -c '>%0</text>'", "1\n"},
    {"dot -o x.svg g.gv; head -c 7 x.svg", "digraph"},
    {"dot -Kdot -Glayout=dot -T svg -q1 -s -x -v2 g.gv 2>err | cmp - <(sugi g.gv); grep -c -m1 "
     "sugi-sift err",
     "1\n"},
    {"dot g.gv -Tpng -o a.png -Tcmapx -oa.map; head -c 4 a.png; grep -c a.html a.map",
     "\x89PNG1\n"},
    {"dot -Tplain -Timap g.gv | grep -c -e ^stop -e a.html", "2\n"},
    {"dot -Tpng -O -o unused g.gv; ls", "bin\ng.gv\ng.gv.png\n"},
    {"dot -Tsvg -o x </dev/null; echo $?; ls", "0\nbin\ng.gv\n"},
    {"dot -Tnone </dev/null 2>err; echo $?; grep -c 'Use one of' err", "1\n1\n"},
    {"echo 'graph {a} graph {b [width=99999]} graph {c} graph {' >bad; "
     "dot -Tplain -o out missing bad g.gv 2>err; echo $?; grep -c ^stop out; cut -d: -f2 err",
     "1\n3\n missing\n bad\n bad\n"},
    {"export SUGIFLAGS=\"--style=circular '-Nlabel=x y'\"; dot -Tsvg g.gv | "
     "cmp - <(sugi --style=circular -Nlabel='x y' g.gv) && sugi -Tdot g.gv | grep -c circular",
     "0\n"},
    {"SUGIFLAGS='$(touch ran)' dot g.gv 2>err; echo $?; ls", "1\nbin\nerr\ng.gv\n"},
    {"same -V; same '-?'; same -Z; same -Tcanon g.gv", "same\nsame\nsame\nsame\n"},
    {"same -Kneato g.gv; same -Glayout=circo g.gv missing", "same\nsame\n"},
    {"echo 'graph { a [pos=\"5,5\"] }' >p; same -Kneato -n -Tplain p", "same\n"},
    {"sed 's/{/{ layout=twopi;/' g.gv >t; same -Tplain t; dot -v t g.gv 2>&1 | grep -c "
     "'^sugi-sift.*graph .g.'",
     "same\n1\n"},
    {"sugi-level --style=radial g.gv | sugi-sift | sugi-coord >p; same -Tsvg p", "same\n"},
    {"sugi g.gv | grep -c '<svg'", "1\n"},
};

START_TEST(it_has_the_habits_of_dot) {
  Text script = {0};
  text_add_format(&script, "%s%s; ! grep -sv '^1$' .depths", SETUP, HABITS[_i][0]);
  ck_assert_str_eq(shell_ok(script.bytes, GRAPH), HABITS[_i][1]);
  text_free(&script);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, it_has_the_habits_of_dot, 0, COUNT_OF(HABITS));
}
