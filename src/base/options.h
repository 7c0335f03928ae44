/* Command lines from a table, which also prints --help. Bad usage exits with 2. */
#ifndef SUGI_BASE_OPTIONS_H
#define SUGI_BASE_OPTIONS_H

#include <stdio.h>

typedef enum {
  OPTION_FLAG,    /* target: bool */
  OPTION_INTEGER, /* target: int, from low to high */
  OPTION_NUMBER,  /* target: double, from low to high */
  OPTION_TEXT,    /* target: const char * */
  OPTION_CHOICE,  /* target: int, the index into choices */
  OPTION_CALL,    /* read(target, value), each time the option is given */
} OptionKind;

/* A table ends with {0}. An option has a name, a letter or both. */
typedef struct {
  const char *name;
  char letter;
  OptionKind kind;
  const char *argument; /* as --help shows it; NULL when the option takes none */
  const char *help;
  void *target;
  double low, high;
  const char *const *choices; /* ends with NULL */
  void (*read)(void *target, const char *value);
} Option;

/* `tables` ends with NULL. Moves the operands to the end of argv and returns the first's index. */
int options_parse(const Option *const *tables, int argc, char **argv);
void options_print_help(const Option *const *tables, FILE *out);
/* The index of `value` in `choices`; otherwise a usage error that lists them. */
int options_choose(const char *option, const char *value, const char *const *choices);

#endif
