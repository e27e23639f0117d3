// The configuration and the Train Data.

#include "forms.h"

#define SAME(name) .name = number(it, #name)

uint32_t read_traction_systems(etcs_traction_system *systems, json *list) {
    uint32_t count = 0;
    EACH(it, list) {
        systems[count++] =
            (etcs_traction_system){numbered("VOLTAGE", get(it, "voltage")), SAME(nid_ctraction)};
    }
    return count;
}

static etcs_braking_config braking_of(json *it) {
    json *feedback = get(it, "service_brake_feedback");
    return (etcs_braking_config){
        SAME(service_brake_interface),
        .service_brake_feedback = numbered("FEEDBACK", feedback),
        .k1_per_10000 = number(payload(feedback), "k1"),
        SAME(traction_cut_off_interface),
        SAME(emergency_special_brakes),
        SAME(service_special_brakes),
        SAME(adhesion_independent_brake),
        SAME(regenerative_brake_without_catenary),
    };
}

static etcs_track_config track_of(json *it) {
    return (etcs_track_config){
        SAME(automatic_pantograph),       SAME(automatic_main_switch),
        SAME(automatic_air_tightness),    SAME(automatic_brake_inhibition),
        SAME(automatic_traction_change),
    };
}

etcs_config config_of(json *it) {
    json *position = get(it, "position"), *radio = get(it, "radio");
    json *levels = get(it, "levels"), *train = get(it, "train");
    etcs_config config = {
        .size = sizeof config,
        .baseline = is(get(it, "baseline"), "3.6.0") ? ETCS_BASELINE_V3_6_0 : ETCS_BASELINE_V3_3_0,
        .position.antenna_to_cab_a_mm = signed_number(position, "antenna_to_cab_a"),
        .position.antenna_to_cab_b_mm = signed_number(position, "antenna_to_cab_b"),
        .position.telegram_delay_ms = number(position, "telegram_delay"),
        .position.odometry_timeout_ms = number(position, "odometry_timeout"),
        .radio.nid_engine = number(radio, "nid_engine"),
        .track = track_of(get(it, "track")),
        .levels.level_2 = number(levels, "level_2"),
        .levels.level_3 = number(levels, "level_3"),
        .train.braking = braking_of(get(train, "braking")),
        .train.direction_controller = number(train, "direction_controller"),
        .train.axles = number(train, "axles"),
        SAME(juridical),
    };
    copy_text(config.radio.default_network, sizeof(etcs_network), get(radio, "default_network"));
    EACH(terminal, get(radio, "terminals")) {
        char *phone_number = config.radio.terminals[config.radio.terminal_count++];
        copy_text(phone_number, sizeof(etcs_phone_number), terminal);
    }
    EACH(system, get(levels, "national_systems")) {
        config.levels.national_systems[config.levels.national_system_count++] = system->number;
    }
    config.train.traction_system_count =
        read_traction_systems(config.train.traction_systems, get(train, "traction_systems"));
    return config;
}

// Steps and combinations are both a value for the key 0, and then pairs of a key and a value.
typedef struct {
    uint32_t count, keys[16];
    json *values[16];
} pairs;

static pairs pairs_of(json *it, const char *first, const char *others) {
    pairs all = {.count = it != NULL, .values = {get(it, first)}};
    EACH(pair, get(it, others)) {
        all.keys[all.count] = item_at(pair, 0)->number;
        all.values[all.count++] = item_at(pair, 1);
    }
    return all;
}

static uint32_t read_build_up(etcs_build_up *times, json *it) {
    pairs all = pairs_of(it, "without", "with");
    for (uint32_t index = 0; index < all.count; index++) {
        times[index] = (etcs_build_up){all.keys[index], all.values[index]->number};
    }
    return all.count;
}

static etcs_decelerations decelerations_of(json *it) {
    pairs all = pairs_of(it, "first", "above");
    etcs_decelerations model = {.step_count = all.count};
    for (uint32_t index = 0; index < all.count; index++) {
        model.steps[index] = (etcs_step){all.keys[index], (int32_t)all.values[index]->number};
    }
    return model;
}

static etcs_emergency_model emergency_of(uint32_t special_brakes, json *it) {
    pairs all = pairs_of(it, "first", "above");
    etcs_emergency_model model = {.special_brakes = special_brakes, .step_count = all.count};
    for (uint32_t index = 0; index < all.count; index++) {
        etcs_emergency_step *step = &model.steps[index];
        uint32_t *kdry = step->kdry_rst_per_10000;
        step->nominal.above_m_per_h = all.keys[index];
        step->nominal.deceleration_um_per_s2 = signed_number(all.values[index], "deceleration");
        step->kwet_rst_per_10000 = number(all.values[index], "kwet_rst");
        EACH(factor, get(all.values[index], "kdry_rst")) {
            *kdry++ = factor->number;
        }
    }
    return model;
}

static etcs_gamma gamma_of(json *it) {
    pairs emergency = pairs_of(get(it, "emergency"), "without", "with");
    pairs service = pairs_of(get(it, "service"), "without", "with");
    etcs_gamma gamma = {.emergency_count = emergency.count, .service_count = service.count};
    for (uint32_t index = 0; index < emergency.count; index++) {
        gamma.emergency[index] = emergency_of(emergency.keys[index], emergency.values[index]);
    }
    for (uint32_t index = 0; index < service.count; index++) {
        gamma.service[index].special_brakes = service.keys[index];
        gamma.service[index].decelerations = decelerations_of(service.values[index]);
    }
    gamma.emergency_build_up_count =
        read_build_up(gamma.emergency_build_up, get(it, "emergency_build_up"));
    return gamma;
}

static etcs_normal_service_set set_of(json *it) {
    etcs_normal_service_set set = {
        .a_sb01_um_per_s2 = signed_number(it, "a_sb01"),
        .a_sb12_um_per_s2 = signed_number(it, "a_sb12"),
    };
    for (size_t index = 0; index < 3; index++) {
        set.models[index] = decelerations_of(item_at(get(it, "models"), index));
    }
    return set;
}

etcs_train_data train_data_of(json *it) {
    json *train = get(it, "train"), *categories = get(it, "other_categories");
    json *brakes = get(train, "brakes"), *normal = get(train, "normal_service");
    etcs_train_data data = {
        .size = sizeof data,
        .max_speed_m_per_h = number(train, "max_speed"),
        .length_mm = signed_number(train, "length"),
        .traction_cut_off_ms = number(train, "traction_cut_off"),
        .cant_deficiency = numbered("CANT_DEFICIENCY", get(it, "cant_deficiency")),
        .has_other_categories = categories != NULL,
        .freight_p = number(categories, "freight_p"),
        .freight_g = number(categories, "freight_g"),
        .passenger = number(categories, "passenger"),
        .loading_gauge = numbered("LOADING_GAUGE", get(it, "loading_gauge")),
        .axle_load = numbered("AXLE_LOAD", get(it, "axle_load")),
        SAME(airtight),
        .has_rotating_mass = get(train, "rotating_mass") != NULL,
        .rotating_mass_per_10000 = number(train, "rotating_mass"),
        .brake_position = numbered("BRAKE_POSITION", get(train, "brake_position")),
        .brakes = numbered("BRAKES", brakes),
        .brake_percentage = number(find(brakes, "lambda"), "brake_percentage"),
        .gamma = gamma_of(find(brakes, "gamma")),
        .has_normal_service = normal != NULL,
        .normal_service.in_p = set_of(get(normal, "in_p")),
        .normal_service.in_g = set_of(get(normal, "in_g")),
        .normal_service.kn_plus = decelerations_of(get(normal, "kn_plus")),
        .normal_service.kn_minus = decelerations_of(get(normal, "kn_minus")),
    };
    data.service_build_up_count =
        read_build_up(data.service_build_up, get(payload(brakes), "service_build_up"));
    return data;
}
