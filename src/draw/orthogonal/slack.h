/* Positions on a line that keep least distances, and moving two of them to a given distance.
 *
 * Needs:  positions that keep the distances; a distance that they do not keep is cut down.
 * Gives:  the cheapest of a few ways to make the move. Each pushes along only what is in the way,
 *         by shortest paths over the slack.
 * Costs:  a bounded number of positions for each move, and a budget for all of them.
 */
#ifndef SUGI_DRAW_ORTHOGONAL_SLACK_H
#define SUGI_DRAW_ORTHOGONAL_SLACK_H

#include "base/heap.h"

/* x[right] - x[left] is at least `least`. */
typedef struct {
  int end[2];  /* left and right */
  int next[2]; /* in the lists of those two */
  double least;
  double fallback; /* what slack_relax lowers it to */
  bool slides;     /* a rigid move takes up none of its slack */
} SlackLimit;

/* Costs weight * |x[to] - x[from] - rest|, and a fine if it is a jog that is too short. */
typedef struct {
  int end[2], next[2]; /* from and to */
  double rest, weight;
  bool is_jog;
} SlackPull;

typedef struct {
  double x;
  double inertia;     /* the cost of each point that it moves */
  double before;      /* its x before the trial, if `moved` */
  double pending;     /* how far the current push takes it */
  int first_limit[2]; /* of those of which it is the left and the right end */
  int first_pull[2];
  bool moved;
} SlackItem;

/* {0} is empty, and has no budget. */
typedef struct {
  SlackItem *items;
  SlackLimit *limits;
  SlackPull *pulls;
  int item_count, item_capacity, limit_count, limit_capacity, pull_count, pull_capacity;
  int64_t budget; /* of visits; with none left, no move succeeds */
  IntList moved, reached;
  Heap heap;
} SlackSystem;

int slack_add_item(SlackSystem *system, double x, double inertia);
void slack_add_limit(SlackSystem *system, int left, int right, double least, bool slides);
void slack_add_pull(SlackSystem *system, int from, int to, double rest, double weight, bool is_jog);
/* A limit that gives way, down to `fallback`, once slack_relax is called. */
void slack_add_wish(SlackSystem *system, int left, int right, double least, double fallback);
void slack_relax(SlackSystem *system);
/* Keeps the two at their present distance: for good, or as a wish. */
void slack_lock(SlackSystem *system, int a, int b, bool for_good);
void slack_free(SlackSystem *system);

static inline double slack_distance(const SlackSystem *system, int from, int to) {
  return system->items[to].x - system->items[from].x;
}

/* The cost of making x[to] - x[from] equal `distance`; infinite if no way was found. The move is
 * made only if it costs less than `worth`. */
double slack_move(SlackSystem *system, int from, int to, double distance, double worth);

#endif
