/* The row of --aim, for the filters of the layered style. `offset` is that of an int. */
#ifndef SUGI_CMD_AIM_OPTION_H
#define SUGI_CMD_AIM_OPTION_H

#include "base/options.h"
#include "graph/measures.h"

#define AIM_OPTION(offset)                                                                         \
  {                                                                                                \
    "aim", 0, OPTION_CHOICE, "AIM", "layered: reader (sugi's default) or crossings (a filter's)",  \
        offset, .choices = AIM_NAMES                                                               \
  }

#endif
