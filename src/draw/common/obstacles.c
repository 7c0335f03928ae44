#include "draw/common/obstacles.h"

#define SMALLEST_CELL 40.0
#define CURVE_TOLERANCE 0.3
enum { MOST_CELLS_A_SIDE = 512 };

Obstacles obstacles_new(Box area) {
  Size size = box_size(area);
  Obstacles obstacles = {.origin = area.low,
                         .cell = {max_double(SMALLEST_CELL, size.width / MOST_CELLS_A_SIDE),
                                  max_double(SMALLEST_CELL, size.height / MOST_CELLS_A_SIDE)}};
  obstacles.columns = 1 + (int)(size.width / obstacles.cell.width);
  obstacles.rows = 1 + (int)(size.height / obstacles.cell.height);
  obstacles.cells = NEW(IntList, obstacles.columns * obstacles.rows);
  return obstacles;
}

void obstacles_free(Obstacles *obstacles) {
  for (int i = 0; i < obstacles->columns * obstacles->rows; i++) free(obstacles->cells[i].items);
  free(obstacles->cells);
  free(obstacles->items);
  free(obstacles->scratch.points);
}

typedef struct {
  int first_column, last_column, first_row, last_row;
} Cells;

static inline Cells cells_under(const Obstacles *obstacles, Box box) {
  Point low = point_sub(box.low, obstacles->origin), high = point_sub(box.high, obstacles->origin);
  return (Cells){(int)clamp(low.x / obstacles->cell.width, 0, obstacles->columns - 1),
                 (int)clamp(high.x / obstacles->cell.width, 0, obstacles->columns - 1),
                 (int)clamp(low.y / obstacles->cell.height, 0, obstacles->rows - 1),
                 (int)clamp(high.y / obstacles->cell.height, 0, obstacles->rows - 1)};
}

static void enter(Obstacles *obstacles, Box box, int item) {
  Cells cells = cells_under(obstacles, box);
  for (int row = cells.first_row; row <= cells.last_row; row++)
    for (int column = cells.first_column; column <= cells.last_column; column++) {
      IntList *cell = &obstacles->cells[row * obstacles->columns + column];
      if (cell->count == 0 || cell->items[cell->count - 1] != item) int_list_push(cell, item);
    }
}

int obstacles_add(Obstacles *obstacles, ObstacleKind kind, int owner, Point a, Point b) {
  RESERVE(Obstacle, obstacles->items, obstacles->capacity, obstacles->count + 1);
  obstacles->items[obstacles->count] = (Obstacle){kind, owner, a, b, 0};
  /* A line goes in by short steps, so that it fills only the cells along it. */
  Cells cells = cells_under(obstacles, box_with((Box){a, a}, b));
  int steps = kind < OBSTACLE_LINE ? 1
                                   : 1 + min_int(cells.last_column - cells.first_column,
                                                 cells.last_row - cells.first_row);
  for (int i = 0; i < steps; i++) {
    Point from = point_between(a, b, (double)i / steps);
    enter(obstacles, box_with((Box){from, from}, point_between(a, b, (i + 1.0) / steps)),
          obstacles->count);
  }
  return obstacles->count++;
}

static void add_lines(Obstacles *obstacles, ObstacleKind kind, int owner, const Curve *curve,
                      double tolerance) {
  Polyline *line = &obstacles->scratch;
  curve_flatten(curve, tolerance, line);
  for (int i = 1; i < line->count; i++)
    obstacles_add(obstacles, kind, owner, line->points[i - 1], line->points[i]);
}

void obstacles_add_curve(Obstacles *obstacles, const Curve *curve, int owner) {
  add_lines(obstacles, OBSTACLE_LINE, owner, curve, CURVE_TOLERANCE);
}

void obstacles_drop_lines(Obstacles *obstacles) {
  for (IntList *cell = obstacles->cells;
       cell < obstacles->cells + obstacles->columns * obstacles->rows; cell++) {
    int kept = 0;
    for (int i = 0; i < cell->count; i++)
      if (obstacles->items[cell->items[i]].kind < OBSTACLE_LINE)
        cell->items[kept++] = cell->items[i];
    cell->count = kept;
  }
}

void obstacles_add_node(Obstacles *obstacles, const Scene *scene, int node, Point centre) {
  const Outline *outline = &scene->nodes[node].outline;
  Box box = box_around(centre, outline->size);
  if (has_size(outline->size))
    obstacles_add(obstacles, outline->corner_count ? OBSTACLE_BOX : OBSTACLE_ELLIPSE, node, box.low,
                  box.high);
}

static void add_label(Obstacles *obstacles, Label label, Size size) {
  if (label.placed && has_size(size)) obstacles_add_box(obstacles, box_around(label.centre, size));
}

static void add_route(Obstacles *obstacles, const Scene *scene, int edge, const Route *route) {
  obstacles_add_curve(obstacles, &route->curve, edge);
  obstacles_add_curve(obstacles, &route->continued, edge);
  for (End end = END_TAIL; end <= END_HEAD; end++) {
    if (!route->tipped[end]) continue;
    Point tip = route->tips[end], base = route_end(route, end);
    Point across = point_left(point_unit(point_sub(tip, base)));
    for (int side = -1; side <= 1; side += 2)
      obstacles_add(obstacles, OBSTACLE_BARB, edge, tip,
                    point_step(base, across, side * scene->edges[edge].ends[end].arrow_width / 2));
  }
}

static void add_border(Obstacles *obstacles, Box box) {
  Point corners[] = {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
  for (int i = 0; i < COUNT_OF(corners) && !box_is_empty(box); i++)
    obstacles_add(obstacles, OBSTACLE_BORDER, NO_OWNER, corners[i],
                  corners[(i + 1) % COUNT_OF(corners)]);
}

Box bounds_of_nodes(const Scene *scene, const Drawing *drawing) {
  Box area = scene->node_count ? EMPTY_BOX : (Box){{0, 0}, {0, 0}};
  for (int v = 0; v < scene->node_count; v++)
    area = box_union(area, box_around(drawing->centres[v], scene->nodes[v].outline.size));
  return area;
}

Obstacles obstacles_of_drawing(const Scene *scene, const Drawing *drawing, bool with_labels) {
  Obstacles obstacles = obstacles_new(bounds_of_nodes(scene, drawing));
  for (int v = 0; v < scene->node_count; v++) {
    const SceneNode *node = &scene->nodes[v];
    if (!node->invisible) obstacles_add_node(&obstacles, scene, v, drawing->centres[v]);
    if (with_labels) add_label(&obstacles, drawing->node_labels[v], node->external_label);
  }
  for (int c = 1; c < drawing->frame_count; c++) {
    add_border(&obstacles, drawing->frames[c].box);
    add_lines(&obstacles, OBSTACLE_BORDER, NO_OWNER, &drawing->bands[c].outline, 1);
    if (with_labels) add_label(&obstacles, drawing->frames[c].label, scene->frames[c].label);
  }
  for (const Guide *guide = drawing->guides; guide < drawing->guides + drawing->guide_count;
       guide++)
    if (guide->caption)
      add_label(&obstacles, (Label){true, guide->centre}, caption_size(guide->caption));
  for (int e = 0; e < scene->edge_count; e++) {
    if (scene->edges[e].invisible) continue;
    add_route(&obstacles, scene, e, &drawing->routes[e]);
    for (int kind = 0; kind < LABEL_KINDS && with_labels; kind++)
      add_label(&obstacles, drawing->routes[e].labels[kind], scene->edges[e].labels[kind]);
  }
  return obstacles;
}

static Point nearest_in(Box box, Point p) {
  return (Point){clamp(p.x, box.low.x, box.high.x), clamp(p.y, box.low.y, box.high.y)};
}

/* For an ellipse, along the line from its centre. */
static double distance_to_shape(const Obstacle *obstacle, Box box) {
  Box own = {obstacle->a, obstacle->b};
  Point centre = box_centre(own), p = nearest_in(box, centre);
  if (obstacle->kind == OBSTACLE_BOX) return point_distance(p, nearest_in(own, p));
  Point scaled = {(p.x - centre.x) / (own.high.x - centre.x),
                  (p.y - centre.y) / (own.high.y - centre.y)};
  double radii = point_length(scaled);
  return radii > 1 ? point_distance(p, centre) * (1 - 1 / radii) : 0;
}

static double distance_to_piece(Point a, Point b, Box box) {
  if (line_meets_box(a, b, box)) return 0;
  Point across = point_left(point_sub(b, a));
  if (point_dot(across, point_sub(a, box_centre(box))) < 0) across = point_scale(across, -1);
  Point corner = {across.x > 0 ? box.high.x : box.low.x, across.y > 0 ? box.high.y : box.low.y};
  return min_double(
      distance_to_line(corner, a, b),
      min_double(point_distance(a, nearest_in(box, a)), point_distance(b, nearest_in(box, b))));
}

static double cost_of(const Obstacle *obstacle, Box box) {
  if (obstacle->kind == OBSTACLE_LIFTED) return 0;
  if (obstacle->kind >= OBSTACLE_LINE)
    return line_meets_box(obstacle->a, obstacle->b, box) *
           (obstacle->kind == OBSTACLE_BORDER ? BORDER_COST : 1);
  if (!boxes_meet((Box){obstacle->a, obstacle->b}, box)) return 0;
  return obstacle->kind == OBSTACLE_BOX || distance_to_shape(obstacle, box) == 0 ? COVERING_COST
                                                                                 : 0;
}

/* Goes through the obstacles in the cells under a box, each once. */
typedef struct {
  Cells cells;
  int row, column, next;
} CellWalk;

static CellWalk walk_under(Obstacles *obstacles, Box box) {
  Cells cells = cells_under(obstacles, box);
  obstacles->queries++;
  return (CellWalk){cells, cells.first_row, cells.first_column, 0};
}

static inline const Obstacle *next_in_walk(Obstacles *obstacles, CellWalk *walk) {
  for (; walk->row <= walk->cells.last_row; walk->row++, walk->column = walk->cells.first_column)
    for (; walk->column <= walk->cells.last_column; walk->column++, walk->next = 0) {
      const IntList *cell = &obstacles->cells[walk->row * obstacles->columns + walk->column];
      while (walk->next < cell->count) {
        Obstacle *obstacle = &obstacles->items[cell->items[walk->next++]];
        obstacles->work++;
        if (obstacle->visit == obstacles->queries) continue;
        obstacle->visit = obstacles->queries;
        return obstacle;
      }
    }
  return NULL;
}

static bool is_met(const Obstacle *obstacle, Point from, Point to, double margin) {
  if (obstacle->kind >= OBSTACLE_LINE)
    return obstacle->kind == OBSTACLE_LINE && lines_cross(from, to, obstacle->a, obstacle->b, NULL);
  Box box = box_grown((Box){obstacle->a, obstacle->b}, obstacle->owner == NO_OWNER ? 0 : margin);
  if (obstacle->kind == OBSTACLE_BOX) return line_meets_box(from, to, box);
  Point centre = box_centre(box), half = point_sub(box.high, centre);
  Point a = point_sub(from, centre), b = point_sub(to, centre);
  return distance_to_line((Point){0, 0}, (Point){a.x / half.x, a.y / half.y},
                          (Point){b.x / half.x, b.y / half.y}) < 1;
}

void obstacles_met(Obstacles *obstacles, Point from, Point to, double margin, IntList *found) {
  CellWalk walk = walk_under(obstacles, box_grown(box_with((Box){from, from}, to), margin));
  found->count = 0;
  for (const Obstacle *obstacle; (obstacle = next_in_walk(obstacles, &walk));)
    if (is_met(obstacle, from, to, margin))
      int_list_push(found, (int)(obstacle - obstacles->items));
}

double obstacles_cost(Obstacles *obstacles, Box box, double enough) {
  CellWalk walk = walk_under(obstacles, box);
  double cost = 0;
  for (const Obstacle *obstacle; cost < enough && (obstacle = next_in_walk(obstacles, &walk));)
    cost += cost_of(obstacle, box);
  return cost;
}

Nearest obstacles_nearest(Obstacles *obstacles, Box box, double reach, bool nodes, int owner) {
  Box around = box_grown(box, reach);
  CellWalk walk = walk_under(obstacles, around);
  Nearest nearest = {INFINITY, INFINITY, INFINITY};
  for (const Obstacle *obstacle; (obstacle = next_in_walk(obstacles, &walk));) {
    bool border = obstacle->kind == OBSTACLE_BORDER;
    if ((obstacle->owner == NO_OWNER && !border) || nodes == (obstacle->kind >= OBSTACLE_LINE) ||
        !boxes_meet(box_with((Box){obstacle->a, obstacle->a}, obstacle->b), around))
      continue;
    /* A label belongs to its edge by the line, which an arrowhead must not stand in for. */
    if (obstacle->kind == OBSTACLE_BARB && obstacle->owner == owner) continue;
    double distance =
        nodes ? distance_to_shape(obstacle, box) : distance_to_piece(obstacle->a, obstacle->b, box);
    double *least = border                     ? &nearest.border
                    : obstacle->owner == owner ? &nearest.own
                                               : &nearest.other;
    if (distance < reach) *least = min_double(*least, distance);
  }
  return nearest;
}
