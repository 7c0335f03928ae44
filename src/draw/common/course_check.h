/* Giving edges new curves only if the picture keeps its promises.
 *
 * Needs:  routes from centre to centre, which change only through this check.
 * Gives:  routes that cross each edge as often as before, and meet no further node or placed label.
 * Costs:  O(n + m) for each new curve, and the pairs of pieces whose boxes meet.
 */
#ifndef SUGI_DRAW_COMMON_COURSE_CHECK_H
#define SUGI_DRAW_COMMON_COURSE_CHECK_H

#include "scene/drawing.h"

typedef struct {
  Polyline line;
  Box box;
} Course;

typedef struct {
  const Scene *scene;
  Drawing *drawing;
  Course *courses;  /* by edge; NULL until the first check */
  Course *proposed; /* by edge; mostly empty */
  int64_t work;
} CourseCheck;

typedef struct {
  int edge;
  Curve curve;
} NewCourse;

CourseCheck course_check_new(const Scene *scene, Drawing *drawing);
void course_check_free(CourseCheck *check);

/* Once it is, every change is refused. */
bool course_check_is_spent(const CourseCheck *check);

/* Takes all or none, each for another edge. Frees the curves that it does not take. */
bool take_courses_if_harmless(CourseCheck *check, NewCourse *courses, int count);

#endif
