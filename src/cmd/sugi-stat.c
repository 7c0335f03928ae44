#include "cmd/tool.h"
#include "dot/annotations.h"
#include "stage/panels/by_panel.h"
#include "stage/statistics.h"

typedef struct {
  bool json, check;
  bool started; /* the first row is out */
} Settings;

static void check_panel(const Document *view, void *context) {
  (void)context;
  annotations_check_all(view);
}

static void report(const Document *document, FILE *out, void *context) {
  Settings *settings = context;
  if (settings->check) {
    visit_panels(document, check_panel, NULL);
    return;
  }
  Text row = {0};
  if (settings->json)
    text_add(&row, settings->started ? ",\n" : "[\n");
  else if (!settings->started)
    statistics_add_header(&row);
  settings->started = true;
  statistics_add_row(&row, document, settings->json);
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

#define FIELD(name) offsetof(Settings, name)

static const Option OPTIONS[] = {
    {"json", 0, OPTION_FLAG, NULL, "print a JSON array of objects", .field = FIELD(json)},
    {"check", 0, OPTION_FLAG, NULL, "only validate the annotations", .field = FIELD(check)},
    {0}};

const Tool sugi_stat = {
    {"sugi-stat", "Prints what the stages so far have achieved, a row for each graph.",
     .searches = false},
    OPTIONS,
    sizeof(Settings),
    .check_usage = check_usage,
    .report = report,
    .finish = finish,
};
