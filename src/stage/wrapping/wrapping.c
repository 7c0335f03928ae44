#include "stage/wrapping/wrapping.h"

#include "base/message.h"
#include "stage/wrapping/labels.h"
#include "stage/wrapping/trials.h"

static const int WIDTHS_TO_TRY[] = {72, 56, 44, 36, 30, 25, 21, 18, 15, 12, 10};
/* The shorter the lines, the harder they are to read. These are shares of the text's size. */
#define PRICE_OF_WRAPPING 0.03
#define PRICE_OF_HALVING 0.04
#define WRAP_ESTIMATE_ERROR 1.12 /* a width that seems worse by this factor is not laid out */
#define LAYING_OUT_WORK 800.0    /* nodes and edges, in all layouts, at the default effort */
enum { ESTIMATING_EFFORT = 2, MOST_LAYOUTS = 4, ITEMS_FOR_ALL_WIDTHS = 1500, LONG_STEP = 3 };

typedef struct {
  int width[COUNT_OF(WIDTHS_TO_TRY) + 1]; /* the first is 0, for the labels as they are */
  double demerit[COUNT_OF(WIDTHS_TO_TRY) + 1];
  int count;
} WidthList;

static double demerit_of_width(int width, double scale) {
  if (width == 0) return 1 / scale;
  return (1 + PRICE_OF_WRAPPING + PRICE_OF_HALVING * log2((double)WIDTHS_TO_TRY[0] / width)) /
         scale;
}

static int wrap_trial(Document *trial, int width) {
  return width ? wrap_labels(trial, (WrapRule){width, .spares_fixed = true}) : 0;
}

/* Those that break more lines than the one before. A large graph goes in long steps. */
static WidthList distinct_widths(const Document *document, const Search *search) {
  double items = document->graph.node_count + document->graph.edge_count;
  int step = items > at_effort(search, ITEMS_FOR_ALL_WIDTHS) ? LONG_STEP : 1;
  WidthList list = {.count = 1};
  for (int i = 0, last_breaks = 0; i < COUNT_OF(WIDTHS_TO_TRY); i += step) {
    Document *trial = document_copy(document);
    int breaks = wrap_trial(trial, WIDTHS_TO_TRY[i]);
    if (breaks > last_breaks) list.width[list.count++] = WIDTHS_TO_TRY[i];
    last_breaks = max_int(last_breaks, breaks);
    document_free(trial);
  }
  return list;
}

static void estimate_widths(const Document *document, const WrapRequest *request, Search search,
                            WidthList *list) {
  search.effort = min_int(search.effort, ESTIMATING_EFFORT);
  bool is_round = request->style != STYLE_LAYERED;
  Document *plain =
      is_round ? document_copy(document) : ordered_for_trials(document, &request->fit, &search);
  for (int i = 0; i < list->count; i++) {
    Document *trial = document_copy(plain);
    wrap_trial(trial, list->width[i]);
    double scale =
        is_round ? scale_of_round_picture(trial) : estimated_scale(trial, &request->fit, &search);
    list->demerit[i] = demerit_of_width(list->width[i], scale);
    document_free(trial);
    if (search_expired(&search)) list->count = i + 1;
  }
  document_free(plain);
}

static double scale_at_width(const Document *document, const WrapRequest *request,
                             const Search *search, int width) {
  Document *trial = document_copy(document);
  wrap_trial(trial, width);
  double scale = laid_out_scale(trial, &request->fit, search);
  document_free(trial);
  return scale;
}

static int affordable_layouts(const Document *document, const WrapRequest *request,
                              const Search *search) {
  if (request->style != STYLE_LAYERED || search_expired(search)) return 0;
  double items = document->graph.node_count + document->graph.edge_count;
  return (int)min_double(MOST_LAYOUTS, at_effort(search, LAYING_OUT_WORK) / items);
}

/* 0 if the labels are best left as they are. */
static int best_width(const Document *document, const WrapRequest *request, const Search *search,
                      WidthList list) {
  estimate_widths(document, request, *search, &list);
  int *order = ints_counting(list.count), close = 1;
  sort_by_key(order, list.count, list.demerit);
  int most = min_int(list.count, affordable_layouts(document, request, search));
  while (close < most && list.demerit[order[close]] < WRAP_ESTIMATE_ERROR * list.demerit[*order])
    close++;
  for (const int *i = order; close > 1 && i < order + close; i++)
    list.demerit[*i] =
        demerit_of_width(list.width[*i], scale_at_width(document, request, search, list.width[*i]));
  sort_by_key(order, close, list.demerit);
  int best = list.width[*order];
  free(order);
  return best;
}

/* To name a page must not make the text smaller, so the width for no page is a rival at no price. */
static int chosen_width(const Document *document, const WrapRequest *request,
                        const Search *search) {
  WidthList list = distinct_widths(document, search);
  if (list.count == 1) return 0;
  bool verbose = message_is_verbose();
  message_set_verbose(false);
  int width = best_width(document, request, search, list);
  if (request->fit.aspect && affordable_layouts(document, request, search) > 1) {
    WrapRequest pageless = *request;
    pageless.fit.aspect = NULL;
    int rival = best_width(document, &pageless, search, list);
    if (rival != width && scale_at_width(document, request, search, rival) >
                              scale_at_width(document, request, search, width))
      width = rival;
  }
  message_set_verbose(verbose);
  return width;
}

void wrap_document(Document *document, const WrapRequest *request, const Search *search) {
  if (document->graph.node_count == 0) return;
  int width = request->width ? request->width : chosen_width(document, request, search);
  int breaks =
      width ? wrap_labels(document, (WrapRule){width, .spares_fixed = !request->width}) : 0;
  const char *name = document_describe(document, KIND_GRAPH, 0);
  if (width)
    note("%s: %d new break%s, for lines of %d characters", name, breaks, breaks == 1 ? "" : "s",
         width);
  else
    note("%s: shorter lines would not make the text larger", name);
}
