#include "dot/engine/placement.h"

#include "base/numbers.h"
#include "dot/values.h"
#include "dot/writing/overrides.h"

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

static void place_edges(const Document *document, const Replica *replica, splines *const *curves) {
  static const char *const names[] = {"lp", "xlp", "head_lp", "tail_lp"};
  const Column *columns[COUNT_OF(names)];
  for (int i = 0; i < COUNT_OF(names); i++)
    columns[i] = document_column(document, KIND_EDGE, names[i]);
  for (int e = 0; e < document_count(document, KIND_EDGE); e++) {
    Agedge_t *edge = replica->edges[e];
    if (edge && !curves[e] && !ED_spl(edge))
      ED_edge_type(edge) = EDGE_NOT_ROUTED; /* or moving the picture reports it lost */
    if (!curves[e] || !splines_attach(curves[e], edge)) continue;
    textlabel_t *labels[] = {ED_label(edge), ED_xlabel(edge), ED_head_label(edge),
                             ED_tail_label(edge)};
    for (int i = 0; i < COUNT_OF(names); i++) place_label(labels[i], column_value(columns[i], e));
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

void place_replica(const Document *document, const Replica *replica, splines *const *curves) {
  Agraph_t *graph = replica->graph;
  place_nodes(document, replica);
  place_edges(document, replica, curves);
  place_clusters(document, replica);
  place_label(GD_label(graph), graph_text(document, 0, "lp"));
  State = STATE_HAS_SPLINES;
  compute_bb(graph);
  if (!agfstnode(graph)) GD_bb(graph) = box_in(graph_text(document, 0, "bb")); /* its label */
  bool has_own_background = is_overridden(document, KIND_GRAPH, 0, "_background");
  if (has_own_background) GD_bb(graph) = page_with_background(document, graph);
  gv_postprocess(graph, !has_own_background);
}
