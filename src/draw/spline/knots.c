#include "draw/spline/knots.h"

#define SPAN_SCALE 4.0 /* a stretch has about the root of its length over this many spans */
#define SHORTEST_SPAN 0.01
enum { MOST_SPANS = 24, FEWEST_IN_GAP = 2 };

static double knots_end(const Knots *knots) {
  return knots->spans[knots->count - 1].top + knots->spans[knots->count - 1].height;
}

static void add_span(Knots *knots, double top, double height) {
  RESERVE(Span, knots->spans, knots->capacity, knots->count + 1);
  knots->spans[knots->count++] = (Span){.top = top, .height = height};
}

/* Returns the number of the next span. */
static int add_spans_to(Knots *knots, double bottom, int fewest, double fineness) {
  double top = knots_end(knots), length = max_double(bottom - top, SHORTEST_SPAN);
  int count = (int)clamp(fineness * sqrt(length / SPAN_SCALE) + 0.4, fewest, MOST_SPANS);
  for (int i = 0; i < count; i++) add_span(knots, top + length * i / count, length / count);
  return knots->count;
}

Interval free_part_of_gap(const Layered *layered, int row) {
  const Band *band = &layered->bands[row], *next = band + 1;
  Interval gap = {band->y + band->down, next->y - next->up - next->zone};
  Interval clear = {max_double(gap.low, band->clear_top), min_double(gap.high, band->clear_bottom)};
  if (clear.low < clear.high) gap = clear;
  double clearance = clamp((gap.high - gap.low) / 4, 0, NODE_CLEARANCE);
  return (Interval){gap.low + clearance, gap.high - clearance};
}

Knots knots_new(const Layered *layered, double fineness) {
  int rows = layered->graph->level_count;
  Knots knots = {.rows = NEW(RowSpans, rows)};
  const Band *band = layered->bands;
  add_span(&knots, band->y - band->up - band->zone - 2 * NODE_CLEARANCE, NODE_CLEARANCE);
  for (int row = 0; row < rows; row++, band++) {
    double last = band->y + band->down + NODE_CLEARANCE;
    Interval gap =
        row + 1 < rows ? free_part_of_gap(layered, row) : (Interval){last, last + NODE_CLEARANCE};
    knots.rows[row].first = knots.count;
    knots.rows[row].middle = add_spans_to(&knots, band->y, 1, fineness);
    knots.rows[row].end = add_spans_to(&knots, gap.low, 1, fineness);
    add_spans_to(&knots, gap.high, FEWEST_IN_GAP, fineness);
  }
  for (Span *span = knots.spans; span + 1 < knots.spans + knots.count; span++) {
    double both = span->height + span[1].height;
    span->after = span->height / both;
    span[1].before = span[1].height / both;
    span->per_leg = 2 / both;
  }
  knots.probes = memory_resized(NULL, 2 * knots.count, sizeof(Probe));
  for (int s = 0; s < knots.count; s++) {
    const Span *span = &knots.spans[s];
    knots.probes[2 * s] = (Probe){span->top, x_stencil(&knots, s, 0)};
    knots.probes[2 * s + 1] = (Probe){span->top + span->height / 2, x_stencil(&knots, s, 0.5)};
  }
  return knots;
}

void knots_free(Knots *knots) {
  free(knots->spans);
  free(knots->probes);
  free(knots->rows);
}

int span_at(const Knots *knots, int first, int last, double y) {
  while (first < last) {
    int middle = (first + last + 1) / 2;
    if (knots->spans[middle].top <= y)
      first = middle;
    else
      last = middle - 1;
  }
  return first;
}
