/* What was written, proved or found in a directory of theories. Each returns the status. */
#ifndef RARIFY_REPORT_PROOFS_H
#define RARIFY_REPORT_PROOFS_H

#include "prove/outcomes.h"
#include "prove/proof.h"

enum status report_busy(const struct workspace *w); /* another run holds its lock */
enum status report_writing(const struct workspace *w, const struct writing *writing);
enum status report_proof(const struct proof *proof);
enum status report_survey(const struct survey *survey, bool quiet);
enum status report_outcome_files(const struct verdict *v, const struct outcome_files *files);

void report_generated(const struct study *study);
void report_backup(const char *what, const char *path);

#endif
