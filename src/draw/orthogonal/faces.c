#include "draw/orthogonal/faces.h"

#include "draw/common/ends.h"

#define CORNER_MARGIN 6.0
#define CRAMMED_MARGIN 1.5
#define NARROW_FACE_SHARE 0.65
#define TIP_DEPTH 0.85 /* a quarter of the way out, a pointed face is shallower than this */
#define SMALLEST_FACE 5.0
enum { HALVINGS = 10, MOST_AT_A_DOT = 3 };

typedef struct {
  double depth;       /* of the outline, as a share of that in the face's middle */
  double squareness;  /* on an ellipse: the cosine of the pin's angle to the normal */
  double least_share; /* of the face, that counts whatever these say */
} FaceLimit;

static const FaceLimit EASY = {0.8, 0.85, 0}, USABLE = {0.66, 0.64, 0.5}, BY_A_TIP = {0.3, 0, 0};

double side_track_clearance(const Scene *scene) {
  return min_double(SIDE_TRACK_PITCH, scene->node_gap);
}

/* The lesser of the outline's depths, this far either way from the middle of a face. */
static double depth_at(const Outline *outline, Point normal, double along) {
  double depth = INFINITY;
  for (int side = -1; side <= 1; side += 2) {
    Point from = point_scale(point_left(normal), side * along);
    depth = min_double(depth, point_dot(outline_hit(outline, from, normal).at, normal));
  }
  return depth;
}

static double half_face(const Outline *outline, Point normal) {
  return size_reach(outline->size, point_left(normal));
}

static bool has_tip(const Outline *outline, Point normal) {
  double half = half_face(outline, normal);
  return half < SMALLEST_FACE ||
         depth_at(outline, normal, half / 4) < TIP_DEPTH * depth_at(outline, normal, 0);
}

/* Whether a pin this far from the middle meets the outline squarely enough, and not too deep. */
static bool suits_pin(const Outline *outline, Point normal, double along, FaceLimit limit) {
  RimPoint hit = outline_hit(outline, point_scale(point_left(normal), along), normal);
  return depth_at(outline, normal, along) >= limit.depth * depth_at(outline, normal, 0) &&
         (outline->corner_count || point_dot(hit.normal, normal) >= limit.squareness);
}

static double half_within(const Outline *outline, Point normal, FaceLimit limit, double margin) {
  double half = half_face(outline, normal);
  if (half < SMALLEST_FACE) return 0;
  double good = 0, bad = max_double(half - margin, half * NARROW_FACE_SHARE);
  if (suits_pin(outline, normal, bad, limit)) return bad;
  for (int i = 0; i < HALVINGS; i++) {
    double middle = (good + bad) / 2;
    *(suits_pin(outline, normal, middle, limit) ? &good : &bad) = middle;
  }
  return max_double(good, limit.least_share * half);
}

static double usable_half(const Outline *outline, Point normal, double margin) {
  return half_within(outline, normal, has_tip(outline, normal) ? BY_A_TIP : USABLE, margin);
}

static NodeFaces faces_of(const OrthogonalPlan *plan, int node) {
  const Layered *layered = plan->layered;
  Flow flow = layered->scene->flow;
  Outline outline = drawn_outline(&layered->scene->nodes[node].outline);
  int pins = max_int(pin_row(plan, node, PINS_AFTER).count, pin_row(plan, node, PINS_BEFORE).count);
  Size size = size_from_page(flow, outline.size);
  bool crammed = pins * 2 * CRAMMED_PITCH > size.width + 2 * size.height;
  double margin = crammed ? CRAMMED_MARGIN : CORNER_MARGIN;
  NodeFaces faces = {.flank = INFINITY};
  for (int i = 0; i <= 1; i++) {
    Point normal = to_page(flow, (Point){0, i == PINS_AFTER ? 1 : -1});
    faces.face[i] = usable_half(&outline, normal, margin);
    faces.easy[i] = half_within(&outline, normal, EASY, CORNER_MARGIN);
    faces.pointed[i] = has_tip(&outline, normal);
    faces.flank = min_double(faces.flank, usable_half(&outline, point_left(normal), margin));
  }
  return faces;
}

double face_squeeze(const OrthogonalPlan *plan, int node, PinRow row) {
  PinRun run = pin_row(plan, node, row);
  double needed = 0, half = plan->faces[node].face[row];
  const Pin *previous = NULL;
  for (const Pin *pin = run.pins; pin < run.pins + run.count; pin++) {
    if (has_side_track(pin)) continue;
    if (previous) needed += (previous->breadth + pin->breadth) / 2;
    previous = pin;
  }
  return half > 0 && needed > 2 * half ? 2 * half / needed : 1;
}

bool spreads_to_tips(const OrthogonalPlan *plan, int node, PinRow row) {
  const NodeFaces *faces = &plan->faces[node];
  int count = pin_row(plan, node, row).count;
  return faces->pointed[row] && count > 1 && (faces->face[row] > 0 || count <= MOST_AT_A_DOT);
}

/* For the half of the pins that have no room on their face, as far as a side can hold them. */
static double room_for_side_tracks(const OrthogonalPlan *plan, int node, PinRow row) {
  PinRun run = pin_row(plan, node, row);
  double squeeze = face_squeeze(plan, node, row), stub = 0;
  int left_over = (int)ceil((run.count - 1) * (1 - squeeze / TOLERABLE_SQUEEZE));
  int side_tracks =
      min_int((left_over + 1) / 2, 1 + (int)(2 * plan->faces[node].flank / CRAMMED_PITCH));
  side_tracks = max_int(side_tracks, spreads_to_tips(plan, node, row));
  for (int i = 0; i < run.count; i++)
    stub = max_double(stub, stub_length(plan->layered->scene, run.pins[i].end));
  return side_tracks ? stub + (side_tracks - 1) * SIDE_TRACK_PITCH : 0;
}

/* Edges that are cut at a box are not seen to meet their node, so they may pass wide of it. */
static void widen_hidden_faces(OrthogonalPlan *plan, int node) {
  Layered *layered = plan->layered;
  for (PinRow row = PINS_AFTER; row <= PINS_BEFORE && layered->rows->spans; row++) {
    PinRun run = pin_row(plan, node, row);
    int hidden = 0;
    double half = 0;
    for (int i = 0; i < run.count; i++) {
      hidden += pin_end(plan, &run.pins[i])->cluster > 0;
      half += run.pins[i].breadth;
    }
    if (hidden == 0 || hidden < run.count || half <= plan->faces[node].face[row]) continue;
    plan->faces[node].face[row] = plan->faces[node].easy[row] = half;
    plan->faces[node].pointed[row] = false;
    layered->left[node] = max_double(layered->left[node], half);
    layered->right[node] = max_double(layered->right[node], half);
  }
}

void measure_faces(OrthogonalPlan *plan) {
  Layered *layered = plan->layered;
  plan->faces = NEW(NodeFaces, layered->scene->node_count);
  for (int v = 0; v < layered->scene->node_count; v++) {
    NodeFaces *faces = &plan->faces[v];
    *faces = faces_of(plan, v);
    widen_hidden_faces(plan, v);
    double room = max_double(room_for_side_tracks(plan, v, PINS_AFTER),
                             room_for_side_tracks(plan, v, PINS_BEFORE));
    for (int right = 0; right <= 1; right++) {
      faces->bare[right] =
          is_bare_side(layered, v, 2 * right - 1) && !layered->arcs_beside[2 * v + right];
      (right ? layered->right : layered->left)[v] += faces->side_tracks[right] =
          room * faces->bare[right];
    }
  }
}
