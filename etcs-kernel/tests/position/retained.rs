//! The retained record through the whole kernel (4.10, 4.11).

use etcs_kernel::balise::CoverId;
use etcs_kernel::driver::DriverInput;
use etcs_kernel::position::{Cab, Odometer};
use etcs_kernel::train::{ColdMovement, TrainInput};
use etcs_kernel::units::{Distance, Duration, Instant, Speed};
use etcs_kernel::{Baseline, Config, Event, GroupId, Kernel, Level, Mode, Reason, Validity};

use crate::rig::*;

const SAMPLE: &[u8] = include_bytes!("../../../testdata/retained/format-1.bin");
const GROUP_1: GroupId = GroupId { nid_c: 1, nid_bg: 1 };
const EOLM: &str =
    "packet 134 Q_DIR = both NID_LOOP = 7 D_LOOP = 0 L_LOOP = 500 Q_LOOPDIR = 1 Q_SSCODE = 3";

/// A new kernel with a new clock and a new odometer, which is given `record`.
fn restarted(record: &[u8], cold_movement: ColdMovement) -> Rig {
    let mut rig = Rig::standby(Config::default());
    (rig.kernel, rig.now, rig.log) =
        (Box::new(Kernel::new(Config::default())), Instant::ZERO, Log::default());
    rig.input(TrainInput::power_on(Some(record), cold_movement));
    rig
}

/// The power fails with no word to the kernel.
fn after_failure(rig: &Rig, cold_movement: ColdMovement) -> Rig {
    restarted(rig.log.retained.last().unwrap(), cold_movement)
}

/// With the antenna 200 m beyond group 1.
fn standing() -> Rig {
    let mut rig = Rig::supervised(EOLM);
    rig.run_to(300);
    rig.stop();
    rig
}

/// Clauses: 4.11.1.1, 3.15.8.2
#[test]
fn a_new_kernel_starts_as_the_one_that_has_outlasted_no_power() {
    for cold_movement in [ColdMovement::NotMoved, ColdMovement::Moved, ColdMovement::NotAvailable] {
        let mut old = standing();
        old.input(TrainInput::Cab(None));
        old.input(TrainInput::PowerOff);
        let mut new = after_failure(&old, cold_movement);
        old.input(TrainInput::power_on(None, cold_movement));

        let confirmed = cold_movement == ColdMovement::NotMoved;
        for rig in [&mut old, &mut new] {
            let position = rig.position();
            let lrbg =
                if confirmed { Validity::Valid(GROUP_1) } else { Validity::Invalid(GROUP_1) };
            assert_eq!((position.lrbg, position.distance_from_lrbg), (lrbg, Some(m(205))));
            assert_eq!((position.doubt_over, position.doubt_under), (m(13), m(13)));
            assert_eq!(position.announced_loop.is_some(), confirmed);
            assert_eq!(rig.kernel.status().driver.stored_level.valid().is_some(), confirmed);
            rig.input(TrainInput::Cab(Some(Cab::B)));
            rig.odometry(Odometer::default(), 0, Cab::A);
            rig.odometry(Odometer::new(m(-1), m(1)), 1, Cab::B);
        }
        assert_eq!(format!("{:?}", old.kernel.status()), format!("{:?}", new.kernel.status()));
        assert_eq!(old.kernel.retained(), new.kernel.retained());
    }
}

#[test]
fn a_running_train_writes_as_it_starts_and_as_it_stops() {
    let mut rig = standing();
    rig.log.retained.clear();
    for at in 301..400 {
        rig.run_to(at);
    }
    rig.group(2, 400, "");
    assert_eq!(rig.log.retained.len(), 1);
    (0..10).for_each(|_| rig.stop());
    assert_eq!(rig.log.retained.len(), 2);
}

/// Clauses: 4.11.1.3
#[test]
fn a_failure_while_running_leaves_nothing_that_standing_still_could_confirm() {
    let mut rig = standing();
    rig.run_to(301);
    let rig = after_failure(&rig, ColdMovement::NotMoved);
    assert_eq!((rig.position().lrbg, rig.position().announced_loop), (Validity::Unknown, None));
    assert_eq!(rig.kernel.status().driver.stored_level, Validity::Invalid(Level::One));
}

/// Clauses: 4.10
#[test]
fn switching_off_while_running_or_after_a_fault_leaves_the_position_invalid() {
    let causes: [fn(&mut Rig); 2] =
        [|rig| rig.run_to(301), |rig| rig.input(TrainInput::SafetyFault)];
    for cause in causes {
        let mut rig = standing();
        cause(&mut rig);
        rig.input(TrainInput::PowerOff);
        assert_eq!(
            after_failure(&rig, ColdMovement::NotMoved).position().lrbg,
            Validity::Invalid(GROUP_1)
        );
    }
}

/// Clauses: 3.6.4.1
#[test]
fn the_record_holds_a_train_that_creeps_at_speed_zero() {
    let mut rig = standing();
    rig.log.retained.clear();
    for step in 1..=25 {
        let estimate = m(300) + Distance::from_millimetres(100 * step);
        rig.odometry(Odometer::new(estimate, Distance::ZERO), 0, Cab::A);
    }
    assert_eq!(rig.log.retained.len(), 2, "after 1.1 m and after 2.2 m");
    let position = after_failure(&rig, ColdMovement::NotMoved).position();
    assert_eq!(position.lrbg, Validity::Valid(GROUP_1));
    assert_eq!(position.distance_from_lrbg, Some(Distance::from_millimetres(207_200)));
    assert_eq!((position.doubt_over, position.doubt_under), (m(14), m(14)));
}

/// Clauses: 4.11.1.3
#[test]
fn a_second_power_cycle_does_not_confirm_what_the_first_left_invalid() {
    let moved = after_failure(&standing(), ColdMovement::Moved);
    let rig = after_failure(&moved, ColdMovement::NotMoved);
    assert_eq!(rig.position().lrbg, Validity::Invalid(GROUP_1));
    assert_eq!(rig.kernel.status().driver.stored_level, Validity::Invalid(Level::One));
}

/// Clauses: 3.5.6.2, 3.15.9.5, 3.17.2.9, 3.18.2.7, 4.11.1.1
#[test]
fn the_sample_is_in_force_after_power_on() {
    let mut rig = restarted(SAMPLE, ColdMovement::NotMoved);
    let (position, radio) = (rig.position(), rig.kernel.status().radio);
    assert_eq!((position.operated_version, position.front_cab), (1, Cab::B));
    assert_eq!(position.distance_from_lrbg, Some(m(15) - Distance::from_millimetres(123_456)));
    assert_eq!((position.doubt_over, position.doubt_under), (m(7), m(8)));
    assert_eq!((position.announced_loop, rig.marks()), (None, vec![5, 63]));
    assert_eq!(radio.network, "20421".parse().ok());
    assert!(matches!(radio.rbc_contact, Validity::Invalid(rbc) if rbc.nid_rbc == 5));
    rig.input(TrainInput::Cab(Some(Cab::B)));
    let rig = rig.start_mission(Level::One);
    assert_eq!(rig.kernel.status().driver.mode_speed, Some(Speed::from_kmh(35)));
}

/// Clauses: 3.6.1.5
#[test]
fn a_desk_that_is_open_before_power_on_decides_the_orientation() {
    let mut kernel = Kernel::new(Config::default());
    let power_on = TrainInput::power_on(Some(SAMPLE), ColdMovement::NotMoved);
    for input in [TrainInput::Cab(Some(Cab::A)), power_on] {
        assert_eq!(kernel.retained(), None, "an empty record would replace the stored one");
        let _ = kernel.handle(Instant::ZERO, Event::Train(input));
    }
    let position = kernel.status().position;
    assert_eq!(position.distance_from_lrbg, Some(m(5) + Distance::from_millimetres(123_456)));
    assert_eq!((position.doubt_over, position.doubt_under), (m(8), m(7)));
}

/// Clauses: 4.11.1.3
#[test]
fn an_on_board_that_starts_isolated_keeps_its_data_but_vouches_for_no_position() {
    let mut rig = Rig::standby(Config::default());
    (rig.kernel, rig.log) = (Box::new(Kernel::new(Config::default())), Log::default());
    rig.driver(DriverInput::Isolate);
    assert_eq!((rig.mode(), rig.log.retained.len()), (Mode::Isolation, 0));
    rig.input(TrainInput::power_on(Some(SAMPLE), ColdMovement::NotMoved));
    let position = after_failure(&rig, ColdMovement::NotMoved).position();
    assert_eq!((position.lrbg, position.operated_version), (Validity::Unknown, 1));
}

/// Clauses: 3.17.2.9.1, 3.5.6.3
#[test]
fn a_refused_record_leaves_everything_unknown() {
    let mut rig = restarted(SAMPLE, ColdMovement::NotMoved);
    rig.input(TrainInput::PowerOff);
    rig.input(TrainInput::power_on(Some(&SAMPLE[..200]), ColdMovement::NotMoved));
    assert_eq!(
        (rig.mode(), &rig.log.rejections[..]),
        (Mode::StandBy, &[Reason::RETAINED_RECORD_CUT][..])
    );
    assert_eq!((rig.position().operated_version, rig.kernel.status().radio.network), (2, None));
    assert_eq!(rig.log.retained.last(), Rig::standby(Config::default()).log.retained.last());
}

/// Clauses: 3.15.9.5 b
#[test]
fn a_cover_counts_the_hours_under_power_although_the_clock_restarts() {
    let mut rig = Rig::standby(Config::default());
    rig.driver(DriverInput::SetCover { cover: CoverId { nid_c: 1, nid_vbcmk: 5 }, days: 1 });
    rig.now += Duration::from_secs(20 * 3600);
    rig.stop();
    let mut rig = after_failure(&rig, ColdMovement::Moved);
    let start = rig.now;
    let left = *rig.tick_at_every_deadline().last().unwrap() - start;
    assert_eq!(left, Duration::from_secs(4 * 3600) - Duration::from_millis(10));
}

#[test]
fn the_kernel_asks_to_be_woken_for_the_hourly_record_of_a_cover() {
    let mut rig = Rig::standby(Config::default());
    rig.driver(DriverInput::SetCover { cover: CoverId { nid_c: 1, nid_vbcmk: 5 }, days: 1 });
    let set = rig.now;
    let hours = (1..=24).map(|hour| set + Duration::from_secs(3600 * hour));
    assert_eq!(rig.tick_at_every_deadline(), hours.collect::<Vec<_>>());
}

/// Clauses: 4.11.1.1
#[test]
fn a_record_of_one_baseline_opens_under_the_other() {
    let under = |baseline| {
        let mut config = Config::default();
        config.baseline = baseline;
        config
    };
    let (old, new) = (Baseline::V3_3_0, Baseline::V3_6_0);
    let marker = "packet 181 Q_DIR = both";
    for (writer, packet, format, reader) in
        [(old, "", 1, new), (new, "", 1, old), (new, marker, 2, old)]
    {
        let mut rig = Rig::standby(under(writer)).start_mission(Level::One);
        rig.group(1, 100, packet);
        rig.run_to(300);
        rig.stop();
        let record = rig.log.retained.last().unwrap();
        assert_eq!(record[4..6], [0, format]);

        let mut kernel = Kernel::new(under(reader));
        let power_on = TrainInput::power_on(Some(record), ColdMovement::NotMoved);
        _ = kernel.handle(Instant::ZERO, Event::Train(power_on));
        let status = kernel.status();
        assert_eq!(status.position.lrbg, Validity::Valid(GROUP_1));
        assert_eq!(status.position.distance_from_lrbg, Some(m(205)));
        assert_eq!(status.driver.stored_level, Validity::Valid(Level::One));
        assert_eq!(kernel.retained().unwrap()[4..6], [0, format]);
    }
}

/// The unit tests have a copy, since they also run from the package.
#[test]
fn the_package_has_the_same_sample() {
    assert_eq!(include_bytes!("../../src/retained/format-1.bin"), SAMPLE);
}
