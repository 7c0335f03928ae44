/* What every search is given: --effort, --seed, -j and --time-limit. */
#ifndef SUGI_BASE_SEARCH_H
#define SUGI_BASE_SEARCH_H

#include <stdbool.h>
#include <stdint.h>

enum { DEFAULT_EFFORT = 5, MAX_EFFORT = 9 };

typedef struct {
  int effort; /* 0 to MAX_EFFORT: a budget of counted work, so results repeat */
  uint64_t seed;
  int threads;
  double deadline; /* on the clock of seconds_now(); 0 for none */
} Search;

#define DEFAULT_SEARCH ((Search){.effort = DEFAULT_EFFORT, .seed = 1, .threads = 1})

/* An amount of work that is `usual` at the default effort, and doubles with each step. */
static inline double at_effort(const Search *search, double usual) {
  return usual * (1 << search->effort) / (1 << DEFAULT_EFFORT);
}

double seconds_now(void);

static inline bool search_expired(const Search *search) {
  return search->deadline > 0 && seconds_now() >= search->deadline;
}

#endif
