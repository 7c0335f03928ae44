#include "stage/exploring/patterns.h"

#include "base/numbers.h"
#include "dot/label_text.h"
#include "dot/marks.h"
#include "dot/subgraphs.h"
#include "dot/values.h"
#include "select/reach.h"
#include "select/spelling.h"

#include <fnmatch.h>
#include <locale.h>
#include <string.h>
#include <strings.h>

typedef enum { EQUAL_NAME, MATCHING_NAME, MATCHING_LABEL, MATCHING_LINE, WAYS_TO_MATCH } WayToMatch;

typedef struct {
  const Document *document;
  Kind kind;
  Text label;
} Matcher;

const char *cluster_short_name(const Document *document, int subgraph) {
  const char *group = graph_text(document, subgraph, "sugi_group");
  const char *name = document->tables[KIND_GRAPH].names[subgraph];
  if (*group || !name) return group;
  if (strncasecmp(name, "cluster", strlen("cluster")) != 0) return name;
  name += strlen("cluster");
  return name + strspn(name, "_-. ");
}

static bool is_candidate(const Matcher *matcher, int index) {
  return matcher->kind == KIND_NODE || subgraph_is_cluster(matcher->document, index);
}

static const char *usual_name(const Matcher *matcher, int index) {
  return matcher->kind == KIND_NODE ? node_name(matcher->document, index)
                                    : cluster_short_name(matcher->document, index);
}

static bool fits(const char *pattern, const char *text, bool as_glob) {
  return text && (strcmp(pattern, text) == 0 || (as_glob && fnmatch(pattern, text, 0) == 0));
}

/* A break may have been put between two words, or into a long one. */
static bool fits_unbroken(const char *pattern, const char *label) {
  Text spaced = {0}, joined = {0};
  for (; *label; label++) {
    text_add_char(&spaced, *label == '\n' ? ' ' : *label);
    if (*label != '\n') text_add_char(&joined, *label);
  }
  bool fitting = fits(pattern, spaced.bytes, true) || fits(pattern, joined.bytes, true);
  text_free(&spaced);
  text_free(&joined);
  return fitting;
}

static bool matches(Matcher *matcher, int index, const char *pattern, WayToMatch way) {
  if (way <= MATCHING_NAME) {
    const char *name = matcher->document->tables[matcher->kind].names[index];
    const char *usual = usual_name(matcher, index);
    return fits(pattern, usual, way == MATCHING_NAME) ||
           (name != usual && fits(pattern, name, way == MATCHING_NAME));
  }
  read_label_text(matcher->document, matcher->kind, index, &matcher->label);
  if (matcher->label.length == 0) return false;
  if (way == MATCHING_LABEL) return fits_unbroken(pattern, matcher->label.bytes);
  char *rest;
  for (char *line = strtok_r(matcher->label.bytes, "\n", &rest); line;
       line = strtok_r(NULL, "\n", &rest))
    if (fits(pattern, line, true)) return true;
  return false;
}

static bool mark_matches(Matcher *matcher, const char *pattern, bool *matched) {
  bool any = false;
  for (WayToMatch way = 0; way < WAYS_TO_MATCH && !any; way++)
    for (int i = 0; i < document_count(matcher->document, matcher->kind); i++)
      if (is_candidate(matcher, i) && matches(matcher, i, pattern, way)) any = matched[i] = true;
  return any;
}

static _Noreturn void refuse_pattern(Matcher *matcher, const char *pattern, const char *option) {
  const char *what = matcher->kind == KIND_NODE ? "node" : "cluster";
  int64_t least = INT64_MAX;
  int nearest = NONE;
  bool by_its_label = false;
  for (int i = 0; i < document_count(matcher->document, matcher->kind); i++) {
    if (!is_candidate(matcher, i)) continue;
    read_label_text(matcher->document, matcher->kind, i, &matcher->label);
    int64_t by_name = spelling_distance(pattern, usual_name(matcher, i));
    int64_t by_label = spelling_distance(pattern, text_string(&matcher->label));
    if (by_name >= least && by_label >= least) continue;
    by_its_label = by_label < by_name;
    least = by_its_label ? by_label : by_name;
    nearest = i;
  }
  if (nearest == NONE)
    fail("%s: '%.120s' matches no %s; the graph has none", option, pattern, what);
  read_label_text(matcher->document, matcher->kind, nearest, &matcher->label);
  for (size_t i = 0; i < matcher->label.length; i++)
    if (matcher->label.bytes[i] == '\n') matcher->label.bytes[i] = ' ';
  if (by_its_label)
    fail("%s: '%.120s' matches no %s; the nearest is \"%.120s\", labelled \"%.120s\"", option,
         pattern, what, usual_name(matcher, nearest), text_string(&matcher->label));
  fail("%s: '%.120s' matches no %s; the nearest is \"%.120s\"", option, pattern, what,
       usual_name(matcher, nearest));
}

/* Names are UTF-8 whatever the user's locale, and ? stands for a character. A system without this
 * locale matches bytes. */
static bool mark_matches_in_utf8(Matcher *matcher, const char *pattern, bool *matched) {
  locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0), before = uselocale(utf8);
  bool any = mark_matches(matcher, pattern, matched);
  uselocale(before);
  if (utf8) freelocale(utf8);
  return any;
}

static bool *match_objects(const Document *document, Kind kind, const Words *patterns,
                           const char *option) {
  if (patterns->count == 0) return NULL;
  Matcher matcher = {document, kind, {0}};
  bool *matched = NEW(bool, document_count(document, kind));
  for (int i = 0; i < patterns->count; i++)
    if (!mark_matches_in_utf8(&matcher, patterns->items[i], matched))
      refuse_pattern(&matcher, patterns->items[i], option);
  text_free(&matcher.label);
  return matched;
}

bool *nodes_matching(const Document *document, const Words *patterns, const char *option) {
  return match_objects(document, KIND_NODE, patterns, option);
}

bool *clusters_matching(const Document *document, const Words *patterns, const char *option) {
  return match_objects(document, KIND_GRAPH, patterns, option);
}

void read_pattern(void *patterns, const char *pattern) { words_add(patterns, pattern); }

Digraph visible_graph(const Document *document) {
  bool *visible = NEW(bool, document->graph.edge_count);
  for (int e = 0; e < document->graph.edge_count; e++)
    visible[e] = !is_invisible(document, KIND_EDGE, e);
  Digraph graph = digraph_of_edges(&document->graph, visible);
  free(visible);
  return graph;
}
