#include "sync/study.h"

#include "base/files.h"
#include "model/definition.h"
#include "model/transfer.h"

#include <string.h>

/* Line endings do not count, so a checkout on another system has the same library. */
static uint64_t hash_library(struct escape *escape, const char *directory) {
    string_list names = directory_list(escape, directory);
    uint64_t hash = 0;
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        if (!ends_with(name, ".thy") && !ends_with(name, ".ML") && !same(name, "ROOT"))
            continue;
        const struct source *file = file_read(escape, path_join(escape->arena, directory, name));
        hash = hash_lines(file->text, hash_string(name, hash));
    }
    return hash;
}

struct workspace *workspace_open(struct escape *escape, const char *directory,
                                 const char *templates) {
    struct arena *arena = escape->arena;
    struct workspace *w = NEW(arena, struct workspace);
    *w = (struct workspace){.escape = escape,
                            .arena = arena,
                            .directory = directory,
                            .ledger_path = path_join(arena, directory, "rarify.ledger"),
                            .library = library_directory(escape)};
    w->templates = templates_open(escape, templates);
    w->library_hash = hash_library(escape, w->library);
    return w;
}

static bool states_a_goal(const struct command *command) {
    for (size_t i = 0; i < command->proof; i++) {
        const char *word = command->words.items[i].text;
        if (starts_with(word, "goal_") && same(word + strlen("goal_"), command->name))
            return true;
    }
    return false;
}

/* Hashes the generated theories, command by command. */
struct hasher {
    struct study *study;
    struct arena *arena;
    struct arena words;   /* of the generated theories, until they are hashed */
    struct table items;   /* by name */
    struct table facts;   /* by the name of an obligation */
    uint64_t user_shared; /* all that the user wrote, except proofs of obligations */
    uint64_t foundation_statements, foundation_proofs;
    uint64_t user_whole; /* all, except those that are unfinished */
};

/* Matches the user's lemmas with the obligations. */
static void read_proofs(struct hasher *h) {
    struct study *study = h->study;
    for (size_t i = 0; i < study->obligations.count; i++)
        PUSH(h->arena, study->facts, ((struct fact){.obligation = &study->obligations.items[i]}));
    for (size_t i = 0; i < study->facts.count; i++)
        table_set(h->arena, &h->facts, study->obligations.items[i].name, &study->facts.items[i]);
    h->user_shared = h->user_whole = study->imports.hash;
    for (size_t i = 0; i < study->commands.count; i++) {
        const struct command *command = &study->commands.items[i];
        struct fact *fact = command_is_lemma(command) ? table_get(&h->facts, command->name) : NULL;
        uint64_t hash = command_hash(command, 0, command->words.count);
        if (fact) {
            fact->lemma = command;
            fact->by_hand = !command_is_unfinished(command);
        } else if (command_is_lemma(command) && states_a_goal(command)) {
            PUSH(h->arena, study->orphans, command);
        } else {
            h->user_shared = hash_both(h->user_shared, hash);
        }
        if (!fact || fact->by_hand)
            h->user_whole = hash_both(h->user_whole, hash);
    }
}

/* A proof by hand that cites another depends on everything in the file. */
static uint64_t hand_proof_hash(const struct hasher *h, const struct command *lemma) {
    uint64_t hash = hash_both(h->user_shared, command_hash(lemma, 0, lemma->words.count));
    for (size_t i = lemma->proof; i < lemma->words.count; i++)
        if (table_get(&h->facts, lemma->words.items[i].text))
            return hash_both(hash, h->user_whole);
    return hash;
}

static const struct item *item_named(const struct hasher *h, const char *word) {
    const struct item *item = table_get(&h->items, word);
    if (item || !ends_with(word, "_def"))
        return item;
    return table_get(&h->items, arena_copy(h->arena, word, strlen(word) - strlen("_def")));
}

static struct item *add_item(struct hasher *h, const struct command *command) {
    struct item *item = NEW(h->arena, struct item);
    item->name = arena_copy(h->arena, command->name, strlen(command->name));
    item->own = command_hash(command, 0, command->proof);
    item->statement = hash_both(item->own, h->foundation_statements);
    item->proof = command_hash(command, command->proof, command->words.count);
    for (size_t i = 0; i < h->study->foundations.count; i++)
        PUSH(h->arena, item->uses, h->study->definitions.items[i]);
    for (size_t i = 0; i < command->words.count; i++) {
        const struct item *used = item_named(h, command->words.items[i].text);
        if (used && i < command->proof) {
            item->statement = hash_both(item->statement, used->statement);
            PUSH(h->arena, item->uses, used);
        } else if (used) {
            item->proof = hash_both(hash_both(item->proof, used->statement), used->proof);
        }
    }
    table_set(h->arena, &h->items, item->name, item);
    return item;
}

static void hash_definitions(struct hasher *h) {
    struct study *study = h->study;
    command_list commands = theory_scan_text(&h->words, study->theories.model);
    study->model_hash = hash_both(commands_hash(&commands), h->foundation_statements);
    for (size_t i = 0; i < commands.count; i++) {
        const struct command *command = &commands.items[i];
        if (*command->name && !same(command->keyword, "theory") &&
            !same(command->keyword, "abbreviation") && !same(command->keyword, "rarify_goals"))
            PUSH(h->arena, study->definitions, add_item(h, command));
    }
}

/* A theorem counts only if the user's whole file loads, so it depends on all of that. */
static void hash_lemmas(struct hasher *h) {
    struct study *study = h->study;
    command_list commands = theory_scan_text(&h->words, study->theories.theorems);
    LIST(struct fact) theorems = {0};
    for (size_t i = 0; i < commands.count; i++) {
        const struct command *command = &commands.items[i];
        if (!command_is_lemma(command))
            continue;
        struct item *item = add_item(h, command);
        struct fact *fact = table_get(&h->facts, item->name);
        if (fact) {
            fact->item = item;
            item->proof =
                hash_both(item->proof, fact->by_hand ? hand_proof_hash(h, fact->lemma) : 0);
        } else if (same(command->keyword, "theorem")) {
            item->proof = hash_both(hash_both(item->proof, h->user_whole), h->foundation_proofs);
            PUSH(h->arena, theorems, ((struct fact){.item = item}));
        }
    }
    arena_free(&h->words);
    for (size_t i = 0; i < study->facts.count; i++)
        if (!study->facts.items[i].item)
            fail(study->workspace->escape, "the template theorems.thy states no lemma %s",
                 study->obligations.items[i].name);
    for (size_t i = 0; i < theorems.count; i++)
        PUSH(h->arena, study->facts, theorems.items[i]);
}

/* The first definitions of a study stand for the foundations, so that `status` can name them. */
static void add_foundation(struct hasher *h, const struct model *model) {
    const struct study *foundation = study_open(h->study->workspace, model);
    struct item *whole = NEW(h->arena, struct item);
    *whole = (struct item){.name = arena_format(h->arena, "Model_%s", foundation->id),
                           .own = foundation->model_hash};
    PUSH(h->arena, h->study->definitions, whole);
    PUSH(h->arena, h->study->foundations, foundation);
    h->foundation_statements = hash_both(h->foundation_statements, foundation->model_hash);
    for (size_t i = 0; i < foundation->facts.count; i++)
        h->foundation_proofs =
            hash_both(h->foundation_proofs, foundation->facts.items[i].item->proof);
}

struct study *study_open(struct workspace *w, const struct model *model) {
    struct study *study = NEW(w->arena, struct study);
    study->workspace = w;
    study->model = model;
    study->id = theory_id(model);
    study->model_path = theory_path(w->arena, w->directory, "Model_", study->id);
    study->proofs_path = theory_path(w->arena, w->directory, "Proofs_", study->id);
    study->theorems_path = theory_path(w->arena, w->directory, "Theorems_", study->id);
    study->obligations = obligations_of(w->arena, model);
    study->proofs = file_read_optional(w->escape, study->proofs_path);
    study->has_proofs = study->proofs;
    if (!study->proofs) {
        const char *text = proofs_render(w->templates, model);
        study->proofs = source_new(w->arena, study->proofs_path, text, strlen(text));
    }
    study->commands = theory_scan(w->arena, study->proofs);
    study->imports =
        imports_read(w->escape, w->directory, study->id, study->proofs, &study->commands);

    struct hasher h = {.study = study, .arena = w->arena};
    if (model->transfer) {
        add_foundation(&h, model->transfer->client);
        for (size_t i = 0; i < model->transfer->links.count; i++)
            add_foundation(&h, model->transfer->links.items[i]->library);
    }
    model_list definitions = model->transfer ? (model_list){0} : model_definitions(model);
    for (size_t i = 0; i < definitions.count; i++)
        add_foundation(&h, definitions.items[i]);
    read_proofs(&h);
    bool *by_hand = NEW_ARRAY(w->arena, study->facts.count, bool);
    for (size_t i = 0; i < study->facts.count; i++)
        by_hand[i] = study->facts.items[i].by_hand;
    study->theories = theories_render(w->templates, model, &study->obligations, by_hand);
    hash_definitions(&h);
    hash_lemmas(&h);
    return study;
}

const char *study_with_skeletons(const struct study *study, const obligation_list *wanted) {
    struct workspace *w = study->workspace;
    struct text added = {.arena = w->arena};
    struct table names = {0};
    for (size_t i = 0; i < wanted->count; i++)
        table_set(w->arena, &names, wanted->items[i].name, &wanted->items[i]);
    for (size_t i = 0; i < study->obligations.count; i++) {
        const struct obligation *o = &study->obligations.items[i];
        if (!study->facts.items[i].lemma && table_get(&names, o->name))
            text_add(&added, skeleton_render(w->templates, study->model, o));
    }
    const struct source *file = study->proofs;
    if (!added.length)
        return study->has_proofs ? NULL : file->text;
    const struct command *last =
        study->commands.count ? &study->commands.items[study->commands.count - 1] : NULL;
    if (!last || !same(last->keyword, "end") || strlen(file->text) != file->length)
        fail_at(w->escape, file, (struct span){(uint32_t)file->length, (uint32_t)file->length},
                "cannot add a skeleton, because this theory does not close with 'end'");
    return arena_format(w->arena, "%.*s%s%s", (int)last->span.start, file->text, added.bytes,
                        file->text + last->span.start);
}
