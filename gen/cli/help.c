/* Bash completion reads the first two of these, so their layout is fixed. */
#include "cli/table.h"
#include "template/templates.h"

enum { OPTION_COLUMNS = 24 };

void print_overview(FILE *out) {
    fputs("Usage: rarify COMMAND [OPTION]... FILE...\n\n"
          "Checks and proves C11 weak-memory programs (RC11 RAR) from XML models.\n\n",
          out);
    for (const struct subcommand *command = all_commands; command->name; command++)
        fprintf(out, "  %-9s %s\n", command->name, command->summary);
    fputs("\n"
          "  --version Print the version.\n"
          "  --library Print the directory of the Isabelle library, for 'isabelle build -d'.\n"
          "  --manual  Print the manual page, for 'man -l -'.\n"
          "\n'rarify COMMAND --help' lists a command's options.\n"
          "Exit status: 0 holds, 1 refuted or not proved, 2 bad input, 3 inconclusive.\n",
          out);
}

void print_help(struct arena *arena, const struct subcommand *command) {
    printf("Usage: rarify %s [OPTION]... %s\n\n%s\n\n", command->name, command->operands,
           command->summary);
    for (const struct option *o = all_options; o->name; o++)
        if (o->commands & command->bit)
            printf("  %-*s  %s\n", OPTION_COLUMNS,
                   arena_format(arena, "%s %s", o->name, o->argument ? o->argument : ""), o->help);
}

static const char *for_roff(struct arena *arena, const char *text) {
    struct text out = {.arena = arena};
    for (; text && *text; text++) {
        text_add(&out, *text == '-' ? "\\" : "");
        text_add_bytes(&out, text, 1);
    }
    return text_string(&out);
}

static const char *takers_of(struct arena *arena, const struct option *o) {
    string_list names = {0};
    for (const struct subcommand *command = all_commands; command->name; command++)
        if (o->commands & command->bit)
            PUSH(arena, names, command->name);
    return join(arena, &names, ", ");
}

void print_manual(struct escape *escape) {
    struct arena *arena = escape->arena;
    struct templates *templates = templates_open(escape, NULL);
    json_t *commands = json_array(), *options = json_array();
    for (const struct subcommand *c = all_commands; c->name; c++)
        json_array_append_new(commands,
                              json_pack("{ss ss ss}", "name", c->name, "operands",
                                        for_roff(arena, c->operands), "summary", c->summary));
    for (const struct option *o = all_options; o->name; o++)
        json_array_append_new(options,
                              json_pack("{ss ss ss ss}", "name", for_roff(arena, o->name),
                                        "argument", for_roff(arena, o->argument), "help",
                                        for_roff(arena, o->help), "taken_by", takers_of(arena, o)));
    fputs(templates_fill(templates, "manual.1",
                         json_pack("{ss so so}", "version", RARIFY_VERSION, "commands", commands,
                                   "options", options)),
          stdout);
}
