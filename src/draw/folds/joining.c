#include "draw/folds/joining.h"

#include "draw/common/corners.h"
#include "scene/composition.h"

/* All here is in the layered frame of the whole, but for the drawings themselves. */

#define STUB_CLEARANCE 4.0 /* between a strip's nodes, boxes and labels, and where its edges turn */
#define OFF_UPRIGHT 0.05
#define SHORTEST_STUB 2.0
#define TRIMMING_STEP (1.0 / 32)
#define LEAST_ABREAST 1.0
#define LEAST_GAP_SHARE 0.83 /* of ranksep, as between levels that must save room */
#define COST_OF_OVERHANG 4.0 /* of a strip beyond the longest, over that of moving it */
enum { NUDGES = 18 };

typedef struct {
  Box solid;      /* its nodes, boxes and labels; as broad as all that it draws */
  double base[2]; /* by STRIP_START and STRIP_END: y from which its edges may turn */
} StripRoom;

static Box in_layered_frame(Flow flow, Box box) {
  return box_with(box_with(EMPTY_BOX, from_page(flow, box.low)), from_page(flow, box.high));
}

static Box solid_part(const Strip *strip) {
  const Drawing *drawing = &strip->drawing;
  const Scene *scene = &strip->scene;
  Box box = EMPTY_BOX;
  for (int v = 0; v < strip->nodes.count; v++) {
    box = box_union(box, box_around(drawing->centres[v], scene->nodes[v].outline.size));
    if (drawing->node_labels[v].placed)
      box = box_union(box,
                      box_around(drawing->node_labels[v].centre, scene->nodes[v].external_label));
  }
  for (int c = 1; c < drawing->frame_count; c++) box = box_union(box, drawing->frames[c].box);
  for (int e = 0; e < scene->edge_count; e++) {
    const Route *route = &drawing->routes[e];
    const SceneEnd *ends = scene->edges[e].ends;
    if (max_int(ends[END_TAIL].node, ends[END_HEAD].node) < strip->nodes.count)
      box = box_union(box, curve_bounds(&route->curve));
    for (int kind = 0; kind < LABEL_KINDS; kind++)
      if (route->labels[kind].placed)
        box = box_union(box, box_around(route->labels[kind].centre, scene->edges[e].labels[kind]));
  }
  return box_is_empty(box) ? drawing->frames[0].box : box;
}

static Curve *stub_curve(const Strip *strip, int stub) {
  return &strip->drawing.routes[stub / 2].curve;
}

static Point stub_point(Flow flow, const Strip *strip, int stub) {
  const Curve *curve = stub_curve(strip, stub);
  return from_page(flow, stub % 2 == END_TAIL ? curve->points[0] : curve_end(curve));
}

/* The way in which y leads out of the strip at that side. */
static int outward_way(const Strip *strip, int side) {
  return side == STRIP_END ? strip->way : -strip->way;
}

/* A stub has a whole gap to itself. What runs straight on beyond `limit` is not needed. */
static void trim_stub(Flow flow, Strip *strip, int stub, double limit, int way) {
  Curve *curve = stub_curve(strip, stub);
  if (stub % 2 == END_TAIL) curve_reverse(curve);
  double x = from_page(flow, curve_end(curve)).x, kept = curve_pieces(curve);
  while (kept > TRIMMING_STEP) {
    Point on_page = curve_at(curve, kept - TRIMMING_STEP), at = from_page(flow, on_page);
    if (fabs(at.x - x) > OFF_UPRIGHT || way * (at.y - limit) < 0 ||
        point_distance(on_page, curve->points[0]) < SHORTEST_STUB)
      break;
    kept -= TRIMMING_STEP;
  }
  curve_trim(curve, 0, kept);
  if (stub % 2 == END_TAIL) curve_reverse(curve);
}

static StripRoom trim_strip(Flow flow, Strip *strip) {
  StripRoom room = {.solid = in_layered_frame(flow, solid_part(strip))};
  Box all = in_layered_frame(flow, strip->drawing.frames[0].box);
  room.solid.low.x = all.low.x;
  room.solid.high.x = all.high.x;
  for (int side = STRIP_START; side <= STRIP_END; side++) {
    int way = outward_way(strip, side);
    double limit = (way > 0 ? room.solid.high.y : room.solid.low.y) + way * STUB_CLEARANCE;
    room.base[side] = limit;
    for (int i = 0; i < strip->stubs[side].count; i++) {
      int stub = strip->stubs[side].items[i];
      trim_stub(flow, strip, stub, limit, way);
      room.base[side] =
          way * max_double(way * room.base[side], way * stub_point(flow, strip, stub).y);
    }
  }
  return room;
}

static double pitch_of(const SceneEdge *edge) {
  return edge->invisible ? 0 : FOLD_PITCH + max_double(edge->pen_width - 1, 0) + edge->spread;
}

/* Between the outermost edges of a cut. */
static double breadth_of_cut(const Strip *before) {
  double breadth = 0, widest = 0;
  for (int i = 0; i < before->stubs[STRIP_END].count; i++) {
    const SceneEdge *edge = &before->scene.edges[before->stubs[STRIP_END].items[i] / 2];
    widest = max_double(widest, pitch_of(edge));
  }
  for (int i = 1; i < before->stubs[STRIP_END].count; i++) breadth += widest;
  return breadth;
}

static double gap_between_strips(const Scene *scene, const Strip *before, const Strip *after) {
  double gap = max_double(scene->level_gap, 2 * scene->node_gap);
  return max_double(gap, 2 * FOLD_RADIUS) +
         (before->way == after->way ? breadth_of_cut(before) : 0);
}

static void move_strip(Flow flow, Strip *strip, StripRoom *room, Point by) {
  drawing_move(&strip->drawing, to_page(flow, by));
  room->solid = box_moved(room->solid, by);
  room->base[STRIP_START] += by.y;
  room->base[STRIP_END] += by.y;
}

typedef struct {
  double low, high;
} NodeSpan;

/* Where its nodes lie along the flow, by their numbers in the whole. */
static void note_spans(Flow flow, const Strip *strip, NodeSpan *of_node) {
  for (int v = 0; v < strip->nodes.count; v++) {
    Box box = in_layered_frame(
        flow, box_around(strip->drawing.centres[v], strip->scene.nodes[v].outline.size));
    of_node[strip->nodes.items[v]] = (NodeSpan){box.low.y, box.high.y};
  }
}

/* The ends of an edge stand abreast, or the gap of two levels apart. */
static bool keeps_level_gap(const Scene *scene, const Strip *strip, const NodeSpan *of_node,
                            double move) {
  for (int i = 0; i < strip->stubs[STRIP_START].count; i++) {
    int stub = strip->stubs[STRIP_START].items[i];
    const SceneEnd *ends = scene->edges[strip->edges.items[stub / 2]].ends;
    if (strip->scene.edges[stub / 2].ends[!(stub % 2)].node >= strip->nodes.count) continue;
    NodeSpan placed = of_node[ends[stub % 2].node], own = of_node[ends[!(stub % 2)].node];
    double apart = max_double(own.low + move - placed.high, placed.low - own.high - move);
    if (apart > -LEAST_ABREAST && apart < LEAST_GAP_SHARE * scene->level_gap) return false;
  }
  return true;
}

/* The nearest top to the wished one that keeps the gaps, if it can within the longest strip. */
static double top_of_strip(const Scene *scene, const Strip *strip, const NodeSpan *of_node,
                           double own_top, double wish, double lowest) {
  double best = wish, least = INFINITY, step = scene->level_gap / NUDGES;
  for (int i = -NUDGES; i <= NUDGES; i++) {
    double top = wish + i * step,
           cost = abs(i) * step + COST_OF_OVERHANG * fabs(top - clamp(top, 0, lowest));
    if (cost >= least || !keeps_level_gap(scene, strip, of_node, top - own_top)) continue;
    least = cost;
    best = top;
  }
  return best;
}

/* A strip starts level with the start of the last, or after a turn with its end, as far as the
 * longest strip leaves room. */
static void place_strips(const Scene *scene, Strip *strips, StripRoom *rooms, int count) {
  NodeSpan *of_node = NEW(NodeSpan, scene->node_count);
  double longest = 0;
  for (int s = 0; s < count; s++) longest = max_double(longest, box_size(rooms[s].solid).height);
  for (int s = 0; s < count; s++) {
    Box own = rooms[s].solid, last = rooms[s > 0 ? s - 1 : 0].solid;
    double length = box_size(own).height, top = 0, left = 0;
    if (s > 0) {
      note_spans(scene->flow, &strips[s], of_node);
      top = clamp(strips[s].way > 0 ? last.low.y : last.high.y - length, 0, longest - length);
      top = top_of_strip(scene, &strips[s], of_node, own.low.y, top, longest - length);
      left = last.high.x + gap_between_strips(scene, &strips[s - 1], &strips[s]);
    }
    move_strip(scene->flow, &strips[s], &rooms[s], point_sub((Point){left, top}, own.low));
    note_spans(scene->flow, &strips[s], of_node);
  }
  free(of_node);
}

/* A half turn round the end of a strip, `nesting` outside the innermost. */
static void add_half_turn(const Scene *scene, Point from, double base, int way, double nesting,
                          Point to, Curve *curve) {
  double y = base + way * (FOLD_RADIUS + nesting), radius = FOLD_RADIUS + nesting;
  if (scene->right_angles) radius = min_double(radius, scene->corner_radius);
  if (scene->splines != SPLINES_CURVED) radius = 0;
  const Point corners[] = {from, {from.x, y}, {to.x, y}, to};
  Polyline path = {0};
  for (int i = 0; i < COUNT_OF(corners); i++) path_add(&path, to_page(scene->flow, corners[i]));
  Curve turn = {0};
  round_path(&path, radius, (double[]){0, 0}, &turn);
  for (const Point *p = turn.points + 1; p < turn.points + turn.count; p += 3)
    curve_cubic_to(curve, p[0], p[1], p[2]);
  curve_free(&turn);
  free(path.points);
}

/* From the end of one strip to the start of the next, for the edge in this place of the cut. */
static void carry_edge(const Scene *scene, const Strip *before, const StripRoom *rooms, int place,
                       Curve *curve) {
  const Strip *after = before + 1;
  int last = before->stubs[STRIP_END].count - 1, way = before->way;
  double breadth = breadth_of_cut(before), from_left = last ? breadth * place / last : 0;
  if (way < 0) from_left = breadth - from_left;
  Point from = from_page(scene->flow, curve_end(curve));
  Point to = stub_point(scene->flow, after, after->stubs[STRIP_START].items[place]);
  double end = rooms[0].base[STRIP_END], start = rooms[1].base[STRIP_START];
  if (after->way != way) {
    add_half_turn(scene, from, way * max_double(way * end, way * start), way, breadth - from_left,
                  to, curve);
    return;
  }
  Point middle = {(rooms[0].solid.high.x + rooms[1].solid.low.x + breadth) / 2 - from_left,
                  (end + start) / 2};
  add_half_turn(scene, from, end, way, breadth - from_left, middle, curve);
  add_half_turn(scene, middle, start, -way, from_left, to, curve);
}

/* A stub's level has no line of its own. */
static void drop_guides_of_stubs(Flow flow, Box solid, Drawing *drawing) {
  int kept = 0;
  for (Guide *guide = drawing->guides; guide < drawing->guides + drawing->guide_count; guide++) {
    double y = guide->curve.count ? from_page(flow, guide->curve.points[0]).y : solid.low.y;
    if (solid.low.y <= y && y <= solid.high.y)
      drawing->guides[kept++] = *guide;
    else
      curve_free(&guide->curve);
  }
  drawing->guide_count = kept;
}

static void insert_strip(Strip *strip, Drawing *drawing) {
  int *node = ints_filled(strip->scene.node_count, NONE);
  End *continues = NEW(End, strip->edges.count);
  for (int v = 0; v < strip->nodes.count; v++) node[v] = strip->nodes.items[v];
  for (int i = 0; i < strip->stubs[STRIP_START].count; i++) {
    int stub = strip->stubs[STRIP_START].items[i];
    continues[stub / 2] = stub % 2 == END_TAIL ? END_HEAD : END_TAIL;
  }
  strip->clusters.items[0] = NONE;
  const DrawingMap map = {node, strip->edges.items, strip->clusters.items, .continues = continues};
  drawing_insert(drawing, &strip->drawing, &map, (Point){0, 0});
  free(node);
  free(continues);
}

void join_strips(const Scene *scene, Strip *strips, int count, Drawing *drawing) {
  StripRoom *rooms = NEW(StripRoom, count);
  for (int s = 0; s < count; s++) rooms[s] = trim_strip(scene->flow, &strips[s]);
  place_strips(scene, strips, rooms, count);
  for (int s = 0; s < count; s++) {
    for (int i = 0; i < strips[s].stubs[STRIP_END].count; i++) {
      int stub = strips[s].stubs[STRIP_END].items[i];
      Curve *curve = stub_curve(&strips[s], stub);
      if (stub % 2 == END_TAIL) curve_reverse(curve);
      carry_edge(scene, &strips[s], &rooms[s], i, curve);
      if (stub % 2 == END_TAIL) curve_reverse(curve);
    }
    drop_guides_of_stubs(scene->flow, rooms[s].solid, &strips[s].drawing);
    insert_strip(&strips[s], drawing);
  }
  free(rooms);
}
