#include "dot/writing/picture.h"

#include "base/limits.h"
#include "dot/measuring/arrows.h"
#include "dot/measuring/probe.h"
#include "dot/pins.h"
#include "dot/subgraphs.h"
#include "dot/values.h"
#include "dot/writing/bands.h"
#include "dot/writing/overrides.h"
#include "dot/writing/renderer.h"
#include "scene/interruptions.h"

#include <string.h>

static const char *const LABEL_POSITIONS[LABEL_KINDS] = {"lp", "tail_lp", "head_lp", "xlp"};

static void drop_positions(Document *document) {
  document_drop(document, KIND_GRAPH, "bb");
  document_drop(document, KIND_GRAPH, "lp");
  document_drop(document, KIND_GRAPH, "layout");
  document_drop(document, KIND_NODE, "pos");
  document_drop(document, KIND_NODE, "xlp");
  document_drop(document, KIND_EDGE, "pos");
  for (int i = 0; i < LABEL_KINDS; i++) document_drop(document, KIND_EDGE, LABEL_POSITIONS[i]);
}

static void remove_copies(Document *document) {
  const Column *marks = document_column(document, KIND_NODE, "sugi_copy");
  if (!marks) return;
  bool *removed = NEW(bool, document->graph.node_count);
  for (int v = 0; v < document->graph.node_count; v++) removed[v] = *marks->values[v];
  document_remove_nodes(document, removed);
  document_drop(document, KIND_NODE, "sugi_copy");
  free(removed);
}

void picture_drop(Document *document) {
  remove_copies(document);
  renderer_restore(document);
  for (Kind kind = 0; kind < KIND_COUNT; kind++) restore_overridden(document, kind);
  if (strcmp(document_get(document, KIND_GRAPH, 0, "layout"), "nop2") == 0 &&
      document_column(document, KIND_NODE, "sugi_order"))
    drop_positions(document);
}

static void add_point(Text *text, Point p, char between) {
  text_add_decimal(text, p.x);
  text_add_char(text, between);
  text_add_decimal(text, p.y);
}

static void store(Document *document, Kind kind, int index, const char *name, Text *text) {
  document_set(document, kind, index, name, text_string(text));
  text_clear(text);
}

static void store_label(Document *document, Kind kind, int index, const char *name, Label label,
                        Text *text) {
  if (!label.placed) return;
  add_point(text, label.centre, ',');
  store(document, kind, index, name, text);
}

/* A label with no position is left to the renderer, which under forcelabels=false may omit it. */
static Label unless_omitted(const Document *document, Label label, bool crowded) {
  label.placed &= !crowded || value_is_true(graph_text(document, 0, "forcelabels"), true);
  return label;
}

static void add_tip(Text *text, const char *mark, Point tip) {
  text_add(text, mark);
  add_point(text, tip, ',');
  text_add_char(text, ' ');
}

/* The titles behind which edges pass, and scratch. */
typedef struct {
  Box *boxes;
  int count;
  ShownRanges shown;
} Covers;

static Covers covers_of(const Drawing *drawing) {
  const Size margin = {4, -2}; /* a label's size includes its leading */
  Covers covers = {.boxes = NEW(Box, drawing->frame_count)};
  for (const Frame *frame = drawing->frames; frame < drawing->frames + drawing->frame_count;
       frame++) {
    Size size = frame->covering_title;
    if (frame->label.placed && has_size(size))
      covers.boxes[covers.count++] = box_around(
          frame->label.centre, (Size){size.width + margin.width, size.height + margin.height});
  }
  return covers;
}

static void add_points(Text *text, const Curve *curve) {
  for (int i = 0; i < curve->count; i++) {
    if (i) text_add_char(text, ' ');
    add_point(text, curve->points[i], ',');
  }
}

/* As several splines, where it passes behind titles. `covers` may be NULL. */
static void add_spline(Text *text, const Route *route, const Curve *curve, Covers *covers) {
  bool first = curve == &route->curve, last = !first || !route->continued.count;
  if (covers) find_shown_ranges(curve, covers->boxes, covers->count, &covers->shown);
  int parts = covers ? covers->shown.count / 2 : 1;
  if (route->tipped[END_TAIL]) add_tip(text, "s,", first ? route->tips[END_TAIL] : route->cut_tip);
  for (int i = 0; i < parts; i++) {
    if (i) text_add_char(text, ';');
    if (route->tipped[END_HEAD] && last && i + 1 == parts)
      add_tip(text, "e,", route->tips[END_HEAD]);
    if (parts == 1) {
      add_points(text, curve);
      return;
    }
    Curve part = {COPY(Point, curve->points, curve->count), curve->count, curve->count};
    curve_trim(&part, covers->shown.bounds[2 * i], covers->shown.bounds[2 * i + 1]);
    add_points(text, &part);
    curve_free(&part);
  }
}

/* A spline of no length paints nothing, but tells where the edge ends. */
static void add_end_mark(Text *text, Point at) {
  enum { POINTS_OF_A_SPLINE = 4 };
  for (int i = 0; i < POINTS_OF_A_SPLINE; i++) {
    if (i) text_add_char(text, ' ');
    add_point(text, at, ',');
  }
}

static void write_route(Document *document, int edge, const Route *route, Covers *covers,
                        Text *text) {
  if (covers->count == 0 || !may_be_interrupted(document, edge)) covers = NULL;
  if (route->in_trunk[END_TAIL]) {
    add_end_mark(text, route->tips[END_TAIL]);
    text_add_char(text, ';');
  }
  add_spline(text, route, &route->curve, covers);
  if (route->continued.count) {
    text_add_char(text, ';');
    add_spline(text, route, &route->continued, covers);
  }
  if (route->in_trunk[END_HEAD]) {
    text_add_char(text, ';');
    add_end_mark(text, route->tips[END_HEAD]);
  }
  document_set_bulky(document, KIND_EDGE, edge, "pos", text_string(text));
  text_clear(text);
  for (int kind = 0; kind < LABEL_KINDS; kind++)
    store_label(
        document, KIND_EDGE, edge, LABEL_POSITIONS[kind],
        unless_omitted(document, route->labels[kind], kind != LABEL_MAIN && route->crowded[kind]),
        text);
}

static void write_frames(Document *document, const Drawing *drawing, Text *background, Text *text) {
  int *subgraph_of;
  Clusters clusters = read_clusters(document, &subgraph_of);
  for (int c = 0; c < drawing->frame_count && c < clusters.count; c++) {
    const Frame *frame = &drawing->frames[c];
    const ClusterBand *band = &drawing->bands[c];
    if (band->outline.count) write_band(document, subgraph_of[c], &band->outline, background);
    /* The renderer writes a title only for a cluster with a box. */
    Box box = has_size(band->title) ? box_around(frame->label.centre, band->title) : frame->box;
    if (box_is_empty(box)) continue;
    add_point(text, box.low, ',');
    text_add_char(text, ',');
    add_point(text, box.high, ',');
    store(document, KIND_GRAPH, subgraph_of[c], "bb", text);
    store_label(document, KIND_GRAPH, subgraph_of[c], "lp", frame->label, text);
  }
  clusters_free(&clusters);
  free(subgraph_of);
}

/* In the xdot language. */
static void write_guides(const Document *document, const Drawing *drawing, Text *text) {
  /* On paper of another colour only a translucent line is sure to be faint. */
  const char *grey = *document_get(document, KIND_GRAPH, 0, "bgcolor") ? "#80808050" : "#d8d8d8";
  for (const Guide *guide = drawing->guides; guide < drawing->guides + drawing->guide_count;
       guide++) {
    if (guide->caption) {
      text_add_format(text, "c 7 -#808080 F %d 9 -Helvetica T ", CAPTION_FONT_SIZE);
      add_point(text, (Point){guide->centre.x, guide->centre.y - 0.3 * CAPTION_FONT_SIZE}, ' ');
      text_add_format(text, " 0 %.0f %zu -%s ", caption_size(guide->caption).width,
                      strlen(guide->caption), guide->caption);
      continue;
    }
    const char *colour = guide->is_border ? "black" : grey;
    text_add_format(text, "c %zu -%s B %d ", strlen(colour), colour, guide->curve.count);
    for (int i = 0; i < guide->curve.count; i++) {
      add_point(text, guide->curve.points[i], ' ');
      text_add_char(text, ' ');
    }
  }
}

/* Ours comes after whatever background the user has. */
static void write_background(Document *document, const Text *ours, Text *text) {
  if (!ours->length) return;
  text_add(text, graph_text(document, 0, "_background"));
  if (text->length) text_add_char(text, ' ');
  text_add(text, ours->bytes);
  override_attribute(document, KIND_GRAPH, 0, "_background", text_string(text));
  text_clear(text);
}

static void write_inches(Document *document, int node, const char *name, double points,
                         Text *text) {
  text_add_five_digits(text, points / POINTS_PER_INCH);
  /* The user's value is saved even where it stays, since a renderer writes its own. */
  override_attribute(document, KIND_NODE, node, name,
                     points > 0 ? text->bytes : document_get(document, KIND_NODE, node, name));
  text_clear(text);
}

/* A renderer with narrower fonts would shrink the nodes away from their edges. */
static void write_sizes(Document *document, int node_count, Text *text) {
  Size *sizes = NEW(Size, node_count);
  Probe *probe = probe_new(document);
  for (int v = 0; v < node_count; v++) probe_least_size(probe, v, &sizes[v]);
  probe_finish(probe);
  probe_limit_memory(); /* this was the graph's last probe */
  for (int v = 0; v < node_count; v++) {
    write_inches(document, v, "width", sizes[v].width, text);
    write_inches(document, v, "height", sizes[v].height, text);
  }
  free(sizes);
}

/* It is marked, so that picture_drop removes it. */
static void write_copy(Document *document, int node, Point centre) {
  Text text = {0};
  text_add_format(&text, "sugi_copy_%d", node);
  int copy = document_add_node(document, text.bytes);
  text_clear(&text);
  const Table *table = &document->tables[KIND_NODE];
  for (int c = 0; c < table->column_count; c++) {
    const char *name = table->columns[c]->name;
    if (strncmp(name, "sugi_", 5) != 0 && strcmp(name, "xlabel") != 0 && strcmp(name, "id") != 0)
      table->columns[c]->values[copy] = table->columns[c]->values[node];
  }
  keep_name_in_texts(document, KIND_NODE, node, copy);
  document_set(document, KIND_NODE, copy, "sugi_copy", "true");
  store_label(document, KIND_NODE, copy, "pos", (Label){true, centre}, &text);
  text_free(&text);
}

void picture_write(Document *document, const Drawing *drawing) {
  Text text = {0};
  drop_positions(document);
  /* With no node to place, nop2 would leave out the graph's label too. */
  if (drawing->node_count) document_set_everywhere(document, "layout", "nop2");
  for (int v = 0; v < drawing->node_count; v++) {
    store_label(document, KIND_NODE, v, "pos", (Label){true, drawing->centres[v]}, &text);
    store_label(document, KIND_NODE, v, "xlp",
                unless_omitted(document, drawing->node_labels[v], drawing->crowded_nodes[v]),
                &text);
  }
  Covers covers = covers_of(drawing);
  for (int e = 0; e < drawing->edge_count; e++)
    write_route(document, e, &drawing->routes[e], &covers, &text);
  free(covers.boxes);
  free(covers.shown.bounds);
  write_sizes(document, drawing->node_count, &text);
  Text background = {0};
  write_frames(document, drawing, &background, &text);
  write_guides(document, drawing, &background);
  write_background(document, &background, &text);
  drop_spent_pins(document);
  renderer_prepare(document);
  for (int i = 0; i < drawing->copy_count; i++)
    write_copy(document, drawing->copies[i].node, drawing->copies[i].centre);
  if (drawing->copy_count) document_reindex(document);
  text_free(&background);
  text_free(&text);
}
