#include "base/options.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"

#include <getopt.h>
#include <string.h>

enum { MAX_OPTIONS = 128, FIRST_LONG_CODE = 256, HELP_COLUMN = 24 };

bool option_names_file(const Option *option) {
  return option->argument && strcmp(option->argument, "FILE") == 0;
}

Spelling option_spelling(const Option *option) {
  Spelling spelling = {{'-', option->letter}};
  if (option->name) snprintf(spelling.text, sizeof spelling.text, "--%s", option->name);
  return spelling;
}

int options_find_choice(const char *value, const char *const *choices) {
  for (int i = 0; choices[i]; i++) {
    const char *colon = strchr(choices[i], ':');
    size_t stem = colon ? (size_t)(colon - choices[i]) + 1 : 0;
    if (colon ? strncmp(choices[i], value, stem) == 0 && value[stem] : !strcmp(choices[i], value))
      return i;
  }
  return -1;
}

int options_choose(const char *option, const char *value, const char *const *choices) {
  int choice = options_find_choice(value, choices);
  if (choice >= 0) return choice;
  char known[512] = "";
  for (int i = 0; choices[i]; i++)
    snprintf(known + strlen(known), sizeof known - strlen(known), "%s%s", i ? ", " : "",
             choices[i]);
  fail_usage("%s: '%s' is not one of %s", option, value, known);
}

typedef struct {
  const Option *option;
  void *field;
} Binding;

static void apply(const Option *option, void *field, const char *value) {
  Spelling spelling = option_spelling(option);
  const char *spelled = spelling.text;
  int64_t integer;
  double number;
  switch (option->kind) {
  case OPTION_FLAG:
    *(bool *)field = true;
    break;
  case OPTION_INTEGER:
    if (!parse_integer(value, &integer) || (double)integer < option->low ||
        (double)integer > option->high)
      fail_usage("%s: '%s' is not a whole number from %.0f to %.0f", spelled, value, option->low,
                 option->high);
    *(int *)field = (int)integer;
    break;
  case OPTION_NUMBER:
    if (!parse_number(value, &number) || number < option->low || number > option->high)
      fail_usage("%s: '%s' is not a number from %.10g to %.10g", spelled, value, option->low,
                 option->high);
    *(double *)field = number;
    break;
  case OPTION_TEXT:
    if (option->choices) options_choose(spelled, value, option->choices);
    *(const char **)field = value;
    break;
  case OPTION_CHOICE:
    *(int *)field = options_choose(spelled, value, option->choices);
    break;
  case OPTION_CALL:
    option->read(field, value);
    break;
  }
}

static _Noreturn void refuse(int code, const char *word) {
  char letter[3] = {'-', (char)optopt};
  const char *option = optopt > 0 && optopt < FIRST_LONG_CODE ? letter : word;
  if (code == ':') fail_usage("%s needs a value", option);
  if (optopt >= FIRST_LONG_CODE) fail_usage("%s takes no value", option);
  if (message_option_source()) fail_usage("%s is not among the options of a layout", option);
  fail_usage("unknown option %s", option);
}

static bool is_named(const struct option *names, const char *name) {
  while (names->name && strcmp(names->name, name) != 0) names++;
  return names->name;
}

static int argument_rule(const Option *option) {
  if (!option->argument) return no_argument;
  return option->value_is_optional ? optional_argument : required_argument;
}

int options_parse(const OptionTable *tables, int argc, char **argv) {
  Binding by_code[FIRST_LONG_CODE + MAX_OPTIONS] = {{0}};
  struct option names[MAX_OPTIONS + 1] = {{0}};
  char letters[2 * MAX_OPTIONS + 2] = ":";
  int name_count = 0, letter_count = 1;
  for (; tables->options; tables++)
    for (const Option *option = tables->options; option_exists(option); option++) {
      Binding binding = {option, (char *)tables->settings + option->field};
      if (option->name && !is_named(names, option->name)) {
        int code = FIRST_LONG_CODE + name_count;
        by_code[code] = binding;
        names[name_count++] = (struct option){option->name, argument_rule(option), NULL, code};
      }
      if (option->letter && !by_code[(unsigned char)option->letter].option) {
        by_code[(unsigned char)option->letter] = binding;
        letters[letter_count++] = option->letter;
        if (option->argument) letters[letter_count++] = ':';
      }
    }
  optind = 0; /* starts afresh, for a process that parses more than one command line */
  for (int code; (code = getopt_long(argc, argv, letters, names, NULL)) != -1;) {
    if (code == '?' && optopt == '?' && by_code['h'].option) code = 'h'; /* as in Graphviz */
    if (!by_code[code].option) refuse(code, argv[optind - 1]);
    apply(by_code[code].option, by_code[code].field, optarg);
  }
  return optind;
}

void options_print_help(const OptionTable *tables, FILE *out) {
  Text form = {0};
  for (; tables->options; tables++) {
    if (tables->heading) fprintf(out, "\n%s\n", tables->heading);
    for (const Option *option = tables->options; option_exists(option); option++) {
      text_clear(&form);
      if (option->letter) text_add_format(&form, "-%c%s", option->letter, option->name ? ", " : "");
      if (option->name) text_add_format(&form, "--%s", option->name);
      if (option->value_is_optional)
        text_add_format(&form, "[=%s]", option->argument);
      else if (option->argument)
        text_add_format(&form, "%c%s", option->name ? '=' : ' ', option->argument);
      fprintf(out, "  %-*s %s\n", HELP_COLUMN, text_string(&form), option->help);
    }
  }
  text_free(&form);
}
