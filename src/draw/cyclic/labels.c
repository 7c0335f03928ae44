#include "draw/cyclic/labels.h"

#include "draw/common/obstacles.h"
#include "draw/cyclic/routes.h"

#define FROM_OWN_EDGE 3.0
#define FROM_STRANGERS 1.5
/* Costs, where standing at the very end of the edge costs 1. */
#define COST_INSIDE 0.12
#define COST_PER_POINT_AWAY 0.06
#define COST_PER_POINT_CRAMPED 0.15
#define CRAMPED_TROUBLE 0.04
enum { ENOUGH_ROOM = 6 };
enum { STEPS_TO_AN_END = 8, ROOMY = 9, ROOM_STEP = 3, FARTHEST = 6, AWAY_STEP = 2 };

static const LabelKind KINDS[] = {LABEL_MAIN, LABEL_EXTERNAL};

typedef struct {
  Point centre;
  double cost;
  int room; /* by how much the label could grow before it met an edge */
} CyclicSpot;

/* A label may stand close to a node, but close to a strange edge it would seem to be that one's. */
typedef struct {
  Obstacles nodes_and_labels, edges;
} Drawn;

static bool has_edge_labels(const Scene *scene) {
  for (const SceneEdge *edge = scene->edges; edge < scene->edges + scene->edge_count; edge++)
    if (!is_loop(edge) &&
        (has_size(edge->labels[LABEL_MAIN]) || has_size(edge->labels[LABEL_EXTERNAL])))
      return true;
  return false;
}

static void add_box(Obstacles *obstacles, ObstacleKind kind, Label label, Size size) {
  Box box = box_grown(box_around(label.centre, size), FROM_STRANGERS);
  if (label.placed) obstacles_add(obstacles, kind, box.low, box.high);
}

static Drawn all_drawn(const Scene *scene, const Drawing *drawing) {
  Box area = EMPTY_BOX;
  for (int v = 0; v < scene->node_count; v++)
    area = box_union(area, box_around(drawing->centres[v], scene->nodes[v].outline.size));
  Drawn drawn = {obstacles_new(area), obstacles_new(area)};
  for (int v = 0; v < scene->node_count; v++) {
    const Outline *outline = &scene->nodes[v].outline;
    add_box(&drawn.nodes_and_labels, outline->corner_count ? OBSTACLE_BOX : OBSTACLE_ELLIPSE,
            (Label){true, drawing->centres[v]}, outline->size);
    add_box(&drawn.nodes_and_labels, OBSTACLE_BOX, drawing->node_labels[v],
            scene->nodes[v].external_label);
  }
  for (int e = 0; e < scene->edge_count; e++) {
    const Route *route = &drawing->routes[e];
    add_box(&drawn.nodes_and_labels, OBSTACLE_BOX, route->labels[LABEL_MAIN],
            scene->edges[e].labels[LABEL_MAIN]);
    for (int part = 0; part < 2 && !scene->edges[e].invisible; part++)
      obstacles_add_curve(&drawn.edges, part ? &route->continued : &route->curve, 0.5);
  }
  return drawn;
}

static Size grown(Size size, double margin) {
  return (Size){size.width + 2 * margin, size.height + 2 * margin};
}

static bool fits(Obstacles *obstacles, Point at, Point outward, Size size) {
  Point centre = point_step(at, outward, size_reach(size, outward));
  return obstacles_cost(obstacles, box_grown(box_around(centre, size), FROM_STRANGERS), 1) == 0;
}

/* A spot is roomy if a larger label would fit there too. Inside a bend, a label must stand off. */
static void try_side(Drawn *drawn, Point on_edge, Point outward, Size size, double cost,
                     CyclicSpot *best) {
  for (int away = 0; away <= FARTHEST; away += AWAY_STEP) {
    Point at = point_step(on_edge, outward, FROM_OWN_EDGE + away);
    if (!fits(&drawn->nodes_and_labels, at, outward, size)) continue;
    for (int room = 0; room <= ROOMY && cost + COST_PER_POINT_AWAY * away < best->cost;
         room += ROOM_STEP) {
      if (!fits(&drawn->edges, at, outward, grown(size, room))) break;
      double total = cost + COST_PER_POINT_AWAY * away + COST_PER_POINT_CRAMPED * (ROOMY - room);
      if (total < best->cost)
        *best = (CyclicSpot){point_step(at, outward, size_reach(size, outward)), total, room};
    }
  }
}

/* The share of the gap that the node hides. */
static double hidden_share(const CyclicLayout *layout, int node) {
  return min_double(0.5, layout->footprints[node].depth /
                             surface_pitch(&layout->surface, layout->x[node]));
}

static CyclicSpot best_spot(const CyclicLayout *layout, Drawn *drawn, int edge, Size size) {
  const LevelGraph *graph = layout->graph;
  double from = hidden_share(layout, graph->tail[edge]);
  double to = via_count(graph, edge) + 1 - hidden_share(layout, graph->head[edge]);
  CyclicSpot best = {.cost = INFINITY};
  for (int step = 0; step < 2 * STEPS_TO_AN_END - 1; step++) {
    int steps_out = (step + 1) / 2;
    double off_middle = (double)steps_out / STEPS_TO_AN_END;
    double y = (from + to) / 2 + (step % 2 ? -off_middle : off_middle) * (to - from) / 2;
    double t;
    int s = segment_at(graph, edge, y, &t);
    double row = row_of_vertex(layout, graph->segments[s].upper) + t;
    Point normal = point_left(point_unit(segment_velocity(layout, s, t)));
    if (point_dot(normal, surface_across(&layout->surface, row)) * layout->surface.outward < 0)
      normal = point_scale(normal, -1);
    for (int inside = 0; inside < 2; inside++)
      try_side(drawn, segment_point(layout, s, t), point_scale(normal, inside ? -1 : 1), size,
               off_middle + COST_INSIDE * inside, &best);
  }
  return best;
}

/* On both sides of both ends of the edge's middle segment. */
static void ask_for_room(const CyclicLayout *layout, int edge, Size size, double *lack) {
  const LevelGraph *graph = layout->graph;
  int s = graph->segment_start[edge] + via_count(graph, edge) / 2;
  for (int way = UPWARDS; way <= DOWNWARDS; way++) {
    int v = segment_end(layout, s, way), left = vertex_beside(graph, v, LEFTWARDS);
    double breadth = size_reach(size, surface_across(&layout->surface, row_of_vertex(layout, v)));
    lack[v] = max_double(lack[v], breadth);
    if (left >= 0) lack[left] = max_double(lack[left], breadth);
  }
}

double place_cyclic_labels(const CyclicLayout *layout, Drawing *drawing, double *lack) {
  const Scene *scene = layout->scene;
  if (!has_edge_labels(scene)) return 0;
  Drawn drawn = all_drawn(scene, drawing);
  double trouble = 0;
  for (const LabelKind *kind = KINDS; kind < KINDS + COUNT_OF(KINDS); kind++)
    for (int e = 0; e < scene->edge_count; e++) {
      Size size = scene->edges[e].labels[*kind];
      if (!has_size(size) || !has_segments(layout->graph, e) || scene->edges[e].invisible) continue;
      CyclicSpot spot = best_spot(layout, &drawn, e, size);
      Label label = drawing->routes[e].labels[*kind] = (Label){isfinite(spot.cost), spot.centre};
      add_box(&drawn.nodes_and_labels, OBSTACLE_BOX, label, size);
      if (spot.room >= ENOUGH_ROOM) continue;
      trouble += label.placed ? CRAMPED_TROUBLE : 1;
      if (lack) ask_for_room(layout, e, label.placed ? grown((Size){0, 0}, ROOM_STEP) : size, lack);
    }
  obstacles_free(&drawn.nodes_and_labels);
  obstacles_free(&drawn.edges);
  return trouble;
}

double label_trouble(const CyclicLayout *layout, double *lack) {
  if (!has_edge_labels(layout->scene)) return 0;
  Drawing drawing = drawing_new(layout->scene);
  draw_cyclic_routes(layout, &drawing);
  double trouble = place_cyclic_labels(layout, &drawing, lack);
  drawing_free(&drawing);
  return trouble;
}
