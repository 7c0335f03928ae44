#include "draw/orthogonal/nets.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/sort.h"

#include <math.h>

#define NARROWEST_SEEN_GAP 1.4 /* less than a breadth allows */
#define MARGIN_BEYOND_BREADTH 1.4
enum { MOST_FACING = 4 }; /* on each hand; more are near only where pins are crammed */

double overlay_distance(const TrackNet *a, const TrackNet *b) {
  return (a->breadth + b->breadth) / 2 - NARROWEST_SEEN_GAP;
}

double net_margin(const TrackNet *net) { return net->breadth / 2 + MARGIN_BEYOND_BREADTH; }

static NetLeg leg_of(const Channel *channel, int piece, int way) {
  const Wire *wire = &channel->wires[piece / MOST_LEVEL_PIECES];
  int stop = piece % MOST_LEVEL_PIECES + way;
  return (NetLeg){wire->x[stop], channel->net_of[piece],
                  stop == 0 || stop == wire->pieces ? -1 : piece / MOST_LEVEL_PIECES};
}

static void add_legs(Channel *channel, int *pieces, int count, int way, double *key) {
  TrackNet *net = &channel->nets[channel->net_of[*pieces]];
  for (int i = 0; i < count; i++) key[pieces[i]] = leg_of(channel, pieces[i], way).x;
  sort_by_key(pieces, count, key);
  net->first[way] = channel->leg_count[way];
  for (int i = 0; i < count; i++) {
    net->breadth = max_double(net->breadth, channel->wires[pieces[i] / MOST_LEVEL_PIECES].breadth);
    if (i > 0 && key[pieces[i]] - key[pieces[i - 1]] < SAME_X) continue;
    channel->legs[way][channel->leg_count[way]++] = leg_of(channel, pieces[i], way);
    net->count[way]++;
  }
  net->low = min_double(net->low, key[pieces[0]]);
  net->high = max_double(net->high, key[pieces[count - 1]]);
}

void gather_nets(Channel *channel) {
  int most = MOST_LEVEL_PIECES * channel->wire_count;
  Groups pieces = groups_by_key(most, channel->net_of, channel->net_count);
  double *key = NEW(double, most);
  channel->nets = RESIZE(TrackNet, channel->nets, channel->net_count);
  for (int way = LEG_UP; way <= LEG_DOWN; way++) {
    channel->legs[way] = RESIZE(NetLeg, channel->legs[way], pieces.start[channel->net_count]);
    channel->leg_count[way] = 0;
  }
  for (int n = 0; n < channel->net_count; n++) {
    channel->nets[n] = (TrackNet){.low = INFINITY, .high = -INFINITY};
    for (int way = LEG_UP; way <= LEG_DOWN; way++)
      add_legs(channel, pieces.items + pieces.start[n], group_size(&pieces, n), way, key);
  }
  groups_free(&pieces);
  free(key);
}

void channel_free(Channel *channel) {
  free(channel->net_of);
  free(channel->nets);
  free(channel->legs[LEG_UP]);
  free(channel->legs[LEG_DOWN]);
  free(channel->order);
}

static int legs_through(const NetLeg *legs, int count, const TrackNet *net) {
  int through = 0;
  for (int i = 0; i < count; i++) through += net->low < legs[i].x && legs[i].x < net->high;
  return through;
}

/* Whether a wire comes down from `from` to `to`. */
static bool leads_to(const Channel *channel, int from, int to) {
  const TrackNet *net = &channel->nets[from];
  const NetLeg *legs = channel->legs[LEG_DOWN] + net->first[LEG_DOWN];
  for (const NetLeg *leg = legs; leg < legs + net->count[LEG_DOWN]; leg++)
    if (leg->link >= 0 && channel->net_of[MOST_LEVEL_PIECES * leg->link + 1] == to) return true;
  return false;
}

int64_t cost_above(const Channel *channel, int upper, int lower) {
  const TrackNet *a = &channel->nets[upper], *b = &channel->nets[lower];
  /* Nothing may outweigh this: the wire would have to climb. */
  if (leads_to(channel, lower, upper)) return INT64_MAX / 2;
  const NetLeg *down = channel->legs[LEG_DOWN] + a->first[LEG_DOWN];
  const NetLeg *up = channel->legs[LEG_UP] + b->first[LEG_UP];
  int downs = a->count[LEG_DOWN], ups = b->count[LEG_UP];
  int64_t cost = COST_OF_CROSSING * (legs_through(down, downs, b) + legs_through(up, ups, a));
  double nearest = INFINITY;
  for (int i = 0, j = 0; i < downs && j < ups; down[i].x < up[j].x ? i++ : j++)
    if (down[i].link < 0 && up[j].link < 0)
      nearest = min_double(nearest, fabs(down[i].x - up[j].x));
  if (nearest < overlay_distance(a, b)) return cost + COST_OF_OVERLAY;
  return cost + (nearest < net_margin(a) + net_margin(b) ? COST_OF_CLOSENESS : 0);
}

/* From the left, to be freed. */
static int *legs_to_pins(const Channel *channel, int way, int *count) {
  int *legs = NEW(int, channel->leg_count[way]);
  double *key = NEW(double, channel->leg_count[way]);
  *count = 0;
  for (int i = 0; i < channel->leg_count[way]; i++) {
    const NetLeg *leg = &channel->legs[way][i];
    key[i] = leg->x;
    if (leg->link < 0 && !is_upright(&channel->nets[leg->net])) legs[(*count)++] = i;
  }
  sort_by_key(legs, *count, key);
  free(key);
  return legs;
}

void visit_facing_legs(const Channel *channel, FacingVisit *visit, void *context) {
  int down_count, up_count;
  int *downs = legs_to_pins(channel, LEG_DOWN, &down_count);
  int *ups = legs_to_pins(channel, LEG_UP, &up_count);
  for (int i = 0, next = 0; i < down_count; i++) {
    const NetLeg *down = &channel->legs[LEG_DOWN][downs[i]];
    while (next < up_count && channel->legs[LEG_UP][ups[next]].x < down->x) next++;
    for (int j = max_int(next - MOST_FACING, 0); j < min_int(next + MOST_FACING, up_count); j++) {
      const NetLeg *up = &channel->legs[LEG_UP][ups[j]];
      double near = net_margin(&channel->nets[up->net]) + net_margin(&channel->nets[down->net]);
      if (up->net != down->net && fabs(up->x - down->x) < near) visit(context, down, up);
    }
  }
  free(downs);
  free(ups);
}
