/* Telling what a file is when it has failed to be DOT. */
#ifndef SUGI_DOT_READING_FOREIGN_FORMATS_H
#define SUGI_DOT_READING_FOREIGN_FORMATS_H

/* The format that a file with this opening plainly has, or NULL. */
const char *foreign_format(const char *opening);

#endif
