#include "sift/radial/forecast.h"

#include "base/numbers.h"
#include "graph/cluster_runs.h"
#include "graph/radial_angles.h"
#include "graph/radial_travel.h"

#define ROOM_ON_FIRST_CIRCLE 7.0 /* in nodes, unless some level is more crowded */
#define VIA_SHARE 0.2            /* of the room that a node takes */
enum { FIRST_SWEEPS = 4 };

/* Evenly between the nodes on both sides, or the ray. */
static void direct_vias(const LevelGraph *graph, int level, double *direction) {
  const int *row = level_row(graph, level);
  int width = level_width(graph, level);
  for (int i = 0, last = -1; i <= width; i++) {
    if (i < width && is_via(graph, row[i])) continue;
    double from = last < 0 ? 0 : direction[row[last]], to = i == width ? 1 : direction[row[i]];
    for (int k = last + 1; k < i; k++)
      direction[row[k]] = from + (to - from) * (k - last) / (i - last);
    last = i;
  }
}

/* The angle that a vertex takes, against a node on the first circle, if the steps are equal. */
static double nominal_share(const LevelGraph *graph, int vertex) {
  int steps = max_int(graph->level[vertex] + !is_centre(graph, 0), 1);
  return (is_via(graph, vertex) ? VIA_SHARE : 1) / steps;
}

static void follow_tour(Forecast *forecast, const LevelGraph *graph) {
  Tour tour = tour_of_sectors(graph, &graph->clusters);
  double passed = 0;
  for (const TourStop *stop = tour.stops; stop < tour.stops + tour.count; stop++) {
    if (stop->kind == STOP_START) forecast->sector_rank[stop->index] = (int)(stop - tour.stops);
    if (stop->kind != STOP_NODE) continue;
    forecast->direction[stop->index] = passed + nominal_share(graph, stop->index) / 2;
    passed += nominal_share(graph, stop->index);
  }
  for (int v = 0; v < graph->node_count; v++) forecast->direction[v] /= passed;
  for (int level = 0; level < graph->level_count; level++)
    direct_vias(graph, level, forecast->direction);
  free(tour.stops);
}

static double *nominal_distances(const LevelGraph *graph) {
  double *distance = NEW(double, graph->vertex_count), *taken = NEW(double, graph->level_count);
  double room = ROOM_ON_FIRST_CIRCLE;
  for (int v = 0; v < graph->vertex_count; v++) {
    distance[v] = nominal_share(graph, v);
    room = max_double(room, taken[graph->level[v]] += distance[v]);
  }
  for (int v = 0; v < graph->vertex_count; v++) distance[v] *= FULL_TURN / room;
  free(taken);
  return distance;
}

static void scale_directions(Forecast *forecast, const LevelGraph *graph, double factor) {
  for (int v = 0; v < graph->vertex_count; v++) forecast->direction[v] *= factor;
}

Forecast forecast_new(const LevelGraph *graph, bool in_sectors) {
  Forecast forecast = {.direction = NEW(double, graph->vertex_count)};
  if (in_sectors) {
    forecast.sector_rank = NEW(int, graph->clusters.count);
    follow_tour(&forecast, graph);
    return forecast;
  }
  forecast.distance = nominal_distances(graph);
  forecast.weight = NEW(double, graph->edge_count);
  for (int e = 0; e < graph->edge_count; e++) forecast.weight[e] = 1;
  spread_angles_evenly(graph, forecast.direction);
  relax_angles(graph, forecast.distance, forecast.weight, FIRST_SWEEPS, forecast.direction);
  scale_directions(&forecast, graph, 1 / FULL_TURN);
  return forecast;
}

void forecast_free(Forecast *forecast) {
  free(forecast->direction);
  free(forecast->sector_rank);
  free(forecast->distance);
  free(forecast->weight);
}

void forecast_update(Forecast *forecast, const LevelGraph *graph) {
  if (forecast->sector_rank) {
    follow_tour(forecast, graph);
    return;
  }
  scale_directions(forecast, graph, FULL_TURN);
  relax_angles(graph, forecast->distance, forecast->weight, 1, forecast->direction);
  scale_directions(forecast, graph, 1 / FULL_TURN);
}

void find_slot_directions(const LevelGraph *graph, const double *direction, int vertex,
                          float *of_slot) {
  const int *row = level_row(graph, graph->level[vertex]);
  int others = level_width(graph, graph->level[vertex]) - 1, gone = graph->place[vertex];
  double own = direction[vertex];
  if (others == 0) {
    of_slot[0] = (float)own;
    return;
  }
  double first = direction[row[gone == 0]], last = direction[row[others - (gone == others)]];
  for (int slot = 1; slot < others; slot++)
    of_slot[slot] = (float)clamp(own, direction[row[slot - 1 + (slot > gone)]],
                                 direction[row[slot + (slot >= gone)]]);
  /* The first slot and the last are one, a turn apart. */
  double middle = (last - 1 + first) / 2;
  of_slot[0] = (float)clamp(own - (own > middle + 0.5), last - 1, first);
  of_slot[others] = of_slot[0] + 1;
}

double forecast_winding(const LevelGraph *graph, bool in_sectors, bool with_arcs) {
  Forecast forecast = forecast_new(graph, in_sectors);
  double sum = 0;
  for (const Segment *s = graph->segments; s < graph->segments + graph->segment_count; s++) {
    double turns = forecast.direction[s->lower] + s->offset - forecast.direction[s->upper];
    if (!is_centre(graph, graph->level[s->upper])) sum += WINDING_COST(turns);
  }
  for (const Arc *arc = graph->arcs; with_arcs && arc < graph->arcs + graph->arc_count; arc++) {
    double turns = remainder(forecast.direction[arc->head] - forecast.direction[arc->tail], 1);
    sum += WINDING_COST(turns);
  }
  forecast_free(&forecast);
  return sum;
}
