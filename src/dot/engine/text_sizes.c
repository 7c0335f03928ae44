#include "dot/engine/text_sizes.h"

#include "base/memory.h"
#include "base/message.h"

#include <gvplugin_textlayout.h>
#include <search.h>
#include <string.h>

typedef struct {
  const char *text, *font;
  double font_size;
  unsigned flags;

  bool is_shaped; /* if not, libgvc estimates the size */
  pointf size;
  double yoffset_layout, yoffset_centerline;
} TextSize;

/* boolean in older releases, and bool in newer ones. */
typedef __typeof__(((gvtextlayout_engine_t *)NULL)->textlayout(NULL, NULL)) TextVerdict;

static GVC_t *shaper; /* a copy of the context from before our plugin was added */
static bool passes_through;
static void *known_sizes; /* a tsearch tree */
static Arena size_memory;

static int by_text_and_font(const void *left, const void *right) {
  const TextSize *a = left, *b = right;
  int order = strcmp(a->text, b->text);
  if (!order) order = strcmp(a->font, b->font);
  if (!order) order = (a->font_size > b->font_size) - (a->font_size < b->font_size);
  return order ? order : (int)a->flags - (int)b->flags;
}

static const TextSize *shape_and_remember(TextSize wanted, textspan_t span, char **font_path) {
  TextSize *size = ARENA_NEW(&size_memory, TextSize, 1);
  *size = wanted;
  size->text = arena_text(&size_memory, wanted.text);
  size->font = arena_text(&size_memory, wanted.font);
  span.layout = NULL;
  size->is_shaped = gvtextlayout(shaper, &span, font_path);
  size->size = span.size;
  size->yoffset_layout = span.yoffset_layout;
  size->yoffset_centerline = span.yoffset_centerline;
  if (span.layout && span.free_layout) span.free_layout(span.layout);
  if (!tsearch(size, &known_sizes, by_text_and_font)) fail("out of memory");
  return size;
}

static TextVerdict size_line(textspan_t *span, char **font_path) {
  if (passes_through || isnan(span->font->size)) return gvtextlayout(shaper, span, font_path);
  TextSize wanted = {span->str, span->font->name, span->font->size, .flags = span->font->flags};
  TextSize **known = tfind(&wanted, &known_sizes, by_text_and_font);
  const TextSize *size = known ? *known : shape_and_remember(wanted, *span, font_path);
  span->layout = NULL;
  span->free_layout = NULL;
  span->size = size->size;
  span->yoffset_layout = size->yoffset_layout;
  span->yoffset_centerline = size->yoffset_centerline;
  return size->is_shaped;
}

void text_sizes_install(GVC_t *context) {
  enum { ABOVE_ALL_OTHERS = 100 };
  static gvtextlayout_engine_t engine = {size_line};
  static gvplugin_installed_t types[] = {{0, "textlayout", ABOVE_ALL_OTHERS, &engine, NULL}, {0}};
  static gvplugin_api_t apis[] = {{API_textlayout, types}, {0}};
  static gvplugin_library_t library = {"sugi", apis};
  if (!shaper) {
    shaper = gvCloneGVC(context);
    gvtextlayout_select(shaper);
  }
  gvAddLibrary(context, &library);
  gvtextlayout_select(context);
}

void text_sizes_pass_through(bool passes) { passes_through = passes; }
