#include "cmd/driver/batch.h"

#include "base/output.h"
#include "base/parallel.h"
#include "cmd/driver/pipeline.h"
#include "dot/reading/reader.h"
#include "dot/rendering.h"
#include "dot/values.h"

#include <setjmp.h>
#include <string.h>

typedef struct {
  const Request *request;
  Pipeline *pipelines; /* one for each value of sugi_flags so far */
  int pipeline_count, pipeline_capacity;
  const char *reader_name; /* the filter that a pipe would begin with, for messages */
  RenderTarget *targets;   /* by format; a file is open while `out` is set */
  bool has_sole_output, failed;
  const char *path; /* of the input */
  int graph_number; /* in that file, from 1 */
  int graph_count;  /* of all files */
  Document *document;
  Words own_attributes; /* its sugi_... attributes, as it was read */
} Batch;

static jmp_buf *recovery;
static MessageExit *final_exit;

static void recover(int status) {
  if (recovery && status == EXIT_BAD_INPUT && !parallel_is_busy()) longjmp(*recovery, 1);
  if (final_exit) final_exit(EXIT_BAD_INPUT);
  exit(EXIT_BAD_INPUT);
}

/* A refusal in `step` comes back here if `recover` is the exit. What the step held is lost. */
static void attempt(void (*step)(Batch *batch), Batch *batch) {
  jmp_buf here, *outer = recovery;
  recovery = &here;
  if (setjmp(here) == 0)
    step(batch);
  else
    batch->failed = true;
  recovery = outer;
}

/* As dot names them: the second graph of g.gv goes to g.gv.2.cairo.png under -Tpng:cairo. */
static FILE *open_named_after_input(const Batch *batch, const char *format) {
  Text path = {0};
  text_add(&path, strcmp(batch->path, "-") == 0 ? "noname.gv" : batch->path);
  if (batch->graph_number > 1) text_add_format(&path, ".%d", batch->graph_number);
  for (const char *end = format + strlen(format), *start = end;; end = --start) {
    while (start > format && start[-1] != ':') start--;
    text_add_format(&path, ".%.*s", (int)(end - start), start);
    if (start == format) break;
  }
  FILE *out = output_open(path.bytes);
  text_free(&path);
  return out;
}

static void open_outputs(Batch *batch) {
  const Request *request = batch->request;
  for (int i = 0; i < request->formats.count; i++) {
    RenderTarget *target = &batch->targets[i];
    const char *path = i < request->line.outputs.count ? request->line.outputs.items[i] : NULL;
    if (target->out) continue;
    *target = (RenderTarget){.format = request->formats.items[i]};
    if (request->names_outputs)
      target->out = open_named_after_input(batch, target->format);
    else
      target->out = batch->has_sole_output ? output_open_as_stdout(path) : output_open(path);
  }
}

static void close_outputs(Batch *batch) {
  for (int i = 0; i < batch->request->formats.count; i++) {
    FILE *out = batch->targets[i].out;
    batch->targets[i].out = NULL;
    if (out) output_close(out);
  }
}

/* dot lets a graph choose its engine, nop2 for a finished drawing among them. */
static bool is_for_graphviz(const Request *request, const Document *document) {
  const char *engine = graph_text(document, 0, "layout");
  return request->engine || (request->as_dot && *engine && strcmp(engine, "dot") != 0);
}

static const Pipeline *pipeline_for(Batch *batch, const char *flags) {
  for (int i = 0; i < batch->pipeline_count; i++)
    if (strcmp(batch->pipelines[i].flags, flags) == 0) return &batch->pipelines[i];
  const char *input = message_file();
  if (!*flags) message_set_file(NULL);
  Pipeline pipeline = pipeline_new(batch->request, flags);
  message_set_file(input);
  RESERVE(Pipeline, batch->pipelines, batch->pipeline_capacity, batch->pipeline_count + 1);
  batch->pipelines[batch->pipeline_count] = pipeline;
  return &batch->pipelines[batch->pipeline_count++];
}

static void list_own_attributes(const Document *document, Words *names) {
  names->count = 0;
  for (const Table *table = document->tables; table < document->tables + KIND_COUNT; table++)
    for (int c = 0; c < table->column_count; c++)
      if (strncmp(table->columns[c]->name, "sugi_", strlen("sugi_")) == 0)
        words_add(names, table->columns[c]->name);
}

/* What reads dot's output expects one spline for an edge, and may send it back for a new layout. */
static void lay_out_as_dot(const Pipeline *pipeline, Document *document) {
  bool names_dot = *graph_text(document, 0, "layout");
  document_set(document, KIND_GRAPH, 0, "sugi_whole_edges", "true");
  pipeline_lay_out(pipeline, document);
  document_drop(document, KIND_GRAPH, "layout");
  if (names_dot) document_set_everywhere(document, "layout", "dot");
}

static void warn_of_other_engine(const Document *document) {
  const char *engine = graph_text(document, 0, "layout");
  bool is_ours = strcmp(engine, "nop2") == 0 && document_column(document, KIND_NODE, "sugi_level");
  if (*engine && strcmp(engine, "dot") != 0 && !is_ours)
    warning("ignoring layout=%.40s; with -K%.40s Graphviz lays the graph out", engine, engine);
}

static RenderManner lay_out(Batch *batch) {
  const Request *request = batch->request;
  Document *document = batch->document;
  if (is_for_graphviz(request, document))
    return (RenderManner){.engine = request->engine ? request->engine : "dot"};
  const Pipeline *pipeline = pipeline_for(batch, graph_text(document, 0, "sugi_flags"));
  if (request->as_dot) {
    list_own_attributes(document, &batch->own_attributes);
    lay_out_as_dot(pipeline, document);
    return (RenderManner){.own_attributes = &batch->own_attributes};
  }
  message_set_tool("sugi");
  warn_of_other_engine(document);
  pipeline_lay_out(pipeline, document);
  return (RenderManner){0};
}

static void draw_graph(Batch *batch) {
  const Request *request = batch->request;
  Document *document = batch->document;
  RenderManner manner = lay_out(batch);
  message_set_tool("sugi");
  open_outputs(batch);
  int count = request->formats.count;
  if (!rendering_add(document, manner, batch->targets, batch->has_sole_output ? 0 : count)) {
    if (!request->as_dot) message_exit(EXIT_BAD_INPUT);
    batch->failed = true;
  }
  for (int i = 0; i < count; i++) {
    output_flush(batch->targets[i].out);
    batch->targets[i].graph_count++;
  }
  if (request->names_outputs) close_outputs(batch);
}

static void visit_graph(Document *document, void *context) {
  Batch *batch = context;
  batch->document = document;
  batch->graph_number++;
  document->place_in_stream = batch->graph_count++;
  attempt(draw_graph, batch);
  message_set_tool(batch->reader_name);
}

static void draw_file(Batch *batch) {
  batch->graph_number = 0;
  message_set_tool(batch->reader_name);
  tool_read_file(batch->path, batch->request->as_dot, visit_graph, batch);
}

int draw_files(Request *request) {
  const CommandLine *line = &request->line;
  Batch batch = {request, .reader_name = "sugi",
                 .targets = NEW(RenderTarget, request->formats.count),
                 .has_sole_output = request->formats.count == 1 && !request->names_outputs &&
                                    !is_html_format(request->formats.items[0])};
  /* Bad usage shows before any input is read, where it can. */
  if (can_plan_without_graph(&request->layout))
    batch.reader_name = pipeline_for(&batch, "")->stages[0].invocation.tool->usage.name;
  message_set_tool("sugi");
  if (request->as_dot) final_exit = message_set_exit(recover);
  if (!request->as_dot && !request->names_outputs) open_outputs(&batch);
  const char *format = request->formats.items[0];
  if (!rendering_start(&request->renderer_flags, batch.has_sole_output ? format : NULL))
    fail_usage("dot cannot write the format '%s'; choose one with -T", format);
  tool_force_attributes(line);
  for (int i = 0; i < line->file_count || i == 0; i++) {
    batch.path = line->file_count ? line->files[i] : "-";
    attempt(draw_file, &batch);
  }
  message_set_tool("sugi");
  reader_clear_defaults();
  rendering_finish();
  close_outputs(&batch);
  free(batch.targets);
  for (int i = 0; i < batch.pipeline_count; i++) pipeline_free(&batch.pipelines[i]);
  free(batch.pipelines);
  free(batch.own_attributes.items);
  if (batch.failed) message_exit(EXIT_BAD_INPUT);
  return 0;
}
