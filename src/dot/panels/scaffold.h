/* What a panel's view needs beyond its items, so that ordinary ordering and drawing serve it.
 *
 * A lead runs to a gate, an invisible node. It leaves by the side that faces its edge's other end.
 * Where that is an end of the panel's flow, its gate is on a row before or after all others, and
 * else at the end of its node's row. Each lane has two posts, invisible nodes on rows before and
 * after the items'. They give all lanes one length, and their fixed order is the lanes'.
 *
 * Needs:  levels, for the panel and for all around it.
 * Gives:  the view with leads, gates and posts. The leads' vias have no places.
 * Costs:  linear in the view.
 */
#ifndef SUGI_DOT_PANELS_SCAFFOLD_H
#define SUGI_DOT_PANELS_SCAFFOLD_H

#include "dot/panels/view.h"
#include "scene/panel_plan.h"

typedef struct {
  PanelView view;
  PanelPlan plan;               /* its lanes' clusters are those of read_clusters on the view */
  int first_level, item_levels; /* where the items stand, between the gates and the posts */
  IntList post_rows;
  bool has_free_gates; /* some have no place yet */
} Scaffold;

/* For an order that is yet to be searched, the gates beside the rows stand in lanes of their own,
 * which keep them outermost. */
Scaffold scaffold_new(Panels *panels, int panel, const PanelShapes *shapes, bool for_search);
void scaffold_free(Scaffold *scaffold);

/* Whether the panel has lanes or leads. */
bool needs_scaffold(const Panels *panels, int panel);

#endif
