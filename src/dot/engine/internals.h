/* What libgvc exports for its layout plugins, but declares in no header that is installed. All of it
 * is there from release 2.42 to 14. */
#ifndef SUGI_DOT_ENGINE_INTERNALS_H
#define SUGI_DOT_ENGINE_INTERNALS_H

#include "scene/geometry.h" /* first, as both define POINTS_PER_INCH */

#include <stdint.h>

/* Newer releases define a macro of this name, and then undefine it. */
#pragma push_macro("PRINTF_LIKE")
#include <gvc.h>
#pragma pop_macro("PRINTF_LIKE")

/* An int in older releases, and a size_t in newer ones. */
typedef __typeof__(((bezier *)NULL)->size) PointIndex;
typedef __typeof__(((bezier *)NULL)->sflag) ArrowFlags;

enum { STATE_HAS_SPLINES = 1, EDGE_TYPE_LINE = 2 };
enum { EDGE_NOT_ROUTED = 6 }; /* as an edge's edge_type */

extern int State, GvExitOnUsage;

void common_init_node(Agnode_t *node);
void common_init_edge(Agedge_t *edge);
void gv_nodesize(Agnode_t *node, bool flip);
void gv_cleanup_node(Agnode_t *node);
void gv_cleanup_edge(Agedge_t *edge);
void setEdgeType(Agraph_t *graph, int usual);
void do_graph_label(Agraph_t *cluster);
void free_label(textlabel_t *label);
void compute_bb(Agraph_t *graph);
boxf xdotBB(Agraph_t *graph);
void gv_postprocess(Agraph_t *graph, int moves_to_origin);

void arrow_flags(Agedge_t *edge, ArrowFlags *at_tail, ArrowFlags *at_head);
void arrowOrthoClip(Agedge_t *edge, pointf *points, PointIndex first, PointIndex last,
                    bezier *spline, ArrowFlags at_tail, ArrowFlags at_head);

GVC_t *gvCloneGVC(GVC_t *context);
int gvtextlayout_select(GVC_t *context);
bool gvtextlayout(GVC_t *context, textspan_t *span, char **font_path);

#endif
