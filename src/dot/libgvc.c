#include "dot/libgvc.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "dot/complaints.h"

#include <ctype.h>
#include <setjmp.h>
#include <signal.h>
#include <string.h>

static GVC_t *shared_context;

GVC_t *libgvc_context(void) {
  if (shared_context) return shared_context;
  shared_context = gvContext();
  engine_install(shared_context);
  return shared_context;
}

GVC_t *libgvc_plain_context(void) { return shared_context = gvContext(); }

/* Not freed: the pango plugin of 2.42 would go on reading the name of its last font. */
void libgvc_retire_context(void) { shared_context = NULL; }

static sigjmp_buf after_crash;

static void leave_crash(int number) { siglongjmp(after_crash, number); }

/* The handler has a stack of its own, since labels are parsed by recursion. */
void libgvc_guard(void (*work)(void *context), void *context, const char *const *subject) {
  static const int signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGABRT};
  static struct sigaction earlier[COUNT_OF(signals)];
  static char stack[1 << 16];
  static stack_t earlier_stack;
  sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, &earlier_stack);
  const struct sigaction action = {.sa_handler = leave_crash, .sa_flags = SA_ONSTACK};
  for (int i = 0; i < COUNT_OF(signals); i++) sigaction(signals[i], &action, &earlier[i]);
  volatile bool crashed = true;
  if (sigsetjmp(after_crash, true) == 0) {
    work(context);
    crashed = false;
  }
  for (int i = 0; i < COUNT_OF(signals); i++) sigaction(signals[i], &earlier[i], NULL);
  sigaltstack(&earlier_stack, NULL);
  if (!crashed) return;
  agseterr(AGWARN);
  fail("%s: Graphviz crashed on it", *subject);
}

bool libgvc_layout(Agraph_t *graph, const char *engine) {
  char *own = agget(graph, "layout");
  if (own) own = agstrdup(graph, own);
  if (own) agset(graph, "layout", (char *)engine);
  bool done = gvLayout(libgvc_context(), graph, engine) == 0;
  if (own) agset(graph, "layout", own);
  return done;
}

bool libgvc_measure(Agraph_t *graph, Text *complaint) {
  libgvc_context(); /* whose own complaints are shown */
  complaints_hold();
  bool done = libgvc_layout(graph, OWN_ENGINE);
  Text said = {0};
  bool failed = complaints_take(&said);
  if (!done) fail("Graphviz does not take our layout plugin: %s", text_string(&said));
  text_clear(complaint);
  for (const char *c = text_string(&said); *c; c++) {
    if (isspace((unsigned char)*c)) continue;
    if (complaint->length && isspace((unsigned char)c[-1])) text_add_char(complaint, ' ');
    text_add_char(complaint, *c);
  }
  text_free(&said);
  return failed;
}

/* Release 14 leaves an empty first line's text layout uninitialised, and then frees it. */
static void mend_label(textlabel_t *label) {
  if (!label || label->html || !label->u.txt.span || !label->u.txt.nspans) return;
  textspan_t *first = label->u.txt.span;
  if (first->str && *first->str) return;
  first->layout = NULL;
  first->free_layout = NULL;
}

static void mend_field(const field_t *field) {
  mend_label(field->lp);
  for (int i = 0; i < field->n_flds; i++) mend_field(field->fld[i]);
}

static void mend_titles(Agraph_t *graph) {
  mend_label(GD_label(graph));
  for (int c = 1; c <= GD_n_cluster(graph); c++) mend_titles(GD_clust(graph)[c]);
}

void libgvc_free_layout(Agraph_t *graph) {
  mend_titles(graph);
  for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node)) {
    mend_label(ND_label(node));
    mend_label(ND_xlabel(node));
    const char *shape = ND_shape(node) ? ND_shape(node)->name : "";
    if (strcmp(shape, "record") == 0 || strcmp(shape, "Mrecord") == 0)
      mend_field(ND_shape_info(node));
    for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge)) {
      mend_label(ED_label(edge));
      mend_label(ED_xlabel(edge));
      mend_label(ED_head_label(edge));
      mend_label(ED_tail_label(edge));
    }
  }
  gvFreeLayout(libgvc_context(), graph);
}

/* libgvc knows that imagepath has changed only by the address of its text. So a graph that has one
 * is emptied but stays open, and no later graph can get the same address. */
void libgvc_close(Agraph_t *graph) {
  static Agraph_t **kept;
  static int count, capacity;
  const char *path = agget(graph, "imagepath");
  if (!path || !*path) {
    agclose(graph);
    return;
  }
  while (agfstnode(graph)) agdelnode(graph, agfstnode(graph));
  RESERVE(Agraph_t *, kept, capacity, count + 1);
  kept[count++] = graph;
}
