#include "dot/engine/written_order.h"

#include "base/memory.h"
#include "base/message.h"
#include "dot/hashing.h"

#include <search.h>

/* As usual, the id of a name is even, and that of a nameless object odd. */
enum { FIRST_NAMED_ID = 1 << 30 };

/* Of the graph or a subgraph. The text must be libcgraph's own copy, since its writer looks for the
 * mark of HTML in the bytes before it. */
typedef struct {
  char *text;
  IDTYPE id;
} GraphName;

static GraphName **names; /* as they are met; a layout engine may add any number */
static int name_count, name_capacity;
static void *known; /* a tsearch tree of them */

/* libcgraph keeps one copy of each text. */
static int by_address(const void *a, const void *b) {
  uintptr_t left = (uintptr_t)((const GraphName *)a)->text;
  uintptr_t right = (uintptr_t)((const GraphName *)b)->text;
  return (left > right) - (left < right);
}

static GraphName *number_name(char *text) {
  GraphName *name = NEW(GraphName, 1);
  *name = (GraphName){text, FIRST_NAMED_ID + 2 * (IDTYPE)name_count};
  if (!tsearch(name, &known, by_address)) fail("out of memory");
  RESERVE(GraphName *, names, name_capacity, name_count + 1);
  return names[name_count++] = name;
}

static void forget_names(void) {
  while (name_count > 0) {
    tdelete(names[--name_count], &known, by_address);
    free(names[name_count]);
  }
}

static long find_id(void *state, int kind, char *text, IDTYPE *id, int create) {
  static IDTYPE last_nameless = 1;
  if (!text) {
    *id = last_nameless += 2;
    return true;
  }
  long mapped = AgIdDisc.map(state, kind, text, id, create);
  if (!mapped || kind != AGRAPH) return mapped;
  GraphName wanted = {.text = AgIdDisc.print(state, kind, *id)};
  GraphName **found = tfind(&wanted, &known, by_address);
  if (!found && !create) return false;
  *id = (found ? *found : number_name(wanted.text))->id;
  return true;
}

static char *text_of_id(void *state, int kind, IDTYPE id) {
  if (kind != AGRAPH || id % 2) return AgIdDisc.print(state, kind, id);
  return names[(id - FIRST_NAMED_ID) / 2]->text;
}

/* The names of graphs go with the root's other strings. */
static void free_id(void *state, int kind, IDTYPE id) {
  if (kind != AGRAPH) AgIdDisc.free(state, kind, id);
}

Agraph_t *open_in_written_order(char *name, Agdesc_t kind) {
  forget_names();
  static Agiddisc_t ids;
  static Agdisc_t disciplines; /* a graph keeps pointers to them */
  ids = AgIdDisc;
  ids.map = find_id;
  ids.print = text_of_id;
  ids.free = free_id;
  disciplines = AgDefaultDisc;
  disciplines.id = &ids;
  Agraph_t *graph = agopen(name, kind, &disciplines);
  use_hash_tables(graph);
  return graph;
}
