/* Internal to gen/theory: the data that the templates read. */
#ifndef RARIFY_THEORY_DATA_H
#define RARIFY_THEORY_DATA_H

#include "check/final_states.h"
#include "model/obligations.h"
#include "model/transfer.h"
#include "theory/commands.h"

#include <jansson.h>

static inline json_int_t point_number(const struct point *point) {
    return (json_int_t)point->index + 1;
}

/* A function with one value everywhere, except where it is changed. */
struct phrase function_term(const struct translator *t, struct phrase usual, phrase_list changes);

/* Variables, objects, registers, their initial values, and what rc20 adds to them. */
void add_state_data(const struct translator *t, json_t *data);

/* A step's number, text and three parts. */
json_t *step_data(const struct translator *t, const struct point *step, const char *identifier);

/* The definition of these claims under one name, and a list of the model's defines in that form. */
json_t *predicate_data(const struct translator *t, const char *name, const claim_list *claims);
json_t *defines_data(const struct translator *t);

json_t *witness_data(const struct model *model, const struct witness *witness);

/* Each row of the table that has a witness, and its race. */
void add_outcomes_data(const struct translator *t, const struct final_states *finals, json_t *data);

bool has_protocol_theorem(const struct model *client);
struct phrase client_statement(const struct translator *t, const struct obligation *o);
void add_client_data(const struct translator *assertions, const struct translator *commands,
                     json_t *data);

struct phrase library_statement(const struct translator *t, const struct obligation *o);
void add_library_data(const struct translator *assertions, const struct translator *commands,
                      const obligation_list *obligations, json_t *data);

struct phrase definition_statement(const struct translator *t, const struct obligation *o);
void add_definition_data(const struct translator *t, json_t *data);

/* What makes a client or a library fit to be linked: a thread's real registers, those that threads
 * share, and the number of a call's method. */
struct phrase own_registers(const struct translator *t, const struct thread *thread);
struct phrase common_registers(const struct translator *t);
struct phrase called_method(const struct translator *t, const struct access *call);

/* A library's calls to its own objects. */
struct phrase obeys_statement(const struct translator *t, const struct point *call);
void add_inner_data(const struct translator *t, json_t *data);

/* The client of any transfer; one of its objects that is replaced; and a transfer that is no chain.
 */
void add_linked_client_data(const struct translator *t, json_t *data);
void add_hole_data(const struct translator *t, const struct link *link, json_t *data);
void add_transfer_data(const struct translator *t, json_t *data);

struct phrase chain_statement(const struct translator *t, const struct obligation *o);
void add_chain_data(const struct translator *t, json_t *data);

/* For a library, and for a transfer. Each sets "limits", which is empty if there are none. */
void add_limits_data(const struct translator *t, json_t *data);
void add_client_limits_data(const struct translator *t, const struct link *link, json_t *data);

#endif
