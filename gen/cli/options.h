/* The command line. */
#ifndef RARIFY_CLI_OPTIONS_H
#define RARIFY_CLI_OPTIONS_H

#include "base/status.h"
#include "search/search.h"

#define RARIFY_VERSION "0.1.0"

struct options {
    const struct subcommand *command;
    string_list files;
    const char *output, *templates, *format, *proofs; /* each may be NULL */
    const char *memory_model;                         /* NULL for each file's default */
    setting_list settings;
    string_list skeletons, only, uses, clients;
    size_t threads, calls; /* 0 for the defaults */
    bool no_induction, no_repair, no_termination, no_check, infer, force, again, quiet;
    bool json, keep_writes, keep_registers, no_por, no_symmetry, no_reductions;
    struct limits limits;
    size_t max_seconds, jobs; /* 0 for no limit, and for all the cores */
    size_t induction_bound;   /* 0 for the default */
    size_t solver_milliseconds, repair_seconds, isabelle_seconds;
    const struct relaxation *relaxation; /* set by `weaken`, for a file that it reads again */
};

struct subcommand {
    const char *name, *operands, *summary;
    enum status (*run)(struct escape *escape, struct options *options);
    unsigned bit;           /* in an option's set of commands */
    unsigned operand_count; /* 0 for any number of files */
    bool makes_theories;
};

/* The command is NULL if the arguments only asked for help or the version, which was printed. */
struct options options_parse(struct escape *escape, int count, char **arguments);

/* This is known before the rest, so that a mistake in that can be reported as JSON. */
bool options_want_json(int count, char **arguments);

/* With its limits and reductions, but nothing to check yet. */
struct search options_search(const struct options *options);

#endif
