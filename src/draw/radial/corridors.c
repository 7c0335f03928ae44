#include "draw/radial/corridors.h"

#include "draw/radial/room.h"

/* A control shapes its B-spline this far along the radius. */
#define CONTROL_REACH (1.5 * ROW_STEP)
#define MARGIN 1.5
#define FLATNESS 0.3
#define LONGEST_SIDE 6.0
#define SMALL_TANGENT 0.1
enum { ELLIPSE_CORNERS = 24 };

/* One obstacle, as the angles that it covers on each row from `first` to `last`. */
typedef struct {
  PolarGrid *grid;
  double *from, *to; /* by row */
  int first, last;
  Point pen;        /* the last point of its outline, */
  double pen_angle; /* whose angle runs on without a jump */
  int pen_row;
  double least, most;
} Cover;

/* It is mostly near that of the last point. */
static int first_row_beyond(const PolarGrid *grid, double radius, int guess) {
  int low = 0, high = grid->row_count;
  for (int k = max_int(guess - 1, 1); k <= guess + 1 && k < high; k++)
    if (grid->radius[k - 1] < radius && radius <= grid->radius[k]) return k;
  while (low < high) {
    int middle = (low + high) / 2;
    if (grid->radius[middle] < radius)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static void clear_cover(Cover *cover) {
  for (int k = cover->first; k <= cover->last; k++) {
    cover->from[k] = INFINITY;
    cover->to[k] = -INFINITY;
  }
  *cover = (Cover){cover->grid, cover->from, cover->to, cover->grid->row_count, -1, {1, 0}, 0,
                   0,           INFINITY,    -INFINITY};
}

/* The points of an outline lie close, so mostly the start of the arctangent's series will do. */
static double turn_between(Point from, Point to) {
  double across = point_cross(from, to), along = point_dot(from, to);
  if (fabs(across) >= SMALL_TANGENT * along) return atan2(across, along);
  double tangent = across / along, square = tangent * tangent;
  return tangent * (1 - square * (1.0 / 3 - square / 5));
}

static void add_point(Cover *cover, Point p) {
  const PolarGrid *grid = cover->grid;
  Polar at = {point_length(p), cover->pen_angle + turn_between(cover->pen, p)};
  cover->pen = p;
  cover->pen_angle = at.angle;
  cover->least = min_double(cover->least, at.angle);
  cover->most = max_double(cover->most, at.angle);
  cover->pen_row = first_row_beyond(grid, at.radius - CONTROL_REACH, cover->pen_row);
  for (int k = cover->pen_row; k < grid->row_count && grid->radius[k] <= at.radius + CONTROL_REACH;
       k++) {
    cover->from[k] = min_double(cover->from[k], at.angle);
    cover->to[k] = max_double(cover->to[k], at.angle);
    cover->first = min_int(cover->first, k);
    cover->last = max_int(cover->last, k);
  }
}

static void add_line_to(Cover *cover, Point to) {
  Point from = cover->pen;
  int steps = 1 + (int)(point_distance(from, to) / LONGEST_SIDE);
  for (int i = 1; i <= steps; i++) add_point(cover, point_between(from, to, (double)i / steps));
}

static void add_curve(Cover *cover, const Curve *curve) {
  Polyline line = {0};
  curve_flatten(curve, FLATNESS, &line);
  for (int i = 0; i < line.count; i++) (i ? add_line_to : add_point)(cover, line.points[i]);
  free(line.points);
}

static void add_outline(Cover *cover, Point centre, const Outline *outline) {
  int count = outline->corner_count ? outline->corner_count : ELLIPSE_CORNERS;
  Point round = {0.5 / cos(M_PI / ELLIPSE_CORNERS), 0};
  Point step = point_polar(1, FULL_TURN / ELLIPSE_CORNERS);
  for (int i = 0; i <= count; i++) {
    Point corner = {round.x * outline->size.width, round.y * outline->size.height};
    if (outline->corner_count) corner = outline->corners[i % count];
    (i ? add_line_to : add_point)(cover, point_add(centre, corner));
    round = point_step(point_scale(round, step.x), point_left(round), step.y);
  }
}

/* The whole turns that bring the obstacle next after the spline, counterclockwise on this row. */
static double turns_to_follow(const Cover *cover, int edge, int row) {
  const Spline *spline = &cover->grid->of_edge[edge];
  row = max_int(spline->first_row, min_int(row, spline->last_row));
  double ahead = (cover->least + cover->most) / 2 - control_on(cover->grid, edge, row)->angle;
  return -FULL_TURN * floor(ahead / FULL_TURN);
}

static void narrow(GridPoint *control, double low, double high) {
  control->low = max_double(control->low, low);
  control->high = min_double(control->high, high);
}

static void keep_out(const Cover *cover, GridPoint *control, int row, double turns, double margin) {
  margin /= max_double(cover->grid->radius[row], ROW_STEP);
  narrow(control, cover->to[row] + turns - FULL_TURN + margin, cover->from[row] + turns - margin);
}

/* The edges of `node` end in it, and are let in, as is `edge`. Either may be -1. */
static void avoid_cover(const Cover *cover, int node, int edge) {
  const PolarGrid *grid = cover->grid;
  for (int k = cover->first; k <= cover->last; k++)
    for (int i = grid->rows.start[k]; i < grid->rows.start[k + 1]; i++) {
      GridPoint *control = &grid->controls[grid->rows.items[i]];
      const Spline *spline = &grid->of_edge[control->edge];
      if (spline->inner == node || spline->outer == node || control->edge == edge) continue;
      keep_out(cover, control, k,
               turns_to_follow(cover, control->edge, (cover->first + cover->last) / 2), MARGIN);
    }
}

/* A spline that reaches the circle under the arc stays between its ends; any other stays out. */
static void avoid_arc(const Cover *cover, const Arc *arc, int circle) {
  const PolarGrid *grid = cover->grid;
  for (int k = cover->first; k <= min_int(cover->last, circle); k++)
    for (int i = grid->rows.start[k]; i < grid->rows.start[k + 1]; i++) {
      GridPoint *control = &grid->controls[grid->rows.items[i]];
      const Spline *spline = &grid->of_edge[control->edge];
      if (spline->last_row < circle) continue;
      double turns = turns_to_follow(cover, control->edge, circle);
      double arrival = control_on(grid, control->edge, circle)->angle;
      bool shares_end = spline->outer == arc->tail || spline->outer == arc->head;
      bool under_next = arrival > cover->least + turns;
      if (shares_end || (!under_next && arrival > cover->most + turns - FULL_TURN)) {
        keep_out(cover, control, k, turns, 0);
      } else {
        turns -= under_next ? 0 : FULL_TURN;
        narrow(control, cover->least + turns, cover->most + turns);
      }
    }
}

static void avoid_box(Cover *cover, Point centre, Size size, int edge_let_in) {
  double x = size.width / 2, y = size.height / 2;
  clear_cover(cover);
  add_outline(cover, centre,
              &(Outline){size, 4, .corners = (Point[]){{-x, -y}, {x, -y}, {x, y}, {-x, y}}});
  avoid_cover(cover, -1, edge_let_in);
}

static void avoid_label(Cover *cover, int edge, Point centre, Size size, bool by_own_edge) {
  avoid_box(cover, centre, size, by_own_edge ? -1 : edge);
  if (!by_own_edge) return;
  const Spline *own = &cover->grid->of_edge[edge];
  for (int k = max_int(cover->first, own->first_row); k <= min_int(cover->last, own->last_row); k++)
    control_on(cover->grid, edge, k)->by_own_label = true;
}

static void avoid_nodes(const RadialPlan *plan, const Drawing *drawing, Cover *cover) {
  for (int v = 0; v < plan->graph->node_count; v++) {
    if (is_centre(plan->graph, plan->graph->level[v])) continue;
    clear_cover(cover);
    add_outline(cover, drawing->centres[v], &plan->scene->nodes[v].outline);
    avoid_cover(cover, v, -1);
  }
}

static void avoid_edges(const RadialPlan *plan, const Drawing *drawing, Cover *cover) {
  const LevelGraph *graph = plan->graph;
  for (int e = 0; e < graph->edge_count; e++) {
    const Route *route = &drawing->routes[e];
    if (route->labels[LABEL_MAIN].placed)
      avoid_label(cover, e, route->labels[LABEL_MAIN].centre,
                  plan->scene->edges[e].labels[LABEL_MAIN],
                  plan->label_via[e] < 0 || plan->holds_to_label[e]);
    if (graph->tail[e] != graph->head[e]) continue;
    clear_cover(cover);
    add_curve(cover, &route->curve);
    avoid_cover(cover, -1, -1);
  }
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++) {
    if (graph->level[arc->tail] == 0) continue;
    clear_cover(cover);
    add_curve(cover, &drawing->routes[arc->edge].curve);
    avoid_arc(cover, arc, cover->grid->level_row[graph->level[arc->tail]]);
  }
}

void find_corridors(const RadialPlan *plan, const Drawing *drawing, PolarGrid *grid) {
  Cover cover = {.grid = grid,
                 .from = NEW(double, grid->row_count),
                 .to = NEW(double, grid->row_count),
                 .last = grid->row_count - 1};
  avoid_nodes(plan, drawing, &cover);
  avoid_edges(plan, drawing, &cover);
  for (int level = 0; level < plan->graph->level_count; level++)
    if (plan->rings[level].crowded)
      avoid_box(&cover, radial_caption_at(plan, level, radial_caption_opening(plan, level)),
                caption_size(plan->rings[level].caption), -1);
  free(cover.from);
  free(cover.to);
}
