#include "check/definitions.h"

#include "base/files.h"
#include "base/hash.h"
#include "semantics/defined.h"
#include "xml/xml.h"

/* Only the thread that loads the inputs comes here. */
static struct {
    struct arena arena;
    LIST(const struct definition *) all;
} known;

struct reading {
    const struct source *file;
    const setting_list *settings;
    const struct definition *definition; /* NULL if the file holds something else */
};

static void read_definition(struct escape *escape, void *context) {
    struct reading *reading = context;
    const struct source *file = reading->file;
    const struct tree *tree = xml_read(
        escape, source_new(escape->arena, arena_format(escape->arena, "%s", file->path),
                           arena_copy(escape->arena, file->text, file->length), file->length));
    if (element_is(tree->root, "specification"))
        reading->definition =
            lower(escape, tree,
                  (struct instance){.settings = reading->settings, .rules = &defined_rules})
                ->definition;
}

static bool are_equal(const struct definition *a, const struct definition *b) {
    bool equal = same(a->source->text, b->source->text);
    for (size_t i = 0; equal && i < a->parameters.count; i++)
        equal = a->parameters.items[i].value == b->parameters.items[i].value;
    return equal;
}

/* A definition's arena stays where it is, since its parts may point at it. */
const struct definition *definitions_take(struct escape *escape, const struct source *file,
                                          const setting_list *settings) {
    struct arena *arena = NEW(&known.arena, struct arena);
    struct reading reading = {file, settings, NULL};
    const struct diagnostic *error = attempt(arena, read_definition, &reading);
    if (error) {
        arena_adopt(escape->arena, arena);
        fail_with(escape, error);
    }
    const struct definition *found = NULL;
    for (size_t i = 0; reading.definition && !found && i < known.all.count; i++)
        found = are_equal(known.all.items[i], reading.definition) ? known.all.items[i] : NULL;
    if (found || !reading.definition) {
        arena_free(arena);
        return found;
    }
    PUSH(&known.arena, known.all, reading.definition);
    return reading.definition;
}

struct opening {
    const char *path;
    const struct source *file;
};

static void open_file(struct escape *escape, void *context) {
    struct opening *opening = context;
    opening->file = file_read(escape, opening->path);
}

static const struct definition *named_by(struct escape *escape, const struct source *source,
                                         const struct value *text, const setting_list *settings) {
    const char *slash = strrchr(source->path, '/');
    int length = slash && *text->word != '/' ? (int)(slash + 1 - source->path) : 0;
    struct opening opening = {
        arena_format(escape->arena, "%.*s%s", length, source->path, text->word), NULL};
    const struct diagnostic *error = attempt(escape->arena, open_file, &opening);
    if (error)
        fail_at(escape, source, text->span, "%s", error->message);
    const struct definition *definition = definitions_take(escape, opening.file, settings);
    if (!definition)
        fail_at(escape, source, text->span,
                "%s does not define an object: its root is not <specification>", opening.path);
    return definition;
}

struct resolver {
    struct escape *escape;
    const struct source *source;
    const setting_list *settings;
    struct table by_path, by_name; /* the first value that has each */
};

static void resolve_value(struct resolver *r, struct value *text) {
    struct arena *arena = r->escape->arena;
    const struct value *earlier = table_get(&r->by_path, text->word);
    text->spec = earlier ? earlier->spec : &named_by(r->escape, r->source, text, r->settings)->spec;
    earlier = table_get(&r->by_name, text->spec->name);
    if (earlier && earlier->spec != text->spec)
        fail_at(r->escape, r->source, text->span,
                "this and %s define different objects, but both are called '%s'", earlier->word,
                text->spec->name);
    table_set(arena, &r->by_path, text->word, text);
    table_set(arena, &r->by_name, text->spec->name, text);
}

static void resolve(struct resolver *r, const struct element *element, const char *name) {
    for (size_t i = 0; i < element->attributes.count; i++) {
        struct attribute *attribute = &element->attributes.items[i];
        if (same(attribute->name, name) && attribute->value.word &&
            ends_with(attribute->value.word, ".xml"))
            resolve_value(r, &attribute->value);
    }
}

void definitions_resolve(struct escape *escape, const struct tree *tree,
                         const setting_list *settings) {
    struct resolver r = {.escape = escape, .source = tree->source, .settings = settings};
    const struct element *element = NULL;
    resolve(&r, tree->root, "implements");
    FOR_CHILDREN (element, tree->root, "object") {
        resolve(&r, element, "spec");
    }
}
