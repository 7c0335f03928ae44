#include "base/memory.h"

#include "base/message.h"

#include <limits.h>
#include <string.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

struct ArenaChunk {
  struct ArenaChunk *older;
  max_align_t bytes[];
};

enum { ARENA_CHUNK_BYTES = 16384, SMALL_BLOCK_BYTES = 1024 };

/* Left alone, glibc begins by returning each spare 128 KB only to fetch it again, and ends by
 * keeping up to 64 MB for each thread. */
void memory_tune(void) {
#ifdef __GLIBC__
  enum { MEGABYTE = 1 << 20 };
  mallopt(M_MMAP_THRESHOLD, 4 * MEGABYTE);
  mallopt(M_TRIM_THRESHOLD, 4 * MEGABYTE);
  mallopt(M_TOP_PAD, MEGABYTE);
#endif
}

static size_t byte_count(int64_t count, size_t size) {
  size_t bytes;
  if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX / 2) fail("out of memory");
  return count ? bytes : 1;
}

static void *checked(void *memory) {
  if (!memory) fail("out of memory");
  return memory;
}

/* glibc's calloc passes over the thread's cache of small blocks. Without `volatile` the compiler
 * would make a calloc of this again. */
void *memory_zeroed(int64_t count, size_t size) {
  size_t bytes = byte_count(count, size);
  if (bytes > SMALL_BLOCK_BYTES) return checked(calloc(1, bytes));
  void *volatile block = checked(malloc(bytes));
  return memset(block, 0, bytes);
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

/* A shared chunk is zeroed piece by piece, as most arenas use little of theirs. */
static void *arena_bytes(Arena *arena, size_t bytes, size_t alignment, bool zeroed) {
  size_t start = (arena->used + alignment - 1) & ~(alignment - 1);
  bool is_large = bytes > ARENA_CHUNK_BYTES;
  if (!arena->newest || start + bytes > arena->size) {
    arena->size = is_large ? bytes : ARENA_CHUNK_BYTES;
    size_t whole = sizeof(struct ArenaChunk) + arena->size;
    struct ArenaChunk *chunk = checked(is_large && zeroed ? calloc(1, whole) : malloc(whole));
    chunk->older = arena->newest;
    arena->newest = chunk;
    start = 0;
  }
  arena->used = start + bytes;
  char *piece = (char *)arena->newest->bytes + start;
  return zeroed && !is_large ? memset(piece, 0, bytes) : piece;
}

void *arena_zeroed(Arena *arena, int64_t count, size_t size) {
  return arena_bytes(arena, byte_count(count, size), _Alignof(max_align_t), true);
}

char *arena_text(Arena *arena, const char *text) {
  size_t bytes = strlen(text) + 1;
  return memcpy(arena_bytes(arena, bytes, 1, false), text, bytes);
}

void arena_free(Arena *arena) {
  while (arena->newest) {
    struct ArenaChunk *older = arena->newest->older;
    free(arena->newest);
    arena->newest = older;
  }
  *arena = (Arena){0};
}
