#include "draw/common/obstacles.h"

#define SMALLEST_CELL 40.0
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
}

typedef struct {
  int first_column, last_column, first_row, last_row;
} Cells;

static Cells cells_under(const Obstacles *obstacles, Box box) {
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

void obstacles_add(Obstacles *obstacles, ObstacleKind kind, Point a, Point b) {
  RESERVE(Obstacle, obstacles->items, obstacles->capacity, obstacles->count + 1);
  obstacles->items[obstacles->count] = (Obstacle){kind, a, b, 0};
  /* A line goes in by short steps, so that it fills only the cells along it. */
  Cells cells = cells_under(obstacles, box_with((Box){a, a}, b));
  int steps = kind != OBSTACLE_LINE ? 1
                                    : 1 + min_int(cells.last_column - cells.first_column,
                                                  cells.last_row - cells.first_row);
  for (int i = 0; i < steps; i++) {
    Point from = point_between(a, b, (double)i / steps);
    enter(obstacles, box_with((Box){from, from}, point_between(a, b, (i + 1.0) / steps)),
          obstacles->count);
  }
  obstacles->count++;
}

void obstacles_add_curve(Obstacles *obstacles, const Curve *curve, double tolerance) {
  Polyline line = {0};
  curve_flatten(curve, tolerance, &line);
  for (int i = 1; i < line.count; i++)
    obstacles_add(obstacles, OBSTACLE_LINE, line.points[i - 1], line.points[i]);
  free(line.points);
}

static double cost_of(const Obstacle *obstacle, Box box) {
  if (obstacle->kind == OBSTACLE_LINE) return line_meets_box(obstacle->a, obstacle->b, box);
  Box own = {obstacle->a, obstacle->b};
  if (!boxes_meet(own, box)) return 0;
  if (obstacle->kind == OBSTACLE_BOX) return COVERING_COST;
  Point centre = box_centre(own);
  Point nearest = {(clamp(centre.x, box.low.x, box.high.x) - centre.x) / (own.high.x - centre.x),
                   (clamp(centre.y, box.low.y, box.high.y) - centre.y) / (own.high.y - centre.y)};
  return point_dot(nearest, nearest) < 1 ? COVERING_COST : 0;
}

double obstacles_cost(Obstacles *obstacles, Box box, double enough) {
  Cells cells = cells_under(obstacles, box);
  double cost = 0;
  obstacles->queries++;
  for (int row = cells.first_row; row <= cells.last_row; row++)
    for (int column = cells.first_column; column <= cells.last_column; column++) {
      const IntList *cell = &obstacles->cells[row * obstacles->columns + column];
      for (int i = 0; i < cell->count && cost < enough; i++) {
        Obstacle *obstacle = &obstacles->items[cell->items[i]];
        if (obstacle->visit != obstacles->queries) cost += cost_of(obstacle, box);
        obstacle->visit = obstacles->queries;
      }
    }
  return cost;
}
