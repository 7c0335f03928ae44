/* Keeping a sketch, and starting from a kept one.
 *
 * Needs:  a record whose items are numbered as the sketch's.
 * Gives:  the same sketch for the same graph. After an edit, a start in which each old item is
 *         anchored where it was, or where its ring has taken it.
 * Costs:  quadratic time.
 */
#ifndef SUGI_RELAX_ANCHORS_H
#define SUGI_RELAX_ANCHORS_H

#include "relax/starts.h"

SketchRecord record_sketch(const Sketch *sketch);
/* If the record has every item and they fit as they did, draws it into an empty drawing. */
bool draw_record(const Scene *scene, const SketchRoom *room, const SketchRecord *record,
                 Drawing *drawing);

/* Needs the starts' record. False if it knows no node, or has the main ring the other way round. */
bool start_anchored(SketchStarts *starts, Random *random);

#endif
