#include "refine/sweep/pieces.h"

#include "graph/blocks.h"

typedef struct {
  int cut_count, cut_sum; /* of its nodes that other blocks still share; the sum is an xor */
  int only_end[2];        /* by TAIL and HEAD: its only source and its only sink, or NONE */
  bool peeled;
} BlockState;

typedef struct {
  const Digraph *graph;
  Blocks blocks;
  BlockState *state;
  int *block_count, *block_sum; /* by node, likewise */
  IntList leaves;
} Peeler;

static int block_size(const Blocks *blocks, int block) {
  return group_size(&blocks->nodes, block) + 1;
}

static int block_node(const Blocks *blocks, int block, int index) {
  return index == 0 ? blocks->top[block]
                    : blocks->nodes.items[blocks->nodes.start[block] + index - 1];
}

/* The one node of the block that is not among these `ends` of its edges. */
static int only_node_without(const Blocks *blocks, int block, const int *ends, int *mark) {
  int found = NONE;
  for (int i = blocks->edges.start[block]; i < blocks->edges.start[block + 1]; i++)
    mark[ends[blocks->edges.items[i]]] = block + 1;
  for (int i = 0; i < block_size(blocks, block); i++) {
    if (mark[block_node(blocks, block, i)] == block + 1) continue;
    if (found != NONE) return NONE;
    found = block_node(blocks, block, i);
  }
  return found;
}

static void survey_blocks(Peeler *peeler) {
  const Blocks *blocks = &peeler->blocks;
  const Digraph *graph = peeler->graph;
  int *entered = NEW(int, graph->node_count), *left = NEW(int, graph->node_count);
  for (int block = 0; block < blocks->count; block++) {
    peeler->state[block].only_end[TAIL] = only_node_without(blocks, block, graph->head, entered);
    peeler->state[block].only_end[HEAD] = only_node_without(blocks, block, graph->tail, left);
    for (int i = 0; i < block_size(blocks, block); i++) {
      peeler->block_count[block_node(blocks, block, i)]++;
      peeler->block_sum[block_node(blocks, block, i)] ^= block;
    }
  }
  for (int block = 0; block < blocks->count; block++)
    for (int i = 0; i < block_size(blocks, block); i++) {
      if (peeler->block_count[block_node(blocks, block, i)] == 1) continue;
      peeler->state[block].cut_count++;
      peeler->state[block].cut_sum ^= block_node(blocks, block, i);
    }
  free(entered);
  free(left);
}

/* Returns the node that the block hung from, or NONE if it stays. */
static int peel_block(Peeler *peeler, int block) {
  BlockState *state = &peeler->state[block];
  int node = state->cut_sum;
  if (state->peeled || state->cut_count != 1) return NONE;
  if (node != state->only_end[TAIL] && node != state->only_end[HEAD]) return NONE;
  state->peeled = true;
  peeler->block_sum[node] ^= block;
  if (--peeler->block_count[node] == 1) {
    BlockState *last = &peeler->state[peeler->block_sum[node]];
    last->cut_count--;
    last->cut_sum ^= node;
    int_list_push(&peeler->leaves, peeler->block_sum[node]);
  }
  return node;
}

/* Pieces are numbered as they come off, later blocks first. */
static void peel_blocks(Pieces *pieces) {
  const Digraph *graph = pieces->graph;
  Peeler peeler = {.graph = graph,
                   .blocks = blocks_new(graph),
                   .block_count = NEW(int, graph->node_count),
                   .block_sum = NEW(int, graph->node_count)};
  int count = peeler.blocks.count, *piece_of = NEW(int, count);
  peeler.state = NEW(BlockState, count);
  peeler.leaves = (IntList){ints_counting(count), count, count};
  pieces->anchor = ints_filled(count, NONE);
  survey_blocks(&peeler);
  while (peeler.leaves.count > 0) {
    int block = peeler.leaves.items[--peeler.leaves.count], anchor = peel_block(&peeler, block);
    if (anchor == NONE) continue;
    pieces->anchor[pieces->count] = anchor;
    piece_of[block] = pieces->count++;
  }
  for (int e = 0; e < graph->edge_count; e++)
    pieces->of_edge[e] = piece_of[peeler.blocks.of_edge[e]];
  blocks_free(&peeler.blocks);
  free(peeler.state);
  free(peeler.block_count);
  free(peeler.block_sum);
  free(peeler.leaves.items);
  free(piece_of);
}

Pieces pieces_new(const Digraph *graph) {
  Pieces pieces = {.graph = graph,
                   .count = 1,
                   .of_edge = NEW(int, graph->edge_count),
                   .onward = ints_filled(graph->edge_count, NONE),
                   .local = ints_filled(graph->node_count, NONE)};
  peel_blocks(&pieces);
  pieces.edges = groups_by_key(graph->edge_count, pieces.of_edge, pieces.count);
  int_list_push(&pieces.first_event, 0);
  return pieces;
}

void pieces_free(Pieces *pieces) {
  groups_free(&pieces->edges);
  free(pieces->of_edge);
  free(pieces->anchor);
  free(pieces->onward);
  free(pieces->local);
  sweep_free(&pieces->events);
  free(pieces->first_event.items);
}

/* A node of the piece being cut out. */
typedef struct {
  int node;
  int degree[2], edge_out; /* by the end that its edges have here */
  int number;              /* in the piece, or NONE inside a path */
} PieceNode;

static PieceNode *member_of(Pieces *pieces, PieceNode *members, int *count, int node) {
  if (pieces->local[node] == NONE) {
    pieces->local[node] = *count;
    members[(*count)++].node = node;
  }
  return &members[pieces->local[node]];
}

static Digraph contract_paths(Pieces *pieces, const int *edges, int edge_count,
                              const PieceNode *members, int node_count, int *first_edge) {
  const Digraph *graph = pieces->graph;
  int *tail = NEW(int, edge_count), *head = NEW(int, edge_count), paths = 0;
  for (int i = 0; i < edge_count; i++) {
    int edge = first_edge[paths] = edges[i];
    tail[paths] = members[pieces->local[graph->tail[edge]]].number;
    if (tail[paths] == NONE) continue;
    const PieceNode *end;
    while ((end = &members[pieces->local[graph->head[edge]]])->number == NONE)
      edge = pieces->onward[edge] = end->edge_out;
    head[paths++] = end->number;
  }
  Digraph contracted = digraph_new(node_count, paths, tail, head);
  free(tail);
  free(head);
  return contracted;
}

Piece pieces_next(Pieces *pieces) {
  const Digraph *graph = pieces->graph;
  int index = pieces->first_event.count - 1, edge_count = group_size(&pieces->edges, index);
  const int *edges = pieces->edges.items + pieces->edges.start[index];
  PieceNode *members = NEW(PieceNode, edge_count + 1);
  int member_count = 0, node_count = 0;
  for (int i = 0; i < edge_count; i++) {
    PieceNode *tail = member_of(pieces, members, &member_count, graph->tail[edges[i]]);
    tail->degree[TAIL]++;
    tail->edge_out = edges[i];
    member_of(pieces, members, &member_count, graph->head[edges[i]])->degree[HEAD]++;
  }
  Piece piece = {.node = NEW(int, member_count), .first_edge = NEW(int, edge_count)};
  for (PieceNode *member = members; member < members + member_count; member++) {
    member->number = member->degree[TAIL] == 1 && member->degree[HEAD] == 1 ? NONE : node_count++;
    if (member->number != NONE) piece.node[member->number] = member->node;
  }
  piece.graph = contract_paths(pieces, edges, edge_count, members, node_count, piece.first_edge);
  for (int i = 0; i < member_count; i++) pieces->local[members[i].node] = NONE;
  free(members);
  return piece;
}

void pieces_give_back(Pieces *pieces, const Piece *piece, const Sweep *sweep) {
  int *outgoing = sweep_outgoing_edges(sweep, &piece->graph);
  for (int time = 0; time < sweep->count; time++) {
    Event event = sweep->events[time];
    int node = event.node;
    if (node != CROSSING) event.node = piece->node[node];
    sweep_push(&pieces->events, event);
    for (int i = 0; node != CROSSING && i < event.wires[AFTER]; i++)
      for (int edge = piece->first_edge[outgoing[piece->graph.out.start[node] + i]];
           pieces->onward[edge] != NONE; edge = pieces->onward[edge])
        sweep_push(&pieces->events, (Event){pieces->graph->head[edge], event.position + i, {1, 1}});
  }
  int_list_push(&pieces->first_event, pieces->events.count);
  free(outgoing);
}

void piece_free(Piece *piece) {
  free(piece->node);
  free(piece->first_edge);
  digraph_free(&piece->graph);
}

/* Events that wait their turn: a run of one piece, moved right by `offset` wires. */
typedef struct {
  int time, end, offset;
  bool expanded; /* the first is a node whose own pieces are queued already */
} QueuedEvents;

typedef struct {
  const Pieces *pieces;
  Groups hanging; /* the pieces at each node, last written first */
  QueuedEvents *runs;
  int count, capacity;
} Assembly;

static void push_run(Assembly *assembly, QueuedEvents run) {
  RESERVE(QueuedEvents, assembly->runs, assembly->capacity, assembly->count + 1);
  assembly->runs[assembly->count++] = run;
}

/* Queues the pieces that lie on that side of the node in time. Their wires join the node's on the
 * right, and those before it pile up there while those after it are used up from the right. */
static void push_pieces(Assembly *assembly, const Event *event, int position, int side) {
  const Pieces *pieces = assembly->pieces;
  int offset = position + event->wires[side];
  for (int i = 0; i < group_size(&assembly->hanging, event->node); i++) {
    int piece = assembly->hanging.items[assembly->hanging.start[event->node + 1] - 1 - i];
    QueuedEvents run = {pieces->first_event.items[piece], pieces->first_event.items[piece + 1],
                        offset, false};
    const Event *anchor = &pieces->events.events[side == AFTER ? run.time++ : --run.end];
    if (anchor->node != event->node) continue;
    push_run(assembly, run);
    offset += anchor->wires[side];
  }
}

static void reverse_runs(QueuedEvents *first, QueuedEvents *last) {
  for (; first < last; first++, last--) {
    QueuedEvents run = *first;
    *first = *last;
    *last = run;
  }
}

Sweep pieces_assemble(const Pieces *pieces) {
  const Digraph *graph = pieces->graph;
  Assembly assembly = {pieces, groups_by_key(pieces->count, pieces->anchor, graph->node_count),
                       .runs = NULL};
  Sweep whole = {.node_count = graph->node_count};
  push_run(&assembly, (QueuedEvents){0, pieces->first_event.items[1], 0, false});
  while (assembly.count > 0) {
    QueuedEvents run = assembly.runs[--assembly.count];
    const Event *own = &pieces->events.events[run.time];
    Event event = *own;
    event.position += run.offset;
    if (event.node != CROSSING && !run.expanded) {
      push_run(&assembly, (QueuedEvents){run.time, run.end, run.offset, true});
      int first = assembly.count;
      push_pieces(&assembly, own, event.position, BEFORE);
      reverse_runs(assembly.runs + first, assembly.runs + assembly.count - 1);
      continue;
    }
    if (run.time + 1 < run.end)
      push_run(&assembly, (QueuedEvents){run.time + 1, run.end, run.offset, false});
    if (event.node != CROSSING) {
      push_pieces(&assembly, own, event.position, AFTER);
      event.wires[BEFORE] = group_size(&graph->in, event.node);
      event.wires[AFTER] = group_size(&graph->out, event.node);
    }
    sweep_push(&whole, event);
  }
  groups_free(&assembly.hanging);
  free(assembly.runs);
  return whole;
}
