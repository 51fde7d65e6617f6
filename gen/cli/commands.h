/* The commands, and the steps that several of them share. */
#ifndef RARIFY_CLI_COMMANDS_H
#define RARIFY_CLI_COMMANDS_H

#include "cli/options.h"
#include "emit/report.h"
#include "model/orders.h"
#include "sync/generated.h"
#include "sync/standing.h"

enum status command_check(struct escape *escape, struct options *options);
enum status command_outcomes(struct escape *escape, struct options *options);
enum status command_show(struct escape *escape, struct options *options);
enum status command_weaken(struct escape *escape, struct options *options);
enum status command_new(struct escape *escape, struct options *options);
enum status command_import(struct escape *escape, struct options *options);
enum status command_gen(struct escape *escape, struct options *options);
enum status command_prove(struct escape *escape, struct options *options);
enum status command_status(struct escape *escape, struct options *options);

/* load.c */
struct input {
    const struct source *file;
    struct model *model;  /* a client, a generic library, or a transfer */
    struct model *linked; /* the client on the libraries of --use, or NULL */
    struct input *used;   /* the last of those libraries */
    const char *path;     /* as it was given; of a litmus test, `file` is the translation */
};
typedef LIST(struct input) input_list;

/* What runs: the client, on its libraries if it has any. */
static inline struct model *input_program(const struct input *input) {
    return input->linked ? input->linked : input->model;
}

/* Works on each file until the run's budget is spent, and returns the worst status. A file with an
 * error is reported, and does not stop the others. */
typedef enum status (*input_work)(struct escape *, const struct input *, struct options *);
enum status for_each_input(struct escape *escape, struct options *options, input_work work);

/* One file, with --use and --memory-model applied. */
struct input read_and_link(struct escape *escape, const struct source *file,
                           struct options *options);

/* For commands on a directory. The names must differ, --infer is applied, and --use gives three:
 * the client, the library and the transfer. A model for which no outline is found is left out. */
input_list load_case_studies(struct escape *escape, struct options *options, enum status *status);

/* `threads` is for a library. */
struct model *read_model(struct escape *escape, const struct source *file, struct options *options,
                         size_t threads);
void link_library(struct escape *escape, struct model *client, const struct variable *object,
                  const struct source *file, struct options *options);

struct input read_litmus(struct escape *escape, const struct source *file, struct options *options);
bool has_library_options(const struct options *options);
bool wants_release_sequences(const struct options *options);

/* library.c. The last does both of the others. */
enum status check_refinement(struct escape *escape, const struct input *library,
                             struct options *options);
enum status check_simulation(struct escape *escape, const struct input *library,
                             struct options *options);
enum status check_library(struct escape *escape, const struct input *library,
                          struct options *options);

/* check.c. A repair that it suggests is also added to the model. */
enum status check_input(struct escape *escape, const struct input *input, struct options *options);
enum status check_model(struct model *model, const struct options *options, size_t calls);
enum status infer_outline(struct model *model, const struct options *options);

/* deliver.c: to a file, or to standard output if the path is NULL, "-" or that very file */
bool names_a_file(const char *path);
void deliver(struct escape *escape, const char *path, const char *text, const char *verdict);

/* gen.c */
enum status lock_directory(struct workspace *w);
void report_backup(const char *what, const char *path);

/* Writes the generated files, and the user's file with the skeletons that are due. */
enum status write_theories(struct workspace *w, const input_list *models,
                           const struct options *options, study_list *studies);

/* status.c: each fact of the study with its standing, as data */
void record_review(const struct review *review);

#endif
