#include "support/right_angles.h"

#include "base/text.h"
#include "dot/measuring/measure.h"
#include "support/random_scenes.h"

#include <string.h>

#define EXACT 0.05
#define ONE_LINE 2.5 /* lines nearer than this read as one */
#define SHORT_JOG 6.0
#define ON_OUTLINE 1.0

Polyline edge_corners(const Document *document, int edge) {
  Polyline line = edge_line(document, edge);
  int count = 1;
  for (int i = 1; i < line.count; i++) {
    if (count > 1 &&
        distance_to_line(line.points[count - 1], line.points[count - 2], line.points[i]) < EXACT)
      count--;
    line.points[count++] = line.points[i];
  }
  line.count = count;
  return line;
}

static Point step_of(const Polyline *line, int i) {
  return point_sub(line->points[i + 1], line->points[i]);
}

static void inspect_pieces(const Polyline *line, RightAngleReport *report) {
  report->edges++;
  report->corners += line->count - 2;
  for (int i = 0; i + 1 < line->count; i++) {
    Point step = step_of(line, i);
    report->slants += min_double(fabs(step.x), fabs(step.y)) > EXACT;
    report->short_jogs += i > 0 && i + 2 < line->count && point_length(step) < SHORT_JOG &&
                          point_dot(step_of(line, i - 1), step_of(line, i + 1)) > 0;
  }
}

static bool lie_together(const Polyline *a, const Polyline *b) {
  for (int i = 0; i + 1 < a->count; i++)
    for (int j = 0; j + 1 < b->count; j++) {
      Point along = point_unit(step_of(a, i));
      Point from = point_sub(b->points[j], a->points[i]);
      Point to = point_sub(b->points[j + 1], a->points[i]);
      if (max_double(fabs(point_cross(along, from)), fabs(point_cross(along, to))) > ONE_LINE)
        continue;
      double length = point_length(step_of(a, i));
      if (fabs(clamp(point_dot(along, from), 0, length) - clamp(point_dot(along, to), 0, length)) >
          ONE_LINE)
        return true;
    }
  return false;
}

static bool meet_at_an_end(const Polyline *a, const Polyline *b) {
  for (int i = 0; i < 4; i++)
    if (point_distance(a->points[i % 2 ? a->count - 1 : 0], b->points[i / 2 ? b->count - 1 : 0]) <
        ONE_LINE)
      return true;
  return false;
}

static void inspect_end(const Document *document, const Scene *scene, const SceneEnd *own,
                        const Polyline *line, End end, RightAngleReport *report) {
  if (own->cluster || !own->clipped) return;
  Point centre = point_attribute(document, KIND_NODE, own->node, "pos");
  Outline outline = drawn_outline(&scene->nodes[own->node].outline);
  Point tip = point_sub(line->points[end ? line->count - 1 : 0], centre);
  Point out = point_unit(end ? point_scale(step_of(line, line->count - 2), -1) : step_of(line, 0));
  report->off_outline += !outline_contains(&outline, point_step(tip, out, -ON_OUTLINE)) ||
                         outline_contains(&outline, point_step(tip, out, ON_OUTLINE));
  bool through = false;
  for (int i = 1; i + 2 < line->count; i++)
    for (int part = 0; part <= 10; part++)
      through |= outline_contains(
          &outline, point_sub(point_step(line->points[i], step_of(line, i), part / 10.0), centre));
  report->own_nodes += through;
}

RightAngleReport inspect_right_angles(const Document *document) {
  RightAngleReport report = {0};
  Scene scene = measure_scene(document);
  Polyline *lines = NEW(Polyline, scene.edge_count);
  for (int e = 0; e < scene.edge_count; e++) {
    const SceneEnd *ends = scene.edges[e].ends;
    if (scene.edges[e].invisible) continue;
    lines[e] = edge_corners(document, e);
    inspect_pieces(&lines[e], &report);
    for (End end = END_TAIL; end <= END_HEAD && !ends[0].port.named && !ends[1].port.named; end++)
      inspect_end(document, &scene, &ends[end], &lines[e], end, &report);
    for (int other = 0; other < e; other++)
      report.overlays +=
          lie_together(&lines[e], &lines[other]) && !meet_at_an_end(&lines[e], &lines[other]);
  }
  for (int e = 0; e < scene.edge_count; e++) free(lines[e].points);
  free(lines);
  scene_free(&scene);
  return report;
}

RightAngleReport inspect_all_right_angles(const char *positioned) {
  RightAngleReport sum = {0};
  for (Document *document; (document = take_document(&positioned)); document_free(document)) {
    RightAngleReport one = inspect_right_angles(document);
    sum.edges += one.edges;
    sum.corners += one.corners;
    sum.slants += one.slants;
    sum.short_jogs += one.short_jogs;
    sum.overlays += one.overlays;
    sum.off_outline += one.off_outline;
    sum.own_nodes += one.own_nodes;
  }
  return sum;
}

Document *take_document(const char **text) {
  const char *end = strstr(*text, "\n}\n");
  if (!end) return NULL;
  char *one = strndup(*text, (size_t)(end + 2 - *text));
  Document *document = parse_document(one);
  free(one);
  *text = end + 2;
  return document;
}

const char *many_scenes(int features, int count) {
  static Text all;
  text_clear(&all);
  for (int seed = 0; seed < count; seed++) {
    Random random = random_seeded(seed, features);
    char *scene = random_scene(&random, 3 + seed % 18, features);
    text_add(&all, scene);
    free(scene);
  }
  return all.bytes;
}
