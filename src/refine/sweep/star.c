#include "refine/sweep/star.h"

#include "base/numbers.h"

enum { MAX_TABLE_ENTRIES = 1 << 25, MAX_SLACK = 8, EVENT_WORK = 4 };

/* Takes the tracked wires out of one event. Returns whether anything is left of it. */
static bool strip_event(Event *event, IntList *tracked, int near) {
  int first = event->position, end = first + event->wires[near];
  int growth = event->wires[!near] - event->wires[near], kept = 0;
  bool survives = true;
  for (int i = 0; i < tracked->count; i++) {
    int wire = tracked->items[i];
    if (wire < first || wire >= end) {
      event->position -= wire < first;
      tracked->items[kept++] = wire < first ? wire : wire + growth;
    } else if (event->node == CROSSING) {
      tracked->items[kept++] = 2 * first + 1 - wire;
      survives = false;
    } else {
      event->wires[near]--;
    }
  }
  tracked->count = kept;
  return survives;
}

static void track_wires(IntList *tracked, const Event *node, int side) {
  tracked->count = 0;
  for (int i = 0; i < node->wires[side]; i++) int_list_push(tracked, node->position + i);
}

/* Copies the events on one side of the node to star->traced, nearest first, until its edges end.
 * Returns how many events of the sweep that took. */
static int strip_side(Star *star, const Event *node, int side) {
  IntList *tracked = &star->tracked, *neighbours = &star->halves[side].neighbours;
  int step = side == AFTER ? 1 : -1, taken = 0;
  neighbours->count = star->traced.count = 0;
  for (track_wires(tracked, node, side); tracked->count > 0;) {
    Event event = node[step * ++taken];
    int count = tracked->count;
    bool survives = strip_event(&event, tracked, !side);
    for (; count > tracked->count; count--) int_list_push(neighbours, star->traced.count);
    if (survives) sweep_push(&star->traced, event);
  }
  return taken;
}

static void append_events(Sweep *sweep, const Event *events, int count) {
  RESERVE(Event, sweep->events, sweep->capacity, sweep->count + count + 1);
  if (count > 0) memcpy(sweep->events + sweep->count, events, (size_t)count * sizeof(Event));
  sweep->count += count;
}

static void append_reversed(Sweep *sweep, const Sweep *from) {
  for (int i = from->count - 1; i >= 0; i--) sweep_push(sweep, from->events[i]);
}

static void strip_star(Star *star, const Sweep *sweep) {
  const Event *node = sweep->events;
  while (node->node != star->node) node++;
  int time = (int)(node - sweep->events);
  Sweep *rest = &star->rest;
  rest->count = 0;
  append_events(rest, sweep->events, time - strip_side(star, node, BEFORE));
  append_reversed(rest, &star->traced);
  int middle = rest->count, end = time + 1 + strip_side(star, node, AFTER);
  append_events(rest, star->traced.events, star->traced.count);
  append_events(rest, sweep->events + end, sweep->count - end);
  for (int side = BEFORE; side <= AFTER; side++) {
    IntList *neighbours = &star->halves[side].neighbours;
    for (int i = 0; i < neighbours->count; i++)
      neighbours->items[i] =
          side == AFTER ? middle + neighbours->items[i] : middle - 1 - neighbours->items[i];
  }
  star->crossings = sweep->count - rest->count - 1;
}

static int width_at(const Sweep *sweep, int time) {
  int width = 0;
  for (int i = 0; i < time; i++)
    width += sweep->events[i].wires[AFTER] - sweep->events[i].wires[BEFORE];
  return width;
}

static void lay_stretch(Star *star, int side) {
  HalfStar *half = &star->halves[side];
  const IntList *neighbours = &half->neighbours;
  if (neighbours->count > 0)
    half->origin = neighbours->items[neighbours->count - 1] + (side == AFTER);
  else
    half->origin = side == BEFORE ? star->earliest : star->latest;
  half->stretch.near = side;
  half->stretch.first = star->rest.events + max_int(half->origin - (side == AFTER), 0);
  half->stretch.count =
      side == BEFORE ? star->latest - half->origin : half->origin - star->earliest;
  stretch_measure(&half->stretch, width_at(&star->rest, half->origin));
}

/* A time of `rest` as a time of the half's stretch. */
static int local_time(const HalfStar *half, int time) { return abs(time - half->origin); }

void star_take_out(Star *star, const Sweep *sweep, int node) {
  const IntList *before = &star->halves[BEFORE].neighbours,
                *after = &star->halves[AFTER].neighbours;
  star->node = node;
  strip_star(star, sweep);
  star->earliest = before->count ? before->items[0] + 1 : 0;
  star->latest = after->count ? after->items[0] : star->rest.count;
  star->work += EVENT_WORK * sweep->count;
}

/* Unsigned, since the padding may hold anything. */
static Chunk add_chunks(Chunk a, Chunk b) {
  typedef uint16_t Wrapping __attribute__((vector_size(sizeof(Chunk))));
  return (Chunk)((Wrapping)a + (Wrapping)b);
}

static void add_distances(Distance *sum, const Distance *table, int from, int to) {
  for (int i = from; i < to; i += CHUNK)
    store_chunk(sum + i, add_chunks(load_chunk(sum + i), load_chunk(table + i)));
}

static void fill_tables(Star *star, int side) {
  HalfStar *half = &star->halves[side];
  const Stretch *stretch = &half->stretch;
  int size = (int)stretch->table_size, count = half->ray_count = half->neighbours.count;
  int opening = local_time(half, side == BEFORE ? star->earliest : star->latest);
  Distance *table = RESERVE(Distance, half->tables, half->table_capacity, size * (count + 1));
  RESERVE(Ray, half->rays, half->ray_capacity, count);
  memset(table, 0, (size_t)size * sizeof(Distance));
  for (int i = 0; i < count; i++) {
    int time = local_time(half, half->neighbours.items[i] + (side == AFTER));
    if (i == 0 || time != half->rays[i - 1].time) distances_from(stretch, time, table += size);
    half->rays[i] = (Ray){.time = time, .table = table};
    add_distances(half->tables, table, opening, stretch->count);
    add_distances(half->tables, table, stretch->moments[opening].row, size - CHUNK);
  }
  star->work += (int64_t)(count + 1) * (EVENT_WORK * stretch->count + size / CHUNK);
}

bool star_measure(Star *star) {
  int64_t entries = 0, greatest_cost = 0;
  for (int side = BEFORE; side <= AFTER; side++) {
    const HalfStar *half = &star->halves[side];
    lay_stretch(star, side);
    entries += half->stretch.table_size * (half->neighbours.count + 1);
    greatest_cost += (int64_t)half->stretch.widest * half->neighbours.count;
  }
  if (entries > MAX_TABLE_ENTRIES || greatest_cost > MAX_DISTANCE) return false;
  fill_tables(star, BEFORE);
  fill_tables(star, AFTER);
  return true;
}

/* Returns the new limit. */
static int add_place(Star *star, Place place, int limit, int slack) {
  if (place.cost > limit) return limit;
  if (star->place_count == star->place_capacity)
    RESERVE(Place, star->places, star->place_capacity, star->place_count + 1);
  star->places[star->place_count++] = place;
  return min_int(limit, place.cost + slack);
}

static bool any_at_most(Chunk costs, int limit) {
  Chunk found = costs <= (Distance)limit;
  uint64_t halves[2];
  memcpy(halves, &found, sizeof halves);
  return halves[0] | halves[1];
}

static int scan_row(Star *star, int time, int width, const Distance *forward,
                    const Distance *backward, int limit, int slack) {
  for (int chunk = 0; chunk <= width; chunk += CHUNK) {
    if (!any_at_most(add_chunks(load_chunk(forward + chunk), load_chunk(backward + chunk)), limit))
      continue;
    for (int gap = chunk; gap < chunk + CHUNK && gap <= width; gap++)
      limit = add_place(star, (Place){time, gap, forward[gap] + backward[gap]}, limit, slack);
  }
  return limit;
}

/* Within a strip a face has one cost, which is read when a crossing closes it or the strip ends. */
static int scan_places(Star *star, int slack) {
  const HalfStar *before = &star->halves[BEFORE], *after = &star->halves[AFTER];
  int limit = star->crossings + slack;
  for (int time = star->earliest; time <= star->latest; time++) {
    int ahead = local_time(before, time), back = local_time(after, time);
    Distance *backward = after->tables + after->stretch.moments[back].row;
    if (time < star->latest && star->rest.events[time].node == CROSSING) {
      int gap = star->rest.events[time].position + 1;
      limit =
          add_place(star, (Place){time, gap, before->tables[ahead] + backward[gap]}, limit, slack);
      backward[gap] = after->tables[back - 1];
      continue;
    }
    Moment moment = before->stretch.moments[ahead];
    limit = scan_row(star, time, moment.width, before->tables + moment.row, backward, limit, slack);
  }
  return limit;
}

void star_find_places(Star *star, double heat, Random *random) {
  int slack = 0;
  while (slack < MAX_SLACK && random_unit(random) < heat) slack++;
  star->place_count = 0;
  int limit = scan_places(star, slack), kept = 0;
  for (int i = 0; i < star->place_count; i++)
    if (star->places[i].cost <= limit) star->places[kept++] = star->places[i];
  star->place_count = kept;
}

/* The star's wires in gaps up to `gap`. */
static int rays_up_to(const HalfStar *half, int gap) {
  int count = 0;
  for (int i = 0; i < half->ray_count; i++) count += half->rays[i].gap <= gap;
  return count;
}

/* Takes the ray across the next wire on a shortest way to its neighbour. */
static void cross_wire(Star *star, HalfStar *half, Ray *ray, Moment moment, int side) {
  const Distance *gap = ray->table + moment.row + ray->gap;
  bool left = ray->gap > 0 && gap[-1] < gap[0], right = ray->gap < moment.width && gap[1] < gap[0];
  bool leftward = left && (!right || side == LEFT);
  int wire = ray->gap - leftward;
  sweep_push(&star->traced, crossing_event(wire + rays_up_to(half, wire) - !leftward));
  ray->gap += leftward ? -1 : 1;
}

static void undo_crossing(HalfStar *half, int time) {
  int index = half->stretch.moments[time].row + stretch_event(&half->stretch, time)->position + 1;
  for (int i = 0; i < half->ray_count; i++) half->rays[i].table[index] = half->rays[i].table[time];
}

static void trace_crossing(Star *star, HalfStar *half, int time, int side) {
  int position = stretch_event(&half->stretch, time)->position;
  for (Ray *ray = half->rays; ray < half->rays + half->ray_count; ray++)
    if (ray->gap == position + 1) cross_wire(star, half, ray, half->stretch.moments[time], side);
  sweep_push(&star->traced, crossing_event(position + rays_up_to(half, position)));
  undo_crossing(half, time);
}

/* The side on which the ray can pass the node from where it is at no cost, or NONE. */
static int passing_side(const HalfStar *half, const Ray *ray, int time) {
  const Event *event = stretch_event(&half->stretch, time);
  const Distance *old = ray->table + half->stretch.moments[time].row;
  int taken = event->wires[half->stretch.near], given = event->wires[!half->stretch.near];
  int distance = ray->table[half->stretch.moments[time + 1].row + ray->gap];
  if (ray->gap <= event->position && old[ray->gap] == distance) return LEFT;
  if (ray->gap >= event->position + given && old[ray->gap + taken - given] == distance)
    return RIGHT;
  return NONE;
}

static void trace_node(Star *star, HalfStar *half, int time, int side) {
  Event event = *stretch_event(&half->stretch, time);
  Moment moment = half->stretch.moments[time + 1];
  int near = half->stretch.near, shift = event.wires[near] - event.wires[!near];
  for (Ray *ray = half->rays; ray < half->rays + half->ray_count; ray++)
    while (ray->time == time ? ray->table[moment.row + ray->gap] > 0
                             : passing_side(half, ray, time) == NONE)
      cross_wire(star, half, ray, moment, side);
  for (; half->ray_count > 0 && half->rays[0].time == time; half->ray_count--) {
    half->rays++;
    event.wires[!near]++;
  }
  for (Ray *ray = half->rays; ray < half->rays + half->ray_count; ray++)
    if (passing_side(half, ray, time) == LEFT)
      event.position++;
    else
      ray->gap += shift;
  sweep_push(&star->traced, event);
}

/* Leaves in star->traced the events from the place to the farthest neighbour, with the edges in. */
static void trace_half(Star *star, HalfStar half, Place place, int side) {
  int start = local_time(&half, place.time), strip_end = start;
  star->traced.count = 0;
  while (strip_end < half.stretch.count &&
         stretch_event(&half.stretch, strip_end)->node == CROSSING)
    strip_end++;
  while (strip_end > start) undo_crossing(&half, --strip_end);
  for (int i = 0; i < half.ray_count; i++) half.rays[i].gap = place.gap;
  for (int time = start - 1; half.ray_count > 0; time--) {
    star->work += EVENT_WORK * (half.ray_count + 2);
    if (stretch_event(&half.stretch, time)->node == CROSSING)
      trace_crossing(star, &half, time, side);
    else
      trace_node(star, &half, time, side);
  }
}

void star_put_back(Star *star, Place place, int side, Sweep *sweep) {
  const HalfStar *before = &star->halves[BEFORE], *after = &star->halves[AFTER];
  int start = before->ray_count ? before->origin : place.time;
  int end = after->ray_count ? after->origin : place.time;
  sweep->count = 0;
  append_events(sweep, star->rest.events, start);
  trace_half(star, *before, place, side);
  append_reversed(sweep, &star->traced);
  trace_half(star, *after, place, side);
  sweep_push(sweep, (Event){star->node, place.gap, {before->ray_count, after->ray_count}});
  append_events(sweep, star->traced.events, star->traced.count);
  append_events(sweep, star->rest.events + end, star->rest.count - end);
}

void star_free(Star *star) {
  for (HalfStar *half = star->halves; half < star->halves + 2; half++) {
    free(half->neighbours.items);
    free(half->stretch.moments);
    free(half->tables);
    free(half->rays);
  }
  sweep_free(&star->rest);
  sweep_free(&star->traced);
  free(star->places);
  free(star->tracked.items);
}
