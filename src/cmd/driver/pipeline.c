#include "cmd/driver/pipeline.h"

#include "base/text.h"

#include <string.h>

/* Two filters may share a spelling and part its values, as with --method. */
static bool takes(const Request *request, const Filter *filter, const GivenOption *given) {
  const Option *option = option_of_filter(filter, given->spelling.text);
  if (!option || !option_suits_style(given->spelling.text, (DriverStyle)request->style))
    return false;
  if (!option->choices || options_find_choice(given->value, option->choices) >= 0) return true;
  for (const Filter *other = FILTERS; other->tool; other++) {
    const Option *rival = option_of_filter(other, given->spelling.text);
    if (rival && rival->choices && options_find_choice(given->value, rival->choices) >= 0)
      return false;
  }
  return true; /* and refuses it */
}

/* The first of these options that is given, or NULL. */
static const char *first_given(const Request *request, const char *spellings) {
  for (int i = 0; i < request->given_count; i++)
    if (lists_word(spellings, request->given[i].spelling.text))
      return request->given[i].spelling.text;
  return NULL;
}

static bool takes_part(const Request *request, const Filter *filter) {
  if (!filter->in[request->style] || first_given(request, filter->not_with)) return false;
  for (int i = 0; i < request->given_count; i++)
    if (takes(request, filter, &request->given[i])) return true;
  return !filter->on_request;
}

static _Noreturn void refuse_for_style(const Request *request, const char *spelling) {
  fail_usage("%s does not apply to the %s style", spelling, DRIVER_STYLE_NAMES[request->style]);
}

static void check_applies(const Request *request, const GivenOption *given) {
  const char *spelling = given->spelling.text, *rival = NULL;
  for (const Filter *filter = FILTERS; filter->tool; filter++) {
    if (!filter->in[request->style]) continue;
    if (lists_word(filter->not_with, spelling)) return;
    if (!takes(request, filter, given)) continue;
    if (takes_part(request, filter)) return;
    rival = first_given(request, filter->not_with);
  }
  if (rival) fail_usage("%s does not go with %s", spelling, rival);
  refuse_for_style(request, spelling);
}

PRINTF_LIKE(3, 4) static void add_word(Words *command, Arena *arena, const char *format, ...) {
  Text word = {0};
  va_list arguments;
  va_start(arguments, format);
  text_add_vformat(&word, format, arguments);
  va_end(arguments);
  words_add(command, arena_text(arena, word.bytes));
  text_free(&word);
}

static Words command_of(const Request *request, const Filter *filter, Arena *arena) {
  Words command = {0};
  words_add(&command, filter->tool->usage.name);
  for (const char *at = filter->in [request->style]; *at; at += strcspn(at, " "), at += *at == ' ')
    if (!request->forward_only || !lists_word("--shortcuts --relax", at))
      add_word(&command, arena, "%.*s", (int)strcspn(at, " "), at);
  for (int i = 0; i < request->given_count; i++) {
    const GivenOption *given = &request->given[i];
    if (!takes(request, filter, given)) continue;
    bool is_joined = given->value && given->spelling.text[1] == '-';
    add_word(&command, arena, "%s%s%s", given->spelling.text, is_joined ? "=" : "",
             is_joined ? given->value : "");
    if (given->value && !is_joined) words_add(&command, given->value);
  }
  const CommandLine *line = &request->line;
  if (filter->tool->usage.searches) {
    add_word(&command, arena, "--effort=%d", line->effort);
    add_word(&command, arena, "--seed=%d", line->seed);
    add_word(&command, arena, "-j%d", line->threads);
    if (line->time_limit >= 0) add_word(&command, arena, "--time-limit=%.10g", line->time_limit);
  }
  if (line->is_verbose) words_add(&command, "-v");
  return command;
}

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

Pipeline pipeline_new(const Request *request) {
  if (request->forward_only && request->style != CYCLIC)
    refuse_for_style(request, "--forward-only");
  for (int i = 0; i < request->given_count; i++) check_applies(request, &request->given[i]);
  Pipeline pipeline = {0};
  for (const Filter *filter = FILTERS; filter->tool; filter++) {
    if (!takes_part(request, filter)) continue;
    RESERVE(PipelineStage, pipeline.stages, pipeline.stage_capacity, pipeline.stage_count + 1);
    pipeline.stages[pipeline.stage_count++] =
        (PipelineStage){command_of(request, filter, &pipeline.arena), {.tool = filter->tool}};
  }
  note_pipeline(request, &pipeline);
  for (int s = 0; s < pipeline.stage_count; s++) {
    PipelineStage *stage = &pipeline.stages[s];
    invocation_start(&stage->invocation, stage->invocation.tool, stage->command.count,
                     (char **)stage->command.items);
  }
  return pipeline;
}

void pipeline_free(Pipeline *pipeline) {
  for (int s = 0; s < pipeline->stage_count; s++) {
    invocation_end(&pipeline->stages[s].invocation);
    free(pipeline->stages[s].command.items);
  }
  free(pipeline->stages);
  arena_free(&pipeline->arena);
}

void pipeline_lay_out(const Pipeline *pipeline, Document *document) {
  for (int s = 0; s < pipeline->stage_count; s++) {
    const Invocation *invocation = &pipeline->stages[s].invocation;
    message_set_tool(invocation->tool->usage.name);
    invocation_transform(invocation, document);
  }
}
