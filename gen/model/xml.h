/* XML documents as trees in which every character knows its position. */
#ifndef RARIFY_MODEL_XML_H
#define RARIFY_MODEL_XML_H

#include "base/diagnostic.h"

/* Decoded text. `offsets[i]` is where byte i was written, and there is one for the end too. */
struct located {
    const char *text;
    size_t length;
    const uint32_t *offsets;
};

struct attribute {
    const char *name;
    struct span span; /* of the name */
    struct located value;
};

struct element {
    const char *name;
    struct span span; /* of the opening bracket and the name */
    struct span end;  /* of the closing tag */
    LIST(struct attribute) attributes;
    LIST(struct element *) children;
    struct located content; /* all text directly inside it */
};

struct document {
    const struct source *source; /* the file as UTF-8 with plain newlines */
    const struct element *root;
    const char *schema_error; /* the schema's first complaint, or NULL */
    size_t schema_line;
};

struct document xml_read(struct escape *escape, const struct source *file);

const struct located *xml_attribute(const struct element *element, const char *name); /* or NULL */
struct span located_span(const struct located *text); /* without surrounding space */

/* The text of its <doc> children, or of all those inside it. */
const char *xml_doc(struct arena *arena, const struct element *element, bool deep);

/* For an attribute or for content. */
const char *xml_escaped(struct arena *arena, const char *text);

#endif
