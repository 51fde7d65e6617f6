/* Which elements and attributes may stand where. The schema says the same, less helpfully. */
#ifndef RARIFY_MODEL_STRUCTURE_H
#define RARIFY_MODEL_STRUCTURE_H

#include "model/xml.h"

/* Afterwards every element is in its place and has its required attributes. */
void structure_check(struct escape *escape, const struct document *document);

bool structure_has_element(const char *name, size_t length);

#endif
