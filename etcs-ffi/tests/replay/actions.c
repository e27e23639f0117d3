// The actions of one event.

#include "forms.h"

// The bytes are compared, and not where they lie.
static void expect_carried(etcs_action *expected, const etcs_action *given, json *bytes) {
    const uint8_t *wanted = bytes_of(bytes, &expected->byte_count);
    expect_bytes(given->bytes, given->byte_count, wanted, expected->byte_count, "the bytes");
    expected->bytes = given->bytes;
}

static void read_rejection(etcs_action *action, json *subject) {
    json *identity = payload(subject);
    action->subject = numbered("SUBJECT", subject);
    action->has_identity = identity != NULL;
    action->group = group_of(find(subject, "group"));
    action->nid = identity ? identity->number : 0;
}

static void read_forward(etcs_action *action, const etcs_action *given, json *it) {
    json *bits = get(it, "data"), *user = get(it, "user"), *q_dir = get(it, "q_dir");
    action->q_dir = is(q_dir, "Both") ? 2 : is(q_dir, "Nominal");
    action->nid = payload(user)->number;
    if (is(user, "NationalSystem")) {
        action->level = (etcs_level){ETCS_LEVEL_NTC, action->nid};
        action->nid = 102; // 7.5.1.100
    }
    action->bit_count = bits->number;
    action->byte_count = (bits->number + 7) / 8;
    action->bytes = given->bytes;
    for (size_t bit = 0; bit < bits->number && bit < given->bit_count; bit++) {
        if ((given->bytes[bit / 8] >> (7 - bit % 8) & 1) != bits->text[bit] - '0') {
            fail("forwarded bit %zu differs", bit);
        }
    }
}

static etcs_action action_of(json *whole, const etcs_action *given) {
    // A request to the radio is an action of its own in C.
    whole = is(whole, "radio") ? payload(whole) : whole;
    etcs_action action = {.size = sizeof action, .kind = numbered("ACTION", whole)};
    json *it = payload(whole);
    switch (action.kind) {
    case ETCS_ACTION_LRBG:
        action.group = group_of(it);
        break;
    case ETCS_ACTION_OVERFLOW:
    case ETCS_ACTION_INFORM:
        action.reason = reason_of(it);
        break;
    case ETCS_ACTION_SEND: {
        json *message = get(it, "message");
        const char *version = get(message, "version")->text;
        get(message, "read_as"); // It only matters to reading the message back in Rust.
        action.peer = peer_of(get(it, "to"));
        action.m_version = (uint32_t)((version[0] - '0') << 4 | (version[2] - '0'));
        action.nid = get(message, "bytes")->first->number;
        expect_carried(&action, given, get(message, "bytes"));
        break;
    }
    case ETCS_ACTION_REQUEST:
        action.request = request_of(it);
        break;
    case ETCS_ACTION_TRAIN:
        action.order = order_of(it);
        break;
    case ETCS_ACTION_FORWARD:
        read_forward(&action, given, it);
        break;
    case ETCS_ACTION_RETAIN:
        expect_carried(&action, given, it);
        break;
    case ETCS_ACTION_RECORD: {
        size_t count;
        action.nid = bytes_of(it, &count)[0];
        break;
    }
    default:
        action.reason = reason_of(find(it, "reason"));
        action.brake = numbered("BRAKE", find(it, "brake"));
        action.applied = find(it, "applied") && number(it, "applied");
        action.mode = numbered("MODE", find(it, "mode"));
        action.level = level_of(find(it, "level"));
        read_rejection(&action, find(it, "subject"));
        action.terminal = numbered("TERMINAL", find(it, "terminal"));
        action.peer = peer_of(find(it, "peer"));
        copy_text(action.network, sizeof action.network, find(it, "network"));
        copy_text(action.number, sizeof action.number, find(it, "number"));
    }
    return action;
}

static void expect_record(const etcs_kernel *kernel, size_t index, uint64_t utc_ms, json *hex) {
    uint8_t given[ETCS_MAX_RECORD_BYTES];
    size_t length = 0, count;
    const uint8_t *expected = bytes_of(hex, &count);
    etcs_result result = etcs_kernel_record(kernel, index, utc_ms, given, sizeof given, &length);
    expect_result(result, hex ? ETCS_OK : ETCS_END, "the juridical message");
    expect_bytes(given, length, expected, count, "the juridical message");
}

size_t expect_actions(const etcs_kernel *kernel, json *actions, uint64_t utc_ms) {
    size_t index = 0;
    etcs_action given = ETCS_INIT(etcs_action);
    EACH(it, actions) {
        expect_result(etcs_kernel_action(kernel, index, &given), ETCS_OK, variant(it));
        etcs_action expected = action_of(it, &given);
        EXPECT_SAME(given, expected, variant(it));
        expect_record(kernel, index++, utc_ms, find(it, "record"));
    }
    expect_result(etcs_kernel_action(kernel, index, &given), ETCS_END, "an action too many");
    return index;
}
