/* The styles, the filters that make each, and the options that go to each filter. A filter goes by
 * its name without "sugi-". The tables end with {0}. */
#ifndef SUGI_CMD_DRIVER_STYLES_H
#define SUGI_CMD_DRIVER_STYLES_H

#include <stdbool.h>

enum { MAX_STYLES = 8, MAX_FILTERS = 8, MAX_STAGE_OPTIONS = 48 };

/* The Makefile compiles the main of sugi-NAME.c once more, as sugi_NAME_main. */
typedef int FilterMain(int argc, char **argv);

typedef struct {
  const char *name;
  FilterMain *main;
  bool searches;         /* takes --effort, --time-limit, --seed and -j */
  const char *only_with; /* if set, it runs only when one of these options is given */
  const char *not_with;  /* any of these leaves it out */
} Filter;

typedef struct {
  const char *name;
  const char *filters[MAX_FILTERS]; /* each a name, then options that the user's may override */
} StyleRecipe;

typedef struct {
  const char *spelling, *argument;
  const char *filters; /* those that take it, and judge its value */
  const char *help;
} StageOption;

extern const StyleRecipe STYLES[MAX_STYLES];
extern const StageOption STAGE_OPTIONS[MAX_STAGE_OPTIONS];
extern const Filter FILTERS[];

/* The options of the recipes that this one takes away, in place of being passed on; or NULL. */
const char *cancelled_by(const StageOption *option);
/* Filters that prepare for the one that takes the option, and so must know of it. */
const char *also_given_to(const StageOption *option);

const char *filter_of_method(const char *method);

#endif
