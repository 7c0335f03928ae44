#include "draw/circular/clusters.h"

#include "draw/common/loops.h"
#include "graph/cluster_runs.h"

static int *cluster_sizes(const Clusters *clusters, int node_count) {
  int *size = NEW(int, clusters->count);
  for (int v = 0; v < node_count; v++) size[clusters->of_node[v]]++;
  for (int c = clusters->count - 1; c > 0; c--) size[clusters->parent[c]] += size[c];
  return size;
}

Bands circle_bands(const LevelGraph *graph, const Scene *scene, double first_angle) {
  const Clusters *clusters = &scene->clusters;
  int n = graph->node_count, *size = cluster_sizes(clusters, n);
  int *first = cluster_arc_starts(clusters, level_row(graph, 0), n);
  BandWish *wishes = NEW(BandWish, clusters->count);
  for (int c = 1; c < clusters->count; c++) {
    if (first[c] == PARTED) continue;
    /* Of titles in one gap, an inner cluster's stands nearer to its nodes. */
    double off = 0.5 * (clusters->count - c) / clusters->count;
    double before = first[c] - off, after = first[c] + size[c] - 1 + off;
    bool before_is_higher =
        sin(first_angle + 2 * M_PI * before / n) > sin(first_angle + 2 * M_PI * after / n);
    double place = before_is_higher == scene->frames[c].label_on_top ? before : after;
    wishes[c] = (BandWish){true, 0, fmod(place + n, n)};
  }
  Bands bands = bands_new(graph, scene, wishes);
  free(wishes);
  free(first);
  free(size);
  return bands;
}

void circle_reserve_borders(Circle *circle) {
  const Clusters *clusters = &circle->scene->clusters;
  int n = circle->count, *size = cluster_sizes(clusters, n);
  int *first = cluster_arc_starts(clusters, level_row(circle->graph, 0), n);
  for (int c = 1; c < clusters->count; c++) {
    if (!circle->bands->drawn[c]) continue;
    CircleGap *before = &circle->gaps[(first[c] + n - 1) % n];
    CircleGap *after = &circle->gaps[(first[c] + size[c] - 1) % n];
    before->borders[1] += circle->scene->frames[c].margin;
    after->borders[0] += circle->scene->frames[c].margin;
    before->parts_bands = after->parts_bands = true;
  }
  free(first);
  free(size);
}

static void hold_node(Circle *circle, int v, double angle) {
  const SceneNode *node = &circle->scene->nodes[v];
  Point centre = circle->drawing->centres[v];
  Label label = circle->drawing->node_labels[v];
  bands_hold(circle->bands, v, angle, centre, &node->outline);
  if (label.placed)
    bands_hold_box(circle->bands, v, angle, box_around(label.centre, node->external_label));
  if (group_size(&circle->loops, v) == 0) return;
  Point side = point_polar(1, angle + circle->loop_turn[circle->graph->place[v]]);
  bands_hold_box(circle->bands, v, angle,
                 box_moved(loops_bounds(circle->scene, &circle->loops, v, side), centre));
}

void circle_fit_bands(Circle *circle) {
  const Clusters *clusters = &circle->scene->clusters;
  if (!has_clusters(clusters)) return;
  Bands *bands = circle->bands;
  int n = circle->count, *first = cluster_arc_starts(clusters, level_row(circle->graph, 0), n);
  bands_clear(bands);
  for (int place = 0; place < n; place++) {
    int v = circle_node(circle, place), start = 0;
    for (int c = clusters->of_node[v]; c > 0; c = clusters->parent[c])
      if (bands->drawn[c]) start = first[c];
    if (n == 1)
      bands_hold_centre(bands, v, outline_radius(&circle->scene->nodes[v].outline));
    else
      hold_node(circle, v, circle_angle(circle, place < start ? place + n : place));
  }
  free(first);
}
