/* A theory file as a list of commands, without its comments, its prose or its layout.
 *
 * This is enough to hash what a command says and to see which names it mentions. Whether the file
 * is correct is for Isabelle to say. */
#ifndef RARIFY_SYNC_SCANNER_H
#define RARIFY_SYNC_SCANNER_H

#include "base/source.h"

struct word {
    const char *text;
    bool quoted; /* inside a string or a cartouche */
};

struct command {
    const char *keyword;
    const char *name; /* the first name after the keyword, or "" */
    struct span span; /* of the keyword */
    LIST(struct word) words;
    size_t proof; /* where the proof starts among the words, or their count */
};
typedef LIST(struct command) command_list;

command_list theory_scan(struct arena *arena, const struct source *source);
command_list theory_scan_text(struct arena *arena, const char *text);

bool command_is_lemma(const struct command *command);
bool command_is_unfinished(const struct command *command);
uint64_t command_hash(const struct command *command, size_t from, size_t to);
uint64_t commands_hash(const command_list *commands);

/* The names in the header's list of imports. */
string_list theory_imports(struct arena *arena, const command_list *commands);

#endif
