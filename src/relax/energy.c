#include "relax/energy.h"

/* Energies. */
#define CROSSING 20.0
#define UNDER_A_NODE 10.0
#define EDGES_TOUCH 8.0
#define LEAVING 10.0 /* for an anchored node that moves by an edge's length */
#define CHANGING 3.0
#define SHALLOW_CROSSING 4.0
#define FLAW 8.0
#define FLAW_PER_POINT 1.0
#define LENGTH 1.8
#define SQUARE_LENGTH 0.2
#define PER_SQUARE_POINT_SHORT 0.015
#define BEND 1.0
#define SQUARE_BEND 1.0
#define ANY_ANGLE 0.8 /* short of a straight line, between two edges at a node */
#define NARROW_ANGLE 1.2
#define LABEL_OFF_MIDDLE 6.0
#define LABEL_INSIDE_BEND 0.8
#define LOOP_OFF_AXIS 0.15
#define IN_THE_HOLE 2.0
#define AT_THE_CENTRE 14.0
#define AGAINST_THE_SENSE 0.6 /* for each edge of a ring */
#define UPSTREAM 2.5
#define KINK 1.2       /* in a chain; linear in the angle, so that chains come out quite straight */
#define CHAIN_KINK 3.0 /* the same, where it hangs free */
#define ASKEW 3.5      /* a chain that is neither level nor upright; linear too */
#define GIRTH 0.8      /* of a cluster's box, for each edge length of its width and height */
#define TRESPASS 6.0
#define LABEL_ON_BORDER 4.0
#define OFF_THE_FLOW 3.0
#define RING_EDGE_EXTRA 12.0 /* points, so that a ring shows between its nodes */
#define GRAVITY 0.05
#define FLATNESS 1.5 /* gravity is so much stronger from above and below, as screens are wide */

/* How near two things may come: closer than `least` is a flaw, and closer than `wanted` costs. */
typedef struct {
  double least, wanted, energy;
} Clearance;

static const Clearance NODES = {8, WIDEST_SPACING, 4}, NODE_AND_EDGE = {5, 24, 4},
                       LABEL_AND_EDGE = {4, 14, 3}, LABELS = {2, 14, 2}, LABEL_AND_NODE = {1, 8, 2},
                       LOOP_AND_EDGE = {4, 12, 3}, FRAMES = {10, 30, 3};

static inline double crowding(const Sketch *sketch, double gap, const Clearance *spacing,
                              int *flaws) {
  if (gap >= spacing->wanted) return 0;
  double lack = 1 - max_double(gap, 0) / spacing->wanted, energy = spacing->energy * lack * lack;
  if (gap < spacing->least) energy += FLAW + FLAW_PER_POINT * (spacing->least - gap);
  *flaws += gap < spacing->least / 2;
  return sketch->strictness * energy;
}

static double node_energy(const Sketch *sketch, int node, SketchFlaws *flaws) {
  const SketchItem *item = &sketch->items[node];
  Point off = point_scale(point_sub(item->centre, sketch->middle), 1 / sketch->spread);
  double energy = GRAVITY * (off.x * off.x + FLATNESS * FLATNESS * off.y * off.y);
  double radius = point_length(item->centre);
  if (!sketch->on_ring[node] && radius < sketch->hole)
    energy += IN_THE_HOLE + AT_THE_CENTRE * (1 - radius / sketch->hole);
  if (item->loop_direction % (SKETCH_DIRECTIONS / 4)) energy += LOOP_OFF_AXIS;
  if (!has_size(sketch->scene->nodes[node].external_label)) return energy;
  for (int i = 1; i + 1 < item->shape_count; i++)
    energy += crowding(sketch, convex_gap(&item->shapes[i], &item->shapes[item->shape_count - 1]),
                       &LABELS, &flaws->poor_labels);
  return energy;
}

static double bend_energy(const Sketch *sketch, const SceneEdge *edge, int number) {
  const SketchItem *item = &sketch->items[number];
  if (sketch->on_ring[number]) return AGAINST_THE_SENSE * (item->arc.sense != sketch->sense);
  EdgeFlow flow = sketch->flows[edge - sketch->scene->edges];
  Point from = item->arc.whole[END_TAIL], to = item->arc.whole[END_HEAD];
  Point chord = point_unit(point_sub(to, from));
  if (flow != RUNS_ROUND) {
    double upstream = flow == RUNS_DOWNSTREAM ? (1 - point_dot(chord, sketch->downstream)) / 2 : 0;
    double askew =
        sketch->in_chain[edge - sketch->scene->edges] * min_double(fabs(chord.x), fabs(chord.y));
    return fabs(item->bend) * (BEND + SQUARE_BEND * fabs(item->bend)) + UPSTREAM * upstream +
           ASKEW * askew;
  }
  /* A spiral about the origin turns by the angle that it goes round. */
  double off = item->bend + atan2(point_cross(from, to), point_dot(from, to)) / 2;
  Point round = point_unit(point_left(point_add(from, to)));
  double along = sketch->sense * point_dot(round, chord);
  return OFF_THE_FLOW * (off * off + (1 - along) * (1 - along) / 4);
}

static double own_energy(const Sketch *sketch, int number, SketchFlaws *flaws) {
  const SceneEdge *edge = edge_of_item(sketch, number);
  const SketchItem *item = &sketch->items[number];
  if (number >= sketch->first_frame)
    return GIRTH * (item->shapes->size.width + item->shapes->size.height) / sketch->unit;
  if (!edge) return node_energy(sketch, number, flaws);
  if (is_loop(edge)) return 0;
  double length = max_double(item->arc.length, 0), bend = fabs(item->bend);
  double wanted = shortest_length(sketch->scene, edge, item->arc.along) +
                  RING_EDGE_EXTRA * sketch->on_ring[number];
  double lack = max_double(wanted - item->arc.length, 0);
  double lengths = length / sketch->unit;
  double energy =
      lengths * (LENGTH + SQUARE_LENGTH * lengths) + PER_SQUARE_POINT_SHORT * lack * lack;
  flaws->collisions += length <= edge->ends[END_TAIL].arrow + edge->ends[END_HEAD].arrow;
  energy += bend_energy(sketch, edge, number);
  if (item->shape_count == 0) return energy;
  double off = item->label_share - 0.5;
  return energy + LABEL_OFF_MIDDLE * off * off + LABEL_INSIDE_BEND * bend * label_is_inside(item);
}

/* Linear, so that a small gain moves nothing at all. */
static double anchor_energy(const SketchItem *item, const SketchItem *anchor, double unit) {
  int flips = (item->label_left != anchor->label_left) +
              (item->loop_direction != anchor->loop_direction) +
              (item->label_direction != anchor->label_direction);
  return LEAVING * point_distance(item->centre, anchor->centre) / unit +
         CHANGING * (fabs(item->bend - anchor->bend) +
                     fabs(item->label_share - anchor->label_share) + flips / 2.0);
}

double item_energy(const Sketch *sketch, int number, SketchFlaws *flaws) {
  double energy = own_energy(sketch, number, flaws);
  if (!sketch->anchored[number]) return energy;
  return energy + anchor_energy(&sketch->items[number], &sketch->anchors[number], sketch->unit);
}

static double shapes_energy(const Sketch *sketch, const SketchItem *a, const SketchItem *b,
                            SketchFlaws *flaws) {
  double energy = 0;
  for (int i = 0; i < a->shape_count; i++)
    for (int j = 0; j < b->shape_count; j++) {
      int labels = (a->roles[i] == SHAPE_LABEL) + (b->roles[j] == SHAPE_LABEL);
      bool loops = a->roles[i] == SHAPE_LOOPS || b->roles[j] == SHAPE_LOOPS;
      const Clearance *spacing = labels == 2 || loops ? &LABELS : labels ? &LABEL_AND_NODE : &NODES;
      double padding = spacing == &NODES ? sketch->node_padding : 0;
      if (box_gap(convex_box(&a->shapes[i]), convex_box(&b->shapes[j])) >=
          spacing->wanted + padding)
        continue;
      double gap = convex_gap(&a->shapes[i], &b->shapes[j]) - padding;
      energy += crowding(sketch, gap, spacing, labels ? &flaws->poor_labels : &flaws->collisions);
    }
  return energy;
}

/* Of the other's shapes from the `first` on. */
static double passing_energy(const Sketch *sketch, const CircularArc *arc, const SketchItem *other,
                             int first, SketchFlaws *flaws) {
  static const Clearance *const SPACINGS[] = {&NODE_AND_EDGE, &LOOP_AND_EDGE, &LABEL_AND_EDGE};
  double energy = 0;
  for (int i = first; i < other->shape_count; i++) {
    ShapeRole role = other->roles[i];
    if (box_gap(arc->box, convex_box(&other->shapes[i])) >= SPACINGS[role]->wanted) continue;
    double gap = arc_gap(arc, &other->shapes[i]);
    /* An arc through a node would often save a crossing. */
    if (role == SHAPE_NODE && gap < NODE_AND_EDGE.least)
      energy +=
          UNDER_A_NODE * sketch->crossing_weight * min_double(1 - gap / NODE_AND_EDGE.least, 3);
    energy += crowding(sketch, gap, SPACINGS[role],
                       role == SHAPE_NODE ? &flaws->collisions : &flaws->poor_labels);
  }
  return energy;
}

static double nearness(const Sketch *sketch, const CircularArc *arc, const CircularArc *other) {
  const Point samples[] = {other->ends[0], other->middle, other->ends[1]};
  double energy = 0;
  for (int i = 0; i < COUNT_OF(samples); i++) {
    if (!box_contains(box_grown(arc->box, sketch->edge_spacing), samples[i])) continue;
    double lack = max_double(1 - arc_distance(arc, samples[i]) / sketch->edge_spacing, 0);
    energy += EDGES_TOUCH * lack * lack;
  }
  return energy;
}

static bool follows_a_ring(const Sketch *sketch, int item) {
  return sketch->on_ring[item] || sketch->flows[item - sketch->scene->node_count] == RUNS_ROUND;
}

static Point chord_from(const CircularArc *arc, End end) {
  return point_unit(point_sub(arc->whole[!end], arc->whole[end]));
}

static double arcs_energy(const Sketch *sketch, int a, int b, SketchFlaws *flaws) {
  const CircularArc *first = &sketch->items[a].arc, *second = &sketch->items[b].arc;
  const SceneEnd *ours = sketch->scene->edges[a - sketch->scene->node_count].ends,
                 *theirs = sketch->scene->edges[b - sketch->scene->node_count].ends;
  double energy = 0, angles = 0, cosine = 0;
  int shared = 0;
  for (End i = END_TAIL; i <= END_HEAD; i++)
    for (End j = END_TAIL; j <= END_HEAD; j++) {
      if (ours[i].node != theirs[j].node) continue;
      double close =
          (1 + point_dot(first->headings[i], second->headings[j]) * (i == j ? 1 : -1)) / 2;
      angles += close * (ANY_ANGLE + NARROW_ANGLE * close);
      shared++;
      if (sketch->is_link[ours[i].node] && !follows_a_ring(sketch, a) && !follows_a_ring(sketch, b))
        angles += (sketch->in_chain[a - sketch->scene->node_count] ? CHAIN_KINK : KINK) / 2 *
                  point_length(point_add(chord_from(first, i), chord_from(second, j)));
    }
  /* Edges between the same two nodes belong side by side. */
  if (shared == 1) energy += angles;
  bool apart =
      !boxes_meet(box_grown(sketch->items[a].range, 1 - WIDEST_SPACING), sketch->items[b].range);
  int crossings = shared == 2 || apart ? 0 : arc_crossings(first, second, &cosine);
  flaws->crossings += crossings;
  energy += crossings * (CROSSING * sketch->crossing_weight + SHALLOW_CROSSING * cosine * cosine);
  if (!boxes_meet(box_grown(first->box, sketch->edge_spacing), second->box)) return energy;
  return energy +
         sketch->strictness * (nearness(sketch, first, second) + nearness(sketch, second, first));
}

static bool frame_holds(const Sketch *sketch, int frame, int item) {
  while (item != NONE && item < frame) item = sketch->holder[item];
  return item == frame;
}

static double frame_and_edge(const Sketch *sketch, int frame, int number, SketchFlaws *flaws) {
  const SketchItem *own = &sketch->items[frame], *item = &sketch->items[number];
  const SceneEnd *ends = edge_of_item(sketch, number)->ends;
  Box box = convex_box(own->shapes);
  double energy = passing_energy(sketch, &item->arc, own, 1, flaws);
  if (!frame_holds(sketch, frame, ends[END_TAIL].node) &&
      !frame_holds(sketch, frame, ends[END_HEAD].node))
    energy += TRESPASS * clamp(1 - arc_gap(&item->arc, own->shapes) / FRAMES.least, 0, 2);
  if (item->shape_count == 0) return energy;
  Box label = convex_box(item->shapes);
  if (own->shape_count > 1)
    energy +=
        crowding(sketch, box_gap(label, convex_box(own->shapes + 1)), &LABELS, &flaws->poor_labels);
  double inside = min_double(min_double(label.low.x - box.low.x, box.high.x - label.high.x),
                             min_double(label.low.y - box.low.y, box.high.y - label.high.y));
  double clear = max_double(inside, box_gap(label, box));
  return energy + LABEL_ON_BORDER * clamp(1 - clear / LABEL_AND_EDGE.least, 0, 3);
}

/* `other` is a lower item. */
static double frame_energy(const Sketch *sketch, int frame, int other, SketchFlaws *flaws) {
  if (frame_holds(sketch, frame, other)) return 0;
  if (edge_of_item(sketch, other)) return frame_and_edge(sketch, frame, other, flaws);
  const SketchItem *item = &sketch->items[other];
  Box box = convex_box(sketch->items[frame].shapes);
  double gap = INFINITY;
  for (int i = 0; i < item->shape_count; i++)
    gap = min_double(gap, box_gap(box, convex_box(&item->shapes[i])));
  return crowding(sketch, gap, &FRAMES, &flaws->collisions);
}

double pair_energy(const Sketch *sketch, int a, int b, SketchFlaws *flaws) {
  int low = min_int(a, b), high = max_int(a, b);
  const SketchItem *first = &sketch->items[low], *second = &sketch->items[high];
  if (!boxes_meet(first->range, second->range)) return 0;
  if (high >= sketch->first_frame) return frame_energy(sketch, high, low, flaws);
  double energy = shapes_energy(sketch, first, second, flaws);
  const SceneEdge *edge = edge_of_item(sketch, high);
  if (!edge) return energy;
  bool is_end = edge->ends[END_TAIL].node == low || edge->ends[END_HEAD].node == low;
  energy += passing_energy(sketch, &second->arc, first, is_end, flaws);
  if (!edge_of_item(sketch, low)) return energy;
  return energy + passing_energy(sketch, &first->arc, second, 0, flaws) +
         arcs_energy(sketch, low, high, flaws);
}
