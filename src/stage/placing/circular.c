#include "stage/placing/circular.h"

#include "base/message.h"
#include "circ2/interval_table.h"
#include "circ2/sides.h"
#include "dot/annotations.h"
#include "dot/measuring/measure.h"
#include "draw/circular/draw.h"
#include "graph/crossings.h"
#include "stage/placing/placing.h"

/* With every edge inside. Without an order, the nodes stand as they were written. */
static LevelGraph read_circle(Document *document) {
  Style style = annotations_style(document);
  bool has_levels = document->graph.node_count > 0 && annotations_have_levels(document);
  if (has_levels && style != STYLE_CIRCULAR)
    fail("the graph is in the %s style; draw it with %s, or run sugi-level --style=circular first",
         STYLE_NAMES[style], style == STYLE_CYCLIC ? "sugi-cyclic-coord" : "sugi-coord");
  /* An order written by hand needs no levels: there is only one. */
  for (int v = 0; v < document->graph.node_count && !has_levels; v++)
    document_set_integer(document, KIND_NODE, v, "sugi_level", 0);
  document_set_everywhere(document, "sugi_style", STYLE_NAMES[STYLE_CIRCULAR]);
  document_drop(document, KIND_EDGE, "sugi_side");
  bool *placed = NULL;
  LevelGraph graph = annotations_have_order(document)
                         ? annotations_read_order(document)
                         : annotations_read_partial_order(document, &placed);
  free(placed);
  annotations_write_levels(document, STYLE_CIRCULAR, 1, graph.level);
  return graph;
}

/* An edge that went round its node to a port would cross others that the order does not count. */
static void ignore_ports(Scene *scene) {
  warn_of_ignored_ports(scene, "circular", true);
  for (SceneEdge *edge = scene->edges; edge < scene->edges + scene->edge_count; edge++)
    edge->ends[END_TAIL].port.named = edge->ends[END_HEAD].port.named = false;
}

Drawing place_circular(Document *document, const Goal *goal, double turn, const Search *search) {
  LevelGraph graph = read_circle(document);
  if (goal && !choose_sides(&graph, *goal, search))
    warning("%s is too large for the exact choice of outside edges (over %d nodes or %d crossings "
            "in one group); a heuristic chose them",
            document_describe(document, KIND_GRAPH, 0), MOST_EXACT_ENDS, MOST_EXACT_CROSSINGS);
  if (message_is_verbose())
    note("%s: %lld crossings inside, %lld outside", document_describe(document, KIND_GRAPH, 0),
         (long long)count_arc_crossings(&graph, false),
         (long long)count_arc_crossings(&graph, true));
  annotations_write_order(document, &graph);
  Scene scene = measure_scene(document);
  ignore_ports(&scene);
  Drawing drawing = circle_draw(&graph, &scene, turn);
  warn_of_missing_bands(&drawing);
  scene_free(&scene);
  level_graph_free(&graph);
  return drawing;
}
