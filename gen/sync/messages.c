#include "sync/messages.h"

#include "base/pattern.h"

static const char *first_group(struct arena *arena, struct pattern *pattern, const char *text) {
    struct match match;
    return pattern_match(pattern, text, strlen(text), 0, &match)
               ? span_text(arena, text, match.groups[1])
               : NULL;
}

const char *message_started(struct arena *arena, const char *line) {
    static struct pattern started = {.text = "(?:Building|Running) (\\S+) .*\\.\\.\\."};
    return first_group(arena, &started, line);
}

const char *messages_failed(struct arena *arena, const char *output) {
    static struct pattern failed = {.text = "(?ms).*?^(\\S+) FAILED\\b"};
    return first_group(arena, &failed, output);
}

const char *messages_errors(struct arena *arena, const char *output) {
    struct text errors = {.arena = arena};
    for (const char *line = output; *line;) {
        size_t length = strcspn(line, "\n");
        if (starts_with(line, "***"))
            text_format(&errors, "%.*s\n", (int)length, line);
        line += length + (line[length] == '\n');
    }
    return text_string(&errors);
}

/* Isabelle abbreviates a path as it likes, but quotes it. So only the session's name is sought. */
static const char *relocated(const struct workspace *w, const char *session, const char *text) {
    struct text out = {.arena = w->arena};
    const char *mark = arena_format(w->arena, "/%s/", session);
    for (const char *found; (found = strstr(text, mark)); text = found + strlen(mark)) {
        const char *start = found;
        while (start > text && !strchr("\"\n", start[-1]))
            start--;
        if (start == text || start[-1] != '"')
            for (start = found; start > text && !is_blank(start[-1]);)
                start--;
        text_add_bytes(&out, text, (size_t)(start - text));
        text_add(&out, path_join(w->arena, w->directory, ""));
    }
    text_add(&out, text);
    return text_string(&out);
}

const char *messages_relocated(const struct workspace *w, const session_chain *sessions,
                               const char *text) {
    for (size_t i = 0; i < sessions->count; i++)
        text = relocated(w, sessions->items[i].name, text);
    return text;
}

const char *messages_unknown_session(const struct study *study, const char *errors) {
    struct arena *arena = study->workspace->arena;
    foreign_list foreign = study_foreign_theories(study);
    for (size_t i = 0; i < foreign.count; i++) {
        const struct foreign_theory *theory = &foreign.items[i];
        if (!strstr(errors, arena_format(arena, "Bad imports session \"%s\"", theory->session)))
            continue;
        const char *message = arena_format(
            arena,
            "Isabelle knows no session %s; if it is of the AFP or your own, register its "
            "directory with 'isabelle components -u DIR'",
            theory->session);
        return diagnostic_text(
            arena, &(struct diagnostic){theory->importer, theory->span, "error", message});
    }
    return NULL;
}
