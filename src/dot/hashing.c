#include "dot/hashing.h"

#ifdef GRAPHVIZ_2

#include <stdint.h>
#include <string.h>

static uint64_t stirred(uint64_t bits) {
  bits *= 0x9e3779b97f4a7c15;
  return bits ^ bits >> 32;
}

/* libcdt's own hash leaves every other character out of a small table's index. */
static unsigned hash_string(Dict_t *dictionary, void *key, Dtdisc_t *discipline) {
  (void)dictionary;
  (void)discipline;
  const char *text = key;
  uint64_t hash = 0, word;
  for (size_t left = strlen(text); left >= sizeof word; left -= sizeof word, text += sizeof word) {
    memcpy(&word, text, sizeof word);
    hash = stirred(hash ^ word);
  }
  for (word = 0; *text; text++) word = word << 8 | (unsigned char)*text;
  return (unsigned)stirred(stirred(hash ^ word));
}

static unsigned hash_node(Dict_t *dictionary, void *key, Dtdisc_t *discipline) {
  (void)dictionary;
  (void)discipline;
  return (unsigned)stirred(AGID(((Agsubnode_t *)key)->node));
}

/* The dictionary keeps a pointer to `discipline`. */
static void rehash(Dict_t *dictionary, Dtdisc_t *discipline, Dthash_f hash) {
  *discipline = *dtdisc(dictionary, NULL, 0);
  discipline->hashf = hash;
  discipline->memoryf = NULL; /* libcgraph's cannot resize a table */
  dtdisc(dictionary, discipline, DT_SAMECMP | DT_SAMEHASH);
  dtmethod(dictionary, Dtset);
}

void use_hash_tables(Agraph_t *graph) {
  static Dtdisc_t of_strings, of_nodes;
  agstrbind(graph, ""); /* the first use makes the dictionary */
  rehash(graph->clos->strdict, &of_strings, hash_string);
  rehash(graph->n_id, &of_nodes, hash_node);
}

#else

void use_hash_tables(Agraph_t *graph) { (void)graph; }

#endif
