#include "draw/trunks/exits.h"

#include "draw/common/ends.h"
#include "draw/layered/fans.h"

#define USED_SHARE 0.7 /* of the node's width */
#define WIDEST_PITCH 18.0

typedef struct {
  Layered *layered;
  double *total; /* by trunk: of its members' ranks */
  int *members;  /* by trunk */
  EndRow row;
} TrunkPlacer;

static int trunk_of(const Layered *layered, int end) { return scene_end_of(layered, end)->trunk; }

static Exit *own_exit(Layered *layered, int end) {
  return &layered->exits[2 * end_edge(layered, end) + (int)end_of_edge(layered, end)];
}

static bool is_ported(const Layered *layered, int end) {
  return exit_of(layered, end)->kind != EXIT_CENTRE;
}

/* Those with no port move to the middle of their trunk's ranks. Tells whether there is any trunk. */
static bool gather(TrunkPlacer *placer, int *ends, int count) {
  const Layered *layered = placer->layered;
  bool any = false;
  for (int i = 0; i < count; i++) {
    int trunk = trunk_of(layered, ends[i]);
    placer->total[trunk] = placer->members[trunk] = 0;
    any |= trunk > 0;
  }
  for (int i = 0; i < count; i++) {
    placer->total[trunk_of(layered, ends[i])] += i;
    placer->members[trunk_of(layered, ends[i])]++;
  }
  if (!any) return false;
  double *middle = NEW(double, count);
  int *order = ints_counting(count), *before = COPY(int, ends, count);
  for (int i = 0; i < count; i++) middle[i] = trunk_of(layered, ends[i]);
  sort_by_key(order, count, middle);
  for (int i = 0; i < count; i++) {
    int trunk = trunk_of(layered, ends[i]);
    middle[i] =
        trunk && !is_ported(layered, ends[i]) ? placer->total[trunk] / placer->members[trunk] : i;
  }
  sort_by_key(order, count, middle);
  for (int i = 0; i < count; i++) ends[i] = before[order[i]];
  free(middle);
  free(order);
  free(before);
  return true;
}

static bool starts_slot(const Layered *layered, const int *ends, int i) {
  return i == 0 || !trunk_of(layered, ends[i]) ||
         trunk_of(layered, ends[i]) != trunk_of(layered, ends[i - 1]) ||
         is_ported(layered, ends[i]);
}

/* Edges run straight through the band, so a deeper one keeps them together behind the arrowhead. */
static void make_room_for_stub(Layered *layered, int end, int way) {
  Band *band = &layered->bands[layered->graph->level[end_vertex(layered, end)]];
  double *depth = way > 0 ? &band->down : &band->up;
  *depth =
      max_double(*depth, way * own_exit(layered, end)->at.y + scene_end_of(layered, end)->arrow);
}

static void place_trunks(TrunkPlacer *placer, int node, int way, const int *ends, int count) {
  Layered *layered = placer->layered;
  Flow flow = layered->scene->flow;
  Outline outline = drawn_outline(&layered->scene->nodes[node].outline);
  double half = USED_SHARE * size_from_page(flow, outline.size).width / 2;
  placer->row.count = 0;
  for (int i = 0; i < count; i++) {
    double at = end_offset(layered, ends[i]), slack = is_ported(layered, ends[i]) ? 0 : half;
    if (starts_slot(layered, ends, i))
      end_row_add(&placer->row, (EndSlot){at, trunk_of(layered, ends[i]) ? 2 : 1, at - slack,
                                          at + slack, .apart = WIDEST_PITCH});
  }
  end_row_spread(&placer->row);
  for (int i = count - 1, slot = placer->row.count - 1; i >= 0; i--) {
    Point inside = to_page(flow, (Point){placer->row.slots[slot].at, 0});
    slot -= starts_slot(layered, ends, i);
    Exit *exit = own_exit(layered, ends[i]);
    if (!trunk_of(layered, ends[i]) || takes_track(exit)) continue;
    if (exit->kind == EXIT_CENTRE)
      exit->at = from_page(flow, outline_hit(&outline, inside, to_page(flow, (Point){0, way})).at);
    exit->kind = EXIT_STRAIGHT;
    make_room_for_stub(layered, ends[i], way);
  }
}

void give_trunks_exits(Layered *layered) {
  const Scene *scene = layered->scene;
  int last_trunk = 0;
  for (int end = 0; end < 2 * scene->edge_count; end++)
    last_trunk = max_int(last_trunk, scene->edges[end / 2].ends[end % 2].trunk);
  if (last_trunk == 0) return;
  if (!layered->exits) layered->exits = NEW(Exit, 2 * scene->edge_count);
  TrunkPlacer placer = {.layered = layered,
                        .total = NEW(double, last_trunk + 1),
                        .members = NEW(int, last_trunk + 1)};
  for (int v = 0; v < scene->node_count; v++)
    for (int before = 0; before <= 1; before++) {
      EndFan fan = fan_at(layered, v, before);
      int *ends = layered->fans[before] + (fan.ends - layered->fans[before]);
      if (gather(&placer, ends, fan.count))
        place_trunks(&placer, v, before ? -1 : 1, ends, fan.count);
    }
  free(placer.total);
  free(placer.members);
  end_row_free(&placer.row);
}
