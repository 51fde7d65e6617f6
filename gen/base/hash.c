#include "base/hash.h"

#include "base/text.h"

#include <inttypes.h>
#include <string.h>
#include <xxhash.h>

uint64_t hash_bytes(const void *bytes, size_t length, uint64_t seed) {
    return XXH3_64bits_withSeed(bytes, length, seed);
}

uint64_t hash_string(const char *string, uint64_t seed) {
    return hash_bytes(string, strlen(string), seed);
}

uint64_t hash_lines(const char *text, uint64_t seed) {
    while (*text) {
        size_t length = strcspn(text, "\n");
        seed = hash_bytes(text, length - (length && text[length - 1] == '\r'), seed);
        text += length + (text[length] == '\n');
    }
    return seed;
}

uint64_t hash_both(uint64_t first, uint64_t second) {
    XXH64_canonical_t bytes;
    XXH64_canonicalFromHash(&bytes, second);
    return hash_bytes(&bytes, sizeof bytes, first);
}

const char *hash_hex(struct arena *arena, uint64_t hash) {
    return arena_format(arena, "%016" PRIx64, hash);
}

struct table_entry {
    const char *key;
    void *value;
};

static struct table_entry *slot_for(const struct table *table, const char *key) {
    size_t i = hash_string(key, 0) % table->capacity;
    while (table->entries[i].key && !same(table->entries[i].key, key))
        i = (i + 1) % table->capacity;
    return &table->entries[i];
}

void *table_get(const struct table *table, const char *key) {
    return table->capacity ? slot_for(table, key)->value : NULL;
}

void table_set(struct arena *arena, struct table *table, const char *key, void *value) {
    if (2 * table->count >= table->capacity) {
        struct table old = *table;
        table->capacity = 2 * old.capacity + 16;
        table->entries = NEW_ARRAY(arena, table->capacity, struct table_entry);
        for (size_t i = 0; i < old.capacity; i++)
            if (old.entries[i].key)
                *slot_for(table, old.entries[i].key) = old.entries[i];
    }
    struct table_entry *slot = slot_for(table, key);
    table->count += !slot->key;
    *slot = (struct table_entry){key, value};
}
