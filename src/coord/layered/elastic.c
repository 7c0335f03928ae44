#include "coord/layered/elastic.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "graph/isotonic.h"

#include <math.h>

#define INERTIA 1e-6 /* holds a vertex that nothing pulls */
#define WEAKEST 0.01
/* A slant below the softness counts by its square. It shrinks from the first to the last sweep. */
#define FIRST_SOFTNESS 400.0
#define LAST_SOFTNESS 4.0
enum { FEWEST_SWEEPS = 24, MOST_SWEEPS = 200, VISITS = 1000000 };

/* Vertices are numbered by their index in the rows, so that a sweep reads memory in order. */
typedef struct {
  int other;
  float shift, weight;
} Spring;

typedef struct {
  const LevelGraph *graph;
  int *start;
  Spring *springs;
  double *packed; /* the x within the row when all its distances are least */
  double *x;
} Net;

static void attach_springs(Net *net, const Spacing *spacing) {
  const LevelGraph *graph = net->graph;
  int count = 2 * (graph->segment_count + spacing->tie_count), *owner = NEW(int, count);
  for (int end = 0; end < count; end++) {
    int s = end / 2, tie = s - graph->segment_count;
    int vertex = tie < 0 ? (end % 2 ? graph->segments[s].lower : graph->segments[s].upper)
                         : (end % 2 ? spacing->ties[tie].right : spacing->ties[tie].left);
    owner[end] = row_index(graph, vertex);
  }
  Groups ends = groups_by_key(count, owner, graph->vertex_count);
  net->springs = NEW(Spring, count);
  for (int k = 0; k < count; k++) {
    int end = ends.items[k], s = end / 2, tie = s - graph->segment_count;
    double shift = tie < 0 ? spacing->shift[s] : 0;
    double weight = tie < 0 ? spacing->weight[s] : spacing->ties[tie].weight;
    net->springs[k] =
        (Spring){owner[end ^ 1], (float)(end % 2 ? shift : -shift), (float)(weight + WEAKEST)};
  }
  net->start = ends.start;
  free(ends.items);
  free(owner);
}

/* A tie's distance is kept by widening the gap before its right end, where it has to be. */
static void pack_rows(Net *net, const Spacing *spacing) {
  const LevelGraph *graph = net->graph;
  int *right = NEW(int, spacing->tie_count);
  for (int t = 0; t < spacing->tie_count; t++) right[t] = row_index(graph, spacing->ties[t].right);
  Groups ties = groups_by_key(spacing->tie_count, right, graph->vertex_count);
  for (int row = 0; row < graph->level_count; row++) {
    int first = graph->rows.start[row], end = graph->rows.start[row + 1];
    for (int i = first + 1; i < end; i++) {
      net->packed[i] = net->packed[i - 1] + spacing->distance[graph->rows.items[i - 1]];
      for (int k = ties.start[i]; k < ties.start[i + 1]; k++) {
        const Tie *tie = &spacing->ties[ties.items[k]];
        net->packed[i] =
            max_double(net->packed[i], net->packed[row_index(graph, tie->left)] + tie->distance);
      }
    }
    for (int i = first; i < end; i++) net->x[i] = net->packed[i] - net->packed[end - 1] / 2;
  }
  groups_free(&ties);
  free(right);
}

static void relax_row(Net *net, int row, double softness, Fit *fits) {
  int first = net->graph->rows.start[row], width = level_width(net->graph, row);
  for (int i = first; i < first + width; i++) {
    double total = INERTIA, force = 0;
    for (const Spring *s = net->springs + net->start[i]; s < net->springs + net->start[i + 1];
         s++) {
      double slant = net->x[s->other] + s->shift - net->x[i];
      double stiffness = s->weight / (fabs(slant) + softness);
      total += stiffness;
      force += stiffness * slant;
    }
    fits[i - first] = (Fit){.value = net->x[i] + force / total - net->packed[i], .weight = total};
  }
  fit_rising(fits, width);
  for (int i = 0; i < width; i++) net->x[first + i] = fits[i].value + net->packed[first + i];
}

double *elastic_x(const LevelGraph *graph, const Spacing *spacing) {
  int count = graph->vertex_count;
  Net net = {.graph = graph, .packed = NEW(double, count), .x = NEW(double, count)};
  attach_springs(&net, spacing);
  pack_rows(&net, spacing);
  Fit *fits = NEW(Fit, count);
  int sweeps = max_int(FEWEST_SWEEPS, min_int(MOST_SWEEPS, VISITS / (count + 1)));
  for (int sweep = 0; sweep < sweeps; sweep++) {
    double left = 1 - (sweep + 1.0) / sweeps;
    double softness = LAST_SOFTNESS + FIRST_SOFTNESS * left * left * left;
    for (int i = 0; i < graph->level_count; i++)
      relax_row(&net, sweep % 2 ? graph->level_count - 1 - i : i, softness, fits);
  }
  double *x = NEW(double, count);
  for (int i = 0; i < count; i++) x[graph->rows.items[i]] = net.x[i];
  free(net.start);
  free(net.springs);
  free(net.packed);
  free(net.x);
  free(fits);
  return x;
}
