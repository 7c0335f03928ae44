#include "draw/orthogonal/net_order.h"

#include "base/memory.h"
#include "base/sort.h"

enum { WORK_PER_NET = 400, WORK_PER_CHANNEL = 200000 };
enum { FEEDS_ANOTHER, RUNS_RIGHT, RUNS_LEFT, IS_FED };

typedef struct {
  Channel *channel;
  int *place;   /* by net */
  IntList held; /* scratch: the nets that must stay below the one that is passed */
  bool *is_held;
  int64_t work, stake; /* what is left to spend; the least cost that matters now */
} NetSorter;

static bool has_link(const Channel *channel, const TrackNet *net, int way) {
  for (int i = 0; i < net->count[way]; i++)
    if (channel->legs[way][net->first[way] + i].link >= 0) return true;
  return false;
}

static double first_leg(const Channel *channel, const TrackNet *net, int way) {
  return channel->legs[way][net->first[way]].x;
}

static void sort_nets(Channel *channel) {
  double *start = NEW(double, channel->net_count), *tier = NEW(double, channel->net_count);
  for (int n = 0; n < channel->net_count; n++) {
    const TrackNet *net = &channel->nets[n];
    double top = first_leg(channel, net, LEG_UP);
    bool runs_right = top < first_leg(channel, net, LEG_DOWN);
    start[n] = runs_right ? -top : top;
    tier[n] = runs_right ? RUNS_RIGHT : RUNS_LEFT;
    if (has_link(channel, net, LEG_DOWN)) tier[n] = FEEDS_ANOTHER;
    if (has_link(channel, net, LEG_UP)) tier[n] = IS_FED;
  }
  channel->order = ints_counting(channel->net_count);
  sort_by_key(channel->order, channel->net_count, start);
  sort_by_key(channel->order, channel->net_count, tier);
  free(start);
  free(tier);
}

/* Whether it would cost the stake to have them the other way round. */
static bool belongs_above(NetSorter *sorter, int upper, int lower) {
  const Channel *channel = sorter->channel;
  const TrackNet *a = &channel->nets[upper], *b = &channel->nets[lower];
  sorter->work--;
  if (!nets_meet(a, b)) return false;
  sorter->work -= a->count[LEG_UP] + a->count[LEG_DOWN] + b->count[LEG_UP] + b->count[LEG_DOWN];
  int64_t gain = cost_above(channel, lower, upper) - cost_above(channel, upper, lower);
  return 2 * gain > sorter->stake;
}

static bool must_stay_below_held(NetSorter *sorter, int net) {
  for (int i = sorter->held.count - 1; i >= 0; i--)
    if (belongs_above(sorter, sorter->held.items[i], net)) return true;
  return false;
}

/* Takes `passed`, and all that must stay below it, down to just below `net`, unless `net` is among
 * those. */
static void lift_above(NetSorter *sorter, int net, int passed) {
  int *order = sorter->channel->order, first = sorter->place[passed], last = sorter->place[net];
  if (last < first || sorter->work < 0 || !belongs_above(sorter, net, passed)) return;
  IntList *held = &sorter->held;
  held->count = 0;
  for (int at = first; at <= last; at++) {
    if (sorter->work < 0) return;
    sorter->is_held[order[at]] = at == first || must_stay_below_held(sorter, order[at]);
    if (sorter->is_held[order[at]]) int_list_push(held, order[at]);
  }
  if (sorter->is_held[net]) return;
  int to = first;
  for (int at = first; at <= last; at++)
    if (!sorter->is_held[order[at]]) order[to++] = order[at];
  for (int i = 0; i < held->count; i++) order[to++] = held->items[i];
  for (int at = first; at <= last; at++) sorter->place[order[at]] = at;
}

static void order_trunks(NetSorter *sorter) {
  const Channel *channel = sorter->channel;
  for (int trunk = 0; trunk < channel->net_count; trunk++) {
    if (channel->nets[trunk].count[LEG_UP] + channel->nets[trunk].count[LEG_DOWN] <= 2) continue;
    for (int other = 0; other < channel->net_count && sorter->work > 0; other++)
      if (sorter->place[other] > sorter->place[trunk])
        lift_above(sorter, other, trunk);
      else if (other != trunk)
        lift_above(sorter, trunk, other);
  }
}

static void part_facing_legs(void *sorter, const NetLeg *down, const NetLeg *up) {
  lift_above(sorter, up->net, down->net);
}

void order_nets(Channel *channel) {
  sort_nets(channel);
  NetSorter sorter = {.channel = channel,
                      .place = NEW(int, channel->net_count),
                      .is_held = NEW(bool, channel->net_count)};
  for (int at = 0; at < channel->net_count; at++) sorter.place[channel->order[at]] = at;
  int64_t budget = WORK_PER_CHANNEL + (int64_t)WORK_PER_NET * channel->net_count;
  sorter.stake = COST_OF_CROSSING;
  sorter.work = budget;
  order_trunks(&sorter);
  sorter.work = budget;
  visit_facing_legs(channel, part_facing_legs, &sorter);
  sorter.stake = COST_OF_CLOSENESS;
  visit_facing_legs(channel, part_facing_legs, &sorter);
  free(sorter.place);
  free(sorter.is_held);
  free(sorter.held.items);
}
