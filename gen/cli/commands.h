/* The commands, and the steps that several of them share. */
#ifndef RARIFY_CLI_COMMANDS_H
#define RARIFY_CLI_COMMANDS_H

#include "cli/options.h"
#include "report/report.h"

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

/* The files that can be read. Each of the others is reported, and worsens the status. */
input_list load_inputs(struct escape *escape, struct options *options, enum status *status);

/* deliver.c: to a file, or to standard output if the path is NULL, "-" or that very file */
bool names_a_file(const char *path);
void deliver(struct escape *escape, const char *path, const char *text, const char *verdict);

#endif
