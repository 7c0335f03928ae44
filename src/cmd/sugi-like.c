#include "base/message.h"
#include "cmd/tool.h"
#include "stage/like/like.h"

typedef struct {
  int style;
  const char *path;
  EarlierFile file;
} Settings;

/* The file is read now, before -G, -N and -E would change it. */
static void check_usage(void *context) {
  Settings *settings = context;
  if (!settings->path) fail_usage("name the earlier drawing with --like=FILE");
  settings->file = earlier_file_read(settings->path, (Style)settings->style);
}

static void transform(Document *document, const Search *search, void *context) {
  (void)search;
  EarlierFile *file = &((Settings *)context)->file;
  pin_like(document, file, earlier_counterpart(document, file));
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
