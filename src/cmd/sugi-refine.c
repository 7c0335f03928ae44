#include "cmd/aim_option.h"
#include "cmd/tool.h"
#include "dot/annotations.h"
#include "dot/page.h"
#include "stage/panels/by_panel.h"
#include "stage/refining/refining.h"

typedef struct {
  LevelLimit limit;
  int aim;
} Settings;

static void refine(Document *document, const Search *search, void *context) {
  Settings *settings = context;
  LevelLimit limit = settings->limit;
  if (limit.levels || limit.factor > 0)
    write_bound(document, MOST_LEVELS_BOUND, most_levels(limit, annotations_level_count(document)));
  refine_document(document, search, limit, (Aim)settings->aim);
}

static void transform(Document *document, const Search *search, void *settings) {
  rearrange_panels(document, search, settings, refine);
}

#define FIELD(name) offsetof(Settings, name)

static const Option OPTIONS[] = {AIM_OPTION(FIELD(aim)),
                                 {"max-levels", 0, OPTION_CALL, "LIMIT",
                                  "the most levels: N, or Fx the input's (default: 1.5x + 1)",
                                  FIELD(limit), .read = read_level_limit},
                                 {0}};

const Tool sugi_refine = {
    {"sugi-refine",
     "Moves nodes between levels and along them, for fewer crossings or a clearer picture.",
     .searches = true},
    OPTIONS,
    sizeof(Settings),
    .transform = transform,
};
