#include "cli/options.h"

#include "base/files.h"
#include "base/parallel.h"
#include "cli/table.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static bool parse_integer(const char *text, int64_t *value) {
    char *end = NULL;
    errno = 0;
    *value = strtoll(text, &end, 10);
    return !errno && end != text && !*end && *value != VALUE_EMPTY;
}

static bool is_choice(struct arena *arena, const struct option *o, const char *value) {
    return !strchr(value, '|') &&
           strstr(arena_format(arena, "|%s|", o->argument), arena_format(arena, "|%s|", value));
}

static int compare_descending(const void *a, const void *b) {
    size_t x = *(const size_t *)a, y = *(const size_t *)b;
    return (x < y) - (x > y);
}

static struct shape parse_calls(struct escape *escape, const struct option *o, const char *value) {
    struct shape shape = {0};
    for (const char *next = value;; next++) {
        size_t length = strcspn(next, ",");
        int64_t number = 0;
        if (!parse_integer(arena_copy(escape->arena, next, length), &number) || number < 1 ||
            (uint64_t)number > o->greatest)
            fail(escape, "%s needs a number from 1 to %zu, or several between commas, not '%s'",
                 o->name, o->greatest, value);
        if (shape.threads == MAX_CLIENT_THREADS)
            fail(escape, "%s is limited to %d threads", o->name, MAX_CLIENT_THREADS);
        shape.calls[shape.threads++] = (size_t)number;
        next += length;
        if (!*next)
            break;
    }
    qsort(shape.calls, shape.threads, sizeof(size_t), compare_descending);
    return shape;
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
    case CHOICE:
    case STRING:
        if (o->kind == CHOICE && !is_choice(escape->arena, o, value))
            fail(escape, "%s needs one of %s, not '%s'", o->name, o->argument, value);
        *(const char **)field = value;
        break;
    case SETTING:
        if (!equals || !parse_integer(equals + 1, &number))
            fail(escape, "--set needs NAME=VALUE with an integer value, not '%s'", value);
        PUSH(escape->arena, options->choices.settings,
             ((struct setting){arena_copy(escape->arena, value, (size_t)(equals - value)), number,
                               false}));
        break;
    case USE:
        if (!equals || equals == value || !equals[1])
            fail(escape, "--use needs OBJECT=LIBRARY.xml, not '%s'", value);
        PUSH(escape->arena, options->choices.uses, value);
        break;
    case CALLS:
        options->choices.shape = parse_calls(escape, o, value);
        *(size_t *)field = options->choices.shape.calls[0];
        options->choices.shape.threads *= options->choices.shape.threads > 1;
        break;
    case STRINGS:
        PUSH(escape->arena, *(string_list *)field, value);
    }
}

static const struct option *find_option(struct escape *escape, const struct subcommand *command,
                                        const char *name) {
    string_list names = {0};
    for (const struct option *o = all_options; o->name; o++) {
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
    for (const struct subcommand *command = all_commands; command->name; command++) {
        if (same(command->name, name))
            return command;
        PUSH(escape->arena, names, command->name);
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
    PUSH(escape->arena, options->given, ((struct given_option){o->name, o->activity}));
    apply(escape, options, o, o->argument ? value : "");
    return o->argument && !argument[length] ? 2 : 1;
}

/* Returns whether the arguments only ask about the program. */
static bool answer(struct escape *escape, const char *first, const char *second) {
    if (same(first, "--version"))
        puts("rarify " RARIFY_VERSION);
    else if (same(first, "--library"))
        puts(library_directory(escape));
    else if (same(first, "--manual"))
        print_manual(escape);
    else if (same(first, "help") && second)
        print_help(escape->arena, find_command(escape, second));
    else if (same(first, "help") || asks_for_help(first))
        print_overview(stdout);
    else
        return false;
    return true;
}

static void check_operands(struct escape *escape, const struct options *options) {
    const struct subcommand *command = options->command;
    if (command->operand_count == 1 && options->files.count > 1)
        fail(escape, "'%s' takes one file", command->name);
    if (command->operand_count > 1 && options->files.count != command->operand_count)
        fail(escape, "write: rarify %s %s", command->name, command->operands);
    if (!options->files.count)
        fail(escape, "'%s' needs at least one model file", command->name);
    if (command->makes_theories && !options->output)
        fail(escape, "'%s' needs a directory: -o DIR", command->name);
    if (options->choices.wants_witnesses &&
        (options->choices.uses.count || options->request.infer || options->request.skeletons.count))
        fail(escape, "--outcomes does not go with --use, --infer or --skeleton");
}

static void settle_threads(struct escape *escape, struct choices *c) {
    if (c->shape.threads && c->threads && c->threads != c->shape.threads)
        fail(escape, "--calls has numbers for %zu threads, but --threads is %zu", c->shape.threads,
             c->threads);
    c->threads = c->shape.threads ? c->shape.threads : c->threads;
}

static struct search search_of(const struct options *options) {
    unsigned refused =
        (options->keep_writes ? REDUCE_WRITES : 0U) |
        (options->keep_registers ? REDUCE_REGISTERS : 0U) | (options->no_por ? REDUCE_ORDER : 0U) |
        (options->no_symmetry ? REDUCE_SYMMETRY : 0U) | (options->no_reductions ? REDUCE_ALL : 0U);
    return (struct search){.reductions = REDUCE_ALL & ~refused,
                           .jobs = options->jobs ? options->jobs : parallel_cores(),
                           .limits = options->choices.search.limits};
}

/* A file alone decides which memory model its theories are about. */
static void complete(struct options *options) {
    const char *path = options->output ? options->output : "";
    options->choices.search = search_of(options);
    options->request.directory = options->output;
    options->request.templates = options->templates;
    options->request.files = options->files;
    options->choices.is_for_theories = options->command->makes_theories;
    if (options->memory_model && !options->command->makes_theories)
        options->choices.memory = memory_model_named(options->memory_model);
    if (options->choices.wants_witnesses)
        options->choices.memory = &memory_rc20;
    if (!options->format)
        options->format = ends_with(path, ".html")  ? "html"
                          : ends_with(path, ".tex") ? "latex"
                                                    : "text";
}

struct options options_parse(struct escape *escape, int count, char **arguments) {
    struct options options = {
        .choices = {.search.limits = {DEFAULT_MAX_STATES, DEFAULT_MAX_MEBIBYTES},
                    .solver_milliseconds = 10000,
                    .repair_seconds = 30},
        .request.isabelle_seconds = 1800};
    if (count < 2) {
        print_overview(stderr);
        fail(escape, "no command given");
    }
    if (answer(escape, arguments[1], arguments[2]))
        return options;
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
    check_operands(escape, &options);
    settle_threads(escape, &options.choices);
    complete(&options);
    return options;
}

bool options_want_json(int count, char **arguments) {
    bool json = false;
    if (count < 2 || arguments[1][0] == '-' || same(arguments[1], "help"))
        return false;
    for (int i = 2; i < count && !same(arguments[i], "--"); i++) {
        if (asks_for_help(arguments[i]))
            return false;
        json |= same(arguments[i], "--json");
    }
    return json;
}
