#include "stage/wrapping/trials.h"

#include "dot/measuring/measure.h"
#include "stage/panels/by_panel.h"
#include "stage/refining/refining.h"

static void level_and_order(Document *trial, Aim aim, const Search *search) {
  level_panels(trial,
               (LevelRequest){STYLE_LAYERED, .method = LEVEL_SIMPLEX, .aim = aim, .search = search},
               NULL);
  order_panels(trial, (SiftOptions){.weights = EQUAL_WEIGHTS, .aim = aim, .search = *search},
               &(IntList){0});
}

Document *ordered_for_trials(const Document *document, const FitRequest *fit,
                             const Search *search) {
  Document *ordered = document_copy(document);
  level_and_order(ordered, (Aim)fit->aim, search);
  if (fit->aspect) name_page(ordered, fit->aspect);
  return ordered;
}

typedef struct {
  const FitRequest *request;
  double scale;
} TrialFit;

static void estimate_outer_panel(Document *document, const Search *search, void *context) {
  TrialFit *fit = context;
  fit->scale = estimate_fitted_scale(document, fit->request, search);
}

double estimated_scale(Document *trial, const FitRequest *fit, const Search *search) {
  TrialFit result = {fit, 0};
  rearrange_outer_panel(trial, search, &result, estimate_outer_panel);
  return result.scale;
}

static void refine_trial(Document *document, const Search *search, void *aim) {
  refine_document(document, search, (LevelLimit){0}, *(Aim *)aim);
}

double laid_out_scale(Document *trial, const FitRequest *fit, const Search *search) {
  Aim aim = (Aim)fit->aim;
  level_and_order(trial, aim, search);
  rearrange_panels(trial, search, &aim, refine_trial);
  fit_to_page(trial, fit, search);
  return drawn_scale(trial, aim, search);
}

/* Round a centre, nodes and labels stand at any angle to each other, and take their diagonals. */
double scale_of_round_picture(const Document *trial) {
  const Scene *scene = measured_scene(trial);
  double length = 1;
  for (int v = 0; v < scene->node_count; v++)
    length += 2 * outline_radius(&scene->nodes[v].outline) + scene->node_gap;
  for (const SceneEdge *edge = scene->edges; edge < scene->edges + scene->edge_count; edge++)
    length += hypot(edge->labels[LABEL_MAIN].width, edge->labels[LABEL_MAIN].height);
  return 1 / length;
}
