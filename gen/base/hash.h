/* Hashes that notice accidental change, and a table from strings to pointers. */
#ifndef RARIFY_BASE_HASH_H
#define RARIFY_BASE_HASH_H

#include "base/arena.h"

#include <stdint.h>

/* These are stored in ledgers and generated files, so their values must never change. */
uint64_t hash_bytes(const void *bytes, size_t length, uint64_t seed);
uint64_t hash_string(const char *string, uint64_t seed);
uint64_t hash_lines(const char *text, uint64_t seed); /* whatever they end in */
uint64_t hash_both(uint64_t first, uint64_t second);
const char *hash_hex(struct arena *arena, uint64_t hash);

/* A zeroed table is empty. Keys are not copied. */
struct table {
    struct table_entry *entries;
    size_t count, capacity;
};

void *table_get(const struct table *table, const char *key); /* NULL if absent */
void table_set(struct arena *arena, struct table *table, const char *key, void *value);

#endif
