/* What Graphviz has to say, kept from standard error so that we can say it with a name. */
#ifndef SUGI_DOT_COMPLAINTS_H
#define SUGI_DOT_COMPLAINTS_H

#include "base/text.h"

void complaints_hold(void);
/* Ends the holding, and gives the last complaint since it began, if any. True after an error, and
 * false after mere warnings. */
bool complaints_take(Text *last);

#endif
