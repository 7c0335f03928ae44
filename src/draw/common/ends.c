#include "draw/common/ends.h"

#define BETWEEN_LINES 4.0
#define BETWEEN_ARROWHEADS 1.0
#define SHORTEST_STUB 8.0
#define SHAFT_BEHIND_ARROW 6.0
#define LARGEST_CLAIMED_RADIUS 18.0
#define SHRINKING 0.85
#define TOLERANCE 1e-6
enum { GENTLE_ROUNDS = 8, MOST_ROUNDS = 24 };

double edge_breadth(const SceneEdge *edge) {
  return edge->invisible ? 0 : max_double(edge->pen_width, 0) + edge->spread + BETWEEN_LINES;
}

double end_breadth(const SceneEdge *edge, End end) {
  if (edge->invisible) return 0;
  double arrowhead = edge->ends[end].arrow_width + edge->pen_width + BETWEEN_ARROWHEADS;
  return max_double(edge_breadth(edge), arrowhead);
}

double stub_length(const Scene *scene, int end) {
  double arrow = scene->edges[end / 2].ends[end % 2].arrow;
  double turn = min_double(scene->corner_radius, LARGEST_CLAIMED_RADIUS);
  return arrow + max_double(arrow > 0 ? SHAFT_BEHIND_ARROW : SHORTEST_STUB, turn + 1);
}

void end_row_add(EndRow *row, EndSlot slot) {
  RESERVE(EndSlot, row->slots, row->capacity, row->count + 1);
  if (row->count == 0) slot.apart = slot.least_apart = 0;
  slot.least_apart = min_double(slot.least_apart, slot.apart);
  row->slots[row->count++] = slot;
}

void end_row_free(EndRow *row) {
  free(row->slots);
  free(row->fits);
}

/* Shrinks the distances within each chain that overflows its bounds, and tells whether any did. */
static bool shrink_overflow(EndRow *row, double factor) {
  EndSlot *slots = row->slots;
  for (int i = 0; i < row->count; i++)
    slots[i].floor = max_double(slots[i].low, i ? slots[i - 1].floor + slots[i].apart : -INFINITY);
  bool any = false;
  double ceiling = INFINITY;
  for (int i = row->count - 1; i > 0; i--) {
    ceiling = min_double(ceiling, slots[i].high) - slots[i].apart;
    if (slots[i - 1].floor <= ceiling + TOLERANCE || slots[i].apart <= slots[i].least_apart)
      continue;
    slots[i].apart = max_double(slots[i].least_apart, factor * slots[i].apart);
    any = true;
  }
  return any;
}

void end_row_spread(EndRow *row) {
  for (int round = 0; round <= MOST_ROUNDS; round++) {
    double factor = round < GENTLE_ROUNDS ? SHRINKING : round < MOST_ROUNDS - 1 ? 0.6 : 0;
    if (!shrink_overflow(row, factor)) break;
  }
  RESERVE(Fit, row->fits, row->fit_capacity, row->count);
  /* Less the distances before it, each position only has to rise. */
  double offset = 0, ceiling = INFINITY;
  for (int i = 0; i < row->count; i++) {
    const EndSlot *slot = &row->slots[i];
    offset += slot->apart;
    row->fits[i] =
        (Fit){.value = clamp(slot->at, slot->low, slot->high) - offset, .weight = slot->weight};
  }
  fit_rising(row->fits, row->count);
  for (int i = row->count - 1; i >= 0; i--) {
    EndSlot *slot = &row->slots[i];
    ceiling = min_double(ceiling, slot->high);
    slot->at = min_double(max_double(row->fits[i].value + offset, slot->floor), ceiling);
    ceiling = slot->at - slot->apart;
    offset -= slot->apart;
  }
}
