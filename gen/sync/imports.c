#include "sync/imports.h"

#include "base/files.h"
#include "base/hash.h"
#include "base/pattern.h"

struct walk {
    struct escape *escape;
    const char *directory;
    string_list seen;
    struct imports found;
};

const char *theory_path(struct arena *arena, const char *directory, const char *prefix,
                        const char *name) {
    return path_join(arena, directory, arena_format(arena, "%s%s.thy", prefix, name));
}

/* HOL and Rarify are always there. A name of any other form is left for Isabelle to judge. */
static void note_foreign(struct walk *walk, const struct source *importer, const char *name) {
    static struct pattern qualified = {
        .text = "(?!(?:Pure|HOL|Rarify)\\.[^.]*\\z)([A-Za-z0-9_][-+.\\w]*)\\.[-\\w']+\\z"};
    struct arena *arena = walk->escape->arena;
    struct match match;
    if (!pattern_match(&qualified, name, strlen(name), 0, &match))
        return;
    const char *place = strstr(importer->text, name);
    uint32_t start = place ? (uint32_t)(place - importer->text) : 0;
    PUSH(arena, walk->found.foreign,
         ((struct foreign_theory){name,
                                  span_text(arena, name, match.groups[1]),
                                  importer,
                                  {start, place ? start + (uint32_t)strlen(name) : 0}}));
}

static uint64_t follow(struct walk *walk, const struct source *importer,
                       const command_list *commands) {
    struct arena *arena = walk->escape->arena;
    string_list names = theory_imports(arena, commands);
    uint64_t hash = 0;
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i] + (starts_with(names.items[i], "./") ? 2 : 0);
        if (list_contains(&walk->seen, name))
            continue;
        PUSH(arena, walk->seen, name);
        if (strpbrk(name, "./")) {
            note_foreign(walk, importer, name);
            continue;
        }
        const struct source *helper =
            file_read_optional(walk->escape, theory_path(arena, walk->directory, "", name));
        if (!helper)
            continue;
        PUSH(arena, walk->found.helpers, helper);
        command_list inner = theory_scan(arena, helper);
        hash = hash_both(hash_both(hash, commands_hash(&inner)), follow(walk, helper, &inner));
    }
    return hash;
}

struct imports imports_read(struct escape *escape, const char *directory, const char *id,
                            const struct source *proofs, const command_list *commands) {
    struct walk walk = {.escape = escape, .directory = directory};
    PUSH(escape->arena, walk.seen, arena_format(escape->arena, "Model_%s", id));
    PUSH(escape->arena, walk.seen, arena_format(escape->arena, "Proofs_%s", id));
    walk.found.hash = follow(&walk, proofs, commands);
    return walk.found;
}
