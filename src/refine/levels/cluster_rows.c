#include "refine/levels/cluster_rows.h"

#include "base/numbers.h"
#include "refine/levels/prices.h"

enum { CHECK_WORK = 6 };

/* The child of `outer` that holds `inner`, or `outer` itself. */
static int child_towards(const Clusters *clusters, int outer, int inner) {
  while (inner != outer && clusters->parent[inner] != outer) inner = clusters->parent[inner];
  return inner;
}

/* The units are the clusters and then the nodes, renamed at random. A cluster that is torn stands
 * both before and after what tears it. */
bool rank_clusters(const LevelGraph *graph, const Clusters *clusters, Random *random, int *rank) {
  int units = clusters->count + graph->node_count, *name = ints_counting(units), count = 0;
  int *ends[2] = {NEW(int, graph->node_count), NEW(int, graph->node_count)};
  random_shuffle(random, name, units);
  for (int at = 0, left = NONE; at < graph->vertex_count; at++) {
    int pair[] = {left, graph->rows.items[at]};
    if (is_via(graph, pair[1])) continue;
    left = pair[1];
    if (pair[0] == NONE || graph->level[pair[0]] != graph->level[pair[1]]) continue;
    int outer = common_cluster(clusters, clusters->of_node[pair[0]], clusters->of_node[pair[1]]);
    for (int i = 0; i < 2; i++) {
      int child = child_towards(clusters, outer, clusters->of_node[pair[i]]);
      ends[i][count] = name[child == outer ? clusters->count + pair[i] : child];
    }
    count++;
  }
  Digraph left_of = digraph_new(units, count, ends[0], ends[1]);
  int *sorted = digraph_sorted(&left_of), *position = NEW(int, units);
  bool possible = sorted != NULL;
  for (int i = 0; possible && i < units; i++) position[sorted[i]] = i;
  for (int c = 0; c < clusters->count; c++) rank[c] = position[name[c]];
  digraph_free(&left_of);
  free(sorted);
  free(position);
  free(name);
  free(ends[0]);
  free(ends[1]);
  return possible;
}

/* Below 0 if the nodes of cluster a stand left of those of b, and 0 if one holds the other. */
static int compare_clusters(const Clusters *clusters, const int *rank, int a, int b) {
  int outer = common_cluster(clusters, a, b);
  if (outer == a || outer == b) return 0;
  return rank[child_towards(clusters, outer, a)] - rank[child_towards(clusters, outer, b)];
}

void forbid_gaps_for_clusters(const LevelDrawing *drawing, const int *rank, int node, int level,
                              GapCost *gaps) {
  const Clusters *clusters = &drawing->problem->clusters;
  const IntList *row = &drawing->rows[level].vertices;
  int own = clusters->of_node[node], first = 0, last = row->count;
  int present = 0; /* the innermost of the node's clusters that is on the row */
  for (int i = 0; i < row->count; i++) {
    if (row->items[i] >= drawing->node_count) continue;
    int other = clusters->of_node[row->items[i]];
    int side = compare_clusters(clusters, rank, other, own);
    if (side < 0) first = i + 1;
    if (side > 0) last = min_int(last, i);
    present = max_int(present, common_cluster(clusters, own, other));
  }
  for (int i = 0, gap = 0, left = 0; i <= row->count; i++) {
    if (i < row->count && row->items[i] >= drawing->node_count) continue;
    int right = i < row->count ? clusters->of_node[row->items[i]] : 0;
    bool fits = cluster_holds(clusters, common_cluster(clusters, left, right), own) &&
                (cluster_holds(clusters, present, left) || cluster_holds(clusters, present, right));
    for (; gap <= i; gap++)
      if (!fits || gap < first || gap > last) gaps[gap] = BARRED;
    left = right;
  }
}

/* The innermost clusters of an edge's ends, or twice that of a node. */
typedef struct {
  int one, other;
} EndClusters;

static EndClusters edge_clusters(const RefineProblem *problem, int edge) {
  const int *of_node = problem->clusters.of_node;
  return (EndClusters){of_node[problem->graph.tail[edge]], of_node[problem->graph.head[edge]]};
}

static EndClusters vertex_clusters(const LevelDrawing *drawing, int vertex) {
  const int *of_node = drawing->problem->clusters.of_node;
  return vertex < drawing->node_count ? (EndClusters){of_node[vertex], of_node[vertex]}
                                      : edge_clusters(drawing->problem, via_edge(drawing, vertex));
}

static bool is_stranger(const Clusters *clusters, int cluster, EndClusters ends) {
  return !cluster_holds(clusters, cluster, ends.one) &&
         !cluster_holds(clusters, cluster, ends.other);
}

static bool has_stranger_at(const LevelDrawing *drawing, const DrawingRow *row, int place,
                            int cluster) {
  return is_stranger(&drawing->problem->clusters, cluster,
                     vertex_clusters(drawing, row->vertices.items[place]));
}

static ClusterExtent *extent_of(const DrawingRow *row, int cluster) {
  for (int i = row->extent_count - 1; i >= 0; i--)
    if (row->extents[i].cluster == cluster) return &row->extents[i];
  return NULL;
}

static const DrawingRow *row_with_extents(LevelDrawing *drawing, int level) {
  const Clusters *clusters = &drawing->problem->clusters;
  DrawingRow *row = &drawing->rows[level];
  if (row->known & KNOWS_EXTENTS) return row;
  row->known |= KNOWS_EXTENTS;
  row->extent_count = 0;
  for (int i = 0; i < row->vertices.count; i++) {
    EndClusters ends = vertex_clusters(drawing, row->vertices.items[i]);
    for (int c = common_cluster(clusters, ends.one, ends.other); c > 0; c = clusters->parent[c]) {
      ClusterExtent *extent = extent_of(row, c);
      drawing->work += CHECK_WORK + row->extent_count;
      if (extent) {
        extent->last = i;
        continue;
      }
      RESERVE(ClusterExtent, row->extents, row->extent_capacity, row->extent_count + 1);
      row->extents[row->extent_count++] = (ClusterExtent){c, i, i};
    }
  }
  drawing->work += (int64_t)CHECK_WORK * row->vertices.count;
  return row;
}

int count_trespasses(LevelDrawing *drawing, int level) {
  const RefineProblem *problem = drawing->problem;
  const DrawingRow *row = row_with_extents(drawing, level);
  int count = 0;
  for (int k = 0; k < row->extent_count; k++) {
    ClusterExtent lower = row->extents[k];
    for (int i = lower.first + 1; i < lower.last; i++)
      count += has_stranger_at(drawing, row, i, lower.cluster);
    const ClusterExtent *upper =
        level > 0 ? extent_of(row_with_extents(drawing, level - 1), lower.cluster) : NULL;
    if (!upper) continue;
    const SegmentBand *band = drawing_band(drawing, level, UPWARD);
    for (int i = 0; i < band->count; i++) {
      const BandSegment *at = &band->segments[i];
      int sides = ((at->far < upper->first) != (at->near < lower.first)) +
                  ((at->far < upper->last) != (at->near < lower.last));
      if (sides && at->weight &&
          is_stranger(&problem->clusters, lower.cluster, edge_clusters(problem, at->edge)))
        count += sides;
    }
    drawing->work += (int64_t)CHECK_WORK * band->count;
  }
  return count;
}

/* A member outside its cluster's extent takes in the strangers between. */
static void add_straying_tolls(const LevelDrawing *drawing, const DrawingRow *row,
                               ClusterExtent extent, Cost price, GapCost *gaps) {
  Cost toll = 0;
  for (int i = extent.first - 1; i >= 0; i--)
    add_gap_cost(&gaps[i], toll += price * has_stranger_at(drawing, row, i, extent.cluster));
  toll = 0;
  for (int i = extent.last + 1; i < row->vertices.count; i++)
    add_gap_cost(&gaps[i + 1], toll += price * has_stranger_at(drawing, row, i, extent.cluster));
}

void add_trespass_tolls(LevelDrawing *drawing, int node, int other, int level, Cost price,
                        GapCost *gaps) {
  const Clusters *clusters = &drawing->problem->clusters;
  const DrawingRow *row = row_with_extents(drawing, level);
  EndClusters ends = {clusters->of_node[node], clusters->of_node[other]};
  int home = common_cluster(clusters, ends.one, ends.other);
  for (int k = 0; k < row->extent_count; k++) {
    ClusterExtent extent = row->extents[k];
    if (cluster_holds(clusters, extent.cluster, home)) {
      add_straying_tolls(drawing, row, extent, price, gaps);
      drawing->work += (int64_t)CHECK_WORK * row->vertices.count;
    } else if (is_stranger(clusters, extent.cluster, ends)) {
      for (int gap = extent.first + 1; gap <= extent.last; gap++) add_gap_cost(&gaps[gap], price);
    }
  }
  drawing->work += CHECK_WORK * row->extent_count + row->vertices.count;
}

static void insert_segment(SegmentBand *band, BandSegment segment) {
  if (band->count == band->capacity)
    RESERVE(BandSegment, band->segments, band->capacity, band->count + 1);
  int at = band->count++;
  for (; at > 0 && band->segments[at - 1].near > segment.near; at--)
    band->segments[at] = band->segments[at - 1];
  band->segments[at] = segment;
}

void add_foreign_sides(LevelDrawing *drawing, int edge, int level, Travel heading, int weight,
                       SegmentBand *band) {
  const RefineProblem *problem = drawing->problem;
  const DrawingRow *far_row = row_with_extents(drawing, level + level_step(heading));
  const DrawingRow *near_row = row_with_extents(drawing, level);
  for (int k = 0; k < far_row->extent_count; k++) {
    const ClusterExtent *far = &far_row->extents[k], *near = extent_of(near_row, far->cluster);
    if (!near || !is_stranger(&problem->clusters, far->cluster, edge_clusters(problem, edge)))
      continue;
    insert_segment(band, (BandSegment){near->first, far->first, weight, NONE});
    insert_segment(band, (BandSegment){near->last, far->last, weight, NONE});
    drawing->work += band->count;
  }
}
