#include "cli/options.h"

#include "base/parallel.h"
#include "cli/commands.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CHECK = 1, OUTCOMES = 2, GEN = 4, PROVE = 8, STATUS = 16, IMPORT = 32 };
enum { SEARCHING = CHECK | OUTCOMES | PROVE };
enum { WITH_DIRECTORY = GEN | PROVE | STATUS, ALL = CHECK | OUTCOMES | WITH_DIRECTORY };

static const struct subcommand commands[] = {
    {"check", CHECK, "Is the outline true and inductive? Does the library refine?", command_check},
    {"outcomes", OUTCOMES, "List the final states, in herd7's format.", command_outcomes},
    {"import", IMPORT, "Print a C litmus test as a model.", command_import},
    {"gen", GEN, "Write an Isabelle session.", command_gen},
    {"prove", PROVE, "Check, generate, run Isabelle and record the result.", command_prove},
    {"status", STATUS, "Are models, theories and proofs in step? Needs no Isabelle.",
     command_status},
};

enum option_kind { FLAG, NUMBER, OUTPUT, SETTING, STRINGS, USE, MEMORY_MODEL };

#define FIELD(name) offsetof(struct options, name)

static const struct option {
    const char *name, *argument;
    unsigned commands;
    enum option_kind kind;
    size_t field, greatest; /* for a flag, a number or strings */
    const char *help;
} table[] = {
    {"-o", "DIR", WITH_DIRECTORY, OUTPUT, 0, 0, "the directory of the theories and the ledger"},
    {"--set", "NAME=VALUE", ALL, SETTING, 0, 0, "give a parameter another value"},
    {"--use", "OBJECT=FILE", ALL, USE, 0, 0, "run the client on this library"},
    {"--client", "FILE", CHECK | PROVE, STRINGS, FIELD(clients), 0,
     "check a library's refinement for this client too"},
    {"--threads", "N", CHECK | PROVE, NUMBER, FIELD(threads), 16,
     "threads of a library's most general clients"},
    {"--calls", "N", CHECK | PROVE, NUMBER, FIELD(calls), 32, "calls that each of them makes"},
    {"--memory-model", "NAME", ALL, MEMORY_MODEL, 0, 0,
     "rar, or rc11 with release sequences; theories use rar"},
    {"--max-states", "N", ALL, NUMBER, FIELD(limits.states), UINT32_MAX / 2,
     "stop a search there (5000000)"},
    {"--max-memory", "MIB", ALL, NUMBER, FIELD(limits.mebibytes), UINT32_MAX / 2,
     "stop a search that holds this many mebibytes (2048)"},
    {"--max-time", "S", CHECK | OUTCOMES, NUMBER, FIELD(max_seconds), UINT32_MAX / 2,
     "stop the run after this many seconds"},
    {"--jobs", "N", SEARCHING, NUMBER, FIELD(jobs), MAX_JOBS, "cores to search with (all)"},
    {"--keep-writes", NULL, SEARCHING, FLAG, FIELD(keep_writes), 0,
     "keep writes that nothing can observe any more"},
    {"--keep-registers", NULL, SEARCHING, FLAG, FIELD(keep_registers), 0,
     "keep registers that nothing will read"},
    {"--no-por", NULL, SEARCHING, FLAG, FIELD(no_por), 0, "search every order of the steps"},
    {"--no-symmetry", NULL, SEARCHING, FLAG, FIELD(no_symmetry), 0, "tell identical threads apart"},
    {"--no-reductions", NULL, SEARCHING, FLAG, FIELD(no_reductions), 0, "all four of those"},
    {"--no-termination", NULL, CHECK | PROVE, FLAG, FIELD(no_termination), 0,
     "accept deadlocks and threads that can never finish"},
    {"--no-induction", NULL, CHECK | GEN | PROVE, FLAG, FIELD(no_induction), 0,
     "do not look for counterexamples to induction"},
    {"--induction-bound", "N", ALL & ~OUTCOMES, NUMBER, FIELD(induction_bound), 32,
     "operations on each timeline of such a counterexample"},
    {"--solver-timeout", "MS", ALL & ~OUTCOMES, NUMBER, FIELD(solver_milliseconds), UINT32_MAX / 2,
     "milliseconds for one question to Z3 (10000)"},
    {"--no-repair", NULL, CHECK | PROVE, FLAG, FIELD(no_repair), 0,
     "do not look for a repair of the outline"},
    {"--repair-timeout", "S", ALL & ~OUTCOMES, NUMBER, FIELD(repair_seconds), UINT32_MAX / 2,
     "seconds for a repair or an inference (30)"},
    {"--infer", NULL, WITH_DIRECTORY, FLAG, FIELD(infer), 0,
     "find an outline, or the assertions that one lacks"},
    {"--skeleton", "NAME", GEN, STRINGS, FIELD(skeletons), 0,
     "add a skeleton for this obligation, or for 'all'"},
    {"--force", NULL, GEN | PROVE, FLAG, FIELD(force), 0,
     "replace edited or damaged files, keeping backups"},
    {"--no-check", NULL, PROVE, FLAG, FIELD(no_check), 0, "go to Isabelle without checking first"},
    {"--again", NULL, PROVE, FLAG, FIELD(again), 0, "also prove what is proved and unchanged"},
    {"--timeout", "S", PROVE, NUMBER, FIELD(isabelle_seconds), UINT32_MAX / 2,
     "seconds for Isabelle on one model (1800)"},
    {"--quiet", NULL, STATUS, FLAG, FIELD(quiet), 0, "leave out the facts that are proved"},
    {"--json", NULL, ALL | IMPORT, FLAG, FIELD(json), 0, "print one JSON document instead of text"},
};

static void print_overview(FILE *out) {
    fputs("Usage: rarify COMMAND [OPTION]... FILE...\n\n"
          "Checks and proves C11 weak-memory programs (RC11 RAR) from XML models.\n\n",
          out);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        fprintf(out, "  %-9s %s\n", commands[i].name, commands[i].summary);
    fputs("\n'rarify COMMAND --help' lists a command's options.\n"
          "Exit status: 0 holds, 1 refuted or not proved, 2 bad input, 3 inconclusive.\n",
          out);
}

static void print_help(struct arena *arena, const struct subcommand *command) {
    printf("Usage: rarify %s [OPTION]... FILE...%s\n\n%s\n\n", command->name,
           command->bit & WITH_DIRECTORY ? " -o DIR" : "", command->summary);
    for (const struct option *o = table; o < table + COUNT_OF(table); o++)
        if (o->commands & command->bit)
            printf("  %-21s %s\n",
                   arena_format(arena, "%s %s", o->name, o->argument ? o->argument : ""), o->help);
}

static bool parse_integer(const char *text, int64_t *value) {
    char *end = NULL;
    errno = 0;
    *value = strtoll(text, &end, 10);
    return !errno && end != text && !*end && *value != VALUE_EMPTY;
}

static void apply(struct escape *escape, struct options *options, const struct option *o,
                  const char *value) {
    void *field = (char *)options + o->field;
    const char *equals = strchr(value, '=');
    int64_t number = 0;
    switch (o->kind) {
    case FLAG:
        *(bool *)field = true;
        break;
    case NUMBER:
        if (!parse_integer(value, &number) || number < 1 || (uint64_t)number > o->greatest)
            fail(escape, "%s needs a number from 1 to %zu, not '%s'", o->name, o->greatest, value);
        *(size_t *)field = (size_t)number;
        break;
    case OUTPUT:
        options->output = value;
        break;
    case SETTING:
        if (!equals || !parse_integer(equals + 1, &number))
            fail(escape, "--set needs NAME=VALUE with an integer value, not '%s'", value);
        PUSH(escape->arena, options->settings,
             ((struct setting){arena_copy(escape->arena, value, (size_t)(equals - value)), number,
                               false}));
        break;
    case USE:
        if (!equals || equals == value || !equals[1])
            fail(escape, "--use needs OBJECT=LIBRARY.xml, not '%s'", value);
        PUSH(escape->arena, options->uses, value);
        break;
    case STRINGS:
        PUSH(escape->arena, *(string_list *)field, value);
        break;
    case MEMORY_MODEL:
        if (!same(value, "rar") && !same(value, "rc11"))
            fail(escape, "the memory model is 'rar' or 'rc11', not '%s'", value);
        options->memory_model = options->command->bit & WITH_DIRECTORY ? "rar" : value;
    }
}

static const struct option *find_option(struct escape *escape, const struct subcommand *command,
                                        const char *name) {
    string_list names = {0};
    for (const struct option *o = table; o < table + COUNT_OF(table); o++) {
        if (same(o->name, name) && o->commands & command->bit)
            return o;
        if (o->commands & command->bit)
            PUSH(escape->arena, names, o->name);
    }
    fail(escape, "'%s' has no option '%s'%s", command->name, name,
         did_you_mean(escape->arena, name, &names));
}

static const struct subcommand *find_command(struct escape *escape, const char *name) {
    string_list names = {0};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (same(commands[i].name, name))
            return &commands[i];
        PUSH(escape->arena, names, commands[i].name);
    }
    const char *hint = did_you_mean(escape->arena, name, &names);
    fail(escape, "unknown command '%s'%s", name, *hint ? hint : "; see 'rarify --help'");
}

static bool asks_for_help(const char *argument) {
    return same(argument, "--help") || same(argument, "-h");
}

/* Returns how many arguments the option takes up. */
static int read_option(struct escape *escape, struct options *options, const char *argument,
                       const char *next) {
    size_t length = strcspn(argument, "=");
    const struct option *o =
        find_option(escape, options->command, arena_copy(escape->arena, argument, length));
    const char *value = argument[length] ? argument + length + 1 : next;
    if (o->argument && (!value || !*value))
        fail(escape, "%s needs an argument: %s", o->name, o->argument);
    if (!o->argument && argument[length])
        fail(escape, "%s takes no argument", o->name);
    apply(escape, options, o, o->argument ? value : "");
    return o->argument && !argument[length] ? 2 : 1;
}

struct options options_parse(struct escape *escape, int count, char **arguments) {
    struct options options = {.limits = {DEFAULT_MAX_STATES, DEFAULT_MAX_MEBIBYTES},
                              .solver_milliseconds = 10000,
                              .repair_seconds = 30,
                              .isabelle_seconds = 1800};
    if (count < 2) {
        print_overview(stderr);
        fail(escape, "no command given");
    }
    if (same(arguments[1], "--version")) {
        puts("rarify " RARIFY_VERSION);
        return options;
    }
    if (asks_for_help(arguments[1]) || same(arguments[1], "help")) {
        print_overview(stdout);
        return options;
    }
    options.command = find_command(escape, arguments[1]);
    bool only_files = false;
    for (int i = 2; i < count; i++) {
        if (only_files || arguments[i][0] != '-') {
            PUSH(escape->arena, options.files, arguments[i]);
        } else if (same(arguments[i], "--")) {
            only_files = true;
        } else if (asks_for_help(arguments[i])) {
            print_help(escape->arena, options.command);
            return (struct options){0};
        } else {
            i += read_option(escape, &options, arguments[i], arguments[i + 1]) - 1;
        }
    }
    if (!options.files.count)
        fail(escape, "'%s' needs at least one model file", options.command->name);
    if (options.command->bit & WITH_DIRECTORY && !options.output)
        fail(escape, "'%s' needs a directory: -o DIR", options.command->name);
    return options;
}

bool options_want_json(int count, char **arguments) {
    bool json = false;
    for (int i = 2; i < count && !same(arguments[i], "--"); i++) {
        if (asks_for_help(arguments[i]))
            return false;
        json |= same(arguments[i], "--json");
    }
    return json;
}

struct search options_search(const struct options *options) {
    unsigned refused =
        (options->keep_writes ? REDUCE_WRITES : 0U) |
        (options->keep_registers ? REDUCE_REGISTERS : 0U) | (options->no_por ? REDUCE_ORDER : 0U) |
        (options->no_symmetry ? REDUCE_SYMMETRY : 0U) | (options->no_reductions ? REDUCE_ALL : 0U);
    return (struct search){.reductions = REDUCE_ALL & ~refused,
                           .jobs = options->jobs ? options->jobs : parallel_cores(),
                           .limits = options->limits};
}
