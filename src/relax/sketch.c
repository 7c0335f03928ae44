#include "relax/sketch.h"

#include "scene/frames.h"

#define LABEL_GAP 2.0
#define LENGTH_PER_LEVEL_GAP 1.25

#define ORDINARY_NODE_GAP 18.0
#define EDGE_SPACING 14.0
#define ARROWHEAD_MARGIN 4.0

double shortest_length(const Scene *scene, const SceneEdge *edge, Point along) {
  return max_double(length_for_labels(edge, along), LENGTH_PER_LEVEL_GAP * scene->level_gap);
}

double natural_length(const Scene *scene, int edge) {
  const SceneEdge *drawn = &scene->edges[edge];
  double length = shortest_length(scene, drawn, point_polar(1, M_PI / 4));
  for (End end = END_TAIL; end <= END_HEAD; end++) {
    Size size = scene->nodes[drawn->ends[end].node].outline.size;
    length += (size.width + size.height) / 4;
  }
  return length;
}

static bool *find_links(const Scene *scene) {
  bool *is_link = NEW(bool, scene->node_count);
  int *met_from = ints_filled(scene->node_count, -1);
  for (int v = 0; v < scene->node_count; v++) {
    int neighbours = 0;
    for (const SceneEdge *edge = scene->edges; edge < scene->edges + scene->edge_count; edge++)
      for (End end = END_TAIL; end <= END_HEAD && !is_loop(edge); end++) {
        int other = edge->ends[!end].node;
        if (edge->ends[end].node != v || met_from[other] == v) continue;
        met_from[other] = v;
        neighbours++;
      }
    is_link[v] = neighbours == 2;
  }
  free(met_from);
  return is_link;
}

/* Those that are left when nodes with one neighbour are taken away, again and again, are on cycles or
 * between them. The leaves of a fan are no chains. */
static bool *find_chains(const Scene *scene, const bool *is_link) {
  bool *hangs = NEW(bool, scene->edge_count);
  int *degree = NEW(int, scene->node_count);
  for (int pass = 0; pass <= scene->node_count; pass++)
    for (int e = 0; e < scene->edge_count; e++) {
      int tail = scene->edges[e].ends[END_TAIL].node, head = scene->edges[e].ends[END_HEAD].node;
      if (tail == head || hangs[e] || (pass > 0 && degree[tail] > 1 && degree[head] > 1)) continue;
      hangs[e] = pass > 0;
      degree[tail] += pass ? -1 : 1;
      degree[head] += pass ? -1 : 1;
    }
  int *hanging = NEW(int, scene->node_count);
  for (int end = 0; end < 2 * scene->edge_count; end++)
    hanging[scene->edges[end / 2].ends[end % 2].node] += hangs[end / 2];
  for (int e = 0; e < scene->edge_count; e++) {
    int tail = scene->edges[e].ends[END_TAIL].node, head = scene->edges[e].ends[END_HEAD].node;
    hangs[e] &= is_link[tail] || is_link[head] || hanging[tail] + hanging[head] == 2;
  }
  free(degree);
  free(hanging);
  return hangs;
}

static void nest_items(Sketch *sketch) {
  const Scene *scene = sketch->scene;
  const Clusters *clusters = &scene->clusters;
  sketch->holder = ints_filled(sketch->count, NONE);
  for (int item = 0; item < sketch->count && has_clusters(clusters); item++) {
    const SceneEdge *edge = edge_of_item(sketch, item);
    int cluster = item < scene->node_count ? clusters->of_node[item]
                  : edge ? common_cluster(clusters, clusters->of_node[edge->ends[END_TAIL].node],
                                          clusters->of_node[edge->ends[END_HEAD].node])
                         : clusters->parent[cluster_of_item(sketch, item)];
    if (cluster) sketch->holder[item] = sketch->count - cluster;
  }
  sketch->held = groups_by_key(sketch->count, sketch->holder, sketch->count);
}

Sketch sketch_new(const Scene *scene, const SketchRoom *room) {
  int first_frame = scene->node_count + scene->edge_count;
  int count = first_frame + max_int(scene->clusters.count - 1, 0);
  Sketch sketch = {.scene = scene,
                   .room = room,
                   .count = count,
                   .first_frame = first_frame,
                   .items = NEW(SketchItem, count),
                   .anchors = NEW(SketchItem, count),
                   .anchored = NEW(bool, count),
                   .on_ring = NEW(bool, count),
                   .flows = NEW(EdgeFlow, scene->edge_count),
                   .is_link = find_links(scene),
                   .strictness = 1,
                   .crossing_weight = 1};
  sketch.in_chain = find_chains(scene, sketch.is_link);
  nest_items(&sketch);
  sketch.node_padding = max_double(scene->node_gap - ORDINARY_NODE_GAP, 0);
  sketch.edge_spacing = clamp(room->broadest_end + ARROWHEAD_MARGIN, EDGE_SPACING, WIDEST_SPACING);
  double length = scene->edge_count ? 0 : scene->level_gap;
  for (int e = 0; e < scene->edge_count; e++)
    length += natural_length(scene, e) / scene->edge_count;
  sketch.unit = length;
  sketch.spread = (length + scene->level_gap) * sqrt(scene->node_count) / 2;
  return sketch;
}

void sketch_free(Sketch *sketch) {
  free(sketch->items);
  free(sketch->anchors);
  free(sketch->anchored);
  free(sketch->on_ring);
  free(sketch->flows);
  free(sketch->is_link);
  free(sketch->in_chain);
  free(sketch->holder);
  groups_free(&sketch->held);
}

void sketch_grow(Sketch *sketch, double factor) {
  for (int v = 0; v < sketch->scene->node_count; v++)
    sketch->items[v].centre = point_scale(sketch->items[v].centre, factor);
  sketch->hole *= factor;
}

static void add_shape(SketchItem *item, ShapeRole role, Point centre, Size size, bool round) {
  item->roles[item->shape_count] = role;
  item->shapes[item->shape_count++] = (Convex){centre, size, round};
  item->range = box_union(item->range, box_around(centre, size));
}

static void update_node(const Sketch *sketch, int node, SketchItem *item) {
  const SceneNode *drawn = &sketch->scene->nodes[node];
  add_shape(item, SHAPE_NODE, item->centre, drawn->outline.size, drawn->outline.corner_count == 0);
  for (int labels = 0; labels < 2; labels++) {
    Box box = sketch->room->loop_boxes[node][item->loop_direction][labels];
    if (!box_is_empty(box))
      add_shape(item, labels ? SHAPE_LABEL : SHAPE_LOOPS, point_add(item->centre, box_centre(box)),
                box_size(box), !labels && group_size(&sketch->room->loops, node) == 1);
  }
  if (!has_size(drawn->external_label)) return;
  Point side = sketch_direction(item->label_direction);
  double away =
      convex_reach(item->shapes, side) + LABEL_GAP + size_reach(drawn->external_label, side);
  add_shape(item, SHAPE_LABEL, point_step(item->centre, side, away), drawn->external_label, false);
}

static void update_edge(const Sketch *sketch, const SceneEdge *drawn, SketchItem *item) {
  const SketchItem *tail = &sketch->items[drawn->ends[END_TAIL].node];
  const SketchItem *head = &sketch->items[drawn->ends[END_HEAD].node];
  const CircularArc *arc = &item->arc;
  item->arc = arc_between(tail->shapes, head->shapes, item->bend);
  if (drawn->invisible) return;
  item->range = box_with(box_with(arc->box, tail->centre), head->centre);
  Size label = drawn->labels[LABEL_MAIN];
  if (!has_size(label) || sketch->bare) return;
  Point radial = arc_radial(arc, item->label_share);
  double away = size_reach(label, radial) + LABEL_GAP + drawn->pen_width / 2;
  double across = size_reach(label, point_left(radial));
  if (label_is_inside(item)) away = -away - across * across / (2 * arc->radius);
  add_shape(item, SHAPE_LABEL, point_step(arc->centre, radial, arc->radius + away), label, false);
}

static void update_frame(const Sketch *sketch, int number, SketchItem *item) {
  const SceneFrame *wish = &sketch->scene->frames[cluster_of_item(sketch, number)];
  Box box = EMPTY_BOX;
  for (int k = sketch->held.start[number]; k < sketch->held.start[number + 1]; k++) {
    const SketchItem *held = &sketch->items[sketch->held.items[k]];
    const SceneEdge *edge = edge_of_item(sketch, sketch->held.items[k]);
    if (edge && !is_loop(edge) && !edge->invisible) box = box_union(box, held->arc.box);
    for (int i = 0; i < held->shape_count; i++) box = box_union(box, convex_box(&held->shapes[i]));
  }
  Frame frame = frame_with_title(wish, box_with_title(wish, box_grown(box, wish->margin)));
  add_shape(item, SHAPE_FRAME, box_centre(frame.box), box_size(frame.box), false);
  if (frame.label.placed) add_shape(item, SHAPE_LABEL, frame.label.centre, wish->label, false);
}

void sketch_update(Sketch *sketch, int number) {
  SketchItem *item = &sketch->items[number];
  const SceneEdge *edge = edge_of_item(sketch, number);
  item->shape_count = 0;
  item->range = EMPTY_BOX;
  if (number >= sketch->first_frame)
    update_frame(sketch, number, item);
  else if (!edge)
    update_node(sketch, number, item);
  else if (!is_loop(edge))
    update_edge(sketch, edge, item);
  item->range = box_grown(item->range, (WIDEST_SPACING + (edge ? 0 : sketch->node_padding)) / 2);
}

void sketch_draw(const Sketch *sketch, Drawing *drawing) {
  const Scene *scene = sketch->scene;
  for (int v = 0; v < scene->node_count; v++) {
    const SketchItem *item = &sketch->items[v];
    drawing->centres[v] = item->centre;
    drawing->node_labels[v] = (Label){has_size(scene->nodes[v].external_label),
                                      item->shapes[item->shape_count - 1].centre};
  }
  for (int e = 0; e < scene->edge_count; e++) {
    const SceneEnd *ends = scene->edges[e].ends;
    const SketchItem *item = sketch_edge(sketch, e);
    if (is_loop(&scene->edges[e])) continue;
    curve_bent_line(&drawing->routes[e].curve, drawing->centres[ends[END_TAIL].node],
                    drawing->centres[ends[END_HEAD].node], item->bend);
    drawing->routes[e].labels[LABEL_MAIN] = (Label){item->shape_count > 0, item->shapes[0].centre};
  }
  for (int number = sketch->first_frame; number < sketch->count; number++) {
    int cluster = cluster_of_item(sketch, number);
    drawing->frames[cluster] =
        frame_with_title(&scene->frames[cluster], convex_box(sketch->items[number].shapes));
  }
}
