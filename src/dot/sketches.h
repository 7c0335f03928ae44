/* The numbers that draw a relaxed ring again, as attributes. */
#ifndef SUGI_DOT_SKETCHES_H
#define SUGI_DOT_SKETCHES_H

#include "dot/document.h"
#include "scene/sketch_record.h"

/* From the attribute of this name: sugi_sketch, or sugi_pin_sketch. */
SketchRecord read_sketch(const Document *document, const char *name);
void write_sketch(Document *document, const char *name, const SketchRecord *record);

#endif
