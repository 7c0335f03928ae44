#include "stage/wrapping/wrapping.h"

#include "base/message.h"
#include "dot/measuring/measure.h"
#include "stage/panels/by_panel.h"
#include "stage/wrapping/labels.h"

static const int WIDTHS_TO_TRY[] = {72, 56, 44, 36, 30, 25, 21, 18, 15, 12, 10};
/* The shorter the lines, the harder they are to read. These are shares of the text's size. */
#define PRICE_OF_WRAPPING 0.03
#define PRICE_OF_HALVING 0.04
enum { TRIAL_EFFORT = 2 };

/* The order hardly depends on the sizes, so one quick one serves for all widths. */
static void order_for_trials(Document *trial, Aim aim, const Search *search) {
  bool verbose = message_is_verbose();
  message_set_verbose(false);
  level_panels(trial,
               (LevelRequest){STYLE_LAYERED, .method = LEVEL_SIMPLEX, .aim = aim, .search = search},
               NULL);
  order_panels(trial, (SiftOptions){.weights = EQUAL_WEIGHTS, .aim = aim, .search = *search},
               &(IntList){0});
  message_set_verbose(verbose);
}

/* Round a centre, nodes and labels stand at any angle to each other, and take their diagonals. */
static double scale_of_round_picture(const Document *document) {
  const Scene *scene = measured_scene(document);
  double length = 1;
  for (int v = 0; v < scene->node_count; v++)
    length += 2 * outline_radius(&scene->nodes[v].outline) + scene->node_gap;
  for (const SceneEdge *edge = scene->edges; edge < scene->edges + scene->edge_count; edge++)
    length += hypot(edge->labels[LABEL_MAIN].width, edge->labels[LABEL_MAIN].height);
  return 1 / length;
}

typedef struct {
  const FitRequest *request;
  double scale;
} TrialFit;

static void estimate_outer_panel(Document *document, const Search *search, void *context) {
  TrialFit *fit = context;
  fit->scale = estimate_fitted_scale(document, fit->request, search);
}

static double scale_of_trial(Document *trial, const WrapRequest *request, const Search *search) {
  if (request->style != STYLE_LAYERED) return scale_of_round_picture(trial);
  TrialFit fit = {&request->fit, 0};
  rearrange_outer_panel(trial, search, &fit, estimate_outer_panel);
  return fit.scale;
}

/* 0 if the labels are best left as they are. */
static int best_width(const Document *document, const WrapRequest *request, Search search) {
  search.effort = min_int(search.effort, TRIAL_EFFORT);
  Document *plain = document_copy(document);
  if (request->fit.aspect) document_set(plain, KIND_GRAPH, 0, "sugi_aspect", request->fit.aspect);
  if (request->style == STYLE_LAYERED) order_for_trials(plain, (Aim)request->fit.aim, &search);
  double best_merit = 0;
  int best = 0;
  for (int i = 0, last_breaks = 0; i < COUNT_OF(WIDTHS_TO_TRY) && !search_expired(&search); i++) {
    Document *trial = document_copy(plain);
    int breaks = wrap_labels(trial, (WrapRule){WIDTHS_TO_TRY[i], .spares_fixed = true});
    if (breaks > last_breaks) {
      if (last_breaks == 0) best_merit = scale_of_trial(plain, request, &search);
      double price = 1 + PRICE_OF_WRAPPING +
                     PRICE_OF_HALVING * log2((double)WIDTHS_TO_TRY[0] / WIDTHS_TO_TRY[i]);
      double merit = scale_of_trial(trial, request, &search) / price;
      if (merit > best_merit) best = WIDTHS_TO_TRY[i];
      best_merit = max_double(best_merit, merit);
      last_breaks = breaks;
    }
    document_free(trial);
  }
  document_free(plain);
  return best;
}

void wrap_document(Document *document, const WrapRequest *request, const Search *search) {
  if (document->graph.node_count == 0) return;
  int width = request->width ? request->width : best_width(document, request, *search);
  int breaks =
      width ? wrap_labels(document, (WrapRule){width, .spares_fixed = !request->width}) : 0;
  const char *name = document_describe(document, KIND_GRAPH, 0);
  if (width)
    note("%s: %d new break%s, for lines of %d characters", name, breaks, breaks == 1 ? "" : "s",
         width);
  else
    note("%s: shorter lines would not make the text larger", name);
}
