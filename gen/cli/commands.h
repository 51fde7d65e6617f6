/* The commands, and the steps that several of them share. */
#ifndef RARIFY_CLI_COMMANDS_H
#define RARIFY_CLI_COMMANDS_H

#include "check/induction.h"
#include "cli/options.h"
#include "sync/generated.h"
#include "sync/ledger.h"

enum status command_check(struct escape *escape, struct options *options);
enum status command_outcomes(struct escape *escape, struct options *options);
enum status command_gen(struct escape *escape, struct options *options);
enum status command_prove(struct escape *escape, struct options *options);
enum status command_status(struct escape *escape, struct options *options);

/* load.c */
typedef LIST(struct model *) model_list;

/* The files that can be read. Each of the others is reported, and worsens the status. */
model_list load_models(struct escape *escape, struct options *options, enum status *status);

/* For commands on a directory: the names must differ, and --infer is applied. A model for which
 * no outline is found is left out. */
model_list load_case_studies(struct escape *escape, struct options *options, enum status *status);

/* check.c. A repair that it suggests is also added to the model. */
enum status check_model(struct model *model, const struct options *options);
enum status infer_outline(struct model *model, const struct options *options);

/* gen.c */
enum status lock_directory(struct workspace *w);

/* Writes the generated files, and the user's file with the skeletons that are due. */
enum status write_theories(struct workspace *w, const model_list *models,
                           const struct options *options, study_list *studies);

#endif
