#include "cmd/driver/plan.h"

#include "base/text.h"

#include <string.h>

static bool is_search_option(const char *spelling) {
  for (const Option *option = SEARCH_OPTIONS; option_exists(option); option++)
    if (strcmp(option_spelling(option).text, spelling) == 0) return true;
  return false;
}

static bool lists_value(const Option *option, const char *value) {
  return option && value && option->choices && options_find_choice(value, option->choices) >= 0;
}

/* Two filters may share a spelling and part its values, as with --method. */
static bool takes(DriverStyle style, const Filter *filter, const GivenOption *given) {
  const char *spelling = given->spelling.text;
  const Option *option = option_of_filter(filter, spelling);
  if (!option || !filter->in[style] || !option_suits_style(spelling, style) ||
      strcmp(spelling, "--style") == 0)
    return false;
  if (!option->choices || lists_value(option, given->value)) return true;
  for (const Filter *other = FILTERS; other->tool; other++)
    if (lists_value(option_of_filter(other, spelling), given->value)) return false;
  return true; /* and refuses it */
}

static bool suits(DriverStyle style, const GivenOption *given) {
  const char *spelling = given->spelling.text;
  if (strcmp(spelling, "--style") == 0 || is_search_option(spelling)) return true;
  if (strcmp(spelling, "--forward-only") == 0) return style == CYCLIC;
  for (const Filter *filter = FILTERS; filter->tool; filter++)
    if (takes(style, filter, given) ||
        (filter->in[style] && lists_word(filter->not_with, spelling)))
      return true;
  return false;
}

/* As SPELLING or as SPELLING=VALUE. */
static bool is_listed(const char *words, const GivenOption *given) {
  char whole[2 * sizeof given->spelling];
  snprintf(whole, sizeof whole, "%s=%s", given->spelling.text, given->value ? given->value : "");
  return lists_word(words, given->spelling.text) || lists_word(words, whole);
}

static bool leaves_out(const GivenOption *given, const Filter *filter) {
  return is_listed(filter->not_with, given) && !(given->value && strcmp(given->value, "auto") == 0);
}

/* Whether `given` would do nothing beside `rival`. */
static bool is_void_beside(DriverStyle style, const GivenOption *given, const GivenOption *rival) {
  if (is_listed(rivals_of_option(given->spelling.text), rival)) return true;
  bool has_lost_filter = false;
  for (const Filter *filter = FILTERS; filter->tool; filter++) {
    if (!takes(style, filter, given)) continue;
    if (!leaves_out(rival, filter)) return false;
    has_lost_filter = true;
  }
  return has_lost_filter;
}

/* An option that may be repeated adds up within one origin. */
static bool replaces(DriverStyle style, const GivenOption *later, const GivenOption *given) {
  if (later <= given || strcmp(later->spelling.text, given->spelling.text) != 0) return false;
  bool is_choice = false;
  for (const Filter *filter = FILTERS; filter->tool; filter++) {
    if (takes(style, filter, later) != takes(style, filter, given)) return false;
    is_choice |= lists_value(option_of_filter(filter, given->spelling.text), given->value);
  }
  return is_choice || later->origin > given->origin;
}

static bool yields(const Plan *plan, const GivenOption *given) {
  const GivenOption *items = plan->options.items, *style = layout_option(&plan->options, "--style");
  if (!suits(plan->style, given)) return style && style->origin > given->origin;
  for (const GivenOption *other = items; other < items + plan->options.count; other++) {
    if (replaces(plan->style, other, given)) return true;
    if (other->origin > given->origin &&
        (is_void_beside(plan->style, given, other) || is_void_beside(plan->style, other, given)))
      return true;
  }
  return false;
}

static void check_applies(const Plan *plan, const GivenOption *given) {
  const char *spelling = given->spelling.text;
  if (!suits(plan->style, given))
    fail_usage("%s does not apply to the %s style", spelling, DRIVER_STYLE_NAMES[plan->style]);
  for (int i = 0; i < plan->options.count; i++)
    if (is_void_beside(plan->style, given, &plan->options.items[i]))
      fail_usage("%s does not go with %s", spelling, plan->options.items[i].spelling.text);
}

Plan plan_new(LayoutOptions options) {
  const GivenOption *style = layout_option(&options, "--style");
  Plan plan = {style ? (DriverStyle)options_find_choice(style->value, DRIVER_STYLE_NAMES) : LAYERED,
               options};
  GivenOption *kept = NEW(GivenOption, options.capacity);
  int count = 0;
  for (int i = 0; i < options.count; i++)
    if (!yields(&plan, &options.items[i])) kept[count++] = options.items[i];
  free(options.items);
  plan.options.items = kept;
  plan.options.count = count;
  for (int i = 0; i < count; i++) check_applies(&plan, &kept[i]);
  return plan;
}

bool can_plan_without_graph(const LayoutOptions *options) {
  for (int i = 0; i < options->count && !layout_option(options, "--style"); i++)
    if (!suits(LAYERED, &options->items[i])) return false;
  return true;
}

bool plan_runs(const Plan *plan, const Filter *filter) {
  bool is_requested = false;
  for (int i = 0; i < plan->options.count; i++) {
    if (leaves_out(&plan->options.items[i], filter)) return false;
    is_requested |= takes(plan->style, filter, &plan->options.items[i]);
  }
  if (filter->only_with && !layout_option(&plan->options, filter->only_with)) return false;
  return filter->in[plan->style] && (is_requested || !filter->on_request);
}

PRINTF_LIKE(3, 4) static void add_word(Words *command, Arena *arena, const char *format, ...) {
  Text word = {0};
  va_list arguments;
  va_start(arguments, format);
  text_add_vformat(&word, format, arguments);
  va_end(arguments);
  words_add(command, arena_text(arena, word.bytes));
  text_free(&word);
}

Words plan_command(Plan *plan, const Filter *filter) {
  Arena *arena = &plan->options.arena;
  Words command = {0};
  words_add(&command, filter->tool->usage.name);
  bool forward_only = layout_option(&plan->options, "--forward-only");
  for (const char *at = filter->in [plan->style]; *at; at += strcspn(at, " "), at += *at == ' ')
    if (!forward_only || !lists_word("--shortcuts --relax", at))
      add_word(&command, arena, "%.*s", (int)strcspn(at, " "), at);
  for (int i = 0; i < plan->options.count; i++) {
    const GivenOption *given = &plan->options.items[i];
    bool steers_search = filter->tool->usage.searches && is_search_option(given->spelling.text);
    if (!steers_search && !takes(plan->style, filter, given)) continue;
    bool is_joined = given->value && given->spelling.text[1] == '-';
    add_word(&command, arena, "%s%s%s", given->spelling.text, is_joined ? "=" : "",
             is_joined ? given->value : "");
    if (given->value && !is_joined) words_add(&command, given->value);
  }
  return command;
}
