// Equipment for main_loop.c that needs no train. The driver goes through Start of Mission in level
// 2, runs to a balise group in Staff Responsible, gets an authority, stops short of its end and
// closes the desk. The program fails if the mission goes otherwise.

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "equipment.h"
#include "rbc.h"

#define EVENT(...) ((etcs_event){.size = sizeof(etcs_event), .kind = __VA_ARGS__})

enum { CYCLE_MS = 100, GIVE_UP_MS = 600000, GROUP_MM = 50000, BALISE_SPACING_MM = 3000 };
// Speeds in m/h: the change in one cycle, and how far the driver keeps below the permitted speed.
enum { SPEED_UP = 200, SLOW_DOWN = 400, MARGIN = 5000 };
enum { STOP_SHORT_MM = 40000, QUEUE = 16 };

static const etcs_peer rbc = {ETCS_PEER_RBC, NID_C, NID_RBC};

static uint64_t clock_ms, next_cycle_ms;
static int64_t position_mm;
static uint32_t speed_m_per_h;
static unsigned balises_passed;
static etcs_status shown;
static bool is_braked, has_arrived, has_hung_up;
static size_t retained_bytes, records, recorded_bytes;

// The inputs that wait for the main loop, each with the bytes that it points to.
static struct {
    etcs_event event;
    transmission data;
} queue[QUEUE];
static size_t put, taken;

static void say(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    printf("%6.1f s %6.0f m %3u km/h  ", (double)clock_ms / 1000, (double)position_mm / 1000,
           (unsigned)(speed_m_per_h / 1000));
    vprintf(format, arguments);
    putchar('\n');
    va_end(arguments);
}

void halt(const char *why) {
    fprintf(stderr, "halted: %s\n", why);
    exit(EXIT_FAILURE);
}

static void give_bytes(etcs_event event, const uint8_t *bytes, size_t count) {
    // The last place is that of the event which the main loop holds.
    if (put - taken == QUEUE - 1) {
        halt("the queue of inputs is full");
    }
    size_t place = put++ % QUEUE;
    if (count > 0) {
        event.bytes = memcpy(queue[place].data.bytes, bytes, count);
        event.byte_count = count;
    }
    queue[place].event = event;
}

static void give(etcs_event event) {
    give_bytes(event, NULL, 0);
}

static void read_balise(unsigned n_pig, int64_t at_mm) {
    transmission air_gap = balise_telegram(n_pig);
    etcs_deshaped user = ETCS_INIT(etcs_deshaped);
    etcs_stamp stamp = {.odometer.estimate_mm = at_mm, .accuracy_mm = 1000};
    if (etcs_deshape(air_gap.bytes, air_gap.count, &user, NULL) == ETCS_OK) {
        give_bytes(EVENT(ETCS_EVENT_BALISE_TELEGRAM, .stamp = stamp), user.bytes, user.byte_count);
    } else {
        give(EVENT(ETCS_EVENT_BALISE_UNREADABLE, .stamp = stamp));
    }
}

static uint32_t wanted_speed(void) {
    const etcs_authority *authority = &shown.track.authority;
    uint32_t permitted = shown.speed.permitted_speed_m_per_h;
    bool is_near = authority->present && authority->end_mm < STOP_SHORT_MM;
    return is_braked || is_near || permitted < MARGIN ? 0 : permitted - MARGIN;
}

static void run_one_cycle(void) {
    uint32_t wanted = wanted_speed();
    if (speed_m_per_h > wanted) {
        speed_m_per_h -= speed_m_per_h < SLOW_DOWN ? speed_m_per_h : SLOW_DOWN;
    } else if (speed_m_per_h + SPEED_UP <= wanted) {
        speed_m_per_h += SPEED_UP;
    }
    position_mm += speed_m_per_h * CYCLE_MS / 3600;

    int64_t balise_mm = GROUP_MM + BALISE_SPACING_MM * balises_passed;
    if (balises_passed < 2 && position_mm >= balise_mm) {
        read_balise(balises_passed++, balise_mm);
    }
    give(EVENT(ETCS_EVENT_ODOMETRY, .odometry = {.odometer.estimate_mm = position_mm,
                                                 .speed_m_per_h = speed_m_per_h,
                                                 .towards = ETCS_CAB_A}));

    if (!has_arrived && shown.mode == ETCS_MODE_FULL_SUPERVISION && speed_m_per_h == 0) {
        long left_m = (long)(shown.track.authority.end_mm / 1000);
        say("stopped %ld m before the end of authority", left_m);
        if (left_m < 0 || left_m > STOP_SHORT_MM / 1000) {
            halt("the train has stopped in the wrong place");
        }
        has_arrived = true;
        give(EVENT(ETCS_EVENT_TRAIN_CAB, .cab = 0));
    }
}

static void switch_on(void) {
    // `bytes` would be what `store` was given last.
    give(EVENT(ETCS_EVENT_TRAIN_POWER_ON, .cold_movement = ETCS_COLD_MOVEMENT_NOT_AVAILABLE));
    give(EVENT(ETCS_EVENT_ODOMETRY));
    give(EVENT(ETCS_EVENT_TRAIN_CAB, .cab = ETCS_CAB_A));
    give(EVENT(ETCS_EVENT_TRAIN_DIRECTION_CONTROLLER, .controller = ETCS_CONTROLLER_FORWARD));
    next_cycle_ms = CYCLE_MS;
}

bool wait_for_input(uint64_t deadline_ms, uint64_t *now_ms, etcs_event *event) {
    if (put == 0) {
        switch_on();
    } else if (put != taken) {
        // An input is waiting.
    } else if (has_hung_up) {
        say("End of Mission: %zu bytes retained, %zu juridical messages of %zu bytes",
            retained_bytes, records, recorded_bytes);
        return false;
    } else if (clock_ms > GIVE_UP_MS) {
        halt("the mission does not end");
    } else if (deadline_ms < next_cycle_ms) {
        clock_ms = deadline_ms > clock_ms ? deadline_ms : clock_ms;
        give(EVENT(ETCS_EVENT_TICK));
    } else {
        clock_ms = next_cycle_ms;
        next_cycle_ms += CYCLE_MS;
        run_one_cycle();
    }
    *now_ms = clock_ms;
    *event = queue[taken++ % QUEUE].event;
    return true;
}

uint64_t utc_ms(void) {
    return UINT64_C(1800000000000) + clock_ms;
}

void drive_brakes(const etcs_commands *commands) {
    is_braked = commands->emergency_brake || commands->service_brake;
    if (is_braked && speed_m_per_h > 0) {
        halt("the kernel has had to brake");
    }
}

void operate_radio(const etcs_action *action) {
    if (action->kind == ETCS_ACTION_REGISTER) {
        etcs_event registered = EVENT(ETCS_EVENT_RADIO_REGISTERED, .terminal = action->terminal);
        memcpy(registered.network, action->network, sizeof registered.network);
        give(registered);
    } else if (action->kind == ETCS_ACTION_CONNECT) {
        say("calling %s", action->number);
        give(EVENT(ETCS_EVENT_RADIO_CONNECTED, .terminal = action->terminal, .peer = rbc));
    } else if (action->kind == ETCS_ACTION_DISCONNECT) {
        say("hanging up");
        give(EVENT(ETCS_EVENT_RADIO_RELEASED, .terminal = action->terminal));
        has_hung_up = has_arrived;
    } else {
        transmission answer = rbc_answer(action);
        say("message %u to the RBC", (unsigned)action->nid);
        if (answer.count > 0) {
            say("message %u from the RBC", (unsigned)answer.bytes[0]);
            give_bytes(EVENT(ETCS_EVENT_RADIO_MESSAGE, .peer = rbc, .priority = ETCS_PRIORITY_NORMAL),
                       answer.bytes, answer.count);
        }
    }
}

static void answer_request(const etcs_request *request) {
    static etcs_train_data train = ETCS_INIT(etcs_train_data);
    switch (request->kind) {
    case ETCS_REQUEST_DRIVER_ID:
        give(EVENT(ETCS_EVENT_DRIVER_ID, .text = "4711"));
        break;
    case ETCS_REQUEST_LEVEL:
        give(EVENT(ETCS_EVENT_DRIVER_LEVEL, .level.kind = ETCS_LEVEL_TWO));
        break;
    case ETCS_REQUEST_RBC_CONTACT:
        give(EVENT(ETCS_EVENT_DRIVER_RBC, .rbc_choice = ETCS_RBC_CHOICE_ENTERED,
                   .rbc_contact = {NID_C, NID_RBC, "0031840"}));
        break;
    case ETCS_REQUEST_TRAIN_DATA:
        etcs_train_data_default(&train);
        train.length_mm = 120000;
        give(EVENT(ETCS_EVENT_DRIVER_TRAIN_DATA, .train_data = &train));
        break;
    case ETCS_REQUEST_RUNNING_NUMBER:
        give(EVENT(ETCS_EVENT_DRIVER_RUNNING_NUMBER, .text = "3051"));
        break;
    case ETCS_REQUEST_START:
        give(EVENT(ETCS_EVENT_DRIVER_START));
        break;
    case ETCS_REQUEST_ACKNOWLEDGE:
        give(EVENT(ETCS_EVENT_DRIVER_ACKNOWLEDGE, .acknowledgement = request->acknowledgement));
        break;
    }
}

static const char *mode_name(etcs_mode mode) {
    switch (mode) {
    case ETCS_MODE_STAND_BY:
        return "SB";
    case ETCS_MODE_STAFF_RESPONSIBLE:
        return "SR";
    case ETCS_MODE_FULL_SUPERVISION:
        return "FS";
    default:
        halt("the mission has entered a mode that it should not");
        return "";
    }
}

void tell_driver(const etcs_action *action) {
    etcs_reason_info why = ETCS_INIT(etcs_reason_info);
    if (action->reason != 0) {
        etcs_reason_describe(action->reason, ETCS_BASELINE_V3_6_0, &why);
    }
    switch (action->kind) {
    case ETCS_ACTION_REQUEST:
        answer_request(&action->request);
        break;
    case ETCS_ACTION_MODE:
        say("mode %s: %s (%s)", mode_name(action->mode), why.text, why.clause);
        break;
    case ETCS_ACTION_LRBG:
        say("LRBG %u/%u", (unsigned)action->group.nid_c, (unsigned)action->group.nid_bg);
        break;
    case ETCS_ACTION_REJECTED:
        halt(why.text);
    }
}

void display(const etcs_status *status) {
    shown = *status;
}

void store(const uint8_t *bytes, size_t count) {
    (void)bytes;
    retained_bytes = count;
}

void record(const uint8_t *bytes, size_t count) {
    (void)bytes;
    records++;
    recorded_bytes += count;
}
