/* The driver's command line. */
#ifndef SUGI_CMD_DRIVER_REQUEST_H
#define SUGI_CMD_DRIVER_REQUEST_H

#include "cmd/driver/layout_options.h"

typedef struct {
  bool as_dot; /* run under that name */
  CommandLine line;
  LayoutOptions layout;
  bool is_quiet, counts_y_down;
  Words formats;        /* one for each output; those beyond line.outputs go to standard output */
  Words renderer_flags; /* dot's: -y, -q, -l, and those of the other engines */
  const char *engine;   /* of -K; NULL for our own layout */
  bool names_outputs;   /* -O */
  bool prints_dot_path;
  Arena arena;
} Request;

/* Needs as_dot set, and all else but the renderer's flags zero. False when --help or --version has
 * done all. */
bool request_parse(Request *request, int argc, char **argv);
void request_free(Request *request);

#endif
