#include "dot/engine/splines.h"

#include "base/numbers.h"
#include "base/text.h"

#include <string.h>

pointf take_pair(const char **text) {
  char *end;
  pointf point = {.x = read_decimal(*text, &end)};
  point.y = read_decimal(end + (*end == ','), &end);
  while (*end == ' ' || *end == ',') end++;
  *text = end;
  return point;
}

static int count_of(char byte, const char *text, size_t length) {
  int count = 0;
  for (size_t i = 0; i < length; i++) count += text[i] == byte;
  return count;
}

/* Its flags only tell which tips it has. */
static bezier spline_in(const char *text) {
  bezier spline = {0};
  if (*text == 's') {
    text += strlen("s,");
    spline.sp = take_pair(&text);
    spline.sflag = true;
  }
  if (*text == 'e') {
    text += strlen("e,");
    spline.ep = take_pair(&text);
    spline.eflag = true;
  }
  int count = count_of(',', text, strcspn(text, ";"));
  spline.size = (PointIndex)count;
  spline.list = RESIZE(pointf, NULL, count);
  for (int i = 0; i < count; i++) spline.list[i] = take_pair(&text);
  return spline;
}

static splines *splines_in(const char *text) {
  int count = 1;
  for (const char *at = text; (at = strchr(at, ';')); at++) count++;
  splines *all = NEW(splines, 1);
  all->list = NEW(bezier, count);
  for (int i = 0; i < count; i++, text += strcspn(text, ";"), text += *text == ';')
    all->list[all->size++] = spline_in(text);
  return all;
}

splines **splines_of_picture(const Document *document) {
  const Column *texts = document_column(document, KIND_EDGE, "pos");
  splines **curves = NEW(splines *, document_count(document, KIND_EDGE));
  for (int e = 0; e < document_count(document, KIND_EDGE); e++)
    if (strchr(column_value(texts, e), ',')) curves[e] = splines_in(column_value(texts, e));
  return curves;
}

bool splines_attach(splines *curves, Agedge_t *edge) {
  bezier *end = curves->list + curves->size;
  if (!edge || ED_spl(edge)) {
    for (bezier *spline = curves->list; spline < end; spline++) free(spline->list);
    free(curves->list);
    free(curves);
    return false;
  }
  ArrowFlags at_tail, at_head;
  arrow_flags(edge, &at_tail, &at_head);
  for (bezier *spline = curves->list; spline < end; spline++) {
    if (spline->sflag) spline->sflag = at_tail;
    if (spline->eflag) spline->eflag = at_head;
  }
  ED_spl(edge) = curves;
  return true;
}

static void add_pair(Text *text, const char *mark, pointf point, char after) {
  for (; *mark; mark++) text_add_char(text, *mark);
  text_add_five_digits(text, point.x);
  text_add_char(text, ',');
  text_add_five_digits(text, point.y);
  text_add_char(text, after);
}

/* One piece stays, since Graphviz looks at an edge's colours and style only if it has a curve. */
static void cut_to_first_piece(bezier *spline) {
  enum { POINTS_OF_A_PIECE = 4 };
  if (spline->size <= POINTS_OF_A_PIECE) return;
  pointf *all = spline->list;
  spline->list = COPY(pointf, all, spline->size = POINTS_OF_A_PIECE);
  free(all);
}

static void write_ahead(Agedge_t *edge, Agsym_t *pos, Text *text) {
  const splines *curves = ED_spl(edge);
  text_clear(text);
  for (bezier *spline = curves->list; spline < curves->list + curves->size; spline++) {
    if (spline->sflag) add_pair(text, "s,", spline->sp, ' ');
    if (spline->eflag) add_pair(text, "e,", spline->ep, ' ');
    for (PointIndex i = 0; i < spline->size; i++)
      add_pair(text, "", spline->list[i], i + 1 < spline->size ? ' ' : ';');
    cut_to_first_piece(spline);
  }
  text->bytes[--text->length] = '\0';
  agxset(edge, pos, text->bytes);
  ED_edge_type(edge) = EDGE_NOT_ROUTED; /* whose attributes libgvc leaves alone */
}

void splines_write_ahead(Agraph_t *graph) {
  Agsym_t *pos = agattr(graph, AGEDGE, "pos", NULL);
  if (!pos) pos = agattr(graph, AGEDGE, "pos", "");
  Text text = {0};
  for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
    for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge))
      if (ED_spl(edge) && !ED_label(edge) && !ED_xlabel(edge) && !ED_head_label(edge) &&
          !ED_tail_label(edge))
        write_ahead(edge, pos, &text);
  text_free(&text);
}
