#include "sift/circular/sided_chords.h"

Crossers count_crossers(const SidedChords *chords, ChordEnds ends, int most) {
  ByChord all = {0}, outside = {0}, full = {0};
  for (const ChordBlock *block = chords->blocks; block < chords->blocks + chords->block_count;
       block++) {
    ByChord crossers = crossers_in(block, ends);
    all -= crossers;
    outside -= crossers & block->outside;
    full -= crossers & block->outside & (block->crossed >= (int16_t)most);
  }
  return (Crossers){sum_of_lanes(all - outside), sum_of_lanes(outside), sum_of_lanes(full)};
}

void count_outside_crossing(SidedChords *chords, ChordEnds ends, int change) {
  for (ChordBlock *block = chords->blocks; block < chords->blocks + chords->block_count; block++)
    block->crossed += crossers_in(block, ends) & block->outside & (int16_t)change;
}

void turn_chords(SidedChords *chords, int first, int place_count) {
  int16_t by = (int16_t)first, round = (int16_t)place_count;
  for (ChordBlock *block = chords->blocks; block < chords->blocks + chords->block_count; block++) {
    ByChord low = block->low - by + ((block->low < by) & round);
    ByChord high = block->high - by + ((block->high < by) & round);
    ByChord swapped = (low ^ high) & (low > high);
    block->low = low ^ swapped;
    block->high = high ^ swapped;
  }
}

void shift_chords(SidedChords *chords, int first, int distance) {
  for (ChordBlock *block = chords->blocks; block < chords->blocks + chords->block_count; block++) {
    block->low += (block->low >= (int16_t)first) & (int16_t)distance;
    block->high += (block->high >= (int16_t)first) & (int16_t)distance;
  }
}
