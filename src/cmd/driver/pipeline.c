#include "cmd/driver/pipeline.h"

#include "base/text.h"

#include <string.h>

/* Whether a list of words holds the first word of `phrase`. The list may be NULL. */
static bool lists(const char *words, const char *phrase) {
  size_t length = strcspn(phrase, " ");
  for (; words && *words; words += strcspn(words, " "), words += *words == ' ')
    if (strcspn(words, " ") == length && strncmp(words, phrase, length) == 0) return true;
  return false;
}

static const Filter *filter_of(const char *stage) {
  const Filter *filter = FILTERS;
  while (filter->name && !lists(filter->name, stage)) filter++;
  if (!filter->name) fail("the table of styles names no filter in '%s'", stage);
  return filter;
}

/* The first of these options that is given, or NULL. */
static const char *first_given(const Request *request, const char *spellings) {
  for (int i = 0; i < request->given_count; i++)
    if (lists(spellings, request->given[i].option->spelling))
      return request->given[i].option->spelling;
  return NULL;
}

static bool takes_part(const Request *request, const Filter *filter) {
  return (!filter->only_with || first_given(request, filter->only_with)) &&
         !first_given(request, filter->not_with);
}

static void check_applies(const Request *request, const GivenOption *given) {
  const char *spelling = given->option->spelling, *rival = NULL;
  for (const char *const *stage = request->style->filters; *stage; stage++) {
    if (!lists(given->filters, *stage)) continue;
    const Filter *filter = filter_of(*stage);
    if (takes_part(request, filter) || lists(filter->not_with, spelling)) return;
    rival = first_given(request, filter->not_with);
  }
  if (rival) fail_usage("%s does not go with %s", spelling, rival);
  fail_usage("%s does not apply to the %s style", spelling, request->style->name);
}

static bool is_cancelled(const Request *request, const char *word) {
  for (int i = 0; i < request->given_count; i++)
    if (lists(cancelled_by(request->given[i].option), word)) return true;
  return false;
}

/* Moves a word from `text` to the command. */
static void add_word(Request *request, Words *command, Text *text) {
  words_add(command, arena_text(&request->arena, text->bytes));
  text_free(text);
}

static void add_number(Request *request, Words *command, const char *option, double value) {
  Text word = {0};
  text_add_format(&word, "%s%.10g", option, value);
  add_word(request, command, &word);
}

static Words command_of(Request *request, const char *stage) {
  Words command = {0};
  for (const char *at = stage; *at; at += strcspn(at, " "), at += *at == ' ') {
    if (is_cancelled(request, at)) continue;
    Text word = {0};
    text_add_format(&word, "%s%.*s", at == stage ? "sugi-" : "", (int)strcspn(at, " "), at);
    add_word(request, &command, &word);
  }
  for (int i = 0; i < request->given_count; i++) {
    const GivenOption *given = &request->given[i];
    if (cancelled_by(given->option)) continue;
    if (!lists(given->filters, stage) && !lists(also_given_to(given->option), stage)) continue;
    words_add(&command, given->option->spelling);
    if (given->option->argument) words_add(&command, given->value);
  }
  const CommandLine *line = &request->line;
  if (filter_of(stage)->searches) {
    add_number(request, &command, "--effort=", line->effort);
    add_number(request, &command, "--seed=", line->seed);
    add_number(request, &command, "-j", line->threads);
    if (line->time_limit >= 0) add_number(request, &command, "--time-limit=", line->time_limit);
  }
  if (message_is_verbose()) words_add(&command, "-v");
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

/* A filter's settings live in its main. So each main, in place of reading input, calls the next,
 * and the work is done while all of them wait. */
static struct {
  Request *request;
  Pipeline *pipeline;
  int (*work)(Request *request, const Pipeline *pipeline);
  int started;
} chain;

static int start_next(void) {
  if (chain.started == chain.pipeline->stage_count)
    return chain.work(chain.request, chain.pipeline);
  const PipelineStage *stage = &chain.pipeline->stages[chain.started];
  return stage->filter->main(stage->command.count, (char **)stage->command.items);
}

static int join(const Tool *tool, const CommandLine *line) {
  PipelineStage *stage = &chain.pipeline->stages[chain.started++];
  stage->tool = tool;
  stage->line = line;
  return start_next();
}

int pipeline_run(Request *request, int (*work)(Request *request, const Pipeline *pipeline)) {
  for (int i = 0; i < request->given_count; i++) check_applies(request, &request->given[i]);
  Pipeline pipeline = {0};
  for (const char *const *stage = request->style->filters; *stage; stage++)
    if (takes_part(request, filter_of(*stage)))
      pipeline.stages[pipeline.stage_count++] =
          (PipelineStage){filter_of(*stage), .command = command_of(request, *stage)};
  note_pipeline(request, &pipeline);
  chain.request = request;
  chain.pipeline = &pipeline;
  chain.work = work;
  tool_divert(join);
  int status = start_next();
  tool_divert(NULL);
  memset(&chain, 0, sizeof chain);
  for (int s = 0; s < pipeline.stage_count; s++) free(pipeline.stages[s].command.items);
  return status;
}

void pipeline_lay_out(const Pipeline *pipeline, Document *document) {
  for (int s = 0; s < pipeline->stage_count; s++) {
    const PipelineStage *stage = &pipeline->stages[s];
    message_set_tool(stage->tool->usage.name);
    tool_transform(stage->tool, stage->line, document);
  }
}
