#include "relax/ledger.h"

Ledger ledger_new(Sketch *sketch) {
  int64_t count = sketch->count;
  return (Ledger){sketch,
                  .energy = NEW(double, count *count),
                  .total = NEW(double, count),
                  .changed = NEW(int, count),
                  .is_changed = NEW(bool, count),
                  .saved = NEW(SketchItem, count),
                  .terms = NEW(Term, count * (count + 1) / 2)};
}

void ledger_free(Ledger *ledger) {
  free(ledger->energy);
  free(ledger->total);
  free(ledger->changed);
  free(ledger->is_changed);
  free(ledger->saved);
  free(ledger->terms);
}

static double *row_of(double *table, const Sketch *sketch, int item) {
  return table + (ptrdiff_t)item * sketch->count;
}

static void set_energy(Ledger *ledger, Term term) {
  double *old = &row_of(ledger->energy, ledger->sketch, term.a)[term.b];
  ledger->total[term.a] += term.energy - *old;
  if (term.a != term.b) ledger->total[term.b] += term.energy - *old;
  *old = row_of(ledger->energy, ledger->sketch, term.b)[term.a] = term.energy;
}

double ledger_measure(Ledger *ledger, SketchFlaws *flaws) {
  Sketch *sketch = ledger->sketch;
  int n = ledger->sketch->scene->node_count;
  sketch->middle = (Point){0, 0};
  for (int v = 0; v < n; v++)
    sketch->middle = point_step(sketch->middle, sketch->items[v].centre, 1.0 / n);
  *flaws = (SketchFlaws){0};
  double total = 0;
  for (int a = 0; a < sketch->count; a++) {
    sketch_update(sketch, a);
    for (int b = 0; b <= a; b++) {
      double energy = energy_of(sketch, a, b, flaws);
      set_energy(ledger, (Term){a, b, energy});
      total += energy;
    }
  }
  return total;
}

SketchItem *ledger_change(Ledger *ledger, int item) {
  if (!ledger->is_changed[item]) {
    ledger->is_changed[item] = true;
    ledger->changed[ledger->changed_count++] = item;
    ledger->saved[item] = ledger->sketch->items[item];
    if (ledger->sketch->holder[item] != NONE) ledger_change(ledger, ledger->sketch->holder[item]);
  }
  return &ledger->sketch->items[item];
}

void ledger_update(Ledger *ledger) {
  Sketch *sketch = ledger->sketch;
  const int *changed = ledger->changed;
  for (int i = 0; i < ledger->changed_count; i++)
    if (changed[i] < ledger->sketch->scene->node_count) sketch_update(sketch, changed[i]);
  for (int i = 0; i < ledger->changed_count; i++)
    if (edge_of_item(sketch, changed[i])) sketch_update(sketch, changed[i]);
  for (int frame = sketch->first_frame; frame < sketch->count; frame++)
    if (ledger->is_changed[frame]) sketch_update(sketch, frame);
}

static void note_term(Ledger *ledger, int a, int b, double energy) {
  if (energy != row_of(ledger->energy, ledger->sketch, a)[b])
    ledger->terms[ledger->term_count++] = (Term){a, b, energy};
}

/* What the changed items have had of the energy. */
static double old_energy(const Ledger *ledger) {
  double energy = 0;
  for (int i = 0; i < ledger->changed_count; i++) {
    const double *row = row_of(ledger->energy, ledger->sketch, ledger->changed[i]);
    energy += ledger->total[ledger->changed[i]];
    for (int j = 0; j < i; j++) energy -= row[ledger->changed[j]];
  }
  return energy;
}

/* Stops as soon as the new energy exceeds what is allowed. The single items come first, being
 * quick to judge and often enough to refuse a move. */
static bool move_is_good(Ledger *ledger, double allowance) {
  Sketch *sketch = ledger->sketch;
  const int *changed = ledger->changed;
  double left = old_energy(ledger) + allowance;
  ledger_update(ledger);
  SketchFlaws unused = {0};
  ledger->term_count = 0;
  for (int i = 0; i < ledger->changed_count; i++) {
    double energy = item_energy(sketch, changed[i], &unused);
    note_term(ledger, changed[i], changed[i], energy);
    left -= energy;
  }
  for (int i = 0; i < ledger->changed_count && left >= 0; i++) {
    int a = changed[i];
    Box range = sketch->items[a].range;
    for (int b = 0; b < sketch->count && left >= 0; b++) {
      if (b <= a && ledger->is_changed[b]) continue;
      bool near = boxes_meet(range, sketch->items[b].range);
      double energy = near ? pair_energy(sketch, a, b, &unused) : 0;
      note_term(ledger, a, b, energy);
      sketch->work += near;
      left -= energy;
    }
  }
  return left >= 0;
}

bool ledger_settle(Ledger *ledger, double allowance) {
  bool good = move_is_good(ledger, allowance);
  for (int i = 0; i < ledger->term_count && good; i++) set_energy(ledger, ledger->terms[i]);
  while (ledger->changed_count > 0) {
    int item = ledger->changed[--ledger->changed_count];
    if (!good) ledger->sketch->items[item] = ledger->saved[item];
    ledger->is_changed[item] = false;
  }
  return good;
}
