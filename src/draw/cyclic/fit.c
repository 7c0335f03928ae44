#include "draw/cyclic/fit.h"

#include "draw/common/loops.h"
#include "draw/cyclic/clearance.h"
#include "draw/cyclic/curves.h"
#include "draw/cyclic/cylinder.h"
#include "draw/cyclic/flat_edges.h"
#include "draw/cyclic/footprints.h"
#include "draw/cyclic/labels.h"
#include "graph/radial_travel.h"

#include <string.h>

/* Nobody sees a few percent of a huge picture, and each step of the search takes linear time. */
#define FINEST_PRECISION 0.02
#define COARSEST_PRECISION 0.25
#define PRECISION_LOST_PER_VERTEX 5e-6
#define LARGEST_PITCH 1e9
#define STRETCH_FOR_LABELS 1.1   /* of the pitch, after a round in which some were in trouble */
#define HOMELESS_LABEL_COST 10.0 /* in multiples of the area */
#define HOPELESS 4.0             /* times the least cost; widening can feed on itself */
#define WIDENING 1.25            /* times what a gap lacks, since the edge follows only in part */
enum { MOST_ROUNDS = 8, VERTICES_IN_ALL_ROUNDS = 100000 };

typedef bool Test(const CyclicLayout *layout);

static bool all_is_clear(const CyclicLayout *layout) { return edges_miss_nodes(layout, NULL); }

static void set_pitch(CyclicLayout *layout, double pitch) {
  layout->surface.pitch = pitch;
  set_ends(layout);
}

static bool passes(CyclicLayout *layout, Test *test, double pitch) {
  set_pitch(layout, pitch);
  return test(layout);
}

/* Sets and returns the least pitch from `low` on that passes the test. */
static double least_pitch(CyclicLayout *layout, Test *test, double low) {
  double high = low, factor = 2;
  while (!passes(layout, test, high) && high < LARGEST_PITCH) {
    low = high;
    high *= factor;
    factor *= 2;
  }
  double precision = clamp(PRECISION_LOST_PER_VERTEX * layout->graph->vertex_count,
                           FINEST_PRECISION, COARSEST_PRECISION);
  while (high > (1 + precision) * low) {
    double middle = sqrt(low * high);
    *(passes(layout, test, middle) ? &high : &low) = middle;
  }
  if (layout->surface.pitch != high) set_pitch(layout, high);
  return high;
}

/* Returns the width. */
static double assign(CyclicLayout *layout, CoordinateAssigner assigner, const double *gap) {
  assigner.assign(assigner.context, gap, layout->x, layout->slant);
  close_up_flat_chains(layout, gap);
  double least = INFINITY, width = 0;
  for (int v = 0; v < layout->graph->vertex_count; v++) least = min_double(least, layout->x[v]);
  for (int v = 0; v < layout->graph->vertex_count; v++) {
    layout->x[v] -= least;
    width = max_double(width, layout->x[v]);
  }
  set_handles(layout);
  shape_flat_edges(layout);
  layout->surface.inner_x = layout->surface.outward > 0 ? 0 : width;
  return width;
}

static void face(CyclicLayout *layout, double outward, double *gap) {
  layout->surface.outward = outward;
  measure_footprints(layout);
  least_gaps(layout, gap);
  widen_for_flat_edges(layout, gap);
}

static double shortest_pitch(CyclicLayout *layout) {
  return least_pitch(layout, levels_are_apart, layout->scene->level_gap / 2);
}

/* The paper has the right side inside. Taking the side that makes the edges shorter leaves the
 * branches of a cycle outside it. */
static double better_outward(CyclicLayout *layout, CoordinateAssigner assigner, double *gap) {
  double length[2] = {0, 0};
  for (int side = LEFTWARDS; side <= RIGHTWARDS; side++) {
    face(layout, way_sign(side), gap);
    assign(layout, assigner, gap);
    shortest_pitch(layout);
    for (int s = 0; s < layout->graph->segment_count; s++)
      length[side] += surface_pitch(&layout->surface, curve_x(&layout->curves[s], 0.5));
  }
  return way_sign(length[RIGHTWARDS] * (1 + FINEST_PRECISION) < length[LEFTWARDS]);
}

/* The area, and more for trouble with labels. */
static double cost_of(const CyclicLayout *layout, double width, double trouble) {
  const Surface *surface = &layout->surface;
  double broad = width + 2 * layout->scene->level_gap, area = broad * surface->pitch;
  if (surface->view == VIEW_RING) area = pow(broad + surface->pitch / surface_step(surface), 2);
  return area * (1 + HOMELESS_LABEL_COST * trouble);
}

static void widen(const CyclicLayout *layout, double *lack, double *gap) {
  for (int v = 0; v < layout->graph->vertex_count; v++) {
    int right = vertex_beside(layout->graph, v, RIGHTWARDS);
    if (right >= 0 && lack[v] > 0)
      gap[v] = layout->x[right] - layout->x[v] + WIDENING * lack[v] + 1;
    lack[v] = 0;
  }
}

static void fit(CyclicLayout *layout, CoordinateAssigner assigner, double *gap) {
  int n = layout->graph->vertex_count;
  int rounds = (int)clamp((double)VERTICES_IN_ALL_ROUNDS / n, 1, MOST_ROUNDS);
  double *lack = NEW(double, n), *best_gap = NEW(double, n);
  double least_cost = INFINITY, best_pitch = 0, stretch = 1;
  for (int round = 0; round < rounds; round++) {
    double width = assign(layout, assigner, gap);
    double wanted = stretch * shortest_pitch(layout);
    double pitch = least_pitch(layout, all_is_clear, wanted);
    double trouble = count_crowded_labels(layout, lack);
    double cost = cost_of(layout, width, trouble);
    if (cost < least_cost) {
      least_cost = cost;
      best_pitch = pitch;
      memcpy(best_gap, gap, (size_t)n * sizeof *gap);
    }
    if ((pitch == wanted && trouble == 0) || cost > HOPELESS * least_cost || round + 1 == rounds)
      break;
    if (trouble > 0) stretch *= STRETCH_FOR_LABELS;
    set_pitch(layout, max_double(wanted, pitch / 2));
    edges_miss_nodes(layout, lack);
    widen(layout, lack, gap);
  }
  if (memcmp(best_gap, gap, (size_t)n * sizeof *gap) != 0) assign(layout, assigner, best_gap);
  set_pitch(layout, best_pitch);
  free(lack);
  free(best_gap);
}

CyclicLayout fit_cyclic_layout(const LevelGraph *graph, const Scene *scene, const Groups *up,
                               const Groups *down, Surface surface, CoordinateAssigner assigner) {
  int n = graph->vertex_count;
  CyclicLayout layout = {.graph = graph,
                         .scene = scene,
                         .segments = {up, down},
                         .loops = loops_by_node(scene),
                         .arcs = arcs_by_level(graph),
                         .surface = surface};
  layout.x = ARENA_NEW(&layout.arena, double, n);
  layout.slant = ARENA_NEW(&layout.arena, double, n);
  layout.curves = ARENA_NEW(&layout.arena, Ordinates, graph->segment_count);
  layout.footprints = ARENA_NEW(&layout.arena, Footprint, n);
  layout.flat_edges = ARENA_NEW(&layout.arena, FlatEdge, graph->arc_count);
  double *gap = NEW(double, n);
  layout.surface.pitch = 1;
  if (surface.view == VIEW_CYLINDER) {
    layout.surface.view = VIEW_STRIP;
    layout.surface.turn = 0;
  }
  face(&layout, surface.view == VIEW_RING ? better_outward(&layout, assigner, gap) : 1, gap);
  if (layout.loops.start[graph->node_count] > 0) { /* now that they can see where the edges go */
    assign(&layout, assigner, gap);
    face(&layout, layout.surface.outward, gap);
  }
  fit(&layout, assigner, gap);
  if (surface.view == VIEW_CYLINDER) roll_up(&layout, surface.turn);
  free(gap);
  return layout;
}

void cyclic_layout_free(CyclicLayout *layout) {
  groups_free(&layout->loops);
  groups_free(&layout->arcs);
  arena_free(&layout->arena);
  free(layout->rims.points);
}
