#include "stage/placing/packed.h"

#include "coord/packing/boxes.h"
#include "coord/packing/corners.h"
#include "dot/measuring/measure.h"
#include "dot/parts/assembly.h"
#include "dot/parts/ink.h"
#include "dot/positions.h"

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

static void read_ink_of_part(void *parts, int part, Ink *ink) {
  read_ink(((DocumentPart *)parts)[part].document, ink);
}

/* Gives the top left corners, as pack_boxes does. */
static void pack_parts(const Packing *packing, DocumentPart *parts, int count, const Size *sizes,
                       Point *corners) {
  Arena arena = {0};
  int *host = ints_filled(count, NONE), *box_of = ARENA_NEW(&arena, int, count), box_count = 0;
  Point *offset = ARENA_NEW(&arena, Point, count), *placed = ARENA_NEW(&arena, Point, count);
  if (packing->by_outlines)
    fill_corners(count, sizes, max_double(packing->gap, LEAST_GAP_IN_CORNER), read_ink_of_part,
                 parts, host, offset);
  Size *boxes = ARENA_NEW(&arena, Size, count);
  double *rank = ARENA_NEW(&arena, double, count);
  for (int p = 0; p < count; p++) {
    if (host[p] != NONE) continue;
    rank[box_count] = parts[p].rank;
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

void draw_packed(Document *document, const Search *search, void *settings, DrawFunction *draw) {
  Packing packing = read_packing(document);
  int count;
  DocumentPart *parts = packing.mode == PACK_NONE ? NULL : split_into_parts(document, &count);
  if (!parts) {
    draw(document, search, settings);
    return;
  }
  Size *sizes = NEW(Size, count);
  for (int p = 0; p < count; p++) {
    draw(parts[p].document, search, settings);
    sizes[p] = box_size(read_drawn_box(parts[p].document, 0));
  }
  Point *moves = NEW(Point, count);
  pack_parts(&packing, parts, count, sizes, moves);
  Drawing frame = draw_frame(document, count, sizes, moves);
  assemble_parts(document, &frame, parts, moves, count);
  drawing_free(&frame);
  for (int p = 0; p < count; p++) part_free(&parts[p]);
  free(parts);
  free(sizes);
  free(moves);
}
