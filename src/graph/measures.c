#include "graph/measures.h"

#include "base/numbers.h"

#include <stdlib.h>

const char *const AIM_NAMES[] = {"crossings", "reader", NULL};

void measures_free(Measures *measures) {
  free(measures->nodes);
  free(measures->labels);
  free(measures->boxes);
  *measures = (Measures){0};
}

Rooms usual_rooms(bool upright) {
  return upright ? (Rooms){{{1050, 450}, {585, 750}}, 2, true}
                 : (Rooms){{{450, 1050}, {750, 585}}, 2, true};
}

static double scale_in_room(const Rooms *rooms, int room, Bulk picture) {
  double scale = min_double(rooms->sizes[room].breadth / max_double(picture.breadth, 1),
                            rooms->sizes[room].depth / max_double(picture.depth, 1));
  return rooms->to_scale ? min_double(scale, 1) : scale;
}

static int best_room(const Rooms *rooms, Bulk picture) {
  return rooms->count > 1 && scale_in_room(rooms, 1, picture) > scale_in_room(rooms, 0, picture);
}

double scale_in_rooms(const Rooms *rooms, Bulk picture) {
  return scale_in_room(rooms, best_room(rooms, picture), picture);
}

double free_breadth(const Rooms *rooms, Bulk picture) {
  int room = best_room(rooms, picture);
  return rooms->sizes[room].breadth / scale_in_room(rooms, room, (Bulk){0, picture.depth});
}

double free_depth(const Rooms *rooms, Bulk picture) {
  int room = best_room(rooms, picture);
  return rooms->sizes[room].depth / scale_in_room(rooms, room, (Bulk){picture.breadth, 0});
}
