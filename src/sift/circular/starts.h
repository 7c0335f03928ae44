/* Quick circular orders for sifting to start from. */
#ifndef SUGI_SIFT_CIRCULAR_STARTS_H
#define SUGI_SIFT_CIRCULAR_STARTS_H

#include "base/random.h"
#include "base/search.h"
#include "sift/circular/chords.h"

/* Greedy appending (Baur and Brandes 2004): of the nodes next to those placed, the one with the
 * fewest unplaced neighbours joins the end at which it crosses fewer unfinished edges. Needs a
 * connected graph; O(m log n). */
CircularOrder circular_greedy_start(const ChordGraph *graph, Random *random);

/* Each sweep moves all nodes to the mean, or the median, of their neighbours' places, each taken
 * the shorter way round. Leaves the best order seen. O(m log m) a sweep. */
void circular_average(const ChordGraph *graph, CircularOrder *order, bool median, int sweeps,
                      const Search *search);

#endif
