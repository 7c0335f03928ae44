/* Files as people save them, turned into UTF-8 with plain line ends as they arrive.
 *
 * UTF-16 and UTF-32 are known by their byte-order mark or their zero bytes, and other encodings by
 * a graph's `charset`. Anything else is UTF-8 where it can be, and Windows-1252 (which covers Latin-1) from the first byte of a line that
 * cannot. The rest of that line is not tried: a letter and a closing quote often pass for UTF-8.
 */
#ifndef SUGI_DOT_READING_DECODER_H
#define SUGI_DOT_READING_DECODER_H

#include "dot/reading/charsets.h"

#include <iconv.h>

enum { DECODER_CHUNK = 65536 };

typedef struct {
  int descriptor;
  bool started, ended;
  bool saw_legacy_bytes; /* some were read as Windows-1252 */
  bool in_legacy_line;
  const char *wide_name; /* the encoding, when it is UTF-16 or UTF-32 */
  iconv_t converter;     /* from that, or from Windows-1252; NULL until needed */
  CharsetClues clues;
  bool has_converted; /* some graph, from the encoding that it names */
  Text raw;
  size_t held_returns; /* carriage returns that a line feed would cancel */
  Text decoded;
  size_t next;
  char opening[400]; /* the first text of the file, for telling what it is */
} Decoder;

Decoder *decoder_new(int descriptor);
void decoder_free(Decoder *decoder);

/* False at the end of the file. */
bool decoder_fill(Decoder *decoder);

/* The next byte, or -1. Reads only when it must, so a pipe's graphs are handled as they come. */
static inline int decoder_peek(Decoder *decoder) {
  if (decoder->next == decoder->decoded.length && !decoder_fill(decoder)) return -1;
  return (unsigned char)decoder->decoded.bytes[decoder->next];
}

static inline int decoder_take(Decoder *decoder) {
  int byte = decoder_peek(decoder);
  decoder->next += byte >= 0;
  return byte;
}

#endif
