#include "sync/audit.h"

#include "base/pattern.h"

#include <stdio.h>
#include <stdlib.h>

struct audit audit_start(const struct study *study, const string_list *only) {
    struct arena *arena = study->workspace->arena;
    struct audit audit = {.study = study,
                          .findings = NEW_ARRAY(arena, study->facts.count, struct finding)};
    for (size_t i = 0; i < study->facts.count; i++) {
        const char *name = study->facts.items[i].item->name;
        if (only && !list_contains(only, name))
            continue;
        audit.findings[i].asked = true;
        audit.asked++;
        table_set(arena, &audit.by_name, name, &audit.findings[i]);
    }
    return audit;
}

static void read_line(struct audit *audit, const char *line) {
    static struct pattern fields = {
        .text = "Theorems_([^\\t]*)\\t([^\\t]*)\\t([^\\t]*)\\t([^\\n]*)\\n"};
    struct arena *arena = audit->study->workspace->arena;
    struct match m;
    if (!pattern_match(&fields, line, strlen(line), 0, &m) ||
        !same(span_text(arena, line, m.groups[1]), audit->study->id))
        return;
    struct finding *finding = table_get(&audit->by_name, span_text(arena, line, m.groups[2]));
    const char *word = span_text(arena, line, m.groups[3]);
    if (!finding)
        return;
    audit->reported += !finding->reported;
    finding->reported = true;
    finding->ruling = same(word, "proved") ? RULING_AUTOMATIC
                      : same(word, "open") ? RULING_OPEN
                                           : RULING_FAILED;
    finding->detail = span_text(arena, line, m.groups[4]);
}

void audit_read(struct audit *audit, const char *path) {
    FILE *file = fopen(path, "r");
    if (!file)
        return;
    char *line = NULL;
    size_t room = 0;
    fseek(file, (long)audit->bytes_read, SEEK_SET);
    for (ssize_t got; (got = getline(&line, &room, file)) > 0 && line[got - 1] == '\n';) {
        audit->bytes_read += (size_t)got;
        read_line(audit, line);
    }
    free(line);
    fclose(file);
}

static void overrule(struct finding *finding, enum ruling ruling, const char *detail) {
    finding->ruling = ruling;
    finding->detail = detail;
}

/* A theorem is by hand if any obligation is, and stands only if Isabelle accepted everything. */
void audit_settle(struct audit *audit, bool accepted) {
    const struct study *study = audit->study;
    bool by_hand = false, proved = true, rejected_by_hand = false;
    for (size_t i = 0; i < study->facts.count; i++) {
        const struct fact *fact = &study->facts.items[i];
        struct finding *finding = &audit->findings[i];
        if (!finding->asked)
            continue;
        by_hand |= fact->by_hand;
        if (fact->obligation) {
            proved = proved && finding->ruling == RULING_AUTOMATIC;
            rejected_by_hand |= fact->by_hand && finding->ruling == RULING_FAILED;
        } else if (!proved && finding->ruling != RULING_AUTOMATIC) {
            overrule(finding, rejected_by_hand ? RULING_FAILED : RULING_OPEN, "");
        } else if (proved && !accepted && finding->ruling == RULING_AUTOMATIC) {
            overrule(finding, RULING_FAILED, "Isabelle reports errors elsewhere in the theories");
        }
        if (finding->ruling == RULING_AUTOMATIC && (fact->obligation ? fact->by_hand : by_hand))
            finding->ruling = RULING_BY_HAND;
    }
}

static void keep_entries(struct arena *arena, entry_list *entries, entry_list old) {
    for (size_t i = 0; i < old.count; i++)
        PUSH(arena, *entries, old.items[i]);
}

/* The old definitions stay with the old verdicts, so that `status` can say what changed. */
void audit_record(const struct audit *audit, const char *prover, struct ledger *ledger) {
    const struct study *study = audit->study;
    const struct workspace *w = study->workspace;
    entry_list entries = {0};
    for (size_t i = 0; i < study->definitions.count; i++) {
        const struct item *item = study->definitions.items[i];
        entry_list old = ledger_find(ledger, study->id, item->name);
        if (old.count && audit->asked < study->facts.count)
            keep_entries(w->arena, &entries, old);
        else
            PUSH(w->arena, entries,
                 ((struct entry){.model = study->id,
                                 .name = item->name,
                                 .ruling = RULING_DEFINITION,
                                 .statement = item->own}));
    }
    for (size_t i = 0; i < study->facts.count; i++) {
        const struct item *item = study->facts.items[i].item;
        if (audit->findings[i].asked)
            PUSH(w->arena, entries,
                 ((struct entry){study->id, item->name, audit->findings[i].ruling, item->statement,
                                 item->proof, w->library_hash, prover}));
        else
            keep_entries(w->arena, &entries, ledger_find(ledger, study->id, item->name));
    }
    ledger_replace(w->arena, ledger, study->id, entries);
}
