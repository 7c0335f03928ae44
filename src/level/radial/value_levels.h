/* Levels from a number for each node: clusters of close values, the highest on level 0.
 *
 * Needs:  finite values.
 * Gives:  the levels with the least sum of squared distances from their means (k-means, which is
 *         exact in one dimension). Equal values share a level, and no level is empty. Values with a
 *         long upper tail, as centralities have, are clustered by the square root of their excess
 *         over the lowest, or nearly all nodes would share the last level.
 * Costs:  O(k n log n). Where k times n runs to tens of millions, the widest gaps part the levels.
 */
#ifndef SUGI_LEVEL_RADIAL_VALUE_LEVELS_H
#define SUGI_LEVEL_RADIAL_VALUE_LEVELS_H

/* `wanted` is the number of levels, or 0 for about log2(count). Returns the number made, which is
 * lower when there are fewer distinct values. */
int levels_from_values(const double *value, int count, int wanted, int *level);

#endif
