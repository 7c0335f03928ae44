#include "stage/like/like.h"

#include "base/message.h"
#include "dot/editing.h"
#include "dot/fitting.h"
#include "dot/panels/view.h"
#include "dot/pins.h"
#include "dot/reading/reader.h"
#include "dot/sketches.h"
#include "dot/values.h"
#include "dot/writing/picture.h"
#include "stage/like/matching.h"
#include "stage/like/new_leaves.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

static void add_earlier(EarlierFile *file, Document *document, bool must_be_drawn) {
  EarlierDrawing drawing = {.document = document};
  if (must_be_drawn || is_drawing(document, file->style))
    drawing = earlier_drawing_new(document, file->style);
  if (!must_be_drawn) picture_drop(document);
  RESERVE(EarlierDrawing, file->drawings, file->capacity, file->count + 1);
  file->drawings[file->count++] = drawing;
}

static EarlierFile read_earlier(const char *path, Style style, bool must_be_drawn) {
  EarlierFile file = {.path = path, .style = style};
  const char *present = message_file();
  message_set_file(path);
  int descriptor = open(path, O_RDONLY);
  if (descriptor < 0)
    fail("cannot open the %s: %s", must_be_drawn ? "earlier drawing" : "old graph",
         strerror(errno));
  Reader *reader = reader_new(descriptor);
  if (!must_be_drawn) reader_take_defaults(reader);
  for (Document *document; (document = reader_next(reader));)
    add_earlier(&file, document, must_be_drawn);
  if (file.count == 0 && must_be_drawn) fail("the earlier drawing holds no graph");
  if (file.count == 0) add_earlier(&file, document_new_empty(), false);
  reader_free(reader);
  close(descriptor);
  message_set_file(present);
  return file;
}

EarlierFile earlier_file_read(const char *path, Style style) {
  return read_earlier(path, style, true);
}

EarlierFile earlier_versions_read(const char *path, Style style) {
  return read_earlier(path, style, false);
}

void earlier_file_free(EarlierFile *file) {
  for (int i = 0; i < file->count; i++) earlier_drawing_free(&file->drawings[i]);
  free(file->drawings);
}

const EarlierDrawing *earlier_counterpart(const Document *document, const EarlierFile *file) {
  int own = document->place_in_stream % file->count;
  const char *name = document->tables[KIND_GRAPH].names[0];
  for (int i = 0; name && i < file->count; i++) {
    const EarlierDrawing *earlier = &file->drawings[(own + i) % file->count];
    const char *other = earlier->document->tables[KIND_GRAPH].names[0];
    if (other && strcmp(name, other) == 0) return earlier;
  }
  return &file->drawings[own];
}

typedef struct {
  Document *document;
  const EarlierDrawing *earlier;
  GraphMatching matching;
  int *new_level; /* by earlier level, and one more for their number; equal where one has gone */
  Text text;
} Pinner;

/* A level whose nodes have all gone closes up. One that was empty on purpose stays. */
static int *close_up_levels(const LevelGraph *graph, const GraphMatching *matching, int count) {
  int *gone = NEW(int, graph->level_count), *new_level = NEW(int, graph->level_count + 1);
  for (int v = 0; v < graph->node_count; v++) gone[graph->level[v]] = 1;
  for (int v = 0; v < count; v++)
    if (matching->node[v] >= 0) gone[graph->level[matching->node[v]]] = 0;
  for (int level = 0; level < graph->level_count; level++)
    new_level[level + 1] = new_level[level] + !gone[level];
  free(gone);
  return new_level;
}

static void add_number(Pinner *pinner, double number) {
  if (pinner->text.length) text_add_char(&pinner->text, ' ');
  text_add_decimal(&pinner->text, number);
}

/* Stores the numbers that were added, unless a person has set this pin. */
static void pin(Pinner *pinner, Kind kind, int index, const char *name) {
  if (pinner->text.length && !*attribute_text(pinner->document, kind, index, name))
    document_set(pinner->document, kind, index, name, pinner->text.bytes);
  text_clear(&pinner->text);
}

static void pin_node(Pinner *pinner, int node, int was) {
  const EarlierDrawing *earlier = pinner->earlier;
  if (earlier->has_levels || was == earlier->centre)
    add_number(pinner, pinner->new_level[earlier->graph.level[was]]);
  pin(pinner, KIND_NODE, node, "sugi_pin_level");
  if (isfinite(earlier->key[was]) && !pinner->matching.regrouped[node])
    add_number(pinner, earlier->key[was]);
  pin(pinner, KIND_NODE, node, "sugi_pin_order");
  text_add(&pinner->text, attribute_text(earlier->document, KIND_NODE, was, "sugi_sketch_sum"));
  pin(pinner, KIND_NODE, node, "sugi_pin_sketch_sum");
  pin_fitting(pinner->document, KIND_NODE, node, earlier->document, was);
}

static void pin_vias(Pinner *pinner, int edge, int was) {
  const LevelGraph *graph = &pinner->earlier->graph;
  for (int via = graph->via_start[was]; via < graph->via_start[was + 1]; via++) {
    const int *level = &pinner->new_level[graph->level[via]];
    if (level[1] > level[0] && isfinite(pinner->earlier->key[via]))
      add_number(pinner, pinner->earlier->key[via]);
  }
  pin(pinner, KIND_EDGE, edge, "sugi_pin_via");
}

/* All of them, for an absent pin means a free edge. */
static void pin_offsets(Pinner *pinner, int edge, int was) {
  const EarlierDrawing *earlier = pinner->earlier;
  text_add(&pinner->text, attribute_text(earlier->document, KIND_EDGE, was, "sugi_offset"));
  for (int i = pinner->text.length ? 0 : via_count(&earlier->graph, was) + 1; i > 0; i--)
    add_number(pinner, 0);
  pin(pinner, KIND_EDGE, edge, "sugi_pin_offset");
}

static void pin_edge(Pinner *pinner, int edge, int was) {
  int tail = pinner->document->graph.tail[edge], head = pinner->document->graph.head[edge];
  if (tail == head || pinner->matching.regrouped[tail] || pinner->matching.regrouped[head]) return;
  pin_vias(pinner, edge, was);
  pin_fitting(pinner->document, KIND_EDGE, edge, pinner->earlier->document, was);
  if (pinner->earlier->graph.style == STYLE_RADIAL) pin_offsets(pinner, edge, was);
  if (pinner->earlier->graph.style == STYLE_CYCLIC)
    add_number(pinner, is_shortcut(&pinner->earlier->graph, was));
  pin(pinner, KIND_EDGE, edge, "sugi_pin_shortcut");
}

static void pin_sketch(const Pinner *pinner) {
  const SketchRecord *earlier = &pinner->earlier->sketch;
  int n = pinner->document->graph.node_count, m = pinner->document->graph.edge_count;
  SketchRecord record = {NEW(ItemRecord, n + m), earlier->energy};
  for (int v = 0; v < n; v++)
    if (pinner->matching.node[v] >= 0) record.items[v] = earlier->items[pinner->matching.node[v]];
  for (int e = 0; e < m; e++)
    if (pinner->matching.edge[e] >= 0)
      record.items[n + e] =
          earlier->items[pinner->earlier->graph.node_count + pinner->matching.edge[e]];
  write_sketch(pinner->document, "sugi_pin_sketch", &record);
  free(record.items);
}

/* Returns how many nodes were in the earlier drawing. */
static int pin_graph(Document *document, const EarlierDrawing *earlier) {
  const Digraph *graph = &document->graph;
  Pinner pinner = {document, earlier, .matching = match_graphs(document, earlier->document)};
  const GraphMatching *matching = &pinner.matching;
  pinner.new_level = close_up_levels(&earlier->graph, matching, graph->node_count);
  for (int v = 0; v < graph->node_count; v++)
    if (matching->node[v] >= 0) pin_node(&pinner, v, matching->node[v]);
  for (int e = 0; e < graph->edge_count; e++)
    if (matching->edge[e] >= 0) pin_edge(&pinner, e, matching->edge[e]);
  if (matching->count > 0 && earlier->sketch.items) pin_sketch(&pinner);
  pin_new_leaves(document);
  if (matching->count > 0) pin_fitting(document, KIND_GRAPH, 0, earlier->document, 0);
  if (matching->count > 0 && earlier->graph.style == STYLE_CYCLIC)
    add_number(&pinner, pinner.new_level[earlier->graph.level_count]);
  pin(&pinner, KIND_GRAPH, 0, "sugi_pin_levels");
  int count = matching->count;
  graph_matching_free(&pinner.matching);
  free(pinner.new_level);
  text_free(&pinner.text);
  return count;
}

/* By its cluster's name, or by its number if it has none. NULL for a new panel. */
static const EarlierDrawing *earlier_panel(const EarlierDrawing *earlier, const Panels *panels,
                                           int panel) {
  if (panel == 0) return earlier->panels ? earlier->panels : earlier;
  int subgraph = panels->list[panel].subgraph;
  const char *name = panels->document->tables[KIND_GRAPH].names[subgraph];
  for (int p = 1; p < earlier->panel_count; p++) {
    const char *other = earlier->document->tables[KIND_GRAPH].names[earlier->panel_subgraphs[p]];
    if (name && other ? strcmp(name, other) == 0 : earlier->panel_subgraphs[p] == subgraph)
      return &earlier->panels[p];
  }
  return NULL;
}

static int pin_panels(Panels *panels, const EarlierDrawing *earlier) {
  int count = 0;
  for (int p = 0; p < panels->count; p++) {
    const EarlierDrawing *own = earlier_panel(earlier, panels, p);
    if (!own) continue;
    PanelView view = panel_view(panels, p, NULL, WITH_LANES);
    count += pin_graph(view.part.document, own) - (p > 0);
    panel_view_store(&view);
    panel_view_free(&view);
  }
  return max_int(count, 0);
}

void pin_like(Document *document, const EarlierFile *file, const EarlierDrawing *earlier) {
  drop_spent_pins(document);
  Panels panels = wished_panels(document);
  int count = panels.count > 1 && file->style == STYLE_LAYERED
                  ? pin_panels(&panels, earlier)
                  : pin_graph(document, earlier_panel(earlier, &panels, 0));
  panels_free(&panels);
  const char *name = document_describe(document, KIND_GRAPH, 0);
  if (count == 0 && document->graph.node_count > 0)
    warning("%s shares no node with %s, and is drawn afresh", name, file->path);
  else
    note("%s: %d of %d nodes are in %s", name, count, document->graph.node_count, file->path);
  if (count > 0) document_set(document, KIND_GRAPH, 0, "sugi_like", "true");
  if (count > 0 && file->style == STYLE_LAYERED) pin_page(document, earlier->document);
}
