#include "json.h"

#include <stdlib.h>
#include <string.h>

static json nodes[1 << 16];
static size_t used;
static char *at;

static char escaped(void) {
    static const char letters[] = "bfnrt", meanings[] = "\b\f\n\r\t";
    char letter = *at++;
    if (letter == 'u') {
        // serde writes only control characters so.
        char digits[] = {at[2], at[3], '\0'};
        at += 4;
        return (char)strtoul(digits, NULL, 16);
    }
    return strchr(letters, letter) ? meanings[strchr(letters, letter) - letters] : letter;
}

// The text, in place. `length` is for one that has a zero byte in it.
static const char *parse_text(uint64_t *length) {
    char *start = ++at, *end = start;
    for (char letter; (letter = *at++) != '"'; *end++ = letter == '\\' ? escaped() : letter) {
        if (letter == '\0') {
            fail("the line ends in a text");
        }
    }
    *end = '\0';
    *length = (uint64_t)(end - start);
    return start;
}

static json *parse_value(void);

static void parse_members(json *parent) {
    bool has_keys = *at++ == '{';
    for (json **link = &parent->first; *at != '}' && *at != ']'; link = &(*link)->next) {
        uint64_t length;
        const char *key = has_keys ? parse_text(&length) : NULL;
        at += has_keys;
        *link = parse_value();
        (*link)->key = key;
        at += *at == ',';
    }
    at++;
}

static json *parse_value(void) {
    if (used == sizeof nodes / sizeof *nodes) {
        fail("the line has too many values");
    }
    json *value = &nodes[used++];
    *value = (json){.is_null = *at == 'n', .number = *at == 't'};
    if (*at == '{' || *at == '[') {
        parse_members(value);
    } else if (*at == '"') {
        value->text = parse_text(&value->number);
    } else if (*at == 'n' || *at == 't' || *at == 'f') {
        at += *at == 'f' ? 5 : 4;
    } else if (*at == '-' || (*at >= '0' && *at <= '9')) {
        value->number = strtoull(at, &at, 10);
    } else {
        fail("this is no JSON: %.20s", at);
    }
    return value;
}

json *parse(char *line) {
    used = 0;
    at = line;
    return parse_value();
}

static json *take(json *value) {
    if (value) {
        value->is_read = true;
    }
    return value && !value->is_null ? value : NULL;
}

static json *member(json *object, const char *key) {
    EACH(item, object) {
        if (item->key && item->key[0] == key[0] && strcmp(item->key, key) == 0) {
            return item;
        }
    }
    return NULL;
}

json *find(json *object, const char *key) {
    return take(member(object, key));
}

json *get(json *object, const char *key) {
    json *value = member(object, key);
    if (object && !value) {
        fail("the key %s is missing", key);
    }
    return take(value);
}

json *item_at(json *list, size_t index) {
    EACH(item, list) {
        if (index-- == 0) {
            return item;
        }
    }
    return NULL;
}

uint64_t number(json *object, const char *key) {
    json *value = get(object, key);
    return value ? value->number : 0;
}

int64_t signed_number(json *object, const char *key) {
    return (int64_t)number(object, key);
}

void copy_text(char *to, size_t size, const json *text) {
    if (text && text->number >= size) {
        fail("%s does not fit %zu bytes", text->text, size);
    } else if (text) {
        memcpy(to, text->text, text->number);
    }
}

static unsigned digit(char hex) {
    return (unsigned)(hex <= '9' ? hex - '0' : hex - 'A' + 10);
}

const uint8_t *bytes_of(const json *value, size_t *count) {
    // On the heap and no longer than they are, so that valgrind sees a read past their end.
    static uint8_t *bytes;
    *count = value && value->text ? value->number / 2 : 0;
    EACH(item, value) {
        ++*count;
    }
    free(bytes);
    bytes = value ? malloc(*count) : NULL;
    size_t index = 0;
    EACH(item, value) {
        bytes[index++] = (uint8_t)item->number;
    }
    for (; index < *count; index++) {
        bytes[index] = (uint8_t)(digit(value->text[2 * index]) << 4 | digit(value->text[2 * index + 1]));
    }
    return bytes;
}

const char *variant(const json *value) {
    return !value ? "" : value->first ? value->first->key : value->text;
}

bool is(const json *value, const char *name) {
    return strcmp(variant(value), name) == 0;
}

json *payload(json *value) {
    return value ? take(value->first) : NULL;
}

void assert_all_read(const json *value) {
    EACH(item, value) {
        if (item->key && !item->is_read) {
            fail("nothing in C stands for the key %s", item->key);
        }
        assert_all_read(item);
    }
}
