#include "coord/layered/member_grids.h"

#include "base/memory.h"
#include "base/numbers.h"

/* The members of one cluster that follow each other in a row, by their indices in rows.items. */
typedef struct {
  int first, count;
} MemberRun;

static void pad_run(const LevelGraph *graph, MemberRun run, const double *breadth,
                    const double *columns, int column_count, double gap, Spacing *spacing) {
  const int *members = graph->rows.items + run.first;
  for (int i = 0; i < run.count; i++) {
    double padding = (columns[i] - breadth[members[i]]) / 2;
    spacing->distance[members[i - 1]] += padding;
    spacing->distance[members[i]] += padding;
  }
  for (int i = run.count; i < column_count; i++)
    spacing->distance[members[run.count - 1]] += gap + columns[i];
}

void align_member_grids(const RowGraph *rows, const Clusters *clusters, const double *breadth,
                        double gap, Spacing *spacing) {
  const LevelGraph *graph = &rows->graph;
  if (!rows->side) return;
  MemberRun *runs = NEW(MemberRun, graph->node_count);
  int *cluster = NEW(int, graph->node_count), count = 0;
  for (int i = 0; i < graph->vertex_count; i++) {
    int v = graph->rows.items[i];
    if (is_via(graph, v) || rows->side[v] || breadth[v] < 0 || clusters->of_node[v] == 0) continue;
    if (count == 0 || runs[count - 1].first + runs[count - 1].count < i) {
      cluster[count] = clusters->of_node[v];
      runs[count++] = (MemberRun){i, 0};
    }
    runs[count - 1].count++;
  }
  Groups grids = groups_by_key(count, cluster, clusters->count);
  double *columns = NEW(double, graph->node_count);
  for (int c = 1; c < clusters->count; c++) {
    const int *first = grids.items + grids.start[c], *end = grids.items + grids.start[c + 1];
    int column_count = 0;
    bool is_grid = end - first > 1;
    for (const int *r = first; r < end; r++) {
      const int *members = graph->rows.items + runs[*r].first;
      is_grid &=
          r == first || graph->level[*members] > graph->level[graph->rows.items[runs[r[-1]].first]];
      for (int i = 0; i < runs[*r].count; i++) {
        if (i == column_count) columns[column_count++] = 0;
        columns[i] = max_double(columns[i], breadth[members[i]]);
      }
    }
    for (const int *r = first; is_grid && r < end; r++)
      pad_run(graph, runs[*r], breadth, columns, column_count, gap, spacing);
  }
  groups_free(&grids);
  free(columns);
  free(cluster);
  free(runs);
}
