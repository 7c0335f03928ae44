#include "draw/orthogonal/tracks.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/sort.h"
#include "draw/common/skyline.h"
#include "draw/orthogonal/net_order.h"
#include "graph/components.h"

#include <math.h>
#include <string.h>

/* Costs of a place for a wire's middle leg, in points of detour. */
#define COST_OF_PASSING_A_LEG 30.0
#define COST_PER_POINT_TOO_CLOSE 200.0
#define COST_OF_TURNING_BACK 12.0
#define COST_OF_A_SHORT_JOG 20.0
enum { SLOTS_TRIED = 24 }; /* on each hand */

/* The pins of the wires, and the x of every leg that has a place. */
typedef struct {
  int *pin[2]; /* by wire, upper and lower; numbered in one run */
  int *degree; /* by pin: to how many others it is wired */
  int count;
  double *taken; /* rising */
  int taken_count;
} ChannelPins;

static int rising(const void *a, const void *b) {
  double x = *(const double *)a, y = *(const double *)b;
  return (x > y) - (x < y);
}

static int values_below(const double *sorted, int count, double value) {
  int low = 0;
  for (int high = count; low < high;) {
    int middle = low + (high - low) / 2;
    *(sorted[middle] < value ? &low : &high) = middle + (sorted[middle] < value);
  }
  return low;
}

static bool same_pins(const ChannelPins *pins, int a, int b) {
  return pins->pin[0][a] == pins->pin[0][b] && pins->pin[1][a] == pins->pin[1][b];
}

/* Leaves `sorted` by lower pin, and then by upper. */
static ChannelPins find_pins(Wire *wires, int count, int *sorted) {
  ChannelPins pins = {.degree = NEW(int, 2 * count),
                      .taken = NEW(double, (MOST_LEVEL_PIECES + 1) * count)};
  double *key = NEW(double, count);
  for (int lower = 0; lower <= 1; lower++) {
    pins.pin[lower] = NEW(int, count);
    for (int w = 0; w < count; w++) key[w] = lower ? wires[w].bottom : wires[w].top;
    sort_by_key(sorted, count, key);
    for (int i = 0; i < count; i++) {
      if (i == 0 || key[sorted[i]] - pins.taken[pins.count - 1] >= SAME_X)
        pins.taken[pins.count++] = key[sorted[i]];
      pins.pin[lower][sorted[i]] = pins.count - 1;
      wires[sorted[i]].x[lower] = pins.taken[pins.count - 1];
    }
  }
  for (int i = 0; i < count; i++)
    for (int lower = 0; lower <= 1 && (i == 0 || !same_pins(&pins, sorted[i - 1], sorted[i]));
         lower++)
      pins.degree[pins.pin[lower][sorted[i]]]++;
  pins.taken_count = pins.count;
  qsort(pins.taken, (size_t)pins.count, sizeof(double), rising);
  free(key);
  return pins;
}

static double take(ChannelPins *pins, double x) {
  int at = values_below(pins->taken, pins->taken_count, x);
  memmove(pins->taken + at + 1, pins->taken + at,
          (size_t)(pins->taken_count++ - at) * sizeof(double));
  return pins->taken[at] = x;
}

/* Takes an x between the legs so far, for a leg on the way from `from` to `to`, near the latter. */
static double take_free_x(ChannelPins *pins, double from, double to, double breadth) {
  const double *taken = pins->taken;
  int own = values_below(taken, pins->taken_count, to);
  double best = to, least = INFINITY, room = max_double(breadth, SHORTEST_JOG);
  for (int i = max_int(own - SLOTS_TRIED, 0); i <= min_int(own + SLOTS_TRIED, pins->taken_count);
       i++) {
    double left = i > 0 ? taken[i - 1] : -INFINITY;
    double right = i < pins->taken_count ? taken[i] : INFINITY;
    double clear = min_double(room, (right - left) / 2), x = clamp(to, left + clear, right - clear);
    int passed = i > own ? i - own - 1 : own - i;
    double cost = fabs(x - to) + COST_OF_PASSING_A_LEG * passed +
                  COST_PER_POINT_TOO_CLOSE * max_double(breadth - clear, 0) +
                  COST_OF_TURNING_BACK * ((x - from) * (to - x) < 0) +
                  COST_OF_A_SHORT_JOG * (clear < room);
    if (cost >= least) continue;
    least = cost;
    best = x;
  }
  return take(pins, best);
}

static int legs_near(const ChannelPins *pins, double x, double distance) {
  return values_below(pins->taken, pins->taken_count, x + distance) -
         values_below(pins->taken, pins->taken_count, x - distance);
}

/* From one trunk to the next, in line with one of its own pins if nothing else is there. */
static double take_link_x(ChannelPins *pins, const Wire *wire) {
  int own = fabs(wire->x[0] - wire->x[1]) < SAME_X ? 2 : 1;
  for (int lower = 1; lower >= 0; lower--)
    if (legs_near(pins, wire->x[lower], wire->breadth) == own) return take(pins, wire->x[lower]);
  return take_free_x(pins, wire->x[0], wire->x[1], wire->breadth);
}

/* The wire's last piece now stops at x, and a new one in `net` goes on from there. */
static void add_piece(Channel *channel, int w, double x, int net) {
  Wire *wire = &channel->wires[w];
  wire->x[wire->pieces + 1] = wire->x[wire->pieces];
  wire->x[wire->pieces] = x;
  channel->net_of[MOST_LEVEL_PIECES * w + wire->pieces++] = net;
}

/* By pin, to be freed: its net. Pins that are all wired to each other have one net. */
static int *nets_of_pins(const ChannelPins *pins, int wire_count, int *net_count) {
  int *set = ints_counting(pins->count), *size = NEW(int, 2 * pins->count);
  bool *is_lower = NEW(bool, pins->count), *complete = NEW(bool, pins->count);
  for (int w = 0; w < wire_count; w++) {
    set_join(set, pins->pin[0][w], pins->pin[1][w]);
    is_lower[pins->pin[1][w]] = true;
  }
  for (int p = 0; p < pins->count; p++) size[2 * set_find(set, p) + is_lower[p]]++;
  for (int p = 0; p < pins->count; p++) {
    int root = set_find(set, p);
    complete[root] =
        (p == root || complete[root]) && pins->degree[p] == size[2 * root + !is_lower[p]];
  }
  int *joined = ints_counting(pins->count), *net = NEW(int, pins->count);
  for (int w = 0; w < wire_count; w++) {
    int upper = pins->pin[0][w], lower = pins->pin[1][w];
    if (complete[set_find(set, upper)] || pins->degree[upper] == 1 || pins->degree[lower] == 1)
      set_join(joined, upper, lower);
  }
  *net_count = sets_number(joined, pins->count, net);
  free(set);
  free(size);
  free(is_lower);
  free(complete);
  free(joined);
  return net;
}

static void form_nets(Channel *channel, ChannelPins *pins, const int *sorted) {
  int *net = nets_of_pins(pins, channel->wire_count, &channel->net_count);
  channel->net_of = ints_filled(MOST_LEVEL_PIECES * channel->wire_count, -1);
  double x = 0;
  for (int i = 0; i < channel->wire_count; i++) {
    int w = sorted[i], upper = net[pins->pin[0][w]], lower = net[pins->pin[1][w]];
    channel->wires[w].pieces = 1;
    channel->net_of[MOST_LEVEL_PIECES * w] = upper;
    if (upper == lower) continue;
    if (i == 0 || !same_pins(pins, sorted[i - 1], w)) x = take_link_x(pins, &channel->wires[w]);
    add_piece(channel, w, x, lower);
  }
  free(net);
  gather_nets(channel);
}

typedef struct {
  const Channel *channel;
  int *place;     /* by net */
  bool *overlaid; /* by leg down */
} OverlayFinder;

static void mark_overlay(void *context, const NetLeg *down, const NetLeg *up) {
  OverlayFinder *finder = context;
  const TrackNet *nets = finder->channel->nets;
  if (finder->place[down->net] < finder->place[up->net] &&
      fabs(down->x - up->x) < overlay_distance(&nets[down->net], &nets[up->net]))
    finder->overlaid[down - finder->channel->legs[LEG_DOWN]] = true;
}

/* The x of the lower pins whose legs lie on a leg that comes down past them; rising. */
static double *overlaid_pins(const Channel *channel, int *count) {
  OverlayFinder finder = {channel, NEW(int, channel->net_count),
                          NEW(bool, channel->leg_count[LEG_DOWN])};
  for (int at = 0; at < channel->net_count; at++) finder.place[channel->order[at]] = at;
  visit_facing_legs(channel, mark_overlay, &finder);
  double *x = NEW(double, channel->leg_count[LEG_DOWN]);
  *count = 0;
  for (int i = 0; i < channel->leg_count[LEG_DOWN]; i++)
    if (finder.overlaid[i]) x[(*count)++] = channel->legs[LEG_DOWN][i].x;
  qsort(x, (size_t)*count, sizeof(double), rising);
  free(finder.place);
  free(finder.overlaid);
  return x;
}

/* Such a leg comes down at a free place instead, and reaches its pin by a track below all others.
 */
static void add_doglegs(Channel *channel, ChannelPins *pins, const int *sorted) {
  int count, first_added = channel->net_count;
  double *overlaid = overlaid_pins(channel, &count), *key = NEW(double, first_added + count);
  channel->order = RESIZE(int, channel->order, first_added + count);
  for (int k = 0, i = 0; k < count; k++) {
    while (channel->wires[sorted[i]].x[channel->wires[sorted[i]].pieces] < overlaid[k]) i++;
    const Wire *wire = &channel->wires[sorted[i]];
    double x = take_free_x(pins, wire->x[wire->pieces - 1], overlaid[k], wire->breadth);
    int pin = pins->pin[1][sorted[i]], net = channel->net_count++;
    for (; i < channel->wire_count && pins->pin[1][sorted[i]] == pin; i++)
      add_piece(channel, sorted[i], x, net);
    channel->order[net] = net;
    key[net] = x < overlaid[k] ? -x : x;
  }
  sort_by_key(channel->order + first_added, count, key);
  if (count) gather_nets(channel);
  free(overlaid);
  free(key);
}

/* By net, to be freed: how far its track lies from the upper side when all lie as high as they can,
 * or from the lower side. */
static double *depths(const Channel *channel, const double *stops, bool from_below) {
  int stop_count = 2 * channel->net_count;
  double *depth = NEW(double, channel->net_count);
  Skyline skyline = skyline_new(stop_count);
  for (int at = 0; at < channel->net_count; at++) {
    int n = channel->order[from_below ? channel->net_count - 1 - at : at];
    const TrackNet *net = &channel->nets[n];
    if (is_upright(net)) continue;
    int first = values_below(stops, stop_count, net->low - net_margin(net));
    int last = values_below(stops, stop_count, net->high + net_margin(net));
    depth[n] = skyline_height(&skyline, first, last) + net->breadth / 2;
    skyline_raise(&skyline, first, last, depth[n] + net->breadth / 2);
  }
  skyline_free(&skyline);
  return depth;
}

/* Each track lies midway between the highest and the lowest place that the order leaves it. */
static double lay_nets(const Channel *channel) {
  double *stops = NEW(double, 2 * channel->net_count), height = 0;
  for (int n = 0; n < channel->net_count; n++) {
    stops[2 * n] = channel->nets[n].low - net_margin(&channel->nets[n]);
    stops[2 * n + 1] = channel->nets[n].high + net_margin(&channel->nets[n]);
  }
  qsort(stops, 2 * (size_t)channel->net_count, sizeof(double), rising);
  double *above = depths(channel, stops, false), *below = depths(channel, stops, true);
  for (int w = 0; w < channel->wire_count; w++)
    for (int i = 0; i < channel->wires[w].pieces; i++) {
      int n = channel->net_of[MOST_LEVEL_PIECES * w + i];
      channel->wires[w].y[i] = (above[n] - below[n]) / 2;
      height = max_double(height, fabs(above[n] - below[n]));
    }
  free(stops);
  free(above);
  free(below);
  return height;
}

double assign_tracks(Wire *wires, int count) {
  if (count == 0) return 0;
  Channel channel = {.wires = wires, .wire_count = count};
  int *sorted = ints_counting(count);
  ChannelPins pins = find_pins(wires, count, sorted);
  form_nets(&channel, &pins, sorted);
  order_nets(&channel);
  add_doglegs(&channel, &pins, sorted);
  double height = lay_nets(&channel);
  channel_free(&channel);
  free(sorted);
  free(pins.pin[0]);
  free(pins.pin[1]);
  free(pins.degree);
  free(pins.taken);
  return height;
}
