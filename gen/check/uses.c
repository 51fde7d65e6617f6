#include "check/uses.h"

#include <string.h>

static struct named_use *use_named(const use_list *all, const char *full_name) {
    for (size_t i = 0; i < all->count; i++)
        if (same(all->items[i]->full_name, full_name))
            return all->items[i];
    return NULL;
}

static struct named_use *use_of(struct escape *escape, const char *text) {
    size_t length = strcspn(text, "="), depth = 1;
    const char *full_name = arena_copy(escape->arena, text, length), *name = full_name;
    for (const char *dot; (dot = strchr(name, '.')) && dot != name; name = dot + 1)
        depth++;
    if (!*name || *name == '.')
        fail(escape, "--use %s: expected names with single dots between them, as in q.lock", text);
    if (depth > MAX_USE_DEPTH)
        fail(escape, "--use %s: libraries nest at most %d deep", text, MAX_USE_DEPTH);
    struct named_use *use = NEW(escape->arena, struct named_use);
    *use = (struct named_use){
        .text = text, .full_name = full_name, .name = name, .path = text + length + 1};
    return use;
}

use_list uses_parse(struct escape *escape, const string_list *texts) {
    use_list all = {0}, outermost = {0};
    for (size_t i = 0; i < texts->count; i++) {
        struct named_use *use = use_of(escape, texts->items[i]);
        if (use_named(&all, use->full_name))
            fail(escape, "--use names the object '%s' twice", use->full_name);
        PUSH(escape->arena, all, use);
    }
    for (size_t i = 0; i < all.count; i++) {
        struct named_use *use = all.items[i];
        if (use->name == use->full_name) {
            PUSH(escape->arena, outermost, use);
            continue;
        }
        const char *name =
            arena_copy(escape->arena, use->full_name, (size_t)(use->name - use->full_name) - 1);
        struct named_use *outer = use_named(&all, name);
        if (!outer)
            fail(escape, "--use %s: '%s' has no library yet; add --use %s=LIBRARY.xml", use->text,
                 name, name);
        PUSH(escape->arena, outer->inner, use);
    }
    return outermost;
}
