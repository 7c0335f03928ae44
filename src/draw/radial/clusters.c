#include "draw/radial/clusters.h"

#include "draw/common/loops.h"
#include "draw/radial/room.h"
#include "graph/cluster_runs.h"

/* Each title follows the last node that the tour has met on its level. */
Bands radial_bands(const LevelGraph *graph, const Scene *scene) {
  BandWish *wishes = NEW(BandWish, scene->clusters.count);
  Tour tour = has_clusters(&scene->clusters) ? tour_of_sectors(graph, &scene->clusters) : (Tour){0};
  LevelSpan *spans = cluster_level_spans(graph, &scene->clusters);
  int *reached = ints_filled(graph->level_count, -1);
  for (int i = 0; i < tour.count; i++) {
    int index = tour.stops[i].index;
    if (tour.stops[i].kind == STOP_NODE) reached[graph->level[index]] = graph->place[index];
    if (tour.stops[i].kind != STOP_END) continue;
    int level = spans[index].last;
    level += is_centre(graph, level) && graph->level_count > 1;
    wishes[index] = (BandWish){true, level, reached[level] + (double)i / tour.count};
  }
  Bands bands = bands_new(graph, scene, wishes);
  free(reached);
  free(spans);
  free(tour.stops);
  free(wishes);
  return bands;
}

void radial_reserve_borders(RadialPlan *plan, const Bands *bands) {
  for (int v = 0; v < plan->graph->node_count; v++) {
    Ring *ring = &plan->rings[plan->graph->level[v]];
    ring->borders = max_double(ring->borders, bands->inset[bands->scene.clusters.of_node[v]]);
  }
}

/* The bands round a disc have it as their core. */
static void close_discs(const LevelGraph *graph, Bands *bands) {
  const Clusters *clusters = &bands->scene.clusters;
  LevelSpan *spans = cluster_level_spans(graph, clusters);
  double core = 0;
  for (int c = clusters->of_node[graph->rows.items[0]]; c > 0; c = clusters->parent[c]) {
    bool whole = true;
    for (int i = 0; i < graph->rows.start[spans[c].last + 1] && whole; i++) {
      int v = graph->rows.items[i];
      whole = is_via(graph, v) || cluster_holds(clusters, c, clusters->of_node[v]);
    }
    Sector *sector = &bands->sectors[c];
    if (core > 0) sector->core = core += bands->scene.frames[c].margin;
    if (!whole) continue;
    core = max_double(sector->outer, sector->core);
    *sector = (Sector){.outer = core, .to = INFINITY};
  }
  free(spans);
}

void radial_fit_bands(const RadialPlan *plan, Bands *bands) {
  const LevelGraph *graph = plan->graph;
  bands_clear(bands);
  for (int v = 0; v < graph->node_count; v++) {
    if (is_centre(graph, graph->level[v])) {
      bands_hold_centre(bands, v, plan->rings[0].outer);
      continue;
    }
    Point centre = radial_position(plan, v);
    bands_hold(bands, v, plan->angle[v], centre, &plan->scene->nodes[v].outline);
    if (group_size(&plan->loops, v) == 0) continue;
    Box loops = loops_bounds(plan->scene, &plan->loops, v, radial_loop_side(plan, v));
    bands_hold_box(bands, v, plan->angle[v], box_moved(loops, centre));
  }
  close_discs(graph, bands);
}
