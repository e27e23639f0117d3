// Prints the variables of a telegram or message that is given in hex.

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "etcs.h"

static const struct {
    const char *name;
    etcs_kind kind;
} kinds[] = {
    {"telegram", ETCS_KIND_TELEGRAM}, {"shaped", ETCS_KIND_TELEGRAM},   {"loop", ETCS_KIND_LOOP},
    {"to-train", ETCS_KIND_TO_TRAIN}, {"to-track", ETCS_KIND_TO_TRACK},
};

static int fail(const char *why) {
    fflush(stdout);
    fprintf(stderr, "decode: %s\n", why);
    return EXIT_FAILURE;
}

static etcs_kind kind_of(const char *name) {
    for (size_t index = 0; index < sizeof kinds / sizeof *kinds; index++) {
        if (strcmp(name, kinds[index].name) == 0) {
            return kinds[index].kind;
        }
    }
    return 0;
}

// M_VERSION of a text such as "2.1", or 0 if it is none.
static uint32_t version_of(const char *text) {
    int fits = strlen(text) == 3 && text[0] >= '1' && text[0] <= '7' && text[1] == '.' &&
               text[2] >= '0' && text[2] <= '9';
    return fits ? (uint32_t)((text[0] - '0') << 4 | (text[2] - '0')) : 0;
}

// The number of bytes, or 0 if the text is not hex or is too long.
static size_t read_hex(const char *text, uint8_t *bytes, size_t capacity) {
    size_t digits = strspn(text, "0123456789ABCDEFabcdef");
    if (text[digits] != '\0' || digits % 2 != 0 || digits / 2 > capacity) {
        return 0;
    }
    for (size_t index = 0; index < digits / 2; index++) {
        char pair[] = {text[2 * index], text[2 * index + 1], '\0'};
        bytes[index] = (uint8_t)strtoul(pair, NULL, 16);
    }
    return digits / 2;
}

int main(int argc, char **argv) {
    etcs_kind kind = argc == 3 || argc == 4 ? kind_of(argv[1]) : 0;
    uint32_t m_version = version_of(argc == 4 ? argv[3] : "2.0");
    if (kind == 0 || m_version == 0) {
        return fail("usage: decode telegram|shaped|loop|to-train|to-track HEX [X.Y of the session]");
    }
    uint8_t bytes[ETCS_MAX_MESSAGE_BYTES];
    size_t count = read_hex(argv[2], bytes, sizeof bytes);
    if (count == 0) {
        return fail("the second argument must be 1 to 1023 pairs of hex digits");
    }

    etcs_fault fault = ETCS_INIT(etcs_fault);
    if (strcmp(argv[1], "shaped") == 0) {
        etcs_deshaped user = ETCS_INIT(etcs_deshaped);
        if (etcs_deshape(bytes, count, &user, &fault) != ETCS_OK) {
            return fail(fault.text);
        }
        count = user.byte_count;
        memcpy(bytes, user.bytes, count);
    }

    // The walk needs no valid bits, so it shows what stands before a fault.
    etcs_walk walk;
    etcs_field field = ETCS_INIT(etcs_field);
    etcs_result result = etcs_walk_begin(&walk, sizeof walk, kind, m_version, bytes, count);
    while (result == ETCS_OK && (result = etcs_walk_next(&walk, &field)) == ETCS_OK) {
        int indent = 2 * (int)field.depth;
        printf("%4" PRIu32 "  %*s%-*s %8" PRIu64 "  %s\n", field.bit, indent, "", 24 - indent,
               field.name, field.raw, field.meaning);
    }

    etcs_decoded decoded = ETCS_INIT(etcs_decoded);
    if (etcs_decode(kind, m_version, bytes, count, &decoded, &fault) != ETCS_OK) {
        return fail(fault.text);
    }
    printf("valid: %" PRIu32 " bits of version %" PRIu32 ".%" PRIu32 "\n", decoded.bit_count,
           decoded.m_version >> 4, decoded.m_version & 15);
    return EXIT_SUCCESS;
}
