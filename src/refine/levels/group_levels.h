/* The levels that the rules leave to the members of a moving group.
 *
 * Needs:  a drawing, and a group some of whose members may be lifted.
 * Gives:  a range for each member, by the placed nodes and by the edges of the group's forest.
 * Costs:  the members' edges and relations.
 */
#ifndef SUGI_REFINE_LEVELS_GROUP_LEVELS_H
#define SUGI_REFINE_LEVELS_GROUP_LEVELS_H

#include "base/numbers.h"
#include "refine/levels/drawing.h"
#include "refine/levels/groups.h"

typedef struct {
  int first, last;
} LevelRange;

static inline LevelRange overlap(LevelRange a, LevelRange b) {
  return (LevelRange){max_int(a.first, b.first), min_int(a.last, b.last)};
}

typedef struct {
  LevelDrawing *drawing;
  const MovingGroup *group;
  LevelRange allowed[MOST_MEMBERS]; /* by the reach */
  LevelRange range[MOST_MEMBERS];   /* and by the rules */
} GroupLevels;

/* Before the group is lifted: sets `allowed`, and returns the levels of all members together. */
LevelRange allow_levels(GroupLevels *levels, int reach);
/* The same with every level that an edge of the group passes. */
LevelRange widened_to_neighbours(const GroupLevels *levels, LevelRange range);

/* Sets the ranges of a lifted member's subtree. Returns false if one is empty. */
bool find_ranges(GroupLevels *levels, int root);
Travel heading_to_parent(const GroupLevels *levels, int member);

#endif
