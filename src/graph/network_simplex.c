/* A spanning forest of tight edges is improved by exchanges. The cut value of a tree edge is the
 * sum of the pulls in the subtree below it, so an exchange changes values only along its cycle. The
 * edge to leave is, of a sample, the one that gains most for each node that must move.
 */
#include "graph/network_simplex.h"

#include "base/memory.h"
#include "base/message.h"
#include "base/numbers.h"
#include "base/random.h"
#include "base/search.h"
#include "graph/components.h"

enum { LEAST_SAMPLE = 16, LARGE_SUBTREE = 128 };
enum { BASE_WORK = 200000000, WORK_PER_ITEM = 200, WORK_BETWEEN_LOOKS = 1000000 };

/* An edge seen from one end. */
typedef struct {
  int other, min_length;
} Link;

typedef struct {
  int64_t rank;
  int first_link[2]; /* out, in; the next node's first out-link ends the in-links */
  int64_t mark;
} Node;

typedef struct {
  int64_t pull; /* of the subtree: weight out less weight in, so the gain from one rank more */
  int parent, size;
  int child, next, previous;
  bool is_head; /* of the edge to the parent */
  bool listed;  /* among the candidates */
} Branch;

typedef struct {
  int node_count;
  Node *nodes;
  Link *links;
  Branch *tree;
  int *root;    /* of each node's component */
  int *members; /* the nodes that move together, all with the current mark */
  int member_count;
  int64_t mark, work;
  IntList candidates; /* holds every node whose edge to its parent has a negative cut value */
  int cursor;
  Random random;
} Simplex;

/* The edge that stops the members when they move. */
typedef struct {
  int inside, outside;
  int64_t slack;
} Stop;

static const Stop NO_STOP = {NONE, NONE, INT64_MAX};

static void read_edges(Simplex *s, const RankProblem *problem) {
  for (int e = 0; e < problem->edge_count; e++) {
    int tail = problem->tail[e], head = problem->head[e];
    if (tail == head) continue;
    int64_t weight = problem->weight ? problem->weight[e] : 1;
    s->nodes[tail].first_link[0]++;
    s->nodes[head].first_link[1]++;
    s->tree[tail].pull += weight;
    s->tree[head].pull -= weight;
  }
  for (int v = 0, end = 0; v <= s->node_count; v++)
    for (int in = 0; in < 2; in++) s->nodes[v].first_link[in] = end += s->nodes[v].first_link[in];
  for (int e = problem->edge_count - 1; e >= 0; e--) {
    int tail = problem->tail[e], head = problem->head[e];
    if (tail == head) continue;
    int length = problem->min_length ? problem->min_length[e] : 1;
    s->links[--s->nodes[tail].first_link[0]] = (Link){head, length};
    s->links[--s->nodes[head].first_link[1]] = (Link){tail, length};
  }
}

static void rank_by_longest_paths(Simplex *s) {
  int *waiting = NEW(int, s->node_count), *queue = s->members, count = 0;
  for (int v = 0; v < s->node_count; v++) {
    waiting[v] = s->nodes[v + 1].first_link[0] - s->nodes[v].first_link[1];
    if (!waiting[v]) queue[count++] = v;
  }
  for (int i = 0; i < count; i++) {
    const Node *node = &s->nodes[queue[i]];
    for (int k = node->first_link[0]; k < node->first_link[1]; k++) {
      Link link = s->links[k];
      if (s->nodes[link.other].rank < node->rank + link.min_length)
        s->nodes[link.other].rank = node->rank + link.min_length;
      if (--waiting[link.other] == 0) queue[count++] = link.other;
    }
  }
  free(waiting);
  if (count < s->node_count) fail("the constraints on the layout form a cycle");
}

static void start_members(Simplex *s) {
  s->mark++;
  s->member_count = 0;
}

static void add_member(Simplex *s, int v) {
  s->nodes[v].mark = s->mark;
  s->members[s->member_count++] = v;
}

static int links_end(const Simplex *s, int v, bool out) {
  return out ? s->nodes[v].first_link[1] : s->nodes[v + 1].first_link[0];
}

static int64_t slack_of(const Simplex *s, int v, Link link, bool out) {
  int64_t length = s->nodes[link.other].rank - s->nodes[v].rank;
  return (out ? length : -length) - link.min_length;
}

/* Rising ranks are stopped by an edge out. The search starts at a random member, so that a series
 * of exchanges that move nothing does not repeat itself. */
static Stop first_stop(Simplex *s, bool rising) {
  Stop stop = NO_STOP;
  int at = random_below(&s->random, s->member_count);
  for (int left = s->member_count; left > 0 && stop.slack > 0; left--) {
    int v = s->members[at];
    if (++at == s->member_count) at = 0;
    int first = s->nodes[v].first_link[!rising], end = links_end(s, v, rising);
    s->work += 1 + end - first;
    for (int k = first; k < end; k++) {
      bool inside = s->nodes[s->links[k].other].mark == s->mark;
      int64_t slack = inside ? INT64_MAX : slack_of(s, v, s->links[k], rising);
      if (slack < stop.slack) stop = (Stop){v, s->links[k].other, slack};
    }
  }
  return stop;
}

static void move_members(Simplex *s, bool rising, int64_t distance) {
  if (distance == 0) return;
  for (int i = 0; i < s->member_count; i++)
    s->nodes[s->members[i]].rank += rising ? distance : -distance;
}

/* Moves the members the way they pull, or else the shorter way, until an edge is tight. */
static Stop move_to_neighbour(Simplex *s, int64_t pull, bool *rising) {
  *rising = pull > 0;
  Stop stop = first_stop(s, *rising);
  if (pull == 0 && stop.slack > 0) {
    Stop other = first_stop(s, true);
    *rising = other.slack < stop.slack;
    if (*rising) stop = other;
  }
  if (stop.inside != NONE) move_members(s, *rising, stop.slack);
  return stop;
}

/* Joins each set of nodes to a neighbour, smallest sets first. Returns the edges, as pairs of tail
 * and head. */
static IntList tight_forest(Simplex *s) {
  int n = s->node_count, *set = s->root, *ring = ints_counting(n), *size = ints_filled(n, 1);
  IntList ends = {0};
  for (int limit = 2; limit <= n; limit *= 2)
    for (int v = 0; v < n; v++) {
      if (set[v] != v || size[v] >= limit) continue;
      int64_t pull = 0;
      start_members(s);
      for (int u = v; s->member_count < size[v]; u = ring[u]) {
        add_member(s, u);
        pull += s->tree[u].pull;
      }
      bool rising;
      Stop stop = move_to_neighbour(s, pull, &rising);
      if (stop.inside == NONE) {
        size[v] = INT32_MAX; /* a whole component */
        continue;
      }
      int_list_push(&ends, rising ? stop.inside : stop.outside);
      int_list_push(&ends, rising ? stop.outside : stop.inside);
      int other = set_find(set, stop.outside), after = ring[v];
      ring[v] = ring[other];
      ring[other] = after;
      size[min_int(v, other)] = size[v] + size[other];
      set_join(set, v, other);
    }
  free(ring);
  free(size);
  return ends;
}

static void attach(Branch *tree, int v, int parent, bool is_head) {
  tree[v].parent = parent;
  tree[v].is_head = is_head;
  tree[v].previous = NONE;
  tree[v].next = tree[parent].child;
  if (tree[v].next != NONE) tree[tree[v].next].previous = v;
  tree[parent].child = v;
}

static void detach(Branch *tree, int v) {
  if (tree[v].next != NONE) tree[tree[v].next].previous = tree[v].previous;
  if (tree[v].previous != NONE)
    tree[tree[v].previous].next = tree[v].next;
  else
    tree[tree[v].parent].child = tree[v].next;
}

static bool pulls_away(const Branch *branch) {
  return (branch->is_head ? branch->pull : -branch->pull) > 0;
}

static void add_to_subtree(Simplex *s, int v, int size, int64_t pull) {
  Branch *branch = &s->tree[v];
  branch->size += size;
  branch->pull += pull;
  if (branch->listed || !pulls_away(branch)) return;
  branch->listed = true;
  int_list_push(&s->candidates, v);
}

static void plant_trees(Simplex *s) {
  IntList ends = tight_forest(s);
  Groups at_node = groups_by_key(ends.count, ends.items, s->node_count);
  Branch *tree = s->tree;
  int *order = s->members, count = 0;
  for (int v = 0; v < s->node_count; v++) {
    tree[v].parent = tree[v].child = NONE;
    s->root[v] = set_find(s->root, v);
    if (s->root[v] == v) order[count++] = v;
  }
  for (int i = 0; i < count; i++)
    for (int v = order[i], k = at_node.start[v]; k < at_node.start[v + 1]; k++) {
      int far_end = at_node.items[k] ^ 1, child = ends.items[far_end];
      if (child == tree[v].parent) continue;
      attach(tree, child, v, far_end & 1);
      order[count++] = child;
    }
  while (count-- > 0) {
    Branch *branch = &tree[order[count]];
    add_to_subtree(s, order[count], 1, 0);
    if (branch->parent == NONE) continue;
    tree[branch->parent].size += branch->size;
    tree[branch->parent].pull += branch->pull;
  }
  groups_free(&at_node);
  free(ends.items);
}

static int smaller_side(const Simplex *s, int v) {
  return min_int(s->tree[v].size, s->tree[s->root[v]].size - s->tree[v].size);
}

/* The node below the edge to leave, or NONE at the optimum. */
static int steepest_candidate(Simplex *s, int sample) {
  IntList *list = &s->candidates;
  int best = NONE;
  double best_gain = 0, best_size = 1;
  for (int seen = 0; seen < sample && seen < list->count; s->work++) {
    if (s->cursor >= list->count) s->cursor = 0;
    int v = list->items[s->cursor];
    Branch *branch = &s->tree[v];
    if (!pulls_away(branch)) {
      branch->listed = false;
      list->items[s->cursor] = list->items[--list->count];
      continue;
    }
    double gain = (double)llabs(branch->pull);
    double size = smaller_side(s, v);
    if (gain * best_size > best_gain * size) {
      best = v;
      best_gain = gain;
      best_size = size;
    }
    s->cursor++;
    seen++;
  }
  return best;
}

static void add_children(Simplex *s, int v, int left_out) {
  for (int child = s->tree[v].child; child != NONE; child = s->tree[child].next, s->work++)
    if (child != left_out) add_member(s, child);
}

/* Whether v lies in the subtree of `top`, whose upper part has the current mark. */
static bool lies_below(Simplex *s, int v, int top) {
  for (; s->tree[v].size < s->tree[top].size && s->nodes[v].mark != s->mark; s->work++)
    v = s->tree[v].parent;
  return s->nodes[v].mark == s->mark;
}

/* A large subtree is mostly stopped at once by a tight edge, which can be found without visiting
 * all of it. Gives up after `patience` visits. */
static Stop tight_stop(Simplex *s, int top, int patience) {
  bool rising = s->tree[top].is_head;
  int64_t limit = s->work + patience;
  start_members(s);
  add_member(s, top);
  for (int i = 0; i < s->member_count && s->work < limit; i++) {
    int v = s->members[i], end = links_end(s, v, rising);
    add_children(s, v, NONE);
    for (int k = s->nodes[v].first_link[!rising]; k < end && s->work < limit; k++, s->work++)
      if (slack_of(s, v, s->links[k], rising) == 0 && !lies_below(s, s->links[k].other, top))
        return (Stop){v, s->links[k].other, 0};
  }
  return NO_STOP;
}

/* Cuts off the subtree of `top` and hangs it, by its node `inside`, from `outside`. */
static void rehang(Simplex *s, int top, int inside, int outside, bool is_head) {
  Branch *tree = s->tree;
  int size = tree[top].size;
  int64_t pull = tree[top].pull;
  /* Until the two paths meet, the node with the smaller subtree is no ancestor of the other. */
  for (int from = tree[top].parent, to = outside; from != to; s->work++)
    if (tree[from].size < tree[to].size) {
      add_to_subtree(s, from, -size, -pull);
      from = tree[from].parent;
    } else {
      add_to_subtree(s, to, size, pull);
      to = tree[to].parent;
    }
  Branch below = {0};
  for (int v = inside, parent = outside; parent != top; s->work++) {
    Branch old = tree[v];
    detach(tree, v);
    attach(tree, v, parent, is_head);
    add_to_subtree(s, v, size - below.size - old.size, pull - below.pull - old.pull);
    below = old;
    is_head = !old.is_head;
    parent = v;
    v = old.parent;
  }
}

/* Moves the smaller side of the cut. The stop's inside is in the subtree either way. */
static Stop move_apart(Simplex *s, int top, bool subtree_moves) {
  start_members(s);
  add_member(s, subtree_moves ? top : s->root[top]);
  for (int i = 0; i < s->member_count; i++) add_children(s, s->members[i], top);
  bool rising = s->tree[top].is_head == subtree_moves;
  Stop stop = first_stop(s, rising);
  move_members(s, rising, stop.slack);
  return subtree_moves ? stop : (Stop){stop.outside, stop.inside, stop.slack};
}

static void exchange(Simplex *s, int top) {
  int size = s->tree[top].size, side = smaller_side(s, top);
  Stop stop = side >= LARGE_SUBTREE ? tight_stop(s, top, side) : NO_STOP;
  if (stop.inside == NONE) stop = move_apart(s, top, side == size);
  rehang(s, top, stop.inside, stop.outside, !s->tree[top].is_head);
}

static bool improve(Simplex *s, int64_t work_limit, double deadline) {
  int64_t last_cost = 0, next_look = WORK_BETWEEN_LOOKS;
  for (int top; (top = steepest_candidate(s, LEAST_SAMPLE + (int)(last_cost / 4))) != NONE;) {
    if (s->work > work_limit) return false;
    if (s->work > next_look) {
      if (search_expired(&(Search){.deadline = deadline})) return false;
      progress("shortening edges", (double)s->work / (double)work_limit);
      next_look = s->work + WORK_BETWEEN_LOOKS;
    }
    int64_t before = s->work;
    exchange(s, top);
    last_cost = s->work - before;
  }
  return true;
}

static void write_ranks(const Simplex *s, int *rank) {
  int64_t *lowest = NEW(int64_t, s->node_count);
  for (int v = 0; v < s->node_count; v++)
    if (s->root[v] == v || s->nodes[v].rank < lowest[s->root[v]])
      lowest[s->root[v]] = s->nodes[v].rank;
  for (int v = 0; v < s->node_count; v++) {
    int64_t value = s->nodes[v].rank - lowest[s->root[v]];
    if (value > INT32_MAX) fail("the layout is too large");
    rank[v] = (int)value;
  }
  free(lowest);
}

static void write_groups(const Simplex *s, int *group) {
  for (int v = 0; v < s->node_count; v++) group[v] = v;
  for (int v = 0; v < s->node_count; v++)
    if (s->tree[v].pull != 0) set_join(group, v, s->tree[v].parent);
  for (int v = 0; v < s->node_count; v++) group[v] = set_find(group, v);
}

bool network_simplex(const RankProblem *problem, int *rank) {
  int n = problem->node_count;
  Simplex s = {.node_count = n,
               .nodes = NEW(Node, n + 1),
               .links = NEW(Link, 2 * (int64_t)problem->edge_count),
               .tree = NEW(Branch, n),
               .root = ints_counting(n),
               .members = NEW(int, n)};
  read_edges(&s, problem);
  if (problem->has_start)
    for (int v = 0; v < n; v++) s.nodes[v].rank = rank[v];
  else
    rank_by_longest_paths(&s);
  plant_trees(&s);
  int64_t usual = BASE_WORK + WORK_PER_ITEM * ((int64_t)n + problem->edge_count);
  bool optimal = improve(&s, problem->work_limit ? problem->work_limit : usual, problem->deadline);
  write_ranks(&s, rank);
  if (problem->group) write_groups(&s, problem->group);
  free(s.nodes);
  free(s.links);
  free(s.tree);
  free(s.root);
  free(s.members);
  free(s.candidates.items);
  return optimal;
}
