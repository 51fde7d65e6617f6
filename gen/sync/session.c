#include "sync/session.h"

#include "base/budget.h"
#include "sync/excerpt.h"
#include "sync/generated.h"

#include <stdlib.h>
#include <unistd.h>

static void add_foreign(const struct study *study, foreign_list *list) {
    for (size_t i = 0; i < study->imports.foreign.count; i++)
        PUSH(study->workspace->arena, *list, study->imports.foreign.items[i]);
    for (size_t i = 0; i < study->foundations.count; i++)
        add_foreign(study->foundations.items[i], list);
}

foreign_list study_foreign_theories(const struct study *study) {
    foreign_list list = {0};
    add_foreign(study, &list);
    return list;
}

static struct session *last_session(session_chain *chain) {
    return &chain->items[chain->count - 1];
}

/* A theory that the chain already has is not copied again. */
static void add_copy(struct arena *arena, session_chain *chain, const char *path,
                     const char *contents) {
    const char *name = strrchr(path, '/') + 1;
    for (size_t i = 0; i < chain->count; i++)
        for (size_t j = 0; j < chain->items[i].files.count; j++)
            if (same(chain->items[i].files.items[j].path, name))
                return;
    batch_add(arena, &last_session(chain)->files, name, contents);
}

/* An empty line takes the place of the checksum, so that line numbers agree with the originals. */
static void add_copies(session_chain *chain, const struct study *study, const char *theorems) {
    struct arena *arena = study->workspace->arena;
    add_copy(arena, chain, study->model_path, arena_format(arena, "\n%s", study->theories.model));
    add_copy(arena, chain, study->theorems_path, arena_format(arena, "\n%s", theorems));
    add_copy(arena, chain, study->proofs_path, study->proofs->text);
    for (size_t i = 0; i < study->foundations.count; i++)
        add_copies(chain, study->foundations.items[i],
                   study->foundations.items[i]->theories.theorems);
    for (size_t i = 0; i < study->imports.helpers.count; i++)
        add_copy(arena, chain, study->imports.helpers.items[i]->path,
                 study->imports.helpers.items[i]->text);
}

/* As in the ledger, comments, prose and layout do not count. */
static uint64_t hash_contents(struct workspace *w, const struct session *session,
                              const struct root *root) {
    uint64_t hash = hash_lines(generated_root(w, root), w->library_hash);
    for (size_t i = 0; i < session->files.count; i++) {
        struct arena scratch = {0};
        command_list commands = theory_scan_text(&scratch, session->files.items[i].contents);
        hash = hash_both(hash, commands_hash(&commands));
        arena_free(&scratch);
    }
    return hash;
}

/* Gives the last session its name and its ROOT. */
static void seal(struct workspace *w, session_chain *chain, struct root root) {
    struct session *session = last_session(chain);
    root.session = "";
    root.parent = chain->count > 1 ? session[-1].name : LIBRARY_SESSION;
    uint64_t hash = session->kept ? hash_contents(w, session, &root)
                                  : hash_both((uint64_t)getpid(), (uint64_t)(seconds_now() * 1e9));
    root.session = session->name = arena_format(
        w->arena, "%s%s", session->kept ? SESSION_KEPT : SESSION_PASSING, hash_hex(w->arena, hash));
    batch_add(w->arena, &session->files, "ROOT", generated_root(w, &root));
}

static void add_imports_session(session_chain *chain, const struct study *study) {
    struct workspace *w = study->workspace;
    struct root root = {.foreign = study_foreign_theories(study)};
    for (size_t i = 0; i < root.foreign.count; i++)
        if (!list_contains(&root.theories, root.foreign.items[i].name))
            PUSH(w->arena, root.theories, root.foreign.items[i].name);
    if (!root.theories.count)
        return;
    SORT(root.theories, compare_strings);
    PUSH(w->arena, *chain,
         ((struct session){.about = join(w->arena, &root.theories, ", "), .kept = true}));
    seal(w, chain, root);
}

/* The theories of a kept session are global, so that its children import them by their names. */
static void add_study_session(session_chain *chain, const struct study *study, const char *theorems,
                              bool kept) {
    struct workspace *w = study->workspace;
    PUSH(w->arena, *chain, ((struct session){.about = study->model->name, .kept = kept}));
    add_copies(chain, study, theorems);
    struct root root = {.foreign = study_foreign_theories(study), .global = kept};
    const file_batch *files = &last_session(chain)->files;
    for (size_t i = 0; i < files->count; i++) {
        const char *name = files->items[i].path;
        PUSH(w->arena, root.theories, arena_copy(w->arena, name, strlen(name) - strlen(".thy")));
    }
    seal(w, chain, root);
}

/* A user's template for the ROOT may leave no place for a parent. */
static bool template_takes_a_parent(struct workspace *w) {
    return strstr(generated_root(w, &(struct root){.session = "", .parent = SESSION_KEPT}),
                  SESSION_KEPT);
}

/* A session has one parent. That of a transfer is its first library, so the rest is loaded again.
 */
session_chain sessions_for(const struct study *study, const string_list *only) {
    struct workspace *w = study->workspace;
    session_chain chain = {0};
    bool keeping = template_takes_a_parent(w);
    const struct study *base = study;
    for (size_t i = 0; i < study->foundations.count && base == study; i++)
        if (study->foundations.items[i]->model->library)
            base = study->foundations.items[i];
    if (keeping)
        add_imports_session(&chain, base);
    if (keeping && base != study)
        add_study_session(&chain, base, base->theories.theorems, true);
    const char *theorems = study->theories.theorems;
    add_study_session(&chain, study, only ? theory_excerpt(w->arena, theorems, only) : theorems,
                      keeping && study->model->library && !only);
    return chain;
}
