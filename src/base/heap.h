/* A binary heap of items by key, least first; of equal keys, the lowest item. {0} is empty. */
#ifndef SUGI_BASE_HEAP_H
#define SUGI_BASE_HEAP_H

#include "base/memory.h"

#include <stdbool.h>

typedef struct {
  int64_t key;
  int item;
} HeapEntry;

typedef struct {
  HeapEntry *entries; /* entries[0] is the least; free it when done */
  int count, capacity;
} Heap;

static inline bool heap_entry_before(HeapEntry a, HeapEntry b) {
  return a.key < b.key || (a.key == b.key && a.item < b.item);
}

static inline void heap_push(Heap *heap, int64_t key, int item) {
  RESERVE(HeapEntry, heap->entries, heap->capacity, heap->count + 1);
  HeapEntry entry = {key, item};
  int at = heap->count++;
  for (; at > 0 && heap_entry_before(entry, heap->entries[(at - 1) / 2]); at = (at - 1) / 2)
    heap->entries[at] = heap->entries[(at - 1) / 2];
  heap->entries[at] = entry;
}

static inline HeapEntry heap_pop(Heap *heap) {
  HeapEntry *entries = heap->entries, least = entries[0], last = entries[--heap->count];
  int at = 0;
  for (int child = 1; child < heap->count; child = 2 * at + 1) {
    child += child + 1 < heap->count && heap_entry_before(entries[child + 1], entries[child]);
    if (!heap_entry_before(entries[child], last)) break;
    entries[at] = entries[child];
    at = child;
  }
  entries[at] = last;
  return least;
}

#endif
