/* Who accesses a variable, and how, by the text of the model. A variable is watched if some step
 * accesses it plainly. The elements of an array count alike, and so do steps that are dead. */
#ifndef RARIFY_MODEL_USERS_H
#define RARIFY_MODEL_USERS_H

#include "model/model.h"

/* A set of kinds has a bit for each race_kind. */
enum { PLAIN_KINDS = 1 << PLAIN_WRITE | 1 << PLAIN_READ };

/* None unless it is to a variable. A CAS has two, since it may fail. */
unsigned access_race_kinds(const struct access *access);

bool kinds_conflict(unsigned some, unsigned others);

uint8_t *users_table(const struct model *model); /* for the layout */

/* The kinds of the thread's accesses. There are none if the variable is not watched. */
unsigned user_kinds(const struct model *model, const struct variable *variable, size_t thread);
bool variable_is_watched(const struct model *model, const struct variable *variable);

bool model_has_plain_access(const struct model *model);

/* Whether the step's access conflicts with one of another thread. */
bool step_may_race(const struct model *model, const struct point *step);

#endif
