#include "base/message.h"
#include "cmd/tool.h"
#include "dot/page.h"
#include "stage/aspect/aspect.h"
#include "stage/panels/by_panel.h"

typedef struct {
  const char *aspect;
} Settings;

static void check_usage(void *context) {
  const Settings *settings = context;
  if (settings->aspect && !parse_aspect(settings->aspect, &(double){0}))
    fail_usage("--aspect: '%s' is not a shape such as 4:3 or 1.5, from 1:1000 to 1000:1",
               settings->aspect);
}

static void fit(Document *document, const Search *search, void *context) {
  const Settings *settings = context;
  fit_to_page(document, settings->aspect, search);
}

static void transform(Document *document, const Search *search, void *context) {
  const Settings *settings = context;
  if (settings->aspect) document_set(document, KIND_GRAPH, 0, "sugi_aspect", settings->aspect);
  rearrange_outer_panel(document, search, context, fit);
}

#define FIELD(name) offsetof(Settings, name)

static const Option OPTIONS[] = {
    {"aspect", 0, OPTION_TEXT, "W:H", "the shape of the page", .field = FIELD(aspect)}, {0}};

const Tool sugi_aspect = {
    {"sugi-aspect", "Rearranges a layered order to suit the shape of a page.", .searches = true},
    OPTIONS,
    sizeof(Settings),
    .check_usage = check_usage,
    .transform = transform,
};
