/* The driver: runs the filters of a style, each with its options, and has Graphviz render. */
#ifndef SUGI_CMD_DRIVER_DRIVER_H
#define SUGI_CMD_DRIVER_DRIVER_H

/* The whole run of sugi, or of dot if argv[0] says so. Returns the exit status, or exits. */
int driver_run(int argc, char **argv);

#endif
