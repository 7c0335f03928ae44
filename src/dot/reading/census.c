#include "dot/reading/census.h"

#include "base/limits.h"
#include "base/memory.h"
#include "base/message.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef struct {
  const char *at;
  bool merges_edges, is_undirected; /* it may, being strict or having keys */
  uint64_t *names;                  /* a hash for each mention of a node */
  int count, capacity;
  int64_t edges, most_at_once; /* of all statements, and distinct ones of a single statement */
} Census;

static bool is_name_byte(char byte) {
  return isalnum((unsigned char)byte) || byte == '_' || byte == '.' || byte & 0x80;
}

static char peek_token(Census *census) {
  while (*census->at > 0 && *census->at <= ' ') census->at++;
  return *census->at;
}

static bool takes_byte(Census *census, char byte) {
  if (peek_token(census) != byte) return false;
  census->at++;
  return true;
}

static bool is_at_name(Census *census) {
  char next = peek_token(census);
  return next == '"' || is_name_byte(next) || (next == '-' && is_name_byte(census->at[1]));
}

static bool takes_keyword(Census *census, const char *word) {
  size_t length = strlen(word);
  if ((peek_token(census) | 0x20) != *word || strncasecmp(census->at, word, length) != 0 ||
      is_name_byte(census->at[length]))
    return false;
  census->at += length;
  return true;
}

/* Two names with one hash only make the count lower. */
static uint64_t take_name(Census *census) {
  const uint64_t prime = 1099511628211U;
  uint64_t hash = 1;
  if (!is_at_name(census)) return hash;
  if (*census->at != '"') {
    do hash = (hash ^ (unsigned char)*census->at++) * prime;
    while (is_name_byte(*census->at));
    return hash;
  }
  while (takes_byte(census, '"')) {
    for (; *census->at && *census->at != '"'; census->at++)
      hash = (hash ^ (unsigned char)*census->at) * prime;
    if (!takes_byte(census, '"') || !takes_byte(census, '+')) break;
  }
  return hash;
}

static int by_hash(const void *a, const void *b) {
  return (*(const uint64_t *)a > *(const uint64_t *)b) -
         (*(const uint64_t *)a < *(const uint64_t *)b);
}

/* Drops the repeats among the names from `first` on, and returns how many are left. */
static int keep_distinct(Census *census, int first) {
  if (census->count - first < 2) return census->count - first;
  uint64_t *names = census->names + first;
  qsort(names, (size_t)(census->count - first), sizeof *names, by_hash);
  int kept = 1;
  for (int i = 1; i < census->count - first; i++)
    if (names[i] != names[kept - 1]) names[kept++] = names[i];
  census->count = first + kept;
  return kept;
}

static void skip_attributes(Census *census) {
  while (peek_token(census) && !takes_byte(census, ']')) {
    if (is_at_name(census)) {
      census->merges_edges |=
          takes_keyword(census, "key") || strncmp(census->at, "\"key\"", 5) == 0;
      take_name(census);
    } else {
      census->at++;
    }
  }
}

static void count_statements(Census *census);

/* A subgraph or a list of nodes. False if there is none. */
static bool count_operand(Census *census) {
  if (takes_keyword(census, "subgraph")) take_name(census);
  if (takes_byte(census, '{')) {
    count_statements(census);
    return true;
  }
  if (takes_keyword(census, "node") || takes_keyword(census, "edge") ||
      takes_keyword(census, "graph"))
    return true;
  if (!is_at_name(census)) return false;
  do {
    uint64_t name = take_name(census);
    if (takes_byte(census, '=')) {
      take_name(census);
      break;
    }
    RESERVE(uint64_t, census->names, census->capacity, census->count + 1);
    census->names[census->count++] = name;
    while (takes_byte(census, ':')) take_name(census);
  } while (takes_byte(census, ',') && is_at_name(census));
  return true;
}

static bool takes_edge_sign(Census *census) {
  if (peek_token(census) != '-' || (census->at[1] != '>' && census->at[1] != '-')) return false;
  census->at += 2;
  return true;
}

static void add_edges_between(Census *census, int64_t tails, int64_t heads) {
  int64_t pairs = tails * heads, distinct = census->is_undirected ? pairs / 2 : pairs;
  if (distinct > census->most_at_once) census->most_at_once = distinct;
  if (census->edges <= MAX_EDGES) census->edges += pairs;
}

/* Up to the closing brace. The splitter has bounded the depth. */
static void count_statements(Census *census) {
  while (peek_token(census) && !takes_byte(census, '}')) {
    int first = census->count;
    if (takes_byte(census, '[')) {
      skip_attributes(census);
      continue;
    }
    if (!count_operand(census) && *census->at && *census->at != '}') census->at++;
    while (takes_edge_sign(census)) {
      int tails = keep_distinct(census, first);
      first = census->count;
      count_operand(census);
      add_edges_between(census, tails, keep_distinct(census, first));
    }
  }
}

static Census take_census(const char *text) {
  Census census = {.at = strchr(text + 1, '\n')}; /* past the splitter's line number */
  census.merges_edges = takes_keyword(&census, "strict");
  census.is_undirected = takes_keyword(&census, "graph");
  takes_keyword(&census, "digraph");
  take_name(&census);
  if (takes_byte(&census, '{')) count_statements(&census);
  return census;
}

void refuse_if_too_large(const char *text) {
  Census census = take_census(text);
  bool has_too_many_nodes = census.count > MAX_NODES && keep_distinct(&census, 0) > MAX_NODES;
  free(census.names);
  if (has_too_many_nodes) fail("more than %d nodes", MAX_NODES);
  if ((census.merges_edges ? census.most_at_once : census.edges) > MAX_EDGES)
    fail("more than %d edges", MAX_EDGES);
}
