#include "refine/sweep/distances.h"

#include "base/numbers.h"

void stretch_measure(Stretch *stretch, int width) {
  RESERVE(Moment, stretch->moments, stretch->moment_capacity, stretch->count + 1);
  int64_t row = stretch->count + CHUNK;
  stretch->widest = width;
  for (int time = 0; time < stretch->count; time++) {
    const Event *event = stretch_event(stretch, time);
    stretch->moments[time] = (Moment){(int)(row & INT32_MAX), width};
    if (event->node == CROSSING) continue;
    row += width + 1;
    width += event->wires[!stretch->near] - event->wires[stretch->near];
    stretch->widest = max_int(stretch->widest, width);
  }
  stretch->moments[stretch->count] = (Moment){(int)(row & INT32_MAX), width};
  stretch->table_size = row + width + 1 + CHUNK;
}

/* Neighbouring gaps differ by one at most; a node with few wires may have brought two closer. */
static void spread(Distance *row, int width, int left, int right) {
  for (int i = right; i < width && row[i + 1] > row[i] + 1; i++)
    row[i + 1] = (Distance)(row[i] + 1);
  for (int i = left; i > 0 && row[i - 1] > row[i] + 1; i--) row[i - 1] = (Distance)(row[i] + 1);
}

static void pass_node(const Stretch *stretch, const Event *event, const Distance *old,
                      Distance *row, int width) {
  int at = event->position, taken = event->wires[stretch->near],
      given = event->wires[!stretch->near];
  int left = old[at], right = old[at + taken];
  copy_distances(row, old, at);
  for (int i = 0; i <= given; i++) row[at + i] = (Distance)min_int(left + i, right + given - i);
  copy_distances(row + at + given + 1, old + at + taken + 1, width - at - given);
  if (given < taken) spread(row, width, at, at + given);
}

static void start_row(const Stretch *stretch, const Event *event, Distance *row, int width) {
  for (int i = 0, last = event->position + event->wires[!stretch->near]; i <= width; i++)
    row[i] = (Distance)max_int(max_int(event->position - i, i - last), 0);
}

void distances_from(const Stretch *stretch, int time, Distance *table) {
  const Event *event = stretch_event(stretch, time++);
  const Moment *moments = stretch->moments;
  int step = stretch->near == BEFORE ? 1 : -1;
  Distance *row = table + moments[time].row;
  start_row(stretch, event, row, moments[time].width);
  for (int end = stretch->count; time < end; time++) {
    event += step;
    if (event->node == CROSSING) {
      Distance *gaps = row + event->position;
      table[time] = gaps[1];
      gaps[1] = (Distance)(min_int(gaps[0], gaps[2]) + 1);
      continue;
    }
    Distance *next = table + moments[time + 1].row;
    pass_node(stretch, event, row, next, moments[time + 1].width);
    row = next;
  }
}
