/* The commands, and the steps that several of them share. */
#ifndef RARIFY_CLI_COMMANDS_H
#define RARIFY_CLI_COMMANDS_H

#include "cli/options.h"
#include "report/report.h"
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

/* effect.c: a bit for each activity */
unsigned activities_on(const struct options *options, const struct input *input);
void warn_of_idle_options(struct arena *arena, const struct options *options, unsigned activities);

/* load.c */

/* Works on each file until the run's budget is spent, and returns the worst status. A file with an
 * error is reported, and does not stop the others. */
typedef enum status (*input_work)(struct escape *, const struct input *, struct options *);
enum status for_each_input(struct escape *escape, struct options *options, input_work work);

/* For commands on a directory. The names must differ, --infer is applied, and --use gives three:
 * the client, the library and the transfer. A model for which no outline is found is left out. */
input_list load_case_studies(struct escape *escape, struct options *options, enum status *status);

bool has_library_options(const struct options *options);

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
