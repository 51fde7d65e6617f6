#include "sync/generated.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

enum { LOCK_ATTEMPTS = 100, LOCK_PAUSE_MICROSECONDS = 50000 };

static const char *checksum(struct arena *arena, const char *body) {
    return hash_hex(arena, hash_lines(body, 0));
}

static const char *stamp(struct workspace *w, const char *body) {
    return templates_render(w->templates, "stamp.txt",
                            json_pack("{ss}", "checksum", checksum(w->arena, body)));
}

static const char *stamped(struct workspace *w, const char *body) {
    return arena_format(w->arena, "%s%s", stamp(w, body), body);
}

bool generated_is_exactly(struct workspace *w, const char *path, const char *body) {
    const char *first_line = stamp(w, body);
    const struct source *file = file_read_optional(w->escape, path);
    return file && file->length == strlen(first_line) + strlen(body) &&
           starts_with(file->text, first_line) && same(file->text + strlen(first_line), body);
}

bool generated_is_intact(struct workspace *w, const struct source *file) {
    const char *body = strchr(file->text, '\n');
    if (!body || strlen(file->text) != file->length)
        return false;
    return hash_lines(stamped(w, body + 1), 0) == hash_lines(file->text, 0);
}

static json_t *named_items(const string_list *names) {
    json_t *list = json_array();
    for (size_t i = 0; i < names->count; i++)
        json_array_append_new(list, json_pack("{ss}", "name", names->items[i]));
    return list;
}

const char *generated_root(struct workspace *w, const struct root *root) {
    string_list sessions = {0};
    for (size_t i = 0; i < root->foreign.count; i++)
        if (!list_contains(&sessions, root->foreign.items[i].session))
            PUSH(w->arena, sessions, root->foreign.items[i].session);
    SORT(sessions, compare_strings);
    return templates_render(w->templates, "ROOT",
                            json_pack("{ss ss so so sb}", "session", root->session, "parent",
                                      root->parent, "sessions", named_items(&sessions), "theories",
                                      named_items(&root->theories), "global", root->global));
}

static void add_foreign_theories(struct workspace *w, const char *id, foreign_list *list) {
    const struct source *proofs =
        file_read_optional(w->escape, theory_path(w->arena, w->directory, "Proofs_", id));
    if (!proofs)
        return;
    command_list commands = theory_scan(w->arena, proofs);
    foreign_list foreign = imports_read(w->escape, w->directory, id, proofs, &commands).foreign;
    for (size_t i = 0; i < foreign.count; i++)
        PUSH(w->arena, *list, foreign.items[i]);
}

/* These files need not be there yet. */
static const char *root_with(struct workspace *w, const string_list *paths) {
    static const char identifier[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
    string_list files = directory_list(w->escape, w->directory), theories = {0};
    for (size_t i = 0; i < paths->count; i++)
        PUSH(w->arena, files, strrchr(paths->items[i], '/') + 1);
    for (size_t i = 0; i < files.count; i++) {
        size_t length = strspn(files.items[i], identifier);
        const char *theory = arena_copy(w->arena, files.items[i], length);
        if ((starts_with(theory, "Theorems_") || starts_with(theory, "Outcomes_")) &&
            same(files.items[i] + length, ".thy") && !list_contains(&theories, theory))
            PUSH(w->arena, theories, theory);
    }
    SORT(theories, compare_strings);
    struct root root = {
        .session = "Rarify_Models", .parent = LIBRARY_SESSION, .theories = theories};
    for (size_t i = 0; i < theories.count; i++)
        if (starts_with(theories.items[i], "Theorems_"))
            add_foreign_theories(w, theories.items[i] + strlen("Theorems_"), &root.foreign);
    return generated_root(w, &root);
}

const char *generated_directory_root(struct workspace *w, const study_list *studies) {
    string_list paths = {0};
    for (size_t i = 0; i < studies->count; i++)
        PUSH(w->arena, paths, studies->items[i]->theorems_path);
    return root_with(w, &paths);
}

struct plan {
    struct workspace *workspace;
    bool force;
    file_batch *batch;
    string_list edited;
};

static void plan_file(struct plan *plan, const char *path, const char *body) {
    struct workspace *w = plan->workspace;
    const struct source *old = file_read_optional(w->escape, path);
    if (old && !generated_is_intact(w, old))
        PUSH(w->arena, plan->edited,
             plan->force ? batch_add_backup(w->arena, plan->batch, old) : path);
    batch_add(w->arena, plan->batch, path, stamped(w, body));
}

string_list generated_plan(struct workspace *w, const study_list *studies, bool force,
                           file_batch *batch) {
    struct plan plan = {.workspace = w, .force = force, .batch = batch};
    for (size_t i = 0; i < studies->count; i++) {
        const struct study *study = studies->items[i];
        plan_file(&plan, study->model_path, study->theories.model);
        plan_file(&plan, study->theorems_path, study->theories.theorems);
    }
    plan_file(&plan, path_join(w->arena, w->directory, "ROOT"),
              generated_directory_root(w, studies));
    return plan.edited;
}

string_list generated_plan_outcomes(struct workspace *w, const outcome_files_list *all, bool force,
                                    file_batch *batch) {
    struct plan plan = {.workspace = w, .force = force, .batch = batch};
    string_list paths = {0};
    for (size_t i = 0; i < all->count; i++) {
        const struct outcome_files *files = &all->items[i];
        plan_file(&plan, files->model_path, files->model);
        plan_file(&plan, files->outcomes_path, files->outcomes);
        PUSH(w->arena, paths, files->outcomes_path);
    }
    plan_file(&plan, path_join(w->arena, w->directory, "ROOT"), root_with(w, &paths));
    return plan.edited;
}

/* The lock is on the directory itself, so a killed run leaves nothing behind. */
bool workspace_lock(struct workspace *w) {
    directory_make(w->escape, w->directory);
    int directory = open(w->directory, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (directory < 0)
        fail(w->escape, "cannot use %s as the output directory: %s", w->directory, strerror(errno));
    for (int attempt = 0; flock(directory, LOCK_EX | LOCK_NB); attempt++) {
        if (errno != EWOULDBLOCK)
            fail(w->escape, "cannot lock %s: %s", w->directory, strerror(errno));
        if (attempt == LOCK_ATTEMPTS)
            return false;
        usleep(LOCK_PAUSE_MICROSECONDS);
    }
    directory_sweep(w->escape, w->directory);
    return true;
}
