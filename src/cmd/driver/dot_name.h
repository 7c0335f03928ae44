/* Standing in for the program dot, through a link of that name. */
#ifndef SUGI_CMD_DRIVER_DOT_NAME_H
#define SUGI_CMD_DRIVER_DOT_NAME_H

#include "cmd/driver/request.h"

bool is_called_dot(const char *called_as);

/* Turns dot's command line into sugi's, after the words of SUGIFLAGS. False if it asks for what is
 * Graphviz's alone: another engine, the version, no layout at all, or a flag that we do not know. */
bool translate_dot_command(int argc, char **argv, Words *command, Request *request);

/* The folder of the link, which is ../libexec/sugi from that of this program. */
void print_dot_path(const char *called_as);

#endif
