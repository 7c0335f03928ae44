/* What the fuzzer does with an input. An input that starts with #, a letter and a line feed picks a
 * pipeline by that letter, and is still DOT. So a new pipeline goes last. */
#ifndef SUGI_FUZZ_PIPELINES_H
#define SUGI_FUZZ_PIPELINES_H

/* Words and bars stand between single blanks. The driver reads sugi_flags, and with them patterns. */
// clang-format off
static const char *const FUZZED_PIPELINES[] = {
    "sugi-stat", /* a */
    "sugi-stat --check", /* b */
    "sugi-coord --guides", /* c */
    "sugi-cyclic-coord", /* d */
    "sugi-circ2 -k2", /* e */
    "sugi-sift --fix=0", /* f */
    "sugi-sift --weights=1,0,3", /* g */
    "sugi-level | sugi-sift | sugi-coord", /* h */
    "sugi-level --method=bfs | sugi-sift --method=extended | sugi-coord", /* i */
    "sugi-level --max-width=2 | sugi-sift --method=global | sugi-coord", /* j */
    "sugi-level --method=longest-path | sugi-sift --method=median | sugi-coord", /* k */
    "sugi-level --method=attr:value | sugi-sift --method=barycenter | sugi-coord --guides", /* l */
    "sugi-upward | sugi-coord", /* m */
    "sugi-upward --no-refine --runs=2", /* n */
    "sugi-level --style=radial | sugi-sift | sugi-coord --turn=30", /* o */
    "sugi-level --style=radial --method=degree | sugi-sift --method=extended | sugi-coord", /* p */
    "sugi-level --style=cyclic | sugi-sift | sugi-cyclic-coord --guides", /* q */
    "sugi-level --style=cyclic | sugi-sift --method=global | sugi-cyclic-coord --no-skew", /* r */
    "sugi-level --style=cyclic --levels=2 | sugi-sift | sugi-cyclic-coord --view=strip", /* s */
    "sugi-level --style=circular | sugi-sift --sides=2 | sugi-circ2", /* t */
    "sugi-cyclic-coord --runs=1 --uniform --view=cylinder", /* u */
    "sugi-level --method=betweenness | sugi-sift | sugi-coord --guides", /* v */
    "sugi-level --style=cyclic --shortcuts | sugi-sift | sugi-cyclic-coord --relax", /* w */
    "sugi-level | sugi-sift | sugi-refine | sugi-coord", /* x */
    "sugi-refine --max-levels=3", /* y */
    "sugi-level | sugi-sift | sugi-aspect --aspect=1:2 | sugi-coord", /* z */
    "sugi-level | sugi-sift | sugi-coord -Gsplines=ortho", /* A */
    "sugi-level | sugi-sift | sugi-coord -Gconcentrate=true", /* B */
    "sugi-upward | sugi-coord -Gsplines=ortho -Gsugi_corner=5 -Gconcentrate=true", /* C */
    "sugi-level | sugi-sift | sugi-coord -Gsplines=ortho -Esamehead=h -Esametail=t", /* D */
    "sugi-level | sugi-sift | sugi-coord -Esamehead=h", /* E */
    "sugi-wrap --wrap=3", /* F */
    "sugi-wrap --aspect=2 | sugi-level | sugi-sift | sugi-aspect --aspect=2 --fold | sugi-coord", /* G */
    "sugi -Tdot", /* H */
    "sugi-like --like=/dev/stdin tests/streams/layered-level.gv | sugi-level | sugi-sift | sugi-coord", /* I */
    "sugi-like --style=cyclic --like=/dev/stdin tests/streams/cyclic-level.gv | sugi-level --style=cyclic --shortcuts | sugi-sift | sugi-cyclic-coord --relax", /* J */
    "sugi-like --style=radial --like=/dev/stdin tests/streams/radial-level.gv | sugi-level --style=radial | sugi-sift | sugi-coord", /* K */
    "sugi-diff --style=layered - tests/streams/layered-level.gv | sugi-level | sugi-sift", /* L */
    "sugi-diff tests/streams/layered-coord.gv - | sugi-level | sugi-sift", /* M */
    "sugi-focus --around=*1* --hide-hubs=4 --bridge | sugi-group --by=path:_ --collapse | sugi-level | sugi-sift", /* N */
};

/* These are picked by a digit, and take more from the input, which is still DOT: $WORD is what
 * follows its last two slashes, and $OLD a file of a comment that starts with "old". The first tool must
 * write what can be read again. A mended finding goes into that tool's suite. */
static const char *const FUZZED_QUESTIONS[] = {
    "sugi-focus --around=$WORD --bridge", /* 0 */
    "sugi-focus --hide=$WORD --hide-hubs=3 --cycles --bridge | sugi-focus --hide-hubs=1", /* 1 */
    "sugi-group --by=path:$WORD | sugi-group --collapse", /* 2 */
    "sugi-group --by=community --collapse=$WORD | sugi-level | sugi-sift | sugi-coord", /* 3 */
    "sugi-group --by=cycles --by=attribute:shape --collapse | sugi-stat --nodes", /* 4 */
    "sugi-diff $OLD | sugi-stat --edges", /* 5 */
    "sugi-diff --style=layered $OLD | sugi-level | sugi-sift | sugi-coord", /* 6 */
    "sugi-diff --style=cyclic $OLD", /* 7 */
};
// clang-format on

/* The capitals come after z. Negative for anything but a letter. */
static inline int pipeline_of_letter(int letter) {
  if (letter >= 'A' && letter <= 'Z') return 'z' - 'a' + 1 + letter - 'A';
  return letter >= 'a' && letter <= 'z' ? letter - 'a' : -1;
}

#endif
