#include "cmd/driver/pipeline.h"

#include "base/text.h"

static void note_pipeline(const Request *request, const Pipeline *pipeline) {
  Text text = {0};
  for (int s = 0; s < pipeline->stage_count; s++) {
    const Words *command = &pipeline->stages[s].command;
    for (int i = 0; i < command->count; i++) text_add_format(&text, "%s ", command->items[i]);
    text_add(&text, "| ");
  }
  text_add(&text, "dot");
  for (int i = 0; i < request->formats.count; i++)
    text_add_format(&text, " -T%s", request->formats.items[i]);
  note("%s", text.bytes);
  text_free(&text);
}

Pipeline pipeline_new(const Request *request, const char *flags) {
  message_set_tool("sugi");
  message_set_option_source(*flags ? "sugi_flags" : NULL);
  Pipeline pipeline = {.plan = plan_new(layout_options_with_flags(&request->layout, flags))};
  pipeline.flags = arena_text(&pipeline.plan.options.arena, flags);
  for (const Filter *filter = FILTERS; filter->tool; filter++) {
    if (!plan_runs(&pipeline.plan, filter)) continue;
    Words command = plan_command(&pipeline.plan, filter);
    if (request->line.is_verbose) words_add(&command, "-v");
    RESERVE(PipelineStage, pipeline.stages, pipeline.stage_capacity, pipeline.stage_count + 1);
    pipeline.stages[pipeline.stage_count++] = (PipelineStage){command, {.tool = filter->tool}};
  }
  message_set_option_source(NULL);
  note_pipeline(request, &pipeline);
  message_set_option_source(*flags ? "sugi_flags" : NULL);
  for (int s = 0; s < pipeline.stage_count; s++) {
    PipelineStage *stage = &pipeline.stages[s];
    invocation_start(&stage->invocation, stage->invocation.tool, stage->command.count,
                     (char **)stage->command.items);
  }
  message_set_option_source(NULL);
  return pipeline;
}

void pipeline_free(Pipeline *pipeline) {
  for (int s = 0; s < pipeline->stage_count; s++) {
    invocation_end(&pipeline->stages[s].invocation);
    free(pipeline->stages[s].command.items);
  }
  free(pipeline->stages);
  layout_options_free(&pipeline->plan.options);
}

void pipeline_lay_out(const Pipeline *pipeline, Document *document) {
  for (int s = 0; s < pipeline->stage_count; s++) {
    const Invocation *invocation = &pipeline->stages[s].invocation;
    message_set_tool(invocation->tool->usage.name);
    invocation_transform(invocation, document);
  }
}
