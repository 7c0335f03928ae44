/* A tool's output: standard output, or a file that ends complete or untouched.
 *
 * A regular file is written beside its place and renamed over it by output_close. Any other exit,
 * by failure or by signal, removes the temporary file. Where a new file would lose the old one's
 * links or owner, or the folder takes none, the complete output is copied into the old file instead.
 */
#ifndef SUGI_BASE_OUTPUT_H
#define SUGI_BASE_OUTPUT_H

#include <stdbool.h>
#include <stdio.h>

/* If set, a file that exists is never replaced, for a caller that holds it open. */
void output_keep_files(bool keeps);

/* NULL and "-" mean standard output. */
FILE *output_open(const char *path);
/* The same, but the file takes the place of standard output, for a library that writes there. */
FILE *output_open_as_stdout(const char *path);
/* Both exit with 1 if any write has failed. */
void output_flush(FILE *out);
void output_close(FILE *out);

#endif
