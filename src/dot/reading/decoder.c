#include "dot/reading/decoder.h"

#include "base/memory.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

Decoder *decoder_new(int descriptor) {
  Decoder *decoder = NEW(Decoder, 1);
  decoder->descriptor = descriptor;
  return decoder;
}

void decoder_free(Decoder *decoder) {
  if (decoder->converter) iconv_close(decoder->converter);
  text_free(&decoder->decoded);
  text_free(&decoder->raw);
  free(decoder);
}

static void read_more(Decoder *decoder) {
  char chunk[DECODER_CHUNK];
  ssize_t count;
  do count = read(decoder->descriptor, chunk, sizeof chunk);
  while (count < 0 && errno == EINTR);
  if (count < 0) fail("cannot read: %s", strerror(errno));
  text_add_bytes(&decoder->raw, chunk, (size_t)count);
  decoder->ended = count == 0;
}

static void open_converter(Decoder *decoder, const char *encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if ((intptr_t)converter == -1) fail("this system cannot convert from %s", encoding);
  decoder->converter = converter;
}

static const char *wide_encoding(const char *raw) {
  if (!raw[0] && !raw[1] && raw[3]) return "UTF-32BE";
  if (raw[0] && !raw[2] && !raw[3]) return "UTF-32LE";
  if (memcmp(raw, "\xfe\xff", 2) == 0 || (!raw[0] && raw[1] && !raw[2])) return "UTF-16BE";
  if (memcmp(raw, "\xff\xfe", 2) == 0 || (raw[0] && !raw[1] && !raw[3])) return "UTF-16LE";
  return NULL;
}

static void start(Decoder *decoder) {
  while (decoder->raw.length < 4 && !decoder->ended) read_more(decoder);
  if (decoder->raw.length >= 4) decoder->wide_name = wide_encoding(decoder->raw.bytes);
  if (decoder->wide_name) open_converter(decoder, decoder->wide_name);
  decoder->started = true;
}

static void emit(Decoder *decoder, char byte) {
  if (byte == '\r') {
    decoder->held_returns++;
    return;
  }
  for (; decoder->held_returns; decoder->held_returns--)
    if (byte != '\n') text_add_char(&decoder->decoded, '\r');
  text_add_char(&decoder->decoded, byte);
}

/* Converts what it can and returns how many bytes that took; errno tells why it stopped. */
static size_t convert(Decoder *decoder, char *bytes, size_t length) {
  size_t left = length;
  do {
    char buffer[1024], *end = buffer;
    size_t room = sizeof buffer;
    errno = 0;
    iconv(decoder->converter, &bytes, &left, &end, &room);
    int reason = errno;
    for (const char *c = buffer; c < end; c++) emit(decoder, *c);
    errno = reason;
  } while (errno == E2BIG);
  return length - left;
}

static size_t decode_wide(Decoder *decoder) {
  size_t used = convert(decoder, decoder->raw.bytes, decoder->raw.length);
  if (used < decoder->raw.length && (errno == EILSEQ || decoder->ended))
    fail("the file starts as %s, but is not valid in that encoding", decoder->wide_name);
  return used;
}

static void decode_legacy_byte(Decoder *decoder, char byte) {
  if (!decoder->converter) open_converter(decoder, "WINDOWS-1252");
  decoder->saw_legacy_bytes = decoder->in_legacy_line = true;
  if (convert(decoder, &byte, 1) == 1) return;
  /* The five bytes that Windows-1252 leaves out keep their Latin-1 meaning. */
  emit(decoder, '\xc2');
  emit(decoder, byte);
}

static size_t decode_narrow(Decoder *decoder) {
  if (may_hold_foreign_graph(&decoder->raw, decoder->clues)) {
    while (!decoder->ended) read_more(decoder);
    decoder->has_converted |= convert_foreign_graphs(&decoder->raw, decoder->clues);
  }
  const char *raw = decoder->raw.bytes;
  size_t at = 0;
  while (at < decoder->raw.length) {
    if (decoder->in_legacy_line && raw[at] != '\n') {
      decode_legacy_byte(decoder, raw[at++]);
      continue;
    }
    decoder->in_legacy_line = false;
    size_t plain = at;
    while (plain < decoder->raw.length && raw[plain] != '\r' && !(raw[plain] & 0x80)) plain++;
    if (plain > at && !decoder->held_returns) {
      text_add_bytes(&decoder->decoded, raw + at, plain - at);
      at = plain;
      continue;
    }
    int length = utf8_length(raw + at, decoder->raw.length - at);
    if (length < 0 && !decoder->ended) break;
    if (length <= 0) decode_legacy_byte(decoder, raw[at++]);
    for (; length > 0; length--) emit(decoder, raw[at++]);
  }
  return at;
}

bool decoder_fill(Decoder *decoder) {
  text_clear(&decoder->decoded);
  decoder->next = 0;
  while (decoder->decoded.length == 0 && !(decoder->ended && decoder->raw.length == 0)) {
    if (!decoder->started)
      start(decoder);
    else if (!decoder->ended)
      read_more(decoder);
    size_t used = decoder->wide_name ? decode_wide(decoder) : decode_narrow(decoder);
    decoder->raw.length -= used;
    memmove(decoder->raw.bytes, decoder->raw.bytes + used, decoder->raw.length + 1);
  }
  size_t known = strlen(decoder->opening);
  strncat(decoder->opening, text_string(&decoder->decoded), sizeof decoder->opening - known - 1);
  return decoder->decoded.length > 0;
}
