#include "dot/reading/parser.h"

#include "base/limits.h"
#include "base/memory.h"
#include "dot/complaints.h"
#include "dot/hashing.h"
#include "dot/reading/census.h"

#include <stdio.h>
#include <string.h>

enum { BYTES_PER_GRAPH = 2048, BYTES_PER_OBJECT = 128, BYTES_PER_BYTE_READ = 8 };
enum { LEAST_HEADROOM = 1 << 20, LONGEST_COMPLAINT = 300 };

/* Static, since libcgraph calls back with no context of ours. */
static struct {
  const char *text;
  size_t unread;
  int nodes, edges;
  int64_t size, next_check; /* a rough measure of what the parser has built, in bytes */
} parse;

/* libcgraph crashes when an allocation fails. So each time that the graph has grown by a sixteenth,
 * we see to it that there is room for far more. */
static void check_headroom(int64_t growth) {
  parse.size += growth;
  if (parse.size < parse.next_check) return;
  free(RESIZE(char, NULL, LEAST_HEADROOM + parse.size / 2));
  parse.next_check = parse.size + (LEAST_HEADROOM + parse.size) / 16;
}

static int read_text(void *channel, char *buffer, int room) {
  (void)channel;
  size_t length = parse.unread < (size_t)room ? parse.unread : (size_t)room;
  memcpy(buffer, parse.text, length);
  parse.text += length;
  parse.unread -= length;
  check_headroom(BYTES_PER_BYTE_READ * (int64_t)length);
  return (int)length;
}

/* The census has counted only what is certain. */
static void register_object(void *state, int type, void *object) {
  AgIdDisc.idregister(state, type, object);
  if (type == AGRAPH && agroot(object) == object) use_hash_tables(object);
  if (type == AGNODE && ++parse.nodes > MAX_NODES) fail("more than %d nodes", MAX_NODES);
  if (type >= AGEDGE && ++parse.edges > MAX_EDGES) fail("more than %d edges", MAX_EDGES);
  check_headroom(type == AGRAPH ? BYTES_PER_GRAPH : BYTES_PER_OBJECT);
}

/* A graph keeps pointers to its disciplines. */
static Agdisc_t *disciplines(void) {
  static Agiodisc_t input;
  static Agiddisc_t names;
  static Agdisc_t all;
  input = AgIoDisc;
  input.afread = read_text;
  names = AgIdDisc;
  names.idregister = register_object;
  all = AgDefaultDisc;
  all.io = &input;
  all.id = &names;
  return &all;
}

/* libcgraph has counted the lines of the stream. */
static void follow_line_marks(const GraphSplitter *splitter, const char *said, char *complaint) {
  int length = (int)strcspn(said, "\n");
  const char *place = strstr(said, " line ");
  if (!place || place > said + length) {
    snprintf(complaint, LONGEST_COMPLAINT, "%.*s", length, said);
    return;
  }
  char *rest;
  int line = (int)strtol(place + strlen(" line "), &rest, 10);
  snprintf(complaint, LONGEST_COMPLAINT, "%.*s line %d%.*s", (int)(place - said), said,
           line_marks_locate(&splitter->marks, line), (int)strcspn(rest, "\n"), rest);
}

Agraph_t *parse_graph(const GraphSplitter *splitter) {
  refuse_if_too_large(splitter->graph.bytes);
  memset(&parse, 0, sizeof parse);
  parse.text = splitter->graph.bytes;
  parse.unread = splitter->graph.length;
  parse.next_check = LEAST_HEADROOM / 16;
  complaints_hold();
  Agraph_t *graph = agread(&parse, disciplines());
  Text said = {0};
  bool failed = complaints_take(&said) || !graph;
  char complaint[LONGEST_COMPLAINT];
  const char *file = message_file();
  follow_line_marks(splitter, text_string(&said), complaint);
  text_free(&said);
  if (failed) {
    if (graph) agclose(graph);
    const char *where = strstr(complaint, "memory exhausted") ? strstr(complaint, " in ") : NULL;
    if (where) fail("a statement%s is too long for Graphviz's parser; split it", where);
    splitter_fail(splitter, *complaint ? complaint : "syntax error");
  }
  if (*complaint) warning("%s", complaint);
  message_set_file(file);
  return graph;
}
