#include "dot/reading/parser.h"

#include "base/limits.h"
#include "base/memory.h"

#include <string.h>

enum { BYTES_PER_GRAPH = 2048, BYTES_PER_OBJECT = 128, BYTES_PER_BYTE_READ = 8 };
enum { LEAST_HEADROOM = 1 << 20 };

/* Static, since libcgraph calls back with no context of ours. */
static struct {
  const char *text;
  size_t unread;
  int nodes, edges;
  int64_t size, next_check; /* a rough measure of what the parser has built, in bytes */
  char complaint[1024];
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

/* A short text can make many edges, as in {a b c} -> {d e f}. */
static void count_object(void *state, int type, void *object) {
  AgIdDisc.idregister(state, type, object);
  if (type == AGNODE && ++parse.nodes > MAX_NODES) fail("more than %d nodes", MAX_NODES);
  if (type >= AGEDGE && ++parse.edges > MAX_EDGES) fail("more than %d edges", MAX_EDGES);
  check_headroom(type == AGRAPH ? BYTES_PER_GRAPH : BYTES_PER_OBJECT);
}

/* libcgraph reports a piece at a time. Its warnings must leave room for an error after them. */
static int collect_complaint(char *piece) {
  if (strcmp(piece, "Error") == 0 && !strstr(parse.complaint, "Error: ")) parse.complaint[0] = '\0';
  strncat(parse.complaint, piece, sizeof parse.complaint - strlen(parse.complaint) - 1);
  return 0;
}

/* The first line from `label` on, without the label. */
static const char *complaint_after(const char *label) {
  char *text = strstr(parse.complaint, label);
  if (!text) return NULL;
  text += strlen(label);
  text[strcspn(text, "\n")] = '\0';
  return text;
}

/* A graph keeps pointers to its disciplines. */
static Agdisc_t *disciplines(void) {
  static Agiodisc_t input;
  static Agiddisc_t names;
  static Agdisc_t all;
  input = AgIoDisc;
  input.afread = read_text;
  names = AgIdDisc;
  names.idregister = count_object;
  all = AgDefaultDisc;
  all.io = &input;
  all.id = &names;
  return &all;
}

Agraph_t *parse_graph(const GraphSplitter *splitter) {
  memset(&parse, 0, sizeof parse);
  parse.text = splitter->graph.bytes;
  parse.unread = splitter->graph.length;
  parse.next_check = LEAST_HEADROOM / 16;
  agseterr(AGWARN);
  agusererrf previous = agseterrf(collect_complaint);
  Agraph_t *graph = agread(&parse, disciplines());
  agseterrf(previous);
  const char *error = complaint_after("Error: ");
  if (error || !graph) {
    if (graph) agclose(graph);
    const char *where = error && strstr(error, "memory exhausted") ? strstr(error, " in ") : NULL;
    if (where) fail("a statement%s is too long for Graphviz's parser; split it", where);
    splitter_fail(splitter, error ? error : "syntax error");
  }
  const char *caution = complaint_after("Warning: ");
  if (caution) warning("%s", caution);
  return graph;
}
