#include "dot/written_order.h"

#include "base/memory.h"
#include "base/message.h"

#include <search.h>
#include <stdio.h>
#include <string.h>

/* The names of the graph and its subgraphs, end to end as they are met. As usual, the id of a name
 * is its address. */
static char *names, *names_end;
static void *known; /* a tsearch tree of them */

static int by_text(const void *a, const void *b) { return strcmp(a, b); }

static long find_id(void *state, int kind, char *name, IDTYPE *id, int create) {
  static IDTYPE last_nameless = 1; /* odd, which the id of a name is not */
  if (name && kind != AGRAPH) return AgIdDisc.map(state, kind, name, id, create);
  if (!name) {
    *id = last_nameless += 2;
    return true;
  }
  char **found = tfind(name, &known, by_text);
  if (!found && !create) return false;
  if (!found) {
    size_t size = strlen(name) + 1;
    found = tsearch(memcpy(names_end, name, size), &known, by_text);
    if (!found) fail("out of memory");
    names_end += size + size % 2;
  }
  *id = (IDTYPE)(uintptr_t)*found;
  return true;
}

static void free_id(void *state, int kind, IDTYPE id) {
  if (kind != AGRAPH) AgIdDisc.free(state, kind, id);
}

Agraph_t *read_in_written_order(char *text) {
  while (known) tdelete(*(char **)known, &known, by_text);
  free(names);
  /* In the text a keyword stands before each name, which makes room for its end. */
  names = names_end = NEW(char, strlen(text));
  static Agiddisc_t ids;
  static Agdisc_t disciplines; /* a graph keeps pointers to them */
  ids = AgIdDisc;
  ids.map = find_id;
  ids.free = free_id;
  disciplines = AgDefaultDisc;
  disciplines.id = &ids;
  FILE *in = fmemopen(text, strlen(text), "r");
  if (!in) fail("out of memory");
  Agraph_t *graph = agread(in, &disciplines);
  fclose(in);
  return graph;
}
