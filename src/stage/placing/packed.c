#include "stage/placing/packed.h"

#include "coord/packing/boxes.h"
#include "coord/packing/corners.h"
#include "dot/measuring/measure.h"
#include "dot/parts/assembly.h"
#include "dot/writing/picture.h"
#include "scene/ink.h"

#define LEAST_GAP_IN_CORNER 16.0 /* nearer, it would seem to belong to its host */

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

typedef struct {
  DocumentPart *parts;
  Drawing *drawings;
} DrawnParts;

static void read_ink_of_part(void *context, int part, Ink *ink) {
  const DrawnParts *drawn = context;
  add_ink(measured_scene(drawn->parts[part].document), &drawn->drawings[part], ink);
}

/* Gives the top left corners, as pack_boxes does. */
static void pack_parts(const Packing *packing, DrawnParts *drawn, int count, const Size *sizes,
                       Point *corners) {
  Arena arena = {0};
  int *host = ints_filled(count, NONE), *box_of = ARENA_NEW(&arena, int, count), box_count = 0;
  Point *offset = ARENA_NEW(&arena, Point, count), *placed = ARENA_NEW(&arena, Point, count);
  if (packing->by_outlines)
    fill_corners(count, sizes, max_double(packing->gap, LEAST_GAP_IN_CORNER), read_ink_of_part,
                 drawn, host, offset);
  Size *boxes = ARENA_NEW(&arena, Size, count);
  double *rank = ARENA_NEW(&arena, double, count);
  for (int p = 0; p < count; p++) {
    if (host[p] != NONE) continue;
    rank[box_count] = drawn->parts[p].rank;
    boxes[box_of[p] = box_count++] = sizes[p];
  }
  pack_boxes(packing, box_count, boxes, rank, placed);
  for (int p = 0; p < count; p++) {
    corners[p] = placed[box_of[host[p] == NONE ? p : host[p]]];
    if (host[p] == NONE) continue;
    corners[p].x += offset[p].x;
    corners[p].y += sizes[host[p]].height - offset[p].y - sizes[p].height;
  }
  free(host);
  arena_free(&arena);
}

static Drawing draw_parts(Document *document, const Packing *packing, DocumentPart *parts,
                          int count, const Search *search, void *settings, DrawFunction *draw) {
  Drawing *drawings = NEW(Drawing, count);
  Size *sizes = NEW(Size, count);
  for (int p = 0; p < count; p++) {
    drawings[p] = draw(parts[p].document, search, settings);
    sizes[p] = box_size(drawings[p].frames[0].box);
  }
  Point *moves = NEW(Point, count);
  pack_parts(packing, &(DrawnParts){parts, drawings}, count, sizes, moves);
  Drawing frame = draw_frame(document, count, sizes, moves);
  Drawing whole = assemble_parts(document, parts, drawings, moves, count);
  whole.frames[0] = frame.frames[0];
  drawing_free(&frame);
  for (int p = 0; p < count; p++) {
    drawing_free(&drawings[p]);
    part_free(&parts[p]);
  }
  free(drawings);
  free(sizes);
  free(moves);
  return whole;
}

void draw_packed(Document *document, const Search *search, void *settings, DrawFunction *draw) {
  Packing packing = read_packing(document);
  int count;
  DocumentPart *parts = packing.mode == PACK_NONE ? NULL : split_into_parts(document, &count);
  Drawing drawing = parts ? draw_parts(document, &packing, parts, count, search, settings, draw)
                          : draw(document, search, settings);
  free(parts);
  picture_write(document, &drawing);
  drawing_free(&drawing);
}
