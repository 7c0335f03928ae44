/* The inner loop of the interval table: row[i] = max(row[i], offset + other[i]). */
#ifndef SUGI_CIRC2_MAX_PLUS_H
#define SUGI_CIRC2_MAX_PLUS_H

#include <stdint.h>

typedef void MaxPlus(int64_t *restrict row, const int64_t *restrict other, int64_t offset,
                     int count);

MaxPlus max_plus_portable;
/* The fastest version that this processor runs. All give the same result. */
MaxPlus *max_plus_fastest(void);

#endif
