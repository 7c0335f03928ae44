/* The sifting step and the sifting round (Bachmaier et al. 2010, Algorithms 2 and 1).
 *
 * Needs:  an arrangement that obeys the rules.
 * Gives:  each block in turn at its best rank, which on a tie is the one it has. With noise, a rank
 *         that costs d more is taken exp(-d / temperature) times as often, but for a push to go far.
 * Costs:  for a step, linear in its scope.
 */
#ifndef SUGI_SIFT_LAYERED_STEP_H
#define SUGI_SIFT_LAYERED_STEP_H

#include "base/random.h"
#include "sift/layered/arrangement.h"

enum { NOISE_QUANTILES = 256, NARROW_WINDOW = 32 };

/* Adding Gumbel noise to costs and taking the least draws from their Boltzmann distribution. */
typedef struct {
  Random *random;
  double quantiles[NOISE_QUANTILES];
  int span;        /* the most ranks that a scope has */
  int64_t *values; /* more than `span`; each step reads from a random offset */
  /* A reward for each rank passed. Blocks that overshoot, as in over-relaxation, find the outline
   * of a good order in fewer rounds. `slope` is what it adds to `change`, with the mover at `span`. */
  int64_t push, *slope;
} Noise;

Noise noise_new(const Arrangement *arrangement, int window, Random *random);
/* The temperature is in weighted crossings. */
void noise_set_temperature(Noise *noise, double temperature);
void noise_free(Noise *noise);

/* Moves one block, and returns the change in weighted crossings. */
typedef int64_t Step(Arrangement *arrangement, const Scope *scope, int block, void *context);

/* A Step whose context is a Noise, or NULL for none. */
int64_t sift_step(Arrangement *arrangement, const Scope *scope, int block, void *noise);

/* Moves a cluster with the long edges inside it. The change is only estimated, so not returned. */
void sift_cluster(Arrangement *arrangement, int cluster, Noise *noise);

typedef enum { BOTH_SIDES, FROM_ABOVE, FROM_BELOW } Sides;

typedef struct {
  Step *step;
  void *context;
  const Search *search; /* for its deadline */
  Sides sides;          /* by rows: the segments whose crossings count */
  int window;           /* by rows: how many neighbours sift among themselves; 0 for all */
  int number;           /* odd rounds shift the windows by half */
} Round;

/* These return the sum of their steps. */
int64_t round_on_level(Arrangement *arrangement, const Round *round, int level);
int64_t round_on_all(Arrangement *arrangement, const Round *round);

/* About how many links and ranks one round looks at. */
double work_over_levels(const LevelGraph *graph);
double work_by_rows(const Part *part, int window);

#endif
