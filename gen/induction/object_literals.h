/* What a repair may say of a defined object: its calls, and simple facts about its last state. */
#ifndef RARIFY_INDUCTION_OBJECT_LITERALS_H
#define RARIFY_INDUCTION_OBJECT_LITERALS_H

#include "induction/c11_literals.h"
#include "semantics/state.h"

/* What the explored states have on the object's timeline. */
struct object_survey *object_survey_new(const struct model *model, const struct variable *object);
void object_survey_add(struct object_survey *survey, const struct state *state);

/* Each method that was called, alone and with the arguments and results that it had. */
subject_list object_subjects(const struct object_survey *survey);

/* Comparisons of numbers, sizes and lengths with their values and with the results of calls;
 * Booleans and members of sets, which are also added to the guards; and what the last operation's
 * view has. */
literal_list object_literals(const struct object_survey *survey, expr_list *guards);

#endif
