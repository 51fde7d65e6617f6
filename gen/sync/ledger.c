#include "sync/ledger.h"

#include "base/hash.h"
#include "base/pattern.h"

#include <stdlib.h>
#include <string.h>

#define HEADER "rarify ledger "
#define HEX "([0-9a-f]{16})"
#define ADVICE "restore the file, or run 'rarify prove --force' to back it up and prove again"

enum { VERSION = 1 };

static const char *const ruling_names[] = {"automatic", "by-hand", "open", "failed", "definition"};

static int compare_keys(const struct entry *a, const struct entry *b) {
    int order = strcmp(a->model, b->model);
    return order ? order : strcmp(a->name, b->name);
}

static int compare_entries(const void *a, const void *b) {
    const struct entry *x = a, *y = b;
    int order = compare_keys(x, y);
    return order ? order : (x->statement > y->statement) - (x->statement < y->statement);
}

/* Each line ends in a checksum of its own, so lines can be merged but not altered. */
static const char *print_entry(struct arena *arena, const struct entry *entry) {
    struct text line = {.arena = arena};
    text_format(&line, "%s %s %s statement=%s", entry->model, entry->name,
                ruling_names[entry->ruling], hash_hex(arena, entry->statement));
    if (entry->ruling != RULING_DEFINITION)
        text_format(&line, " proof=%s library=%s prover=%s", hash_hex(arena, entry->proof),
                    hash_hex(arena, entry->library), entry->prover);
    text_format(&line, " check=%.8s", hash_hex(arena, hash_string(line.bytes, 0)));
    return line.bytes;
}

static bool parse_entry(struct arena *arena, const char *line, struct entry *entry) {
    static struct pattern pattern = {.text = "(\\S+) (\\S+) (\\S+) statement=" HEX "(?: proof=" HEX
                                             " library=" HEX " prover=(.*))? check=[0-9a-f]{8}\\z"};
    struct match match;
    if (!pattern_match(&pattern, line, strlen(line), 0, &match))
        return false;
    const char *fields[MAX_GROUPS];
    for (size_t i = 1; i < MAX_GROUPS; i++)
        fields[i] = span_text(arena, line, match.groups[i]);
    *entry = (struct entry){fields[1],
                            fields[2],
                            RULING_DEFINITION,
                            strtoull(fields[4], NULL, 16),
                            strtoull(fields[5], NULL, 16),
                            strtoull(fields[6], NULL, 16),
                            fields[7]};
    for (size_t i = 0; i < COUNT_OF(ruling_names); i++)
        if (same(fields[3], ruling_names[i]))
            entry->ruling = (enum ruling)i;
    struct arena scratch = {0};
    bool intact = same(print_entry(&scratch, entry), line);
    arena_free(&scratch);
    return intact;
}

static long version_of(const struct source *file) {
    return starts_with(file->text, HEADER) ? strtol(file->text + strlen(HEADER), NULL, 10) : 0;
}

bool ledger_is_newer(const struct source *file) {
    return version_of(file) > VERSION;
}

struct ledger ledger_parse(struct escape *escape, const struct source *file) {
    struct ledger ledger = {0};
    if (file && ledger_is_newer(file))
        fail_at(
            escape, file, source_line_span(file, 1),
            "this ledger has format version %ld, and this release reads version %d; upgrade Rarify",
            version_of(file), VERSION);
    for (size_t n = 1; file && n <= file->line_starts.count; n++) {
        struct span span = source_line_span(file, n);
        const char *line = span_text(escape->arena, file->text, span);
        struct entry entry;
        if (starts_with(line, "<<<<<<<") || starts_with(line, "=======") ||
            starts_with(line, ">>>>>>>") || starts_with(line, "|||||||"))
            fail_at(
                escape, file, span,
                "the ledger has a merge conflict; delete the marker lines and keep both sides, or "
                "run 'rarify prove --force' to back it up and prove again");
        if (n == 1 && version_of(file) != VERSION)
            fail_at(escape, file, span,
                    "the ledger is damaged: it must start with '" HEADER "%d'; " ADVICE, VERSION);
        if (n == 1 || (!*line && (file->text[span.start] || span.start == file->length)))
            continue;
        if (!parse_entry(escape->arena, line, &entry))
            fail_at(escape, file, span,
                    "the ledger is damaged: Rarify did not write this line; " ADVICE);
        PUSH(escape->arena, ledger.entries, entry);
    }
    SORT(ledger.entries, compare_entries);
    return ledger;
}

const char *ledger_print(struct arena *arena, const struct ledger *ledger) {
    struct text out = {.arena = arena};
    text_format(&out, HEADER "%d\n", VERSION);
    for (size_t i = 0; i < ledger->entries.count; i++) {
        const struct entry *entry = &ledger->entries.items[i];
        text_format(&out, "%s%s\n", !i || !same(entry[-1].model, entry->model) ? "\n" : "",
                    print_entry(arena, entry));
    }
    return text_string(&out);
}

entry_list ledger_find(const struct ledger *ledger, const char *model, const char *name) {
    const entry_list *all = &ledger->entries;
    struct entry key = {.model = model, .name = name};
    size_t low = 0, high = all->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (compare_keys(&all->items[middle], &key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    while (high < all->count && !compare_keys(&all->items[high], &key))
        high++;
    return (entry_list){high > low ? all->items + low : NULL, high - low, 0};
}

void ledger_replace(struct arena *arena, struct ledger *ledger, const char *model,
                    entry_list entries) {
    for (size_t i = 0; i < ledger->entries.count; i++)
        if (!same(ledger->entries.items[i].model, model))
            PUSH(arena, entries, ledger->entries.items[i]);
    SORT(entries, compare_entries);
    ledger->entries = entries;
}
