/* Upward planarity of a block over all embeddings (Hutton and Lubiw 1996; Bertolazzi et al. 1998).
 *
 * With one edge of the source fixed on the outer face, each skeleton is tested alone, its virtual
 * edges replaced by markers that act as the parts they stand for. A part without the source acts
 * as an edge between its poles if it enters the upper pole and no edge leaves that pole in it, or
 * none enters outside it; otherwise as a peak, a sink above both poles. The part with the source
 * acts as a valley below both poles if it enters the upper one, and otherwise as a peak. A part
 * behind a peak is then mirrored, if need be, so that its outer face opens where the peak does.
 *
 * Needs:  the skeletons of a single-source block in which no node has both two incoming and two
 *         outgoing edges, so that every planar embedding keeps incoming edges together.
 * Gives:  an angle at the source as the outer face, with the skeletons joined into an upward planar
 *         embedding; or NONE if there is none.
 * Costs:  linear time for each edge of the source that is tried.
 */
#ifndef SUGI_UPWARD_PLANARITY_MARKERS_H
#define SUGI_UPWARD_PLANARITY_MARKERS_H

#include "upward/planarity/skeletons.h"

int embed_skeletons_upward(Arena *arena, Skeletons *skeletons, int source, const int *in_degree);

#endif
