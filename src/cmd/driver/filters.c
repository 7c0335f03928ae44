#include "cmd/driver/filters.h"

#include "base/numbers.h"

#include <string.h>

const char *const DRIVER_STYLE_NAMES[] = {"layered", "upward",   "radial",
                                          "cyclic",  "circular", NULL};

#define EVERY_STYLE                                                                                \
  { "", "", "", "", "" }

extern const Tool sugi_diff;
extern const Tool sugi_focus;
extern const Tool sugi_group;
extern const Tool sugi_wrap;
extern const Tool sugi_like;
extern const Tool sugi_level;
extern const Tool sugi_upward;
extern const Tool sugi_sift;
extern const Tool sugi_refine;
extern const Tool sugi_aspect;
extern const Tool sugi_coord;
extern const Tool sugi_cyclic_coord;
extern const Tool sugi_circ2;
extern const Tool sugi_stat;

// clang-format off
const Filter FILTERS[] = {
    {&sugi_diff, .in = {"--style=layered", "--style=layered", "--style=radial", "--style=cyclic",
                        "--style=circular"},
     .on_request = true},
    {&sugi_focus, .in = EVERY_STYLE, .on_request = true},
    {&sugi_group, .in = EVERY_STYLE, .on_request = true},
    {&sugi_wrap, .in = {[LAYERED] = "--aim=reader", [UPWARD] = "", [RADIAL] = "--style=radial",
                        [CYCLIC] = "--style=cyclic", [CIRCULAR] = "--style=circular"},
     .only_with = "--wrap"},
    {&sugi_like, .in = {[LAYERED] = "", [UPWARD] = "", [RADIAL] = "--style=radial",
                        [CYCLIC] = "--style=cyclic", [CIRCULAR] = "--style=circular"},
     .on_request = true},
    {&sugi_level, .in = {[LAYERED] = "--style=layered --aim=reader", [RADIAL] = "--style=radial",
                         [CYCLIC] = "--style=cyclic --shortcuts", [CIRCULAR] = "--style=circular"}},
    {&sugi_upward, .in = {[UPWARD] = ""}},
    {&sugi_sift, .in = {[LAYERED] = "--aim=reader", [RADIAL] = "", [CYCLIC] = "", [CIRCULAR] = "--sides=2"}},
    {&sugi_refine, .in = {[LAYERED] = "--aim=reader"}, .not_with = "--no-refine --method --max-width --fix"},
    {&sugi_aspect, .in = {[LAYERED] = "--aim=reader", [UPWARD] = ""}},
    {&sugi_coord, .in = {[LAYERED] = "--aim=reader", [UPWARD] = "", [RADIAL] = ""}},
    {&sugi_cyclic_coord, .in = {[CYCLIC] = "--relax"}},
    {&sugi_circ2, .in = {[CIRCULAR] = ""}},
    {&sugi_stat, .in = {NULL}},
    {0},
};
// clang-format on

static const struct {
  const char *options, *styles;
} NARROW_OPTIONS[] = {
    {"-k --one-sided --sides", "circular"},
    {"--aim", "layered"},
    {"--aspect", "layered upward cyclic"},
    {"--fold", "layered upward"},
};

/* With a value, a rival clashes only if it has that one. */
static const struct {
  const char *option, *rivals;
} CLASHES[] = {
    {"--relax", "--view=strip --view=cylinder --guides --runs=1 --no-skew"},
    {"--aspect", "--view=strip --view=cylinder"},
    {"--one-sided", "--sides=2"},
    {"--rounds", "--method=barycenter --method=median"},
};

const char *rivals_of_option(const char *spelling) {
  for (int i = 0; i < COUNT_OF(CLASHES); i++)
    if (strcmp(CLASHES[i].option, spelling) == 0) return CLASHES[i].rivals;
  return NULL;
}

const Tool *tool_named(const char *name) {
  const Filter *filter = FILTERS;
  while (filter->tool && strcmp(filter->tool->usage.name, name) != 0) filter++;
  return filter->tool;
}

const Option *option_of_filter(const Filter *filter, const char *spelling) {
  for (const Option *option = filter->tool->options; option_exists(option); option++)
    if (strcmp(option_spelling(option).text, spelling) == 0) return option;
  return NULL;
}

bool option_suits_style(const char *spelling, DriverStyle style) {
  for (int i = 0; i < COUNT_OF(NARROW_OPTIONS); i++)
    if (lists_word(NARROW_OPTIONS[i].options, spelling))
      return lists_word(NARROW_OPTIONS[i].styles, DRIVER_STYLE_NAMES[style]);
  return true;
}

bool lists_word(const char *words, const char *phrase) {
  size_t length = strcspn(phrase, " ");
  for (; words && *words; words += strcspn(words, " "), words += *words == ' ')
    if (strcspn(words, " ") == length && strncmp(words, phrase, length) == 0) return true;
  return false;
}
