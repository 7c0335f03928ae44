/* Command lines from tables, which also print --help. Bad usage exits with 2. */
#ifndef SUGI_BASE_OPTIONS_H
#define SUGI_BASE_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

/* By the type of the field that the option sets. */
typedef enum {
  OPTION_FLAG,    /* bool */
  OPTION_INTEGER, /* int, from low to high */
  OPTION_NUMBER,  /* double, from low to high */
  OPTION_TEXT,    /* const char *, one of the choices if there are any */
  OPTION_CHOICE,  /* int, the index into choices */
  OPTION_CALL,    /* any: read(field, value), each time the option is given */
} OptionKind;

/* A list of options ends with {0}. An option has a name, a letter or both. */
// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the order is that of a table's rows
typedef struct {
  const char *name;
  char letter;
  OptionKind kind;
  const char *argument; /* as --help shows it, or NULL for none; "FILE" if it names a file */
  const char *help;
  size_t field; /* its offset in the settings */
  double low, high;
  const char *const *choices; /* ends with NULL; "attr:NAME" stands for all that starts "attr:" */
  void (*read)(void *field, const char *value);
  bool value_is_optional; /* --name[=VALUE], for OPTION_CALL; `read` gets NULL for none */
} Option;

/* A list of tables ends with {0}. Of two options with one spelling, the first is read. */
typedef struct {
  const Option *options;
  void *settings;
  const char *heading; /* in --help; may be NULL */
} OptionTable;

static inline bool option_exists(const Option *option) { return option->name || option->letter; }
bool option_names_file(const Option *option);

typedef struct {
  char text[32];
} Spelling;

/* --name, or -l if it has no name. */
Spelling option_spelling(const Option *option);

/* Moves the operands to the end of argv and returns the first's index. */
int options_parse(const OptionTable *tables, int argc, char **argv);
void options_print_help(const OptionTable *tables, FILE *out);

/* The index of `value` in `choices`, or -1. */
int options_find_choice(const char *value, const char *const *choices);
/* The same, but a usage error that lists them in place of -1. */
int options_choose(const char *option, const char *value, const char *const *choices);

#endif
