/* What Graphviz has to say, kept from standard error so that we can say it with a name. */
#ifndef SUGI_DOT_COMPLAINTS_H
#define SUGI_DOT_COMPLAINTS_H

#include "base/text.h"

void complaints_hold(void);
/* Ends the holding, and gives the last complaint since it began, if any. True after an error, and
 * false after mere warnings. */
bool complaints_take(Text *last);

/* Says a complaint of one line, once. A graph gets only so many. */
void complaints_pass_on(const char *subject, const Text *complaint, bool is_error);
enum { MOST_COMPLAINTS = 10 };
/* How many there were since complaints_forget. */
int complaints_passed_on(void);
void complaints_forget(void);

#endif
