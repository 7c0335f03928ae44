/* The options that steer a layout, from the three places where the driver finds them. They are only
 * noted here; the filters judge their values. */
#ifndef SUGI_CMD_DRIVER_LAYOUT_OPTIONS_H
#define SUGI_CMD_DRIVER_LAYOUT_OPTIONS_H

#include "cmd/driver/filters.h"

/* The later beats the earlier. */
typedef enum { FROM_DEFAULTS, FROM_GRAPH, FROM_COMMAND_LINE } OptionOrigin;

typedef struct {
  Spelling spelling;
  const char *value; /* NULL for none */
  OptionOrigin origin;
} GivenOption;

/* {0} is empty. */
typedef struct {
  GivenOption *items; /* by rising origin */
  int count, capacity;
  Arena arena;
} LayoutOptions;

/* Tables that note their options in `options`, as from the command line. The table `own` stands
 * among them, after the driver's. They last as long as `options`, which must not move. */
const OptionTable *layout_option_tables(LayoutOptions *options, OptionTable own);

/* `options` with those of a graph's sugi_flags. Fails on a word that a file is not trusted with. */
LayoutOptions layout_options_with_flags(const LayoutOptions *options, const char *flags);
void layout_options_free(LayoutOptions *options);

/* The last with this spelling, or NULL. */
const GivenOption *layout_option(const LayoutOptions *options, const char *spelling);

#endif
