#include "dot/engine/placement.h"

#include "base/numbers.h"
#include "dot/engine/internals.h"
#include "dot/values.h"
#include "dot/writing/overrides.h"

#include <string.h>

/* Of "x,y" and the blanks after it. The text is our own. */
static pointf take_pair(const char **text) {
  char *end;
  pointf point = {.x = read_decimal(*text, &end)};
  point.y = read_decimal(end + (*end == ','), &end);
  *text = end + strspn(end, " ,");
  return point;
}

static boxf box_in(const char *text) {
  pointf low = take_pair(&text);
  return (boxf){low, take_pair(&text)};
}

static void place_label(textlabel_t *label, const char *position) {
  if (!label || !*position) return;
  label->pos = take_pair(&position);
  label->set = true;
}

static void place_nodes(const Document *document, const Replica *replica) {
  const Column *centres = document_column(document, KIND_NODE, "pos");
  const Column *labels = document_column(document, KIND_NODE, "xlp");
  for (int v = 0; v < document_count(document, KIND_NODE); v++) {
    Agnode_t *node = replica->nodes[v];
    ND_coord(node) = take_pair(&(const char *){column_value(centres, v)});
    ND_pos(node)[0] = ND_coord(node).x / POINTS_PER_INCH;
    ND_pos(node)[1] = ND_coord(node).y / POINTS_PER_INCH;
    place_label(ND_xlabel(node), column_value(labels, v));
  }
}

static int count_of(char byte, const char *text, size_t length) {
  int count = 0;
  for (size_t i = 0; i < length; i++) count += text[i] == byte;
  return count;
}

static bezier spline_in(const char *text, ArrowFlags at_tail, ArrowFlags at_head) {
  bezier spline = {0};
  if (*text == 's') {
    text += strlen("s,");
    spline.sp = take_pair(&text);
    spline.sflag = at_tail;
  }
  if (*text == 'e') {
    text += strlen("e,");
    spline.ep = take_pair(&text);
    spline.eflag = at_head;
  }
  int count = count_of(',', text, strcspn(text, ";"));
  spline.size = (PointIndex)count;
  spline.list = NEW(pointf, count);
  for (int i = 0; i < count; i++) spline.list[i] = take_pair(&text);
  return spline;
}

static void place_edge(Agedge_t *edge, const char *text) {
  ArrowFlags at_tail, at_head;
  arrow_flags(edge, &at_tail, &at_head);
  int count = 1 + count_of(';', text, strlen(text));
  splines *all = ED_spl(edge) = NEW(splines, 1);
  all->list = NEW(bezier, count);
  for (int i = 0; i < count; i++, text += strcspn(text, ";"), text += *text == ';')
    all->list[all->size++] = spline_in(text, at_tail, at_head);
}

static void place_edges(const Document *document, const Replica *replica) {
  static const char *const names[] = {"pos", "lp", "xlp", "head_lp", "tail_lp"};
  const Column *columns[sizeof names / sizeof *names];
  for (size_t i = 0; i < sizeof names / sizeof *names; i++)
    columns[i] = document_column(document, KIND_EDGE, names[i]);
  for (int e = 0; e < document_count(document, KIND_EDGE); e++) {
    Agedge_t *edge = replica->edges[e];
    if (!edge || ED_spl(edge)) continue;
    if (!strchr(column_value(columns[0], e), ',')) {
      ED_edge_type(edge) = EDGE_NOT_ROUTED; /* or moving the picture reports it lost */
      continue;
    }
    place_edge(edge, column_value(columns[0], e));
    textlabel_t *labels[] = {ED_label(edge), ED_xlabel(edge), ED_head_label(edge),
                             ED_tail_label(edge)};
    for (size_t i = 0; i < sizeof labels / sizeof(textlabel_t *); i++)
      place_label(labels[i], column_value(columns[i + 1], e));
  }
}

static void add_inner_edges(Agraph_t *cluster) {
  Agraph_t *root = agroot(cluster);
  for (Agnode_t *node = agfstnode(cluster); node; node = agnxtnode(cluster, node))
    for (Agedge_t *edge = agfstout(root, node); edge; edge = agnxtout(root, edge))
      if (agsubnode(cluster, aghead(edge), false)) agsubedge(cluster, edge, true);
}

static void place_clusters(const Document *document, const Replica *replica) {
  int count = document_count(document, KIND_GRAPH), *nearest = NEW(int, count);
  for (int s = 1; s < count; s++) {
    nearest[s] = nearest[document->subgraphs[s].parent];
    if (!*graph_text(document, s, "bb")) continue;
    Agraph_t *cluster = replica->subgraphs[s], *outer = replica->subgraphs[nearest[s]];
    nearest[s] = s;
    agbindrec(cluster, "Agraphinfo_t", sizeof(Agraphinfo_t), true);
    GD_clust(outer) = RESIZE(Agraph_t *, GD_clust(outer), ++GD_n_cluster(outer) + 1);
    GD_clust(outer)[GD_n_cluster(outer)] = cluster;
    GD_bb(cluster) = box_in(graph_text(document, s, "bb"));
    do_graph_label(cluster);
    place_label(GD_label(cluster), graph_text(document, s, "lp"));
    add_inner_edges(cluster);
  }
  free(nearest);
}

/* What we paint in the background belongs to the picture. */
static boxf page_with_background(const Document *document, Agraph_t *graph) {
  if (!*users_value(document, KIND_GRAPH, 0, "_background")) return xdotBB(graph);
  boxf page = GD_bb(graph), ours = box_in(graph_text(document, 0, "bb"));
  return (boxf){{fmin(page.LL.x, ours.LL.x), fmin(page.LL.y, ours.LL.y)},
                {fmax(page.UR.x, ours.UR.x), fmax(page.UR.y, ours.UR.y)}};
}

void place_replica(const Document *document, const Replica *replica) {
  Agraph_t *graph = replica->graph;
  place_nodes(document, replica);
  place_edges(document, replica);
  place_clusters(document, replica);
  place_label(GD_label(graph), graph_text(document, 0, "lp"));
  State = STATE_HAS_SPLINES;
  compute_bb(graph);
  if (!agfstnode(graph)) GD_bb(graph) = box_in(graph_text(document, 0, "bb")); /* its label */
  bool has_own_background = is_overridden(document, KIND_GRAPH, 0, "_background");
  if (has_own_background) GD_bb(graph) = page_with_background(document, graph);
  gv_postprocess(graph, !has_own_background);
}
