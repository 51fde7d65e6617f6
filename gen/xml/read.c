/* libxml2 parses and validates, but remembers only lines. So its tree is copied while a cursor
 * walks the text, which is then known to be well-formed, and finds where each part was written. */
#include "xml/xml.h"

#include "base/encoding.h"
#include "base/pattern.h"
#include "model/model.h"
#include "xml/arrange.h"
#include "xml/markup.h"
#include "xml/structure.h"

#include <libxml/parser.h>
#include <libxml/xmlschemas.h>
#include <string.h>

#if LIBXML_VERSION >= 21200
typedef const xmlError *error_pointer;
#else
typedef xmlError *error_pointer;
#endif

enum { LIBXML_DEPTH = 256 };

static const unsigned char schema_text[] = {
#include "rarify.xsd.inc"
};

struct complaint {
    struct arena *arena;
    const char *message;
    int code;
    size_t line, column;
};

static void keep_first_error(void *data, error_pointer error) {
    struct complaint *complaint = data;
    if (complaint->message || error->level < XML_ERR_ERROR)
        return;
    complaint->message = squeeze(complaint->arena, error->message ? error->message : "error");
    complaint->code = error->code;
    complaint->line = error->line > 0 ? (size_t)error->line : 1;
    complaint->column = error->int2 > 0 ? (size_t)error->int2 : 1;
}

static _Noreturn void fail_malformed(struct escape *escape, const struct source *source,
                                     const struct complaint *complaint) {
    struct span line = source_line_span(source, complaint->line);
    const char *at = source->text + line.start;
    for (size_t column = 1; column < complaint->column && at < source->text + line.end; column++)
        utf8_next(&at);
    uint32_t offset = (uint32_t)(at - source->text);
    size_t bare = markup_bare_less_than(source, offset);
    if (bare != SIZE_MAX)
        fail_at(escape, source, (struct span){(uint32_t)bare, (uint32_t)bare + 1},
                "a bare < starts a tag in XML; to mean %s, write %s for %s",
                source->text[bare + 1] == '=' ? "at most" : "less-than",
                source->text[bare + 1] == '=' ? "≤ or &lt;=" : "&lt;",
                source->text[bare + 1] == '=' ? "<=" : "<");
    if (complaint->message && strstr(complaint->message, "Excessive depth"))
        fail_at(escape, source, (struct span){offset, offset},
                "elements are nested more than %d deep", LIBXML_DEPTH);
    const char *hint = "";
    if (complaint->code == XML_ERR_LT_IN_ATTRIBUTE ||
        (complaint->code == XML_ERR_NAME_REQUIRED && offset && at[-1] == '<'))
        hint = "; to mean less-than, write &lt; for <";
    else if (complaint->code == XML_ERR_ENTITYREF_SEMICOL_MISSING ||
             (complaint->code == XML_ERR_NAME_REQUIRED && offset && at[-1] == '&'))
        hint = "; write 'and', or &amp; for &";
    fail_at(escape, source, (struct span){offset, offset}, "malformed XML: %s%s",
            complaint->message ? complaint->message : "the file is empty", hint);
}

struct walker {
    struct arena *arena;
    const struct source *source;
    const char *text;
    uint32_t at;
};

static bool looking_at(const struct walker *w, const char *prefix) {
    return starts_with(w->text + w->at, prefix);
}

static void skip_past(struct walker *w, const char *terminator) {
    while (w->text[w->at] && !looking_at(w, terminator))
        w->at++;
    w->at += w->text[w->at] ? (uint32_t)strlen(terminator) : 0;
}

static void skip_all(struct walker *w, const char *characters) {
    w->at += (uint32_t)strspn(w->text + w->at, characters);
}

static bool skip_comment(struct walker *w) {
    const char *terminator = looking_at(w, "<!--") ? "-->" : looking_at(w, "<?") ? "?>" : NULL;
    if (terminator) {
        w->at += (uint32_t)strlen(terminator);
        skip_past(w, terminator);
    }
    return terminator != NULL;
}

static void skip_prologue(struct walker *w) {
    do
        skip_all(w, " \t\n");
    while (skip_comment(w));
}

struct collector {
    struct text text;
    LIST(uint32_t) offsets;
};

/* Follows decoded text through the source. A reference stands for one character. */
static void collect(struct walker *w, struct collector *into, const char *decoded, bool literal) {
    text_add(&into->text, decoded);
    while (*decoded) {
        const char *from = decoded;
        bool raw_and = !literal && markup_at_and(w->text + w->at);
        utf8_next(&decoded);
        if (raw_and) {
            memset(into->text.bytes + into->offsets.count, '&', 2);
            decoded++;
        }
        for (const char *byte = from; byte < decoded; byte++)
            PUSH(w->arena, into->offsets, w->at);
        if (!literal && !raw_and && w->text[w->at] == '&')
            skip_past(w, ";");
        else
            w->at += (uint32_t)(decoded - from);
    }
}

static struct span located_span(const struct located *text) {
    size_t start = 0, end = text->length;
    while (start < end && is_blank(text->text[start]))
        start++;
    while (end > start && is_blank(text->text[end - 1]))
        end--;
    return (struct span){text->offsets[start], text->offsets[end]};
}

struct parsing {
    const struct source *source;
    const struct located *text;
    enum reading_as as;
    syntax_list expressions;
};

static void parse(struct escape *escape, void *context) {
    struct parsing *p = context;
    if (p->as == AS_LIST)
        p->expressions = parse_list(escape, p->source, p->text);
    else
        PUSH(escape->arena, p->expressions, parse_expression(escape, p->source, p->text));
}

static struct value finish(struct walker *w, struct collector *collector, enum reading_as as) {
    PUSH(w->arena, collector->offsets, w->at);
    struct located text = {text_string(&collector->text), collector->text.length,
                           collector->offsets.items};
    struct parsing parsing = {.source = w->source, .text = &text, .as = as};
    const struct diagnostic *error = as == AS_WORD ? NULL : attempt(w->arena, parse, &parsing);
    return (struct value){squeeze(w->arena, text.text), located_span(&text), parsing.expressions,
                          error, NULL};
}

/* Attributes with a prefix, and namespace declarations, belong to other tools. */
static void copy_attributes(struct walker *w, const xmlNode *node, struct element *element) {
    for (skip_all(w, " \t\n"); !looking_at(w, "/") && !looking_at(w, ">"); skip_all(w, " \t\n")) {
        struct span span = {w->at, w->at + (uint32_t)strcspn(w->text + w->at, " \t\n=")};
        const char *name = span_text(w->arena, w->text, span);
        w->at = span.end;
        skip_all(w, " \t\n=");
        const char quote[] = {w->text[w->at++], '\0'};
        xmlChar *value = xmlGetNoNsProp(node, (const xmlChar *)name);
        if (value) {
            struct collector collector = {.text.arena = w->arena};
            collect(w, &collector, (const char *)value, false);
            PUSH(w->arena, element->attributes,
                 ((struct attribute){name, span,
                                     finish(w, &collector, structure_attribute_as(name))}));
            xmlFree(value);
        }
        skip_past(w, quote);
    }
}

/* libxml2 joins neighbouring CDATA sections, so they are read from the source. */
static void collect_cdata(struct walker *w, struct collector *content) {
    while (looking_at(w, "<![CDATA[")) {
        skip_past(w, "<![CDATA[");
        struct walker end = *w;
        skip_past(&end, "]]>");
        collect(w, content, arena_copy(w->arena, w->text + w->at, end.at - 3 - w->at), true);
        w->at = end.at;
    }
}

static struct element *copy_element(struct walker *w, const xmlNode *node) {
    struct span span = {w->at, w->at + (uint32_t)strcspn(w->text + w->at, " \t\n/>")};
    struct element *element = element_new(
        w->arena, NULL, span_text(w->arena, w->text, (struct span){w->at + 1, span.end}), span);
    w->at = element->span.end;
    copy_attributes(w, node, element);
    bool closed = looking_at(w, "/");
    skip_past(w, ">");
    struct collector content = {.text.arena = w->arena};
    for (const xmlNode *child = node->children; child; child = child->next) {
        collect_cdata(w, &content);
        if (child->type == XML_ELEMENT_NODE)
            PUSH(w->arena, element->children, copy_element(w, child));
        else if (child->type == XML_TEXT_NODE)
            collect(w, &content, (const char *)child->content, false);
        else if (child->type != XML_CDATA_SECTION_NODE)
            skip_comment(w);
    }
    element->content = finish(w, &content, structure_content_as(element->name));
    if (!closed) {
        element->end.start = w->at;
        skip_past(w, ">");
        element->end.end = w->at;
    }
    return element;
}

static void validate(xmlDoc *doc, struct complaint *complaint) {
    static xmlSchema *schema;
    if (!schema) {
        xmlSchemaParserCtxt *parser =
            xmlSchemaNewMemParserCtxt((const char *)schema_text, sizeof schema_text);
        schema = xmlSchemaParse(parser);
        xmlSchemaFreeParserCtxt(parser);
    }
    xmlSchemaValidCtxt *validator = xmlSchemaNewValidCtxt(schema);
    xmlSchemaSetValidStructuredErrors(validator, keep_first_error, complaint);
    if (xmlSchemaValidateDoc(validator, doc) && !complaint->message)
        complaint->message = "it could not be validated";
    xmlSchemaFreeValidCtxt(validator);
}

static const struct diagnostic *schema_flaw(const struct source *source,
                                            const struct complaint *complaint) {
    if (!complaint->message)
        return NULL;
    struct diagnostic *flaw = NEW(complaint->arena, struct diagnostic);
    *flaw = (struct diagnostic){
        source, source_line_span(source, complaint->line), "error",
        arena_format(complaint->arena, "this does not fit the schema: %s", complaint->message)};
    return flaw;
}

const struct tree *xml_read(struct escape *escape, const struct source *file) {
    const struct source *source = encoding_normalise(escape, file);
    struct walker walker = {escape->arena, source, source->text, 0};
    skip_prologue(&walker);
    if (looking_at(&walker, "<!DOCTYPE"))
        fail_at(escape, source, (struct span){walker.at, walker.at + 9},
                "a model cannot have a document type or entities; use <define> and <param>");

    size_t crowded = markup_crowded_tag(source, MAX_ATTRIBUTES); /* libxml2 compares every pair */
    if (crowded != SIZE_MAX)
        fail_at(escape, source, (struct span){(uint32_t)crowded, (uint32_t)crowded + 1},
                "this tag has more than %d attributes", MAX_ATTRIBUTES);

    struct complaint complaint = {.arena = escape->arena};
    xmlSetStructuredErrorFunc(&complaint, keep_first_error);
    xmlDoc *doc =
        xmlReadMemory(markup_for_parser(escape->arena, source), (int)source->length, NULL, "UTF-8",
                      XML_PARSE_NONET | XML_PARSE_IGNORE_ENC | XML_PARSE_BIG_LINES);
    xmlSetStructuredErrorFunc(NULL, NULL);
    if (!doc || complaint.message) {
        xmlFreeDoc(doc);
        fail_malformed(escape, source, &complaint);
    }
    validate(doc, &complaint);
    struct element *root = copy_element(&walker, xmlDocGetRootElement(doc));
    xmlFreeDoc(doc);
    structure_check(escape, source, root);
    struct tree *tree = NEW(escape->arena, struct tree);
    *tree = (struct tree){.source = source, .root = root, .flaw = schema_flaw(source, &complaint)};
    tree->warnings = arrange(escape->arena, source, root);
    return tree;
}
