/* Heights over the slots of a circle, which only ever rise. O(log n) an operation. */
#ifndef SUGI_DRAW_COMMON_SKYLINE_H
#define SUGI_DRAW_COMMON_SKYLINE_H

/* A binary tree in a heap's layout. */
typedef struct {
  int count, leaves;
  double *whole;   /* all slots below are at least so high */
  double *highest; /* some slot below is so high */
} Skyline;

Skyline skyline_new(int count);
void skyline_free(Skyline *skyline);

/* Both take the slots `first` to `last`, which may run once past the end. */
void skyline_raise(Skyline *skyline, int first, int last, double height);
double skyline_height(const Skyline *skyline, int first, int last);

#endif
