/* The linear ordering problem: what each item costs before each other one. */
#ifndef SUGI_SIFT_ONE_SIDED_PENALTIES_H
#define SUGI_SIFT_ONE_SIDED_PENALTIES_H

#include <stdint.h>

typedef struct {
  int count;
  int32_t *entries; /* penalty(u, v) = -penalty(v, u) */
} Penalties;

static inline const int32_t *penalty_row(const Penalties *penalties, int item) {
  return penalties->entries + (int64_t)item * penalties->count;
}

#endif
