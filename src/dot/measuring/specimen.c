#include "dot/measuring/specimen.h"

#include "base/limits.h"
#include "base/numbers.h"
#include "dot/complaints.h"
#include "dot/libgvc.h"
#include "dot/values.h"

#include <string.h>
#include <strings.h>

/* Small graphs keep libgvc's memory, and its steps that grow faster than the graph, in check. */
enum { BATCH = 512, FITTING_ROUNDS = 3 };

static const char *const GRAPH_ATTRIBUTES[] = {"@rankdir", "@fontpath", "@imagepath", "@fontnames",
                                               "@quantum", "@dpi",      "@resolution"};

typedef struct {
  const Document *document;
  Specimen *const *specimens;
  int count;
  const char *subject; /* to blame for a crash */
  Text complaint;
  bool is_error;
} Measuring;

static Arena corner_memory;

void describe_attribute(Text *description, const char *name, const char *value) {
  text_add(description, name);
  text_add_char(description, SEPARATOR);
  text_add(description, value);
  text_add_char(description, SEPARATOR);
}

void describe_graph(const Document *document, Text *description) {
  for (int i = 0; i < COUNT_OF(GRAPH_ATTRIBUTES); i++) {
    const char *value = graph_text(document, 0, GRAPH_ATTRIBUTES[i] + 1);
    if (*value) describe_attribute(description, GRAPH_ATTRIBUTES[i], value);
  }
}

static Agraph_t *open_graph(const Document *document) {
  Agraph_t *graph = agopen((char *)document->tables[KIND_GRAPH].names[0], Agdirected, NULL);
  for (int i = 0; i < COUNT_OF(GRAPH_ATTRIBUTES); i++) {
    const char *name = GRAPH_ATTRIBUTES[i] + 1, *value = graph_text(document, 0, name);
    if (*value) agattr(graph, AGRAPH, (char *)name, (char *)value);
  }
  agattr(graph, AGEDGE, "tailport", "");
  return graph;
}

/* Of a port such as "ne" or "field:ne"; zero when it ends in no compass point. */
static Point compass_direction(const char *port_name) {
  const char *colon = strrchr(port_name, ':'), *compass = colon ? colon + 1 : port_name;
  if (strlen(compass) > 2 || compass[strspn(compass, "nsew")]) return (Point){0, 0};
  return point_unit((Point){!!strchr(compass, 'e') - !!strchr(compass, 'w'),
                            !!strchr(compass, 'n') - !!strchr(compass, 's')});
}

/* Cuts the next name or value off a description. */
static char *next_word(char **rest) {
  char *word = *rest, *end = strchr(word, SEPARATOR);
  *end = '\0';
  *rest = end + 1;
  return word;
}

/* With an edge from each of its ports, in their order. */
static Agnode_t *add_stand_in(Agraph_t *graph, const Specimen *specimen, const char *name) {
  enum { MOST_ATTRIBUTES = 40 };
  char *words = COPY(char, specimen->description, strlen(specimen->description) + 1);
  char *names[MOST_ATTRIBUTES], *values[MOST_ATTRIBUTES];
  int count = 0;
  for (char *rest = words; *rest; count++) {
    names[count] = next_word(&rest);
    values[count] = next_word(&rest);
    /* Before release 13 a text is HTML or not once for the whole graph, as it was first met. */
    if (*values[count] == HTML_MARK) values[count] = agstrdup_html(graph, values[count] + 1);
    if (strcmp(names[count], "@name") == 0) name = values[count];
  }
  Agnode_t *node = agnode(graph, (char *)name, 1);
  for (int i = 0; i < count; i++)
    if (*names[i] != '@') agsafeset(node, names[i], values[i], "");
  for (const PortQuery *query = specimen->ports; query; query = query->next)
    agset(agedge(graph, node, node, NULL, 1), "tailport", (char *)query->name);
  free(words);
  return node;
}

#define LEAST_SIDE 0.5

static Point point_of(pointf p) { return (Point){p.x, p.y}; }

static Size size_of(Agnode_t *node) {
  return (Size){ND_width(node) * POINTS_PER_INCH, ND_height(node) * POINTS_PER_INCH};
}

/* shape=plain with fixedsize=shape has corners that coincide or are not numbers. */
static bool is_shapeless(Agnode_t *node) {
  const polygon_t *polygon = ND_shape(node)->polygon ? ND_shape_info(node) : NULL;
  return polygon && polygon->sides > 2 &&
         !(point_distance(point_of(polygon->vertices[0]),
                          point_of(polygon->vertices[polygon->sides / 2])) > 0);
}

static const polygon_t *polygon_of(Agnode_t *node) {
  return ND_shape(node)->polygon && !is_shapeless(node) ? ND_shape_info(node) : NULL;
}

/* Graphviz does not show the lines of an HTML text, so only their middles count as sure to be inked. */
static Raggedness raggedness_of_html(const textlabel_t *label) {
  int count = 1;
  for (const char *tag = label->text; (tag = strchr(tag, '<')); tag++)
    count += strncasecmp(tag, "<br", 3) == 0;
  float spare = (float)(label->dimen.x / 3);
  if (count < 2) return (Raggedness){0};
  return (Raggedness){(float)(label->dimen.y / count), {{spare, spare}, {spare, spare}}};
}

static Raggedness raggedness_of(const textlabel_t *label) {
  if (label->html) return raggedness_of_html(label);
  int count = (int)label->u.txt.nspans;
  if (count < 2) return (Raggedness){0};
  Raggedness ragged = {.line_height = (float)(label->dimen.y / count)};
  for (int last = 0; last <= 1; last++) {
    const textspan_t *line = &label->u.txt.span[last ? count - 1 : 0];
    float spare = (float)(label->dimen.x - line->size.x);
    ragged.spare[last][0] = line->just == 'l' ? 0 : line->just == 'r' ? spare : spare / 2;
    ragged.spare[last][1] = spare - ragged.spare[last][0];
  }
  return ragged;
}

static Outline outline_of(Agnode_t *node) {
  Outline outline = {.size = size_of(node)};
  /* An empty plain node has no size, and nothing could be aimed at its rim. */
  if (outline.size.width < LEAST_SIDE || outline.size.height < LEAST_SIDE)
    return (Outline){.size = {max_double(outline.size.width, LEAST_SIDE),
                              max_double(outline.size.height, LEAST_SIDE)}};
  const char *shape = ND_shape(node)->name;
  const polygon_t *polygon = polygon_of(node);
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
  Point *corners = ARENA_NEW(&corner_memory, Point, outline.corner_count);
  for (int i = 0; i < outline.corner_count; i++)
    corners[i] = polygon ? point_of(polygon->vertices[outermost * outline.corner_count + i])
                         : (Point){outline.size.width * (i == 1 || i == 2 ? 0.5 : -0.5),
                                   outline.size.height * (i < 2 ? -0.5 : 0.5)};
  outline.corners = corners;
  return outline;
}

static void read_port(Agedge_t *edge, const PortQuery *query) {
  Port *answer = query->answer;
  const port *found = &ED_tail_port(edge);
  Agnode_t *node = agtail(edge);
  answer->named = found->defined && !is_shapeless(node);
  answer->at = point_of(found->p);
  answer->field = found->bp ? (Box){point_of(found->bp->LL), point_of(found->bp->UR)}
                            : box_around((Point){0, 0}, size_of(node));
  /* A field may be called "n" or "e", like a compass point. */
  answer->facing =
      !found->constrained || found->dyna ? (Point){0, 0} : compass_direction(query->name);
}

/* Graphviz 2.42 rounds a width or height to whole points, and must not round it up. */
static Size whole_points(double width, double height) {
  const double slack = 1e-3;
  return (Size){floor(width + slack), floor(height + slack)};
}

/* Width and height stand for the innermost periphery, and a record adds a point to its height. */
static Size least_size(Agnode_t *node) {
  const char *fixed = agget(node, "fixedsize");
  if (strcmp(ND_shape(node)->name, "point") == 0 || strcmp(ND_shape(node)->name, "epsf") == 0 ||
      (fixed && (strcmp(fixed, "shape") == 0 || value_is_true(fixed, false))))
    return (Size){0, 0};
  const polygon_t *polygon = polygon_of(node);
  Size size = size_of(node);
  if (!polygon) return whole_points(size.width, size.height - 1);
  if (polygon->peripheries <= 1) return whole_points(size.width, size.height);
  Point far = {0, 0};
  for (int i = 0; i < max_int((int)polygon->sides, 2); i++)
    far = (Point){max_double(far.x, fabs(polygon->vertices[i].x)),
                  max_double(far.y, fabs(polygon->vertices[i].y))};
  return whole_points(2 * far.x, 2 * far.y);
}

/* Any other polygon may come out larger than the width and height that it is given. */
static bool keeps_least_size(Agnode_t *node) {
  const polygon_t *polygon = polygon_of(node);
  return !polygon || polygon->sides <= 2 ||
         (polygon->sides == 4 && polygon->orientation == 0 && polygon->skew == 0 &&
          polygon->distortion == 0);
}

static void set_inches(Agnode_t *node, const char *name, double points) {
  char text[32];
  snprintf(text, sizeof text, "%.4f", points / POINTS_PER_INCH);
  agsafeset(node, (char *)name, text, "");
}

/* Tries the least sizes of the nodes in `open`, and shrinks or withdraws those that fail. */
static void fit_least_sizes(Agraph_t *graph, Specimen *const *batch, Agnode_t *const *stand_ins,
                            IntList *open) {
  Text repeated = {0};
  for (int round = 1; open->count; round++) {
    for (int k = 0; k < open->count; k++) {
      set_inches(stand_ins[open->items[k]], "width", batch[open->items[k]]->least.width);
      set_inches(stand_ins[open->items[k]], "height", batch[open->items[k]]->least.height);
    }
    libgvc_measure(graph, &repeated);
    int still_open = 0;
    for (int k = 0; k < open->count; k++) {
      Size *least = &batch[open->items[k]]->least, wanted = batch[open->items[k]]->outline.size;
      Size got = size_of(stand_ins[open->items[k]]);
      if (fabs(got.width - wanted.width) < 1 && fabs(got.height - wanted.height) < 1) continue;
      *least = round == FITTING_ROUNDS ? (Size){0, 0}
                                       : whole_points(least->width * wanted.width / got.width,
                                                      least->height * wanted.height / got.height);
      if (has_size(*least)) open->items[still_open++] = open->items[k];
    }
    open->count = still_open;
    libgvc_free_layout(graph);
  }
  text_free(&repeated);
}

static void measure_batch(Measuring *measuring, Specimen *const *batch, int count) {
  const Document *document = measuring->document;
  measuring->subject = count == 1 ? document_describe(document, batch[0]->kind, batch[0]->index)
                                  : document_describe(document, KIND_GRAPH, 0);
  Agraph_t *graph = open_graph(document);
  Agnode_t *stand_ins[BATCH];
  for (int i = 0; i < count; i++) {
    char unique[16];
    snprintf(unique, sizeof unique, "\x01%d", i);
    bool named = count == 1 && batch[i]->kind == KIND_NODE;
    stand_ins[i] =
        add_stand_in(graph, batch[i], named ? node_name(document, batch[i]->index) : unique);
  }
  measuring->is_error = libgvc_measure(graph, &measuring->complaint);
  IntList doubtful = {0};
  for (int i = 0; i < count; i++) {
    Agnode_t *node = stand_ins[i];
    batch[i]->outline = outline_of(node);
    batch[i]->label = (Size){ND_label(node)->dimen.x, ND_label(node)->dimen.y};
    batch[i]->ragged = raggedness_of(ND_label(node));
    batch[i]->least = least_size(node);
    Agedge_t *edge = agfstout(graph, node);
    for (const PortQuery *query = batch[i]->ports; query; query = query->next) {
      read_port(edge, query);
      edge = agnxtout(graph, edge);
    }
    if (has_size(batch[i]->least) && !keeps_least_size(node)) int_list_push(&doubtful, i);
  }
  libgvc_free_layout(graph);
  fit_least_sizes(graph, batch, stand_ins, &doubtful);
  free(doubtful.items);
  libgvc_close(graph);
}

/* Graphviz does not say which node it complains of, so each is then tried alone. */
static void measure_and_blame(Measuring *measuring, Specimen *const *batch, int count) {
  if (count) measure_batch(measuring, batch, count);
  if (!count || !measuring->complaint.length) return;
  Text of_all = measuring->complaint;
  measuring->complaint = (Text){0};
  int before = complaints_passed_on();
  bool is_error = measuring->is_error;
  for (int i = 0; i < count && count > 1 && complaints_passed_on() < MOST_COMPLAINTS; i++)
    measure_and_blame(measuring, batch + i, 1);
  if (count > 1) measuring->subject = document_describe(measuring->document, KIND_GRAPH, 0);
  if (complaints_passed_on() == before) complaints_pass_on(measuring->subject, &of_all, is_error);
  text_free(&of_all);
}

/* The value, up to its SEPARATOR; "" if the description has none. */
static const char *described(const Specimen *specimen, const char *name) {
  for (const char *at = specimen->description; *at;) {
    const char *value = strchr(at, SEPARATOR) + 1;
    if ((size_t)(value - 1 - at) == strlen(name) && strncmp(at, name, strlen(name)) == 0)
      return value;
    at = strchr(value, SEPARATOR) + 1;
  }
  return "";
}

/* Graphviz complains only once of a shape or an image, and can crash on markup. */
static bool needs_own_graph(const Specimen *specimen, Text *shapes_seen) {
  const char *shape = described(specimen, "shape");
  char word[32];
  snprintf(word, sizeof word, "<%.*s>", (int)strcspn(shape, (char[]){SEPARATOR, 0}), shape);
  bool is_new = *shape && !strstr(text_string(shapes_seen), word);
  if (is_new) text_add(shapes_seen, word);
  return is_new || strstr(word, "record") || strchr(specimen->description, HTML_MARK) ||
         *described(specimen, "image") || *described(specimen, "shapefile");
}

static void measure_all(void *context) {
  Measuring *measuring = context;
  Specimen *batch[BATCH];
  Text shapes_seen = {0};
  int count = 0;
  for (int i = 0; i < measuring->count; i++) {
    if (needs_own_graph(measuring->specimens[i], &shapes_seen))
      measure_and_blame(measuring, &measuring->specimens[i], 1);
    else
      batch[count++] = measuring->specimens[i];
    if (count < BATCH && i + 1 < measuring->count) continue;
    measure_and_blame(measuring, batch, count);
    count = 0;
  }
  text_free(&shapes_seen);
}

void measure_specimens(const Document *document, Specimen *const *specimens, int count) {
  Measuring measuring = {document, specimens, count, .subject = "the graph"};
  if (count) libgvc_guard(measure_all, &measuring, &measuring.subject);
  text_free(&measuring.complaint);
}
