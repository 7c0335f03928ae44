/* The driver: picks the stages of a style, hands each option to the stage that takes it, and ends
 * the pipeline in dot. */
#include "base/numbers.h"
#include "base/output.h"
#include "base/text.h"
#include "cmd/command_line.h"
#include "cmd/driver/pipeline.h"

#include <ctype.h>
#include <string.h>

#define RENDERER "dot"

/* One bit for each tool, in the order of a pipeline. */
enum { LEVEL = 1, SIFT = 2, UPWARD = 4, COORD = 8, CYCLIC_COORD = 16, CIRC2 = 32 };
enum { SEARCHING = LEVEL | SIFT | UPWARD | CIRC2 };
static const char *const TOOLS[] = {"sugi-level", "sugi-sift",         "sugi-upward",
                                    "sugi-coord", "sugi-cyclic-coord", "sugi-circ2"};

static const char *const STYLES[] = {"layered", "upward", "radial", "cyclic", "circular", NULL};
static const int TOOLS_OF_STYLE[] = {LEVEL | SIFT | COORD, UPWARD | COORD, LEVEL | SIFT | COORD,
                                     LEVEL | SIFT | CYCLIC_COORD, LEVEL | SIFT | CIRC2};

enum { LEVEL_METHOD_COUNT = 9 };
/* Those of sugi-level, then those of sugi-sift. */
static const char *const METHODS[] = {"simplex",    "longest-path", "min-width",   "bfs",
                                      "degree",     "closeness",    "betweenness", "pagerank",
                                      "attr:NAME",  "auto",         "extended",    "global",
                                      "barycenter", "median",       NULL};

/* An option of the stages. They judge its value. */
typedef struct {
  const char *spelling, *argument;
  int tools;
  const char *help;
} StageOption;

static const StageOption STAGE_OPTIONS[] = {
    {"--method", "METHOD", LEVEL | SIFT, "of sugi-level or of sugi-sift; give it twice for both"},
    {"--root", "NODE", LEVEL | UPWARD, "the node to put first"},
    {"--levels", "K", LEVEL, "the number of levels, if cyclic or by a value"},
    {"--max-width", "N", LEVEL, "the most nodes on a level"},
    {"--rounds", "N", SIFT, "sifting rounds"},
    {"--sweeps", "N", SIFT, "sweeps down and up the levels"},
    {"--weights", "INTER,INTRA,MIXED", SIFT, "the cost of each kind of crossing"},
    {"--fix", "LEVEL", SIFT, "keep this level's order (repeatable)"},
    {"--runs", "N", UPWARD | CYCLIC_COORD, "upward: random runs; cyclic: alignments, 1 or 4"},
    {"--no-refine", NULL, UPWARD, "upward: leave the best run as it is"},
    {"--turn", "DEGREES", COORD | CYCLIC_COORD | CIRC2, "turn a round drawing"},
    {"--guides", NULL, COORD | CYCLIC_COORD, "draw the levels"},
    {"--view", "VIEW", CYCLIC_COORD, "cyclic: ring (default), strip or cylinder"},
    {"--clockwise", NULL, CYCLIC_COORD, "cyclic: let the edges run clockwise"},
    {"--uniform", NULL, CYCLIC_COORD, "cyclic: only three slopes, with --runs=1"},
    {"--no-skew", NULL, CYCLIC_COORD, "cyclic: keep long edges upright"},
    {"-k", "K", CIRC2, "circular: how often an outside edge may be crossed"},
    {"--minimize", "WHAT", CIRC2, "circular: total (default) or inside crossings"},
    {"--one-sided", NULL, CIRC2, "circular: draw every edge inside"},
};

typedef struct {
  const StageOption *option;
  const char *value;
  int tools;
} Given;

typedef struct {
  int style;
  const char *format;
  Given *given;
  int given_count, given_capacity;
} Settings;

typedef struct {
  Settings *settings;
  const StageOption *option;
} Route;

static int tool_of_method(const char *method) {
  if (strncmp(method, "attr:", 5) == 0) return LEVEL;
  return options_choose("--method", method, METHODS) < LEVEL_METHOD_COUNT ? LEVEL : SIFT;
}

static void read_stage_option(void *target, const char *value) {
  const Route *route = target;
  Settings *settings = route->settings;
  bool is_method = strcmp(route->option->spelling, "--method") == 0;
  RESERVE(Given, settings->given, settings->given_capacity, settings->given_count + 1);
  settings->given[settings->given_count++] =
      (Given){route->option, value, is_method ? tool_of_method(value) : route->option->tools};
}

static void read_format(void *target, const char *format) {
  Settings *settings = target;
  if (settings->format) fail_usage("-T is given twice; one run writes one format");
  if (!*format) fail_usage("-T needs a format, such as svg");
  settings->format = format;
}

static bool parse(Settings *settings, CommandLine *line, int argc, char **argv) {
  enum { OWN = 2 };
  Route routes[COUNT_OF(STAGE_OPTIONS)];
  Option options[OWN + COUNT_OF(STAGE_OPTIONS) + 1] = {
      {"style", 0, OPTION_CHOICE, "STYLE", "layered (default), upward, radial, cyclic or circular",
       &settings->style, .choices = STYLES},
      {NULL, 'T', OPTION_CALL, "FORMAT", "any of dot's (default: the suffix of -o, or svg)",
       settings, .read = read_format}};
  for (int i = 0; i < COUNT_OF(STAGE_OPTIONS); i++) {
    const StageOption *option = &STAGE_OPTIONS[i];
    routes[i] = (Route){settings, option};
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
  for (int i = 0; i < settings->given_count; i++)
    if (!(settings->given[i].tools & TOOLS_OF_STYLE[settings->style]))
      fail_usage("%s does not apply to the %s style", settings->given[i].option->spelling,
                 STYLES[settings->style]);
}

/* Where this program lies, up to the last slash. Empty if unknown, which leaves it to PATH. */
static void find_own_directory(const char *called_as, Text *directory) {
  char *path = realpath("/proc/self/exe", NULL);
  if (!path && strchr(called_as, '/')) path = realpath(called_as, NULL);
  if (path) text_add_bytes(directory, path, (size_t)(strrchr(path, '/') - path) + 1);
  free(path);
}

static void add_options(Pipeline *pipeline, const Settings *settings, const CommandLine *line,
                        int tool) {
  if (tool == LEVEL) pipeline_add_word(pipeline, "--style=%s", STYLES[settings->style]);
  for (int i = 0; i < settings->given_count; i++) {
    const Given *given = &settings->given[i];
    if (!(given->tools & tool)) continue;
    pipeline_add_word(pipeline, "%s", given->option->spelling);
    if (given->option->argument) pipeline_add_word(pipeline, "%s", given->value);
  }
  if (tool & SEARCHING) {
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
  for (int t = 0; t < COUNT_OF(TOOLS); t++) {
    if (!(TOOLS_OF_STYLE[settings->style] & 1 << t)) continue;
    Text program = {0};
    find_own_directory(called_as, &program);
    text_add(&program, TOOLS[t]);
    pipeline_add_stage(pipeline, program.bytes);
    text_free(&program);
    add_options(pipeline, settings, line, 1 << t);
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

/* Only the renderer knows its formats. Given no graph it writes nothing, or lists them. */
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
      text_add_format(&text, "%s%s",
                      word != pipeline->stages[i].words ? " "
                      : i                               ? " | "
                                                        : "",
                      *word);
  note("%s", text_string(&text));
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
