//! The header of juridical records, and their room. The scenarios under `records/` have each kind.

use etcs_kernel::balise::BaliseEvent;
use etcs_kernel::juridical::{Message, Trigger};
use etcs_kernel::position::{Cab, Odometry};
use etcs_kernel::train::TrainInput;
use etcs_kernel::units::{Duration, Instant, Speed};
use etcs_kernel::{
    Action, Config, Direction, Event, GroupId, Kernel, Level, Mode, Reason, Validity,
};
use etcs_language::Telegram;

use crate::rig::*;

fn recording(packets: &str) -> Rig {
    let mut config = Config::default();
    (config.juridical, config.radio.nid_engine) = (true, 77);
    Rig::standby(config).start_mission(Level::One).supervise(packets)
}

/// Clauses: 3.20.1.2, Subset-027 4.2.2.2, Subset-027 4.2.4.6
#[test]
fn a_telegram_is_recorded_with_the_state_of_the_train() {
    let mut rig = recording("");
    rig.run_to(300);
    let bytes = encode("telegram 2.0 NID_C = 1 NID_BG = 2 N_TOTAL = 1");
    let event = BaliseEvent::telegram(Telegram::decode(&bytes), stamp(300));
    let actions: Vec<_> = rig.kernel.handle(rig.now, Event::Balise(event)).collect();
    let [Action::Record(record)] = actions[..] else { panic!("{actions:?}") };
    assert_eq!(record.message(), Message::Telegram(&bytes));
    let it = record.header();
    assert_eq!((it.time, it.speed, it.driver_id), (rig.now, Speed::from_kmh(18), Some("1")));
    assert_eq!(it.lrbg, Validity::Valid(GroupId { nid_c: 1, nid_bg: 1 }));
    assert_eq!((it.distance_from_lrbg, it.lrbg_nominal), (Some(m(205)), Some(Direction::Forward)));
    assert_eq!((it.doubt_over, it.doubt_under, it.nid_engine), (m(13), m(13), 77));
    assert_eq!(
        (it.operated_version, it.level, it.mode),
        (2, Some(Level::One), Mode::FullSupervision)
    );
}

/// Clauses: Subset-027 4.3.1.1
#[test]
fn a_late_event_gives_one_general_message_and_keeps_the_beat() {
    let mut rig = recording("");
    // Power came on at 10 ms.
    assert_eq!(rig.kernel.deadline(), Some(Instant::from_millis(5010)));
    rig.now = Instant::from_millis(17_000);
    let actions: Vec<_> = rig.kernel.handle(rig.now, Event::Tick).collect();
    assert!(
        matches!(actions[..], [Action::Record(it)] if it.message() == Message::General(Trigger::Period))
    );
    assert_eq!(rig.kernel.deadline(), Some(Instant::from_millis(20_010)));
    rig.input(TrainInput::PowerOff);
    assert_eq!(rig.kernel.deadline(), None);
    assert_eq!(rig.kernel.handle(rig.now + Duration::from_secs(9), Event::Tick).count(), 0);
}

#[test]
fn a_flood_of_errors_takes_nothing_from_the_actions_nor_the_record_of_the_brake() {
    let links = linking(&Vec::from_iter((2..20).map(|group| (50, group, IGNORE))));
    let far = Event::Odometry(Odometry::new(stamp(2000).odometer, Speed::from_kmh(18), Cab::A));
    let (mut with, mut without) = (recording(&links), Rig::supervised(&links));
    let all: Vec<_> = with.kernel.handle(with.now, far).collect();
    let plain: Vec<_> = without.kernel.handle(without.now, far).collect();
    let (others, records) = all.split_at(plain.len());
    assert_eq!(others, plain);
    assert_eq!(records.last(), Some(&Action::Overflow(Reason::RECORDS_LOST)));
    let brake = |it: &Action| matches!(it, Action::Record(it) if it.message() == Message::ServiceBrake(true));
    assert!(records.iter().any(brake));
}

#[test]
fn records_make_neither_an_action_nor_the_kernel_large() {
    assert!(size_of::<Kernel>() <= 72 * 1024, "{}", size_of::<Kernel>());
}
