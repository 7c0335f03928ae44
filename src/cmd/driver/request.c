#include "cmd/driver/request.h"

#include "base/text.h"

#include <ctype.h>
#include <string.h>

static void demote_to_defaults(void *field, const char *value) {
  (void)value;
  LayoutOptions *options = field;
  for (int i = 0; i < options->count; i++) options->items[i].origin = FROM_DEFAULTS;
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

/* dot takes any number of each, repeats the last format, and lets -O beat -o. */
static void pair_formats_with_outputs(Request *request) {
  Words *formats = &request->formats, *outputs = &request->line.outputs;
  if (request->names_outputs && outputs->count && !request->as_dot)
    fail_usage("-O names the files, so -o does not apply");
  if (request->names_outputs) outputs->count = 0;
  if (!formats->count) words_add(formats, default_format(request));
  while (request->as_dot && formats->count < outputs->count)
    words_add(formats, formats->items[formats->count - 1]);
  if (formats->count < outputs->count) fail_usage("-o is given twice; give a -T for each");
  if (formats->count > outputs->count + 1 && !request->names_outputs && !request->as_dot)
    fail_usage("-T is given twice for standard output; give an -o for each, or -O");
}

#define FIELD(name) offsetof(Request, name)

static const Option DRIVER_OPTIONS[] = {
    {"as-defaults", 0, OPTION_CALL, NULL, "let a graph's sugi_flags beat the options before this",
     FIELD(layout), .read = demote_to_defaults},
    {NULL, 'T', OPTION_CALL, "FORMAT", "html or any of dot's (default: the suffix of -o, or svg)",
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

bool request_parse(Request *request, int argc, char **argv) {
  static const Usage usage = {
      "sugi", "Lays a graph out in one of five styles, and has Graphviz render it.", false};
  const OptionTable *tables =
      layout_option_tables(&request->layout, (OptionTable){DRIVER_OPTIONS, .settings = request});
  if (!command_line_parse(&request->line, &usage, tables, argc, argv)) return false;
  if (request->engine && strcmp(request->engine, "dot") == 0) request->engine = NULL;
  message_set_quiet(request->is_quiet);
  if (request->is_quiet) words_add(&request->renderer_flags, "-q");
  if (request->counts_y_down) words_add(&request->renderer_flags, "-y");
  pair_formats_with_outputs(request);
  return true;
}

void request_free(Request *request) {
  command_line_free(&request->line);
  layout_options_free(&request->layout);
  free(request->formats.items);
  free(request->renderer_flags.items);
  arena_free(&request->arena);
}
