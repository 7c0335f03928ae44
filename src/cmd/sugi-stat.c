#include "cmd/tool.h"
#include "dot/annotations.h"
#include "stage/item_statistics.h"
#include "stage/panels/by_panel.h"
#include "stage/statistics.h"

typedef struct {
  bool json, check, nodes, edges;
  Report table; /* started with the first graph */
} Settings;

static void check_panel(const Document *view, void *context) {
  (void)context;
  annotations_check_all(view);
}

static void report(const Document *document, const Search *search, FILE *out, void *context) {
  Settings *settings = context;
  if (settings->check) {
    visit_panels(document, check_panel, NULL);
    return;
  }
  Report *table = &settings->table;
  if (!table->out)
    *table = report_start(out, settings->json,
                          settings->nodes   ? NODE_COLUMNS
                          : settings->edges ? EDGE_COLUMNS
                                            : GRAPH_COLUMNS);
  if (settings->nodes)
    report_nodes(table, document, search);
  else if (settings->edges)
    report_edges(table, document);
  else
    report_graph(table, document);
}

static void finish(FILE *out, void *context) {
  (void)out;
  report_finish(&((Settings *)context)->table);
}

static void check_usage(void *context) {
  const Settings *settings = context;
  if (settings->nodes && settings->edges) fail_usage("--nodes does not go with --edges");
  const char *printing = settings->json    ? "--json"
                         : settings->nodes ? "--nodes"
                         : settings->edges ? "--edges"
                                           : NULL;
  if (settings->check && printing) fail_usage("--check prints nothing, so %s is no use", printing);
}

#define FIELD(name) offsetof(Settings, name)

static const Option OPTIONS[] = {
    {"nodes", 0, OPTION_FLAG, NULL, "print a row for each node", .field = FIELD(nodes)},
    {"edges", 0, OPTION_FLAG, NULL, "print a row for each edge", .field = FIELD(edges)},
    {"json", 0, OPTION_FLAG, NULL, "print a JSON array of objects", .field = FIELD(json)},
    {"check", 0, OPTION_FLAG, NULL, "only validate the annotations", .field = FIELD(check)},
    {0}};

const Tool sugi_stat = {
    {"sugi-stat", "Prints what the stages so far have achieved, a row for each graph.",
     .searches = true},
    OPTIONS,
    sizeof(Settings),
    .check_usage = check_usage,
    .report = report,
    .finish = finish,
};
