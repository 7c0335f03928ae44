#include "circ2/outside_index.h"

#include "base/numbers.h"

#include <limits.h>

enum { DEEPEST = 64 };

OutsideIndex outside_index_new(const ChordSet *set) {
  OutsideIndex index = {.set = set};
  for (int side = 0; side < 2; side++) {
    ReachTree *tree = &index.trees[side];
    *tree = (ReachTree){chords_by_end(set, side), NEW(int, set->count),
                        ints_filled(2 * set->count, INT_MIN)};
    for (int i = 0; i < set->count; i++) tree->leaf[tree->by_end.items[i]] = set->count + i;
  }
  return index;
}

void outside_index_free(OutsideIndex *index) {
  for (int side = 0; side < 2; side++) {
    groups_free(&index->trees[side].by_end);
    free(index->trees[side].leaf);
    free(index->trees[side].reach);
  }
}

static int reach_of(const Chord *chord, int side) { return side ? -chord->left : chord->right; }

void outside_index_update(OutsideIndex *index, int chord) {
  const Chord *changed = &index->set->chords[chord];
  for (int side = 0; side < 2; side++) {
    int *reach = index->trees[side].reach, at = index->trees[side].leaf[chord];
    reach[at] = changed->outside ? reach_of(changed, side) : INT_MIN;
    for (at /= 2; at > 0; at /= 2) reach[at] = max_int(reach[2 * at], reach[2 * at + 1]);
  }
}

/* Lists the chords below `root` that reach further than `beyond`. */
static void collect(const ReachTree *tree, int count, int root, int beyond, int most,
                    IntList *found) {
  int stack[DEEPEST], depth = 0;
  stack[depth++] = root;
  while (depth > 0 && found->count <= most) {
    int at = stack[--depth];
    if (tree->reach[at] <= beyond) continue;
    if (at >= count) {
      int_list_push(found, tree->by_end.items[at - count]);
    } else {
      stack[depth++] = 2 * at;
      stack[depth++] = 2 * at + 1;
    }
  }
}

bool outside_index_crossers(const OutsideIndex *index, int chord, int most, IntList *found) {
  const Chord *crossed = &index->set->chords[chord];
  int count = index->set->count;
  found->count = 0;
  for (int side = 0; side < 2; side++) {
    const ReachTree *tree = &index->trees[side];
    int low = count + tree->by_end.start[crossed->left + 1];
    int high = count + tree->by_end.start[crossed->right], beyond = reach_of(crossed, side);
    for (; low < high; low = (low + 1) / 2, high /= 2) {
      if (low % 2) collect(tree, count, low, beyond, most, found);
      if (high % 2) collect(tree, count, high - 1, beyond, most, found);
    }
  }
  return found->count <= most;
}
