/* Allocation that cannot return NULL: a size that overflows or does not fit ends the tool with a
 * message. Everything but an arena's memory is released with free(). */
#ifndef SUGI_BASE_MEMORY_H
#define SUGI_BASE_MEMORY_H

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#define NEVER_NULL __attribute__((returns_nonnull))

/* Suits the allocator to our work. A main calls it first. */
void memory_tune(void);

void *memory_zeroed(int64_t count, size_t size) NEVER_NULL;
void *memory_resized(void *items, int64_t count, size_t size) NEVER_NULL;
void *memory_copied(const void *items, int64_t count, size_t size) NEVER_NULL;
/* Makes room for `needed` items, doubling *capacity as it must. */
void *memory_reserved(void *items, int *capacity, int64_t needed, size_t size) NEVER_NULL;

#define NEW(type, count) ((type *)memory_zeroed((int64_t)(count), sizeof(type)))
#define COPY(type, items, count) ((type *)memory_copied(items, (int64_t)(count), sizeof(type)))
#define RESIZE(type, items, count) ((type *)memory_resized(items, (int64_t)(count), sizeof(type)))
#define RESERVE(type, items, capacity, needed)                                                     \
  ((items) = (type *)memory_reserved(items, &(capacity), (int64_t)(needed), sizeof(type)))

int *ints_filled(int count, int value) NEVER_NULL;
/* 0, 1, 2, ... */
int *ints_counting(int count) NEVER_NULL;

typedef struct {
  int *items;
  int count, capacity;
} IntList;

static inline void int_list_push(IntList *list, int value) {
  if (list->count == list->capacity) RESERVE(int, list->items, list->capacity, list->count + 1);
  list->items[list->count++] = value;
}

/* Strings that belong to others. Like argv, the items end with NULL. */
typedef struct {
  const char **items;
  int count, capacity;
} Words;

static inline void words_add(Words *words, const char *word) {
  RESERVE(const char *, words->items, words->capacity, words->count + 2);
  words->items[words->count++] = word;
  words->items[words->count] = NULL;
}

/* Many zeroed allocations that are freed in one call. {0} is an empty arena. */
typedef struct {
  struct ArenaChunk *newest;
  size_t used, size; /* of the newest chunk */
} Arena;

void *arena_zeroed(Arena *arena, int64_t count, size_t size) NEVER_NULL;
char *arena_text(Arena *arena, const char *text) NEVER_NULL;
void arena_free(Arena *arena);

#define ARENA_NEW(arena, type, count) ((type *)arena_zeroed(arena, (int64_t)(count), sizeof(type)))

#endif
