/* Internal to gen/litmus: the state shared by the parts of the translation.
 *
 * tokens.c scans, test.c reads the parts of a test in order, and condition.c reads its last lines.
 * terms.c parses C expressions, and code.c and atomics.c turn them and statements into XML. */
#ifndef RARIFY_LITMUS_IMPORTER_H
#define RARIFY_LITMUS_IMPORTER_H

#include "base/hash.h"
#include "model/model.h"
#include "model/xml.h"

enum word_kind { WORD_END, WORD_NUMBER, WORD_NAME, WORD_SYMBOL };

struct word {
    enum word_kind kind;
    const char *text;
    struct span span;
};

/* A shared location or a register. */
struct named {
    const char *name, *in_model;
    string_list initial; /* empty for 0 */
    size_t size;         /* 0 unless it is an array */
    size_t width;        /* of an element, in bytes */
    bool is_bool;
};
typedef LIST(struct named *) named_list;

struct process {
    bool defined;
    struct span first_use;
    string_list parameters;
    named_list registers;
    struct text code;
    size_t indent;
};

struct shown {
    size_t thread; /* MAX_THREADS for a location */
    const char *name, *value;
};

struct importer {
    struct escape *escape;
    struct arena *arena;
    const struct source *source;
    struct word word; /* the next one */
    bool in_code;     /* where "(*" starts no comment */
    size_t depth;
    struct table numbers;   /* that a new name must not end in */
    size_t last_number;     /* that one did */
    struct table locations; /* the names of all, if an earlier pass has found them */
    named_list variables;
    struct process processes[MAX_THREADS], *current;
    LIST(struct shown) shown;
};

#define IMPORT_FAIL(m, span, ...) fail_at((m)->escape, (m)->source, span, __VA_ARGS__)

/* tokens.c */
struct word word_take(struct importer *m);
bool word_is(const struct importer *m, const char *text);
bool word_accept(struct importer *m, const char *text);
struct word word_expect(struct importer *m, const char *text);
struct word word_name(struct importer *m, const char *what);
int64_t word_value(const struct importer *m, struct word number);
int64_t word_integer(struct importer *m); /* with its sign */
_Noreturn void word_unexpected(const struct importer *m, const char *wanted);
void descend(struct importer *m); /* the caller lowers `depth` again */

/* names.c: each is made when it is first mentioned */
struct named *variable_named(struct importer *m, struct word name);
struct named *register_named(struct importer *m, struct process *process, struct word name);
const char *temporary(struct importer *m, bool is_bool, struct span span);
struct process *process_numbered(struct importer *m, int64_t number, struct span span);

/* terms.c */
struct term {
    struct word word; /* a number, a name, an operator, or a function that is called */
    bool is_call;
    LIST(const struct term *) operands;
};
bool at_type(const struct importer *m);
const struct term *term_parse(struct importer *m);

/* code.c */
struct value {
    const char *text; /* an expression of the model */
    bool is_bool, is_atom;
};
void emit(struct importer *m, const char *format, ...) PRINTF_LIKE(2, 3); /* one line of XML */
struct value lower_number(struct importer *m, const struct term *term);
const char *value_enclosed(const struct importer *m, struct value value);
void check_sequenced(const struct importer *m, const struct term *term);
void read_statement(struct importer *m);

/* atomics.c. The result goes into `wanted` where it can. With "" none is needed. */
struct value lower_call(struct importer *m, const struct term *call, const char *wanted);

/* condition.c */
struct condition {
    const char *filter, *proposition, *as_written; /* each may be NULL */
};
struct condition read_condition(struct importer *m);

#endif
