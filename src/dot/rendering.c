#include "dot/rendering.h"

#include "base/numbers.h"
#include "dot/complaints.h"
#include "dot/engine/placement.h"
#include "dot/engine/text_sizes.h"
#include "dot/html/page.h"
#include "dot/libgvc.h"
#include "dot/values.h"
#include "dot/writing/overrides.h"
#include "dot/writing/renderer.h"

#include <gvcommon.h>
#include <string.h>

static const char *format_of_all; /* the sole format, or NULL */

static bool counts_y_down;

/* The end of a document is written from its last graph. That stays until the next is rendered, since
 * closing it before the process ends would take a third as long as writing it. */
static Agraph_t *last_graph;

/* The files of -l, which libgvc forgets at the end of each job. A context starts with a GVCOMMON_t. */
static const char **libraries;
static GVCOMMON_t *common(void) { return (GVCOMMON_t *)libgvc_context(); }

static void replace_last_graph(Agraph_t *graph) {
  if (last_graph) {
    libgvc_free_layout(last_graph);
    libgvc_close(last_graph);
  }
  last_graph = graph;
}

/* gvParseArgs always leaves a job behind, and only rendering takes it away. */
static void spend_default_job(void) {
  Agraph_t *graph = agopen("g", Agdirected, NULL);
  if (libgvc_layout(graph, OWN_ENGINE)) {
    gvRenderFilename(libgvc_context(), graph, "plain", "/dev/null");
    libgvc_free_layout(graph);
  }
  agclose(graph);
}

bool is_html_format(const char *format) { return strcmp(format, "html") == 0; }

bool rendering_start(const Words *flags, const char *sole_format) {
  static Words command; /* libgvc keeps pointers into it */
  command.count = 0;
  format_of_all = sole_format;
  words_add(&command, OWN_ENGINE); /* as the name of the program, it chooses the engine to load */
  counts_y_down = false;
  for (int i = 0; i < flags->count; i++) {
    words_add(&command, flags->items[i]);
    counts_y_down |= strcmp(flags->items[i], "-y") == 0;
  }
  words_add(&command, sole_format ? "-T" : "-o");
  words_add(&command, sole_format ? sole_format : "/dev/null");
  if (gvParseArgs(libgvc_context(), command.count, (char **)command.items) != 0) return false;
  libraries = common()->lib;
  if (!sole_format) spend_default_job();
  return true;
}

typedef struct {
  Document *document;
  RenderManner manner;
  const RenderTarget *targets;
  int count;
  bool failed;
} Rendering;

/* `list` has a blank before and after each word. */
static bool is_in_list(const char *list, const char *word) {
  size_t length = strlen(word);
  for (const char *at = list; length && (at = strstr(at + 1, word));)
    if (at[-1] == ' ' && at[length] == ' ') return true;
  return false;
}

#define WITHOUT_LAYOUT " canon dot_json xdot_json "
#define WITHOUT_PAINT " dot gv json0 plain plain-ext" WITHOUT_LAYOUT
#define WITHOUT_ATTRIBUTES                                                                         \
  " html svg svgz svg_inline png pdf ps plain plain-ext cmapx imap cmap ismap "
#define WITHOUT_GLYPHS " html svg svgz svg_inline xdot json cmapx imap cmap ismap" WITHOUT_PAINT

bool format_needs_no_layout(const char *format) { return is_in_list(WITHOUT_LAYOUT, format); }

static int count_formats(const Rendering *rendering, const char *list) {
  int count = format_of_all && is_in_list(list, format_of_all);
  for (int i = 0; i < rendering->count; i++)
    count += is_in_list(list, rendering->targets[i].format);
  return count;
}

static bool all_formats_are(const Rendering *rendering, const char *list) {
  return count_formats(rendering, list) == max_int(rendering->count, 1);
}

/* The renderer takes the positions from the engine, and writes them itself. */
static bool is_for_renderer(Kind kind, const Column *column, const void *context) {
  const Rendering *rendering = context;
  const Words *own = rendering->manner.own_attributes;
  if (rendering->manner.engine) return true;
  if (is_in_list(" pos bb lp xlp head_lp tail_lp ", column->name))
    return !own && (kind == KIND_GRAPH || count_formats(rendering, WITHOUT_LAYOUT) > 0);
  if (strncmp(column->name, "sugi_", strlen("sugi_")) != 0) return true;
  if (!own) return !all_formats_are(rendering, WITHOUT_ATTRIBUTES);
  for (int i = 0; i < own->count; i++)
    if (own->items[i] == column->name) return true;
  return strcmp(column->name, "sugi_copy") == 0; /* or the node would pass for the user's */
}

/* Takes back what only another program needs to render our picture, and what nothing will paint. */
static void restore_users_attributes(const Rendering *rendering) {
  static const char *const paint[] = {"color",       "fillcolor", "fontcolor",  "style",
                                      "peripheries", "bgcolor",   "outputorder"};
  Document *document = rendering->document;
  renderer_restore(document);
  restore_attribute(document, KIND_NODE, "width");
  restore_attribute(document, KIND_NODE, "height");
  for (int i = 0; i < COUNT_OF(paint) && all_formats_are(rendering, WITHOUT_PAINT); i++)
    for (Kind kind = 0; kind < KIND_COUNT; kind++) restore_attribute(document, kind, paint[i]);
}

static splines **take_splines(const Rendering *rendering) {
  splines **curves = splines_of_picture(rendering->document);
  const Column *texts = document_column(rendering->document, KIND_EDGE, "pos");
  if (texts && !is_for_renderer(KIND_EDGE, texts, rendering))
    document_drop(rendering->document, KIND_EDGE, "pos");
  return curves;
}

/* Graphviz has made most of its complaints already, when the graph was measured. */
static void take_picture(Rendering *rendering, const Replica *replica, splines *const *curves) {
  const Document *document = rendering->document;
  Text complaint = {0};
  rendering->failed = libgvc_measure(replica->graph, &complaint);
  complaints_hold();
  place_replica(document, replica, curves);
  Text of_titles = {0};
  if (complaints_take(&of_titles) && !rendering->failed) {
    rendering->failed = true;
    text_clear(&complaint);
    text_add(&complaint, text_string(&of_titles));
  }
  text_free(&of_titles);
  if (complaint.length && !complaints_passed_on())
    complaints_pass_on(document_describe(document, KIND_GRAPH, 0), &complaint, rendering->failed);
  text_free(&complaint);
}

/* The engine has read the background, so the attribute can be the user's again. */
static void hide_own_background(const Document *document, Agraph_t *graph) {
  if (!is_overridden(document, KIND_GRAPH, 0, "_background")) return;
  agset(graph, "_background", (char *)users_value(document, KIND_GRAPH, 0, "_background"));
}

/* A graph may name its own engine. */
static bool lay_out_by(Agraph_t *graph, const char *engine) {
  const char *own = agget(graph, "layout");
  if (own && *own) return gvLayoutJobs(libgvc_context(), graph) == 0;
  return libgvc_layout(graph, engine);
}

/* libgvc writes word by word, and would take the lock for each. */
static void render_to_standard_output(Agraph_t *graph) {
  flockfile(stdout);
  gvRenderJobs(libgvc_context(), graph);
  funlockfile(stdout);
}

static void render(void *context) {
  Rendering *rendering = context;
  const char *engine = rendering->manner.engine;
  GVC_t *library = libgvc_context();
  replace_last_graph(NULL);
  if (!engine && rendering->manner.own_attributes) restore_users_attributes(rendering);
  splines **curves = engine ? NULL : take_splines(rendering);
  Replica replica = replica_new(rendering->document, is_for_renderer, rendering);
  Agraph_t *graph = replica.graph;
  text_sizes_pass_through(!all_formats_are(rendering, WITHOUT_GLYPHS));
  if (!engine) take_picture(rendering, &replica, curves);
  free(curves);
  replica_free(&replica);
  if (!engine && rendering->manner.own_attributes) hide_own_background(rendering->document, graph);
  document_clear(rendering->document); /* the renderer can use its memory */
  if (engine && !lay_out_by(graph, engine)) fail("Graphviz cannot lay the graph out");
  last_graph = graph;
  if (!engine && !counts_y_down && all_formats_are(rendering, " dot gv "))
    splines_write_ahead(graph);
  if (rendering->count == 0) render_to_standard_output(graph);
  for (int i = 0; i < rendering->count; i++) {
    const RenderTarget *target = &rendering->targets[i];
    common()->lib = libraries;
    if (is_html_format(target->format))
      html_add_graph(graph, target->out, target->graph_count == 0);
    else if (gvRender(library, graph, target->format, target->out) != 0)
      fail_usage("dot cannot write the format '%s'; choose one with -T", target->format);
  }
  text_sizes_pass_through(false);
}

bool rendering_add(Document *document, RenderManner manner, const RenderTarget *targets,
                   int count) {
  Rendering rendering = {document, manner, targets, count, false};
  const char *subject = document_describe(document, KIND_GRAPH, 0);
  agreseterrors();
  libgvc_guard(render, &rendering, &subject);
  return agreseterrors() < AGERR && !rendering.failed;
}

void rendering_finish(void) {
  gvFinalize(libgvc_context());
  libgvc_retire_context();
}

int rendering_run_graphviz(int argc, char **argv) {
  GVC_t *library = libgvc_plain_context();
  GvExitOnUsage = true;
  argv[0] = "dot";
  gvParseArgs(library, argc, argv);
  int status = 0;
  Agraph_t *plugins = gvPluginsGraph(library);
  for (Agraph_t *graph = plugins; graph || (graph = gvNextInputGraph(library)); graph = NULL) {
    replace_last_graph(NULL);
    if (gvLayoutJobs(library, graph) == 0) gvRenderJobs(library, last_graph = graph);
    status = max_int(status, agreseterrors());
    if (plugins) break;
  }
  gvFinalize(library);
  replace_last_graph(NULL);
  libgvc_retire_context();
  return max_int(status, gvFreeContext(library));
}
