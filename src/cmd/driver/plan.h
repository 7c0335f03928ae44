/* Which filters run, and which of the options each gets. */
#ifndef SUGI_CMD_DRIVER_PLAN_H
#define SUGI_CMD_DRIVER_PLAN_H

#include "cmd/driver/layout_options.h"

typedef struct {
  DriverStyle style;
  LayoutOptions options;
} Plan;

/* Takes the options over. One that does not go with another, or with the style, is dropped if that
 * has a stronger origin; otherwise it is refused. */
Plan plan_new(LayoutOptions options);

/* False if the options name no style, and need another than the default. A graph may yet name it. */
bool can_plan_without_graph(const LayoutOptions *options);

bool plan_runs(const Plan *plan, const Filter *filter);
/* The filter's command line, in the plan's arena; free its items. */
Words plan_command(Plan *plan, const Filter *filter);

#endif
