/* The heights at which all edges between levels are jointed.
 *
 * Each such edge is a quadratic B-spline that gives x for y, and all have these knots. Between two
 * knots lies a span, and across its middle a control line. The difference of two edges is again such
 * a spline, so they cross no more often than their control points change sides.
 */
#ifndef SUGI_DRAW_SPLINE_KNOTS_H
#define SUGI_DRAW_SPLINE_KNOTS_H

#include "draw/common/beam.h"
#include "draw/layered/layered.h"

/* The least distance from an edge to a node that is not its end, where the room allows. */
#define NODE_CLEARANCE 4.0

typedef struct {
  double top, height;
  double before, after; /* the shares of the next control points in x at its top and its bottom */
  double per_leg;       /* 1 over the distance to the next control line */
} Span;

/* The spans of a row hold its nodes, arcs and boxes with their clearance. The others are in gaps. */
typedef struct {
  int first, middle, end; /* `middle` is the first after the row's line */
} RowSpans;

/* A height at which walls are taken. Span s has probe 2s at its top, and 2s + 1 on its line. */
typedef struct {
  double y;
  Stencil x;
} Probe;

typedef struct {
  Span *spans;
  Probe *probes;
  RowSpans *rows;
  int count, capacity;
} Knots;

/* The part of the gap after the row that holds nothing, with the clearance taken off. */
Interval free_part_of_gap(const Layered *layered, int row);

/* A `fineness` of 1 gives spans of about 10 points, and 0 gives each row and its gap four. */
Knots knots_new(const Layered *layered, double fineness);
void knots_free(Knots *knots);

static inline double line_y(const Knots *knots, int line) { return knots->probes[2 * line + 1].y; }

/* The span from `first` to `last` that is nearest to holding y. Of two it takes the later. */
int span_at(const Knots *knots, int first, int last, double y);

/* These are sums of control points, numbered by their lines. `share` is of the span's height. */
static inline Stencil control_stencil(int line) { return (Stencil){line - 1, {0, 1, 0}}; }
static inline Stencil x_stencil(const Knots *knots, int span, double share) {
  const Span *own = &knots->spans[span];
  double before = (1 - share) * (1 - share) * own->before, after = share * share * own->after;
  return (Stencil){span - 1, {before, 1 - before - after, after}};
}
static inline Stencil slope_stencil(const Knots *knots, int span, double share) {
  const Span *own = &knots->spans[span];
  double before = -(1 - share) * own[-1].per_leg, after = share * own->per_leg;
  return (Stencil){span - 1, {before, -before - after, after}};
}
/* By how much the slope changes across the span. */
static inline Stencil turn_stencil(const Knots *knots, int span) {
  const Span *own = &knots->spans[span];
  return (Stencil){span - 1, {own[-1].per_leg, -own[-1].per_leg - own->per_leg, own->per_leg}};
}
static inline double share_of_span(const Knots *knots, int span, double y) {
  return (y - knots->spans[span].top) / knots->spans[span].height;
}

#endif
