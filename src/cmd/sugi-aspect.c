#include "cmd/aim_option.h"
#include "cmd/tool.h"
#include "stage/aspect/aspect.h"

static void check_usage(void *settings) { check_aspect_option(((FitRequest *)settings)->aspect); }

static void transform(Document *document, const Search *search, void *settings) {
  fit_to_page(document, settings, search);
}

#define FIELD(name) offsetof(FitRequest, name)

static const Option OPTIONS[] = {
    {"aspect", 0, OPTION_TEXT, "W:H", "the shape of the page", .field = FIELD(aspect)},
    {"fold", 0, OPTION_FLAG, NULL, "cut a long picture into strips, side by side",
     .field = FIELD(fold)},
    AIM_OPTION(FIELD(aim)),
    {0}};

const Tool sugi_aspect = {
    {"sugi-aspect", "Rearranges a layered order to suit the shape of a page.", .searches = true},
    OPTIONS,
    sizeof(FitRequest),
    .check_usage = check_usage,
    .transform = transform,
};
