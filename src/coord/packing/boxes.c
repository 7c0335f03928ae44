#include "coord/packing/boxes.h"

#include "base/memory.h"
#include "base/sort.h"

/* The widths that are tried lie within this factor of the ideal one. */
enum { WIDTHS_TRIED = 33, WIDTH_RANGE = 2 };
/* Of two blocks that fill the page equally, the one with less area is better. */
#define AREA_SHARE 0.25

/* Shelves, tallest box first (next fit decreasing height), on which low boxes stand in stacks. */
static Size fill_shelves(int count, const int *order, const Size *sizes, double gap, double width,
                         Point *corners) {
  Size block = {0, 0};
  Point stack = {0, 0}; /* its corner, at the top of the shelf */
  double stack_width = 0, filled = 0, shelf_height = 0;
  for (int i = 0; i < count; i++) {
    Size size = {sizes[order[i]].width + gap, sizes[order[i]].height + gap};
    if (filled + size.height > shelf_height || stack.x + size.width > width) {
      stack.x += stack_width;
      stack_width = filled = 0;
    }
    if (i == 0 || stack.x + size.width > width) {
      stack = (Point){0, block.height};
      block.height += shelf_height = size.height;
    }
    corners[order[i]] = (Point){stack.x, stack.y + filled};
    filled += size.height;
    stack_width = max_double(stack_width, size.width);
    block.width = max_double(block.width, stack.x + stack_width);
  }
  return block;
}

typedef struct {
  int count;
  const int *order;
  const Size *sizes;
  double gap, area, widest;
  Point *corners;
} BlockPacker;

/* Of the least page of this shape that holds the shelves. */
static double page_width_for(const BlockPacker *packer, double width, double aspect, double *area) {
  Size block = fill_shelves(packer->count, packer->order, packer->sizes, packer->gap, width,
                            packer->corners);
  *area = block.width * block.height;
  return max_double(block.width - packer->gap, (block.height - packer->gap) * aspect);
}

/* The best width for the shelves. It needs no larger page than `rival` does, if that is above 0. */
static double best_shelf_width(const BlockPacker *packer, double aspect, double rival) {
  double ideal = sqrt(packer->area * aspect), best = rival, least_cost = INFINITY, area;
  double most = rival > 0 ? page_width_for(packer, rival, aspect, &area) : INFINITY;
  for (int step = 0; step < WIDTHS_TRIED; step++) {
    double width =
        max_double(packer->widest, ideal * pow(WIDTH_RANGE, 1 - 2.0 * step / (WIDTHS_TRIED - 1)));
    double page_width = page_width_for(packer, width, aspect, &area);
    double cost = page_width * page_width / aspect + AREA_SHARE * area;
    if (cost >= least_cost || page_width > most) continue;
    least_cost = cost;
    best = width;
  }
  return best;
}

static void pack_block(const Packing *packing, int count, const Size *sizes, Point *corners) {
  int *order = ints_counting(count);
  double *lowness = NEW(double, count), gap = packing->gap;
  BlockPacker packer = {count, order, sizes, gap, .corners = corners};
  for (int i = 0; i < count; i++) {
    lowness[i] = -sizes[i].height;
    packer.area += (sizes[i].width + gap) * (sizes[i].height + gap);
    packer.widest = max_double(packer.widest, sizes[i].width + gap);
  }
  sort_by_key(order, count, lowness);
  double width = best_shelf_width(&packer, 1, 0);
  if (packing->aspect != 1) width = best_shelf_width(&packer, packing->aspect, width);
  fill_shelves(count, order, sizes, gap, width, corners);
  free(order);
  free(lowness);
}

static int *cell_order(const Packing *packing, int count, const Size *sizes, const double *rank) {
  int *order = ints_counting(count);
  double *key = NEW(double, count);
  for (int i = 0; i < count; i++)
    if (packing->order != ARRAY_AS_WRITTEN)
      key[i] = packing->order == ARRAY_BY_RANK ? rank[i] : -(sizes[i].width + sizes[i].height);
  sort_by_key(order, count, key);
  free(key);
  return order;
}

static void pack_array(const Packing *packing, int count, const Size *sizes, const double *rank,
                       Point *corners) {
  int *order = cell_order(packing, count, sizes, rank);
  int length = packing->line_length ? packing->line_length : (int)ceil(sqrt(count));
  int *column = NEW(int, count), *row = NEW(int, count);
  double *left = NEW(double, count + 1), *top = NEW(double, count + 1);
  for (int cell = 0; cell < count; cell++) {
    int i = order[cell];
    column[i] = packing->by_columns ? cell / length : cell % length;
    row[i] = packing->by_columns ? cell % length : cell / length;
    left[column[i] + 1] = max_double(left[column[i] + 1], sizes[i].width + packing->gap);
    top[row[i] + 1] = max_double(top[row[i] + 1], sizes[i].height + packing->gap);
  }
  for (int line = 0; line < count; line++) {
    left[line + 1] += left[line];
    top[line + 1] += top[line];
  }
  for (int i = 0; i < count; i++) {
    Size spare = {left[column[i] + 1] - left[column[i]] - packing->gap - sizes[i].width,
                  top[row[i] + 1] - top[row[i]] - packing->gap - sizes[i].height};
    corners[i] = (Point){left[column[i]] + packing->alignment.x * spare.width,
                         top[row[i]] + packing->alignment.y * spare.height};
  }
  free(order);
  free(column);
  free(row);
  free(left);
  free(top);
}

void pack_boxes(const Packing *packing, int count, const Size *sizes, const double *rank,
                Point *corners) {
  if (packing->mode == PACK_ARRAY)
    pack_array(packing, count, sizes, rank, corners);
  else
    pack_block(packing, count, sizes, corners);
}
