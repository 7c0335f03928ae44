/* The filters' mains, for a program that calls them in its own process. */
#ifndef SUGI_TESTS_MAINS_H
#define SUGI_TESTS_MAINS_H

#include "cmd/driver/styles.h"

#include <string.h>

FilterMain sugi_stat_main;

/* By the name of its executable, sugi-stat included. NULL for any other program. */
static inline const Filter *filter_named(const char *name) {
  static const Filter stat = {"stat", sugi_stat_main, .searches = false};
  if (strncmp(name, "sugi-", strlen("sugi-")) != 0) return NULL;
  name += strlen("sugi-");
  for (const Filter *filter = FILTERS; filter->name; filter++)
    if (strcmp(filter->name, name) == 0) return filter;
  return strcmp(stat.name, name) == 0 ? &stat : NULL;
}

#endif
