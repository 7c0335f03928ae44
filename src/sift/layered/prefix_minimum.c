#include "sift/layered/prefix_minimum.h"

#include <stdbool.h>

typedef struct {
  int64_t value;
  int length;
} Least;

/* Carries on after the first `done` values. */
static int scan_rest(int64_t *values, const int64_t *noise, int done, int count, Least least) {
  int64_t sum = done ? values[done - 1] : 0;
  for (int i = done; i < count; i++) {
    values[i] = sum += values[i];
    int64_t value = sum + noise[i + 1];
    least.length = value < least.value ? i + 1 : least.length;
    least.value = value < least.value ? value : least.value;
  }
  return least.length;
}

int least_prefix_portable(int64_t *values, const int64_t *noise, int count) {
  return scan_rest(values, noise, 0, count, (Least){noise[0], 0});
}

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))

/* Four candidates side by side. */
typedef struct {
  __m256i values, lengths;
} Lanes;

AVX2 static __m256i running_sums(__m256i four) {
  four = _mm256_add_epi64(four, _mm256_slli_si256(four, 8));
  __m256i second = _mm256_permute4x64_epi64(four, 0x55);
  return _mm256_add_epi64(four, _mm256_blend_epi32(second, _mm256_setzero_si256(), 0x0f));
}

AVX2 static __m256i chosen(__m256i unless, __m256i choice, __m256i mask) {
  return _mm256_castpd_si256(_mm256_blendv_pd(
      _mm256_castsi256_pd(unless), _mm256_castsi256_pd(choice), _mm256_castsi256_pd(mask)));
}

AVX2 static Least least_of_lanes(Lanes lanes) {
  int64_t values[4], lengths[4];
  _mm256_storeu_si256((__m256i *)values, lanes.values);
  _mm256_storeu_si256((__m256i *)lengths, lanes.lengths);
  int best = 0;
  for (int i = 1; i < 4; i++) {
    bool better = values[i] < values[best] + (lengths[i] < lengths[best]);
    best += better * (i - best);
  }
  return (Least){values[best], (int)lengths[best]};
}

AVX2 static int least_prefix_avx2(int64_t *values, const int64_t *noise, int count) {
  Lanes least = {_mm256_set1_epi64x(noise[0]), _mm256_setzero_si256()};
  __m256i carry = _mm256_setzero_si256(), lengths = _mm256_setr_epi64x(1, 2, 3, 4);
  int done = 0;
  for (; done + 4 <= count; done += 4) {
    __m256i within = running_sums(_mm256_loadu_si256((const __m256i *)(values + done)));
    __m256i sums = _mm256_add_epi64(within, carry);
    carry = _mm256_add_epi64(carry, _mm256_permute4x64_epi64(within, 0xff));
    _mm256_storeu_si256((__m256i *)(values + done), sums);
    __m256i noisy = _mm256_add_epi64(sums, _mm256_loadu_si256((const __m256i *)(noise + done + 1)));
    __m256i better = _mm256_cmpgt_epi64(least.values, noisy);
    least = (Lanes){chosen(least.values, noisy, better), chosen(least.lengths, lengths, better)};
    lengths = _mm256_add_epi64(lengths, _mm256_set1_epi64x(4));
  }
  return scan_rest(values, noise, done, count, least_of_lanes(least));
}

int least_prefix(int64_t *values, const int64_t *noise, int count) {
  return __builtin_cpu_supports("avx2") ? least_prefix_avx2(values, noise, count)
                                        : least_prefix_portable(values, noise, count);
}
#else
int least_prefix(int64_t *values, const int64_t *noise, int count) {
  return least_prefix_portable(values, noise, count);
}
#endif
