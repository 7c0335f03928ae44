#include "draw/layered/port_exit.h"

int way_out(const LevelGraph *graph, int edge, End end) {
  int tail = graph->level[graph->tail[edge]], head = graph->level[graph->head[edge]];
  return (end == END_TAIL ? tail < head : head < tail) ? 1 : -1;
}

static bool has_compass(const Port *port) { return port->facing.x != 0 || port->facing.y != 0; }

bool port_matters(const Outline *outline, const Port *port) {
  Size field = box_size(port->field);
  return port->named && (has_compass(port) || field.width < outline->size.width - 1 ||
                         field.height < outline->size.height - 1);
}

static bool touches(const Outline *outline, const Port *port, Flow flow, Point side) {
  return port_touches(outline, port, to_page(flow, side));
}

Anchor anchor_towards(const Outline *outline, const Port *port, Flow flow, Point wish) {
  Anchor anchor = port_anchor(outline, port, to_page(flow, wish));
  return (Anchor){from_page(flow, anchor.at), from_page(flow, anchor.outward)};
}

/* The way out of a field: forward if it lies on that rim, else sideways, else backward. */
static Point field_outlet(const Outline *outline, const Port *port, Flow flow, int way) {
  const Point outlets[] = {{0, way}, {1, 0}, {-1, 0}, {0, -way}};
  for (int i = 0; i < COUNT_OF(outlets); i++)
    if (touches(outline, port, flow, outlets[i])) return outlets[i];
  return outlets[0];
}

/* The longer the way round the node, the farther out the track. */
static int rank_of(const Exit *exit, Size size, int way) {
  double rank = exit->at.x;
  if (exit->side && exit->kind == EXIT_SIDE)
    rank = exit->side * (size.width / 2 + 1 + size.height / 2 - way * exit->at.y);
  else if (exit->side)
    rank = exit->side * (size.width + size.height + 2) - exit->at.x;
  return (int)lround(rank);
}

Exit port_exit(const Outline *outline, const Port *port, Flow flow, int way) {
  if (!port_matters(outline, port)) return (Exit){.kind = EXIT_CENTRE, .way = way};
  Point wish = has_compass(port) ? (Point){0, way} : field_outlet(outline, port, flow, way);
  Anchor anchor = anchor_towards(outline, port, flow, wish);
  Exit exit = {.at = anchor.at, .way = way};
  if (anchor.outward.y * way > 0.5) {
    exit.kind = has_compass(port) ? EXIT_STRAIGHT : EXIT_FREE;
  } else if (anchor.outward.y * way < -0.5) {
    exit.kind = EXIT_AROUND;
    exit.side = (anchor.at.x > 1) - (anchor.at.x < -1);
  } else {
    exit.kind = EXIT_SIDE;
    exit.side = anchor.outward.x > 0 ? 1 : -1;
    if (!has_compass(port) && touches(outline, port, flow, (Point){-exit.side, 0})) {
      exit.side = 0;
      exit.at.x = 0;
    }
  }
  exit.offset = rank_of(&exit, size_from_page(flow, outline->size), way);
  return exit;
}

void exit_take_side(Exit *exit, const Outline *outline, const Port *port, Flow flow, int way,
                    int side) {
  exit->side = side;
  if (exit->kind == EXIT_SIDE) exit->at = anchor_towards(outline, port, flow, (Point){side, 0}).at;
  exit->offset = rank_of(exit, size_from_page(flow, outline->size), way);
}
