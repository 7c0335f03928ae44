#include "coord/packing/corners.h"

#include "base/sort.h"

enum { GRID = 96, MOST_HOSTS = 16, HOST_OVER_GUEST = 3 /* in area */ };

typedef struct {
  Size size, cell;
  double gap;
  /* Allocated apart: with both in this struct, gcc 12 at -O2 drops a call of count_taken. */
  bool (*taken)[GRID];     /* by row and column */
  int (*before)[GRID + 1]; /* how many are taken below and left of a corner of the cells */
} HostGrid;

static int cell_at(double x, double side) { return (int)clamp(floor(x / side), 0, GRID - 1); }

static void take_box(HostGrid *grid, Box box) {
  box = box_grown(box, grid->gap);
  int left = cell_at(box.low.x, grid->cell.width), right = cell_at(box.high.x, grid->cell.width);
  int top = cell_at(box.high.y, grid->cell.height);
  for (int row = cell_at(box.low.y, grid->cell.height); row <= top; row++)
    for (int column = left; column <= right; column++) grid->taken[row][column] = true;
}

static void take_line(HostGrid *grid, Point from, Point to) {
  int steps = 1 + (int)max_double(fabs(to.x - from.x) / grid->cell.width,
                                  fabs(to.y - from.y) / grid->cell.height);
  for (int i = 0; i < steps; i++) {
    Point start = point_between(from, to, (double)i / steps);
    take_box(grid, box_with((Box){start, start}, point_between(from, to, (i + 1.0) / steps)));
  }
}

/* A cell with ink on all four sides belongs to the picture. */
static void take_enclosed(HostGrid *grid) {
  int first[2][GRID], last[2][GRID]; /* the taken cells of each row, and of each column */
  for (int i = 0; i < GRID; i++) {
    first[0][i] = first[1][i] = GRID;
    last[0][i] = last[1][i] = -1;
  }
  for (int row = 0; row < GRID; row++)
    for (int column = 0; column < GRID; column++) {
      if (!grid->taken[row][column]) continue;
      first[0][row] = min_int(first[0][row], last[0][row] = column);
      first[1][column] = min_int(first[1][column], last[1][column] = row);
    }
  for (int row = 0; row < GRID; row++)
    for (int column = first[0][row]; column <= last[0][row]; column++)
      grid->taken[row][column] |= first[1][column] < row && row < last[1][column];
}

static void count_taken(HostGrid *grid) {
  for (int row = 0; row < GRID; row++)
    for (int column = 0; column < GRID; column++)
      grid->before[row + 1][column + 1] = grid->taken[row][column] + grid->before[row][column + 1] +
                                          grid->before[row + 1][column] - grid->before[row][column];
}

/* The free spot nearest to a corner of the host, where it is plainest that the guest is none of it. */
static bool find_spot(const HostGrid *grid, Size guest, Point *spot) {
  if (guest.width > grid->size.width || guest.height > grid->size.height) return false;
  int columns = (int)clamp(ceil(guest.width / grid->cell.width), 1, GRID);
  int rows = (int)clamp(ceil(guest.height / grid->cell.height), 1, GRID);
  double least = INFINITY;
  for (int row = GRID - rows; row >= 0; row--)
    for (int column = 0; column + columns <= GRID; column++) {
      if (grid->before[row + rows][column + columns] + grid->before[row][column] >
          grid->before[row][column + columns] + grid->before[row + rows][column])
        continue;
      double away = min_int(column, GRID - columns - column) * grid->cell.width +
                    min_int(row, GRID - rows - row) * grid->cell.height;
      if (away >= least) continue;
      least = away;
      *spot = (Point){column * grid->cell.width, row * grid->cell.height};
    }
  return isfinite(least);
}

static HostGrid *grid_of_host(Size size, double gap, const Ink *ink) {
  HostGrid *grid = NEW(HostGrid, 1);
  grid->size = size;
  grid->cell = (Size){size.width / GRID, size.height / GRID};
  grid->gap = gap;
  grid->taken = memory_zeroed(GRID, sizeof *grid->taken);
  grid->before = memory_zeroed(GRID + 1, sizeof *grid->before);
  for (int i = 0; i < ink->box_count; i++) take_box(grid, ink->boxes[i]);
  for (int i = 0; i + 1 < ink->end_count; i += 2) take_line(grid, ink->ends[i], ink->ends[i + 1]);
  take_enclosed(grid);
  count_taken(grid);
  return grid;
}

/* The guests come largest first. One that is no smaller than the last to fail is not tried. */
static void seat_guests(HostGrid *grid, int own, const int *guests, int count, const Size *sizes,
                        int *host, Point *offset) {
  Size failed = {INFINITY, INFINITY};
  for (const int *guest = guests; guest < guests + count; guest++) {
    Size size = sizes[*guest];
    if (host[*guest] != NONE || (size.width >= failed.width && size.height >= failed.height))
      continue;
    if (!find_spot(grid, size, &offset[*guest])) {
      failed = size;
      continue;
    }
    host[*guest] = own;
    take_box(grid,
             (Box){offset[*guest], point_add(offset[*guest], (Point){size.width, size.height})});
    count_taken(grid);
  }
}

void fill_corners(int count, const Size *sizes, double gap, InkReader *read, void *context,
                  int *host, Point *offset) {
  int *order = ints_counting(count);
  double *smallness = NEW(double, count);
  for (int i = 0; i < count; i++) {
    host[i] = NONE;
    smallness[i] = -sizes[i].width * sizes[i].height;
  }
  sort_by_key(order, count, smallness);
  for (int i = 0, first_guest = 0; i < min_int(count, MOST_HOSTS); i++) {
    int own = order[i];
    while (first_guest < count && HOST_OVER_GUEST * smallness[order[first_guest]] <= smallness[own])
      first_guest++;
    if (first_guest == count || host[own] != NONE) continue;
    Ink ink = {0};
    read(context, own, &ink);
    HostGrid *grid = grid_of_host(sizes[own], gap, &ink);
    seat_guests(grid, own, order + first_guest, count - first_guest, sizes, host, offset);
    free(grid->taken);
    free(grid->before);
    free(grid);
    free(ink.boxes);
    free(ink.ends);
  }
  free(order);
  free(smallness);
}
