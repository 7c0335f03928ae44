#include "cmd/driver/styles.h"

#include "base/options.h"

#include <stdbool.h>
#include <string.h>

FilterMain sugi_like_main, sugi_aspect_main, sugi_level_main, sugi_sift_main, sugi_refine_main,
    sugi_upward_main, sugi_coord_main, sugi_cyclic_coord_main, sugi_circ2_main;

const Filter FILTERS[] = {
    {"like", sugi_like_main, .only_with = "--like"},
    {"level", sugi_level_main, .searches = true},
    {"sift", sugi_sift_main, .searches = true},
    {"refine", sugi_refine_main, .searches = true,
     .not_with = "--no-refine --method --max-width --fix"},
    {"upward", sugi_upward_main, .searches = true},
    {"aspect", sugi_aspect_main, .searches = true},
    {"coord", sugi_coord_main, .searches = false},
    {"cyclic-coord", sugi_cyclic_coord_main, .searches = false},
    {"circ2", sugi_circ2_main, .searches = true},
    {0},
};

const StyleRecipe STYLES[MAX_STYLES] = {
    {"layered", {"like", "level --style=layered", "sift", "refine", "aspect", "coord"}},
    {"upward", {"like", "upward", "aspect", "coord"}},
    {"radial", {"like --style=radial", "level --style=radial", "sift", "coord"}},
    {"cyclic",
     {"like --style=cyclic", "level --style=cyclic --shortcuts", "sift", "cyclic-coord --relax"}},
    {"circular", {"like --style=circular", "level --style=circular", "sift --sides=2", "circ2"}},
};

const StageOption STAGE_OPTIONS[MAX_STAGE_OPTIONS] = {
    {"--like", "FILE", "like", "an earlier drawing, to stay like"},
    {"--aspect", "W:H", "aspect", "the shape of the page"},
    {"--method", "METHOD", "level sift", "of sugi-level or of sugi-sift; give it twice for both"},
    {"--root", "NODE", "level upward", "the node to put first"},
    {"--levels", "K", "level", "the number of levels, if cyclic or by a value"},
    {"--max-width", "N", "level", "the most nodes on a level"},
    {"--rounds", "N", "sift", "sifting rounds"},
    {"--sweeps", "N", "sift", "sweeps down and up the levels"},
    {"--weights", "INTER,INTRA,MIXED", "sift", "the cost of each kind of crossing"},
    {"--fix", "LEVEL", "sift", "keep this level's order (repeatable)"},
    {"--runs", "N", "upward cyclic-coord", "upward: random runs; cyclic: alignments, 1 or 4"},
    {"--no-refine", NULL, "refine upward", "move no node across levels after the ordering"},
    {"--max-levels", "N|Fx", "refine upward", "the most levels, as a number or a factor"},
    {"--turn", "DEGREES", "coord cyclic-coord circ2", "turn a round drawing"},
    {"--guides", NULL, "coord cyclic-coord", "draw the levels"},
    {"--view", "VIEW", "cyclic-coord", "cyclic: ring (default), strip or cylinder"},
    {"--forward-only", NULL, "cyclic-coord", "cyclic: no shortcuts, and every node on its ray"},
    {"--shortcuts", NULL, "level", "cyclic: shortcuts even with --forward-only"},
    {"--relax", NULL, "cyclic-coord", "cyclic: leave the rays even with --forward-only"},
    {"--clockwise", NULL, "cyclic-coord", "cyclic: let the edges run clockwise"},
    {"--uniform", NULL, "cyclic-coord", "cyclic: only three slopes, with --runs=1"},
    {"--no-skew", NULL, "cyclic-coord", "cyclic: keep long edges upright"},
    {"--sides", "N", "sift", "circular: seek the order for 2 sides (default) or for 1"},
    {"-k", "K", "circ2", "circular: how often an outside edge may be crossed"},
    {"--minimize", "WHAT", "circ2", "circular: total (default) or inside crossings"},
    {"--one-sided", NULL, "circ2", "circular: draw every edge inside"},
};

const char *cancelled_by(const StageOption *option) {
  return strcmp(option->spelling, "--forward-only") == 0 ? "--shortcuts --relax" : NULL;
}

const char *also_given_to(const StageOption *option) {
  bool shapes_sides = !strcmp(option->spelling, "-k") || !strcmp(option->spelling, "--one-sided");
  return shapes_sides ? "sift" : "";
}

const char *filter_of_method(const char *method) {
  enum { LEVEL_METHOD_COUNT = 9 };
  static const char *const methods[] = {"simplex",    "longest-path", "min-width",   "bfs",
                                        "degree",     "closeness",    "betweenness", "pagerank",
                                        "attr:NAME",  "auto",         "extended",    "global",
                                        "barycenter", "median",       NULL};
  if (strncmp(method, "attr:", 5) == 0) return "level";
  return options_choose("--method", method, methods) < LEVEL_METHOD_COUNT ? "level" : "sift";
}
