// An on-board main loop with no heap. With bench.c as its equipment it runs a level 2 mission.

#include "equipment.h"

static etcs_kernel kernel;

// A call fails only if this program is wrong, and then the kernel may have missed an event.
static void must(etcs_result result) {
    if (result < 0) {
        halt(etcs_result_text(result));
    }
}

static void pass_on_record(size_t index) {
    static uint8_t message[ETCS_MAX_RECORD_BYTES];
    size_t length = 0;
    must(etcs_kernel_record(&kernel, index, utc_ms(), message, sizeof message, &length));
    record(message, length);
}

static void carry_out_actions(void) {
    for (size_t index = 0;; index++) {
        etcs_action action = ETCS_INIT(etcs_action);
        etcs_result result = etcs_kernel_action(&kernel, index, &action);
        if (result == ETCS_END) {
            return;
        }
        must(result);
        switch (action.kind) {
        case ETCS_ACTION_REGISTER:
        case ETCS_ACTION_CONNECT:
        case ETCS_ACTION_DISCONNECT:
        case ETCS_ACTION_SEND:
            operate_radio(&action);
            break;
        case ETCS_ACTION_RETAIN:
            store(action.bytes, action.byte_count);
            break;
        case ETCS_ACTION_RECORD:
            pass_on_record(index);
            break;
        default:
            tell_driver(&action);
        }
    }
}

int main(void) {
    etcs_fault fault = ETCS_INIT(etcs_fault);
    etcs_config config = ETCS_INIT(etcs_config);
    must(etcs_config_default(&config));
    config.baseline = ETCS_BASELINE_V3_6_0;
    config.radio.nid_engine = 4711;
    config.juridical = 1;
    // Without this, nothing notices an odometer that has failed.
    config.position.odometry_timeout_ms = 2000;
    if (etcs_kernel_init(&kernel, sizeof kernel, &config, &fault) != ETCS_OK) {
        halt(fault.text);
    }

    uint64_t now_ms, deadline_ms = ETCS_NEVER;
    etcs_event event;
    while (wait_for_input(deadline_ms, &now_ms, &event)) {
        if (etcs_kernel_handle(&kernel, now_ms, &event, &fault) != ETCS_OK) {
            halt(fault.text);
        }
        // The brakes follow the state, so no missed action can lose a command.
        etcs_commands commands = ETCS_INIT(etcs_commands);
        must(etcs_kernel_commands(&kernel, &commands));
        drive_brakes(&commands);

        carry_out_actions();

        etcs_status status = ETCS_INIT(etcs_status);
        must(etcs_kernel_status(&kernel, &status));
        display(&status);
        must(etcs_kernel_deadline(&kernel, &deadline_ms));
    }
    return 0;
}
