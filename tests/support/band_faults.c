#include "support/band_faults.h"

#include "dot/subgraphs.h"
#include "dot/values.h"
#include "support/picture.h"

#include <string.h>

#define FILLED_CURVE " b "
#define GRAZE 0.5
enum { RIM_POINTS = 24 };

int count_bands(const Document *document) {
  int count = 0;
  for (const char *at = graph_text(document, 0, "_background"); (at = strstr(at, FILLED_CURVE));
       at++)
    count++;
  return count;
}

static Polyline read_band(const char **text) {
  char *at = strstr(*text, FILLED_CURVE) + strlen(FILLED_CURVE);
  Curve curve = {.count = (int)strtol(at, &at, 10)};
  curve.points = NEW(Point, curve.count);
  for (int i = 0; i < 2 * curve.count; i++)
    *(i % 2 ? &curve.points[i / 2].y : &curve.points[i / 2].x) = strtod(at, &at);
  Polyline line = {0};
  curve_flatten(&curve, GRAZE / 4, &line);
  curve_free(&curve);
  *text = at;
  return line;
}

/* Whether the point is clearly on the wrong side. */
static bool is_astray(const Polyline *band, Point p, bool belongs) {
  bool inside = false;
  for (int i = 1; i < band->count; i++) {
    Point a = band->points[i - 1], b = band->points[i];
    if (distance_to_line(p, a, b) < GRAZE) return false;
    inside ^= (a.y > p.y) != (b.y > p.y) && point_at_height(a, b, p.y).x > p.x;
  }
  return inside != belongs;
}

static bool outline_is_astray(const Polyline *band, Point centre, const Outline *outline,
                              bool belongs) {
  for (int i = 0; i < RIM_POINTS; i++) {
    Point rim = outline_exit(outline, point_polar(1, 2 * M_PI * i / RIM_POINTS));
    if (is_astray(band, point_add(centre, rim), belongs)) return true;
  }
  return false;
}

static bool is_faulty(const Document *document, const Scene *scene, const int *subgraph_of,
                      const Polyline *bands, int c) {
  const Clusters *clusters = &scene->clusters;
  for (int v = 0; v < scene->node_count; v++)
    if (outline_is_astray(&bands[c], point_attribute(document, KIND_NODE, v, "pos"),
                          &scene->nodes[v].outline,
                          cluster_holds(clusters, c, clusters->of_node[v])))
      return true;
  for (int other = 1; other < clusters->count; other++) {
    bool belongs = cluster_holds(clusters, c, other);
    if (bands[other].count && has_size(scene->frames[other].label) &&
        outline_is_astray(&bands[c],
                          point_attribute(document, KIND_GRAPH, subgraph_of[other], "lp"),
                          &(Outline){.size = scene->frames[other].label}, belongs))
      return true;
    for (int i = 0; i < bands[other].count && !cluster_holds(clusters, other, c); i++)
      if (is_astray(&bands[c], bands[other].points[i], belongs)) return true;
  }
  return false;
}

int count_faulty_bands(const Document *document, const Scene *scene) {
  int *subgraph_of, faulty = 0;
  Clusters clusters = read_clusters(document, &subgraph_of);
  Polyline *bands = NEW(Polyline, clusters.count);
  const char *background = graph_text(document, 0, "_background");
  for (int c = 1; c < clusters.count; c++)
    if (*graph_text(document, subgraph_of[c], "sugi_was_peripheries"))
      bands[c] = read_band(&background);
  for (int c = 1; c < clusters.count; c++)
    faulty += bands[c].count && is_faulty(document, scene, subgraph_of, bands, c);
  for (int c = 1; c < clusters.count; c++) free(bands[c].points);
  free(bands);
  free(subgraph_of);
  clusters_free(&clusters);
  return faulty;
}
