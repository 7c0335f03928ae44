#include "refine/levels/reader_cost.h"

#include "base/memory.h"

#include <math.h>

/* The price of each term, where the shrinking of the text to fit a room has the price 1. The first
 * four are paid on logarithms, since a reader sees proportions: one crossing more mars a clean
 * picture, and is lost in a tangle. */

/* A picture that fits is still better when compact, and its room may be smaller than we think. */
#define AREA_PRICE 0.1
/* Edges half as long again are as bad as text a fifth smaller. */
#define LENGTH_PRICE 0.55
/* A box that is mostly empty no longer reads as one thing. */
#define BOX_PRICE 0.55
/* With these, the first crossing costs a sixteenth of the text, and in a tangle a tenth more
 * crossings cost a thirteenth. */
#define CROSSING_PRICE 0.8
#define UNNOTICED_CROSSINGS 12
/* A peer off its row reads as another stage, which is a wrong picture and not just an untidy one. */
#define SPLIT_PRICE 0.15
/* If every edge were longer than it must be. A row means "the next step" only while most are not. */
#define SLACK_PRICE 0.5
/* If every node had its edges the other way round. It decides only what nothing else does. */
#define ORDER_PRICE 0.08

static const double UNNOTICED_LENGTH = 50;
static const double SIZE_STEP = 1.15; /* a slope over this factor also sees a room's nearby limit */
static const double SLANT_SHARE = 0.4; /* of a sideways run, that an edge grows by */

static double log_of(double value) { return log(max_double(value, 1e-9)); }

static double cost_of_size(const Rooms *rooms, Bulk size) {
  return -log_of(scale_in_rooms(rooms, size)) + AREA_PRICE * log_of(size.breadth * size.depth);
}

double reader_cost(const Rooms *rooms, const Traits *traits) {
  const Footprint *footprint = &traits->footprint;
  return cost_of_size(rooms, footprint->size) +
         LENGTH_PRICE * log_of(footprint->edge_length + UNNOTICED_LENGTH) +
         BOX_PRICE * log_of(footprint->box_area + 1) +
         CROSSING_PRICE * log_of(traits->crossings + UNNOTICED_CROSSINGS) +
         SPLIT_PRICE * traits->split_nodes +
         (SLACK_PRICE * traits->slack_edges + ORDER_PRICE * traits->out_of_turn) /
             max_int(traits->edges, 1);
}

static int count_split_nodes(const RefineProblem *problem, const LevelGraph *graph) {
  const Groups *alike = &problem->alike_nodes;
  int *on_level = NEW(int, graph->level_count), split = 0;
  for (int class = 0; class < graph->node_count; class ++) {
    const int *first = alike->items + alike->start[class], *end = first + group_size(alike, class);
    int most = 0;
    for (const int *v = first; v < end; v++) most = max_int(most, ++on_level[graph->level[*v]]);
    for (const int *v = first; v < end; v++) on_level[graph->level[*v]] = 0;
    split += group_size(alike, class) - most;
  }
  free(on_level);
  return split;
}

static int count_out_of_turn(const LevelGraph *graph) {
  int count = 0;
  for (int v = 0; v < graph->node_count; v++)
    for (int k = graph->down.start[v] + 1; k < graph->down.start[v + 1]; k++)
      count += graph->place[graph->segments[graph->down.items[k]].lower] <
               graph->place[graph->segments[graph->down.items[k - 1]].lower];
  return count;
}

Traits traits_of(const RefineProblem *problem, const LevelGraph *graph, double crossings) {
  Traits traits = {.crossings = crossings,
                   .edges = graph->edge_count,
                   .split_nodes = count_split_nodes(problem, graph),
                   .out_of_turn = count_out_of_turn(graph)};
  double *weight = NEW(double, graph->edge_count);
  for (int e = 0; e < graph->edge_count; e++) {
    weight[e] = sqrt((double)problem->edges[e].weight / WEIGHT_UNIT);
    traits.slack_edges += via_count(graph, e) >= max_int(problem->edges[e].min_length, 1);
  }
  traits.footprint = estimate_footprint(graph, &problem->clusters, &problem->measures, weight);
  free(weight);
  return traits;
}

Traits traits_beside(const Traits *whole, const Traits *part) {
  static const double SETS_THE_DEPTH = 0.9;
  const Footprint *all = &whole->footprint, *own = &part->footprint;
  Bulk size = {max_double(all->size.breadth - own->size.breadth, 0),
               own->size.depth < SETS_THE_DEPTH * all->size.depth ? all->size.depth : 0};
  return (Traits){{size, .edge_length = max_double(all->edge_length - own->edge_length, 0),
                   .box_area = max_double(all->box_area - own->box_area, 0)},
                  max_double(whole->crossings - part->crossings, 0),
                  .edges = whole->edges - part->edges};
}

Traits traits_together(const Traits *part, const Traits *beside) {
  Traits all = *part;
  all.footprint.size.breadth += beside->footprint.size.breadth;
  all.footprint.size.depth = max_double(all.footprint.size.depth, beside->footprint.size.depth);
  all.footprint.edge_length += beside->footprint.edge_length;
  all.footprint.box_area += beside->footprint.box_area;
  all.crossings += beside->crossings;
  all.edges += beside->edges;
  return all;
}

/* By how much the cost rises with each point of breadth, and of depth. */
static Bulk slopes_of_size(const Rooms *rooms, Bulk size) {
  double step = 2 * log(SIZE_STEP);
  return (Bulk){(cost_of_size(rooms, (Bulk){size.breadth * SIZE_STEP, size.depth}) -
                 cost_of_size(rooms, (Bulk){size.breadth / SIZE_STEP, size.depth})) /
                    (step * max_double(size.breadth, 1)),
                (cost_of_size(rooms, (Bulk){size.breadth, size.depth * SIZE_STEP}) -
                 cost_of_size(rooms, (Bulk){size.breadth, size.depth / SIZE_STEP})) /
                    (step * max_double(size.depth, 1))};
}

static Cost as_price(double price) { return (Cost)clamp(price, 1, 1e9); }

Prices reader_prices(const RefineProblem *problem, const LevelGraph *graph, const Traits *own,
                     const Traits *whole, double share) {
  static const double ROWS_NEAR_WIDEST = 2, BREADTH_POWER = 8;
  const Measures *measures = &problem->measures;
  double full_unit = PRICE_OF_CROSSING * (whole->crossings + UNNOTICED_CROSSINGS) / CROSSING_PRICE;
  double unit = share * full_unit;
  double of_point = unit * LENGTH_PRICE / (whole->footprint.edge_length + UNNOTICED_LENGTH);
  double level_pitch = (own->footprint.size.depth + measures->level_gap) / graph->level_count;
  double place_pitch = own->footprint.widest_row * graph->level_count / (2.0 * graph->vertex_count);
  double box_level = level_pitch * place_pitch / (whole->footprint.box_area + 1);
  Bulk slopes = slopes_of_size(&measures->rooms, whole->footprint.size);
  return (Prices){.length = as_price(of_point * level_pitch),
                  .level = as_price(unit * slopes.depth * measures->level_gap),
                  .slack = as_price(unit * SLACK_PRICE / max_int(whole->edges, 1)),
                  .slant = as_price(of_point * SLANT_SHARE * place_pitch),
                  .cluster_level = as_price(unit * BOX_PRICE * min_double(2 * box_level, 1)),
                  .split = as_price(full_unit * SPLIT_PRICE),
                  .depth = unit * slopes.depth,
                  .breadth = unit * slopes.breadth * own->footprint.size.breadth /
                             (BREADTH_POWER * ROWS_NEAR_WIDEST),
                  .full_breadth = max_double(own->footprint.widest_row, 1)};
}
