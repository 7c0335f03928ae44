#include "dot/engine/engine.h"

#include "base/memory.h"
#include "dot/engine/text_sizes.h"

#include <gvplugin_layout.h>

static void size_everything(Agraph_t *graph) {
  setEdgeType(graph, EDGE_TYPE_LINE);
  GD_ndim(graph) = GD_odim(graph) = 2;
  for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node)) {
    agbindrec(node, "Agnodeinfo_t", sizeof(Agnodeinfo_t), true);
    common_init_node(node);
    ND_pos(node) = NEW(double, 2);
    gv_nodesize(node, false);
  }
  for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
    for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge)) {
      agbindrec(edge, "Agedgeinfo_t", sizeof(Agedgeinfo_t), true);
      common_init_edge(edge);
    }
}

static void free_clusters(Agraph_t *graph) {
  for (int c = 1; c <= GD_n_cluster(graph); c++) {
    free_clusters(GD_clust(graph)[c]);
    free_label(GD_label(GD_clust(graph)[c]));
  }
  free(GD_clust(graph));
}

static void clean_up(Agraph_t *graph) {
  for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node)) {
    for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge))
      gv_cleanup_edge(edge);
    gv_cleanup_node(node);
  }
  free_clusters(graph);
}

void engine_install(GVC_t *context) {
  static gvlayout_engine_t engine = {size_everything, clean_up};
  static gvlayout_features_t features;
  static gvplugin_installed_t layouts[] = {{0, OWN_ENGINE, 0, &engine, &features}, {0}};
  static gvplugin_api_t apis[] = {{API_layout, layouts}, {0}};
  static gvplugin_library_t library = {"sugi", apis};
  gvAddLibrary(context, &library);
  text_sizes_install(context);
}
