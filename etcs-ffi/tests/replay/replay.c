// Reads the lines that tools/transcript writes, gives each event to the C interface, and fails unless
// it answers as the kernel has in Rust. With --every-kind, each event and action must occur.

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "forms.h"

static char run[256];
static uint64_t now_ms;
static size_t runs, events, actions, statuses, digests;

void fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s at %" PRIu64 " ms: ", run, now_ms);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(EXIT_FAILURE);
}

void expect_result(etcs_result result, etcs_result expected, const char *what) {
    if (result != expected) {
        fail("%s: \"%s\" and not \"%s\"", what, etcs_result_text(result), etcs_result_text(expected));
    }
}

void expect_bytes(const void *given, size_t count, const void *expected, size_t expected_count,
                  const char *what) {
    const uint8_t *left = given, *right = expected;
    if (count != expected_count) {
        fail("%s: %zu bytes and not %zu", what, count, expected_count);
    } else if (count > 0 && memcmp(left, right, count) != 0) {
        size_t at = 0;
        while (left[at] == right[at]) {
            at++;
        }
        fail("%s: byte %zu differs: %u and not %u", what, at, left[at], right[at]);
    }
}

// In new storage each time, so that valgrind sees if the kernel uses a byte that it has not set.
static etcs_kernel *begin_run(void **memory, json *line) {
    snprintf(run, sizeof run, "%s", get(line, "run")->text);
    free(*memory);
    *memory = malloc(ETCS_KERNEL_SIZE + ETCS_KERNEL_ALIGNMENT);
    etcs_kernel *kernel = (void *)((char *)*memory + -(uintptr_t)*memory % ETCS_KERNEL_ALIGNMENT);

    etcs_fault fault = ETCS_INIT(etcs_fault);
    etcs_config config = config_of(get(line, "config")), given = ETCS_INIT(etcs_config);
    expect_result(etcs_kernel_init(kernel, ETCS_KERNEL_SIZE, &config, &fault), ETCS_OK, fault.text);
    expect_result(etcs_kernel_config(kernel, &given), ETCS_OK, "the configuration");
    EXPECT_SAME(given, config, "the configuration");
    runs++;
    return kernel;
}

static void play(etcs_kernel *kernel, json *line) {
    etcs_fault fault = ETCS_INIT(etcs_fault);
    now_ms = number(line, "time_ms");
    etcs_event event = event_of(get(line, "event"));
    expect_result(etcs_kernel_handle(kernel, now_ms, &event, &fault), ETCS_OK, fault.text);
    events++;
    actions += expect_actions(kernel, get(line, "actions"), number(line, "utc_ms"));

    etcs_commands commands = ETCS_INIT(etcs_commands), expected = commands_of(get(line, "commands"));
    expect_result(etcs_kernel_commands(kernel, &commands), ETCS_OK, "the commands");
    EXPECT_SAME(commands, expected, "the commands");

    uint64_t deadline, wanted = get(line, "deadline") ? number(line, "deadline") : ETCS_NEVER;
    expect_result(etcs_kernel_deadline(kernel, &deadline), ETCS_OK, "the deadline");
    EXPECT_SAME(deadline, wanted, "the deadline");
}

static void expect_state(const etcs_kernel *kernel, json *line) {
    uint64_t digest, expected = number(line, "digest");
    expect_result(etcs_kernel_digest(kernel, &digest), ETCS_OK, "the digest");
    EXPECT_SAME(digest, expected, "the digest");

    uint8_t record[ETCS_MAX_RETAINED_BYTES];
    size_t length = 0, count;
    const uint8_t *retained = bytes_of(get(line, "retained"), &count);
    etcs_result result = etcs_kernel_retained(kernel, record, sizeof record, &length);
    expect_result(result, retained ? ETCS_OK : ETCS_END, "the retained record");
    expect_bytes(record, length, retained, count, "the retained record");
    digests++;
}

int main(int argc, char **argv) {
    static char text[1 << 20];
    void *memory = NULL;
    etcs_kernel *kernel = NULL;
    while (fgets(text, sizeof text, stdin) && strcmp(text, "\"end\"\n") != 0) {
        json *line = parse(text);
        if (is(line, "run")) {
            kernel = begin_run(&memory, line);
        } else if (is(line, "status")) {
            expect_status(kernel, payload(line));
            statuses++;
        } else if (is(line, "digest")) {
            expect_state(kernel, line);
        } else {
            play(kernel, line);
        }
        assert_all_read(line);
    }
    free(memory);
    if (feof(stdin)) {
        fail("the transcript is cut short");
    }
    printf("%zu kernels, %zu events: %zu actions, %zu statuses and %zu digests are those of Rust\n",
           runs, events, actions, statuses, digests);
    bool wants_every_kind = argc > 1 && strcmp(argv[1], "--every-kind") == 0;
    return wants_every_kind && count_unmet("EVENT_") + count_unmet("ACTION_") > 0;
}
