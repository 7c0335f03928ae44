#include "graph/level_wishes.h"

#include "base/memory.h"

LevelWishes level_wishes_new(int edge_count) {
  LevelWishes wishes = {.min_length = ints_filled(edge_count, 1),
                        .weight = NEW(int64_t, edge_count),
                        .constrains = NEW(bool, edge_count)};
  for (int e = 0; e < edge_count; e++) {
    wishes.weight[e] = 1;
    wishes.constrains[e] = true;
  }
  return wishes;
}

void level_wishes_free(LevelWishes *wishes) {
  for (int s = 0; s < wishes->set_count; s++) free(wishes->sets[s].nodes);
  free(wishes->sets);
  free(wishes->pinned);
  free(wishes->min_length);
  free(wishes->weight);
  free(wishes->constrains);
  *wishes = (LevelWishes){0};
}
