//! Members that hold what they may not.

use std::ptr::from_mut;

use super::*;

/// An event that is valid whatever its kind.
fn event(kind: etcs_event_kind, train_data: &etcs_train_data) -> etcs_event {
    let level = etcs_level { kind: ETCS_LEVEL_NTC, nid_ntc: 20 };
    init! { etcs_event,
        kind: kind,
        odometry: etcs_odometry { speed_m_per_h: 1000, towards: ETCS_CAB_A, ..Default::default() },
        terminal: ETCS_TERMINAL_FIRST,
        peer: etcs_peer { kind: ETCS_PEER_RBC, nid_c: 1, nid: 2 },
        priority: ETCS_PRIORITY_NORMAL,
        network: chars("20421"),
        level: level,
        rbc_choice: ETCS_RBC_CHOICE_ENTERED,
        rbc_contact: etcs_rbc_contact { nid_c: 1, nid_rbc: 2, number: chars("71") },
        acknowledgement: etcs_acknowledgement { kind: ETCS_ACKNOWLEDGE_MODE, mode: ETCS_MODE_TRIP, level, text_serial: 0 },
        cold_movement: ETCS_COLD_MOVEMENT_MOVED,
        controller: ETCS_CONTROLLER_FORWARD,
        integrity: ETCS_INTEGRITY_LOST,
        text: c"4711".as_ptr(),
        train_data: train_data,
    }
}

/// The fault, unless the event was taken. One that is refused has changed nothing.
fn fault_of(event: &etcs_event) -> Option<(etcs_result, String)> {
    let (mut kernel, mut fault) = (powered(), init!(etcs_fault));
    let result = unsafe { etcs_kernel_handle(&mut *kernel, 5, event, &mut fault) };
    assert_eq!(fault.result, result);
    assert_eq!(digest(&kernel) == digest(&powered()), result != ETCS_OK);
    assert!(text_of(&fault.text).starts_with(&text_of(&fault.place)));
    (result != ETCS_OK).then(|| (result, text_of(&fault.place)))
}

#[test]
fn every_kind_of_event_is_taken_and_no_other_number() {
    let data = train_data();
    let kinds = include_str!("../../include/etcs.h").matches("#define ETCS_EVENT_").count() as u32;
    for kind in 1..=kinds {
        assert_eq!(fault_of(&event(kind, &data)), None, "{kind}");
    }
    for kind in [0, kinds + 1, u32::MAX] {
        assert_eq!(fault_of(&event(kind, &data)), Some((ETCS_ERROR_VARIANT, "kind".into())));
    }
}

#[test]
fn a_member_of_an_event_that_the_kernel_cannot_hold_is_named() {
    let data = train_data();
    macro_rules! refused {
        ($($kind:ident: $($member:ident).+ = $value:expr => $result:ident;)*) => {$(
            let mut spoilt = event($kind, &data);
            spoilt.$($member).+ = $value;
            let place = [$(stringify!($member)),+].join(".");
            assert_eq!(fault_of(&spoilt), Some(($result, place)));
        )*};
    }
    refused! {
        ETCS_EVENT_TICK: reserved = 1 => ETCS_ERROR_UNKNOWN_MEMBER;
        ETCS_EVENT_ODOMETRY: odometry.towards = 0 => ETCS_ERROR_VARIANT;
        ETCS_EVENT_BALISE_ALARM: on = 2 => ETCS_ERROR_VARIANT;
        ETCS_EVENT_RADIO_MESSAGE: priority = 3 => ETCS_ERROR_VARIANT;
        ETCS_EVENT_RADIO_MESSAGE: peer.kind = 0 => ETCS_ERROR_VARIANT;
        ETCS_EVENT_RADIO_CONNECTED: peer.nid = 0x1_0002 => ETCS_ERROR_RANGE;
        ETCS_EVENT_RADIO_LOST: terminal = 3 => ETCS_ERROR_VARIANT;
        ETCS_EVENT_RADIO_REGISTERED: network = chars("12345678") => ETCS_ERROR_TEXT;
        ETCS_EVENT_DRIVER_ID: text = std::ptr::null() => ETCS_ERROR_NULL;
        ETCS_EVENT_DRIVER_ID: text = c"\xFF".as_ptr() => ETCS_ERROR_TEXT;
        ETCS_EVENT_DRIVER_LEVEL: level.kind = 6 => ETCS_ERROR_VARIANT;
        ETCS_EVENT_DRIVER_LEVEL: level.nid_ntc = 256 => ETCS_ERROR_RANGE;
        ETCS_EVENT_DRIVER_RBC: rbc_choice = 4 => ETCS_ERROR_VARIANT;
        ETCS_EVENT_DRIVER_RBC: rbc_contact.number = chars("+31") => ETCS_ERROR_TEXT;
        ETCS_EVENT_DRIVER_TRAIN_DATA: train_data = std::ptr::null() => ETCS_ERROR_NULL;
        ETCS_EVENT_DRIVER_SR_LIMITS: has_distance = 2 => ETCS_ERROR_VARIANT;
        ETCS_EVENT_DRIVER_SET_COVER: cover_days = 256 => ETCS_ERROR_RANGE;
        ETCS_EVENT_DRIVER_REMOVE_COVER: cover.nid_vbcmk = 256 => ETCS_ERROR_RANGE;
        ETCS_EVENT_DRIVER_ACKNOWLEDGE: acknowledgement.kind = 6 => ETCS_ERROR_VARIANT;
        ETCS_EVENT_DRIVER_ACKNOWLEDGE: acknowledgement.mode = 18 => ETCS_ERROR_VARIANT;
        ETCS_EVENT_TRAIN_POWER_ON: cold_movement = 0 => ETCS_ERROR_VARIANT;
        ETCS_EVENT_TRAIN_CAB: cab = 3 => ETCS_ERROR_VARIANT;
        ETCS_EVENT_TRAIN_DIRECTION_CONTROLLER: controller = 4 => ETCS_ERROR_VARIANT;
        ETCS_EVENT_TRAIN_INTEGRITY: integrity = 4 => ETCS_ERROR_VARIANT;
        ETCS_EVENT_TRAIN_BRAKE_STATUS: special_brakes = 16 => ETCS_ERROR_VARIANT;
        ETCS_EVENT_TRAIN_BRAKE_PRESSURE: pressure_kpa = 65_536 => ETCS_ERROR_RANGE;
        ETCS_EVENT_TRAIN_STM_SPEEDS: stm_speeds.has_max_speed = 2 => ETCS_ERROR_VARIANT;
        ETCS_EVENT_TRAIN_SET_SPEED: has_speed = 2 => ETCS_ERROR_VARIANT;
    }

    let no_bytes = etcs_event { byte_count: 1, ..event(ETCS_EVENT_BALISE_TELEGRAM, &data) };
    assert_eq!(fault_of(&no_bytes), Some((ETCS_ERROR_NULL, "bytes".into())));
    let systems = [etcs_traction_system { voltage: ETCS_VOLTAGE_DC3KV, nid_ctraction: 1 }; 32];
    let mut too_many = event(ETCS_EVENT_TRAIN_TRACTION_SYSTEMS, &data);
    (too_many.traction_systems, too_many.traction_system_count) = (systems.as_ptr(), 32);
    assert_eq!(fault_of(&too_many), Some((ETCS_ERROR_RANGE, "traction_system_count".into())));
}

/// Copies of a structure of integers, each with all bits of one word set.
fn with_each_word_spoilt<T: Copy>(valid: T) -> impl Iterator<Item = T> {
    (1..size_of::<T>() / 4).map(move |word| {
        let mut spoilt = valid;
        unsafe { from_mut(&mut spoilt).cast::<u32>().add(word).write(u32::MAX) };
        spoilt
    })
}

#[test]
fn a_configuration_that_is_refused_leaves_the_old_kernel() {
    let (mut kernel, mut results) = (powered(), Vec::new());
    let before = digest(&kernel);
    for config in with_each_word_spoilt(config()) {
        let result = unsafe { etcs_config_validate(&config, null_mut()) };
        if result != ETCS_OK {
            let made =
                unsafe { etcs_kernel_init(&mut *kernel, ETCS_KERNEL_SIZE, &config, null_mut()) };
            assert_eq!((made, digest(&kernel)), (result, before));
            results.push(result);
        }
    }
    for result in [ETCS_ERROR_VARIANT, ETCS_ERROR_RANGE, ETCS_ERROR_TEXT, ETCS_ERROR_CONFIG] {
        assert!(results.contains(&result), "{result}");
    }
}

#[test]
fn an_impossible_configuration_has_its_field_and_its_reason() {
    let (mut config, mut fault) = (config(), init!(etcs_fault));
    config.radio.nid_engine = 1 << 24;
    assert_eq!(unsafe { etcs_config_validate(&config, &mut fault) }, ETCS_ERROR_CONFIG);
    assert_eq!(text_of(&fault.place), "radio.nid_engine");
    assert!(text_of(&fault.text).contains("16777215") && fault.reason != 0);
}

#[test]
fn impossible_train_data_are_named_by_validation_and_rejected_by_the_kernel() {
    let (data, mut fault) = (etcs_train_data { length_mm: -1, ..train_data() }, init!(etcs_fault));
    assert_eq!(unsafe { etcs_train_data_validate(&data, &mut fault) }, ETCS_ERROR_TRAIN_DATA);
    assert!(text_of(&fault.place).contains("length"));

    let (mut kernel, event) = (powered(), event(ETCS_EVENT_TRAIN_DATA, &data));
    assert_eq!(unsafe { etcs_kernel_handle(&mut *kernel, 5, &event, null_mut()) }, ETCS_OK);
    assert_eq!(action(&kernel, ETCS_ACTION_REJECTED).1.subject, ETCS_SUBJECT_INPUT);
}

#[test]
fn a_braking_model_needs_steps_that_begin_at_zero_and_rise() {
    let step = |above_m_per_h| etcs_step { above_m_per_h, deceleration_um_per_s2: 500_000 };
    let result = |speeds: &[u32], step_count| {
        let steps = std::array::from_fn(|index| step(speeds.get(index).copied().unwrap_or(0)));
        let kn_minus = etcs_decelerations { step_count, steps };
        let flat = etcs_decelerations { step_count: 1, steps: [step(0); _] };
        let set = etcs_normal_service_set { models: [flat; 3], ..Default::default() };
        let normal_service = etcs_normal_service { in_p: set, in_g: set, kn_plus: flat, kn_minus };
        let data = etcs_train_data { has_normal_service: 1, normal_service, ..train_data() };
        fault_of(&event(ETCS_EVENT_TRAIN_DATA, &data))
    };
    assert_eq!(result(&[0, 1, 2, 3, 4], 5), None);
    let refused = Some((ETCS_ERROR_RANGE, "normal_service.kn_minus".into()));
    for (speeds, count) in
        [(&[0][..], 0), (&[5], 1), (&[0, 9, 9], 3), (&[0, 1, 2, 3, 4, 5], 6), (&[0], 8)]
    {
        assert_eq!(result(speeds, count), refused, "{speeds:?}");
    }
}

#[test]
fn every_reason_is_described_in_full() {
    use ::etcs_kernel::{Baseline, Reason};
    let describe = |number, baseline| {
        let mut info = init!(etcs_reason_info);
        let result = unsafe { etcs_reason_describe(number, baseline, &mut info) };
        (result, [&info.name[..], &info.clause, &info.text].map(text_of))
    };
    for reason in Reason::ALL {
        let words = [reason.name(), reason.clause_in(Baseline::V3_6_0), reason.text()];
        let described = describe(reason.number().into(), ETCS_BASELINE_V3_6_0);
        assert_eq!(described, (ETCS_OK, words.map(String::from)));
    }
    for (number, baseline) in [(0, 1), (0x1_0001, 1), (1, 0)] {
        assert_eq!(describe(number, baseline).0, ETCS_ERROR_VARIANT);
    }
}
