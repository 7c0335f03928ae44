/* One graph of the stream, as the user wrote it: names, subgraphs and attributes in plain arrays.
 *
 * All text is UTF-8. An attribute that is absent reads as "". Objects are numbered in input order;
 * graph 0 is the root, and a subgraph comes after its parent.
 */
#ifndef SUGI_DOT_DOCUMENT_H
#define SUGI_DOT_DOCUMENT_H

#include "base/memory.h"
#include "graph/digraph.h"
#include "scene/scene.h"

#include <stdbool.h>

typedef enum { KIND_GRAPH, KIND_NODE, KIND_EDGE, KIND_COUNT } Kind;

/* An HTML value starts with this byte, which UTF-8 never holds. */
#define HTML_MARK '\xff'

typedef struct {
  const char *name;
  const char *fallback; /* the declared default */
  const char **values;  /* for each object of the kind */
  bool set_to_nothing;  /* the root graph says NAME="", which dot can tell from saying nothing */
  Arena bulk;           /* the values of document_set_bulky */
} Column;

typedef struct {
  Column **columns;
  int column_count, column_capacity;
  int count, capacity; /* of objects */
  const char **names;  /* NULL for an anonymous graph, and for an edge with no key */
} Table;

typedef struct {
  int parent;    /* -1 for the root */
  IntList nodes; /* rising, those of inner subgraphs included; empty for the root */
} Subgraph;

typedef struct {
  bool directed, strict;
  int place_in_stream; /* from 0, over all files; set for the graphs that a tool works on */
  Digraph graph;
  Table tables[KIND_COUNT];
  Subgraph *subgraphs;
  int *edge_home; /* the innermost subgraph in which each edge was written */
  /* What one stage has measured for the next: see dot/measuring/measure.h. It is emptied by any
   * change but to an attribute named sugi_..., which the stages' annotations are. */
  Scene *measured;
  const struct PanelOverlay *overlay; /* NULL but in the view of a panel */
  Arena arena;
} Document;

Document *document_new(void);
/* For a trial. It shares the original's strings, and so must not outlive that. */
Document *document_copy(const Document *original);
void document_free(Document *document);
/* Frees all that it holds, and leaves it as new. */
void document_clear(Document *document);

static inline int document_count(const Document *document, Kind kind) {
  return document->tables[kind].count;
}
static inline const char *node_name(const Document *document, int node) {
  return document->tables[KIND_NODE].names[node];
}
/* -1 when there is none. Linear time. */
int document_find_node(const Document *document, const char *name);
/* `node "a"` or `edge "a" -> "b"`, for a message. Valid until the fourth call after. */
const char *document_describe(const Document *document, Kind kind, int index);

/* Looking a name up costs a scan of the columns; in a long loop, fetch the column once. */
const Column *document_column(const Document *document, Kind kind, const char *name);
static inline const char *column_value(const Column *column, int index) {
  return column ? column->values[index] : "";
}
const char *document_get(const Document *document, Kind kind, int index, const char *name);

/* Creates the column, with this default, if it is new. */
Column *document_declare(Document *document, Kind kind, const char *name, const char *fallback);
/* These copy the value. Setting a graph's attribute leaves its subgraphs as they are. */
void document_set(Document *document, Kind kind, int index, const char *name, const char *value);
/* The copy lasts only as long as the column, so that document_drop frees it. */
void document_set_bulky(Document *document, Kind kind, int index, const char *name,
                        const char *value);
void document_set_integer(Document *document, Kind kind, int index, const char *name, int value);
/* For the root graph and all subgraphs, as if it stood first in the file. */
void document_set_everywhere(Document *document, const char *name, const char *value);
void document_drop(Document *document, Kind kind, const char *name);

/* Each returns the new object, whose attributes have their defaults (a subgraph's are its
 * parent's). `graph` follows at the next document_reindex. */
int document_add_node(Document *document, const char *name);
int document_add_edge(Document *document, int tail, int head, const char *key);
int document_add_subgraph(Document *document, int parent, const char *name);
void document_reindex(Document *document);
/* Removes the nodes and their edges, and renumbers the rest. */
void document_remove_nodes(Document *document, const bool *removed);

#endif
