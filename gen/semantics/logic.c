#include "semantics/logic.h"

#include "base/platform.h"
#include "base/status.h"

#include <stdio.h>
#include <stdlib.h>

static void give_up(Z3_context z3, Z3_error_code code) {
    fprintf(stderr, "rarify: inconclusive: Z3 failed: %s\n", Z3_get_error_msg(z3, code));
    exit(STATUS_INCONCLUSIVE);
}

/* Z3 starts by filling tables of about this size. On small pages that is half of a short check. */
enum { Z3_MEBIBYTES = 28 };

struct logic *logic_new(struct arena *arena) {
    platform_reserve_heap(Z3_MEBIBYTES);
    struct logic *z = NEW(arena, struct logic);
    Z3_config config = Z3_mk_config();
    z->arena = arena;
    z->z3 = Z3_mk_context(config);
    Z3_del_config(config);
    Z3_set_error_handler(z->z3, give_up);
    z->integer = Z3_mk_int_sort(z->z3);
    z->boolean = Z3_mk_bool_sort(z->z3);
    z->yes = Z3_mk_true(z->z3);
    z->no = Z3_mk_false(z->z3);
    return z;
}

void logic_free(struct logic *z) {
    Z3_del_context(z->z3);
}

term l_number(const struct logic *z, int64_t value) {
    return Z3_mk_int64(z->z3, value, z->integer);
}

term l_truth(const struct logic *z, bool value) {
    return value ? z->yes : z->no;
}

term l_fresh_number(const struct logic *z) {
    return Z3_mk_fresh_const(z->z3, "n", z->integer);
}

term l_fresh_truth(const struct logic *z) {
    return Z3_mk_fresh_const(z->z3, "b", z->boolean);
}

term l_not(const struct logic *z, term a) {
    return a == z->yes ? z->no : a == z->no ? z->yes : Z3_mk_not(z->z3, a);
}

term l_and(const struct logic *z, term a, term b) {
    if (a == z->no || b == z->yes || a == b)
        return a;
    return a == z->yes || b == z->no ? b : Z3_mk_and(z->z3, 2, (term[]){a, b});
}

term l_and3(const struct logic *z, term a, term b, term c) {
    return l_and(z, a, l_and(z, b, c));
}

term l_or(const struct logic *z, term a, term b) {
    if (a == z->yes || b == z->no || a == b)
        return a;
    return a == z->no || b == z->yes ? b : Z3_mk_or(z->z3, 2, (term[]){a, b});
}

term l_implies(const struct logic *z, term a, term b) {
    return l_or(z, l_not(z, a), b);
}

term l_if(const struct logic *z, term condition, term a, term b) {
    if (condition == z->yes || a == b)
        return a;
    return condition == z->no ? b : Z3_mk_ite(z->z3, condition, a, b);
}

bool l_known(const struct logic *z, term a, int64_t *value) {
    return Z3_get_ast_kind(z->z3, a) == Z3_NUMERAL_AST && Z3_get_numeral_int64(z->z3, a, value);
}

term l_equal(const struct logic *z, term a, term b) {
    int64_t x = 0, y = 0;
    if (a == b || (l_known(z, a, &x) && l_known(z, b, &y)))
        return l_truth(z, a == b);
    return Z3_mk_eq(z->z3, a, b);
}

term l_is(const struct logic *z, term a, int64_t value) {
    return l_equal(z, a, l_number(z, value));
}

term l_at_most(const struct logic *z, term a, term b) {
    int64_t x = 0, y = 0;
    if (a == b || (l_known(z, a, &x) && l_known(z, b, &y)))
        return l_truth(z, a == b || x < y);
    return Z3_mk_le(z->z3, a, b);
}

term l_less(const struct logic *z, term a, term b) {
    return l_not(z, l_at_most(z, b, a));
}

term l_add(const struct logic *z, term a, term b) {
    return Z3_mk_add(z->z3, 2, (term[]){a, b});
}

term l_max(const struct logic *z, term a, term b) {
    return l_if(z, l_at_most(z, a, b), b, a);
}

term l_as_number(const struct logic *z, term truth) {
    return l_if(z, truth, l_number(z, 1), l_number(z, 0));
}

bool logic_value(const struct logic *z, Z3_model model, term a, int64_t *value) {
    term result = NULL;
    if (!Z3_model_eval(z->z3, model, a, true, &result))
        return false;
    *value = result == z->yes;
    return result == z->yes || result == z->no || l_known(z, result, value);
}

bool logic_holds(const struct logic *z, Z3_model model, term a) {
    int64_t value = 0;
    return logic_value(z, model, a, &value) && value;
}

term l_between(const struct logic *z, int64_t low, term a, size_t high) {
    return l_and(z, l_at_most(z, l_number(z, low), a), l_at_most(z, a, l_number(z, (int64_t)high)));
}
