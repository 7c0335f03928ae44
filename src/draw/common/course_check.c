#include "draw/common/course_check.h"

#define FLATNESS 0.2
#define NODE_CLEARANCE 3.0
#define SAMPLE_STEP 3.0
#define FAN_ZONE 11.0 /* round a shared node, where a crossing would pass for part of its fan */
enum { MOST_WORK = 50000000, HIDDEN = 1 << 16 };

CourseCheck course_check_new(const Scene *scene, Drawing *drawing) {
  return (CourseCheck){.scene = scene, .drawing = drawing};
}

void course_check_free(CourseCheck *check) {
  for (int e = 0; check->courses && e < check->scene->edge_count; e++)
    free(check->courses[e].line.points);
  free(check->courses);
  free(check->proposed);
}

bool course_check_is_spent(const CourseCheck *check) { return check->work > MOST_WORK; }

static Course course_of(const Curve *curve) {
  Course course = {.box = EMPTY_BOX};
  curve_flatten(curve, FLATNESS, &course.line);
  for (int i = 0; i < course.line.count; i++)
    course.box = box_with(course.box, course.line.points[i]);
  course.box = box_grown(course.box, FLATNESS);
  return course;
}

static bool is_near_node(const CourseCheck *check, int v, Point p, double margin) {
  const Outline *outline = &check->scene->nodes[v].outline;
  p = point_sub(p, check->drawing->centres[v]);
  Size grown = {outline->size.width + 2 * margin, outline->size.height + 2 * margin};
  if (outline->corner_count == 0) return outline_contains(&(Outline){.size = grown}, p);
  return box_contains(box_around((Point){0, 0}, grown), p);
}

/* 1 for a crossing that is seen, HIDDEN for one in a fan, and 0 within a node. */
static int weight_of_crossing(const CourseCheck *check, int edge, int other, Point at) {
  const SceneEnd *ends = check->scene->edges[edge].ends, *others = check->scene->edges[other].ends;
  for (const SceneEnd *end = ends; end <= ends + END_HEAD; end++) {
    if (end->node != others[END_TAIL].node && end->node != others[END_HEAD].node) continue;
    Point offset = point_sub(at, check->drawing->centres[end->node]);
    if (outline_contains(&check->scene->nodes[end->node].outline, offset)) return 0;
    if (is_near_node(check, end->node, at, FAN_ZONE)) return HIDDEN;
  }
  return 1;
}

static int weigh_crossings(CourseCheck *check, int edge, const Course *ours, int other,
                           const Course *theirs) {
  int weight = 0;
  for (const Point *a = ours->line.points; a + 1 < ours->line.points + ours->line.count; a++) {
    if (!boxes_meet(box_with((Box){a[0], a[0]}, a[1]), theirs->box)) continue;
    Point at;
    for (const Point *b = theirs->line.points; b + 1 < theirs->line.points + theirs->line.count;
         b++)
      if (lines_cross(a[0], a[1], b[0], b[1], &at))
        weight += weight_of_crossing(check, edge, other, at);
    check->work += theirs->line.count;
  }
  return weight;
}

static bool meets_node(const CourseCheck *check, const Course *course, int v, double margin) {
  Box box = box_grown(box_around(check->drawing->centres[v], check->scene->nodes[v].outline.size),
                      margin);
  if (!boxes_meet(box, course->box)) return false;
  for (const Point *p = course->line.points; p + 1 < course->line.points + course->line.count;
       p++) {
    if (!line_meets_box(p[0], p[1], box)) continue;
    int steps = 1 + (int)(point_distance(p[0], p[1]) / SAMPLE_STEP);
    for (int i = 0; i <= steps; i++)
      if (is_near_node(check, v, point_between(p[0], p[1], (double)i / steps), margin)) return true;
  }
  return false;
}

static bool meets_label(const Course *course, Label label, Size size) {
  Box box = box_around(label.centre, size);
  if (!label.placed || !boxes_meet(box, course->box)) return false;
  for (int i = 1; i < course->line.count; i++)
    if (line_meets_box(course->line.points[i - 1], course->line.points[i], box)) return true;
  return false;
}

static bool is_harmless(CourseCheck *check, int edge) {
  const Scene *scene = check->scene;
  const SceneEnd *ends = scene->edges[edge].ends;
  const Course *old = &check->courses[edge], *now = &check->proposed[edge];
  check->work += scene->node_count + scene->edge_count;
  for (int v = 0; v < scene->node_count; v++) {
    if (v == ends[END_TAIL].node || v == ends[END_HEAD].node) continue;
    if (meets_node(check, now, v, NODE_CLEARANCE) &&
        (!meets_node(check, old, v, NODE_CLEARANCE) || meets_node(check, now, v, 1)))
      return false;
  }
  for (int other = 0; other < scene->edge_count; other++) {
    if (other == edge || scene->edges[other].invisible) continue;
    Label label = check->drawing->routes[other].labels[LABEL_MAIN];
    Size size = scene->edges[other].labels[LABEL_MAIN];
    if (meets_label(now, label, size) && !meets_label(old, label, size)) return false;
    const Course *was = &check->courses[other];
    const Course *will_be = check->proposed[other].line.count ? &check->proposed[other] : was;
    int after =
        boxes_meet(now->box, will_be->box) ? weigh_crossings(check, edge, now, other, will_be) : 0;
    int before = boxes_meet(old->box, was->box) ? weigh_crossings(check, edge, old, other, was) : 0;
    if (after % HIDDEN != before % HIDDEN || after > before) return false;
  }
  return true;
}

bool take_courses_if_harmless(CourseCheck *check, NewCourse *courses, int count) {
  int m = check->scene->edge_count;
  if (!check->courses) {
    check->courses = NEW(Course, m);
    check->proposed = NEW(Course, m);
    for (int e = 0; e < m; e++) check->courses[e] = course_of(&check->drawing->routes[e].curve);
  }
  for (int i = 0; i < count; i++) check->proposed[courses[i].edge] = course_of(&courses[i].curve);
  bool harmless = true;
  for (int i = 0; i < count && harmless; i++)
    harmless = !course_check_is_spent(check) && is_harmless(check, courses[i].edge);
  for (NewCourse *course = courses; course < courses + count; course++) {
    Curve *curve = &check->drawing->routes[course->edge].curve;
    curve_free(harmless ? curve : &course->curve);
    free((harmless ? check->courses : check->proposed)[course->edge].line.points);
    if (harmless) *curve = course->curve;
    if (harmless) check->courses[course->edge] = check->proposed[course->edge];
    check->proposed[course->edge] = (Course){0};
  }
  return harmless;
}
