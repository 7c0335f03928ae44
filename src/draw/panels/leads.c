#include "draw/panels/leads.h"

#include "draw/common/clipping.h"
#include "draw/common/titles.h"
#include "scene/frames.h"

#define IN_LINE 0.02
#define STUB 1.0         /* the least that is left of a lead */
#define LEAST_SHAFT 12.0 /* of an edge from the border, behind its arrowhead */

static bool leaves_sideways(const Scene *scene, const Lead *lead) {
  return from_page(scene->flow, lead->side).y == 0;
}

static Port port_at(Point at, Point facing) { return (Port){true, at, facing, {at, at}, true}; }

/* A gate beside a row is as long as the row's longest node, so that several leads can reach it side
 * by side. */
static void stretch_side_gates(const PanelPlan *plan, const int *level, Scene *scene) {
  int levels = 0;
  for (int v = 0; v < scene->node_count; v++) levels = max_int(levels, level[v] + 1);
  double *depth = NEW(double, levels);
  for (int v = 0; v < plan->own_count; v++)
    depth[level[v]] = max_double(depth[level[v]],
                                 size_from_page(scene->flow, scene->nodes[v].outline.size).height);
  for (const Lead *lead = plan->leads; lead < plan->leads + plan->lead_count; lead++) {
    int gate = scene->edges[lead->edge].ends[lead->outer].node;
    if (!leaves_sideways(scene, lead)) continue;
    Size size = size_from_page(scene->flow, (Size){STUB, depth[level[gate]]});
    scene->nodes[gate].outline = box_outline(size, &scene->arena);
  }
  free(depth);
}

double *aim_at_gates(const PanelPlan *plan, const int *level, Scene *scene) {
  stretch_side_gates(plan, level, scene);
  double *arrows = NEW(double, plan->lead_count);
  for (const Lead *lead = plan->leads; lead < plan->leads + plan->lead_count; lead++) {
    SceneEnd *gate = &scene->edges[lead->edge].ends[lead->outer];
    const Port *own = &scene->edges[lead->edge].ends[!lead->outer].port;
    Point inward = point_scale(lead->side, -1), along = point_left(inward);
    Point at = point_scale(inward, size_reach(scene->nodes[gate->node].outline.size, inward));
    if (!leaves_sideways(scene, lead))
      gate->port = port_at(at, inward);
    else if (own->named)
      gate->port = port_at(point_step(at, along, point_dot(own->at, along)), inward);
    arrows[lead - plan->leads] = gate->arrow;
    gate->arrow = 0;
  }
  return arrows;
}

/* An arc that has left its row, to either side, need not come back. The curve ends at the gate. */
static void cut_at_apex(Curve *curve, Point up, Point gate, Size gate_size) {
  enum { SAMPLES = 32 };
  double highest = size_reach(gate_size, up) + STUB, apex = -1;
  for (int i = 1; i < SAMPLES * curve_pieces(curve); i++) {
    double height = fabs(point_dot(point_sub(curve_at(curve, (double)i / SAMPLES), gate), up));
    if (height <= highest + 1e-6) continue;
    highest = height;
    apex = (double)i / SAMPLES;
  }
  if (apex > 0) curve_trim(curve, 0, apex);
}

static bool runs_straight_out(const Point *piece, Point side) {
  for (int i = 1; i <= 3; i++) {
    Point step = point_sub(piece[i], piece[0]);
    if (fabs(point_cross(side, step)) > IN_LINE || point_dot(side, step) < -IN_LINE) return false;
  }
  return true;
}

static void drop_straight_end(Curve *curve, Point side) {
  while (curve->count > 1 && runs_straight_out(curve->points + curve->count - 4, side))
    curve->count -= 3;
  if (curve->count == 1) curve_line_to(curve, point_step(curve->points[0], side, STUB));
}

static void run_out_to(Curve *curve, Point side, double reach) {
  double more = reach - point_dot(curve_end(curve), side);
  Point to = point_step(curve_end(curve), side, more);
  if (more <= 0) return;
  if (runs_straight_out(curve->points + curve->count - 4, side)) curve->count -= 3;
  curve_line_to(curve, to);
}

void trim_leads(const PanelPlan *plan, const double *arrows, Scene *scene, Drawing *drawing) {
  Point up = to_page(scene->flow, (Point){0, -1});
  for (const Lead *lead = plan->leads; lead < plan->leads + plan->lead_count; lead++) {
    Curve *curve = &drawing->routes[lead->edge].curve;
    const SceneEnd *ends = scene->edges[lead->edge].ends;
    int gate = ends[lead->outer].node;
    if (lead->outer == END_TAIL) curve_reverse(curve);
    if (leaves_sideways(scene, lead))
      cut_at_apex(curve, up, drawing->centres[gate], scene->nodes[gate].outline.size);
    drop_straight_end(curve, lead->side);
    double arrow = arrows[lead - plan->leads];
    if (arrow > 0)
      run_out_to(curve, lead->side,
                 point_dot(curve_end(curve), lead->side) + arrow + LEAST_SHAFT / 2);
    if (lead->outer == END_TAIL) curve_reverse(curve);
  }
  for (const Lead *lead = plan->leads; lead < plan->leads + plan->lead_count; lead++)
    hide_node(scene, scene->edges[lead->edge].ends[lead->outer].node, drawing);
  /* The leads will run on where the titles have not seen them. */
  for (int c = 1; c < drawing->frame_count && plan->lead_count > 0; c++)
    drawing->frames[c].covering_title = scene->frames[c].label;
}

static Point outer_end(const Lead *lead, const Drawing *drawing) {
  const Curve *curve = &drawing->routes[lead->edge].curve;
  return lead->outer == END_TAIL ? curve->points[0] : curve_end(curve);
}

static double reach_of(Box box, Point side) {
  return point_dot(box_centre(box), side) + size_reach(box_size(box), side);
}

/* Graphviz rounds a node's corners to whole points. */
static Box with_even_sides(Box box) {
  Size size = box_size(box);
  return box_around(box_centre(box), (Size){2 * ceil(max_double(size.width, 2) / 2),
                                            2 * ceil(max_double(size.height, 2) / 2)});
}

static Frame titled_frame(const PanelPlan *plan, const SceneFrame *wish, bool pass_behind,
                          const Drawing *drawing) {
  Box box = with_even_sides(box_with_title(wish, box_grown(drawing->frames[0].box, wish->margin)));
  Frame frame = frame_with_title(wish, box);
  if (!frame.label.placed) return frame;
  Obstacles obstacles = obstacles_new(box);
  for (const Lead *lead = plan->leads; lead < plan->leads + plan->lead_count; lead++) {
    Point from = outer_end(lead, drawing);
    double length = reach_of(box, lead->side) - point_dot(from, lead->side);
    obstacles_add(&obstacles, OBSTACLE_LINE, NO_OWNER, from, point_step(from, lead->side, length));
  }
  settle_title(wish, pass_behind, &obstacles, &frame);
  obstacles_free(&obstacles);
  return frame;
}

void frame_panel(const PanelPlan *plan, const double *arrows, const SceneFrame *wish,
                 bool pass_behind, Drawing *drawing, Port *ports) {
  drawing->frames[0] = titled_frame(plan, wish, pass_behind, drawing);
  Box box = drawing->frames[0].box;
  for (int i = 0; i < plan->lead_count; i++) {
    const Lead *lead = &plan->leads[i];
    Route *route = &drawing->routes[lead->edge];
    if (lead->outer == END_TAIL) curve_reverse(&route->curve);
    run_out_to(&route->curve, lead->side, reach_of(box, lead->side));
    if (lead->outer == END_TAIL) curve_reverse(&route->curve);
    route->tips[lead->outer] = outer_end(lead, drawing);
    route->tipped[lead->outer] = arrows[i] > 0;
    ports[i] = port_at(point_sub(route->tips[lead->outer], box_centre(box)), lead->side);
    if (arrows[i] > 0) shorten_curve(&route->curve, lead->outer, arrows[i]);
  }
}
