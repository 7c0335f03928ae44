#include "base/message.h"
#include "cmd/tool.h"
#include "stage/exploring/collapsing.h"
#include "stage/exploring/grouping.h"

typedef struct {
  Grouping *items;
  int count, capacity;
} Groupings;

typedef struct {
  bool is_wanted, takes_all;
  Words patterns;
} Collapsing;

typedef struct {
  Groupings by;
  Collapsing collapse;
} Settings;

static void read_grouping(void *field, const char *value) {
  Groupings *by = field;
  RESERVE(Grouping, by->items, by->capacity, by->count + 1);
  by->items[by->count++] = grouping_parse(value);
}

static void read_collapse(void *field, const char *pattern) {
  Collapsing *collapse = field;
  collapse->is_wanted = true;
  collapse->takes_all |= !pattern;
  if (pattern) words_add(&collapse->patterns, pattern);
}

static void check_usage(void *context) {
  const Settings *settings = context;
  if (!settings->by.count && !settings->collapse.is_wanted)
    fail_usage("say what to do, with --by or --collapse");
}

static void transform(Document *document, const Search *search, void *context) {
  const Settings *settings = context;
  const Collapsing *collapse = &settings->collapse;
  for (int i = 0; i < settings->by.count; i++)
    group_nodes(document, &settings->by.items[i], search->seed);
  if (collapse->is_wanted)
    collapse_clusters(document, collapse->takes_all ? &(Words){0} : &collapse->patterns);
}

static void release(void *context) {
  Settings *settings = context;
  free(settings->by.items);
  free(settings->collapse.patterns.items);
}

#define FIELD(name) offsetof(Settings, name)

static const Option OPTIONS[] = {
    {"by", 0, OPTION_CALL, "KEY", "attribute:NAME, path[:SEPARATOR[:DEPTH]], cycles or community",
     FIELD(by), .read = read_grouping},
    {"collapse", 0, OPTION_CALL, "PATTERN", "turn these clusters, or all, into single nodes",
     FIELD(collapse), .read = read_collapse, .value_is_optional = true},
    {0}};

const Tool sugi_group = {
    {"sugi-group", "Puts nodes into clusters, and folds clusters into nodes.", .searches = true},
    OPTIONS,
    sizeof(Settings),
    .check_usage = check_usage,
    .transform = transform,
    .release = release,
};
