#include "scene/composition.h"

#define JOINED 0.05
#define SMOOTH_ENOUGH 0.998 /* the cosine at a joint */
#define FILLET 10.0

/* Takes up to FILLET points off the curve's end, and no more than a third of its last piece. */
static void make_way_for_fillet(Curve *curve) {
  double end = curve_pieces(curve), back = 1.0 / 3;
  while (point_distance(curve_at(curve, end - back), curve_end(curve)) > FILLET) back *= 0.85;
  curve_trim(curve, 0, end - back);
}

static void round_joint(Curve *curve, Curve *other) {
  if (point_dot(curve_heading(curve, curve_pieces(curve)), curve_heading(other, 0)) > SMOOTH_ENOUGH)
    return;
  make_way_for_fillet(curve);
  curve_reverse(other);
  make_way_for_fillet(other);
  curve_reverse(other);
  Point from = curve_end(curve), to = other->points[0];
  double handle = point_distance(from, to) / 2.6;
  curve_cubic_to(curve, point_step(from, curve_heading(curve, curve_pieces(curve)), handle),
                 point_step(to, curve_heading(other, 0), -handle), to);
}

/* Goes on from the curve's end along the other, which starts there. */
static void append(Curve *curve, Curve *other, bool smooth) {
  if (smooth) round_joint(curve, other);
  if (point_distance(curve_end(curve), other->points[0]) > JOINED)
    curve_line_to(curve, other->points[0]);
  for (const Point *p = other->points + 1; p < other->points + other->count; p += 3)
    curve_cubic_to(curve, p[0], p[1], p[2]);
}

static void continue_route(Route *route, Route *piece, End end, bool smooth) {
  if (end == END_HEAD) {
    append(&route->curve, &piece->curve, smooth);
  } else {
    append(&piece->curve, &route->curve, smooth);
    Curve replaced = route->curve;
    route->curve = piece->curve;
    piece->curve = replaced;
  }
  LabelKind kind = end == END_TAIL ? LABEL_TAIL : LABEL_HEAD;
  route->tips[end] = piece->tips[end];
  route->tipped[end] = piece->tipped[end];
  route->in_trunk[end] = piece->in_trunk[end];
  route->labels[kind] = piece->labels[kind];
  route->crowded[kind] = piece->crowded[kind];
  for (kind = LABEL_MAIN; kind < LABEL_KINDS; kind++) {
    if (route->labels[kind].placed || !piece->labels[kind].placed) continue;
    route->labels[kind] = piece->labels[kind];
    route->crowded[kind] = piece->crowded[kind];
  }
}

void drawing_insert(Drawing *whole, Drawing *part, const DrawingMap *map, Point by) {
  drawing_move(part, by);
  whole->settled = true;
  whole->crowded_count += part->crowded_count;
  for (int v = 0; v < part->node_count; v++) {
    if (map->node[v] < 0) continue;
    whole->centres[map->node[v]] = part->centres[v];
    whole->node_labels[map->node[v]] = part->node_labels[v];
    whole->crowded_nodes[map->node[v]] = part->crowded_nodes[v];
  }
  for (int e = 0; e < part->edge_count; e++) {
    if (map->edge[e] < 0) continue;
    Route *route = &whole->routes[map->edge[e]];
    if (route->curve.count > 0) {
      continue_route(route, &part->routes[e], map->continues[e], map->smooth);
    } else {
      *route = part->routes[e];
      part->routes[e] = (Route){0};
    }
  }
  for (int c = 0; c < part->frame_count; c++) {
    if (map->frame[c] < 0) continue;
    whole->frames[map->frame[c]] = part->frames[c];
    whole->bands[map->frame[c]] = part->bands[c];
    part->bands[c] = (ClusterBand){0};
  }
  for (int g = 0; g < part->guide_count; g++) {
    RESERVE(Guide, whole->guides, whole->guide_capacity, whole->guide_count + 1);
    whole->guides[whole->guide_count++] = part->guides[g];
  }
  part->guide_count = 0;
  for (int i = 0; i < part->copy_count; i++)
    drawing_add_copy(whole, map->node[part->copies[i].node], part->copies[i].centre);
}
