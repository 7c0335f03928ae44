#include "relax/anchors.h"

#include "relax/energy.h"

#define SAME_ENERGY 0.02
#define FARTHEST 1e6
#define FIRST_OFFSET 0.5 /* of a new node from its neighbours' middle, in edge lengths */

static double in_hundredths(double value) { return round(100 * value) / 100; }

static SketchItem item_of_record(const ItemRecord *record, bool is_node) {
  const double *number = record->numbers;
  if (is_node)
    return (SketchItem){
        {clamp(number[RECORD_X], -FARTHEST, FARTHEST),
         clamp(number[RECORD_Y], -FARTHEST, FARTHEST)},
        .loop_direction = (int)clamp(number[RECORD_LOOP_DIRECTION], 0, SKETCH_DIRECTIONS - 1),
        .label_direction = (int)clamp(number[RECORD_LABEL_DIRECTION], 0, SKETCH_DIRECTIONS - 1)};
  return (SketchItem){.bend = clamp(number[RECORD_BEND] * DEGREE, -WIDEST_BEND, WIDEST_BEND),
                      .label_share = clamp(number[RECORD_LABEL_PLACE] / 100, 0, 1),
                      .label_left = number[RECORD_LABEL_LEFT] != 0};
}

/* Fills a new sketch, and returns its energy. */
static double load(const ItemRecord *records, Sketch *sketch) {
  SketchFlaws flaws = {0};
  double energy = 0;
  for (int a = 0; a < sketch->count; a++) {
    if (a < sketch->first_frame)
      sketch->items[a] = item_of_record(&records[a], a < sketch->scene->node_count);
    sketch_update(sketch, a);
    energy += item_energy(sketch, a, &flaws);
    for (int b = 0; b < a; b++) energy += pair_energy(sketch, a, b, &flaws);
  }
  return energy;
}

SketchRecord record_sketch(const Sketch *sketch) {
  SketchRecord record = {.items = NEW(ItemRecord, sketch->first_frame)};
  for (int i = 0; i < sketch->first_frame; i++) {
    const SketchItem *item = &sketch->items[i];
    if (i < sketch->scene->node_count)
      record.items[i] = (ItemRecord){true,
                                     {in_hundredths(item->centre.x), in_hundredths(item->centre.y),
                                      item->loop_direction, item->label_direction}};
    else
      record.items[i] =
          (ItemRecord){true,
                       {in_hundredths(item->bend / DEGREE), in_hundredths(100 * item->label_share),
                        item->label_left, sketch->on_ring[i]}};
  }
  Sketch plain = sketch_new(sketch->scene, sketch->room);
  record.energy = in_hundredths(load(record.items, &plain));
  sketch_free(&plain);
  return record;
}

bool draw_record(const Scene *scene, const SketchRoom *room, const SketchRecord *record,
                 Drawing *drawing) {
  for (int i = 0; i < scene->node_count + scene->edge_count; i++)
    if (!record->items[i].known) return false;
  Sketch sketch = sketch_new(scene, room);
  bool same = fabs(load(record->items, &sketch) - record->energy) < SAME_ENERGY;
  if (same) sketch_draw(&sketch, drawing);
  sketch_free(&sketch);
  return same;
}

/* Near the middle of its placed neighbours; with none, outside all. */
static Point place_new_node(const SketchStarts *starts, const Point *centres, const bool *placed,
                            int node, Random *random) {
  const Digraph *graph = &starts->graph;
  Point sum = {0, 0}, aside = point_polar(1, 2 * M_PI * random_unit(random));
  int count = 0;
  for (int e = 0; e < graph->edge_count; e++) {
    int other = digraph_other_end(graph, e, node);
    if ((graph->tail[e] != node && graph->head[e] != node) || !placed[other]) continue;
    sum = point_add(sum, centres[other]);
    count++;
  }
  if (count == 0) return point_scale(aside, 2 * starts->sketch->spread);
  return point_step(point_scale(sum, 1.0 / count), aside,
                    FIRST_OFFSET * starts->sketch->unit / count);
}

/* Of the nodes that are not placed, the one nearest to a placed one; or -1. */
static int next_new_node(const SketchStarts *starts, const bool *placed) {
  int n = starts->graph.node_count, best = -1;
  for (int pair = 0; pair < n * n; pair++)
    if (!placed[pair / n] && placed[pair % n] &&
        (best < 0 || starts->wanted[pair] < starts->wanted[best]))
      best = pair;
  return best < 0 ? -1 : best / n;
}

/* Making the rings regular has moved their nodes. Each other node goes with the nearest of those. */
static void follow_rings(const SketchStarts *starts, const Point *before) {
  Sketch *sketch = starts->sketch;
  int n = starts->graph.node_count;
  for (int v = 0; v < n; v++) {
    const double *distance = starts->wanted + (ptrdiff_t)v * n;
    int nearest = -1;
    for (int u = 0; u < n && !sketch->on_ring[v]; u++)
      if (sketch->on_ring[u] && (nearest < 0 || distance[u] < distance[nearest])) nearest = u;
    if (nearest >= 0)
      sketch->items[v].centre =
          point_add(before[v], point_sub(sketch->items[nearest].centre, before[nearest]));
  }
}

bool start_anchored(SketchStarts *starts, Random *random) {
  Sketch *sketch = starts->sketch;
  const ItemRecord *records = starts->record->items;
  int n = starts->graph.node_count, known = 0;
  Point *centres = NEW(Point, n);
  bool *placed = NEW(bool, n);
  for (int i = 0; i < sketch->first_frame; i++) {
    sketch->anchored[i] = records[i].known;
    sketch->items[i] = item_of_record(&records[i], i < n);
    if (i >= n && !records[i].known) sketch->items[i] = first_edge_item(starts, i - n);
  }
  for (int v = 0; v < n; v++) {
    centres[v] = sketch->items[v].centre;
    known += placed[v] = records[v].known;
  }
  for (int v; (v = next_new_node(starts, placed)) >= 0; placed[v] = true)
    centres[v] = sketch->items[v].centre = place_new_node(starts, centres, placed, v, random);
  bool usable = known > 0 && main_ring_has_sense(starts, centres);
  if (usable) {
    make_rings_regular(starts, starts->rings.count, centres);
    follow_rings(starts, centres);
  }
  for (int i = 0; i < sketch->count; i++) sketch->anchors[i] = sketch->items[i];
  free(centres);
  free(placed);
  return usable;
}
