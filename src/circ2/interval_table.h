/* The best outside edges for k = 0 and k = 1, by a table over pairs of places.
 *
 * T[x,y] is the greatest weight within the places x to y. It is the weight of the chord from x to
 * y, which nothing there can cross, plus the better of a split T[x,z] + T[z,y] and a crossing pair
 * (x,b), (c,y) with its three inner parts T[x,c] + T[c,b] + T[b,y]. A pair takes one copy of each
 * chord, since a second would cross the other chord twice.
 *
 * Needs:  chords that are all inside, with at most MOST_EXACT_ENDS places.
 * Gives:  `outside` of each chord.
 * Costs:  O(n³ + crossings) time, where the paper's takes O(γ²m²); 4n² bytes. A split need only be
 *         tried where T[x,z] is not itself a split, which on sparse graphs is seldom.
 */
#ifndef SUGI_CIRC2_INTERVAL_TABLE_H
#define SUGI_CIRC2_INTERVAL_TABLE_H

#include "circ2/goal.h"
#include "circ2/max_plus.h"

enum { MOST_EXACT_ENDS = 8000, MOST_EXACT_CROSSINGS = 200000000 };

void solve_by_table(ChordSet *set, Goal goal, MaxPlus *max_plus);

#endif
