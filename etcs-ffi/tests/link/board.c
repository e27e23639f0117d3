// Equipment for examples/main_loop.c on QEMU's MPS2 AN386, without a C library. It starts a level 1
// mission, gives an authority and then a gamma train, and prints how much stack was used.

#include "../../examples/equipment.h"

#define EVENT(...) {.size = sizeof(etcs_event), .kind = __VA_ARGS__}
#define TELEGRAM(name, at_mm)                                                  \
    EVENT(ETCS_EVENT_BALISE_TELEGRAM, .bytes = name, .byte_count = sizeof name, \
          .stamp = {.odometer.estimate_mm = at_mm, .accuracy_mm = 1000})

enum { STACK_BYTES = 65536, MOST_STACK_BYTES = 24576, PAINT = 0xA5 };

// Packet 12, with a release speed to calculate on board; then packets 21 and 27.
static const uint8_t authority[] = {
    0xA0, 0x02, 0x7F, 0x80, 0x20, 0xA0, 0xC3, 0x10, 0x2F, 0xA8, 0x00, 0x7F, 0xE0, 0x13, 0x88, 0x40,
    0x19, 0x7E, 0x7F, 0xFF,
};
static const uint8_t profiles[] = {
    0xA0, 0x12, 0x7F, 0x80, 0x20, 0xA0, 0xC5, 0x50, 0x27, 0x20, 0x00, 0x20, 0xA1, 0x15, 0x18, 0xFF,
    0x1B, 0x40, 0xAC, 0x80, 0x00, 0x30, 0x00, 0x45, 0x46, 0x7F, 0x03, 0xFF,
};

static etcs_train_data train = ETCS_INIT(etcs_train_data), gamma_train = ETCS_INIT(etcs_train_data);
static const etcs_event events[] = {
    EVENT(ETCS_EVENT_TRAIN_POWER_ON, .cold_movement = ETCS_COLD_MOVEMENT_NOT_AVAILABLE),
    EVENT(ETCS_EVENT_ODOMETRY),
    EVENT(ETCS_EVENT_TRAIN_CAB, .cab = ETCS_CAB_A),
    EVENT(ETCS_EVENT_DRIVER_ID, .text = "4711"),
    EVENT(ETCS_EVENT_DRIVER_LEVEL, .level.kind = ETCS_LEVEL_ONE),
    EVENT(ETCS_EVENT_DRIVER_TRAIN_DATA, .train_data = &train),
    EVENT(ETCS_EVENT_DRIVER_RUNNING_NUMBER, .text = "3051"),
    EVENT(ETCS_EVENT_DRIVER_START),
    EVENT(ETCS_EVENT_DRIVER_ACKNOWLEDGE,
          .acknowledgement = {.kind = ETCS_ACKNOWLEDGE_MODE, .mode = ETCS_MODE_STAFF_RESPONSIBLE}),
    EVENT(ETCS_EVENT_TRAIN_DIRECTION_CONTROLLER, .controller = ETCS_CONTROLLER_FORWARD),
    EVENT(ETCS_EVENT_ODOMETRY, .odometry = {.odometer.estimate_mm = 1000, .speed_m_per_h = 15000,
                                            .towards = ETCS_CAB_A}),
    TELEGRAM(authority, 1500),
    TELEGRAM(profiles, 4500),
    EVENT(ETCS_EVENT_TRAIN_DATA, .train_data = &gamma_train),
};

static uint8_t stack[STACK_BYTES] ETCS_ALIGNED(8);
static size_t given, records;
static bool is_supervised;

static void semihost(uint32_t operation, uintptr_t argument) {
    __asm__ volatile("mov r0, %0; mov r1, %1; bkpt 0xAB" ::"r"(operation), "r"(argument) : "r0", "r1", "memory");
}

static void print(const char *text) {
    semihost(0x04, (uintptr_t)text);
}

void halt(const char *why) {
    print(why);
    semihost(0x18, 0);
}

bool wait_for_input(uint64_t deadline_ms, uint64_t *now_ms, etcs_event *event) {
    (void)deadline_ms;
    if (given == sizeof events / sizeof *events) {
        return false;
    }
    *now_ms = 400 * given;
    *event = events[given++];
    return true;
}

uint64_t utc_ms(void) {
    return ETCS_NEVER;
}

void tell_driver(const etcs_action *action) {
    if (action->kind == ETCS_ACTION_REJECTED) {
        halt("an input is rejected\n");
    }
}

void display(const etcs_status *status) {
    is_supervised |= status->mode == ETCS_MODE_FULL_SUPERVISION &&
                     status->speed.ceiling_speed_m_per_h == 120000;
}

void record(const uint8_t *bytes, size_t count) {
    records += count > 0 && bytes[0] > 0;
}

void drive_brakes(const etcs_commands *commands) {
    (void)commands;
}

void operate_radio(const etcs_action *action) {
    (void)action;
}

void store(const uint8_t *bytes, size_t count) {
    (void)bytes, (void)count;
}

static void make_gamma_train(void) {
    etcs_gamma *gamma = &gamma_train.gamma;
    etcs_emergency_step *step = &gamma->emergency[0].steps[0];
    etcs_train_data_default(&gamma_train);
    gamma_train.brakes = ETCS_BRAKES_GAMMA;
    gamma_train.service_build_up_count = gamma->emergency_build_up_count = 1;
    gamma_train.service_build_up[0].time_ms = gamma->emergency_build_up[0].time_ms = 3000;
    gamma->emergency_count = gamma->emergency[0].step_count = 1;
    gamma->service_count = gamma->service[0].decelerations.step_count = 1;
    gamma->service[0].decelerations.steps[0].deceleration_um_per_s2 = 700000;
    step->nominal.deceleration_um_per_s2 = 900000;
    step->kwet_rst_per_10000 = 9000;
    for (size_t level = 0; level < 10; level++) {
        step->kdry_rst_per_10000[level] = 9000;
    }
}

int main(void);

static void reset(void) {
    *(volatile uint32_t *)0xE000ED88 |= 0xFu << 20; // The floating-point unit.
    etcs_train_data_default(&train);
    make_gamma_train();

    // All but the frame of this function.
    for (size_t index = 0; index < STACK_BYTES - 256; index++) {
        ((volatile uint8_t *)stack)[index] = PAINT;
    }
    main();
    size_t used = STACK_BYTES;
    while (((volatile uint8_t *)stack)[STACK_BYTES - used] == PAINT) {
        used--;
    }

    char line[] = "stack: 00000 bytes\n";
    for (size_t index = 11, rest = used; rest > 0; index--, rest /= 10) {
        line[index] = (char)('0' + rest % 10);
    }
    print(line);
    if (!is_supervised || records == 0 || used > MOST_STACK_BYTES) {
        halt("no authority, no record or too much stack\n");
    }
    semihost(0x18, 0x20026);
}

__attribute__((section(".vectors"), used)) static const struct {
    uint8_t *stack_top;
    void (*reset)(void);
} vectors = {stack + STACK_BYTES, reset};
