#include "cmd/driver/request.h"

#include "base/text.h"

#include <ctype.h>
#include <string.h>

typedef struct {
  Request *request;
  Spelling spelling;
} OptionTarget;

static bool is_in_some_style(const Filter *filter) {
  for (int style = 0; style < DRIVER_STYLE_COUNT; style++)
    if (filter->in[style]) return true;
  return false;
}

const Option *option_of_filter(const Filter *filter, const char *spelling) {
  for (const Option *option = filter->tool->options; option_exists(option); option++)
    if (strcmp(option_spelling(option).text, spelling) == 0) return option;
  return NULL;
}

/* Where every filter that has the option lists its values, it must be one of them all. */
static void check_choice(const char *spelling, const char *value) {
  Words choices = {0};
  bool is_free = false;
  for (const Filter *filter = FILTERS; filter->tool; filter++) {
    const Option *option = is_in_some_style(filter) ? option_of_filter(filter, spelling) : NULL;
    if (!option) continue;
    is_free |= !option->choices;
    for (const char *const *choice = option->choices; choice && *choice; choice++)
      if (!choices.count || options_find_choice(*choice, choices.items) < 0)
        words_add(&choices, *choice);
  }
  if (!is_free) options_choose(spelling, value, choices.items);
  free(choices.items);
}

static void read_filter_option(void *context, const char *value) {
  const OptionTarget *target = context;
  Request *request = target->request;
  check_choice(target->spelling.text, value);
  RESERVE(GivenOption, request->given, request->given_capacity, request->given_count + 1);
  request->given[request->given_count++] = (GivenOption){target->spelling, value};
}

/* The filter's options, noted for the pipeline rather than applied. The rows give --style. */
static OptionTable table_of_filter(Request *request, const Filter *filter) {
  int count = 0, kept = 0;
  while (option_exists(&filter->tool->options[count])) count++;
  Option *options = ARENA_NEW(&request->arena, Option, count + 1);
  OptionTarget *targets = ARENA_NEW(&request->arena, OptionTarget, count);
  for (const Option *option = filter->tool->options; option_exists(option); option++) {
    if (option->name && strcmp(option->name, "style") == 0) continue;
    targets[kept] = (OptionTarget){request, option_spelling(option)};
    options[kept] = *option;
    options[kept].kind = OPTION_CALL;
    options[kept].field = (size_t)kept * sizeof *targets;
    options[kept++].read = read_filter_option;
  }
  Text heading = {0};
  text_add_format(&heading, "Of %s, for", filter->tool->usage.name);
  for (int style = 0; style < DRIVER_STYLE_COUNT; style++)
    if (filter->in[style]) text_add_format(&heading, " %s", DRIVER_STYLE_NAMES[style]);
  text_add_char(&heading, ':');
  OptionTable table = {options, targets, arena_text(&request->arena, heading.bytes)};
  text_free(&heading);
  return table;
}

static void read_format(void *formats, const char *format) {
  if (!*format) fail_usage("-T needs a format, such as svg");
  words_add(formats, format);
}

static void read_library(void *flags, const char *path) {
  words_add(flags, "-l");
  words_add(flags, path);
}

static const char *default_format(Request *request) {
  if (request->as_dot) return "dot";
  const Words *outputs = &request->line.outputs;
  const char *suffix = outputs->count ? strrchr(outputs->items[0], '.') : NULL;
  if (!suffix || !suffix[1] || strchr(suffix, '/')) return "svg";
  char *format = arena_text(&request->arena, suffix + 1);
  for (char *c = format; *c; c++) *c = (char)tolower((unsigned char)*c);
  return format;
}

/* dot takes any number of each, and lets -O beat -o. */
static void pair_formats_with_outputs(Request *request) {
  Words *formats = &request->formats, *outputs = &request->line.outputs;
  if (request->names_outputs && outputs->count && !request->as_dot)
    fail_usage("-O names the files, so -o does not apply");
  if (request->names_outputs) outputs->count = 0;
  if (!formats->count) words_add(formats, default_format(request));
  while (request->as_dot && formats->count < outputs->count) words_add(formats, "dot");
  if (formats->count < outputs->count) fail_usage("-o is given twice; give a -T for each");
  if (formats->count > outputs->count + 1 && !request->names_outputs && !request->as_dot)
    fail_usage("-T is given twice for standard output; give an -o for each, or -O");
}

#define FIELD(name) offsetof(Request, name)

static const Option DRIVER_OPTIONS[] = {
    {"style", 0, OPTION_CHOICE, "STYLE", "layered (default), upward, radial, cyclic or circular",
     FIELD(style), .choices = DRIVER_STYLE_NAMES},
    {"forward-only", 0, OPTION_FLAG, NULL, "cyclic: leave out --shortcuts and --relax",
     .field = FIELD(forward_only)},
    {NULL, 'T', OPTION_CALL, "FORMAT", "any of dot's (default: the suffix of -o, or svg)",
     FIELD(formats), .read = read_format},
    {NULL, 'O', OPTION_FLAG, NULL, "write each graph to INPUT.FORMAT",
     .field = FIELD(names_outputs)},
    {NULL, 'K', OPTION_TEXT, "ENGINE", "dot, or another of Graphviz's to use in place of sugi",
     .field = FIELD(engine)},
    {NULL, 'q', OPTION_FLAG, NULL, "print no warnings", .field = FIELD(is_quiet)},
    {NULL, 'y', OPTION_FLAG, NULL, "count y from the top, in the formats that are text",
     .field = FIELD(counts_y_down)},
    {NULL, 'l', OPTION_CALL, "FILE", "a library for the renderer, as in dot", FIELD(renderer_flags),
     .read = read_library},
    {"print-dot-path", 0, OPTION_FLAG, NULL, "print the folder in which sugi is named dot",
     .field = FIELD(prints_dot_path)},
    {0}};

static const OptionTable *driver_tables(Request *request) {
  int filter_count = 0, count = 0;
  while (FILTERS[filter_count].tool) filter_count++;
  OptionTable *tables = ARENA_NEW(&request->arena, OptionTable, filter_count + 2);
  tables[count++] = (OptionTable){DRIVER_OPTIONS, .settings = request};
  for (const Filter *filter = FILTERS; filter->tool; filter++)
    if (is_in_some_style(filter)) tables[count++] = table_of_filter(request, filter);
  return tables;
}

bool request_parse(Request *request, int argc, char **argv) {
  static const Usage usage = {
      "sugi", "Lays a graph out in one of five styles, and has Graphviz render it.", true};
  if (!command_line_parse(&request->line, &usage, driver_tables(request), argc, argv)) return false;
  if (request->engine && strcmp(request->engine, "dot") == 0) request->engine = NULL;
  message_set_quiet(request->is_quiet);
  if (request->is_quiet) words_add(&request->renderer_flags, "-q");
  if (request->counts_y_down) words_add(&request->renderer_flags, "-y");
  pair_formats_with_outputs(request);
  return true;
}

void request_free(Request *request) {
  command_line_free(&request->line);
  free(request->given);
  free(request->formats.items);
  free(request->renderer_flags.items);
  arena_free(&request->arena);
}
