#include "draw/common/labels.h"

#include "draw/common/corners.h"
#include "draw/common/titles.h"

#define CLEARANCE 2.5
#define BESIDE_TEXT 1.5    /* kept free on its left and right */
#define FARTHEST 18.0      /* from its owner, for a sound spot */
#define PLAINLY_NEARER 1.5 /* than any other */
#define COMFORT 9.0        /* by which a label would like its owner to be the nearest */
#define LEADING 2.0        /* above and below the ink, within a label's size */
#define SLANTING 0.35      /* the sine from which a line counts as slanting */
#define FIRST_END_STEP 3.0
#define END_STEP_GROWTH 1.12
#define MIDDLE_SHARE 0.88 /* of the edge, in which its main label may stand */
/* Costs. The first two, and a border's share of the first, make a spot unsound. */
#define COST_OF_CUT 24.0
#define COST_OF_STRAYING 10.0
#define COST_PER_POINT_AWAY 0.06
#define COST_PER_POINT_CRAMPED 0.06
#define COST_PER_STEP_ALONG 0.04
enum {
  STEPS_ALONG = 25,
  MOST_RINGS = 60,
  COMPASS_POINTS = 16,
  LEAST_WORK = 3000000,
  WORK_PER_LABEL = 1000
};

/* One label, with what it belongs to. */
typedef struct {
  Label *label;
  bool *crowded;
  Size size;
  int edge, node; /* one of them is NO_OWNER */
  LabelKind kind;
  int obstacle; /* its own, once it is placed; else -1 */
} LabelJob;

/* A point to stand beside, and on which side. */
typedef struct {
  Point at, outward;
  double cost;
} LabelSite;

typedef struct {
  const Scene *scene;
  Drawing *drawing;
  Obstacles obstacles;
  LabelJob *jobs;
  int job_count, job_capacity;
  Polyline line;
  LabelSite sites[2 * STEPS_ALONG];
  int site_count;
  bool hurried; /* so much work is spent that the rest keep off nodes and labels only */
} Placer;

static double half_pen(const Placer *placer, const LabelJob *job) {
  return job->edge == NO_OWNER ? 0
                               : max_double(placer->scene->edges[job->edge].pen_width - 1, 0) / 2;
}

/* From the letters to their edge: farther than from their box, where a short line faces the edge. */
static double distance_of_letters(Placer *placer, const LabelJob *job, Box ink, double reach) {
  const Raggedness *ragged = &placer->scene->edges[job->edge].ragged;
  double line = ragged->line_height - LEADING, nearest = INFINITY;
  const Box parts[] = {
      {{ink.low.x + ragged->spare[0][0], ink.high.y - line},
       {ink.high.x - ragged->spare[0][1], ink.high.y}},
      {{ink.low.x + ragged->spare[1][0], ink.low.y},
       {ink.high.x - ragged->spare[1][1], ink.low.y + line}},
      {{ink.low.x, ink.low.y + line + LEADING}, {ink.high.x, ink.high.y - line - LEADING}}};
  for (const Box *part = parts; part < parts + COUNT_OF(parts); part++)
    if (part->low.y < part->high.y)
      nearest = min_double(
          nearest, obstacles_nearest(&placer->obstacles, *part, reach, false, job->edge).own);
  return nearest;
}

/* Stops at `enough`. Tells of a spot that is not sound through `flawed`. */
static double cost_of_spot(Placer *placer, const LabelJob *job, Point centre, double enough,
                           bool *flawed) {
  Box box = box_around(centre, (Size){job->size.width + 2 * BESIDE_TEXT, job->size.height});
  Box ink =
      box_around(centre, (Size){job->size.width, max_double(job->size.height - 2 * LEADING, 1)});
  double cost = COST_OF_CUT * obstacles_cost(&placer->obstacles, box, enough / COST_OF_CUT);
  *flawed = cost > 0;
  bool of_node = job->edge == NO_OWNER;
  if (cost >= enough || placer->hurried || (of_node && placer->scene->nodes[job->node].invisible))
    return cost;
  double pen = half_pen(placer, job);
  Nearest nearest = obstacles_nearest(&placer->obstacles, ink, FARTHEST + COMFORT + pen, of_node,
                                      of_node ? job->node : job->edge);
  if (!of_node && job->kind == LABEL_MAIN && placer->scene->edges[job->edge].ragged.line_height > 0)
    nearest.own = distance_of_letters(placer, job, ink, FARTHEST + COMFORT + pen);
  if (nearest.own - pen > FARTHEST || nearest.other < nearest.own + PLAINLY_NEARER ||
      nearest.border < nearest.own - pen) {
    *flawed = true;
    cost += COST_OF_STRAYING * (nearest.other < nearest.own ? 1.5 : 1);
  }
  double own = min_double(nearest.own, FARTHEST + pen);
  return cost + COST_PER_POINT_CRAMPED * max_double(0, own + COMFORT - nearest.other);
}

/* Beside a slanting line it is the label's corner that faces the site, and else its middle. */
static Point centre_beside(const LabelSite *site, Size size, double distance) {
  Point outward = site->outward;
  Point to_centre = {clamp(outward.x / SLANTING, -1, 1) * size.width / 2,
                     clamp(outward.y / SLANTING, -1, 1) * size.height / 2};
  return point_step(point_add(site->at, to_centre), outward,
                    distance + size_reach(size, outward) - point_dot(to_centre, outward));
}

/* Tries the sites at growing distances, until distance alone costs more than the best spot. */
static void take_best_spot(Placer *placer, LabelJob *job, double least) {
  bool flawed;
  double away = 0, offset = CLEARANCE + half_pen(placer, job);
  for (int ring = 0; ring < MOST_RINGS; ring++, away += 2 + away / 4) {
    double far_cost = away * COST_PER_POINT_AWAY;
    if (far_cost + (away > FARTHEST ? COST_OF_STRAYING : 0) >= least) return;
    for (const LabelSite *site = placer->sites; site < placer->sites + placer->site_count; site++) {
      if ((placer->hurried || away > FARTHEST) && least < COST_OF_CUT * COVERING_COST) return;
      double cost = site->cost + far_cost;
      if (cost >= least) continue;
      Point centre = centre_beside(site, job->size, offset + away);
      cost += cost_of_spot(placer, job, centre, least - cost, &flawed);
      if (cost >= least) continue;
      least = cost;
      *job->label = (Label){true, centre};
      *job->crowded = flawed;
    }
  }
}

/* The site `distance` along the line, facing the page's right or top. */
static LabelSite site_along(const Polyline *line, double distance) {
  int i = 1;
  for (; i < line->count - 1; i++) {
    double piece = point_distance(line->points[i - 1], line->points[i]);
    if (distance <= piece) break;
    distance -= piece;
  }
  Point heading = point_unit(point_sub(line->points[i], line->points[i - 1]));
  Point outward = heading.x == 0 && heading.y == 0 ? (Point){1, 0} : point_left(heading);
  if (outward.x + outward.y < 0) outward = point_scale(outward, -1);
  return (LabelSite){point_step(line->points[i - 1], heading, distance), outward, 0};
}

static void list_sites_on_edge(Placer *placer, int edge, LabelKind kind) {
  const Route *route = &placer->drawing->routes[edge];
  bool on_second_part = kind == LABEL_HEAD && route->continued.count;
  curve_flatten(on_second_part ? &route->continued : &route->curve, 0.3, &placer->line);
  double length = path_length(&placer->line), stride = FIRST_END_STEP;
  /* An end's label starts beside the arrowhead and stays in its half of the edge. */
  bool at_end = kind == LABEL_TAIL || kind == LABEL_HEAD;
  double from_end = at_end ? -placer->scene->edges[edge].ends[kind == LABEL_HEAD].arrow / 2 : 0;
  for (int step = 0; step < STEPS_ALONG && from_end < length / 2 + stride; step++) {
    int from_middle = (step + 1) / 2 * (step % 2 ? 1 : -1);
    double distance = length * (0.5 + MIDDLE_SHARE * from_middle / STEPS_ALONG);
    if (at_end) {
      distance = min_double(from_end, length / 2);
      if (kind == LABEL_HEAD) distance = length - distance;
      from_end += stride *= END_STEP_GROWTH;
    }
    LabelSite site = site_along(&placer->line, distance);
    double cost = COST_PER_STEP_ALONG * step * (at_end ? 2 : 1);
    placer->sites[placer->site_count++] = (LabelSite){site.at, site.outward, cost};
    placer->sites[placer->site_count++] =
        (LabelSite){site.at, point_scale(site.outward, -1), cost + COST_PER_STEP_ALONG / 2};
  }
}

/* The four sides come first, from the left and clockwise, and the corners next. */
static void list_sites_by_node(Placer *placer, int v) {
  for (int i = 0; i < COMPASS_POINTS; i++) {
    Point outward = point_polar(1, M_PI - 2 * M_PI * i / COMPASS_POINTS);
    double reach = outline_reach(&placer->scene->nodes[v].outline, outward);
    int rank = i + COMPASS_POINTS * ((i % 4 > 0) + i % 2);
    placer->sites[placer->site_count++] =
        (LabelSite){point_step(placer->drawing->centres[v], outward, reach), outward,
                    COST_PER_STEP_ALONG * rank / 4};
  }
}

static void put_down(Placer *placer, LabelJob *job) {
  job->obstacle = obstacles_add_box(&placer->obstacles, box_around(job->label->centre, job->size));
}

static void settle_label(Placer *placer, LabelJob *job) {
  if (!placer->hurried &&
      placer->obstacles.work > LEAST_WORK + (int64_t)WORK_PER_LABEL * placer->job_count) {
    placer->hurried = true;
    obstacles_drop_lines(&placer->obstacles);
  }
  double cost = INFINITY;
  if (job->label->placed) {
    if (placer->hurried) return;
    Obstacle *own = &placer->obstacles.items[job->obstacle];
    own->kind = OBSTACLE_LIFTED;
    cost = cost_of_spot(placer, job, job->label->centre, INFINITY, job->crowded);
    if (!*job->crowded) {
      own->kind = OBSTACLE_BOX;
      return;
    }
  }
  placer->site_count = 0;
  if (job->edge == NO_OWNER)
    list_sites_by_node(placer, job->node);
  else
    list_sites_on_edge(placer, job->edge, job->kind);
  take_best_spot(placer, job, cost);
  put_down(placer, job);
}

static Label pinned_end_label(const SceneEdge *edge, const Route *route, End end) {
  const Curve *curve =
      end == END_HEAD && route->continued.count ? &route->continued : &route->curve;
  double t = end == END_TAIL ? 0 : curve_pieces(curve);
  Point at = route->tipped[end] ? route->tips[end] : curve_at(curve, t);
  Point along = point_scale(curve_heading(curve, t), end == END_TAIL ? 1 : -1);
  at = point_step(at, along, edge->end_label_offset.x);
  return (Label){true, point_step(at, point_left(along), edge->end_label_offset.y)};
}

static void add_job(Placer *placer, LabelJob job) {
  if (!has_size(job.size)) return;
  RESERVE(LabelJob, placer->jobs, placer->job_capacity, placer->job_count + 1);
  placer->jobs[placer->job_count++] = job;
}

static void list_jobs(Placer *placer) {
  /* The ends' labels have the least freedom, so they choose first. */
  static const LabelKind kinds[] = {LABEL_HEAD, LABEL_TAIL, LABEL_MAIN, LABEL_EXTERNAL};
  const Scene *scene = placer->scene;
  Drawing *drawing = placer->drawing;
  for (const LabelKind *kind = kinds; kind < kinds + LABEL_KINDS; kind++)
    for (int e = 0; e < scene->edge_count; e++)
      add_job(placer,
              (LabelJob){&drawing->routes[e].labels[*kind], &drawing->routes[e].crowded[*kind],
                         scene->edges[e].labels[*kind], e, NO_OWNER, *kind, -1});
  for (int v = 0; v < scene->node_count; v++)
    add_job(placer, (LabelJob){&drawing->node_labels[v], &drawing->crowded_nodes[v],
                               scene->nodes[v].external_label, NO_OWNER, v, LABEL_EXTERNAL, -1});
}

/* Places a label that has no say in its spot, and tells whether it is one. */
static bool pin_label(const Placer *placer, LabelJob *job) {
  if (job->edge == NO_OWNER) return false;
  const SceneEdge *edge = &placer->scene->edges[job->edge];
  const Route *route = &placer->drawing->routes[job->edge];
  bool pinned = edge->end_labels_pinned && (job->kind == LABEL_TAIL || job->kind == LABEL_HEAD);
  if (pinned)
    *job->label = pinned_end_label(edge, route, job->kind == LABEL_HEAD ? END_HEAD : END_TAIL);
  else if (edge->invisible && !job->label->placed)
    *job->label = (Label){true, curve_at(&route->curve, curve_pieces(&route->curve) / 2.0)};
  return pinned || edge->invisible;
}

void place_labels(const Scene *scene, Drawing *drawing) {
  Placer placer = {.scene = scene, .drawing = drawing};
  list_jobs(&placer);
  if (placer.job_count == 0 && drawing->frame_count == 1) return;
  placer.obstacles = obstacles_of_drawing(scene, drawing, false);
  settle_titles(scene, &placer.obstacles, drawing);
  LabelJob *free_end = placer.jobs;
  for (LabelJob *job = placer.jobs; job < placer.jobs + placer.job_count; job++) {
    bool pinned = pin_label(&placer, job);
    if (job->label->placed && !(pinned && scene->edges[job->edge].invisible))
      put_down(&placer, job);
    if (!pinned) *free_end++ = *job;
  }
  for (LabelJob *job = placer.jobs; job < free_end; job++) settle_label(&placer, job);
  /* A label that has moved may have left room for an earlier one. */
  for (LabelJob *job = placer.jobs; job < free_end; job++) {
    if (*job->crowded) settle_label(&placer, job);
    drawing->crowded_count += *job->crowded;
  }
  drawing->label_work = placer.obstacles.work;
  obstacles_free(&placer.obstacles);
  free(placer.jobs);
  free(placer.line.points);
}
