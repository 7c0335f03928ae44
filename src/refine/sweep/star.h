/* Taking a node and its edges, its star, out of a sweep and putting them back elsewhere.
 *
 * The distances from the node's predecessors, forwards, and from its successors, backwards, add up
 * to the crossings that the star has at each place. Its own edges never need to cross: wires have
 * no names, so two shortest paths that meet simply trade their remainders.
 *
 * Needs:  a sweep and a node.
 * Gives:  every place where the star costs nearly the least for this order of the other events, and
 *         the sweep with the star at any one of them.
 * Costs:  a table of distances for each neighbour, and linear time in the sweep.
 */
#ifndef SUGI_REFINE_SWEEP_STAR_H
#define SUGI_REFINE_SWEEP_STAR_H

#include "refine/sweep/distances.h"

typedef struct {
  int time, gap; /* before this event of `rest` */
  int cost;
} Place;

/* An edge of the star, while it is followed from the node to its neighbour. */
typedef struct {
  int gap;
  int time;        /* of the neighbour, in the stretch */
  Distance *table; /* shared by parallel edges */
} Ray;

/* The edges BEFORE or AFTER the node. The stretch runs from the farthest neighbour towards the
 * node, and ends at the nearest neighbour on the other side. */
typedef struct {
  IntList neighbours; /* an event of `rest` for each edge, nearest first */
  Stretch stretch;
  int origin;       /* the time in `rest` at which the stretch starts */
  Distance *tables; /* the sum, and then one for each neighbour */
  int table_capacity;
  Ray *rays;
  int ray_count, ray_capacity;
} HalfStar;

/* Ready for use when zeroed. */
typedef struct {
  int node;
  int crossings; /* that it had */
  Sweep rest, traced;
  HalfStar halves[2];
  int earliest, latest; /* the times between its predecessors and its successors */
  Place *places;
  int place_count, place_capacity;
  IntList tracked;
  int64_t work; /* about a nanosecond each */
} Star;

/* Fills `rest`, and leaves the sweep as it is. */
void star_take_out(Star *star, const Sweep *sweep, int node);
/* Returns false if the tables would be too large. */
bool star_measure(Star *star);
/* Lists the cheapest places, in the order of their times; each crossing more is tolerated with the
 * probability `heat`. A gap has one place for each strip. */
void star_find_places(Star *star, double heat, Random *random);
/* Overwrites the sweep. Where two ways are as good, edges take that on `side`. */
void star_put_back(Star *star, Place place, int side, Sweep *sweep);
void star_free(Star *star);

#endif
