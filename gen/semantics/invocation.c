/* The numbers of a call are written in digits of three bits, each with a fourth that says whether
 * more follow. A call that is too long for that is kept in a table, under a negative number that
 * comes from its hash. */
#include "semantics/invocation.h"

#include "base/hash.h"
#include "model/print.h"

#include <pthread.h>
#include <stdlib.h>

enum { MAX_NUMBERS = MAX_ARITY + 2, DIGIT_BITS = 3, MORE = 1 << DIGIT_BITS, CODE_BITS = 60 };

/* The result, the arguments, the caller, and then zeros. */
struct numbers {
    uint64_t items[MAX_NUMBERS];
};

struct entry {
    int64_t code; /* 0 if it is free */
    const struct numbers *numbers;
};

static struct {
    pthread_mutex_t mutex;
    struct arena arena;
    struct entry *entries;
    size_t count, capacity;
} long_calls = {.mutex = PTHREAD_MUTEX_INITIALIZER};

static struct entry *entry_for(int64_t code) {
    size_t i = (size_t)code & (long_calls.capacity - 1);
    while (long_calls.entries[i].code && long_calls.entries[i].code != code)
        i = (i + 1) & (long_calls.capacity - 1);
    return &long_calls.entries[i];
}

static void make_room(void) {
    const struct entry *old = long_calls.entries;
    size_t capacity = long_calls.capacity;
    if (2 * long_calls.count < capacity)
        return;
    long_calls.capacity = capacity ? 2 * capacity : 64;
    long_calls.entries = NEW_ARRAY(&long_calls.arena, long_calls.capacity, struct entry);
    for (size_t i = 0; i < capacity; i++)
        if (old[i].code)
            *entry_for(old[i].code) = old[i];
}

static int64_t long_code(const struct numbers *numbers) {
    pthread_mutex_lock(&long_calls.mutex);
    make_room();
    int64_t code = 0;
    for (uint64_t seed = 0;; seed++) {
        code = -1 - (int64_t)(hash_bytes(numbers, sizeof *numbers, seed) >> 2);
        struct entry *entry = entry_for(code);
        if (!entry->code) {
            struct numbers *copy = NEW(&long_calls.arena, struct numbers);
            *copy = *numbers;
            *entry = (struct entry){code, copy};
            long_calls.count++;
        }
        if (!memcmp(entry->numbers, numbers, sizeof *numbers))
            break;
    }
    pthread_mutex_unlock(&long_calls.mutex);
    return code;
}

static int64_t encode(const struct numbers *numbers, size_t count) {
    uint64_t code = 0;
    unsigned used = 0;
    while (count && !numbers->items[count - 1])
        count--;
    for (size_t i = 0; i < count; i++) {
        uint64_t rest = numbers->items[i];
        do {
            if (used == CODE_BITS)
                return long_code(numbers);
            code |= (rest % MORE | (rest < MORE ? 0 : MORE)) << used;
            used += DIGIT_BITS + 1;
        } while (rest /= MORE);
    }
    return (int64_t)code;
}

static struct numbers decode(int64_t code) {
    struct numbers numbers = {0};
    if (code < 0) {
        pthread_mutex_lock(&long_calls.mutex);
        numbers = *entry_for(code)->numbers;
        pthread_mutex_unlock(&long_calls.mutex);
        return numbers;
    }
    unsigned shift = 0;
    for (uint64_t rest = (uint64_t)code, *next = numbers.items; rest; rest >>= DIGIT_BITS + 1) {
        *next |= rest % MORE << shift;
        shift = rest & MORE ? shift + DIGIT_BITS : 0;
        next += !shift;
    }
    return numbers;
}

/* Small numbers of either sign stay small, and `empty` is the greatest. */
static uint64_t folded(int64_t number) {
    return number < 0 ? ~((uint64_t)number << 1) : (uint64_t)number << 1;
}

static int64_t unfolded(uint64_t number) {
    return number & 1 ? -(int64_t)(number >> 1) - 1 : (int64_t)(number >> 1);
}

struct op invocation_op(const struct invocation *call) {
    const struct method *method = call->method;
    struct numbers numbers = {{folded(call->result) + 1}};
    for (size_t i = 0; i < method->arity; i++)
        numbers.items[1 + i] = folded(call->arguments[i]);
    if (method->defined->definition->reads_callers)
        numbers.items[1 + method->arity] = (uint64_t)call->caller;
    return (struct op){.kind = (uint8_t)(method->defined->index + 1),
                       .value = encode(&numbers, method->arity + 2)};
}

struct invocation invocation_of(const struct definition *definition, const struct op *op) {
    struct invocation call = {.result = VALUE_EMPTY};
    if (op->kind == KIND_INITIAL)
        return call;
    struct numbers numbers = decode(op->value);
    call.method = method_of_kind(definition, op->kind);
    call.result = unfolded(numbers.items[0] - 1);
    for (size_t i = 0; i < call.method->arity; i++)
        call.arguments[i] = unfolded(numbers.items[1 + i]);
    call.caller = (int64_t)numbers.items[1 + call.method->arity];
    return call;
}

const char *invocation_text(struct arena *arena, const struct invocation *call) {
    const struct method *method = call->method;
    if (!method)
        return "init";
    struct text text = {.arena = arena};
    text_add(&text, method->name);
    for (size_t i = 0; i < method->arity; i++) {
        text_add(&text, i ? ", " : "(");
        text_add_value(&text, call->arguments[i]);
    }
    text_add(&text, method->arity ? ")" : "");
    if (method->yield != YIELDS_NOTHING)
        text_format(&text, " = %s", print_value(arena, method_result_type(method), call->result));
    return text_string(&text);
}
