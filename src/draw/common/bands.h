/* Clusters in the round styles: each is a band, a sector of an annulus about the origin.
 *
 * A title stands in its band as one more node, which has no edge. So it gets its room, and edges
 * keep clear of it, by the rules for nodes.
 *
 * Needs:  an ordered graph, and a spot in that order for each title.
 * Gives:  the graph and the scene with the titles in them; and once those are placed, the bands.
 * Costs:  for each node, the corners of its outline times the depth of the nesting.
 */
#ifndef SUGI_DRAW_COMMON_BANDS_H
#define SUGI_DRAW_COMMON_BANDS_H

#include "graph/level_graph.h"
#include "scene/drawing.h"

#define BAND_GAP 8.0 /* between a band and what stands beside it */

typedef struct {
  bool drawn;
  int level;    /* of its title, */
  double place; /* between those of the level's vertices */
} BandWish;

typedef struct {
  double inner, outer; /* radii */
  double from, to;     /* angles; a full turn makes a disc */
  double core;         /* the radius of a disc round a member in the centre, or 0 */
} Sector;

typedef struct {
  LevelGraph graph;
  Scene scene;   /* shares all but its nodes and clusters with the user's */
  int *title;    /* by cluster: its node, or -1 */
  bool *drawn;   /* by cluster */
  double *inset; /* by cluster: the margins of its band and of all round it, summed */
  Sector *sectors;
} Bands;

/* `wishes` are by cluster. */
Bands bands_new(const LevelGraph *graph, const Scene *scene, const BandWish *wishes);
void bands_free(Bands *bands);

/* Shrinks every sector to nothing. */
void bands_clear(Bands *bands);
/* Widens the sectors round `node` for an outline that it carries. `angle` is the node's direction,
 * and must run on without a jump through each of its clusters. */
void bands_hold(Bands *bands, int node, double angle, Point centre, const Outline *outline);
void bands_hold_box(Bands *bands, int node, double angle, Box box);
/* The same for a node in the centre, which reaches so far. */
void bands_hold_centre(Bands *bands, int node, double radius);

/* Adds the outlines to a drawing of bands->scene. */
void bands_draw(const Bands *bands, Drawing *drawing);
/* Turns a settled drawing of bands->scene into one of the user's scene. */
void bands_hand_over(const Bands *bands, Drawing *drawing);

#endif
