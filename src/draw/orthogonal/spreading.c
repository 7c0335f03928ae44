#include "draw/orthogonal/spreading.h"

#include "draw/common/ends.h"

#define WIDEST_PITCH 36.0
#define FACE_OVERHANG 6.0 /* the pitch is reckoned as if the face were this much longer each way */
#define UPRIGHT_WEIGHT 1000.0
#define NEARLY_ALIGNED 0.5

typedef struct {
  OrthogonalPlan *plan;
  EndRow row;
  IntList members; /* the pins in `row` */
  double *key;     /* by pin */
} PinSpreader;

static double label_breadth(const OrthogonalPlan *plan, const Pin *pin) {
  const Scene *scene = plan->layered->scene;
  Size label = scene->edges[pin->end / 2].labels[LABEL_TAIL + pin->end % 2];
  label = size_from_page(scene->flow, label);
  return has_size(label) ? (has_side_track(pin) ? label.height : label.width) + LABEL_OFFSET : 0;
}

double pins_apart(const OrthogonalPlan *plan, const Pin *a, const Pin *b) {
  return (a->breadth + b->breadth) / 2 + max_double(label_breadth(plan, a), label_breadth(plan, b));
}

static Pin *member(const PinSpreader *spreader, int i) {
  return &spreader->plan->pins[spreader->members.items[i]];
}

/* The middle of a port's range, or else of the face. */
static double home_of(const Pin *pin) {
  return pin->ported ? (pin->range.low + pin->range.high) / 2 : 0;
}

static void fill_row(PinSpreader *spreader, double half) {
  spreader->row.count = 0;
  int count = spreader->members.count;
  for (int i = 0; i < count; i++) {
    Pin *pin = member(spreader, i);
    if (!pin->ported) pin->range = pin->fixed ? (Interval){0, 0} : (Interval){-half, half};
    double even =
        pin->ported ? 0 : min_double(2 * (half + FACE_OVERHANG) / (count + 1), WIDEST_PITCH);
    double needed = i ? pins_apart(spreader->plan, member(spreader, i - 1), pin) : 0;
    end_row_add(&spreader->row, (EndSlot){.at = home_of(pin),
                                          .weight = 1,
                                          .low = pin->range.low,
                                          .high = pin->range.high,
                                          .apart = max_double(even, needed)});
  }
}

static void settle_row(PinSpreader *spreader) {
  end_row_spread(&spreader->row);
  for (int i = 0; i < spreader->members.count; i++)
    member(spreader, i)->along = spreader->row.slots[i].at;
}

/* Whether all the other pins fit on their hands of this one, if it stays at home. */
static bool leaves_room(const PinSpreader *spreader, int own) {
  for (int step = -1; step <= 1; step += 2) {
    double at = home_of(member(spreader, own));
    for (int i = own + step; i >= 0 && i < spreader->members.count; i += step) {
      const Pin *pin = member(spreader, i);
      at += step * pins_apart(spreader->plan, member(spreader, i - step), pin);
      if (step * (at - (step < 0 ? pin->range.low : pin->range.high)) > 0) return false;
    }
  }
  return true;
}

static void spread_face(PinSpreader *spreader, int node, PinRow row) {
  OrthogonalPlan *plan = spreader->plan;
  PinRun run = pin_row(plan, node, row);
  spreader->members.count = 0;
  for (Pin *pin = run.pins; pin < run.pins + run.count; pin++)
    if (!has_side_track(pin)) int_list_push(&spreader->members, (int)(pin - plan->pins));
  bool at_tip = plan->faces[node].pointed[row] && spreader->members.count == 1;
  fill_row(spreader, at_tip ? 0 : plan->faces[node].face[row]);
  int upright_count = 0, upright = 0;
  for (int i = 0; i < spreader->members.count; i++) {
    const Pin *pin = member(spreader, i);
    if (fabs(pin->target - plan->layered->x[node] - home_of(pin)) > NEARLY_ALIGNED) continue;
    spreader->row.slots[upright = i].weight = UPRIGHT_WEIGHT;
    upright_count++;
  }
  if (upright_count == 1 && leaves_room(spreader, upright)) {
    EndSlot *slot = &spreader->row.slots[upright];
    slot->low = slot->high = slot->at;
  }
  settle_row(spreader);
  for (int i = 0; i < spreader->members.count; i++) {
    Pin *pin = member(spreader, i);
    double half = max_double(plan->faces[node].easy[row], fabs(pin->along));
    if (!pin->ported)
      pin->range = (Interval){max_double(pin->range.low, -half), min_double(pin->range.high, half)};
  }
}

/* From the top down, so that the side tracks nest. */
static void list_side(PinSpreader *spreader, int node, int side) {
  OrthogonalPlan *plan = spreader->plan;
  IntList *members = &spreader->members;
  members->count = 0;
  for (int p = plan->pin_start[PIN_ROWS * node]; p < plan->pin_start[PIN_ROWS * (node + 1)]; p++) {
    const Pin *pin = &plan->pins[p];
    if (pin->kind != EXIT_SIDE || pin->side != side) continue;
    int_list_push(members, p);
    spreader->key[p] = pin->way ? pin->way / fabs(pin->side_track) : 0;
  }
  sort_by_key(members->items, members->count, spreader->key);
  for (int i = 0; i < members->count; i++)
    spreader->key[members->items[i]] = home_of(member(spreader, i));
  sort_by_key(members->items, members->count, spreader->key);
}

/* An edge along the level wants both its ends at one height. */
static void wish_level_ends(PinSpreader *spreader) {
  const OrthogonalPlan *plan = spreader->plan;
  for (int i = 0; i < spreader->members.count; i++) {
    const Pin *pin = member(spreader, i), *other = &plan->pins[plan->pin_of[pin->end ^ 1]];
    if (pin->way) continue;
    double flank = other->fixed ? 0 : plan->faces[other->node].flank;
    Interval theirs = other->ported ? other->range : (Interval){-flank, flank};
    double low = max_double(pin->range.low, theirs.low);
    double high = min_double(pin->range.high, theirs.high);
    EndSlot *slot = &spreader->row.slots[i];
    slot->weight = UPRIGHT_WEIGHT;
    if (i > 0 && member(spreader, i - 1)->way == 0) slot->apart = pin->ported ? pin->breadth : 0;
    double wish = (home_of(pin) + home_of(other)) / (pin->ported && other->ported ? 2 : 1);
    if (low <= high) slot->at = clamp(wish + pin->level_offset, low, high);
  }
}

static void spread_nodes(OrthogonalPlan *plan, bool with_faces) {
  PinSpreader spreader = {.plan = plan, .key = NEW(double, plan->pin_count)};
  for (int v = 0; v < plan->layered->scene->node_count; v++) {
    for (PinRow row = PINS_AFTER; row <= PINS_BEFORE && with_faces; row++)
      spread_face(&spreader, v, row);
    for (int side = -1; side <= 1; side += 2) {
      list_side(&spreader, v, side);
      fill_row(&spreader, plan->faces[v].flank);
      wish_level_ends(&spreader);
      settle_row(&spreader);
    }
  }
  end_row_free(&spreader.row);
  free(spreader.members.items);
  free(spreader.key);
}

void spread_pins(OrthogonalPlan *plan) { spread_nodes(plan, true); }
void spread_side_pins(OrthogonalPlan *plan) { spread_nodes(plan, false); }
