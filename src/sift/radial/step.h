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
#include "sift/radial/forecast.h"

/* The tilt says how much more the segments from within count than those going out, when a place is
 * chosen: 0 counts both alike, FULL_TILT only the former and -FULL_TILT only the latter. */
enum { FULL_TILT = 16 };

enum { TURNS = 3, ODDS_GRADES = 128 };

/* One number for each turn, and one unused, which the processor can work on all at once. */
typedef float ByTurn __attribute__((vector_size(4 * sizeof(float)), aligned(sizeof(float))));

/* The segments between the open level and one next to it. */
typedef struct {
  bool inward;
  bool to_centre; /* then they neither cross nor wind */
  int count, far_width;
  int *near_end;   /* the vertex on the open level */
  float *far_end;  /* the place on the other level, unrolled by the offset */
  int *first;      /* by vertex: where its segments begin in those two */
  double far_step; /* the turns from one place of the other level to the next */
  double ideal;    /* the far end of a segment from the ray that runs with the others */
  ByTurn *prices;  /* of the sifted vertex's own segments, by slot */
  bool followed;   /* those are filled in */
} RadialGap;

typedef struct {
  LevelGraph *graph;
  CrossingWeights weights;
  int64_t work;       /* counts what the steps have looked at */
  double temperature; /* above 0, a place is drawn with odds of exp(-cost / temperature) */
  Random random;
  double winding_price; /* in crossings, of half a turn */
  Forecast forecast;    /* needed for a price or for sectors; freed with the sifter */

  ArcSifter arcs;
  RadialGap gaps[2];
  int64_t *cost; /* by slot: slot s lies before the s-th of the row's other vertices */
  double *tiebreak;
  float *direction;         /* by slot, in turns: where the vertex would stand */
  ByTurn *signs;            /* by place: what passing it does to the crossings of a segment */
  bool *open;               /* by slot, for the sectors */
  double odds[ODDS_GRADES]; /* a table of exp(-x), made when it is first needed */
} RadialSifter;

RadialSifter radial_sifter_new(LevelGraph *graph, CrossingWeights weights);
void radial_sifter_free(RadialSifter *sifter);

/* Must precede the steps on a level, and again whenever anything else has changed the order. */
void radial_open_level(RadialSifter *sifter, int level);

/* Among places of one cost, takes that with the shortest edges. */
void radial_sift_vertex(RadialSifter *sifter, int vertex, int tilt);
/* The offsets alone, for a vertex that must stay. */
void radial_wind_vertex(RadialSifter *sifter, int vertex);

/* About what a step for every vertex adds to `work`. */
double radial_round_work(const LevelGraph *graph);

#endif
