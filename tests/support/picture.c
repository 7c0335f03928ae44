#include "support/picture.h"

#include "base/sort.h"
#include "dot/measuring/measure.h"
#include "dot/reading/reader.h"
#include "dot/subgraphs.h"
#include "support/band_faults.h"

#include <stdio.h>
#include <string.h>

#define GRAZE 0.75      /* how far two things may reach into each other */
#define SHARED_END 10.0 /* edges may tangle this near a node that they share */

typedef struct {
  Point a, b;
  int edge;
} Stroke;

typedef struct {
  const Document *document;
  Scene scene;
  Point *centres;
  Stroke *strokes;
  Box *labels;
  int stroke_count, stroke_capacity, label_count, label_capacity;
  PictureReport report;
} Inspector;

static FILE *file_holding(const char *text) {
  FILE *file = tmpfile();
  if (!file) abort();
  fputs(text, file);
  rewind(file);
  return file;
}

void parse_documents(const char *text, Document **documents, int count) {
  FILE *file = file_holding(text);
  Reader *reader = reader_new(fileno(file));
  for (int i = 0; i < count; i++) documents[i] = reader_next(reader);
  reader_free(reader);
  fclose(file);
}

Document *parse_document(const char *text) {
  Document *document;
  parse_documents(text, &document, 1);
  return document;
}

static Point take_point(const char **text) {
  char *end;
  Point p = {strtod(*text, &end), NAN};
  if (*end == ',') p.y = strtod(end + 1, &end);
  *text = *end && end == *text ? end + 1 : end;
  return p;
}

Point point_attribute(const Document *document, Kind kind, int index, const char *name) {
  const char *text = document_get(document, kind, index, name);
  return *text ? take_point(&text) : (Point){NAN, NAN};
}

Point node_centre(const Document *document, const char *name) {
  return point_attribute(document, KIND_NODE, document_find_node(document, name), "pos");
}

/* One spline of a pos, up to its semicolon, with each arrowhead as a straight piece. */
static Polyline take_spline(const char **text) {
  Curve curve = {0};
  Point tips[2] = {{NAN, NAN}, {NAN, NAN}};
  while (*(*text += strspn(*text, " \n")) && **text != ';') {
    if (**text == 's' || **text == 'e') {
      Point *tip = &tips[**text == 'e'];
      *text += 2;
      *tip = take_point(text);
    } else if (curve.count == 0) {
      Point first = take_point(text);
      curve_start(&curve, isnan(tips[0].x) ? first : tips[0]);
      if (!isnan(tips[0].x)) curve_line_to(&curve, first);
    } else {
      Point first = take_point(text), second = take_point(text);
      curve_cubic_to(&curve, first, second, take_point(text));
    }
  }
  if (curve.count && !isnan(tips[1].x)) curve_line_to(&curve, tips[1]);
  *text += **text == ';';
  Polyline line = {0};
  curve_flatten(&curve, 0.03, &line);
  curve_free(&curve);
  return line;
}

Polyline edge_line(const Document *document, int edge) {
  const char *text = document_get(document, KIND_EDGE, edge, "pos");
  return take_spline(&text);
}

Polyline edge_parts(const Document *document, int edge) {
  Polyline all = {0};
  for (const char *text = document_get(document, KIND_EDGE, edge, "pos"); *text;) {
    Polyline part = take_spline(&text);
    if (part.count > 2 || point_distance(part.points[0], part.points[part.count - 1]) > 0) {
      RESERVE(Point, all.points, all.capacity, all.count + part.count + 1);
      if (all.count) all.points[all.count++] = (Point){NAN, NAN};
      for (int i = 0; i < part.count; i++) all.points[all.count++] = part.points[i];
    }
    free(part.points);
  }
  return all;
}

static Box node_box(const Inspector *inspector, int v) {
  return box_around(inspector->centres[v], inspector->scene.nodes[v].outline.size);
}

static void add_label(Inspector *inspector, Kind kind, int index, const char *name, Size size) {
  if (!has_size(size)) return;
  Point centre = point_attribute(inspector->document, kind, index, name);
  inspector->report.missing += isnan(centre.y) != 0;
  if (isnan(centre.y)) return;
  RESERVE(Box, inspector->labels, inspector->label_capacity, inspector->label_count + 1);
  inspector->labels[inspector->label_count++] = box_grown(box_around(centre, size), -GRAZE);
}

static void add_edge(Inspector *inspector, int e) {
  static const char *const label_names[LABEL_KINDS] = {"lp", "tail_lp", "head_lp", "xlp"};
  const SceneEdge *edge = &inspector->scene.edges[e];
  const char *text = document_get(inspector->document, KIND_EDGE, e, "pos");
  /* Each edge moves by its own trifle, so that no crossing falls exactly on a corner. */
  Point nudge = {fmod(e * 0.618034, 1) * 1e-4, fmod(e * 0.414214, 1) * 1e-4};
  int first = inspector->stroke_count;
  while (*text) {
    Polyline line = take_spline(&text);
    RESERVE(Stroke, inspector->strokes, inspector->stroke_capacity,
            inspector->stroke_count + line.count);
    for (int i = 1; i < line.count; i++) {
      inspector->report.length += point_distance(line.points[i - 1], line.points[i]);
      inspector->strokes[inspector->stroke_count++] =
          (Stroke){point_add(line.points[i - 1], nudge), point_add(line.points[i], nudge), e};
    }
    free(line.points);
  }
  if (first == inspector->stroke_count) {
    inspector->report.missing++;
    return;
  }
  Point ends[] = {inspector->strokes[first].a, inspector->strokes[inspector->stroke_count - 1].b};
  for (End end = END_TAIL; end <= END_HEAD; end++)
    inspector->report.loose +=
        !edge->ends[end].cluster &&
        !box_contains(box_grown(node_box(inspector, edge->ends[end].node), 3), ends[end]);
  for (int kind = 0; kind < LABEL_KINDS; kind++)
    add_label(inspector, KIND_EDGE, e, label_names[kind], edge->labels[kind]);
}

static bool near_shared_end(const Inspector *inspector, int e, int f, Point at) {
  const SceneEnd *a = inspector->scene.edges[e].ends, *b = inspector->scene.edges[f].ends;
  for (int i = 0; i < 4; i++)
    if (a[i / 2].node == b[i % 2].node &&
        box_contains(box_grown(node_box(inspector, a[i / 2].node), SHARED_END), at))
      return true;
  return false;
}

static double side_of(const Stroke *stroke, Point p) {
  return point_cross(point_sub(stroke->b, stroke->a), point_sub(p, stroke->a));
}

static bool strokes_cross(const Inspector *inspector, const Stroke *s, const Stroke *t) {
  double a = side_of(t, s->a), b = side_of(t, s->b);
  return s->edge != t->edge && (a > 0) != (b > 0) &&
         (side_of(s, t->a) > 0) != (side_of(s, t->b) > 0) &&
         !near_shared_end(inspector, s->edge, t->edge, point_between(s->a, s->b, a / (a - b)));
}

static bool node_holds(const Inspector *inspector, int v, Point p) {
  Point from_centre = point_sub(p, inspector->centres[v]);
  return outline_contains(&inspector->scene.nodes[v].outline,
                          point_step(from_centre, point_unit(from_centre), GRAZE));
}

static bool line_enters_node(const Inspector *inspector, Point a, Point b, int v) {
  if (!line_meets_box(a, b, node_box(inspector, v))) return false;
  int steps = 1 + (int)min_double(point_distance(a, b), 1e5);
  for (int i = 0; i <= steps; i++)
    if (node_holds(inspector, v, point_between(a, b, (double)i / steps))) return true;
  return false;
}

/* Samples the box's overlap with the node's own box, for a point in the node and, if given,
 * `other`. */
static bool node_meets(const Inspector *inspector, int v, Box box, int other) {
  enum { SAMPLES = 12 };
  Box own = node_box(inspector, v);
  Point low = {max_double(own.low.x, box.low.x), max_double(own.low.y, box.low.y)};
  Point high = {min_double(own.high.x, box.high.x), min_double(own.high.y, box.high.y)};
  for (int i = 0; i <= SAMPLES; i++)
    for (int j = 0; j <= SAMPLES; j++) {
      Point p = {low.x + (high.x - low.x) * i / SAMPLES, low.y + (high.y - low.y) * j / SAMPLES};
      if (node_holds(inspector, v, p) && (other < 0 || node_holds(inspector, other, p)))
        return true;
    }
  return false;
}

/* Things are numbered nodes first, then labels, then strokes; a < b, and their boxes meet. */
static void judge_pair(Inspector *inspector, const Box *boxes, int a, int b, bool *flagged) {
  int nodes = inspector->scene.node_count, boxes_end = nodes + inspector->label_count;
  PictureReport *report = &inspector->report;
  if (b < nodes) {
    report->overlaps += node_meets(inspector, a, boxes[b], b);
    return;
  }
  if (b < boxes_end) {
    report->label_clashes += a >= nodes || node_meets(inspector, a, boxes[b], -1);
    return;
  }
  const Stroke *stroke = &inspector->strokes[b - boxes_end];
  const SceneEnd *ends = inspector->scene.edges[stroke->edge].ends;
  bool *edge_flag = &flagged[boxes_end + stroke->edge];
  if (a >= boxes_end) {
    report->crossings += strokes_cross(inspector, &inspector->strokes[a - boxes_end], stroke);
  } else if (a >= nodes) {
    if (!flagged[a])
      report->labels_cut += flagged[a] = line_meets_box(stroke->a, stroke->b, boxes[a]);
  } else if (a != ends[END_TAIL].node && a != ends[END_HEAD].node && !*edge_flag) {
    report->through += *edge_flag = line_enters_node(inspector, stroke->a, stroke->b, a);
  }
}

static void judge_pairs(Inspector *inspector) {
  int nodes = inspector->scene.node_count, boxes_end = nodes + inspector->label_count;
  int count = boxes_end + inspector->stroke_count, listed = 0;
  Box *boxes = NEW(Box, count);
  double *left = NEW(double, count);
  int *sorted = NEW(int, count);
  bool *flagged = NEW(bool, boxes_end + inspector->scene.edge_count);
  for (int i = 0; i < count; i++) {
    if (i >= boxes_end) {
      const Stroke *stroke = &inspector->strokes[i - boxes_end];
      boxes[i] = box_grown(box_with((Box){stroke->a, stroke->a}, stroke->b), 1e-6);
    } else {
      boxes[i] = i < nodes ? node_box(inspector, i) : inspector->labels[i - nodes];
    }
    left[i] = boxes[i].low.x;
    if (!isnan(left[i]) && !(i < nodes && inspector->scene.nodes[i].invisible))
      sorted[listed++] = i;
  }
  sort_by_key(sorted, listed, left);
  for (int i = 0; i < listed; i++)
    for (int j = i + 1; j < listed && left[sorted[j]] < boxes[sorted[i]].high.x; j++)
      if (boxes_meet(boxes[sorted[i]], boxes[sorted[j]]))
        judge_pair(inspector, boxes, min_int(sorted[i], sorted[j]), max_int(sorted[i], sorted[j]),
                   flagged);
  free(boxes);
  free(left);
  free(sorted);
  free(flagged);
}

Box subgraph_box(const Document *document, int subgraph) {
  const char *text = document_get(document, KIND_GRAPH, subgraph, "bb");
  if (!*text) return EMPTY_BOX;
  Point low = take_point(&text);
  text += *text == ',';
  return (Box){low, take_point(&text)};
}

static bool box_holds(Box outer, Box inner) {
  outer = box_grown(outer, GRAZE);
  return box_contains(outer, inner.low) && box_contains(outer, inner.high);
}

static bool cluster_is_sound(const Inspector *inspector, const int *subgraph_of, int c) {
  const Clusters *clusters = &inspector->scene.clusters;
  Box box = subgraph_box(inspector->document, subgraph_of[c]), core = box_grown(box, -GRAZE);
  if (box_is_empty(box)) return true;
  Size size = inspector->scene.frames[c].label;
  Box label =
      box_around(point_attribute(inspector->document, KIND_GRAPH, subgraph_of[c], "lp"), size);
  if (has_size(size) && !box_holds(box, label)) return false;
  for (int v = 0; v < inspector->scene.node_count; v++) {
    Box node = node_box(inspector, v);
    if (cluster_holds(clusters, c, clusters->of_node[v]) ? !box_holds(box, node)
                                                         : boxes_meet(core, node))
      return false;
    if (has_size(size) && boxes_meet(box_grown(label, -GRAZE), node)) return false;
  }
  for (int other = c + 1; other < clusters->count; other++) {
    Box inner = subgraph_box(inspector->document, subgraph_of[other]);
    if (box_is_empty(inner)) continue;
    if (cluster_holds(clusters, c, other) ? !box_holds(box, inner) : boxes_meet(core, inner))
      return false;
  }
  return true;
}

PictureReport inspect_document(const Document *document) {
  Inspector inspector = {.document = document, .scene = measure_scene(document)};
  const Scene *scene = &inspector.scene;
  inspector.centres = NEW(Point, scene->node_count);
  for (int v = 0; v < scene->node_count; v++) {
    inspector.centres[v] = point_attribute(document, KIND_NODE, v, "pos");
    inspector.report.missing += isnan(inspector.centres[v].y) != 0;
    add_label(&inspector, KIND_NODE, v, "xlp", scene->nodes[v].external_label);
  }
  for (int e = 0; e < scene->edge_count; e++)
    if (!scene->edges[e].invisible) add_edge(&inspector, e);
  add_label(&inspector, KIND_GRAPH, 0, "lp", scene->frames[0].label);
  judge_pairs(&inspector);
  int *subgraph_of;
  Clusters clusters = read_clusters(document, &subgraph_of);
  bool banded = count_bands(document) > 0;
  if (banded) inspector.report.bad_clusters = count_faulty_bands(document, scene);
  for (int c = 1; c < clusters.count && !banded; c++)
    inspector.report.bad_clusters += !cluster_is_sound(&inspector, subgraph_of, c);
  Box all = subgraph_box(document, 0);
  if (!box_is_empty(all)) inspector.report.area = box_size(all).width * box_size(all).height;
  clusters_free(&clusters);
  free(subgraph_of);
  scene_free(&inspector.scene);
  free(inspector.centres);
  free(inspector.strokes);
  free(inspector.labels);
  return inspector.report;
}

PictureReport inspect_picture(const char *positioned) {
  PictureReport sum = {0};
  FILE *file = file_holding(positioned);
  Reader *reader = reader_new(fileno(file));
  for (Document *document; (document = reader_next(reader)); document_free(document)) {
    PictureReport one = inspect_document(document);
    sum.crossings += one.crossings;
    sum.overlaps += one.overlaps;
    sum.through += one.through;
    sum.loose += one.loose;
    sum.missing += one.missing;
    sum.label_clashes += one.label_clashes;
    sum.labels_cut += one.labels_cut;
    sum.bad_clusters += one.bad_clusters;
    sum.area += one.area;
    sum.length += one.length;
  }
  reader_free(reader);
  fclose(file);
  return sum;
}

double sag_of(const Document *picture, int edge) {
  Polyline line = edge_line(picture, edge);
  double most = 0;
  for (int i = 0; i < line.count; i++)
    most =
        fmax(most, distance_to_line(line.points[i], line.points[0], line.points[line.count - 1]));
  free(line.points);
  return most;
}
