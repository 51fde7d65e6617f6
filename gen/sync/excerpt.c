#include "sync/excerpt.h"

#include "base/hash.h"
#include "sync/scanner.h"

static bool is_audit(const struct command *command) {
    return same(command->keyword, "rarify_audit");
}

/* A lemma cites only earlier ones, so one pass from the end finds them all. */
static bool *needed_commands(struct arena *arena, const command_list *commands,
                             const string_list *names) {
    bool *needed = NEW_ARRAY(arena, commands->count, bool);
    struct table cited = {0};
    for (size_t i = 0; i < names->count; i++)
        table_set(arena, &cited, names->items[i], needed);
    for (size_t i = commands->count; i-- > 0;) {
        const struct command *command = &commands->items[i];
        needed[i] =
            !is_audit(command) && (!command_is_lemma(command) || table_get(&cited, command->name));
        for (size_t j = 0; needed[i] && j < command->words.count; j++)
            if (!command->words.items[j].quoted)
                table_set(arena, &cited, command->words.items[j].text, needed);
    }
    return needed;
}

const char *theory_excerpt(struct arena *arena, const char *theory, const string_list *names) {
    command_list commands = theory_scan_text(arena, theory);
    const bool *needed = needed_commands(arena, &commands, names);
    struct text out = {.arena = arena};
    const char *at = theory;
    for (size_t i = 0; i < commands.count; i++) {
        const char *end =
            i + 1 < commands.count ? theory + commands.items[i + 1].span.start : at + strlen(at);
        if (is_audit(&commands.items[i]))
            text_format(&out, "%.*s: %s ", (int)strcspn(at, ":\n"), at, join(arena, names, " "));
        for (; at < end; at++)
            if (needed[i] || *at == '\n')
                text_add_bytes(&out, at, 1);
    }
    return text_string(&out);
}
