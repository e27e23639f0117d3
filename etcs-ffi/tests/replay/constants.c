// The constants of etcs.h by name. The Makefile lists them, sorted, in constants.inc.

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "forms.h"

typedef struct {
    const char *name;
    uint32_t number;
    bool is_met;
} entry;

#define CONSTANT(name) {#name, ETCS_##name, false},
static entry constants[] = {
#include "constants.inc"
};
enum { COUNT = sizeof constants / sizeof *constants };

static int by_name(const void *name, const void *other) {
    return strcmp(name, ((const entry *)other)->name);
}

uint32_t constant(const char *group, const char *name) {
    char full[128], *end = full + strlen(group);
    strcpy(full, group);
    for (*end++ = '_'; *name && end < full + sizeof full - 1; name++) {
        *end++ = *name >= 'a' && *name <= 'z' ? (char)(*name - 'a' + 'A') : *name;
    }
    *end = '\0';
    entry *found = bsearch(full, constants, COUNT, sizeof *constants, by_name);
    if (!found) {
        fail("etcs.h has no ETCS_%s", full);
    }
    found->is_met = true;
    return found->number;
}

uint32_t numbered(const char *group, const json *value) {
    return value ? constant(group, variant(value)) : 0;
}

size_t count_unmet(const char *group) {
    size_t count = 0;
    for (const entry *it = constants; it < constants + COUNT; it++) {
        if (!it->is_met && strncmp(it->name, group, strlen(group)) == 0) {
            fprintf(stderr, "no run has ETCS_%s\n", it->name);
            count++;
        }
    }
    return count;
}
