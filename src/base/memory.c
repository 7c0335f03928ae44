#include "base/memory.h"

#include "base/message.h"

#include <limits.h>
#include <string.h>

struct ArenaChunk {
  struct ArenaChunk *older;
  max_align_t bytes[];
};

enum { ARENA_CHUNK_BYTES = 16384 };

static size_t byte_count(int64_t count, size_t size) {
  if (count < 0 || (uint64_t)count > PTRDIFF_MAX / 2 / size) fail("out of memory");
  return count ? (size_t)count * size : 1;
}

static void *checked(void *memory) {
  if (!memory) fail("out of memory");
  return memory;
}

void *memory_zeroed(int64_t count, size_t size) {
  return checked(calloc(1, byte_count(count, size)));
}

void *memory_resized(void *items, int64_t count, size_t size) {
  return checked(realloc(items, byte_count(count, size)));
}

void *memory_copied(const void *items, int64_t count, size_t size) {
  void *copy = memory_resized(NULL, count, size);
  return count ? memcpy(copy, items, (size_t)count * size) : copy;
}

void *memory_reserved(void *items, int *capacity, int64_t needed, size_t size) {
  if (items && needed <= *capacity) return items;
  if (needed >= INT_MAX) fail("out of memory");
  int64_t room = 2 * (int64_t)*capacity + 8;
  *capacity = (int)(room < needed || room >= INT_MAX ? needed : room);
  return memory_resized(items, *capacity, size);
}

int *ints_filled(int count, int value) {
  int *items = NEW(int, count);
  for (int i = 0; i < count; i++) items[i] = value;
  return items;
}

int *ints_counting(int count) {
  int *items = NEW(int, count);
  for (int i = 0; i < count; i++) items[i] = i;
  return items;
}

static void *arena_bytes(Arena *arena, size_t bytes, size_t alignment) {
  size_t start = (arena->used + alignment - 1) / alignment * alignment;
  if (!arena->newest || start + bytes > arena->size) {
    arena->size = bytes > ARENA_CHUNK_BYTES ? bytes : ARENA_CHUNK_BYTES;
    struct ArenaChunk *chunk = checked(calloc(1, sizeof *chunk + arena->size));
    chunk->older = arena->newest;
    arena->newest = chunk;
    start = 0;
  }
  arena->used = start + bytes;
  return (char *)arena->newest->bytes + start;
}

void *arena_zeroed(Arena *arena, int64_t count, size_t size) {
  return arena_bytes(arena, byte_count(count, size), _Alignof(max_align_t));
}

char *arena_text(Arena *arena, const char *text) {
  size_t bytes = strlen(text) + 1;
  return memcpy(arena_bytes(arena, bytes, 1), text, bytes);
}

void arena_free(Arena *arena) {
  while (arena->newest) {
    struct ArenaChunk *older = arena->newest->older;
    free(arena->newest);
    arena->newest = older;
  }
  *arena = (Arena){0};
}
