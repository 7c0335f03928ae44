/* A binary heap of items by key, least first; of equal keys, the lowest item. {0} is empty. */
#ifndef SUGI_BASE_HEAP_H
#define SUGI_BASE_HEAP_H

#include "base/memory.h"

#include <stdbool.h>

typedef struct {
  int64_t key;
  int item;
} Queued;

typedef struct {
  Queued *entries; /* entries[0] is the least; free it when done */
  int count, capacity;
} Queue;

static inline bool queued_before(Queued a, Queued b) {
  return a.key < b.key || (a.key == b.key && a.item < b.item);
}

static inline void queue_push(Queue *queue, int64_t key, int item) {
  RESERVE(Queued, queue->entries, queue->capacity, queue->count + 1);
  Queued entry = {key, item};
  int at = queue->count++;
  for (; at > 0 && queued_before(entry, queue->entries[(at - 1) / 2]); at = (at - 1) / 2)
    queue->entries[at] = queue->entries[(at - 1) / 2];
  queue->entries[at] = entry;
}

static inline Queued queue_pop(Queue *queue) {
  Queued *entries = queue->entries, least = entries[0], last = entries[--queue->count];
  int at = 0;
  for (int child = 1; child < queue->count; child = 2 * at + 1) {
    child += child + 1 < queue->count && queued_before(entries[child + 1], entries[child]);
    if (!queued_before(entries[child], last)) break;
    entries[at] = entries[child];
    at = child;
  }
  entries[at] = last;
  return least;
}

#endif
