#include "draw/trunks/shared_ends.h"

#include "draw/layered/port_exit.h"
#include "draw/trunks/alike.h"

/* Ends are numbered 2 * edge + End. */
typedef struct {
  Scene *scene;
  const LevelGraph *graph;
  int last_trunk;
  bool *shared; /* by end: it has company in its trunk */
} EndNumberer;

static SceneEnd *scene_end(const EndNumberer *numberer, int end) {
  return &numberer->scene->edges[end / 2].ends[end % 2];
}

static int way_of(const EndNumberer *numberer, int end) {
  return way_out(numberer->graph, end / 2, (End)(end % 2));
}

static bool is_along_level(const EndNumberer *numberer, int end) {
  return numberer->graph->segment_start[end / 2] == numberer->graph->segment_start[end / 2 + 1];
}

static void make_trunk(EndNumberer *numberer, const int *ends, int count) {
  numberer->last_trunk++;
  for (int i = 0; i < count; i++) {
    scene_end(numberer, ends[i])->trunk = numberer->last_trunk;
    numberer->shared[ends[i]] = count > 1;
  }
}

/* The compass point at which an edge that goes this way would leave the port. */
static Port pinned_port(const Outline *outline, Port port, Flow flow, int way) {
  Exit exit = port_exit(outline, &port, flow, way);
  if (exit.kind == EXIT_SIDE && exit.side == 0) exit_take_side(&exit, outline, &port, flow, way, 1);
  Point facing = {0, exit.kind == EXIT_AROUND ? -way : way};
  facing = to_page(flow, exit.kind == EXIT_SIDE ? (Point){exit.side, 0} : facing);
  if (exit.kind != EXIT_CENTRE)
    return (Port){true, to_page(flow, exit.at), facing, .field = port.field};
  Outline drawn = drawn_outline(outline);
  return (Port){true, outline_exit(&drawn, facing), facing,
                .field = box_around((Point){0, 0}, outline->size)};
}

/* All get the first port that is named. A field, or a node that they reach from several sides, has
 * more than one point, so there they get that which suits most of them. */
static void agree_on_port(const EndNumberer *numberer, const int *ends, int count) {
  const Outline *outline = &numberer->scene->nodes[scene_end(numberer, *ends)->node].outline;
  Port port = {0};
  int votes = 0;
  for (int i = count - 1; i >= 0; i--) {
    const Port *own = &scene_end(numberer, ends[i])->port;
    if (port_matters(outline, own)) port = *own;
    if (!is_along_level(numberer, ends[i])) votes += way_of(numberer, ends[i]);
  }
  if (point_length(port.facing) == 0 && (port.named || abs(votes) < count))
    port = pinned_port(outline, port, numberer->scene->flow, votes > 0 ? 1 : -1);
  for (int i = 0; i < count; i++) scene_end(numberer, ends[i])->port = port;
}

/* `ends` are those of one node. */
static void number_named(EndNumberer *numberer, int *ends, int count, double *key) {
  for (int i = 0; i < count; i++)
    key[ends[i]] = 2.0 * scene_end(numberer, ends[i])->same + ends[i] % 2;
  sort_by_key(ends, count, key);
  for (int first = 0, next = 0; first < count; first = next) {
    while (next < count && key[ends[next]] == key[ends[first]]) next++;
    if (next - first < 2 || !scene_end(numberer, ends[first])->same) continue;
    make_trunk(numberer, ends + first, next - first);
    agree_on_port(numberer, ends + first, next - first);
  }
}

static int far_place(const LevelGraph *graph, int end) {
  return graph->place[edge_vertex(graph, end / 2, end % 2 ? via_count(graph, end / 2) : 1)];
}

/* By 2 * node, and one more for the gap before it: the ends of its segments, from the left. */
static Groups fans_of_ends(const EndNumberer *numberer, double *key) {
  int count = 2 * numberer->scene->edge_count, fan_count = 2 * numberer->scene->node_count;
  int *fan = NEW(int, count);
  for (int end = 0; end < count; end++) {
    bool absent = is_along_level(numberer, end) || numberer->scene->edges[end / 2].invisible;
    fan[end] = absent ? -1 : 2 * scene_end(numberer, end)->node + (way_of(numberer, end) < 0);
    key[end] = far_place(numberer->graph, end);
  }
  Groups fans = groups_by_key(count, fan, fan_count);
  for (int f = 0; f < fan_count; f++)
    sort_by_key(fans.items + fans.start[f], group_size(&fans, f), key);
  free(fan);
  return fans;
}

static bool is_open(const EndNumberer *numberer, int end) {
  return !scene_end(numberer, end)->trunk &&
         (via_count(numberer->graph, end / 2) > 0 || !numberer->shared[end ^ 1]);
}

static void share_open_ends(EndNumberer *numberer, const int *ends, int count) {
  for (int first = 0, next = 0; first < count; first = ++next) {
    while (next < count && is_open(numberer, ends[next])) next++;
    if (next - first > 1) make_trunk(numberer, ends + first, next - first);
  }
}

/* Curves that met only at their node would run as a thin wedge, or hook round to one arrowhead. */
static bool go_together(const EndNumberer *numberer, int left, int right) {
  return numberer->scene->right_angles && seeks_trunk(numberer->scene, left / 2) &&
         seeks_trunk(numberer->scene, right / 2) && may_share_trunk(numberer->scene, left, right);
}

static void number_alike(EndNumberer *numberer, const Groups *fans, int fan_count) {
  IntList runs = {0}; /* where each starts in fans->items */
  double *shortness = NEW(double, fans->start[fan_count]);
  for (int f = 0; f < fan_count; f++)
    for (int first = fans->start[f], next = first; first < fans->start[f + 1]; first = next) {
      while (++next < fans->start[f + 1] &&
             go_together(numberer, fans->items[next - 1], fans->items[next])) {
      }
      shortness[first] = first - next;
      int_list_push(&runs, first);
    }
  sort_by_key(runs.items, runs.count, shortness);
  for (int i = 0; i < runs.count; i++)
    share_open_ends(numberer, fans->items + runs.items[i], -(int)shortness[runs.items[i]]);
  free(runs.items);
  free(shortness);
}

void number_shared_ends(Scene *scene, int first_junction, const LevelGraph *graph) {
  int count = 2 * scene->edge_count, *node = NEW(int, count);
  EndNumberer numberer = {scene, graph, 0, NEW(bool, count)};
  double *key = NEW(double, count);
  for (int end = 0; end < count; end++)
    node[end] = scene->edges[end / 2].invisible ? -1 : scene_end(&numberer, end)->node;
  Groups ends = groups_by_key(count, node, scene->node_count);
  for (int v = 0; v < first_junction; v++)
    number_named(&numberer, ends.items + ends.start[v], group_size(&ends, v), key);
  Groups fans = fans_of_ends(&numberer, key);
  for (int f = 2 * first_junction; f < 2 * scene->node_count; f++)
    make_trunk(&numberer, fans.items + fans.start[f], group_size(&fans, f));
  number_alike(&numberer, &fans, 2 * first_junction);
  groups_free(&ends);
  groups_free(&fans);
  free(numberer.shared);
  free(node);
  free(key);
}
