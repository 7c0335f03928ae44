#include "dot/rendering.h"

#include "base/numbers.h"
#include "dot/libgvc.h"
#include "dot/writing/writer.h"
#include "dot/written_order.h"

#include <gvcommon.h>

/* In libgvc, but in no header that is installed. */
extern int GvExitOnUsage;

/* The end of a document is written from its last graph, which therefore stays until then. */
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
  if (libgvc_layout(graph, "dot")) {
    gvRenderFilename(libgvc_context(), graph, "plain", "/dev/null");
    libgvc_free_layout(graph);
  }
  agclose(graph);
}

bool rendering_start(const Words *flags, const char *sole_format) {
  static Words command; /* libgvc keeps pointers into it */
  command.count = 0;
  words_add(&command, "dot");
  for (int i = 0; i < flags->count; i++) words_add(&command, flags->items[i]);
  words_add(&command, sole_format ? "-T" : "-o");
  words_add(&command, sole_format ? sole_format : "/dev/null");
  if (gvParseArgs(libgvc_context(), command.count, (char **)command.items) != 0) return false;
  libraries = common()->lib;
  if (!sole_format) spend_default_job();
  return true;
}

typedef struct {
  char *text;
  const char *engine;
  const RenderTarget *targets;
  int count;
} Rendering;

static void render(void *context) {
  Rendering *rendering = context;
  GVC_t *library = libgvc_context();
  replace_last_graph(NULL);
  Agraph_t *graph = read_in_written_order(rendering->text);
  free(rendering->text);
  if (!graph) fail("Graphviz cannot read the drawing");
  if (!libgvc_layout(graph, rendering->engine)) fail("Graphviz cannot lay the graph out");
  last_graph = graph;
  if (rendering->count == 0) gvRenderJobs(library, graph);
  for (int i = 0; i < rendering->count; i++) {
    const RenderTarget *target = &rendering->targets[i];
    common()->lib = libraries;
    if (gvRender(library, graph, target->format, target->out) != 0)
      fail_usage("dot cannot write the format '%s'; choose one with -T", target->format);
  }
}

bool rendering_add(const Document *document, const char *engine, const RenderTarget *targets,
                   int count) {
  Rendering rendering = {NULL, engine, targets, count};
  size_t length;
  FILE *text = open_memstream(&rendering.text, &length);
  if (text) document_write(document, text);
  if (!text || ferror(text) || fclose(text) != 0) fail("out of memory");
  const char *subject = document_describe(document, KIND_GRAPH, 0);
  agreseterrors();
  libgvc_guard(render, &rendering, &subject);
  return agreseterrors() < AGERR;
}

void rendering_finish(void) {
  gvFinalize(libgvc_context());
  replace_last_graph(NULL);
  libgvc_retire_context();
}

int rendering_run_graphviz(int argc, char **argv) {
  GVC_t *library = libgvc_context();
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
  rendering_finish();
  return max_int(status, gvFreeContext(library));
}
