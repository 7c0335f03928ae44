#include "cmd/driver/layout_options.h"

#include "base/text.h"

#include <ctype.h>
#include <string.h>

static const Option STYLE_OPTIONS[] = {
    {"style", 0, OPTION_CHOICE, "STYLE", "layered (default), upward, radial, cyclic or circular",
     .choices = DRIVER_STYLE_NAMES},
    {"forward-only", 0, OPTION_FLAG, NULL, .help = "cyclic: leave out --shortcuts and --relax"},
    {0}};

typedef struct {
  LayoutOptions *options;
  const Option *option;
} OptionNote;

static bool is_in_some_style(const Filter *filter) {
  for (int style = 0; style < DRIVER_STYLE_COUNT; style++)
    if (filter->in[style]) return true;
  return false;
}

/* Where every filter that has the option lists its values, it must be one of them all. */
static void check_choice(const char *spelling, const char *value) {
  Words choices = {0};
  bool is_free = false;
  for (const Filter *filter = FILTERS; filter->tool; filter++) {
    const Option *option = is_in_some_style(filter) ? option_of_filter(filter, spelling) : NULL;
    if (!option) continue;
    is_free |= !option->choices;
    for (const char *const *choice = option->choices; choice && *choice; choice++)
      if (!choices.count || options_find_choice(*choice, choices.items) < 0)
        words_add(&choices, *choice);
  }
  if (!is_free) options_choose(spelling, value, choices.items);
  free(choices.items);
}

static void add_option(LayoutOptions *options, GivenOption given) {
  RESERVE(GivenOption, options->items, options->capacity, options->count + 1);
  options->items[options->count++] = given;
}

static void note_option(void *context, const char *value) {
  const OptionNote *target = context;
  Spelling spelling = option_spelling(target->option);
  if (target->option == &STYLE_OPTIONS[0])
    options_choose(spelling.text, value, DRIVER_STYLE_NAMES);
  else if (target->option->choices)
    check_choice(spelling.text, value);
  add_option(target->options, (GivenOption){spelling, value, FROM_COMMAND_LINE});
}

/* The rows of the table give each filter its --style. */
static OptionTable noting_table(LayoutOptions *options, const Option *originals) {
  int count = 0, kept = 0;
  while (option_exists(&originals[count])) count++;
  Option *copies = ARENA_NEW(&options->arena, Option, count + 1);
  OptionNote *notes = ARENA_NEW(&options->arena, OptionNote, count);
  for (const Option *option = originals; option_exists(option); option++) {
    if (originals != STYLE_OPTIONS && option->name && strcmp(option->name, "style") == 0) continue;
    notes[kept] = (OptionNote){options, option};
    copies[kept] = *option;
    copies[kept].kind = OPTION_CALL;
    copies[kept].field = (size_t)kept * sizeof *notes;
    copies[kept++].read = note_option;
  }
  return (OptionTable){copies, .settings = notes};
}

static const char *heading_of(const Filter *filter, Arena *arena) {
  Text heading = {0};
  text_add_format(&heading, "Of %s, for", filter->tool->usage.name);
  for (int style = 0; style < DRIVER_STYLE_COUNT; style++) {
    const char *usual = filter->in[style];
    if (!usual) continue;
    text_add_format(&heading, " %s", DRIVER_STYLE_NAMES[style]);
    if (strncmp(usual, "--style", strlen("--style")) == 0) usual += strcspn(usual, " ");
    if (*usual) text_add_format(&heading, " (with %s)", usual + (*usual == ' '));
  }
  text_add_char(&heading, ':');
  const char *kept = arena_text(arena, heading.bytes);
  text_free(&heading);
  return kept;
}

const OptionTable *layout_option_tables(LayoutOptions *options, OptionTable own) {
  enum { OTHER_TABLES = 4 };
  int filter_count = 0, count = 0;
  while (FILTERS[filter_count].tool) filter_count++;
  OptionTable *tables = ARENA_NEW(&options->arena, OptionTable, filter_count + OTHER_TABLES);
  tables[count++] = noting_table(options, STYLE_OPTIONS);
  tables[count++] = noting_table(options, SEARCH_OPTIONS);
  if (own.options) tables[count++] = own;
  for (const Filter *filter = FILTERS; filter->tool; filter++) {
    if (!is_in_some_style(filter)) continue;
    tables[count] = noting_table(options, filter->tool->options);
    tables[count++].heading = heading_of(filter, &options->arena);
  }
  return tables;
}

/* At blanks, but not within quotes. Unlike a shell, it expands nothing. */
static void split_into_words(const char *text, Words *words, Arena *arena) {
  for (;;) {
    while (isspace((unsigned char)*text)) text++;
    if (!*text) return;
    char *word = ARENA_NEW(arena, char, strlen(text) + 1), *end = word, quote = 0;
    for (; *text && (quote || !isspace((unsigned char)*text)); text++)
      if (quote ? *text == quote : *text == '\'' || *text == '"')
        quote = (char)(quote ? 0 : *text);
      else
        *end++ = *text;
    if (quote) fail_usage("a quote is never closed");
    words_add(words, word);
  }
}

static bool names_file(const char *spelling) {
  for (const Filter *filter = FILTERS; filter->tool; filter++) {
    const Option *option = option_of_filter(filter, spelling);
    if (option && option_names_file(option)) return true;
  }
  return false;
}

/* The tables hold none of the options that choose the output, so those count as unknown. */
static void add_flags(LayoutOptions *options, const char *flags) {
  enum { LONGEST_FLAGS = 4096 };
  if (strlen(flags) > LONGEST_FLAGS) fail_usage("more than %d bytes", LONGEST_FLAGS);
  Words words = {0};
  words_add(&words, "sugi");
  split_into_words(flags, &words, &options->arena);
  int first = options->count;
  int operand = options_parse(layout_option_tables(options, (OptionTable){0}), words.count,
                              (char **)words.items);
  if (operand < words.count) fail_usage("'%s' is no option", words.items[operand]);
  free(words.items);
  for (GivenOption *given = options->items + first; given < options->items + options->count;
       given++) {
    if (names_file(given->spelling.text))
      fail_usage("%s names a file, so only the command line may give it", given->spelling.text);
    given->origin = FROM_GRAPH;
  }
}

LayoutOptions layout_options_with_flags(const LayoutOptions *options, const char *flags) {
  LayoutOptions all = {0};
  int i = 0;
  for (; i < options->count && options->items[i].origin < FROM_GRAPH; i++)
    add_option(&all, options->items[i]);
  if (*flags) add_flags(&all, flags);
  for (; i < options->count; i++) add_option(&all, options->items[i]);
  return all;
}

void layout_options_free(LayoutOptions *options) {
  free(options->items);
  arena_free(&options->arena);
}

const GivenOption *layout_option(const LayoutOptions *options, const char *spelling) {
  for (int i = options->count - 1; i >= 0; i--)
    if (strcmp(options->items[i].spelling.text, spelling) == 0) return &options->items[i];
  return NULL;
}
