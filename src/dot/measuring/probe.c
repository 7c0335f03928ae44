#include "dot/measuring/probe.h"

#include "base/limits.h"
#include "dot/measuring/specimen.h"
#include "dot/values.h"

#include <search.h>
#include <string.h>

/* Where to copy a part of a specimen, once it is measured. */
typedef struct {
  void *target;
  const void *answer;
  size_t size;
} Question;

static const char *const NODE_TEXTS[] = {"shape",      "fontname",  "fixedsize", "margin",
                                         "regular",    "nojustify", "image",     "shapefile",
                                         "imagescale", "labelloc"};
static const struct {
  const char *name;
  double low, high;
} NODE_NUMBERS[] = {{"width", -MAX_INCHES, MAX_INCHES},
                    {"height", -MAX_INCHES, MAX_INCHES},
                    {"fontsize", -10000, 10000},
                    {"peripheries", -1000, 1000},
                    {"sides", -1000, 1000},
                    {"orientation", -1e6, 1e6},
                    {"skew", -1000, 1000},
                    {"distortion", -1000, 1000},
                    {"penwidth", -1000, 1000}};

struct Probe {
  const Document *document;
  const Column *labels, *texts[COUNT_OF(NODE_TEXTS)], *numbers[COUNT_OF(NODE_NUMBERS)];
  Text description;
  size_t graph_length; /* of the part that all descriptions start with */
  Specimen **of_node;  /* NULL until it is asked for */
  Arena port_memory;
  Question *questions;
  Specimen **open; /* those that libgvc has yet to measure */
  int question_count, question_capacity, open_count, open_capacity;
};

static Arena specimen_memory;
static void *specimens; /* a tsearch tree */
static int specimen_count;
static bool is_underway; /* a probe has specimens in the tree that are not yet measured */

static int by_description(const void *a, const void *b) {
  return strcmp(((const Specimen *)a)->description, ((const Specimen *)b)->description);
}

void probe_limit_memory(void) {
  enum { MOST_KEPT = 20000 };
  if (specimen_count <= MOST_KEPT) return;
  while (specimens) tdelete(*(Specimen **)specimens, &specimens, by_description);
  arena_free(&specimen_memory);
  specimen_count = 0;
}

Probe *probe_new(const Document *document) {
  if (is_underway) specimens = NULL; /* an earlier graph was refused halfway */
  is_underway = true;
  Probe *probe = NEW(Probe, 1);
  probe->document = document;
  probe->of_node = NEW(Specimen *, document_count(document, KIND_NODE));
  probe->labels = document_column(document, KIND_NODE, "label");
  for (int i = 0; i < COUNT_OF(NODE_TEXTS); i++)
    probe->texts[i] = document_column(document, KIND_NODE, NODE_TEXTS[i]);
  for (int i = 0; i < COUNT_OF(NODE_NUMBERS); i++)
    probe->numbers[i] = document_column(document, KIND_NODE, NODE_NUMBERS[i].name);
  describe_graph(document, &probe->description);
  probe->graph_length = probe->description.length;
  return probe;
}

static void add_if_set(Probe *probe, const char *name, const char *value) {
  if (*value) describe_attribute(&probe->description, name, value_text(value));
}

/* Records and HTML are parsed before \N and \G are replaced, so that is left to libgvc. */
static void describe_label(Probe *probe, const char *label) {
  probe->description.length = probe->graph_length;
  describe_attribute(&probe->description, "label", label);
  const char *graph = probe->document->tables[KIND_GRAPH].names[0];
  if (graph && strstr(label, "\\G")) describe_attribute(&probe->description, "@graph", graph);
}

static void describe_node(Probe *probe, int node) {
  const char *label = probe->labels ? probe->labels->values[node] : "\\N";
  describe_label(probe, label);
  /* A label that cannot be parsed gives way to the name. */
  if (strstr(label, "\\N") || *label == HTML_MARK ||
      strstr(column_value(probe->texts[0], node), "record"))
    describe_attribute(&probe->description, "@name", node_name(probe->document, node));
  for (int i = 0; i < COUNT_OF(NODE_TEXTS); i++)
    add_if_set(probe, NODE_TEXTS[i], column_value(probe->texts[i], node));
  for (int i = 0; i < COUNT_OF(NODE_NUMBERS); i++)
    add_if_set(probe, NODE_NUMBERS[i].name, column_value(probe->numbers[i], node));
}

static void check_numbers(const Probe *probe, int node) {
  for (int i = 0; i < COUNT_OF(NODE_NUMBERS); i++)
    if (*column_value(probe->numbers[i], node))
      attribute_number(probe->document, KIND_NODE, node, NODE_NUMBERS[i].name, 0,
                       NODE_NUMBERS[i].low, NODE_NUMBERS[i].high);
}

static void open_specimen(Probe *probe, Specimen *specimen, Kind kind, int index) {
  if (specimen->is_open) return;
  specimen->is_open = true;
  specimen->kind = kind;
  specimen->index = index;
  RESERVE(Specimen *, probe->open, probe->open_capacity, probe->open_count + 1);
  probe->open[probe->open_count++] = specimen;
}

static Specimen *described_specimen(Probe *probe, Kind kind, int index) {
  Specimen wanted = {.description = probe->description.bytes};
  Specimen **known = tfind(&wanted, &specimens, by_description);
  if (known) return *known;
  Specimen *specimen = ARENA_NEW(&specimen_memory, Specimen, 1);
  specimen->description = arena_text(&specimen_memory, wanted.description);
  if (!tsearch(specimen, &specimens, by_description)) fail("out of memory");
  specimen_count++;
  open_specimen(probe, specimen, kind, index);
  return specimen;
}

/* A node is described once, however many ports it has. */
static Specimen *specimen_of_node(Probe *probe, int node) {
  if (probe->of_node[node]) return probe->of_node[node];
  describe_node(probe, node);
  return probe->of_node[node] = described_specimen(probe, KIND_NODE, node);
}

static void ask(Probe *probe, void *target, const void *answer, size_t size) {
  RESERVE(Question, probe->questions, probe->question_capacity, probe->question_count + 1);
  probe->questions[probe->question_count++] = (Question){target, answer, size};
}

void probe_outline(Probe *probe, int node, Outline *outline) {
  check_numbers(probe, node);
  ask(probe, outline, &specimen_of_node(probe, node)->outline, sizeof *outline);
}

void probe_least_size(Probe *probe, int node, Size *size) {
  ask(probe, size, &specimen_of_node(probe, node)->least, sizeof *size);
}

void probe_port(Probe *probe, int node, const char *name, Port *port) {
  Specimen *specimen = specimen_of_node(probe, node);
  PortQuery *query = ARENA_NEW(&probe->port_memory, PortQuery, 1);
  *query = (PortQuery){name, port, specimen->ports};
  specimen->ports = query;
  open_specimen(probe, specimen, KIND_NODE, node);
}

/* The ends' labels have a font of their own, which falls back on the edge's. */
static const char *font_attribute(const Probe *probe, int edge, const char *label,
                                  const char *special) {
  bool at_end = strcmp(label, "headlabel") == 0 || strcmp(label, "taillabel") == 0;
  return at_end && *document_get(probe->document, KIND_EDGE, edge, special)
             ? special
             : special + strlen("label");
}

/* NULL for a label that is absent. */
static const Specimen *label_specimen(Probe *probe, Kind kind, int index, const char *attribute) {
  const Document *document = probe->document;
  const char *label = document_get(document, kind, index, attribute);
  if (!*label) return NULL;
  const char *font_size = font_attribute(probe, index, attribute, "labelfontsize");
  const char *font_name = font_attribute(probe, index, attribute, "labelfontname");
  attribute_number(document, kind, index, font_size, 0, -10000, 10000);
  Text expanded = {0};
  expand_escapes(document, kind, index, label, &expanded);
  describe_label(probe, text_string(&expanded));
  text_free(&expanded);
  add_if_set(probe, "shape", "plaintext");
  add_if_set(probe, "fontsize", document_get(document, kind, index, font_size));
  add_if_set(probe, "fontname", document_get(document, kind, index, font_name));
  return described_specimen(probe, kind, index);
}

void probe_label(Probe *probe, Kind kind, int index, const char *attribute, Size *size) {
  const Specimen *specimen = label_specimen(probe, kind, index, attribute);
  if (specimen) ask(probe, size, &specimen->label, sizeof *size);
}

void probe_raggedness(Probe *probe, int edge, Raggedness *ragged) {
  if (!strpbrk(document_get(probe->document, KIND_EDGE, edge, "label"), "\\\n<")) return;
  ask(probe, ragged, &label_specimen(probe, KIND_EDGE, edge, "label")->ragged, sizeof *ragged);
}

void probe_finish(Probe *probe) {
  measure_specimens(probe->document, probe->open, probe->open_count);
  is_underway = false;
  for (int i = 0; i < probe->open_count; i++) {
    probe->open[i]->is_open = false;
    probe->open[i]->ports = NULL;
  }
  for (int i = 0; i < probe->question_count; i++)
    memcpy(probe->questions[i].target, probe->questions[i].answer, probe->questions[i].size);
  text_free(&probe->description);
  free(probe->questions);
  free(probe->open);
  free(probe->of_node);
  arena_free(&probe->port_memory);
  free(probe);
}
