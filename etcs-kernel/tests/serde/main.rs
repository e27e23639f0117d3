//! Every serialisable type, through `postcard` and JSON.
#![allow(clippy::expect_used, clippy::panic, clippy::unwrap_used)]

mod actions;
mod events;
mod inputs;
#[path = "../../../etcs-language/tests/serde/round_trip.rs"]
mod round_trip;

use etcs_kernel::generate::{Script, Sequence};
use etcs_kernel::units::{Acceleration, Distance, Duration, Instant, Location, Speed};
use etcs_kernel::*;
use round_trip::{assert_comes_back, sweep_each, sweep_from, written};

#[test]
fn plain_values_come_back() {
    sweep_each! {
        Acceleration, Distance, Duration, Instant, Location, Speed,
        Direction, GroupId, Level, Mode, Peer, Validity<GroupId>, Bounded<u8, 31>,
        balise::AnnouncedLoop, balise::CoverId, brake::Brake, driver::Acknowledgement,
        level::LevelConfig, level::StmSpeeds, position::Cab, position::Odometer, position::Odometry,
        position::PositionConfig, position::Stamp, track::TrackConfig,
    }
}

#[test]
fn the_data_of_a_train_come_back() {
    use braking::*;
    use train::*;
    sweep_each! {
        AxleLoad, CantDeficiency, ColdMovement, Controller, Integrity, LoadingGauge,
        OtherCategories, TractionSystem, TrainConfig, TrainData, Voltage,
        BrakePosition, BrakeStatus, Brakes, Combinations<Duration, 3>, ConfidenceLevel,
        Decelerations, EmergencyStep, Equipment, Factor, Feedback, Gamma, Gradient, Lambda,
        NationalValues, NormalService, NormalServiceSet, PassengerKv, Pressure, SpecialBrakes, Train,
    }
    sweep_from(&TrainData::default());
    sweep_from(&NationalValues::default());
    sweep_from(&Config::default());
}

#[test]
fn the_data_of_the_radio_come_back() {
    use radio::*;
    sweep_each!(ConnectionStatus, Priority, RadioStatus, RbcChoice, SessionState, Terminal);
    let (network, number): (NetworkId, PhoneNumber) =
        ("20421".parse().unwrap(), "0031840".parse().unwrap());
    assert_comes_back(&PhoneNumber::SHORT);
    sweep_from(&RbcChoice::Entered(RbcContact { nid_c: 1, nid_rbc: 2, number }));
    sweep_from(&LinkEvent::Registered(network));
    sweep_from(&RadioConfig::default());
    for request in [
        r#"{"register":{"terminal":"first","network":"20421"}}"#,
        r#"{"connect":{"terminal":"second","peer":null,"number":"0031840"}}"#,
    ] {
        sweep_from(&serde_json::from_str::<RadioRequest>(request).unwrap());
    }
}

/// The status borrows the kernel, so it is only written. A reader has types of its own for it.
#[test]
fn the_status_is_written_in_every_mode() {
    let mut speeds_seen = 0;
    let mut modes = std::collections::HashSet::new();
    for level in 0..5 {
        for mode in 0..Mode::ALL.len() as u8 {
            let start = Sequence::from(&Script::from_bytes(&[3, level, 1, mode]));
            let mut kernel = Kernel::new(start.config);
            for (now, event) in &start.events {
                let _ = kernel.handle(*now, event.for_kernel(&kernel).unwrap());
            }
            let status = kernel.status();
            modes.insert(status.mode);
            assert_eq!(postcard::from_bytes(&written(&status).0), Ok((status.mode, status.level)));
            if let Some(overview) = status.track.overview {
                let speeds = Vec::from_iter(overview.speeds.iter().map(|it| (it.start, it.speed)));
                speeds_seen += speeds.len();
                assert_eq!(postcard::from_bytes(&written(&overview.speeds).0), Ok(speeds));
            }
        }
    }
    assert!(speeds_seen > 0);
    assert_eq!(modes.len(), Mode::ALL.len());
}
