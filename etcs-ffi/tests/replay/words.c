// The small structures that events, actions and the status share.

#include "forms.h"

etcs_reason reason_of(json *it) {
    get(it, "clause");
    get(it, "text");
    etcs_reason reason = numbered("REASON", get(it, "name"));
    if (reason != number(it, "number")) {
        fail("the reason %u has another number in Rust", (unsigned)reason);
    }
    return reason;
}

etcs_level level_of(json *it) {
    return (etcs_level){numbered("LEVEL", it), is(it, "ntc") ? number(it, "ntc") : 0};
}

etcs_group group_of(json *it) {
    return (etcs_group){.nid_c = number(it, "nid_c"), .nid_bg = number(it, "nid_bg")};
}

etcs_peer peer_of(json *it) {
    return (etcs_peer){
        .kind = numbered("PEER", it),
        .nid_c = number(payload(it), "nid_c"),
        .nid = number(payload(it), is(it, "rbc") ? "nid_rbc" : "nid_riu"),
    };
}

etcs_rbc_contact contact_of(json *it) {
    etcs_rbc_contact contact = {.nid_c = number(it, "nid_c"), .nid_rbc = number(it, "nid_rbc")};
    copy_text(contact.number, sizeof contact.number, get(it, "number"));
    return contact;
}

etcs_cover cover_of(json *it) {
    return (etcs_cover){.nid_c = number(it, "nid_c"), .nid_vbcmk = number(it, "nid_vbcmk")};
}

etcs_acknowledgement acknowledgement_of(json *it) {
    return (etcs_acknowledgement){
        .kind = numbered("ACKNOWLEDGE", it),
        .mode = numbered("MODE", find(it, "mode")),
        .level = level_of(find(it, "level")),
        .text_serial = is(it, "text") ? number(it, "text") : 0,
    };
}

etcs_request request_of(json *it) {
    return (etcs_request){numbered("REQUEST", it), acknowledgement_of(find(it, "acknowledge"))};
}

etcs_condition condition_of(json *it) {
    json *system = find(it, "traction_system"), *current = find(it, "allowed_current");
    json *platform = find(it, "platform");
    return (etcs_condition){
        .kind = numbered("CONDITION", it),
        .m_voltage = number(system, "m_voltage"),
        .has_nid_ctraction = get(system, "nid_ctraction") != NULL,
        .nid_ctraction = number(system, "nid_ctraction"),
        .has_current_limit = get(current, "amperes") != NULL,
        .current_limit_amperes = number(current, "amperes"),
        .m_platform = number(platform, "m_platform"),
        .left = number(platform, "left"),
        .right = number(platform, "right"),
    };
}

etcs_train_order order_of(json *it) {
    return (etcs_train_order){
        .condition = condition_of(get(it, "condition")),
        .stage = numbered("STAGE", get(it, "stage")),
        .start_mm = signed_number(it, "start"),
        .end_mm = signed_number(it, "end"),
    };
}

etcs_commands commands_of(json *it) {
    return (etcs_commands){
        .size = sizeof(etcs_commands),
        .emergency_brake = reason_of(get(it, "emergency_brake")),
        .service_brake = reason_of(get(it, "service_brake")),
        .traction_cut_off = reason_of(get(it, "traction_cut_off")),
    };
}
