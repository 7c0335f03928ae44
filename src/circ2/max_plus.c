#include "circ2/max_plus.h"

void max_plus_portable(int64_t *restrict row, const int64_t *restrict other, int64_t offset,
                       int count) {
  for (int i = 0; i < count; i++) {
    int64_t sum = offset + other[i];
    row[i] = sum > row[i] ? sum : row[i];
  }
}

#if defined(__x86_64__)
#include <immintrin.h>

__attribute__((target("avx2"))) static void
max_plus_avx2(int64_t *restrict row, const int64_t *restrict other, int64_t offset, int count) {
  __m256i offsets = _mm256_set1_epi64x(offset);
  int i = 0;
  for (; i + 4 <= count; i += 4) {
    __m256i old = _mm256_loadu_si256((const __m256i *)(row + i));
    __m256i sum = _mm256_add_epi64(offsets, _mm256_loadu_si256((const __m256i *)(other + i)));
    _mm256_storeu_si256((__m256i *)(row + i),
                        _mm256_blendv_epi8(old, sum, _mm256_cmpgt_epi64(sum, old)));
  }
  max_plus_portable(row + i, other + i, offset, count - i);
}

MaxPlus *max_plus_fastest(void) {
  return __builtin_cpu_supports("avx2") ? max_plus_avx2 : max_plus_portable;
}
#else
MaxPlus *max_plus_fastest(void) { return max_plus_portable; }
#endif
