#include "dot/html/inline_svg.h"

#include "base/dictionary.h"
#include "dot/html/images.h"
#include "dot/label_text.h"

#include <ctype.h>
#include <string.h>

static const char *const ELEMENTS[] = {
    "svg",   "g",    "a",    "title",   "text",    "textPath", "tspan",          "path",
    "image", "defs", "stop", "ellipse", "polygon", "polyline", "linearGradient", "radialGradient",
    NULL};

/* Of all elements. Addresses and styles have rules of their own. */
static const char *const ATTRIBUTES[] = {"id",
                                         "class",
                                         "transform",
                                         "viewBox",
                                         "width",
                                         "height",
                                         "preserveAspectRatio",
                                         "d",
                                         "points",
                                         "x",
                                         "y",
                                         "dy",
                                         "cx",
                                         "cy",
                                         "r",
                                         "rx",
                                         "ry",
                                         "fx",
                                         "fy",
                                         "x1",
                                         "y1",
                                         "x2",
                                         "y2",
                                         "offset",
                                         "gradientUnits",
                                         "fill",
                                         "fill-opacity",
                                         "stroke",
                                         "stroke-width",
                                         "stroke-opacity",
                                         "stroke-dasharray",
                                         "font-family",
                                         "font-size",
                                         "font-style",
                                         "font-weight",
                                         "font-stretch",
                                         "text-anchor",
                                         "text-decoration",
                                         "baseline-shift",
                                         "startOffset",
                                         "xml:space",
                                         "xlink:title",
                                         "target",
                                         NULL};

typedef struct {
  Text *out;
  const char *folders;
  Dictionary images;
  Text element, attribute, value, address;
} Rewriter;

static bool is_among(const Text *word, const char *const *words) {
  while (*words && strcmp(*words, text_string(word)) != 0) words++;
  return *words;
}

static bool is_word(const Text *text, const char *word) {
  return strcmp(text_string(text), word) == 0;
}

static const char *past_name(const char *at) {
  while (isalnum((unsigned char)*at) || *at == '-' || *at == ':') at++;
  return at;
}

static const char *past_blanks(const char *at) { return at + strspn(at, " \t\r\n"); }

static const char *read_name(Text *name, const char *at) {
  text_clear(name);
  text_add_bytes(name, at, (size_t)(past_name(at) - at));
  return past_name(at);
}

/* A quote ends a value only if the tag's end or another attribute follows. */
static const char *end_of_value(const char *at) {
  for (; *(at += strcspn(at, "\"")); at++) {
    const char *next = past_blanks(at + 1), *after = past_name(next);
    if (next[*next == '/'] == '>' ||
        (next > at + 1 && after > next && strncmp(after, "=\"", 2) == 0))
      break;
  }
  return at;
}

static void add_escaping(Text *out, const char *text, size_t length, const char *special) {
  for (const char *c = text; c < text + length; c++)
    if (strchr(special, *c))
      text_add_format(out, "&#%d;", *c);
    else
      text_add_char(out, *c);
}

static void write_attribute(Text *out, const Text *name, const Text *value, const char *special) {
  text_add_format(out, " %s=\"", name->bytes);
  add_escaping(out, text_string(value), value->length, special);
  text_add_char(out, '"');
}

/* A browser passes over case, blanks and control characters in a scheme. */
static bool is_program(const char *address) {
  char scheme[sizeof "javascript:"] = "";
  for (size_t length = 0; *address && length + 1 < sizeof scheme; address++)
    if ((unsigned char)*address > ' ') scheme[length++] = (char)tolower((unsigned char)*address);
  scheme[strcspn(scheme, ":")] = '\0';
  return strcmp(scheme, "javascript") == 0 || strcmp(scheme, "vbscript") == 0 ||
         strcmp(scheme, "data") == 0;
}

static void write_image(Rewriter *rewriter, const char *name) {
  int known = rewriter->images.count, number = dictionary_enter(&rewriter->images, 0, name);
  text_add_format(rewriter->out, " data-image=\"%d\"", number);
  if (number < known) return;
  Text data = {0};
  if (add_image_as_address(&data, name, rewriter->folders))
    text_add_format(rewriter->out, " href=\"%s\"", data.bytes);
  else
    warning("leaving out the image \"%.120s\": it is no readable PNG, JPEG, GIF, WebP or SVG",
            name);
  text_free(&data);
}

/* It is judged as the browser will read it, so its references are resolved and none is left. */
static void write_address(Rewriter *rewriter) {
  text_clear(&rewriter->address);
  for (const char *c = text_string(&rewriter->value); *c;) {
    size_t length = add_referenced_character(&rewriter->address, c);
    if (!length) text_add_char(&rewriter->address, *c);
    c += length ? length : 1;
  }
  const char *address = text_string(&rewriter->address);
  if (is_word(&rewriter->element, "image"))
    write_image(rewriter, address);
  else if (strchr(address, ':') && is_program(address))
    warning("leaving out the link \"%.60s\", which a browser would run", address);
  else if (is_word(&rewriter->element, "a") || *address == '#')
    write_attribute(rewriter->out, &rewriter->attribute, &rewriter->address, "&\"<>");
}

static const char *rewrite_attributes(Rewriter *rewriter, const char *at, bool is_kept) {
  for (;;) {
    at = read_name(&rewriter->attribute, past_blanks(at));
    if (strncmp(at, "=\"", 2) != 0) return at;
    const char *start = at + 2, *end = end_of_value(start);
    at = end + (*end == '"');
    if (!is_kept) continue;
    text_clear(&rewriter->value);
    text_add_bytes(&rewriter->value, start, (size_t)(end - start));
    if (is_word(&rewriter->attribute, "xlink:href"))
      write_address(rewriter);
    else if (is_among(&rewriter->attribute, ATTRIBUTES) ||
             (is_word(&rewriter->attribute, "style") && is_word(&rewriter->element, "stop")))
      write_attribute(rewriter->out, &rewriter->attribute, &rewriter->value, "\"<>");
  }
}

/* From its < on; returns what follows it. */
static const char *rewrite_tag(Rewriter *rewriter, const char *at) {
  if (strncmp(at, "<!--", strlen("<!--")) == 0) {
    const char *end = strstr(at, "-->");
    return end ? past_blanks(end + strlen("-->")) : at + strlen(at);
  }
  bool closes = at[1] == '/';
  at = read_name(&rewriter->element, at + 1 + closes);
  bool is_kept = is_among(&rewriter->element, ELEMENTS);
  if (is_kept) text_add_format(rewriter->out, "<%s%s", closes ? "/" : "", rewriter->element.bytes);
  at = rewrite_attributes(rewriter, at, is_kept && !closes);
  if (is_kept) text_add(rewriter->out, *at == '/' ? "/>" : ">");
  at += strcspn(at, ">");
  return at + (*at == '>');
}

void add_inline_svg(Text *out, const char *svg, const char *folders) {
  Rewriter rewriter = {out, .folders = folders};
  const char *at = strstr(svg, "\n<svg ");
  if (!at) fail("Graphviz has written no picture");
  for (at++; *at;) {
    size_t length = strcspn(at, "<");
    add_escaping(out, at, length, ">");
    at = length ? at + length : rewrite_tag(&rewriter, at);
  }
  dictionary_free(&rewriter.images);
  text_free(&rewriter.element);
  text_free(&rewriter.attribute);
  text_free(&rewriter.value);
  text_free(&rewriter.address);
}
