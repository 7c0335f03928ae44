#include "dot/html/page.h"

#include "base/memory.h"
#include "dot/html/inline_svg.h"

#include <string.h>

typedef struct {
  void *object;
  char *own_class;
} Marked;

typedef struct {
  Marked *items;
  int count, capacity;
  Arena arena;
} Marks;

static void add_class(Marks *marks, void *object, Agnode_t *node, Agnode_t *head) {
  const char *own = agget(object, "class");
  RESERVE(Marked, marks->items, marks->capacity, marks->count + 1);
  marks->items[marks->count++] = (Marked){object, arena_text(&marks->arena, own ? own : "")};
  Text classes = {0};
  text_add_format(&classes, "%s%ssugi-%d", own ? own : "", own && *own ? " " : "",
                  (int)AGSEQ(node));
  if (head) text_add_format(&classes, "-%d", (int)AGSEQ(head));
  agsafeset(object, "class", classes.bytes, "");
  text_free(&classes);
}

/* To be freed. */
static char *render_marked_svg(Agraph_t *graph) {
  Marks marks = {0};
  for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node)) {
    add_class(&marks, node, node, NULL);
    for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge))
      add_class(&marks, edge, node, aghead(edge));
  }
  char *svg;
  size_t length;
  FILE *memory = open_memstream(&svg, &length);
  if (!memory) fail("out of memory");
  if (gvRender(libgvc_context(), graph, "svg", memory) != 0) fail("Graphviz cannot write SVG");
  if (ferror(memory) || fclose(memory) != 0) fail("out of memory");
  for (int i = 0; i < marks.count; i++)
    agset(marks.items[i].object, "class", marks.items[i].own_class);
  free(marks.items);
  arena_free(&marks.arena);
  return svg;
}

void html_add_graph(Agraph_t *graph, FILE *out, bool is_first) {
  const char *style_sheet = agget(graph, "stylesheet"), *folders = agget(graph, "imagepath");
  if (style_sheet && *style_sheet) warning("-Thtml loads nothing, so it ignores stylesheet");
  char *svg = render_marked_svg(graph);
  Text figure = {0};
  text_add_format(&figure, "<figure%s>\n", agisdirected(graph) ? "" : " data-undirected");
  add_inline_svg(&figure, svg, folders ? folders : "");
  text_add(&figure, "</figure>\n");
  if (is_first) fputs((const char *)HTML_PAGE, out);
  fwrite(figure.bytes, 1, figure.length, out);
  text_free(&figure);
  free(svg);
}
