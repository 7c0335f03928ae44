#include "base/message.h"
#include "cmd/tool.h"
#include "stage/like/like.h"

typedef struct {
  int style;
  const char *path;
  EarlierFile file;
} Settings;

static void check_usage(void *context) {
  if (!((const Settings *)context)->path) fail_usage("name the earlier drawing with --like=FILE");
}

/* The file is read when it is first needed, since it may be a pipe, and a graph may choose the style. */
static void transform(Document *document, const Search *search, void *context) {
  (void)search;
  Settings *settings = context;
  if (!settings->file.count)
    settings->file = earlier_file_read(settings->path, (Style)settings->style);
  pin_like(document, &settings->file, earlier_counterpart(document, &settings->file));
}

static void release(void *context) { earlier_file_free(&((Settings *)context)->file); }

#define FIELD(name) offsetof(Settings, name)

static const Option OPTIONS[] = {
    {"like", 0, OPTION_TEXT, "FILE", "an earlier drawing, to stay like", .field = FIELD(path)},
    {"style", 0, OPTION_CHOICE, "STYLE", "layered (default), radial, cyclic or circular",
     FIELD(style), .choices = STYLE_NAMES},
    {0}};

const Tool sugi_like = {
    {"sugi-like", "Pins nodes and edges where an earlier drawing had them.", .searches = false},
    OPTIONS,
    sizeof(Settings),
    .check_usage = check_usage,
    .transform = transform,
    .release = release,
};
