#include "base/message.h"
#include "base/numbers.h"
#include "cmd/tool.h"
#include "stage/exploring/diff.h"
#include "stage/like/like.h"

#include <string.h>

typedef struct {
  int style; /* NONE for no pins */
  const char *path;
  EarlierFile file;
} Settings;

static void take_operands(void *context, CommandLine *line) {
  Settings *settings = context;
  if (!settings->path && line->file_count > 0) {
    settings->path = *line->files++;
    line->file_count--;
  }
  if (!settings->path || strcmp(settings->path, "-") != 0) return;
  bool reads_input = line->file_count == 0;
  for (int i = 0; i < line->file_count; i++) reads_input |= strcmp(line->files[i], "-") == 0;
  if (reads_input) fail_usage("the old and the new graph cannot both be the standard input");
  settings->path = "/dev/stdin";
}

static void check_usage(void *context) {
  if (!((const Settings *)context)->path) fail_usage("name the old graph, and then the new one");
}

/* The old file is read late, so that -G, -N and -E hold for both and are no change. */
static void transform(Document *document, const Search *search, void *context) {
  (void)search;
  Settings *settings = context;
  if (!settings->file.count)
    settings->file = earlier_versions_read(settings->path, (Style)max_int(settings->style, 0));
  const EarlierDrawing *old = earlier_counterpart(document, &settings->file);
  if (document->graph.node_count == 0 && old->document->graph.node_count > 0)
    document->directed = old->document->directed;
  unite_with_old_version(document, old->document);
  if (settings->style != NONE && (old->key || old->panels))
    pin_like(document, &settings->file, old);
}

static void release(void *context) { earlier_file_free(&((Settings *)context)->file); }

#define FIELD(name) offsetof(Settings, name)

static const Option OPTIONS[] = {
    {"diff", 0, OPTION_TEXT, "FILE", "the old graph, to show what has changed since",
     .field = FIELD(path)},
    {"style", 0, OPTION_CHOICE, "STYLE", "if the old graph is a drawing, pin it for this style",
     FIELD(style), .choices = STYLE_NAMES},
    {0}};

const Tool sugi_diff = {
    {"sugi-diff", "Unites the first file's graph with the next one's, and marks what differs.",
     .searches = false},
    OPTIONS,
    sizeof(Settings),
    &(const Settings){.style = NONE},
    .take_operands = take_operands,
    .check_usage = check_usage,
    .transform = transform,
    .release = release,
    .takes_empty_file = true,
};
