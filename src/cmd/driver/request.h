/* The driver's command line. */
#ifndef SUGI_CMD_DRIVER_REQUEST_H
#define SUGI_CMD_DRIVER_REQUEST_H

#include "base/memory.h"
#include "cmd/command_line.h"
#include "cmd/driver/filters.h"

/* An option of the filters. */
typedef struct {
  Spelling spelling;
  const char *value; /* NULL for none */
} GivenOption;

typedef struct {
  bool as_dot; /* run under that name */
  CommandLine line;
  int style; /* a DriverStyle */
  bool forward_only, is_quiet, counts_y_down;
  GivenOption *given;
  int given_count, given_capacity;
  Words formats;        /* one for each output; those beyond line.outputs go to standard output */
  Words renderer_flags; /* -y, -q and -l */
  const char *engine;   /* of -K; NULL for our own layout */
  bool names_outputs;   /* -O */
  bool prints_dot_path;
  Arena arena;
} Request;

/* Needs as_dot set and all else zero. False when --help or --version has done all. */
bool request_parse(Request *request, int argc, char **argv);
void request_free(Request *request);

/* The filter's option of that spelling, or NULL. */
const Option *option_of_filter(const Filter *filter, const char *spelling);

#endif
