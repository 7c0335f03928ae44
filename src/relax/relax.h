/* Letting a ring's nodes leave their rays.
 *
 * On rays, an edge is the longer the further out it lies. Here the main cycle stays a true circle,
 * each other strong component gets a small circle of its own, and all else finds its place by
 * annealing: from the drawing on rays, and from a few outlines of low stress.
 *
 * Needs:  an ordered cyclic graph, and its drawing as a ring round the origin, not yet finished.
 * Gives:  a drawing whose edges are single circular arcs, with no more crossings than the order
 *         has, no overlap, and no edge through a node. Each cluster has a box with no stranger in it,
 *         which may cost crossings. Or else the drawing as it was.
 * Costs:  work that the effort bounds.
 */
#ifndef SUGI_RELAX_RELAX_H
#define SUGI_RELAX_RELAX_H

#include "base/search.h"
#include "graph/level_graph.h"
#include "relax/starts.h"
#include "scene/drawing.h"
#include "scene/sketch_record.h"

/* Not if the graph is large, or has many crossings for each edge. */
bool is_worth_relaxing(const LevelGraph *graph);

/* What the `earlier` record has of the graph stays about where it was. Returns the record of the new
 * picture, whose self-loops are still to be drawn; or none, if the drawing is left as it was. */
SketchRecord relax_ring(const LevelGraph *graph, const Scene *scene, const SketchRoom *room,
                        RingPose pose, const SketchRecord *earlier, const Search *search,
                        Drawing *drawing);

#endif
