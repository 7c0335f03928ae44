#include "draw/layered/solids.h"

#define CLEARANCE 0.2 /* around a node, as a share of nodesep */

Box label_slot(const Gates *gates, int via) {
  const Layered *layered = gates->layered;
  Point above = control_point(gates, via_control(layered->graph, via, 1));
  Point below = control_point(gates, via_control(layered->graph, via, 0));
  Size size = edge_label_size(layered, edge_of_via(layered->graph, via));
  double far = layered->right[via] > 0
                   ? max_double(above.x, below.x) + layered->right[via] - size.width / 2
                   : min_double(above.x, below.x) - layered->left[via] + size.width / 2;
  return box_around((Point){far, vertex_point(layered, via).y}, size);
}

static void add(Solids *solids, Box box, int node, bool round) {
  RESERVE(Solid, solids->items, solids->capacity, solids->count + 1);
  solids->items[solids->count++] = (Solid){.box = box, .node = node, .round = round};
}

static void add_vertex(Solids *solids, const Gates *gates, int v) {
  const Layered *layered = gates->layered;
  const Band *band = &layered->bands[layered->graph->level[v]];
  Box whole = {{layered->x[v] - layered->left[v], band->y - band->up},
               {layered->x[v] + layered->right[v], band->y + band->down}};
  if (cluster_side(layered->rows, v)) {
    whole.low.y -= band->zone;
    add(solids, box_grown(whole, 1), SOLID_SIDE, false);
  } else if (is_user_node(layered, v)) {
    Box own = box_around(vertex_point(layered, v), node_size(layered, v));
    if (whole.low.x < own.low.x - 0.01)
      add(solids, (Box){whole.low, {own.low.x, whole.high.y}}, SOLID_OTHER, false);
    add(solids, box_grown(own, CLEARANCE * layered->scene->node_gap), v,
        layered->scene->nodes[v].outline.corner_count == 0);
    if (whole.high.x > own.high.x + 0.01)
      add(solids, (Box){{own.high.x, whole.low.y}, whole.high}, SOLID_OTHER, false);
  } else if (whole.high.x > whole.low.x) {
    add(solids, box_grown(label_slot(gates, v), 1), SOLID_OTHER, false);
  }
}

/* Nearly in order already: a label may have followed its edge past the side of a cluster. */
static void sort_row(Solid *first, Solid *end) {
  for (Solid *next = first; next < end; next++) {
    Solid own = *next, *at = next;
    for (; at > first && at[-1].box.low.x > own.box.low.x; at--) *at = at[-1];
    *at = own;
  }
  for (Solid *solid = first; solid < end; solid++)
    solid->reach = max_double(solid->box.high.x, solid > first ? solid[-1].reach : -INFINITY);
}

Solids solids_new(const Gates *gates) {
  const LevelGraph *graph = gates->layered->graph;
  Solids solids = {.start = NEW(int, graph->level_count + 1)};
  for (int row = 0; row < graph->level_count; row++) {
    for (int i = 0; i < level_width(graph, row); i++)
      add_vertex(&solids, gates, level_row(graph, row)[i]);
    solids.start[row + 1] = solids.count;
    if (solids.count) sort_row(solids.items + solids.start[row], solids.items + solids.count);
  }
  return solids;
}

void solids_free(Solids *solids) {
  free(solids->items);
  free(solids->start);
}

static bool line_meets(const Solid *solid, Point a, Point b) {
  if (!line_meets_box(a, b, solid->box)) return false;
  if (!solid->round) return true;
  Point centre = box_centre(solid->box), radius = point_sub(solid->box.high, centre);
  Point from = {(a.x - centre.x) / radius.x, (a.y - centre.y) / radius.y};
  Point to = {(b.x - centre.x) / radius.x, (b.y - centre.y) / radius.y};
  return distance_to_line((Point){0, 0}, from, to) < 1;
}

Encounter solids_met(const Solids *solids, int row, int own, const Point *points, int count) {
  Box bounds = EMPTY_BOX;
  for (int i = 0; i < count; i++) bounds = box_with(bounds, points[i]);
  int first = solids->start[row], end = solids->start[row + 1];
  Encounter met = {0};
  for (int beyond = end; first < beyond;) {
    int middle = (first + beyond) / 2;
    if (solids->items[middle].reach < bounds.low.x)
      first = middle + 1;
    else
      beyond = middle;
  }
  for (int k = first; k < end && solids->items[k].box.low.x < bounds.high.x; k++) {
    const Solid *solid = &solids->items[k];
    int i = 1;
    while (i < count && !line_meets(solid, points[i - 1], points[i])) i++;
    if (i == count || solid->node == own) continue;
    if (solid->node != SOLID_SIDE) return (Encounter){.blocked = true};
    met.sides++;
  }
  return met;
}
