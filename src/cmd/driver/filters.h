/* The table of filters: which styles each is part of, and with which options. The driver's options,
 * its help and so the completions follow from the rows' tools. */
#ifndef SUGI_CMD_DRIVER_FILTERS_H
#define SUGI_CMD_DRIVER_FILTERS_H

#include "cmd/tool.h"

typedef enum { LAYERED, UPWARD, RADIAL, CYCLIC, CIRCULAR, DRIVER_STYLE_COUNT } DriverStyle;

extern const char *const DRIVER_STYLE_NAMES[DRIVER_STYLE_COUNT + 1];

typedef struct {
  const Tool *tool;
  /* For each style that it is part of, options that the user's may override. Otherwise NULL. */
  const char *in[DRIVER_STYLE_COUNT];
  bool on_request;       /* it runs only when one of its own options is given */
  const char *only_with; /* or only with this one */
  const char *not_with;  /* any of these options leaves it out, unless its value is auto */
} Filter;

/* In the order in which they run. Ends with {0}. */
extern const Filter FILTERS[];

/* By the name of its program; NULL if there is none. */
const Tool *tool_named(const char *name);

/* The filter's option of that spelling, or NULL. */
const Option *option_of_filter(const Filter *filter, const char *spelling);

/* The options beside which this one would do nothing, as SPELLING or SPELLING=VALUE; or NULL. */
const char *rivals_of_option(const char *spelling);

/* False for an option that a filter of the style has, but for the sake of other styles. */
bool option_suits_style(const char *spelling, DriverStyle style);

/* Whether a list of words holds the first word of `phrase`. The list may be NULL. */
bool lists_word(const char *words, const char *phrase);

#endif
