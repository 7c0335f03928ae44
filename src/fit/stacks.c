#include "fit/stacks.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "graph/footprint.h"

#include <math.h>

#define WORTH_MORE_LEVELS 0.95 /* a deeper shape must be narrower by this factor */
#define SHELVED_SUBTREES 1.1   /* they seem so much broader than stacked leaves, being less plain */
#define TRIAL_GROWTH 1.2       /* from one number of shelves or of levels to the next */
#define BREADTH_ROUNDING 1e-6

typedef struct {
  int levels;
  double breadth, felt_breadth;
  int shelves, child_levels; /* how it comes about: each child is its narrowest within those */
} BlockShape;

typedef struct {
  BlockShape *shapes; /* ever deeper and narrower */
  int shape_count;
  double own, margin; /* the least breadth, and what it adds to that of its children */
  double passing;     /* what the edges to it add to a shelf that they pass, beyond a trunk */
  bool has_edges, has_only_leaves, is_ordered;
} StackBlock;

struct Stacker {
  const Families *families;
  const FitRules *rules;
  double trunk; /* its breadth */
  StackBlock *blocks;
  Arena arena;
};

/* The children of one block, on their shelves. */
typedef struct {
  const int *children;
  int count, shelf_count;
  double *breadth; /* by child */
  int *levels;     /* by child */
  int *shelf;      /* by child */
  double *filled;  /* by shelf, without what passes */
  double *passing; /* by shelf */
  int *depth;      /* by shelf */
} Shelving;

static Shelving shelving_new(const Stacker *stacker, Arena *arena) {
  int most = 1;
  for (int b = 0; b < stacker->families->block_count; b++)
    most = max_int(most, group_size(&stacker->families->children, b));
  return (Shelving){.breadth = ARENA_NEW(arena, double, most),
                    .levels = ARENA_NEW(arena, int, most),
                    .shelf = ARENA_NEW(arena, int, most),
                    .filled = ARENA_NEW(arena, double, most),
                    .passing = ARENA_NEW(arena, double, most),
                    .depth = ARENA_NEW(arena, int, most)};
}

static void take_children(const Stacker *stacker, int block, int most_levels, Shelving *shelving) {
  const Groups *children = &stacker->families->children;
  shelving->children = children->items + children->start[block];
  shelving->count = group_size(children, block);
  for (int i = 0; i < shelving->count; i++) {
    const StackBlock *child = &stacker->blocks[shelving->children[i]];
    const BlockShape *shape = child->shapes;
    while (shape + 1 < child->shapes + child->shape_count && shape[1].levels <= most_levels)
      shape++;
    shelving->breadth[i] = shape->breadth;
    shelving->levels[i] = shape->levels;
  }
}

/* Leaves fill a grid. With edges its rows are even, to have the trunk in their middle, or it is one
 * column. Without, it is filled as the page is read. */
static void shelve_leaves(const Stacker *stacker, bool has_edges, int shelves, Shelving *shelving) {
  int count = shelving->count, length = (count + shelves - 1) / shelves;
  if (has_edges && length > 1) length += length % 2;
  bool transposed = !has_edges && stacker->rules->reads_along_flow;
  if (!transposed) shelves = (count + length - 1) / length;
  for (int i = 0; i < count; i++) {
    int shelf = transposed ? i % shelves : i / length;
    shelving->shelf[i] =
        !has_edges && stacker->rules->reads_backwards ? shelves - 1 - shelf : shelf;
  }
  shelving->shelf_count = shelves;
}

static void shelve_evenly(int shelves, Shelving *shelving) {
  double total = 0, before = 0;
  for (int i = 0; i < shelving->count; i++) total += shelving->breadth[i];
  shelving->shelf_count = 0;
  for (int i = 0, last = NONE; i < shelving->count; before += shelving->breadth[i++]) {
    int share = shelves == shelving->count
                    ? i
                    : (int)((before + shelving->breadth[i] / 2) / total * shelves);
    shelving->shelf_count += share != last;
    shelving->shelf[i] = shelving->shelf_count - 1;
    last = share;
  }
}

static void shelve(const Stacker *stacker, int block, int shelves, Shelving *shelving) {
  const StackBlock *own = &stacker->blocks[block];
  bool has_edges = false;
  for (int i = 0; i < shelving->count; i++)
    has_edges |= stacker->blocks[shelving->children[i]].has_edges;
  if (own->has_only_leaves)
    shelve_leaves(stacker, has_edges, shelves, shelving);
  else
    shelve_evenly(shelves, shelving);
  for (int s = 0; s < shelving->shelf_count; s++) {
    shelving->filled[s] = shelving->passing[s] = 0;
    shelving->depth[s] = 0;
  }
  for (int i = 0; i < shelving->count; i++) {
    int s = shelving->shelf[i];
    shelving->filled[s] += shelving->breadth[i];
    shelving->depth[s] = max_int(shelving->depth[s], shelving->levels[i]);
    if (s > 0) shelving->passing[s - 1] += stacker->blocks[shelving->children[i]].passing;
  }
  for (int s = shelving->shelf_count - 2; s >= 0; s--)
    shelving->passing[s] += shelving->passing[s + 1];
  for (int s = 0; has_edges && s + 1 < shelving->shelf_count; s++)
    shelving->passing[s] += stacker->trunk;
}

static BlockShape shape_of_shelves(const Stacker *stacker, int block, const Shelving *shelving) {
  const StackBlock *own = &stacker->blocks[block];
  BlockShape shape = {.levels = is_node_block(stacker->families, block)};
  for (int s = 0; s < shelving->shelf_count; s++) {
    shape.levels += shelving->depth[s];
    shape.breadth = max_double(shape.breadth, shelving->filled[s] + shelving->passing[s]);
  }
  shape.breadth = max_double(shape.breadth + own->margin, own->own);
  bool is_plain = own->has_only_leaves || shelving->shelf_count == 1;
  shape.felt_breadth = shape.breadth * (is_plain ? 1 : SHELVED_SUBTREES);
  return shape;
}

static int next_trial(int number, int last) {
  return number == last ? last + 1
                        : min_int(last, max_int(number + 1, (int)(number * TRIAL_GROWTH)));
}

static int by_levels_and_breadth(const void *one, const void *other) {
  const BlockShape *a = one, *b = other;
  if (a->levels != b->levels) return a->levels - b->levels;
  if (a->felt_breadth != b->felt_breadth) return a->felt_breadth < b->felt_breadth ? -1 : 1;
  return a->shelves != b->shelves ? a->shelves - b->shelves : a->child_levels - b->child_levels;
}

typedef struct {
  BlockShape *items;
  int count, capacity;
} ShapeList;

static void keep_unbeaten(Stacker *stacker, int block, ShapeList *trials) {
  qsort(trials->items, (size_t)trials->count, sizeof *trials->items, by_levels_and_breadth);
  int kept = 1;
  for (const BlockShape *shape = trials->items + 1; shape < trials->items + trials->count; shape++)
    if (shape->felt_breadth < WORTH_MORE_LEVELS * trials->items[kept - 1].felt_breadth &&
        shape->breadth < trials->items[kept - 1].breadth)
      trials->items[kept++] = *shape;
  StackBlock *own = &stacker->blocks[block];
  own->shapes = ARENA_NEW(&stacker->arena, BlockShape, kept);
  for (own->shape_count = 0; own->shape_count < kept; own->shape_count++)
    own->shapes[own->shape_count] = trials->items[own->shape_count];
}

static void find_shapes(Stacker *stacker, int block, Shelving *shelving, ShapeList *trials) {
  take_children(stacker, block, 0, shelving);
  int fewest = 0, most = 0;
  for (int i = 0; i < shelving->count; i++) {
    const StackBlock *child = &stacker->blocks[shelving->children[i]];
    fewest = max_int(fewest, child->shapes[0].levels);
    most = max_int(most, child->shapes[child->shape_count - 1].levels);
  }
  trials->count = 0;
  int most_shelves = max_int(shelving->count, 1);
  for (int levels = fewest; levels <= most; levels = next_trial(levels, most)) {
    take_children(stacker, block, levels, shelving);
    for (int shelves = 1; shelves <= most_shelves; shelves = next_trial(shelves, most_shelves)) {
      shelving->shelf_count = 0;
      if (shelving->count) shelve(stacker, block, shelves, shelving);
      RESERVE(BlockShape, trials->items, trials->capacity, trials->count + 1);
      BlockShape *shape = &trials->items[trials->count++];
      *shape = shape_of_shelves(stacker, block, shelving);
      shape->shelves = shelves;
      shape->child_levels = levels;
    }
  }
  keep_unbeaten(stacker, block, trials);
}

static void measure_block(Stacker *stacker, int block) {
  const Families *families = stacker->families;
  const Measures *measures = stacker->rules->measures;
  StackBlock *own = &stacker->blocks[block];
  int cluster = block - families->node_count;
  if (is_node_block(families, block)) {
    int edge = families->edge[block];
    double label = edge != NONE && measures->labels ? measures->labels[edge].breadth : 0;
    own->own = max_double(measures->nodes[block].breadth, label) + measures->node_gap;
  } else if (cluster < stacker->rules->clusters->count) {
    own->own = measures->boxes[cluster].least_breadth;
    own->margin = 2 * measures->boxes[cluster].side;
  }
}

/* An edge that does not look like the one before it needs a line of its own. */
static void describe_children(Stacker *stacker, int block) {
  const Families *families = stacker->families;
  StackBlock *own = &stacker->blocks[block];
  bool is_node = is_node_block(families, block);
  own->has_edges = is_node && families->edge[block] != NONE;
  own->has_only_leaves = true;
  int look = NONE;
  for (int k = families->children.start[block]; k < families->children.start[block + 1]; k++) {
    int child = families->children.items[k];
    own->has_only_leaves &= group_size(&families->children, child) == 0;
    if (is_node_block(families, child) && families->edge[child] != NONE) {
      int next = stacker->rules->look[families->edge[child]];
      if (next < 0 || (look != NONE && next != look))
        stacker->blocks[child].passing += stacker->trunk;
      look = next;
    }
    if (is_node) continue;
    own->has_edges |= stacker->blocks[child].has_edges;
    own->passing += stacker->blocks[child].passing;
  }
}

static void mark_ordered(Stacker *stacker) {
  const Families *families = stacker->families;
  for (const Family *f = families->families; f < families->families + families->count; f++)
    stacker->blocks[f->block].is_ordered = f->parent != NONE && stacker->rules->ordered[f->parent];
  for (int i = 0; i < families->order.count; i++) {
    int block = families->order.items[i];
    StackBlock *own = &stacker->blocks[block];
    if (is_node_block(families, block)) own->is_ordered = stacker->rules->ordered[block];
    for (int k = families->children.start[block]; k < families->children.start[block + 1]; k++)
      stacker->blocks[families->children.items[k]].is_ordered = own->is_ordered;
  }
}

Stacker *stacker_new(const Families *families, const FitRules *rules, bool counts_nodes) {
  Stacker *stacker = NEW(Stacker, 1);
  *stacker = (Stacker){families, rules, .trunk = counts_nodes ? 0 : via_pitch(rules->measures)};
  stacker->blocks = ARENA_NEW(&stacker->arena, StackBlock, families->block_count);
  Shelving shelving = shelving_new(stacker, &stacker->arena);
  ShapeList trials = {NEW(BlockShape, 1), 0, 1};
  mark_ordered(stacker);
  for (int i = families->order.count - 1; i >= 0; i--) {
    int block = families->order.items[i];
    if (counts_nodes)
      stacker->blocks[block].own = is_node_block(families, block);
    else
      measure_block(stacker, block);
    describe_children(stacker, block);
    find_shapes(stacker, block, &shelving, &trials);
  }
  free(trials.items);
  return stacker;
}

void stacker_free(Stacker *stacker) {
  arena_free(&stacker->arena);
  free(stacker);
}

double broadest_family(const Stacker *stacker) {
  double broadest = 0;
  for (int f = 0; f < stacker->families->count; f++)
    broadest = max_double(broadest,
                          stacker->blocks[stacker->families->families[f].block].shapes[0].breadth);
  return broadest;
}

/* One arrangement of all families, by block. */
typedef struct {
  const Stacker *stacker;
  Stacks stacks;
  double *allowed; /* breadth */
  int *shelf, *size;
  int *shelf_top, *shelf_size, *shelf_seen; /* by shelf, of one block */
  Shelving shelving;
} Stacking;

/* Takes the shallowest shape that is allowed, and shares out what each shelf has to spare. */
static void choose_shape(Stacking *stacking, int block) {
  const Stacker *stacker = stacking->stacker;
  const StackBlock *own = &stacker->blocks[block];
  const BlockShape *shape = own->shapes, *last = own->shapes + own->shape_count - 1;
  while (shape < last && shape->breadth > stacking->allowed[block] + BREADTH_ROUNDING) shape++;
  double *breadth = &stacking->stacks.breadth[stacker->families->family_of[block]];
  *breadth = max_double(*breadth, shape->breadth);
  Shelving *shelving = &stacking->shelving;
  take_children(stacker, block, shape->child_levels, shelving);
  if (shelving->count == 0) return;
  shelve(stacker, block, shape->shelves, shelving);
  stacking->stacks.stacked[stacker->families->family_of[block]] |= shelving->shelf_count > 1;
  double room = max_double(stacking->allowed[block], shape->breadth) - own->margin;
  for (int i = 0; i < shelving->count; i++) {
    int s = stacking->shelf[shelving->children[i]] = shelving->shelf[i];
    stacking->allowed[shelving->children[i]] =
        shelving->breadth[i] * (room - shelving->passing[s]) / shelving->filled[s];
  }
}

/* Gives the children their levels within the block, and the block its extent. */
static void add_up_shelves(Stacking *stacking, int block) {
  const Families *families = stacking->stacker->families;
  const int *children = families->children.items + families->children.start[block];
  int count = group_size(&families->children, block), *top = stacking->shelf_top;
  Stacks *stacks = &stacking->stacks;
  for (int s = 0; s <= count; s++) top[s] = 0;
  stacking->size[block] = 1;
  for (const int *child = children; child < children + count; child++) {
    int *depth = &top[stacking->shelf[*child] + 1];
    *depth = max_int(*depth, stacks->levels[*child]);
    stacking->size[block] += stacking->size[*child];
  }
  top[0] = is_node_block(families, block);
  for (int s = 0; s < count; s++) top[s + 1] += top[s];
  for (const int *child = children; child < children + count; child++)
    stacks->level[*child] = top[stacking->shelf[*child]];
  stacks->levels[block] = top[count];
}

/* The left halves of the shelves come in their order, and then the right halves from the last shelf
 * back, so that the edges to later shelves nest. Where their order is written, all are left halves. */
static void give_turns(Stacking *stacking, int block, int *sequence, double *key) {
  const Families *families = stacking->stacker->families;
  const int *children = families->children.items + families->children.start[block];
  int count = group_size(&families->children, block);
  for (int s = 0; s < count; s++) stacking->shelf_size[s] = stacking->shelf_seen[s] = 0;
  for (int i = 0; i < count; i++) stacking->shelf_size[stacking->shelf[children[i]]]++;
  for (int i = 0; i < count; i++) {
    int s = stacking->shelf[sequence[i] = children[i]];
    bool is_left = stacking->shelf_seen[s]++ < stacking->shelf_size[s] / 2 ||
                   stacking->stacker->blocks[block].is_ordered;
    key[children[i]] = is_left ? s : 2 * count - s;
  }
  sort_by_key(sequence, count, key);
  Stacks *stacks = &stacking->stacks;
  for (int i = 0, turn = stacks->turn[block] + 1; i < count;
       turn += stacking->size[sequence[i++]]) {
    stacks->turn[sequence[i]] = turn;
    stacks->level[sequence[i]] += stacks->level[block];
  }
}

Stacks stack_families(const Stacker *stacker, double breadth) {
  const Families *families = stacker->families;
  const IntList *order = &families->order;
  int count = families->block_count;
  Arena arena = {0};
  Stacking stacking = {stacker,
                       {NEW(int, count), NEW(int, count), NEW(int, count),
                        NEW(bool, families->count), NEW(double, families->count)},
                       ARENA_NEW(&arena, double, count),
                       ARENA_NEW(&arena, int, count),
                       ARENA_NEW(&arena, int, count),
                       ARENA_NEW(&arena, int, count + 1),
                       ARENA_NEW(&arena, int, count),
                       ARENA_NEW(&arena, int, count),
                       shelving_new(stacker, &arena)};
  int *sequence = ARENA_NEW(&arena, int, count);
  double *key = ARENA_NEW(&arena, double, count);
  for (int f = 0; f < families->count; f++) stacking.allowed[families->families[f].block] = breadth;
  for (int i = 0; i < order->count; i++) choose_shape(&stacking, order->items[i]);
  for (int i = order->count - 1; i >= 0; i--) add_up_shelves(&stacking, order->items[i]);
  for (int i = 0; i < order->count; i++) give_turns(&stacking, order->items[i], sequence, key);
  arena_free(&arena);
  return stacking.stacks;
}

void stacks_free(Stacks *stacks) {
  free(stacks->level);
  free(stacks->levels);
  free(stacks->turn);
  free(stacks->stacked);
  free(stacks->breadth);
}
