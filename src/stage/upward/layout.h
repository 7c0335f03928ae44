/* Layer-free upward crossing minimization (Chimani, Gutwenger, Mutzel and Wong 2008).
 *
 * Each component is cut into pieces, each piece is planarized and refined, and only then do the
 * nodes get levels.
 *
 * Needs:  any digraph, and edges to reverse that leave no cycle but self-loops.
 * Gives:  an ordered level graph in which every other edge runs to a higher level; or {0} if
 *         on some piece no run ends within the effort.
 * Costs:  the work that the effort allows, beyond one planarity test for each piece.
 */
#ifndef SUGI_STAGE_UPWARD_LAYOUT_H
#define SUGI_STAGE_UPWARD_LAYOUT_H

#include "graph/level_graph.h"
#include "stage/upward/runs.h"

typedef struct {
  const Digraph *graph;
  /* By edge. Lengths are at least 1; weights only decide which edges are kept short. */
  const bool *reversed;
  const int *min_length;
  const int64_t *weight;
} UpwardProblem;

LevelGraph upward_layout(const UpwardProblem *problem, const UpwardOptions *options,
                         UpwardReport *report);

#endif
