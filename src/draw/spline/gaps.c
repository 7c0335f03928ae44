#include "draw/spline/gaps.h"

/* A gap grows until its longest segment is no flatter than this. */
#define FLATTEST 14.0
#define FLATTEST_OVER_ARCS 7.0 /* no edge can slant through their zone */
#define FLATTEST_WITH_RANKSEP 32.0
#define MOST_GROWTH 3.0

void claim_slanting_room(Layered *layered) {
  const LevelGraph *graph = layered->graph;
  for (int s = 0; s < graph->segment_count && !has_size(layered->scene->ratio); s++) {
    const Segment *segment = &graph->segments[s];
    int row = graph->level[segment->upper];
    double flattest = layered->bands[row + 1].zone > 0 ? FLATTEST_OVER_ARCS : FLATTEST;
    if (layered->scene->level_gap_given) flattest = FLATTEST_WITH_RANKSEP;
    double run = fabs(layered->x[segment->lower] - layered->x[segment->upper]);
    claim_gap(layered, row, min_double(run / flattest, MOST_GROWTH * layered->scene->level_gap));
  }
}
