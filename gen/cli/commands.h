/* The commands, and the steps that several of them share. */
#ifndef RARIFY_CLI_COMMANDS_H
#define RARIFY_CLI_COMMANDS_H

#include "check/induction.h"
#include "cli/options.h"
#include "sync/generated.h"
#include "sync/ledger.h"

enum status command_check(struct escape *escape, struct options *options);
enum status command_outcomes(struct escape *escape, struct options *options);
enum status command_import(struct escape *escape, struct options *options);
enum status command_gen(struct escape *escape, struct options *options);
enum status command_prove(struct escape *escape, struct options *options);
enum status command_status(struct escape *escape, struct options *options);

/* load.c */
struct input {
    const struct source *file;
    struct model *model;  /* a client, a generic library, or a transfer */
    struct model *linked; /* the client on the libraries of --use, or NULL */
};
typedef LIST(struct input) input_list;

/* The files that can be read. Each of the others is reported, and worsens the status. */
input_list load_inputs(struct escape *escape, struct options *options, enum status *status);

/* For commands on a directory. The names must differ, --infer is applied, and --use gives three:
 * the client, the library and the transfer. A model for which no outline is found is left out. */
input_list load_case_studies(struct escape *escape, struct options *options, enum status *status);

/* `threads` is for a library. */
struct model *read_model(struct escape *escape, const struct source *file, struct options *options,
                         size_t threads);
void link_library(struct escape *escape, struct model *client, const struct variable *object,
                  const struct source *file, struct options *options);

struct input read_litmus(struct escape *escape, const struct source *file, struct options *options);
bool wants_release_sequences(const struct options *options);

/* library.c */
enum status check_library(struct escape *escape, const struct input *library,
                          struct options *options);

/* check.c. A repair that it suggests is also added to the model. */
enum status check_input(struct escape *escape, const struct input *input, struct options *options);
enum status infer_outline(struct model *model, const struct options *options);

/* gen.c */
enum status lock_directory(struct workspace *w);

/* Writes the generated files, and the user's file with the skeletons that are due. */
enum status write_theories(struct workspace *w, const input_list *models,
                           const struct options *options, study_list *studies);

#endif
