#include "base/text.h"
#include "cmd/tool.h"
#include "dot/annotations.h"
#include "stage/statistics.h"

#include <string.h>

typedef struct {
  bool json, check;
  bool started; /* the first row is out */
} Settings;

/* The escapes of a JSON string also keep a name within one field of a tab-separated row. */
static void add_escaped(Text *row, const char *name) {
  static const char special[] = "\"\\\t\n\r", letters[] = "\"\\tnr";
  for (; *name; name++) {
    const char *found = strchr(special, *name);
    if (found)
      text_add_format(row, "\\%c", letters[found - special]);
    else if ((unsigned char)*name < ' ' || *name == 127)
      text_add_format(row, "\\u%04x", *name);
    else
      text_add_char(row, *name);
  }
}

static void add_word(Text *row, const char *word, bool json) {
  if (json && word) text_add_char(row, '"');
  add_escaped(row, word ? word : json ? "null" : "-");
  if (json && word) text_add_char(row, '"');
}

static void add_row(Text *row, const char *name, const Statistics *statistics, bool json) {
  text_add(row, json ? "{\"graph\": " : "");
  add_word(row, name, json);
  text_add(row, json ? ", \"style\": " : "\t");
  add_word(row, statistics->style, json);
  for (int i = 0; i < FIGURE_COUNT; i++) {
    text_add_format(row, json ? ", \"%s\": " : "\t", FIGURE_NAMES[i]);
    if (statistics->figures[i] == UNDECIDED)
      add_word(row, NULL, json);
    else
      text_add_integer(row, statistics->figures[i]);
  }
  text_add(row, json ? "}" : "\n");
}

static void add_header(Text *row) {
  text_add(row, "graph\tstyle");
  for (int i = 0; i < FIGURE_COUNT; i++) text_add_format(row, "\t%s", FIGURE_NAMES[i]);
  text_add_char(row, '\n');
}

static void report(const Document *document, FILE *out, void *context) {
  Settings *settings = context;
  if (settings->check) {
    annotations_check_all(document);
    return;
  }
  Statistics statistics = statistics_of(document);
  Text row = {0};
  if (settings->json)
    text_add(&row, settings->started ? ",\n" : "[\n");
  else if (!settings->started)
    add_header(&row);
  settings->started = true;
  add_row(&row, document->tables[KIND_GRAPH].names[0], &statistics, settings->json);
  fputs(text_string(&row), out);
  text_free(&row);
}

static void finish(FILE *out, void *context) {
  if (((const Settings *)context)->json) fputs("\n]\n", out);
}

static void check_usage(void *context) {
  const Settings *settings = context;
  if (settings->json && settings->check) fail_usage("--check prints nothing, so --json is no use");
}

int main(int argc, char **argv) {
  Settings settings = {0};
  const Option options[] = {
      {"json", 0, OPTION_FLAG, NULL, "print a JSON array of objects", .target = &settings.json},
      {"check", 0, OPTION_FLAG, NULL, "only validate the annotations", .target = &settings.check},
      {0}};
  const Tool tool = {.name = "sugi-stat",
                     .summary =
                         "Prints what the stages so far have achieved, a row for each graph.",
                     .options = options,
                     .settings = &settings,
                     .check_usage = check_usage,
                     .report = report,
                     .finish = finish};
  return tool_run(&tool, argc, argv);
}
