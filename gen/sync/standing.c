#include "sync/standing.h"

#include "sync/generated.h"

const char *standing_name(enum standing standing) {
    static const char *const names[] = {
        "proved automatically", "proved by hand", "orphaned", "open", "stale", "failed"};
    return names[standing];
}

/* The definitions beneath an item whose own text is not in the ledger. */
static void find_changes(const struct study *study, const struct ledger *ledger,
                         const struct item *item, string_list *visited, string_list *changed) {
    struct arena *arena = study->workspace->arena;
    for (size_t i = 0; i < item->uses.count; i++) {
        const struct item *used = item->uses.items[i];
        if (list_contains(visited, used->name))
            continue;
        PUSH(arena, *visited, used->name);
        entry_list recorded = ledger_find(ledger, study->id, used->name);
        bool known = false;
        for (size_t j = 0; j < recorded.count; j++)
            known = known || recorded.items[j].statement == used->own;
        if (!known)
            PUSH(arena, *changed, used->name);
        find_changes(study, ledger, used, visited, changed);
    }
}

static const char *what_changed(const struct study *study, const struct ledger *ledger,
                                const struct fact *fact, const struct entry *entry) {
    struct arena *arena = study->workspace->arena;
    string_list visited = {0}, changed = {0};
    if (entry->statement != fact->item->statement) {
        find_changes(study, ledger, fact->item, &visited, &changed);
        if (!changed.count)
            PUSH(arena, changed, "the statement");
    } else if (entry->proof != fact->item->proof) {
        PUSH(arena, changed,
             fact->obligation ? "the proof" : "an obligation or a proof beneath it");
    }
    if (entry->library != study->workspace->library_hash)
        PUSH(arena, changed, "the library");
    return arena_format(arena, "%s changed", join(arena, &changed, ", "));
}

static const char *in_user_file(const struct study *study, const char *what,
                                const struct command *lemma) {
    return arena_format(study->workspace->arena, "%s at %s:%zu", what, study->proofs_path,
                        source_line(study->proofs, lemma->span));
}

static struct assessment assess(const struct study *study, const struct ledger *ledger,
                                const struct fact *fact) {
    const struct item *item = fact->item;
    entry_list entries = ledger_find(ledger, study->id, item->name);
    const struct entry *current = NULL;
    for (const struct entry *e = entries.items; entries.count && e < entries.items + entries.count;
         e++)
        if (e->statement == item->statement && e->proof == item->proof &&
            e->library == study->workspace->library_hash &&
            (!current || e->ruling > current->ruling))
            current = e;
    if (current && current->ruling <= RULING_BY_HAND)
        return (struct assessment){
            item->name, current->ruling == RULING_BY_HAND ? STANDING_BY_HAND : STANDING_AUTOMATIC,
            ""};
    if (!current && entries.count)
        return (struct assessment){item->name, STANDING_STALE,
                                   what_changed(study, ledger, fact, entries.items)};
    if (fact->lemma && !fact->by_hand)
        return (struct assessment){item->name, STANDING_OPEN,
                                   in_user_file(study, "its proof is unfinished", fact->lemma)};
    if (!current)
        return (struct assessment){item->name, STANDING_OPEN, "Isabelle has not checked it yet"};
    if (current->ruling == RULING_OPEN)
        return (struct assessment){item->name, STANDING_OPEN, "it rests on something unproved"};
    return (struct assessment){
        item->name, STANDING_FAILED,
        fact->lemma ? in_user_file(study, "Isabelle rejected the proof", fact->lemma) : ""};
}

static bool is_proved(const struct study *study, const struct ledger *ledger, size_t fact) {
    return assess(study, ledger, &study->facts.items[fact]).standing <= STANDING_BY_HAND;
}

bool study_is_proved(const struct study *study, const struct ledger *ledger) {
    for (size_t i = 0; i < study->facts.count; i++)
        if (!is_proved(study, ledger, i))
            return false;
    return true;
}

string_list study_unproved(const struct study *study, const struct ledger *ledger,
                           const string_list *names) {
    string_list unproved = {0};
    for (size_t i = 0; i < study->obligations.count; i++) {
        const char *name = study->obligations.items[i].name;
        if ((!names || list_contains(names, name)) && !is_proved(study, ledger, i))
            PUSH(study->workspace->arena, unproved, name);
    }
    return unproved;
}

bool study_is_in_progress(const struct study *study, const struct ledger *ledger) {
    bool settled = false, doubtful = false;
    for (size_t i = 0; i < study->obligations.count; i++) {
        entry_list entries = ledger_find(ledger, study->id, study->obligations.items[i].name);
        if (is_proved(study, ledger, i))
            settled = true;
        else
            doubtful |= study->facts.items[i].by_hand ||
                        (entries.count && entries.items[0].ruling > RULING_BY_HAND);
    }
    return settled && doubtful;
}

const char *generated_problem(struct workspace *w, const char *path, const char *expected) {
    if (generated_is_exactly(w, path, expected))
        return NULL;
    const struct source *file = file_read_optional(w->escape, path);
    if (!file)
        return arena_format(w->arena, "%s is missing; run 'rarify gen'", path);
    if (!generated_is_intact(w, file))
        return arena_format(
            w->arena, "%s was edited by hand; 'rarify gen --force' replaces it and keeps a backup",
            path);
    command_list commands = theory_scan(w->arena, file),
                 wanted = theory_scan_text(w->arena, expected);
    if (commands_hash(&commands) != commands_hash(&wanted))
        return arena_format(w->arena, "%s is out of step with the model; run 'rarify gen'", path);
    return NULL;
}

struct review study_review(const struct study *study, const struct ledger *ledger) {
    struct workspace *w = study->workspace;
    struct review review = {0};
    for (size_t i = 0; i < study->facts.count; i++)
        PUSH(w->arena, review.facts, assess(study, ledger, &study->facts.items[i]));
    for (size_t i = 0; i < study->orphans.count; i++) {
        const struct command *orphan = study->orphans.items[i];
        PUSH(w->arena, review.facts,
             ((struct assessment){
                 orphan->name, STANDING_ORPHANED,
                 in_user_file(study, "its obligation is gone, and the proof is kept", orphan)}));
    }
    const char *problems[] = {
        generated_problem(w, study->model_path, study->theories.model),
        generated_problem(w, study->theorems_path, study->theories.theorems),
        study->has_proofs
            ? NULL
            : arena_format(w->arena, "%s is missing; run 'rarify gen'", study->proofs_path)};
    for (size_t i = 0; i < COUNT_OF(problems); i++)
        if (problems[i])
            PUSH(w->arena, review.problems, problems[i]);
    for (size_t i = 0; i < review.facts.count; i++)
        if (review.facts.items[i].standing > review.worst)
            review.worst = review.facts.items[i].standing;
    if (review.problems.count && review.worst < STANDING_OPEN)
        review.worst = STANDING_STALE;
    return review;
}
