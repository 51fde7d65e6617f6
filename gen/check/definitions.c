#include "check/definitions.h"

#include "base/files.h"
#include "base/hash.h"
#include "semantics/defined.h"
#include "xml/xml.h"

/* Only the thread that loads the inputs comes here. */
static struct {
    struct arena arena;
    definition_list all;
    LIST(const struct histories *) histories; /* of each, or NULL until they are needed */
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
    PUSH(&known.arena, known.histories, NULL);
    return reading.definition;
}

const struct histories *definitions_histories(const struct definition *definition) {
    size_t i = 0;
    while (known.all.items[i] != definition)
        i++;
    if (!known.histories.items[i])
        known.histories.items[i] = histories_search(&known.arena, definition);
    return known.histories.items[i];
}

void definitions_warn(struct arena *arena, const struct definition *definition, bool is_used,
                      diagnostic_list *warnings) {
    const struct histories *h = definitions_histories(definition);
    const char *bound = histories_bound(arena, h, histories_length(h));
    struct diagnostic d = {definition->source, definition->span, "warning", NULL};
    if (is_used && h->failure.count) {
        d.span = h->broken ? h->broken->span : h->fault.span;
        d.message = arena_format(
            arena, "%s in a history of %s; 'rarify check' on this file shows it",
            h->broken ? "this invariant is false" : h->fault.message, definition->name);
        PUSH(arena, *warnings, d);
    }
    bool is_dead = h->uncalled.count == definition->method_count;
    if (is_dead) {
        d.message = arena_format(arena,
                                 "no method of %s can be called, in histories of %s; what is said "
                                 "of its calls holds vacuously",
                                 definition->name, bound);
        PUSH(arena, *warnings, d);
    }
    for (size_t i = 0; !is_dead && i < h->uncalled.count; i++) {
        d.span = h->uncalled.items[i]->defined->span;
        d.message = arena_format(arena, "'%s' can never be called, in histories of %s",
                                 h->uncalled.items[i]->name, bound);
        PUSH(arena, *warnings, d);
    }
    for (size_t i = 0; i < h->lonely.count; i++) {
        d.span = h->lonely.items[i].synchronisation->span;
        d.message = arena_format(arena, "this never has a partner, in histories of %s",
                                 histories_bound(arena, h, h->lonely.items[i].calls));
        PUSH(arena, *warnings, d);
    }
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
