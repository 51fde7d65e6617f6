/* What the unit tests share. */
#ifndef RARIFY_TESTS_SUPPORT_H
#define RARIFY_TESTS_SUPPORT_H

#include "semantics/step.h"
#include "semantics/well_formed.h"

#include <CUnit/CUnit.h>

/* Emptied after each test. */
extern struct arena test_arena;

/* Reads the contents of a <model>. The first must succeed, and the second returns the error. */
struct model *model_of(const char *body);
const char *error_of(const char *body);

/* Reads a whole file. A library gets two threads. */
struct model *model_in(const char *text);

const struct source *source_of(const char *text);

/* A seeded generator: a number below the limit. */
void random_seed(uint64_t seed);
size_t random_below(size_t limit);

/* The contents of a <model>, from that generator. The last level has claims on operations, fence
 * views, permissions and instants too. */
enum program_level { PROGRAM_OF_RAR, PROGRAM_OF_C11, PROGRAM_WITH_TOPICS };
const char *random_program(bool with_outline, enum program_level level);

#define ASSERT_SAME(actual, expected) assert_text(actual, expected, true, __FILE__, __LINE__)
#define ASSERT_CONTAINS(actual, expected) assert_text(actual, expected, false, __FILE__, __LINE__)
void assert_text(const char *actual, const char *expected, bool whole, const char *file,
                 unsigned line);

#define TEST(function)                                                                             \
    { #function, function }

extern CU_TestInfo base_tests[], expression_tests[], lowering_tests[], object_tests[],
    symbolic_tests[], template_tests[], sync_tests[], reduction_tests[], simulation_tests[],
    minimal_tests[], instant_tests[];

#endif
