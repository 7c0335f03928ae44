#include "draw/circular/draw.h"

#include "draw/circular/clusters.h"
#include "draw/circular/inside.h"
#include "draw/circular/nodes.h"
#include "draw/circular/outside.h"
#include "draw/common/fanning.h"
#include "draw/common/loops.h"

#define LOOP_LEAN (25 * DEGREE)
#define SHAFT_PER_GAP 1.5 /* the least line between neighbours, in nodeseps */
#define LABELLED_STRETCH 1.35
#define GROWTH 1.2
enum { GENEROUS_ROUNDS = 4, MOST_WIDENINGS = 12, MOST_GROWTHS = 4, MOST_EDGES_TO_GROW = 400 };

/* Arrowheads get room in every gap, so that the nodes stay evenly spread. */
static CircleGap *gaps_for(const LevelGraph *graph, const Scene *scene) {
  int n = graph->node_count;
  CircleGap *gaps = NEW(CircleGap, n);
  double arrow = 0;
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++) {
    const SceneEdge *edge = &scene->edges[arc->edge];
    int ends[] = {graph->place[arc->tail], graph->place[arc->head]};
    for (End end = END_TAIL; end <= END_HEAD; end++) {
      if ((ends[end] + 1) % n != ends[1 - end]) continue;
      CircleGap *gap = &gaps[ends[end]];
      arrow = max_double(arrow, edge->ends[end].arrow);
      arrow = max_double(arrow, edge->ends[1 - end].arrow);
      gap->arrows = max_double(gap->arrows, edge->ends[0].arrow + edge->ends[1].arrow);
      gap->clear =
          SHAFT_PER_GAP * scene->node_gap *
          (has_size(edge->labels[LABEL_MAIN]) || has_size(gap->label) ? LABELLED_STRETCH : 1);
      gap->label.width = max_double(gap->label.width, edge->labels[LABEL_MAIN].width);
      gap->label.height = max_double(gap->label.height, edge->labels[LABEL_MAIN].height);
    }
  }
  for (int i = 0; i < n; i++)
    gaps[i].clear = max_double(gaps[i].clear + gaps[i].arrows, scene->node_gap + arrow);
  return gaps;
}

/* Self-loops point outward, unless outside edges leave there too: then they lean to the side that
 * is free, or, with neither side free and no chord in the way, point inward. */
static double *loop_turns(const LevelGraph *graph) {
  enum { CHORD = 1, CLOCKWISE = 2, COUNTERCLOCKWISE = 4 };
  int n = graph->node_count, *leaving = NEW(int, n);
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++) {
    int ends[] = {graph->place[arc->tail], graph->place[arc->head]};
    for (int i = 0; i < 2; i++) {
      int ahead = (ends[1 - i] - ends[i] + n) % n;
      if (arc->outside) {
        leaving[ends[i]] |= 2 * ahead < n + (ends[i] < ends[1 - i]) ? COUNTERCLOCKWISE : CLOCKWISE;
      } else if (ahead > 1 && ahead < n - 1) {
        leaving[ends[i]] |= CHORD;
      }
    }
  }
  double *turn = NEW(double, n);
  for (int i = 0; i < n; i++) {
    int lean = !!(leaving[i] & CLOCKWISE) - !!(leaving[i] & COUNTERCLOCKWISE);
    turn[i] = leaving[i] == (CLOCKWISE | COUNTERCLOCKWISE) ? M_PI : lean * LOOP_LEAN;
  }
  free(leaving);
  return turn;
}

static Drawing draw_at(Bands *bands, const Scene *users, double first_angle, double growth,
                       const bool *needs_room) {
  const LevelGraph *graph = &bands->graph;
  const Scene *scene = &bands->scene;
  Drawing drawing = drawing_new(scene);
  int n = graph->node_count;
  Circle circle = {.scene = scene,
                   .graph = graph,
                   .bands = bands,
                   .needs_room = needs_room,
                   .loops = loops_by_node(scene),
                   .loop_turn = loop_turns(graph),
                   .count = n,
                   .first_angle = first_angle,
                   .gaps = gaps_for(graph, scene),
                   .cramped = n > 0,
                   .angle = NEW(double, n),
                   .obstacles = NEW(Polyline, 2 * n),
                   .drawing = &drawing};
  circle_reserve_borders(&circle);
  for (int widenings = 0; circle.cramped && widenings <= MOST_WIDENINGS; widenings++) {
    circle.generous = widenings < GENEROUS_ROUNDS;
    circle_place_nodes(&circle, growth);
    circle_fit_bands(&circle);
    circle_route_inside(&circle);
    circle_route_outside(&circle);
  }
  fan_out_arrowheads(scene, &drawing);
  bands_draw(bands, &drawing);
  drawing_settle(scene, &drawing);
  bands_hand_over(bands, &drawing);
  drawing_finish(users, &drawing);
  for (int slot = 0; slot < 2 * n; slot++) free(circle.obstacles[slot].points);
  free(circle.obstacles);
  free(circle.angle);
  free(circle.gaps);
  free(circle.loop_turn);
  groups_free(&circle.loops);
  return drawing;
}

static void note_crowded_labels(const Drawing *drawing, bool *needs_room) {
  for (int e = 0; e < drawing->edge_count; e++)
    needs_room[e] |= drawing->routes[e].crowded[LABEL_MAIN];
}

/* The labels of chords have no room of their own at first. Those that find no spot are given some,
 * and then a larger circle is tried. */
Drawing circle_draw(const LevelGraph *graph, const Scene *scene, double turn) {
  double first_angle = (90 + fmod(turn, 360)) * DEGREE, growth = 1;
  Bands bands = circle_bands(graph, scene, first_angle);
  bool *needs_room = NEW(bool, scene->edge_count);
  Drawing best = draw_at(&bands, scene, first_angle, growth, needs_room);
  note_crowded_labels(&best, needs_room);
  int tries = scene->edge_count <= MOST_EDGES_TO_GROW ? 1 + MOST_GROWTHS : 0;
  for (int i = 0; i < tries && best.crowded_count > 0; i++, growth *= GROWTH) {
    Drawing drawing = draw_at(&bands, scene, first_angle, growth, needs_room);
    note_crowded_labels(&drawing, needs_room);
    bool is_better = drawing.crowded_count < best.crowded_count;
    drawing_free(is_better ? &best : &drawing);
    if (is_better) best = drawing;
  }
  free(needs_room);
  bands_free(&bands);
  return best;
}
