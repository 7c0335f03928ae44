/* The self-loops of a relaxed ring, which may point in any of a sketch's directions.
 *
 * Needs:  a scene.
 * Gives:  their room before the search, and their curves after it.
 * Costs:  linear time.
 */
#ifndef SUGI_DRAW_CYCLIC_SKETCHED_LOOPS_H
#define SUGI_DRAW_CYCLIC_SKETCHED_LOOPS_H

#include "scene/drawing.h"
#include "scene/sketch_record.h"
#include "scene/sketch_room.h"

SketchRoom sketch_room_new(const Scene *scene);
void sketch_room_free(SketchRoom *room);

/* Needs the nodes' centres. */
void draw_sketched_loops(const Scene *scene, const SketchRoom *room, const SketchRecord *record,
                         Drawing *drawing);

#endif
