#include "sync/scanner.h"

#include "base/hash.h"
#include "base/pattern.h"

#include <string.h>

#define PROSE "text|txt|text_raw|chapter|(?:sub)*section|(?:sub)?paragraph"
#define LEMMA "lemma|theorem|corollary|proposition"
#define COMMAND                                                                                    \
    LEMMA "|theory|end|lemmas|definition|abbreviation|type_synonym|datatype|record|fun|function|"  \
          "primrec|inductive|inductive_set|inductive_cases|declare|notation|no_notation|context|"  \
          "locale|interpretation|sublocale|class|instance|instantiation|typedef|typedecl|consts|"  \
          "axiomatization|named_theorems|hide_const|hide_fact|bundle|unbundle|method|"             \
          "method_setup|ML|ML_file|setup|local_setup|termination|syntax|translations|"             \
          "rarify_goals|rarify_audit"

static bool is_word(struct pattern *pattern, const char *word) {
    struct match match;
    return pattern_match(pattern, word, strlen(word), 0, &match);
}

struct scanner {
    struct arena *arena;
    const struct source *source;
    uint32_t at;
    command_list commands;
};

static bool take(struct scanner *s, const char *prefix) {
    bool found = s->source->text[s->at] == *prefix && starts_with(s->source->text + s->at, prefix);
    s->at += found ? (uint32_t)strlen(prefix) : 0;
    return found;
}

static bool take_open(struct scanner *s) {
    return take(s, "\\<open>") || take(s, "‹");
}

static bool take_close(struct scanner *s) {
    return take(s, "\\<close>") || take(s, "›");
}

/* Each of these three starts after the opening bracket, and stops after the closing one. */
static void skip_comment(struct scanner *s) {
    for (size_t depth = 1; depth && s->at < s->source->length;)
        if (take(s, "(*"))
            depth++;
        else if (take(s, "*)"))
            depth--;
        else
            s->at++;
}

static void skip_cartouche(struct scanner *s) {
    for (size_t depth = 1; depth && s->at < s->source->length;)
        if (take_open(s))
            depth++;
        else if (take_close(s))
            depth--;
        else
            s->at++;
}

static void skip_string(struct scanner *s) {
    while (s->at < s->source->length && !take(s, "\""))
        if (!take(s, "\\\\") && !take(s, "\\\""))
            s->at++;
}

/* A name, a symbol or one other character. NULL if only space is left before `end`. */
static const char *next_word(struct scanner *s, uint32_t end) {
    static struct pattern word = {
        .text = "[A-Za-z0-9_'][A-Za-z0-9_']*+(?:\\.[A-Za-z][A-Za-z0-9_']*+)*+|"
                "\\\\<\\^?\\w+>|[\\x80-\\xFF][\\x80-\\xBF]*|[-+*/<>=!&|:.]++|."};
    struct match match;
    while (s->at < end && is_blank(s->source->text[s->at]))
        s->at++;
    if (!pattern_match(&word, s->source->text, end, s->at, &match))
        return NULL;
    s->at = match.groups[0].end;
    return span_text(s->arena, s->source->text, match.groups[0]);
}

static void add_word(struct scanner *s, const char *text, bool quoted) {
    static struct pattern proof = {
        .text = "(?:by|proof|apply|using|unfolding|supply|including|sorry|oops)\\z"};
    static struct pattern name = {.text = "(?!(?:input|plugins|only)\\z)[A-Za-z]"};
    if (!s->commands.count)
        PUSH(s->arena, s->commands, ((struct command){.keyword = "", .name = ""}));
    struct command *command = &s->commands.items[s->commands.count - 1];
    if (!*command->name && command->words.count && is_word(&name, text))
        command->name = text;
    if (command->proof == command->words.count && (quoted || !is_word(&proof, text)))
        command->proof++;
    PUSH(s->arena, command->words, ((struct word){text, quoted}));
}

/* A string or a cartouche, if one starts here. */
static bool quotation(struct scanner *s, bool keep) {
    uint32_t start = s->at;
    if (take(s, "\""))
        skip_string(s);
    else if (take_open(s))
        skip_cartouche(s);
    uint32_t end = s->at;
    s->at = keep ? start : end;
    for (const char *word; (word = next_word(s, end));)
        add_word(s, word, true);
    s->at = end;
    return end > start;
}

command_list theory_scan(struct arena *arena, const struct source *source) {
    static struct pattern prose = {.text = "(?:" PROSE "|\\\\<comment>|―)\\z"};
    static struct pattern keyword = {.text = "(?:" COMMAND ")\\z"};
    struct scanner s = {.arena = arena, .source = source};
    bool in_prose = false;
    while (s.at < source->length) {
        uint32_t start = s.at;
        if (is_blank(source->text[s.at])) {
            s.at++;
        } else if (take(&s, "(*")) {
            skip_comment(&s);
        } else if (quotation(&s, !in_prose)) {
            in_prose = false;
        } else {
            const char *word = next_word(&s, (uint32_t)source->length);
            if (is_word(&keyword, word))
                PUSH(arena, s.commands,
                     ((struct command){.keyword = word, .name = "", .span = {start, s.at}}));
            in_prose = is_word(&prose, word);
            if (!in_prose)
                add_word(&s, word, false);
        }
    }
    return s.commands;
}

command_list theory_scan_text(struct arena *arena, const char *text) {
    return theory_scan(arena, source_new(arena, "", text, strlen(text)));
}

bool command_is_lemma(const struct command *command) {
    static struct pattern lemma = {.text = "(?:" LEMMA ")\\z"};
    return is_word(&lemma, command->keyword);
}

bool command_is_unfinished(const struct command *command) {
    for (size_t i = command->proof; i < command->words.count; i++) {
        const struct word *word = &command->words.items[i];
        if (!word->quoted && (same(word->text, "sorry") || same(word->text, "oops")))
            return true;
    }
    return false;
}

uint64_t command_hash(const struct command *command, size_t from, size_t to) {
    uint64_t hash = 0;
    for (size_t i = from; i < to; i++)
        hash = hash_string(command->words.items[i].text, hash);
    return hash;
}

uint64_t commands_hash(const command_list *commands) {
    uint64_t hash = 0;
    for (size_t i = 0; i < commands->count; i++)
        hash =
            hash_both(hash, command_hash(&commands->items[i], 0, commands->items[i].words.count));
    return hash;
}

string_list theory_imports(struct arena *arena, const command_list *commands) {
    string_list names = {0};
    struct text quoted = {.arena = arena};
    bool importing = false;
    for (size_t i = 0; commands->count && i < commands->items[0].words.count; i++) {
        const struct word *word = &commands->items[0].words.items[i];
        if (!word->quoted && (same(word->text, "begin") || same(word->text, "keywords")))
            break;
        if (!importing) {
            importing = !word->quoted && same(word->text, "imports");
        } else if (!word->quoted) {
            PUSH(arena, names, word->text);
        } else if (!same(word->text, "\"")) {
            text_add(&quoted, word->text);
        } else if (quoted.length) {
            PUSH(arena, names, quoted.bytes);
            quoted = (struct text){.arena = arena};
        }
    }
    return names;
}
