#include "level/radial/breadth_first.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "graph/components.h"
#include "level/neighbours.h"

#include <math.h>

enum { MOST_CENTRE_SEARCHES = 128, MOST_RIVALS = 16, FEWER_NEIGHBOURS = 4 };
#define HARMLESS_TANGLE 60.0 /* then the most neighbours make the more compact picture */

typedef struct {
  Groups neighbours;
  int *distance, *reached;
  int *least; /* a lower bound on each node's eccentricity; exact once it was searched from */
} CentreSearch;

/* Among nodes of one eccentricity, the one with more neighbours makes the better middle. */
static bool promises_more(const CentreSearch *search, int v, int other) {
  if (search->least[v] != search->least[other]) return search->least[v] < search->least[other];
  return group_size(&search->neighbours, v) > group_size(&search->neighbours, other);
}

/* Raises the bounds by the triangle inequality, and returns a node farthest from the source. */
static int search_from(CentreSearch *search, int source) {
  int count = reach_from(&search->neighbours, source, search->distance, search->reached);
  int farthest = search->reached[count - 1], eccentricity = search->distance[farthest];
  for (int i = 0; i < count; i++) {
    int v = search->reached[i], distance = search->distance[v];
    search->least[v] = max_int(search->least[v], max_int(distance, eccentricity - distance));
  }
  forget_distances(search->distance, search->reached, count);
  return farthest;
}

static int find_centre(CentreSearch *search, const int *members, int count) {
  int best = -1;
  for (int searches = 0; searches < MOST_CENTRE_SEARCHES; searches += 2) {
    int candidate = members[0];
    for (int i = 1; i < count; i++)
      if (promises_more(search, members[i], candidate)) candidate = members[i];
    if (best >= 0 && !promises_more(search, candidate, best)) break;
    search_from(search, search_from(search, candidate));
    if (best < 0 || promises_more(search, candidate, best)) best = candidate;
  }
  return best;
}

/* A forecast of the crossings under this root: each edge beyond a spanning tree may cross what
 * arrives on its level. Returns infinity if some node is further away than `radius`. */
static double tangle_under(CentreSearch *search, int root, int radius) {
  const Groups *neighbours = &search->neighbours;
  int count = reach_from(neighbours, root, search->distance, search->reached);
  double tangle = search->distance[search->reached[count - 1]] > radius ? INFINITY : 0;
  for (int i = 1; i < count;) {
    double arriving = 0, beyond_tree = 0;
    for (int level = search->distance[search->reached[i]];
         i < count && search->distance[search->reached[i]] == level; i++, beyond_tree--)
      for (int k = neighbours->start[search->reached[i]];
           k < neighbours->start[search->reached[i] + 1]; k++) {
        int other = search->distance[neighbours->items[k]];
        arriving += other < level;
        beyond_tree += other < level ? 1 : other == level ? 0.5 : 0;
      }
    tangle += arriving * beyond_tree;
  }
  forget_distances(search->distance, search->reached, count);
  return tangle;
}

/* Of the centres that have about as many neighbours as this one, that with the least tangle. */
static int calmest_centre(CentreSearch *search, int centre, const int *members, int count) {
  int best = centre, radius = search->least[centre], rivals = 0;
  double least = tangle_under(search, centre, radius);
  if (least < HARMLESS_TANGLE) return centre;
  for (int i = 0; i < count && rivals < MOST_RIVALS; i++) {
    int v = members[i];
    if (v == centre || search->least[v] > radius ||
        group_size(&search->neighbours, v) + FEWER_NEIGHBOURS <
            group_size(&search->neighbours, centre))
      continue;
    rivals++;
    double tangle = tangle_under(search, v, radius);
    if (tangle >= least) continue;
    least = tangle;
    best = v;
  }
  return best;
}

static int largest_group(const Groups *groups, int count) {
  int largest = 0;
  for (int i = 1; i < count; i++)
    if (group_size(groups, i) > group_size(groups, largest)) largest = i;
  return largest;
}

int radial_bfs_levels(const Digraph *graph, const int *roots, int root_count, int *level) {
  int n = graph->node_count, *component = NEW(int, n), level_count = 0;
  int component_count = connected_components(graph, component);
  Groups members = groups_by_key(n, component, component_count);
  int *root_of = ints_filled(component_count, -1);
  for (int i = root_count - 1; i >= 0; i--) root_of[component[roots[i]]] = roots[i];
  int middle = root_count ? component[roots[0]] : largest_group(&members, component_count);
  CentreSearch search = {distinct_neighbours(graph, false), ints_filled(n, -1), NEW(int, n),
                         NEW(int, n)};
  for (int c = 0; c < component_count; c++) {
    const int *nodes = members.items + members.start[c];
    int count = group_size(&members, c);
    if (root_of[c] < 0)
      root_of[c] = calmest_centre(&search, find_centre(&search, nodes, count), nodes, count);
    reach_from(&search.neighbours, root_of[c], search.distance, search.reached);
  }
  for (int v = 0; v < n; v++) {
    level[v] = search.distance[v] + (component[v] != middle);
    level_count = max_int(level_count, level[v] + 1);
  }
  groups_free(&search.neighbours);
  free(search.distance);
  free(search.reached);
  free(search.least);
  groups_free(&members);
  free(root_of);
  free(component);
  return level_count;
}
