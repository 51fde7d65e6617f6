#include "base/pattern.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdlib.h>

static void compile(struct pattern *pattern) {
    int error = 0;
    PCRE2_SIZE position = 0;
    uint32_t options =
        PCRE2_ANCHORED | PCRE2_DOTALL | (pattern->unicode ? PCRE2_UTF | PCRE2_UCP : 0);
    pattern->code = pcre2_compile((PCRE2_SPTR)pattern->text, PCRE2_ZERO_TERMINATED, options, &error,
                                  &position, NULL);
    pattern->scratch = pcre2_match_data_create(MAX_GROUPS, NULL);
    if (!pattern->code || !pattern->scratch)
        abort();
    pattern->is_native = !pcre2_jit_compile(pattern->code, PCRE2_JIT_COMPLETE);
}

bool pattern_match(struct pattern *pattern, const char *subject, size_t length, size_t offset,
                   struct match *match) {
    if (!pattern->code)
        compile(pattern);
    int groups = (pattern->is_native ? pcre2_jit_match : pcre2_match)(
        pattern->code, (PCRE2_SPTR)subject, length, offset, PCRE2_NO_UTF_CHECK, pattern->scratch,
        NULL);
    if (groups <= 0)
        return false;
    const PCRE2_SIZE *bounds = pcre2_get_ovector_pointer(pattern->scratch);
    *match = (struct match){.last = (size_t)groups - 1};
    for (size_t i = 0; i <= match->last; i++)
        if (bounds[2 * i] != PCRE2_UNSET)
            match->groups[i] = (struct span){(uint32_t)bounds[2 * i], (uint32_t)bounds[2 * i + 1]};
    return true;
}

const char *span_text(struct arena *arena, const char *subject, struct span span) {
    return arena_copy(arena, subject + span.start, span.end - span.start);
}
