/* The driver: runs the stages of a style, each with its options, and ends the pipeline in dot. */
#include "base/numbers.h"
#include "base/output.h"
#include "base/text.h"
#include "cmd/command_line.h"
#include "cmd/driver/pipeline.h"
#include "cmd/driver/styles.h"

#include <ctype.h>
#include <string.h>

#define RENDERER "dot"

typedef struct {
  const StageOption *option;
  const char *value, *filters;
} GivenOption;

typedef struct {
  int style;
  const char *format;
  GivenOption *given;
  int given_count, given_capacity;
} Settings;

typedef struct {
  Settings *settings;
  const StageOption *option;
} OptionTarget;

/* Whether a list of names holds the first word of `stage`. */
static bool lists(const char *names, const char *stage) {
  size_t length = strcspn(stage, " ");
  for (; *names; names += strcspn(names, " "), names += *names == ' ')
    if (strcspn(names, " ") == length && strncmp(names, stage, length) == 0) return true;
  return false;
}

static void read_stage_option(void *target, const char *value) {
  const OptionTarget *route = target;
  Settings *settings = route->settings;
  bool is_method = strcmp(route->option->spelling, "--method") == 0;
  RESERVE(GivenOption, settings->given, settings->given_capacity, settings->given_count + 1);
  settings->given[settings->given_count++] = (GivenOption){
      route->option, value, is_method ? filter_of_method(value) : route->option->filters};
}

static void read_format(void *target, const char *format) {
  Settings *settings = target;
  if (settings->format) fail_usage("-T is given twice; one run writes one format");
  if (!*format) fail_usage("-T needs a format, such as svg");
  settings->format = format;
}

static bool parse(Settings *settings, CommandLine *line, int argc, char **argv) {
  enum { OWN = 2 };
  OptionTarget routes[MAX_STAGE_OPTIONS];
  const char *styles[MAX_STYLES];
  for (int i = 0; i < MAX_STYLES; i++) styles[i] = STYLES[i].name;
  Option options[OWN + MAX_STAGE_OPTIONS] = {
      {"style", 0, OPTION_CHOICE, "STYLE", "layered (default), upward, radial, cyclic or circular",
       &settings->style, .choices = styles},
      {NULL, 'T', OPTION_CALL, "FORMAT", "any of dot's (default: the suffix of -o, or svg)",
       settings, .read = read_format}};
  for (int i = 0; STAGE_OPTIONS[i].spelling; i++) {
    const StageOption *option = &STAGE_OPTIONS[i];
    routes[i] = (OptionTarget){settings, option};
    options[OWN + i] = (Option){.kind = OPTION_CALL,
                                .argument = option->argument,
                                .help = option->help,
                                .target = &routes[i],
                                .read = read_stage_option};
    if (option->spelling[1] == '-')
      options[OWN + i].name = option->spelling + 2;
    else
      options[OWN + i].letter = option->spelling[1];
  }
  const Usage usage = {"sugi", "Lays a graph out in one of five styles, and has dot render it.",
                       options, true};
  return command_line_parse(line, &usage, argc, argv);
}

static void check_usage(const Settings *settings) {
  const StyleRecipe *style = &STYLES[settings->style];
  for (int i = 0; i < settings->given_count; i++) {
    const char *const *stage = style->filters;
    while (*stage && !lists(settings->given[i].filters, *stage)) stage++;
    if (!*stage)
      fail_usage("%s does not apply to the %s style", settings->given[i].option->spelling,
                 style->name);
  }
}

/* Where this program lies, up to the last slash. Empty if unknown, which leaves it to PATH. */
static void find_own_directory(const char *called_as, Text *directory) {
  char *path = realpath("/proc/self/exe", NULL);
  if (!path && strchr(called_as, '/')) path = realpath(called_as, NULL);
  if (path) text_add_bytes(directory, path, (size_t)(strrchr(path, '/') - path) + 1);
  free(path);
}

static bool is_cancelled(const Settings *settings, const char *word) {
  for (int i = 0; i < settings->given_count; i++)
    if (cancelled_by(settings->given[i].option) &&
        lists(cancelled_by(settings->given[i].option), word))
      return true;
  return false;
}

static void add_options(Pipeline *pipeline, const Settings *settings, const CommandLine *line,
                        const char *stage) {
  for (const char *word = strchr(stage, ' '); word; word = strchr(word + 1, ' '))
    if (!is_cancelled(settings, word + 1))
      pipeline_add_word(pipeline, "%.*s", (int)strcspn(word + 1, " "), word + 1);
  for (int i = 0; i < settings->given_count; i++) {
    const GivenOption *given = &settings->given[i];
    if (cancelled_by(given->option) ||
        (!lists(given->filters, stage) && !lists(also_given_to(given->option), stage)))
      continue;
    pipeline_add_word(pipeline, "%s", given->option->spelling);
    if (given->option->argument) pipeline_add_word(pipeline, "%s", given->value);
  }
  if (lists(SEARCHING_FILTERS, stage)) {
    pipeline_add_word(pipeline, "--effort=%d", line->effort);
    pipeline_add_word(pipeline, "--seed=%d", line->seed);
    pipeline_add_word(pipeline, "-j%d", line->threads);
    if (line->time_limit >= 0) pipeline_add_word(pipeline, "--time-limit=%g", line->time_limit);
  }
  if (message_is_verbose()) pipeline_add_word(pipeline, "-v");
}

/* The first stage writes -G, -N and -E into the stream, where all the others find them. */
static void add_input(Pipeline *pipeline, const CommandLine *line) {
  for (int i = 0; i < line->assignment_count; i++)
    pipeline_add_word(pipeline, "-%c%s", "GNE"[line->assignments[i].kind],
                      line -> assignments[i].text);
  if (line->file_count) pipeline_add_word(pipeline, "--");
  for (int i = 0; i < line->file_count; i++) pipeline_add_word(pipeline, "%s", line->files[i]);
}

static void add_layout(Pipeline *pipeline, const Settings *settings, const CommandLine *line,
                       const char *called_as) {
  for (const char *const *stage = STYLES[settings->style].filters; *stage; stage++) {
    Text program = {0};
    find_own_directory(called_as, &program);
    text_add_format(&program, "sugi-%.*s", (int)strcspn(*stage, " "), *stage);
    pipeline_add_stage(pipeline, program.bytes);
    text_free(&program);
    add_options(pipeline, settings, line, *stage);
    if (pipeline->stage_count == 1) add_input(pipeline, line);
  }
}

static void choose_format(const Settings *settings, const char *output, Text *format) {
  const char *suffix = output ? strrchr(output, '.') : NULL;
  if (settings->format)
    text_add(format, settings->format);
  else if (!suffix || !suffix[1] || strchr(suffix, '/'))
    text_add(format, "svg");
  else
    while (*++suffix) text_add_char(format, (char)tolower((unsigned char)*suffix));
}

static void add_renderer(Pipeline *pipeline, const char *format) {
  pipeline_add_stage(pipeline, RENDERER);
  pipeline_add_word(pipeline, "-T%s", format);
}

/* Only the renderer knows its formats. GivenOption no graph it writes nothing, or lists them. */
static void check_format(const char *format, FILE *out) {
  Pipeline trial = {0};
  add_renderer(&trial, format);
  pipeline_add_word(&trial, "/dev/null");
  int status = pipeline_run(&trial, out);
  pipeline_free(&trial);
  if (status) fail_usage(RENDERER " cannot write the format '%s'; choose one with -T", format);
}

static void note_pipeline(const Pipeline *pipeline) {
  Text text = {0};
  for (int i = 0; i < pipeline->stage_count; i++)
    for (char *const *word = pipeline->stages[i].words; *word; word++)
      text_add_format(&text, i && word == pipeline->stages[i].words ? " | %s" : " %s", *word);
  note("%s", text_string(&text) + 1);
  text_free(&text);
}

static int draw(const Settings *settings, const CommandLine *line, const char *called_as) {
  check_usage(settings);
  FILE *out = output_open(line->output);
  Text format = {0};
  choose_format(settings, line->output, &format);
  check_format(format.bytes, out);
  Pipeline pipeline = {0};
  add_layout(&pipeline, settings, line, called_as);
  add_renderer(&pipeline, format.bytes);
  text_free(&format);
  note_pipeline(&pipeline);
  int status = pipeline_run(&pipeline, out);
  pipeline_free(&pipeline);
  if (status == 0) output_close(out);
  return status;
}

int main(int argc, char **argv) {
  Settings settings = {0};
  CommandLine line;
  int status = parse(&settings, &line, argc, argv) ? draw(&settings, &line, argv[0]) : 0;
  command_line_free(&line);
  free(settings.given);
  return status;
}
