// Just enough JSON for the transcript. A null is given as NULL, and NULL reads as zero or nothing.

#ifndef JSON_H
#define JSON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct json {
    const char *key;
    const char *text;
    uint64_t number;
    struct json *first, *next;
    bool is_null, is_read;
} json;

#define EACH(item, list) for (json *item = (list) ? (list)->first : NULL; item; item = item->next)

// Says where the replay is, and ends it. replay.c has it.
void fail(const char *format, ...);

// The values lie in `line`, and last until the next call.
json *parse(char *line);

// A member that must be there.
json *get(json *object, const char *key);
// One that may be missing.
json *find(json *object, const char *key);
json *item_at(json *list, size_t index);

uint64_t number(json *object, const char *key);
int64_t signed_number(json *object, const char *key);
void copy_text(char *to, size_t size, const json *text);
// Hex or a list of numbers. They last until the next call.
const uint8_t *bytes_of(const json *value, size_t *count);

// An enum as serde writes it is "name" or {"name": payload}.
const char *variant(const json *value);
bool is(const json *value, const char *name);
json *payload(json *value);

// Fails if a key was never asked for: the C interface would lack that field.
void assert_all_read(const json *value);

#endif
