#include "cmd/driver/request.h"

#include "base/message.h"

#include <ctype.h>
#include <string.h>

typedef struct {
  Request *request;
  const StageOption *option;
} OptionTarget;

static void read_stage_option(void *context, const char *value) {
  const OptionTarget *target = context;
  Request *request = target->request;
  bool is_method = strcmp(target->option->spelling, "--method") == 0;
  RESERVE(GivenOption, request->given, request->given_capacity, request->given_count + 1);
  request->given[request->given_count++] = (GivenOption){
      target->option, value, is_method ? filter_of_method(value) : target->option->filters};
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

bool request_parse(Request *request, int argc, char **argv) {
  enum { OWN = 8 };
  OptionTarget targets[MAX_STAGE_OPTIONS];
  const char *styles[MAX_STYLES];
  for (int i = 0; i < MAX_STYLES; i++) styles[i] = STYLES[i].name;
  int style = 0;
  bool quiet = false, y_down = false;
  Option options[OWN + MAX_STAGE_OPTIONS] = {
      {"style", 0, OPTION_CHOICE, "STYLE", "layered (default), upward, radial, cyclic or circular",
       &style, .choices = styles},
      {NULL, 'T', OPTION_CALL, "FORMAT", "any of dot's (default: the suffix of -o, or svg)",
       &request->formats, .read = read_format},
      {NULL, 'O', OPTION_FLAG, NULL, "write each graph to INPUT.FORMAT",
       .target = &request->names_outputs},
      {NULL, 'K', OPTION_TEXT, "ENGINE", "dot, or another of Graphviz's to use in place of sugi",
       .target = &request->engine},
      {NULL, 'q', OPTION_FLAG, NULL, "print no warnings", .target = &quiet},
      {NULL, 'y', OPTION_FLAG, NULL, "count y from the top, in the formats that are text",
       .target = &y_down},
      {NULL, 'l', OPTION_CALL, "LIBRARY", "a library for the renderer, as in dot",
       &request->renderer_flags, .read = read_library},
      {"print-dot-path", 0, OPTION_FLAG, NULL, "print the folder in which sugi is named dot",
       .target = &request->prints_dot_path}};
  for (int i = 0; STAGE_OPTIONS[i].spelling; i++) {
    const StageOption *option = &STAGE_OPTIONS[i];
    targets[i] = (OptionTarget){request, option};
    options[OWN + i] = (Option){.kind = OPTION_CALL,
                                .argument = option->argument,
                                .help = option->help,
                                .target = &targets[i],
                                .read = read_stage_option};
    if (option->spelling[1] == '-')
      options[OWN + i].name = option->spelling + 2;
    else
      options[OWN + i].letter = option->spelling[1];
  }
  const Usage usage = {
      "sugi", "Lays a graph out in one of five styles, and has Graphviz render it.", options, true};
  if (!command_line_parse(&request->line, &usage, argc, argv)) return false;
  request->style = &STYLES[style];
  if (request->engine && strcmp(request->engine, "dot") == 0) request->engine = NULL;
  message_set_quiet(quiet);
  if (quiet) words_add(&request->renderer_flags, "-q");
  if (y_down) words_add(&request->renderer_flags, "-y");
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
