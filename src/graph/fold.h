/* A layered picture may be cut between two levels, to go on in a strip beside the last. */
#ifndef SUGI_GRAPH_FOLD_H
#define SUGI_GRAPH_FOLD_H

/* What happens before a level. */
typedef enum {
  FOLD_NONE,
  FOLD_CHANNEL, /* the edges run back between the strips, and the next runs as the last did */
  FOLD_TURN,    /* the edges turn round, and the next strip runs the other way */
} Fold;

/* In points: between two edges that are carried round, and the radius of the innermost. */
#define FOLD_PITCH 9.0
#define FOLD_RADIUS 12.0

#endif
