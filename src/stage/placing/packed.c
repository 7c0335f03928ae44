#include "stage/placing/packed.h"

#include "coord/packing/boxes.h"
#include "dot/measuring/measure.h"
#include "dot/parts/assembly.h"

/* The title goes round the parts. Gives each part's move on the page, where y runs upwards. */
static Drawing draw_frame(const Document *document, int count, const Size *sizes, Point *corners) {
  DocumentPart empty = part_without_nodes(document);
  Scene scene = measure_scene(empty.document);
  Drawing frame = drawing_new(&scene);
  for (int p = 0; p < count; p++) {
    Box box = {{corners[p].x, -corners[p].y - sizes[p].height},
               {corners[p].x + sizes[p].width, -corners[p].y}};
    frame.frames[0].box = box_union(frame.frames[0].box, box);
    corners[p] = box.low;
  }
  Point moved = drawing_finish(&scene, &frame);
  for (int p = 0; p < count; p++) corners[p] = point_add(corners[p], moved);
  scene_free(&scene);
  part_free(&empty);
  return frame;
}

void draw_packed(Document *document, const Search *search, void *settings, DrawFunction *draw) {
  Packing packing = read_packing(document);
  int count;
  DocumentPart *parts = packing.mode == PACK_NONE ? NULL : split_into_parts(document, &count);
  if (!parts) {
    draw(document, search, settings);
    return;
  }
  Size *sizes = NEW(Size, count);
  double *rank = NEW(double, count);
  for (int p = 0; p < count; p++) {
    draw(parts[p].document, search, settings);
    sizes[p] = drawn_size(&parts[p]);
    rank[p] = parts[p].rank;
  }
  Point *moves = NEW(Point, count);
  pack_boxes(&packing, count, sizes, rank, moves);
  Drawing frame = draw_frame(document, count, sizes, moves);
  assemble_parts(document, &frame, parts, moves, count);
  drawing_free(&frame);
  for (int p = 0; p < count; p++) part_free(&parts[p]);
  free(parts);
  free(sizes);
  free(rank);
  free(moves);
}
