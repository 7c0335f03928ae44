#include "dot/measuring/probe.h"

#include "base/limits.h"
#include "base/text.h"
#include "dot/values.h"

#include <gvc.h>
#include <search.h>
#include <string.h>

typedef enum { ASK_OUTLINE, ASK_LABEL, ASK_PORT } Asking;

/* Its key describes one node of the copy: the kind of question, then names and values, each ended
 * by SEPARATOR. */
typedef struct {
  const char *key;
  Outline outline;
  Size label;
  Port port;
  void *object; /* in the copy, while it lives */
} Answer;

#define SEPARATOR '\xfc'
/* Small copies keep libgvc's memory, and its steps that grow faster than the graph, in check. */
enum { BATCH = 512 };

typedef struct {
  const Answer *answer;
  void *target;
} Question;

static const char *const NODE_TEXTS[] = {"shape",  "fontname",  "fixedsize",
                                         "margin", "regular",   "nojustify",
                                         "image",  "shapefile", "imagescale"};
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
  Text key;
  Question *questions;
  Answer **open; /* those that libgvc has yet to give */
  int question_count, question_capacity, open_count, open_capacity;
};

static Arena memory;
static void *answers; /* a tsearch tree */

Probe *probe_new(const Document *document) {
  Probe *probe = NEW(Probe, 1);
  probe->document = document;
  probe->labels = document_column(document, KIND_NODE, "label");
  for (int i = 0; i < COUNT_OF(NODE_TEXTS); i++)
    probe->texts[i] = document_column(document, KIND_NODE, NODE_TEXTS[i]);
  for (int i = 0; i < COUNT_OF(NODE_NUMBERS); i++)
    probe->numbers[i] = document_column(document, KIND_NODE, NODE_NUMBERS[i].name);
  return probe;
}

static void add_pair(Probe *probe, const char *name, const char *value) {
  if (!*value) return;
  text_add(&probe->key, name);
  text_add_char(&probe->key, SEPARATOR);
  text_add(&probe->key, value);
  text_add_char(&probe->key, SEPARATOR);
}

static void start_key(Probe *probe, Asking asking) {
  text_clear(&probe->key);
  text_add_char(&probe->key, (char)('0' + asking));
}

static void add_label(Probe *probe, Kind kind, int index, const char *label) {
  text_add(&probe->key, "label");
  text_add_char(&probe->key, SEPARATOR);
  expand_escapes(probe->document, kind, index, label, &probe->key);
  text_add_char(&probe->key, SEPARATOR);
}

static void describe_node(Probe *probe, int node) {
  const Document *document = probe->document;
  const char *label = probe->labels ? probe->labels->values[node] : "\\N";
  if (strstr(column_value(probe->texts[0], node), "record") && *label != HTML_MARK) {
    /* A record is cut into fields before \N is replaced, so the copy needs the name itself. */
    add_pair(probe, "label", *label ? label : " ");
    if (strstr(label, "\\N")) add_pair(probe, "@name", node_name(document, node));
    add_pair(probe, "@rankdir", graph_text(document, 0, "rankdir"));
  } else {
    add_label(probe, KIND_NODE, node, label);
  }
  for (int i = 0; i < COUNT_OF(NODE_TEXTS); i++)
    add_pair(probe, NODE_TEXTS[i], column_value(probe->texts[i], node));
  for (int i = 0; i < COUNT_OF(NODE_NUMBERS); i++) {
    const char *value = column_value(probe->numbers[i], node);
    if (*value)
      attribute_number(document, KIND_NODE, node, NODE_NUMBERS[i].name, 0, NODE_NUMBERS[i].low,
                       NODE_NUMBERS[i].high);
    add_pair(probe, NODE_NUMBERS[i].name, value);
  }
}

static int by_key(const void *a, const void *b) {
  return strcmp(((const Answer *)a)->key, ((const Answer *)b)->key);
}

static void ask(Probe *probe, void *target) {
  Answer wanted = {.key = probe->key.bytes}, **known = tfind(&wanted, &answers, by_key);
  if (!known) {
    Answer *answer = ARENA_NEW(&memory, Answer, 1);
    answer->key = arena_text(&memory, wanted.key);
    if (!(known = tsearch(answer, &answers, by_key))) fail("out of memory");
    RESERVE(Answer *, probe->open, probe->open_capacity, probe->open_count + 1);
    probe->open[probe->open_count++] = answer;
  }
  RESERVE(Question, probe->questions, probe->question_capacity, probe->question_count + 1);
  probe->questions[probe->question_count++] = (Question){*known, target};
}

void probe_outline(Probe *probe, int node, Outline *outline) {
  start_key(probe, ASK_OUTLINE);
  describe_node(probe, node);
  ask(probe, outline);
}

void probe_port(Probe *probe, int node, const char *name, Port *port) {
  start_key(probe, ASK_PORT);
  describe_node(probe, node);
  add_pair(probe, "@port", name);
  ask(probe, port);
}

/* The ends' labels have a font of their own, which falls back on the edge's. */
static const char *font_attribute(const Probe *probe, int edge, const char *label,
                                  const char *special) {
  bool at_end = strcmp(label, "headlabel") == 0 || strcmp(label, "taillabel") == 0;
  return at_end && *document_get(probe->document, KIND_EDGE, edge, special)
             ? special
             : special + strlen("label");
}

void probe_label(Probe *probe, Kind kind, int index, const char *attribute, Size *size) {
  const Document *document = probe->document;
  const char *label = document_get(document, kind, index, attribute);
  if (!*label) return;
  const char *font_size = font_attribute(probe, index, attribute, "labelfontsize");
  attribute_number(document, kind, index, font_size, 0, -10000, 10000);
  start_key(probe, ASK_LABEL);
  add_label(probe, kind, index, label);
  add_pair(probe, "shape", "plaintext");
  add_pair(probe, "fontsize", document_get(document, kind, index, font_size));
  add_pair(probe, "fontname",
           document_get(document, kind, index,
                        font_attribute(probe, index, attribute, "labelfontname")));
  ask(probe, size);
}

static Asking asking_of(const Answer *answer) { return (Asking)(answer->key[0] - '0'); }

/* The copy inherits -G, -N and -E from the reader, and must not. */
static Agraph_t *open_copy(const Document *document) {
  static const int kinds[] = {AGRAPH, AGNODE, AGEDGE};
  static const char *const inherited[] = {"rankdir", "fontpath", "imagepath", "fontnames",
                                          "quantum", "dpi",      "resolution"};
  Agraph_t *copy = agopen("probe", Agdirected, NULL);
  for (int i = 0; i < COUNT_OF(kinds); i++)
    for (Agsym_t *symbol = NULL; (symbol = agnxtattr(copy, kinds[i], symbol));)
      agattr(copy, kinds[i], symbol->name, "");
  for (int i = 0; i < COUNT_OF(inherited); i++)
    agattr(copy, AGRAPH, (char *)inherited[i], (char *)graph_text(document, 0, inherited[i]));
  agattr(copy, AGNODE, "pos", "0,0");
  agattr(copy, AGEDGE, "pos", "0,0 1,1 2,2 3,3"); /* spares libgvc the routing */
  return copy;
}

/* Before release 13 a text is HTML or not once for the whole graph, so an HTML value gets blanks
 * that no label shows, and that no quoted twin has. */
static void set_attribute(Agraph_t *copy, Agnode_t *node, char *name, char *value) {
  if (*value != HTML_MARK) {
    agsafeset(node, name, value, "");
    return;
  }
  Text marked = {0};
  text_add_format(&marked, "%s<!-- -->", value + 1);
  agsafeset(node, name, agstrdup_html(copy, marked.bytes), "");
  text_free(&marked);
}

/* Of a port such as "ne" or "field:ne"; zero when it ends in no compass point. */
static Point compass_direction(const char *port_name) {
  const char *colon = strrchr(port_name, ':'), *compass = colon ? colon + 1 : port_name;
  if (strlen(compass) > 2 || compass[strspn(compass, "nsew")]) return (Point){0, 0};
  return point_unit((Point){!!strchr(compass, 'e') - !!strchr(compass, 'w'),
                            !!strchr(compass, 'n') - !!strchr(compass, 's')});
}

static void add_to_copy(Agraph_t *copy, Answer *answer, int number) {
  char *pairs = COPY(char, answer->key + 1, strlen(answer->key));
  char *names[32], *values[32], *port = NULL, unique[32];
  int count = 0;
  snprintf(unique, sizeof unique, "\x01%d", number);
  const char *node_name = unique;
  for (char *at = pairs; *at; count++) {
    names[count] = at;
    *(at = strchr(at, SEPARATOR)) = '\0';
    values[count] = ++at;
    *(at = strchr(at, SEPARATOR)) = '\0';
    at++;
    if (strcmp(names[count], "@name") == 0) node_name = values[count];
    if (strcmp(names[count], "@port") == 0) port = values[count];
  }
  Agnode_t *node = answer->object = agnode(copy, (char *)node_name, 1);
  for (int i = 0; i < count; i++)
    if (names[i][0] != '@') set_attribute(copy, node, names[i], values[i]);
  if (port) {
    answer->object = agedge(copy, node, agnode(copy, "\x01", 1), NULL, 1);
    agsafeset(answer->object, "tailport", port, "");
    answer->port.facing = compass_direction(port);
  }
  free(pairs);
}

#define LEAST_SIDE 0.5

static Point point_of(pointf p) { return (Point){p.x, p.y}; }

static Outline outline_of(Agnode_t *node) {
  Outline outline = {.size = {ND_width(node) * POINTS_PER_INCH, ND_height(node) * POINTS_PER_INCH}};
  /* An empty plain node has no size, and nothing could be aimed at its rim. */
  if (outline.size.width < LEAST_SIDE || outline.size.height < LEAST_SIDE)
    return (Outline){.size = {max_double(outline.size.width, LEAST_SIDE),
                              max_double(outline.size.height, LEAST_SIDE)}};
  const char *shape = ND_shape(node)->name;
  const polygon_t *polygon = ND_shape(node)->polygon ? ND_shape_info(node) : NULL;
  if (strcmp(shape, "point") == 0) return outline;
  int outermost = polygon ? max_int((int)polygon->peripheries - 1, 0) : 0;
  if (polygon && polygon->sides <= 2) {
    const char *fixed = agget(node, "fixedsize");
    pointf corner = polygon->vertices[2 * outermost + 1];
    if (fixed && strcmp(fixed, "shape") == 0)
      outline.small_ellipse = (Size){2 * corner.x, 2 * corner.y};
    return outline;
  }
  outline.corner_count = polygon ? (int)polygon->sides : 4;
  Point *corners = ARENA_NEW(&memory, Point, outline.corner_count);
  for (int i = 0; i < outline.corner_count; i++)
    corners[i] = polygon ? point_of(polygon->vertices[outermost * outline.corner_count + i])
                         : (Point){outline.size.width * (i == 1 || i == 2 ? 0.5 : -0.5),
                                   outline.size.height * (i < 2 ? -0.5 : 0.5)};
  outline.corners = corners;
  return outline;
}

static void read_port(Agedge_t *edge, Port *answer) {
  const port *found = &ED_tail_port(edge);
  Agnode_t *node = agtail(edge);
  answer->named = found->defined;
  answer->at = point_of(found->p);
  answer->field = found->bp ? (Box){point_of(found->bp->LL), point_of(found->bp->UR)}
                            : box_around((Point){0, 0}, (Size){ND_width(node) * POINTS_PER_INCH,
                                                               ND_height(node) * POINTS_PER_INCH});
  /* A field may be called "n" or "e", like a compass point. */
  if (!found->constrained || found->dyna) answer->facing = (Point){0, 0};
}

static int ignore_complaint(char *piece) {
  (void)piece;
  return 0;
}

/* The renderer will say all that libgvc has to say of the labels, so here it stays quiet. */
static void measure_batch(const Document *document, Answer **batch, int count) {
  static GVC_t *context;
  if (!context) context = gvContext();
  Agraph_t *copy = open_copy(document);
  for (int i = 0; i < count; i++) add_to_copy(copy, batch[i], i);
  agusererrf previous = agseterrf(ignore_complaint);
  if (gvLayout(context, copy, "nop2") != 0)
    fail("cannot measure the nodes: Graphviz lacks its neato plugin");
  agseterrf(previous);
  for (int i = 0; i < count; i++) {
    Answer *answer = batch[i];
    if (asking_of(answer) == ASK_PORT) {
      read_port(answer->object, &answer->port);
      continue;
    }
    Agnode_t *node = answer->object;
    answer->outline = outline_of(node);
    answer->label = (Size){ND_label(node)->dimen.x, ND_label(node)->dimen.y};
  }
  gvFreeLayout(context, copy);
  agclose(copy);
}

void probe_finish(Probe *probe) {
  for (int at = 0; at < probe->open_count; at += BATCH)
    measure_batch(probe->document, probe->open + at, min_int(BATCH, probe->open_count - at));
  for (int i = 0; i < probe->question_count; i++) {
    const Question *question = &probe->questions[i];
    if (asking_of(question->answer) == ASK_OUTLINE)
      *(Outline *)question->target = question->answer->outline;
    else if (asking_of(question->answer) == ASK_LABEL)
      *(Size *)question->target = question->answer->label;
    else
      *(Port *)question->target = question->answer->port;
  }
  text_free(&probe->key);
  free(probe->questions);
  free(probe->open);
  free(probe);
}
