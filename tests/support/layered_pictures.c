#include "support/layered_pictures.h"

#include "dot/measuring/measure.h"
#include "support/shell.h"
#include "support/suite.h"

const Document *drawn(const char *source) {
  static Document *document;
  if (document) document_free(document);
  document = parse_document(shell_ok(LAYERED_PIPELINE, source));
  ck_assert_msg(picture_faults(inspect_document(document)) == 0, "faults in %.500s", source);
  return document;
}

Point edge_end_point(const Document *document, int edge, bool head) {
  Polyline line = edge_line(document, edge);
  Point end = line.points[head ? line.count - 1 : 0];
  free(line.points);
  return end;
}

Box named_node_box(const Document *document, const char *name) {
  Scene scene = measure_scene(document);
  Size size = scene.nodes[document_find_node(document, name)].outline.size;
  scene_free(&scene);
  return box_around(node_centre(document, name), size);
}

Box edge_bounds(const Document *document, int edge) {
  Polyline line = edge_line(document, edge);
  Box box = EMPTY_BOX;
  for (int i = 0; i < line.count; i++) box = box_with(box, line.points[i]);
  free(line.points);
  return box;
}
