#include "relax/stress.h"

#include "relax/sketch.h"

#define UNCONNECTED_SHARE 0.6 /* of the greatest distance, between components */
#define BORDER_ROOM 30.0
enum { SWEEPS = 60 };

double natural_radius(const Scene *scene, const IntList *ring) {
  double longest = 0;
  for (int i = 0; i < ring->count; i++)
    longest = max_double(longest, natural_length(scene, ring->items[i]));
  return longest * ring->count / (2 * M_PI);
}

static void set_distance(double *wanted, int n, int a, int b, double distance) {
  wanted[a * n + b] = wanted[b * n + a] = distance;
}

static void set_chords(const Scene *scene, const Digraph *graph, const IntList *ring,
                       double *wanted) {
  double diameter = 2 * natural_radius(scene, ring);
  for (int i = 0; i < ring->count; i++)
    for (int j = 0; j < i; j++)
      set_distance(wanted, graph->node_count, graph->tail[ring->items[i]],
                   graph->tail[ring->items[j]], diameter * sin(M_PI * (i - j) / ring->count));
}

/* Members draw together, and each border between two nodes needs its room. */
static void gather_clusters(const Scene *scene, double apart, double *wanted) {
  const Clusters *clusters = &scene->clusters;
  int n = scene->node_count, *members = NEW(int, clusters->count),
      *depth = NEW(int, clusters->count);
  for (int c = 1; c < clusters->count; c++) depth[c] = depth[clusters->parent[c]] + 1;
  for (int v = 0; v < n; v++)
    for (int c = clusters->of_node[v]; c > 0; c = clusters->parent[c]) members[c]++;
  for (int pair = 0; pair < n * n; pair++) {
    int a = clusters->of_node[pair / n], b = clusters->of_node[pair % n];
    int common = common_cluster(clusters, a, b);
    if (common) wanted[pair] = min_double(wanted[pair], apart * sqrt(members[common]));
    wanted[pair] += BORDER_ROOM * (depth[a] + depth[b] - 2 * depth[common]);
  }
  free(members);
  free(depth);
}

double *wanted_distances(const Scene *scene, const Digraph *graph, const Cycles *rings) {
  int n = graph->node_count;
  double *wanted = NEW(double, (int64_t)n *n), greatest = 0;
  for (int i = 0; i < n * n; i++) wanted[i] = INFINITY;
  for (int e = 0; e < graph->edge_count; e++)
    set_distance(wanted, n, graph->tail[e], graph->head[e], natural_length(scene, e));
  for (int r = 0; r < rings->count; r++) set_chords(scene, graph, &rings->edges[r], wanted);
  for (int via = 0; via < n; via++)
    for (int a = 0; a < n; a++)
      for (int b = 0; b < n; b++)
        wanted[a * n + b] =
            min_double(wanted[a * n + b], wanted[a * n + via] + wanted[via * n + b]);
  /* An edge across a ring must not pinch it. */
  for (int r = 0; r < rings->count; r++) set_chords(scene, graph, &rings->edges[r], wanted);
  for (int v = 0; v < n; v++)
    greatest = max_double(greatest, 2 * outline_radius(&scene->nodes[v].outline));
  double apart = greatest + scene->level_gap;
  for (int i = 0; i < n * n; i++)
    if (isfinite(wanted[i])) greatest = max_double(greatest, wanted[i]);
  for (int i = 0; i < n * n; i++)
    if (!isfinite(wanted[i])) wanted[i] = apart + UNCONNECTED_SHARE * greatest;
  if (has_clusters(&scene->clusters)) gather_clusters(scene, apart, wanted);
  return wanted;
}

void lower_stress(const double *wanted, int count, Point *centres) {
  for (int sweep = 0; sweep < SWEEPS && count > 1; sweep++)
    for (int a = 0; a < count; a++) {
      Point sum = {0, 0};
      double total = 0;
      for (int b = 0; b < count; b++) {
        if (a == b) continue;
        double distance = wanted[a * count + b], weight = 1 / (distance * distance);
        Point away = point_unit(point_sub(centres[a], centres[b]));
        sum = point_step(sum, point_step(centres[b], away, distance), weight);
        total += weight;
      }
      centres[a] = point_scale(sum, 1 / total);
    }
}
