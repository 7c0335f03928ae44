#include "base/message.h"
#include "base/numbers.h"
#include "cmd/aim_option.h"
#include "cmd/tool.h"
#include "stage/wrapping/wrapping.h"

enum { MOST_COLUMNS = 1000 };

typedef struct {
  int style;
  WrapRequest request;
} Settings;

static void read_width(void *field, const char *value) {
  int64_t width = 0;
  if (value && (!parse_integer(value, &width) || width < 1 || width > MOST_COLUMNS))
    fail_usage("--wrap: '%s' is not a whole number from 1 to %d", value, MOST_COLUMNS);
  *(int *)field = (int)width;
}

static void check_usage(void *context) {
  Settings *settings = context;
  settings->request.style = (Style)settings->style;
  check_aspect_option(settings->request.fit.aspect);
}

static void transform(Document *document, const Search *search, void *context) {
  const Settings *settings = context;
  wrap_document(document, &settings->request, search);
}

#define FIELD(name) offsetof(Settings, name)

static const Option OPTIONS[] = {
    {"wrap", 0, OPTION_CALL, "N", "break labels at about N characters, or as suits the page",
     FIELD(request.width), .read = read_width, .value_is_optional = true},
    {"aspect", 0, OPTION_TEXT, "W:H", "the shape of the page", .field = FIELD(request.fit.aspect)},
    {"fold", 0, OPTION_FLAG, NULL, "cut a long picture into strips, side by side",
     .field = FIELD(request.fit.fold)},
    {"style", 0, OPTION_CHOICE, "STYLE", "layered (default), radial, cyclic or circular",
     FIELD(style), .choices = STYLE_NAMES},
    AIM_OPTION(FIELD(request.fit.aim)),
    {0}};

const Tool sugi_wrap = {
    {"sugi-wrap", "Breaks the long lines of labels.", .searches = true},
    OPTIONS,
    sizeof(Settings),
    .check_usage = check_usage,
    .transform = transform,
};
