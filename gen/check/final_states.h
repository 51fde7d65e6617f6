/* The table of what the executions end with. */
#ifndef RARIFY_CHECK_FINAL_STATES_H
#define RARIFY_CHECK_FINAL_STATES_H

#include "search/explore.h"
#include "search/witness.h"

struct final_states {
    claim_list columns;
    string_list rows; /* sorted, each once, and encoded */
    bool has_race;    /* some execution that counts */
    enum { POST_NEVER, POST_SOMETIMES, POST_ALWAYS } observation;
    struct witness *witnesses, race; /* for each row, and for a race, if they were asked for */
};

/* The table lives in the model's arena. It means nothing if a column or the filter has a fault. */
struct final_states final_states_of(const struct exploration *x, claim_list columns,
                                    struct fault *fault);

/* Adds the witnesses to the table of this search, unless it has more rows than this. */
enum { MAX_WITNESSES = 10000 };
void final_states_witness(const struct exploration *x, struct final_states *finals);

/* Decodes a row's next value, and advances. */
int64_t row_next(const char **row);

#endif
