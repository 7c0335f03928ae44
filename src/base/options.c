#include "base/options.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"

#include <getopt.h>
#include <string.h>

enum { MAX_OPTIONS = 96, FIRST_LONG_CODE = 256, HELP_COLUMN = 24 };

int options_choose(const char *option, const char *value, const char *const *choices) {
  for (int i = 0; choices[i]; i++)
    if (strcmp(choices[i], value) == 0) return i;
  char known[512] = "";
  for (int i = 0; choices[i]; i++)
    snprintf(known + strlen(known), sizeof known - strlen(known), "%s%s", i ? ", " : "",
             choices[i]);
  fail_usage("%s: '%s' is not one of %s", option, value, known);
}

static void apply(const Option *option, const char *value) {
  char spelled[64] = {'-', option->letter};
  if (option->name) snprintf(spelled, sizeof spelled, "--%s", option->name);
  int64_t integer;
  double number;
  switch (option->kind) {
  case OPTION_FLAG:
    *(bool *)option->target = true;
    break;
  case OPTION_INTEGER:
    if (!parse_integer(value, &integer) || (double)integer < option->low ||
        (double)integer > option->high)
      fail_usage("%s: '%s' is not a whole number from %.0f to %.0f", spelled, value, option->low,
                 option->high);
    *(int *)option->target = (int)integer;
    break;
  case OPTION_NUMBER:
    if (!parse_number(value, &number) || number < option->low || number > option->high)
      fail_usage("%s: '%s' is not a number from %.10g to %.10g", spelled, value, option->low,
                 option->high);
    *(double *)option->target = number;
    break;
  case OPTION_TEXT:
    *(const char **)option->target = value;
    break;
  case OPTION_CHOICE:
    *(int *)option->target = options_choose(spelled, value, option->choices);
    break;
  case OPTION_CALL:
    option->read(option->target, value);
    break;
  }
}

static _Noreturn void refuse(int code, const char *word) {
  char letter[3] = {'-', (char)optopt};
  const char *option = optopt > 0 && optopt < FIRST_LONG_CODE ? letter : word;
  if (code == ':') fail_usage("%s needs a value", option);
  if (optopt >= FIRST_LONG_CODE) fail_usage("%s takes no value", option);
  fail_usage("unknown option %s", option);
}

int options_parse(const Option *const *tables, int argc, char **argv) {
  const Option *by_code[FIRST_LONG_CODE + MAX_OPTIONS] = {0};
  struct option names[MAX_OPTIONS + 1] = {{0}};
  char letters[2 * MAX_OPTIONS + 2] = ":";
  int name_count = 0, letter_count = 1;
  for (; *tables; tables++)
    for (const Option *option = *tables; option->name || option->letter; option++) {
      if (option->name) {
        int code = FIRST_LONG_CODE + name_count;
        by_code[code] = option;
        names[name_count++] = (struct option){option->name, option->argument != NULL, NULL, code};
      }
      if (option->letter) {
        by_code[(unsigned char)option->letter] = option;
        letters[letter_count++] = option->letter;
        if (option->argument) letters[letter_count++] = ':';
      }
    }
  optind = 0; /* starts afresh, for a process that parses more than one command line */
  for (int code; (code = getopt_long(argc, argv, letters, names, NULL)) != -1;) {
    if (code == '?' && optopt == '?') code = 'h'; /* as in Graphviz */
    if (!by_code[code]) refuse(code, argv[optind - 1]);
    apply(by_code[code], optarg);
  }
  return optind;
}

void options_print_help(const Option *const *tables, FILE *out) {
  Text form = {0};
  for (; *tables; tables++)
    for (const Option *option = *tables; option->name || option->letter; option++) {
      text_clear(&form);
      if (option->letter) text_add_format(&form, "-%c%s", option->letter, option->name ? ", " : "");
      if (option->name) text_add_format(&form, "--%s", option->name);
      if (option->argument)
        text_add_format(&form, "%c%s", option->name ? '=' : ' ', option->argument);
      fprintf(out, "  %-*s %s\n", HELP_COLUMN, text_string(&form), option->help);
    }
  text_free(&form);
}
