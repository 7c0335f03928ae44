/* The least of the prefix sums of an array, each with some noise added. Annealing spends more time
 * here than anywhere, so AVX2 is used where the processor has it.
 *
 * Needs:  `count` values, and `count` + 1 values of noise.
 * Gives:  the least length k for which values[0] + ... + values[k-1] + noise[k] is least. The
 *         values are replaced by their running sums.
 * Costs:  linear time.
 */
#ifndef SUGI_SIFT_LAYERED_PREFIX_MINIMUM_H
#define SUGI_SIFT_LAYERED_PREFIX_MINIMUM_H

#include <stdint.h>

int least_prefix(int64_t *values, const int64_t *noise, int count);
/* The same result on any processor. */
int least_prefix_portable(int64_t *values, const int64_t *noise, int count);

#endif
