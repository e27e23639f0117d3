// The status and its lists.

#include <stdio.h>

#include "forms.h"

#define SAME(name) .name = number(it, #name)
#define SPEED(name) .name##_m_per_h = number(it, #name)
#define DISTANCE(name) .name##_mm = signed_number(it, #name)
#define HAS(name) .has_##name = get(it, #name) != NULL
#define VALIDITY(name) .name##_validity = numbered("VALIDITY", get(it, #name))

static etcs_target target_of(json *it) {
    return (etcs_target){.present = it != NULL, SPEED(speed), DISTANCE(distance)};
}

static etcs_speed_status speed_of(json *it) {
    return (etcs_speed_status){
        .monitoring = numbered("MONITORING", get(it, "monitoring")),
        .status = numbered("SUPERVISION", get(it, "status")),
        SPEED(ceiling_speed), SPEED(permitted_speed), SPEED(intervention_speed),
        HAS(release_speed), SPEED(release_speed),
        SAME(in_pre_indication_area),
        .target = target_of(get(it, "target")),
        SAME(target_changes),
        HAS(first_indication), DISTANCE(first_indication),
        HAS(time_to_indication), .time_to_indication_ms = number(it, "time_to_indication"),
    };
}

static etcs_position_status position_of(json *it) {
    json *loop = get(it, "announced_loop");
    return (etcs_position_status){
        VALIDITY(lrbg), .lrbg = group_of(payload(get(it, "lrbg"))),
        HAS(distance_from_lrbg), DISTANCE(distance_from_lrbg),
        DISTANCE(doubt_over), DISTANCE(doubt_under),
        .front_cab = numbered("CAB", get(it, "front_cab")),
        SPEED(estimated_speed),
        .movement = numbered("DIRECTION", get(it, "movement")),
        HAS(geographical_position), DISTANCE(geographical_position),
        HAS(expected_group), .expected_group = group_of(get(it, "expected_group")),
        HAS(announced_loop),
        .loop_nid_c = number(loop, "nid_c"),
        .nid_loop = number(loop, "nid_loop"),
        .q_sscode = number(loop, "q_sscode"),
        SAME(operated_version),
    };
}

static etcs_radio_status radio_of(json *it) {
    etcs_radio_status radio = {
        .indication = numbered("CONNECTION", get(it, "indication")),
        .session = numbered("SESSION", get(it, "session")),
        .supervising_rbc = peer_of(get(it, "supervising_rbc")),
        .accepting_rbc = peer_of(get(it, "accepting_rbc")),
        VALIDITY(rbc_contact), .rbc_contact = contact_of(payload(get(it, "rbc_contact"))),
        SAME(registered),
    };
    copy_text(radio.network, sizeof radio.network, get(it, "network"));
    return radio;
}

static etcs_authority authority_of(json *it) {
    return (etcs_authority){
        .present = it != NULL, SPEED(target_speed), DISTANCE(end),
        HAS(supervised_location), DISTANCE(supervised_location),
        HAS(temporary_end), DISTANCE(temporary_end),
    };
}

static etcs_overview overview_of(json *it) {
    return (etcs_overview){
        .present = it != NULL, HAS(stop), DISTANCE(stop), HAS(indication), DISTANCE(indication),
        .loa = target_of(get(it, "loa")),
    };
}

static etcs_track_status track_of(json *it) {
    json *unsuitability = get(it, "unsuitability");
    return (etcs_track_status){
        .authority = authority_of(get(it, "authority")),
        .overview = overview_of(get(it, "overview")),
        SAME(emergency_stop), SAME(entering), SAME(crossing_not_protected),
        .unsuitable_loading_gauge = number(unsuitability, "loading_gauge"),
        .unsuitable_axle_load = number(unsuitability, "axle_load"),
        .unsuitable_traction_system = number(unsuitability, "traction_system"),
        SAME(slippery_rail), SAME(reversing_permitted), SAME(track_ahead_free_request),
    };
}

static etcs_set set_of(const char *group, json *members) {
    etcs_set set = 0;
    EACH(member, members) {
        set |= (etcs_set)1 << numbered(group, member);
    }
    return set;
}

static etcs_driver_status driver_of(json *it) {
    etcs_driver_status driver = {
        .allowed = set_of("CONTROL", get(it, "allowed")),
        .shown = set_of("INDICATION", get(it, "shown")),
        .start_of_mission = numbered("START", get(it, "start_of_mission")),
        SAME(on_mission), VALIDITY(driver_id), VALIDITY(running_number), VALIDITY(train_data),
        VALIDITY(stored_level), .stored_level = level_of(payload(get(it, "stored_level"))),
        .trip_reason = reason_of(get(it, "trip_reason")),
        SAME(override_active), SAME(reversing_allowed),
        HAS(mode_speed), SPEED(mode_speed), HAS(lssma), SPEED(lssma),
        HAS(set_speed), SPEED(set_speed), HAS(sr_distance), DISTANCE(sr_distance),
    };
    copy_text(driver.driver_id, sizeof driver.driver_id, payload(get(it, "driver_id")));
    copy_text(driver.running_number, sizeof driver.running_number,
              payload(get(it, "running_number")));
    return driver;
}

static etcs_status status_of(json *it) {
    etcs_commands commands = commands_of(get(it, "commands"));
    return (etcs_status){
        .size = sizeof(etcs_status),
        .mode = numbered("MODE", get(it, "mode")),
        .level = level_of(get(it, "level")),
        .announced_level = level_of(get(it, "announced_level")),
        .emergency_brake = commands.emergency_brake,
        .service_brake = commands.service_brake,
        .traction_cut_off = commands.traction_cut_off,
        SAME(awaits_rbc),
        .speed = speed_of(get(it, "speed")),
        .position = position_of(get(it, "position")),
        .radio = radio_of(get(it, "radio")),
        .track = track_of(get(it, "track")),
        .driver = driver_of(get(it, "driver")),
    };
}

static etcs_system_message message_of(json *it) {
    return (etcs_system_message){
        .size = sizeof(etcs_system_message),
        .message = numbered("MESSAGE", get(it, "message")),
        .since_ms = number(it, "since"),
        .until_ms = get(it, "until") ? number(it, "until") : ETCS_NEVER,
    };
}

static etcs_shown_condition shown_of(json *it) {
    return (etcs_shown_condition){
        .size = sizeof(etcs_shown_condition),
        .automatic = find(it, "automatic") && number(it, "automatic"),
        .order = order_of(it),
    };
}

static etcs_train_output output_of(json *it) {
    return (etcs_train_output){
        .size = sizeof(etcs_train_output),
        .condition = condition_of(get(it, "condition")),
        HAS(start), DISTANCE(start), HAS(end), DISTANCE(end),
    };
}

static etcs_speed_change change_of(json *it) {
    return (etcs_speed_change){.size = sizeof(etcs_speed_change), SPEED(speed), DISTANCE(start)};
}

static etcs_gradient gradient_of(json *it) {
    return (etcs_gradient){
        .size = sizeof(etcs_gradient),
        .gradient_mm_per_km = signed_number(it, "gradient"),
        DISTANCE(start), DISTANCE(end),
    };
}

// serde has the words as they are displayed, in UTF-8.
static void expect_words(const etcs_text *text, const json *expected) {
    char words[512];
    size_t length = 0;
    if (text->is_fixed) {
        const char *known[] = {"Level crossing not protected", "Acknowledgement", "Fixed text %u"};
        length = (size_t)sprintf(words, known[text->q_text < 2 ? text->q_text : 2], text->q_text);
    }
    for (size_t index = 0; index < text->byte_count; index++) {
        uint8_t byte = text->bytes[index];
        if (byte >= 0x80) {
            words[length++] = (char)(0xC0 | byte >> 6);
        }
        words[length++] = (char)(byte >= 0x80 ? byte & 0xBF : byte);
    }
    expect_bytes(words, length, expected->text, expected->number, "the words of a text");
}

static etcs_text text_of(json *it, const etcs_text *given) {
    expect_words(given, get(it, "words"));
    return (etcs_text){
        .size = sizeof(etcs_text),
        SAME(serial), SAME(important), SAME(to_acknowledge), .since_ms = number(it, "since"),
        .is_fixed = given->is_fixed, .q_text = given->q_text,
        .bytes = given->bytes, .byte_count = given->byte_count,
    };
}

// `function` gives what `expectation` makes of each `item` of `list`, and then the end.
#define EXPECT_LIST(function, type, empty, list, expectation)                    \
    do {                                                                         \
        size_t index = 0;                                                        \
        type given = empty;                                                      \
        EACH(item, list) {                                                       \
            expect_result(function(kernel, index++, &given), ETCS_OK, #function); \
            type expected = expectation;                                         \
            EXPECT_SAME(given, expected, #function);                             \
        }                                                                        \
        expect_result(function(kernel, index, &given), ETCS_END, #function);     \
    } while (0)
#define EXPECT_SIZED(function, type, list, expectation) \
    EXPECT_LIST(function, type, ETCS_INIT(type), list, expectation)

static void expect_lists(const etcs_kernel *kernel, json *it) {
    json *track = get(it, "track"), *overview = get(track, "overview");
    EXPECT_LIST(etcs_status_request, etcs_request, {0}, get(get(it, "driver"), "requests"),
                request_of(item));
    EXPECT_LIST(etcs_status_level_priority, etcs_level, {0}, get(it, "level_priorities"),
                level_of(item));
    EXPECT_LIST(etcs_status_cover, etcs_cover, {0}, get(get(it, "position"), "covers"),
                cover_of(item));
    EXPECT_SIZED(etcs_status_system_message, etcs_system_message, get(it, "system_messages"),
                 message_of(item));
    EXPECT_SIZED(etcs_status_text, etcs_text, get(track, "texts"), text_of(item, &given));
    EXPECT_SIZED(etcs_status_condition, etcs_shown_condition, get(track, "conditions"),
                 shown_of(item));
    EXPECT_SIZED(etcs_status_platform, etcs_shown_condition, get(track, "platforms"),
                 shown_of(item));
    EXPECT_SIZED(etcs_status_train_output, etcs_train_output, get(track, "train_outputs"),
                 output_of(item));
    EXPECT_SIZED(etcs_status_speed, etcs_speed_change, get(overview, "speeds"), change_of(item));
    EXPECT_SIZED(etcs_status_gradient, etcs_gradient, get(overview, "gradients"),
                 gradient_of(item));
}

void expect_status(const etcs_kernel *kernel, json *it) {
    etcs_status given = ETCS_INIT(etcs_status), expected = status_of(it);
    expect_result(etcs_kernel_status(kernel, &given), ETCS_OK, "the status");
    EXPECT_SAME(given, expected, "the status");
    expect_lists(kernel, it);

    json *stored = payload(get(get(it, "driver"), "train_data"));
    etcs_train_data data = ETCS_INIT(etcs_train_data), expected_data = train_data_of(stored);
    expect_result(etcs_status_train_data(kernel, &data), stored ? ETCS_OK : ETCS_END, "Train Data");
    EXPECT_SAME(data, expected_data, "Train Data");
}
