/* A seeded generator (SplitMix64) of our own, so that a seed means the same on every system. */
#ifndef SUGI_BASE_RANDOM_H
#define SUGI_BASE_RANDOM_H

#include <stdint.h>

typedef struct {
  uint64_t state;
} Random;

static inline uint64_t random_next(Random *random) {
  uint64_t bits = random->state += 0x9e3779b97f4a7c15U;
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111ebU;
  return bits ^ bits >> 31;
}

/* Give each parallel task its own `stream`, and its result cannot depend on the thread. */
static inline Random random_seeded(uint64_t seed, uint64_t stream) {
  Random mixer = {seed};
  mixer.state = random_next(&mixer) + stream;
  return (Random){random_next(&mixer)};
}

/* 0 to bound-1, for a positive bound. */
static inline int random_below(Random *random, int bound) {
  return (int)((random_next(random) >> 32) * (uint64_t)bound >> 32);
}

/* At least 0 and less than 1. */
static inline double random_unit(Random *random) {
  return (double)(random_next(random) >> 11) * 0x1p-53;
}

static inline void random_shuffle(Random *random, int *items, int count) {
  for (int i = count - 1; i > 0; i--) {
    int j = random_below(random, i + 1), item = items[i];
    items[i] = items[j];
    items[j] = item;
  }
}

#endif
