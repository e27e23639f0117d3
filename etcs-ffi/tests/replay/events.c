// The events of a recording.

#include <string.h>

#include "forms.h"

static etcs_odometer odometer_of(json *it) {
    return (etcs_odometer){
        .estimate_mm = signed_number(it, "estimate"),
        .over_reading_mm = signed_number(it, "over_reading"),
        .under_reading_mm = signed_number(it, "under_reading"),
    };
}

static etcs_event_kind kind_of(json *event) {
    json *it = payload(event);
    if (is(event, "odometry") || is(event, "tick")) {
        return numbered("EVENT", event);
    } else if (is(event, "driver")) {
        return numbered(is(it, "driver_id") ? "EVENT" : "EVENT_DRIVER", it);
    } else if (is(event, "train")) {
        return numbered(strncmp(variant(it), "train_", 6) == 0 ? "EVENT" : "EVENT_TRAIN", it);
    } else if (is(event, "link")) {
        return numbered("EVENT_RADIO", get(it, "state"));
    }
    return numbered(is(event, "message") ? "EVENT_RADIO" : "EVENT_BALISE", event);
}

// `it` is what the input of the driver or the train carries.
static void read_input(etcs_event *event, json *it) {
    static etcs_train_data train_data;
    static etcs_traction_system systems[32];
    switch (event->kind) {
    case ETCS_EVENT_DRIVER_ID:
    case ETCS_EVENT_DRIVER_RUNNING_NUMBER:
    case ETCS_EVENT_TRAIN_RUNNING_NUMBER:
        event->text = it->text;
        break;
    case ETCS_EVENT_DRIVER_LEVEL:
        event->level = level_of(it);
        break;
    case ETCS_EVENT_DRIVER_RADIO_NETWORK:
        copy_text(event->network, sizeof event->network, it);
        break;
    case ETCS_EVENT_DRIVER_RBC:
        event->rbc_choice = numbered("RBC_CHOICE", it);
        event->rbc_contact = contact_of(payload(it));
        break;
    case ETCS_EVENT_DRIVER_TRAIN_DATA:
    case ETCS_EVENT_TRAIN_DATA:
        train_data = train_data_of(it);
        event->train_data = &train_data;
        break;
    case ETCS_EVENT_DRIVER_SR_LIMITS:
        event->has_speed = get(it, "speed") != NULL;
        event->speed_m_per_h = number(it, "speed");
        event->has_distance = get(it, "distance") != NULL;
        event->distance_mm = signed_number(it, "distance");
        break;
    case ETCS_EVENT_DRIVER_SET_COVER:
        event->cover = cover_of(get(it, "cover"));
        event->cover_days = number(it, "days");
        break;
    case ETCS_EVENT_DRIVER_REMOVE_COVER:
        event->cover = cover_of(it);
        break;
    case ETCS_EVENT_DRIVER_ACKNOWLEDGE:
        event->acknowledgement = acknowledgement_of(it);
        break;
    case ETCS_EVENT_TRAIN_POWER_ON:
        event->cold_movement = numbered("COLD_MOVEMENT", get(it, "cold_movement"));
        event->bytes = bytes_of(get(it, "retained"), &event->byte_count);
        break;
    case ETCS_EVENT_TRAIN_CAB:
        event->cab = numbered("CAB", it);
        break;
    case ETCS_EVENT_TRAIN_DIRECTION_CONTROLLER:
        event->controller = numbered("CONTROLLER", it);
        break;
    case ETCS_EVENT_TRAIN_INTEGRITY:
        event->integrity = numbered("INTEGRITY", it);
        event->integrity_age_ms = number(payload(it), "age");
        break;
    case ETCS_EVENT_TRAIN_BRAKE_STATUS:
        event->special_brakes = number(it, "special");
        event->adhesion_independent_brake = number(it, "adhesion_independent");
        break;
    case ETCS_EVENT_TRAIN_BRAKE_PRESSURE:
        event->pressure_kpa = it->number;
        break;
    case ETCS_EVENT_TRAIN_TRACTION_SYSTEMS:
        event->traction_system_count = read_traction_systems(systems, it);
        event->traction_systems = systems;
        break;
    case ETCS_EVENT_TRAIN_STM_SPEEDS: {
        json *system = get(it, "system_speed");
        event->stm_speeds = (etcs_stm_speeds){
            .nid_ntc = number(it, "nid_ntc"),
            .has_max_speed = get(it, "max_speed") != NULL,
            .max_speed_m_per_h = number(it, "max_speed"),
            .has_system_speed = system != NULL,
            .system_speed_m_per_h = system ? item_at(system, 0)->number : 0,
            .system_distance_mm = system ? (int64_t)item_at(system, 1)->number : 0,
        };
        break;
    }
    case ETCS_EVENT_TRAIN_SET_SPEED:
        event->has_speed = it != NULL;
        event->speed_m_per_h = it ? it->number : 0;
        break;
    default:
        event->on = it ? it->number : 0;
    }
}

etcs_event event_of(json *whole) {
    etcs_event event = {.size = sizeof event, .kind = kind_of(whole)};
    json *it = payload(whole);
    if (event.kind == ETCS_EVENT_ODOMETRY) {
        event.odometry = (etcs_odometry){
            .odometer = odometer_of(get(it, "odometer")),
            .speed_m_per_h = number(it, "speed"),
            .speed_accuracy_m_per_h = number(it, "speed_accuracy"),
            .acceleration_um_per_s2 = signed_number(it, "acceleration"),
            .towards = numbered("CAB", get(it, "towards")),
        };
    } else if (event.kind == ETCS_EVENT_BALISE_ALARM) {
        event.on = it->number;
    } else if (is(whole, "driver") || is(whole, "train")) {
        read_input(&event, payload(it));
    } else if (is(whole, "link")) {
        event.terminal = numbered("TERMINAL", get(it, "terminal"));
        event.peer = peer_of(find(get(it, "state"), "connected"));
        copy_text(event.network, sizeof event.network, find(get(it, "state"), "registered"));
    } else {
        event.bytes = bytes_of(find(it, "hex"), &event.byte_count);
        event.stamp.odometer = odometer_of(get(find(it, "stamp"), "odometer"));
        event.stamp.accuracy_mm = signed_number(find(it, "stamp"), "accuracy");
        event.peer = peer_of(find(it, "from"));
        event.priority = numbered("PRIORITY", find(it, "priority"));
    }
    return event;
}
