#include "draw/spline/labels.h"

#include "draw/spline/line_order.h"
#include "draw/spline/walls.h"

#define OFF_OTHER_EDGE 7.0 /* more than LABEL_OFFSET, so that it is plain whose label it is */
#define OFF_FLAT_EDGE 2.0  /* the same along the flow, from the label's box */
/* A label's room is no wall, or one in a thicket would drive edges far out of their way. */
#define OFF_EDGE_STIFFNESS 100.0
#define OFF_WALL_STIFFNESS 2000.0
#define PLAINLY_APART 14.0

void hang_labels(ControlMesh *mesh) {
  const Layered *layered = mesh->layered;
  for (const int *e = mesh->edges.items; e < mesh->edges.items + mesh->edges.count; e++) {
    int via = layered->label_via[*e];
    if (via < 0) continue;
    Strand *strand = &mesh->strands[*e];
    strand->label_side = layered->right[via] > 0 ? 1 : -1;
    strand->label = box_around(vertex_point(layered, via), edge_label_size(layered, *e));
    strand->label_spans[0] = strand_span_at(mesh, strand, strand->label.low.y - OFF_FLAT_EDGE);
    strand->label_spans[1] = strand_span_at(mesh, strand, strand->label.high.y + OFF_FLAT_EDGE);
    carry_label(mesh, strand);
  }
}

static double label_offset(const ControlMesh *mesh, const Strand *strand) {
  double pen = mesh->layered->scene->edges[strand - mesh->strands].pen_width;
  return LABEL_OFFSET + max_double(pen - 1, 0) / 2;
}

void carry_label(const ControlMesh *mesh, Strand *strand) {
  if (!strand->label_side) return;
  Box *label = &strand->label;
  Interval reach = strand_reach(mesh, strand, label->low.y, label->high.y);
  double offset = label_offset(mesh, strand);
  double by = strand->label_side > 0 ? reach.high + offset - label->low.x
                                     : reach.low - offset - label->high.x;
  *label = box_moved(*label, (Point){by, 0});
}

/* Within the span and between the label's top and bottom, the strand stays short of x on that side. */
static void limit_beside(const ControlMesh *mesh, const Strand *strand, Box label, int span,
                         int side, double x, double stiffness, Beam *beam) {
  const Knots *knots = &mesh->knots;
  double top = max_double(label.low.y, strand->ends[0].at.y);
  double bottom = min_double(label.high.y, strand->ends[1].at.y);
  const double shares[] = {max_double(share_of_span(knots, span, top), 0),
                           min_double(share_of_span(knots, span, bottom), 1)};
  if (span < strand->span[0] || span > strand->span[1] || shares[0] > shares[1]) return;
  for (int i = 0; i < COUNT_OF(shares); i++)
    beam_limit(beam, x_stencil(knots, span, shares[i]), side > 0 ? -INFINITY : x,
               side > 0 ? x : INFINITY, stiffness);
}

static double label_reach(const ControlMesh *mesh, const Strand *strand) {
  return strand->label_side * (label_offset(mesh, strand) + box_size(strand->label).width);
}

void limit_label_by_walls(const ControlMesh *mesh, const Strand *strand, Beam *beam) {
  int side = strand->label_side;
  if (!side) return;
  double room = room_to_wall(mesh, strand, 2 * strand->label_spans[0] + 1,
                             2 * strand->label_spans[1] + 1, side);
  for (int span = strand->label_spans[0]; span <= strand->label_spans[1] && isfinite(room); span++)
    limit_beside(mesh, strand, strand->label, span, side, side * room - label_reach(mesh, strand),
                 OFF_WALL_STIFFNESS, beam);
}

static bool has_label_towards(const Strand *strand, int span, int side) {
  return strand->label_side == side && has_label_on(strand, span);
}

void limit_by_labels(const ControlMesh *mesh, const Strand *strand, const Strand *neighbour,
                     int span, int side, Beam *beam) {
  double gap =
      side * (OFF_OTHER_EDGE + max_double((strand->breadth + neighbour->breadth) / 2 - 5, 0));
  bool own = has_label_towards(strand, span, side);
  if (has_label_towards(neighbour, span, -side)) {
    double x = (side > 0 ? neighbour->label.low.x : neighbour->label.high.x) - gap;
    limit_beside(mesh, strand, own ? strand->label : box_grown(neighbour->label, OFF_FLAT_EDGE),
                 span, side, x - own * label_reach(mesh, strand), OFF_EDGE_STIFFNESS, beam);
  } else if (own) {
    Interval reach = strand_reach(mesh, neighbour, strand->label.low.y - OFF_FLAT_EDGE,
                                  strand->label.high.y + OFF_FLAT_EDGE);
    double x = (side > 0 ? reach.low : reach.high) - gap;
    limit_beside(mesh, strand, strand->label, span, side, x - label_reach(mesh, strand),
                 OFF_EDGE_STIFFNESS, beam);
  }
}

/* From the strand's reach beside its label to the next wall, edge or label on that side. */
static double room_beside(const ControlMesh *mesh, const Strand *strand, int side) {
  Box label = strand->label;
  Interval own = strand_reach(mesh, strand, label.low.y, label.high.y);
  double far =
      room_to_wall(mesh, strand, 2 * strand->label_spans[0], 2 * strand->label_spans[1] + 1, side);
  for (int span = strand->label_spans[0]; span <= strand->label_spans[1]; span++) {
    const Strand *other = is_live(strand, span) ? next_on_line(mesh, strand, span, side) : NULL;
    if (!other) continue;
    Interval reach = strand_reach(mesh, other, label.low.y, label.high.y);
    if (has_label_towards(other, span, -side))
      reach = (Interval){other->label.low.x, other->label.high.x};
    far = min_double(far, side > 0 ? reach.low : -reach.high);
  }
  return far - (side > 0 ? own.high : -own.low);
}

void even_out_labels(ControlMesh *mesh) {
  int usual = usual_label_side(mesh->layered->scene->flow);
  for (const int *e = mesh->edges.items; e < mesh->edges.items + mesh->edges.count; e++) {
    Strand *strand = &mesh->strands[*e];
    if (strand->label_side != -usual || strand->breadth == 0) continue;
    double room = room_beside(mesh, strand, usual);
    /* With nothing there, the label would widen the picture. */
    if (isinf(room) || room < fabs(label_reach(mesh, strand)) + PLAINLY_APART) continue;
    strand->label_side = usual;
    carry_label(mesh, strand);
  }
}
