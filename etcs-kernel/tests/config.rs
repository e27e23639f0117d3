//! Impossible configurations are refused, and odd ones work.
#![allow(clippy::unwrap_used)]

use etcs_kernel::braking::{Factor, Feedback, SpecialBrakes};
use etcs_kernel::train::{ColdMovement, TractionSystem, TrainInput, Voltage};
use etcs_kernel::units::{Distance, Duration, Instant};
use etcs_kernel::{Action, Config, Event, Kernel, Mode, Reason};

type Change = fn(&mut Config);

fn changed(change: Change) -> Config {
    let mut config = Config::default();
    change(&mut config);
    config
}

fn antenna(config: &mut Config, to_a: i64, to_b: i64) {
    config.position.antenna_to_cab_a = Distance::from_millimetres(to_a);
    config.position.antenna_to_cab_b = Distance::from_millimetres(to_b);
}

fn terminals(config: &mut Config, numbers: [&str; 2]) {
    config.radio.terminals = numbers.map(|number| number.parse().unwrap()).into();
}

fn traction(config: &mut Config, numbers: [u16; 2]) {
    let system = |nid_ctraction| TractionSystem { voltage: Voltage::Dc3kv, nid_ctraction };
    config.train.traction_systems = numbers.map(system).into();
}

fn k1(config: &mut Config, k1: Factor) {
    config.train.braking.service_brake_feedback = Some(Feedback::BrakeCylinder { k1 });
}

/// The last mode that power-on leads to, and why.
fn power_on(kernel: &mut Kernel) -> (Mode, Reason) {
    let input = TrainInput::power_on(None, ColdMovement::NotAvailable);
    let modes =
        kernel.handle(Instant::ZERO, Event::Train(input)).filter_map(|action| match action {
            Action::Mode { mode, reason, .. } => Some((mode, reason)),
            _ => None,
        });
    modes.last().unwrap()
}

#[track_caller]
fn assert_refused(field: &str, config: Config) {
    let error = config.validate().unwrap_err();
    assert_eq!(error.field(), field);
    let mut kernel = Kernel::new(config);
    assert_eq!(power_on(&mut kernel), (Mode::SystemFailure, error.reason()), "{field}");
    assert!(kernel.commands().emergency_brake.is_some());
}

/// Clauses: 4.4.5.1.1
#[test]
fn an_impossible_value_is_named_and_gives_system_failure() {
    let cases: &[(&str, Change)] = &[
        ("position.antenna_to_cab_a", |it| antenna(it, -1, 15_000)),
        ("position.antenna_to_cab_a", |it| antenna(it, i64::MAX, i64::MIN)),
        ("position.antenna_to_cab_b", |it| antenna(it, 5000, -1)),
        ("position.antenna_to_cab_b", |it| antenna(it, 5000, 1_000_000_000)),
        ("position.antenna_to_cab_a", |it| antenna(it, 0, 0)),
        ("position.antenna_to_cab_a", |it| antenna(it, 1, 4_095_000)),
        ("position.telegram_delay", |it| {
            it.position.telegram_delay = Duration::from_millis(10_001)
        }),
        ("radio.nid_engine", |it| it.radio.nid_engine = 1 << 24),
        ("radio.terminals", |it| terminals(it, ["1", "12AB"])),
        ("radio.terminals", |it| terminals(it, ["1F2", "1"])),
        ("radio.terminals", |it| terminals(it, ["12", "12"])),
        ("radio.default_network", |it| it.radio.default_network = "2A".parse().unwrap()),
        ("radio.default_network", |it| it.radio.default_network = "F".parse().unwrap()),
        ("levels.national_systems", |it| it.levels.national_systems = [6, 9, 6].into()),
        ("train.braking.service_brake_feedback", |it| k1(it, Factor::ZERO)),
        ("train.traction_systems", |it| traction(it, [1, 1024])),
        ("train.axles", |it| it.train.axles = Some(0)),
    ];
    cases.iter().for_each(|&(field, change)| assert_refused(field, changed(change)));
}

/// Only deserialising can give such a set.
#[cfg(feature = "serde")]
#[test]
fn an_unknown_special_brake_is_refused() {
    for field in ["emergency_special_brakes", "service_special_brakes"] {
        let config = serde_json::json!({"train": {"braking": {field: 16}}});
        assert_refused(&format!("train.braking.{field}"), serde_json::from_value(config).unwrap());
    }
}

#[test]
fn neither_sleeping_nor_another_power_on_hides_the_fault() {
    let mut kernel = Kernel::new(changed(|it| it.train.axles = Some(0)));
    for input in [TrainInput::Sleeping(true), TrainInput::PowerOff] {
        let _ = kernel.handle(Instant::ZERO, Event::Train(input));
        assert_eq!(power_on(&mut kernel), (Mode::SystemFailure, Reason::CONFIG_AXLES));
    }
}

#[test]
fn a_value_that_is_only_odd_works() {
    let cases: &[Change] = &[
        |_| (),
        |it| antenna(it, 0, 1),
        |it| antenna(it, 4_095_000, 0),
        |it| it.position.telegram_delay = Duration::from_secs(10),
        |it| it.radio.nid_engine = 0,
        |it| it.radio.nid_engine = (1 << 24) - 1,
        |it| it.radio.terminals.truncate(0),
        |it| terminals(it, ["0", "9999999999999999"]),
        |it| it.levels.national_systems = [0, 255].into(),
        |it| k1(it, Factor::ONE),
        |it| it.train.braking.service_special_brakes = SpecialBrakes::ALL,
        |it| traction(it, [0, 1023]),
        |it| traction(it, [1, 1]),
        |it| it.train.axles = Some(1),
        |it| it.train.axles = Some(2000),
    ];
    for config in cases.iter().copied().map(changed) {
        assert_eq!(config.validate(), Ok(()));
        assert_eq!(power_on(&mut Kernel::new(config)).0, Mode::StandBy);
    }
}
