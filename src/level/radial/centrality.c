#include "level/radial/centrality.h"

#include "base/memory.h"
#include "base/message.h"
#include "base/numbers.h"
#include "base/parallel.h"
#include "base/random.h"
#include "graph/components.h"
#include "level/neighbours.h"

#include <math.h>

#define DAMPING 0.85
#define ROUNDING 1e-10          /* relative; closer values count as equal */
#define VISITS_AT_NO_EFFORT 2e6 /* of nodes and neighbours; each step of effort triples them */

enum {
  BATCHES = 8, /* each sums by itself, so that rounding cannot depend on the threads */
  FEWEST_SOURCES = 32,
  PAGERANK_STEPS = 200, /* DAMPING to this power is well below ROUNDING */
};

static double *with_ties_made_equal(double *value, int count) {
  int *rising = ints_counting(count);
  sort_by_key(rising, count, value);
  for (int i = 1; i < count; i++)
    if (value[rising[i]] - value[rising[i - 1]] <= ROUNDING * value[rising[i]])
      value[rising[i]] = value[rising[i - 1]];
  free(rising);
  return value;
}

double *degree_centrality(const Digraph *graph) {
  Groups neighbours = distinct_neighbours(graph, false);
  double *degree = NEW(double, graph->node_count);
  for (int v = 0; v < graph->node_count; v++) degree[v] = group_size(&neighbours, v);
  groups_free(&neighbours);
  return degree;
}

/* One search, and the room to work on it. */
typedef struct {
  const Groups *neighbours;
  int *distance, *reached, count;
  double *paths, *dependency;
  int *scale;
} Reach;

typedef void AddSource(const Reach *reach, double *sum);

static void add_distances(const Reach *reach, double *sum) {
  for (int i = 0; i < reach->count; i++)
    sum[reach->reached[i]] += reach->distance[reach->reached[i]];
}

/* paths[v] in the unit of w. Each node has its own unit, 2^scale, since the number of shortest
 * paths overflows a double in a long grid. */
static double paths_seen_from(const Reach *reach, int v, int w) {
  int shift = reach->scale[v] - reach->scale[w];
  return shift ? ldexp(reach->paths[v], shift) : reach->paths[v];
}

static void count_paths(const Reach *reach) {
  enum { SCALE_STEP = 256 };
  const Groups *neighbours = reach->neighbours;
  for (int i = 0; i < reach->count; i++) {
    int w = reach->reached[i];
    reach->paths[w] = i == 0;
    reach->dependency[w] = reach->scale[w] = 0;
    for (int k = neighbours->start[w]; k < neighbours->start[w + 1]; k++) {
      int v = neighbours->items[k];
      if (reach->distance[v] >= reach->distance[w]) continue;
      if (reach->scale[v] > reach->scale[w]) {
        reach->paths[w] = paths_seen_from(reach, w, v);
        reach->scale[w] = reach->scale[v];
      }
      reach->paths[w] += paths_seen_from(reach, v, w);
    }
    if (reach->paths[w] < ldexp(1, SCALE_STEP)) continue;
    reach->paths[w] = ldexp(reach->paths[w], -SCALE_STEP);
    reach->scale[w] += SCALE_STEP;
  }
}

static void add_dependencies(const Reach *reach, double *sum) {
  const Groups *neighbours = reach->neighbours;
  count_paths(reach);
  for (int i = reach->count - 1; i > 0; i--) {
    int w = reach->reached[i];
    double per_path = (1 + reach->dependency[w]) / reach->paths[w];
    for (int k = neighbours->start[w]; k < neighbours->start[w + 1]; k++) {
      int v = neighbours->items[k];
      if (reach->distance[v] < reach->distance[w])
        reach->dependency[v] += paths_seen_from(reach, v, w) * per_path;
    }
    sum[w] += reach->dependency[w];
  }
}

typedef struct {
  int node_count, source_count;
  Groups neighbours;
  int *sources;
  bool *searched; /* by node */
  AddSource *add;
  const Search *search;
  double *sums[BATCHES];
} Survey;

static void survey_batch(void *context, int batch, int worker) {
  Survey *survey = context;
  int n = survey->node_count;
  Reach reach = {.neighbours = &survey->neighbours,
                 .distance = ints_filled(n, -1),
                 .reached = NEW(int, n),
                 .paths = NEW(double, n),
                 .dependency = NEW(double, n),
                 .scale = NEW(int, n)};
  survey->sums[batch] = NEW(double, n);
  for (int i = batch; i < survey->source_count; i += BATCHES) {
    if (i >= FEWEST_SOURCES && search_expired(survey->search)) break;
    reach.count = reach_from(reach.neighbours, survey->sources[i], reach.distance, reach.reached);
    survey->add(&reach, survey->sums[batch]);
    survey->searched[survey->sources[i]] = true;
    forget_distances(reach.distance, reach.reached, reach.count);
    if (worker == 0) progress("centrality", (batch + (double)i / survey->source_count) / BATCHES);
  }
  free(reach.distance);
  free(reach.reached);
  free(reach.paths);
  free(reach.dependency);
  free(reach.scale);
}

/* In random order, as many of each component as the effort pays for. */
static void choose_sources(Survey *survey, const Digraph *graph, const int *component) {
  const Search *search = survey->search;
  int n = graph->node_count, *taken = NEW(int, n);
  double affordable =
      VISITS_AT_NO_EFFORT * pow(3, search->effort) / (1.0 + n + survey->neighbours.start[n]);
  int most = search->effort == MAX_EFFORT ? n : (int)max_double(affordable, FEWEST_SOURCES);
  Random random = random_seeded(search->seed, 0);
  survey->sources = ints_counting(n);
  random_shuffle(&random, survey->sources, n);
  for (int i = 0; i < n; i++)
    if (taken[component[survey->sources[i]]]++ < most)
      survey->sources[survey->source_count++] = survey->sources[i];
  free(taken);
}

/* What `add` gives each node, summed over all sources. `reach_size` gets its component's size. */
static double *sum_over_sources(const Digraph *graph, const Search *search, AddSource *add,
                                int *reach_size) {
  enum { NODES_WORTH_THREADS = 500 };
  int n = graph->node_count, *component = NEW(int, n), all_searched = 0;
  int component_count = connected_components(graph, component);
  Survey survey = {.node_count = n,
                   .neighbours = distinct_neighbours(graph, false),
                   .searched = NEW(bool, n),
                   .add = add,
                   .search = search};
  choose_sources(&survey, graph, component);
  parallel_for(BATCHES, n < NODES_WORTH_THREADS ? 1 : search->threads, survey_batch, &survey);
  progress_end();
  int *size = NEW(int, component_count), *searched = NEW(int, component_count);
  for (int v = 0; v < n; v++) {
    size[component[v]]++;
    searched[component[v]] += survey.searched[v];
    all_searched += survey.searched[v];
  }
  if (all_searched < n)
    warning("the centrality is estimated from %d of the %d nodes; --effort=%d without a time limit "
            "makes it exact",
            all_searched, n, MAX_EFFORT);
  double *sum = NEW(double, n);
  for (int v = 0; v < n; v++) {
    for (int batch = 0; batch < BATCHES; batch++) sum[v] += survey.sums[batch][v];
    reach_size[v] = size[component[v]];
    sum[v] *= (double)reach_size[v] / max_int(searched[component[v]], 1);
  }
  for (int batch = 0; batch < BATCHES; batch++) free(survey.sums[batch]);
  groups_free(&survey.neighbours);
  free(survey.sources);
  free(survey.searched);
  free(size);
  free(searched);
  free(component);
  return sum;
}

double *closeness_centrality(const Digraph *graph, const Search *search) {
  int n = graph->node_count, *reach_size = NEW(int, n);
  double *value = sum_over_sources(graph, search, add_distances, reach_size);
  for (int v = 0; v < n; v++) {
    double others = reach_size[v] - 1;
    if (value[v] > 0) value[v] = others / value[v] * others / (n - 1);
  }
  free(reach_size);
  return with_ties_made_equal(value, n);
}

double *betweenness_centrality(const Digraph *graph, const Search *search) {
  int n = graph->node_count, *reach_size = NEW(int, n);
  double *value = sum_over_sources(graph, search, add_dependencies, reach_size);
  for (int v = 0; v < n && n > 2; v++) value[v] /= (n - 1.0) * (n - 2.0);
  free(reach_size);
  return with_ties_made_equal(value, n);
}

/* A node that points nowhere gives its rank to all. */
static void spread_rank(const Groups *targets, int n, const double *rank, double *next) {
  double to_all = 1 - DAMPING;
  for (int v = 0; v < n; v++)
    if (group_size(targets, v) == 0) to_all += DAMPING * rank[v];
  for (int v = 0; v < n; v++) next[v] = to_all / n;
  for (int v = 0; v < n; v++)
    for (int k = targets->start[v]; k < targets->start[v + 1]; k++)
      next[targets->items[k]] += DAMPING * rank[v] / group_size(targets, v);
}

double *pagerank_centrality(const Digraph *graph, bool directed) {
  int n = graph->node_count;
  Groups targets = distinct_neighbours(graph, directed);
  double *rank = NEW(double, n), *next = NEW(double, n);
  for (int v = 0; v < n; v++) rank[v] = 1.0 / n;
  for (int step = 0; step < PAGERANK_STEPS; step += 2) {
    spread_rank(&targets, n, rank, next);
    spread_rank(&targets, n, next, rank);
  }
  groups_free(&targets);
  free(next);
  return with_ties_made_equal(rank, n);
}
