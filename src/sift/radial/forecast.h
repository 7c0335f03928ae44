/* A forecast of the directions in which the vertices will be drawn, by which winding is priced.
 *
 * Even spacing would not do: a sparse level gathers on one side, near its neighbours.
 *
 * Needs:  an ordered radial level graph; `in_sectors` only if its rows follow a tour of the clusters.
 * Gives:  directions in turns, which rise along each row, and the winding between them.
 * Costs:  linear time for an update; in sectors, O(n log n).
 */
#ifndef SUGI_SIFT_RADIAL_FORECAST_H
#define SUGI_SIFT_RADIAL_FORECAST_H

#include "graph/level_graph.h"

/* Of a segment or an arc that makes so many turns: 1 for half a turn, and far less for a slant. It is
 * a macro so that it takes vectors too. */
#define WINDING_COST(turns) (64 * ((turns) * (turns)) * ((turns) * (turns)) * ((turns) * (turns)))

typedef struct {
  double *direction;         /* by vertex */
  int *sector_rank;          /* by cluster: its rank in the tour; NULL without sectors */
  double *distance, *weight; /* as relax_angles takes them */
} Forecast;

Forecast forecast_new(const LevelGraph *graph, bool in_sectors);
void forecast_free(Forecast *forecast);

/* After vertices have moved, each to a direction from find_slot_directions. */
void forecast_update(Forecast *forecast, const LevelGraph *graph);

/* For each slot, the direction nearest to the vertex's own. Slot s lies before the s-th of the row's
 * other vertices, and the last slot after them all. */
void find_slot_directions(const LevelGraph *graph, const double *direction, int vertex,
                          float *of_slot);

/* The turns that the segments make, and the arcs if they count, each as WINDING_COST has it, summed. */
double forecast_winding(const LevelGraph *graph, bool in_sectors, bool with_arcs);

#endif
