/* One step of extended radial sifting (Bachmaier et al. 2010, section 4, Algorithms 8 to 10).
 *
 * Needs:  a radial level graph. Arcs count as going the shorter way round, vis-à-vis ones the way
 *         with fewer crossings, whatever their offsets say: see shorten_arcs.
 * Gives:  the vertex at its best place, and its segments at their best offsets there.
 * Costs:  O(degree * (V + E + H)) for the level's V vertices, E segments and H arcs, where the
 *         paper takes O(V * (E + H)).
 *
 * The paper moves a parting through the vertex's segments and recounts at each place. Here each
 * segment is followed alone through three turns of the unrolled level, where passing a vertex
 * changes its crossings by a sum of signs. Segments that each take their best turn do not cross one
 * another, so their offsets differ as a parting would have them.
 */
#ifndef SUGI_SIFT_RADIAL_STEP_H
#define SUGI_SIFT_RADIAL_STEP_H

#include "base/random.h"
#include "sift/radial/arcs.h"

/* The tilt says how much more the segments from within count than those going out, when a place is
 * chosen: 0 counts both alike, FULL_TILT only the former and -FULL_TILT only the latter. */
enum { FULL_TILT = 16 };

enum { TURNS = 3, ODDS_GRADES = 128 };

typedef struct {
  int by_turn[TURNS];
} TurnSums;

/* The segments between the sifted vertex's level and one next to it, without the vertex's own. */
typedef struct {
  bool inward;
  int far_width;
  int *far_end; /* the place on the other level, unrolled by the offset; in the order of the row */
  int *start;   /* by slot: the first of them at the vertex after it */
  double ideal, ideal_step; /* a segment from slot s that runs with the others ends at
                               ideal + s * ideal_step */
  TurnSums *sums;           /* of the signs, before each of them */
  int *crossings;           /* of the vertex's own segments, by turn and slot */
  bool followed;            /* those are filled in */
} RadialGap;

typedef struct {
  LevelGraph *graph;
  CrossingWeights weights;
  int64_t work;       /* counts what the steps have looked at */
  double temperature; /* above 0, a place is drawn with odds of exp(-cost / temperature) */
  Random random;
  double winding_price; /* in crossings, of a segment's slant in turns, squared */
  int *sector_rank;     /* from sector_ranks, if clusters must keep their sectors; freed with it */

  ArcSifter arcs;
  RadialGap gaps[2];
  int64_t *cost; /* by slot: slot s lies before the s-th of the row's other vertices */
  double *tiebreak;
  bool *open;               /* by slot, for the sectors */
  double odds[ODDS_GRADES]; /* a table of exp(-x) */
} RadialSifter;

RadialSifter radial_sifter_new(LevelGraph *graph, CrossingWeights weights);
void radial_sifter_free(RadialSifter *sifter);

/* Among places of one cost, takes that with the shortest edges. */
void radial_sift_vertex(RadialSifter *sifter, int vertex, int tilt);
/* The offsets alone, for a vertex that must stay. */
void radial_wind_vertex(RadialSifter *sifter, int vertex);

/* About what a step for every vertex adds to `work`. */
double radial_round_work(const LevelGraph *graph);

#endif
