#include "stage/exploring/diff.h"

#include "base/dictionary.h"
#include "base/limits.h"
#include "base/numbers.h"
#include "dot/editing.h"
#include "dot/label_text.h"
#include "dot/marks.h"
#include "dot/subgraphs.h"
#include "dot/values.h"
#include "stage/exploring/changes.h"

#include <string.h>

#define MARKED_PEN 2.5
#define GHOST_FILL "#f4f4f4"

typedef enum { ADDED, REMOVED, CHANGED, CHANGE_COUNT } Change;

static const struct {
  const char *word, *colour;
} CHANGES[CHANGE_COUNT] = {{"added", "#1a7f37"}, {"removed", "#8c8c8c"}, {"changed", "#c25e00"}};

typedef struct {
  Document *document;
  const Document *old;
  Comparison comparison;
  int *place[KIND_COUNT]; /* by old object: where it is in the union, or NONE */
  int tally[CHANGE_COUNT];
} Union;

static void make_ghost(Document *document, Kind kind, int index) {
  add_style(document, kind, index, "dashed");
  clear_attributes(document, kind, index, (const char *const[]){"penwidth", "bgcolor", NULL});
  document_set(document, kind, index, "fontcolor", CHANGES[REMOVED].colour);
  if (has_style(document, kind, index, "filled") ||
      *document_get(document, kind, index, "fillcolor"))
    document_set(document, kind, index, "fillcolor", GHOST_FILL);
}

/* Without a fillcolor, the colour of the outline would fill the shape too. */
static void colour_outline(Document *document, Kind kind, int index, const char *colour) {
  if (kind != KIND_EDGE && has_style(document, kind, index, "filled")) {
    const char *own = document_get(document, kind, index, "color");
    suggest_attribute(document, kind, index, "fillcolor", *own ? own : "#d3d3d3");
  }
  clear_attributes(document, kind, index, (const char *const[]){"pencolor", NULL});
  document_set(document, kind, index, "color", colour);
}

static bool comes_or_goes(const Document *document, int node) {
  const char *change = document_get(document, KIND_NODE, node, "sugi_change");
  return *change && strcmp(change, CHANGES[CHANGED].word) != 0;
}

/* The word makes a legend needless, and colour too. An edge that comes or goes with its node can do
 * without, so nodes are marked first. */
static void mark_change(Union *both, Kind kind, int index, Change change) {
  Document *document = both->document;
  both->tally[change]++;
  document_set(document, kind, index, "sugi_change", CHANGES[change].word);
  if (is_invisible(document, kind, index)) return;
  colour_outline(document, kind, index, CHANGES[change].colour);
  if (change == REMOVED)
    make_ghost(document, kind, index);
  else
    widen_pen(document, kind, index, MARKED_PEN);
  if (kind == KIND_EDGE && (comes_or_goes(document, document->graph.tail[index]) ||
                            comes_or_goes(document, document->graph.head[index])))
    return;
  Text remark = {0};
  text_add_format(&remark, kind == KIND_GRAPH ? "(%s)" : "%s", CHANGES[change].word);
  add_remark(document, kind, index, (Remark){remark.bytes, CHANGES[change].colour});
  text_free(&remark);
}

/* Marks come last, and in this order, since a comparison must not see them. */
typedef struct {
  Kind kind;
  int index;
  Change change;
  const char *tooltip;
} Finding;

typedef struct {
  Finding *items;
  int count, capacity;
} Findings;

static void add_finding(Findings *findings, Finding finding) {
  RESERVE(Finding, findings->items, findings->capacity, findings->count + 1);
  findings->items[findings->count++] = finding;
}

static void find_in_new_version(const Union *both, Kind kind, int index, Findings *findings) {
  Text what = {0}, tooltip = {0};
  if (both->comparison.new.partner[kind][index] == NONE) {
    add_finding(findings, (Finding){kind, index, ADDED, NULL});
  } else if (describe_change(&both->comparison, kind, index, &what)) {
    add_as_label(&tooltip, what.bytes);
    add_finding(findings,
                (Finding){kind, index, CHANGED, arena_text(&both->document->arena, tooltip.bytes)});
  }
  text_free(&what);
  text_free(&tooltip);
}

/* The object gets the old version's values, its defaults included, and none of the new one's. */
static void copy_old_object(Union *both, Kind kind, int from, int to) {
  const Table *old = &both->old->tables[kind], *new = &both->document->tables[kind];
  for (int c = 0; c < new->column_count; c++)
    if (kind != KIND_GRAPH || !is_result_of_layout(new->columns[c]->name))
      new->columns[c]->values[to] = "";
  for (int c = 0; c < old->column_count; c++)
    if (*old->columns[c]->values[from] && !is_result_of_layout(old->columns[c]->name))
      document_set(both->document, kind, to, old->columns[c]->name, old->columns[c]->values[from]);
  both->place[kind][from] = to;
}

static void restore_clusters(Union *both, Findings *findings) {
  Document *document = both->document;
  const Version *old = &both->comparison.old;
  Dictionary names = {0};
  for (int s = 0; s < document_count(document, KIND_GRAPH); s++)
    if (document->tables[KIND_GRAPH].names[s])
      dictionary_enter(&names, 0, document->tables[KIND_GRAPH].names[s]);
  for (int c = 1; c < old->clusters.count; c++) {
    int was = old->subgraph_of[c];
    if (both->place[KIND_GRAPH][was] != NONE) continue;
    const char *name = both->old->tables[KIND_GRAPH].names[was];
    int parent = both->place[KIND_GRAPH][old->subgraph_of[old->clusters.parent[c]]];
    int subgraph = document_add_subgraph(document, parent,
                                         dictionary_enter_fresh(&names, name ? name : "cluster"));
    copy_old_object(both, KIND_GRAPH, was, subgraph);
    add_finding(findings, (Finding){KIND_GRAPH, subgraph, REMOVED, NULL});
  }
  dictionary_free(&names);
}

static void join_subgraphs(Document *document, int node, int innermost, int outside) {
  for (int s = innermost; s != outside; s = document->subgraphs[s].parent)
    int_list_push(&document->subgraphs[s].nodes, node);
}

static int old_home_of(const Union *both, int old_node) {
  const Version *old = &both->comparison.old;
  return both->place[KIND_GRAPH][old->subgraph_of[old->clusters.of_node[old_node]]];
}

/* The ghost of a dissolved cluster goes round the nodes that have joined no other. */
static void refill_removed_clusters(Union *both) {
  const Version *old = &both->comparison.old, *new = &both->comparison.new;
  for (int v = 0; v < new->document->graph.node_count; v++) {
    int was = new->partner[KIND_NODE][v], home = new->subgraph_of[new->clusters.of_node[v]];
    if (was != NONE &&
        old->partner[KIND_GRAPH][old->shared_cluster[old->clusters.of_node[was]]] == home)
      join_subgraphs(both->document, v, old_home_of(both, was), home);
  }
}

static void restore_nodes(Union *both, Findings *findings) {
  for (int was = 0; was < both->old->graph.node_count; was++) {
    if (both->place[KIND_NODE][was] != NONE) continue;
    int node = document_add_node(both->document, node_name(both->old, was));
    copy_old_object(both, KIND_NODE, was, node);
    join_subgraphs(both->document, node, old_home_of(both, was), 0);
    add_finding(findings, (Finding){KIND_NODE, node, REMOVED, NULL});
  }
}

/* A removed node stays in its row, by one node of that row that is still there. */
static void restore_rows(Union *both) {
  const Document *old = both->old;
  const int *partner = both->comparison.old.partner[KIND_NODE];
  for (int s = 1; s < document_count(old, KIND_GRAPH); s++) {
    const IntList *members = &old->subgraphs[s].nodes;
    const char *rank = graph_text(old, s, "rank");
    if (!*rank || subgraph_is_cluster(old, s)) continue;
    int anchor = NONE, row = NONE;
    for (int i = 0; i < members->count && anchor == NONE; i++) anchor = partner[members->items[i]];
    for (int i = 0; i < members->count; i++) {
      if (partner[members->items[i]] != NONE) continue;
      if (row == NONE) {
        row = document_add_subgraph(both->document, 0, NULL);
        document_set(both->document, KIND_GRAPH, row, "rank", rank);
        if (anchor != NONE && strcmp(rank, "same") == 0)
          join_subgraphs(both->document, anchor, row, 0);
      }
      join_subgraphs(both->document, both->place[KIND_NODE][members->items[i]], row, 0);
    }
  }
}

/* A port or a cluster at which the edge ended may be gone, if its node has changed. */
static void loosen_end(Union *both, int edge, int old_node, const char *port, const char *cluster) {
  Document *document = both->document;
  int node = both->place[KIND_NODE][old_node],
      was = both->comparison.old.clusters.of_node[old_node];
  if (strcmp(document_get(both->old, KIND_NODE, old_node, "label"),
             document_get(document, KIND_NODE, node, "label")) != 0)
    clear_attributes(document, KIND_EDGE, edge, (const char *const[]){port, NULL});
  const Version *old = &both->comparison.old;
  const char *wanted = document_get(document, KIND_EDGE, edge, cluster), *found = "";
  for (int c = was; *wanted && c > 0; c = old->clusters.parent[c]) {
    const char *name = both->old->tables[KIND_GRAPH].names[old->subgraph_of[c]];
    int subgraph = both->place[KIND_GRAPH][old->subgraph_of[c]];
    const IntList *nodes = &document->subgraphs[subgraph].nodes;
    int at = count_below(nodes->items, nodes->count, node);
    if (name && strcmp(name, wanted) == 0 && at < nodes->count && nodes->items[at] == node)
      found = document->tables[KIND_GRAPH].names[subgraph];
  }
  if (*wanted) document_set(document, KIND_EDGE, edge, cluster, found ? found : "");
}

static void restore_edges(Union *both, Findings *findings) {
  const Digraph *old = &both->old->graph;
  for (int was = 0; was < old->edge_count; was++) {
    if (both->place[KIND_EDGE][was] != NONE) continue;
    int edge = document_add_edge(both->document, both->place[KIND_NODE][old->tail[was]],
                                 both->place[KIND_NODE][old->head[was]], NULL);
    copy_old_object(both, KIND_EDGE, was, edge);
    loosen_end(both, edge, old->tail[was], "tailport", "ltail");
    loosen_end(both, edge, old->head[was], "headport", "lhead");
    add_finding(findings, (Finding){KIND_EDGE, edge, REMOVED, NULL});
  }
}

static void check_nesting(const Document *document) {
  int *depth = subgraph_depths(document);
  for (int s = 0; s < document_count(document, KIND_GRAPH); s++)
    if (depth[s] > MAX_NESTING)
      fail("together the two graphs nest more than %d subgraphs", MAX_NESTING);
  free(depth);
}

static void mark_findings(Union *both, const Findings *findings) {
  for (Kind kind = 0; kind < KIND_COUNT; kind++)
    for (int i = 0; i < findings->count; i++) {
      const Finding *finding = &findings->items[i];
      if (finding->kind != kind) continue;
      mark_change(both, kind, finding->index, finding->change);
      if (finding->tooltip)
        suggest_attribute(both->document, kind, finding->index, "tooltip", finding->tooltip);
    }
  note("%s: %d added, %d removed, %d changed", document_describe(both->document, KIND_GRAPH, 0),
       both->tally[ADDED], both->tally[REMOVED], both->tally[CHANGED]);
}

void unite_with_old_version(Document *document, const Document *old) {
  for (Kind kind = 0; kind < KIND_COUNT; kind++) document_drop(document, kind, "sugi_change");
  Union both = {document, old, .comparison = compare_versions(old, document)};
  const Version *new = &both.comparison.new;
  Findings findings = {0};
  for (int c = 1; c < new->clusters.count; c++)
    find_in_new_version(&both, KIND_GRAPH, new->subgraph_of[c], &findings);
  for (Kind kind = KIND_NODE; kind <= KIND_EDGE; kind++)
    for (int i = 0; i < document_count(document, kind); i++)
      find_in_new_version(&both, kind, i, &findings);
  for (Kind kind = 0; kind < KIND_COUNT; kind++)
    both.place[kind] = COPY(int, both.comparison.old.partner[kind], document_count(old, kind));
  int edges = document->graph.edge_count;
  restore_clusters(&both, &findings);
  refill_removed_clusters(&both);
  restore_nodes(&both, &findings);
  restore_rows(&both);
  restore_edges(&both, &findings);
  document_reindex(document);
  /* A strict graph would merge a removed edge with its twin. */
  if (document->graph.edge_count > edges && !(old->strict && old->directed == document->directed))
    document->strict = false;
  mark_findings(&both, &findings);
  check_nesting(document);
  document_nest_subgraphs(document);
  comparison_free(&both.comparison);
  for (Kind kind = 0; kind < KIND_COUNT; kind++) free(both.place[kind]);
  free(findings.items);
}
