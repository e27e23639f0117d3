//! The radio through the whole kernel, where a scenario cannot say what is needed.

#![allow(clippy::unwrap_used)]

mod properties;
mod rig;

use etcs_kernel::driver::{DriverInput, StartOfMission};
use etcs_kernel::position::Cab;
use etcs_kernel::radio::Terminal::{First, Second};
use etcs_kernel::radio::{
    LinkEvent, Priority, RadioEvent, RadioRequest, RbcChoice, RbcContact, SessionState,
};
use etcs_kernel::train::{TrainData, TrainInput};
use etcs_kernel::units::{Distance, Duration, Instant};
use etcs_kernel::{Config, Event, Level, Mode, Peer, Reason};
use etcs_language::{Version, to_train};

use rig::{OTHER_RBC, RBC, RIU, Rig, message};

fn on_mission() -> Rig {
    Rig::on_mission(Version::V2_0, Instant::ZERO)
}

/// Clauses: 3.10.1.1, 3.16.3.1.2, 3.16.3.1.4, 3.16.3.3.3.1
#[test]
fn an_emergency_stop_of_high_priority_needs_no_place_in_the_sequence() {
    let mut rig = on_mission();
    let stop = rig.receive(RBC, Priority::High, &message(16, 0, true, "NID_EM=5"));
    assert_eq!(rig.kernel.status().mode, Mode::Trip);
    assert_eq!(stop.numbers(), [147, 136]);

    rig.receive(RBC, Priority::High, &message(16, 900_000, false, "NID_EM=6"));
    assert_eq!(rig.rbc(24, "").rejected, []);
}

/// Clauses: 3.16.3.1.3, 3.16.3.1.3.1
#[test]
fn no_other_message_is_accepted_with_high_priority() {
    let mut rig = on_mission();
    let outcome = rig.receive(RBC, Priority::High, &message(24, rig.stamp(), true, ""));
    assert_eq!(outcome.rejected, [Reason::WRONG_PRIORITY]);
    assert_eq!((outcome.numbers(), outcome.values("M_ERROR")), (vec![136], vec![3]));
}

/// Clauses: 3.16.3.2.3, 3.16.3.3.3, 3.16.3.3.4, 3.16.3.5.3
#[test]
fn time_stamps_wrap_around_without_effect() {
    let mut rig = Rig::on_mission(Version::V2_0, Instant::from_millis(42_949_662_950));
    let before = rig.stamp();
    assert!(before > 4_294_960_000);
    assert_eq!(rig.rbc(24, "").rejected, []);

    rig.wait(20);
    let after = rig.stamp();
    assert!(after < 2000);
    let outcome = rig.receive(RBC, Priority::Normal, &message(24, after, true, ""));
    assert_eq!((outcome.numbers(), outcome.values("T_TRAIN")), (vec![146], vec![after, after]));

    for stale in [before + 1, u32::MAX.into()] {
        let outcome = rig.receive(RBC, Priority::Normal, &message(24, stale, true, ""));
        assert_eq!(outcome.rejected, [Reason::OUT_OF_SEQUENCE]);
    }
}

/// Clauses: 3.5.3.8 a, 3.17.3.11, 8.4.4.1.1
#[test]
fn an_unknown_message_is_an_error_only_from_an_rbc_of_no_higher_version() {
    for (version, errors) in [(Version::V2_0, vec![3]), (Version::V2_3, vec![])] {
        let mut rig = Rig::on_mission(version, Instant::ZERO);
        let mut bytes = message(24, rig.stamp(), true, "");
        bytes[0] = 99;
        let outcome = rig.receive(RBC, Priority::Normal, &bytes);
        assert_eq!(outcome.rejected.len(), 1);
        assert_eq!(outcome.numbers() == [146], errors.is_empty());
        assert_eq!(outcome.values("M_ERROR"), errors);
        assert_eq!(rig.kernel.peer_version(RBC), version);
    }
}

/// Clauses: 3.17.3.2
#[test]
fn a_message_that_is_decoded_in_another_version_is_not_used() {
    let mut rig = on_mission();
    let bytes = message(24, rig.stamp(), false, "");
    let message = to_train::Message::decode(&bytes, Version::V1_0);
    let event = RadioEvent::message(RBC, Priority::Normal, message);
    assert_eq!(rig.handle(Event::Radio(event)).rejected, [Reason::MESSAGE_OF_OTHER_VERSION]);
}

/// Clauses: 8.4.4.4.1
#[test]
fn an_rbc_cannot_send_what_only_an_infill_unit_may() {
    let order = "packet 143 Q_DIR=2 Q_RIU=1 NID_C=1 NID_RIU=8 NID_RADIO=0x8FFFFFFFFFFFFFFF";
    assert_eq!(on_mission().rbc(24, order).rejected, [Reason::MESSAGE_FROM_WRONG_SENDER]);
}

/// Clauses: 3.5.3.7, 3.5.5.1 d, 3.5.5.7
#[test]
fn a_session_waits_for_the_version_until_it_is_given_up() {
    let mut rig = Rig::new(Config::default(), Instant::ZERO);
    assert_eq!(rig.call().numbers(), [155]);
    assert_eq!(rig.rbc(24, "").rejected, [Reason::SESSION_NOT_ESTABLISHED]);
    assert_eq!(rig.wait(1000).numbers(), []);
    assert_eq!(rig.kernel.status().radio.session, SessionState::Opening);

    let closed = rig.train(TrainInput::Cab(None));
    assert_eq!(closed.numbers(), []);
    assert_eq!(closed.requests, [RadioRequest::Disconnect { terminal: First }]);
}

/// Clauses: 3.5.3.8 a, 3.16.3.5.1, 3.16.3.3.2
#[test]
fn the_version_is_acknowledged_and_answered_with_the_telephone_numbers() {
    let mut rig = Rig::new(Config::default(), Instant::ZERO);
    rig.call();
    let now = rig.stamp();
    let outcome = rig.receive(RBC, Priority::Normal, &message(32, now, true, "M_VERSION=32"));
    assert_eq!(outcome.numbers(), [146, 159, 157]);
    assert_eq!(outcome.values("NID_RADIO"), [0x1FFF_FFFF_FFFF_FFFF, 0x2FFF_FFFF_FFFF_FFFF]);
    assert_eq!(outcome.values("T_TRAIN"), [now - 2, now, now - 1, now]);
}

/// Clauses: 3.18.3.4, 7.4.3.5
#[test]
fn the_train_data_are_sent_in_full() {
    use etcs_kernel::train::{AxleLoad, CantDeficiency, LoadingGauge, TractionSystem, Voltage};
    let mut config = Config::default();
    config.train.axles = Some(52);
    let system = TractionSystem { voltage: Voltage::Dc1500v, nid_ctraction: 1023 };
    config.train.traction_systems = [system; 31].into();
    config.levels.national_systems =
        std::array::from_fn::<_, 31, _>(|index| index as u8 + 1).into();
    let mut data = TrainData::default();
    data.train.length = Distance::from_millimetres(200_100);
    (data.cant_deficiency, data.axle_load) = (CantDeficiency::Mm245, AxleLoad::D4xl);
    (data.loading_gauge, data.airtight) = (LoadingGauge::Gb, true);

    let sent = Rig::new(config, Instant::ZERO).enter_train_data(Version::V2_0, &data);
    let expected = [
        ("NC_CDTRAIN", 8),
        ("NC_TRAIN", 4),
        ("L_TRAIN", 201),
        ("V_MAXTRAIN", 32),
        ("M_LOADINGGAUGE", 3),
        ("M_AXLELOADCAT", 10),
        ("M_AIRTIGHT", 1),
        ("N_AXLE", 52),
    ];
    for (name, raw) in expected {
        assert_eq!(sent.values(name), [raw], "{name}");
    }
    assert_eq!(sent.values("M_VOLTAGE"), [4; 31]);
    assert_eq!(sent.values("NID_CTRACTION"), [1023; 31]);
    assert_eq!(sent.values("NID_NTC"), Vec::from_iter(1..=31));
}

/// Clauses: 3.18.4.3.2, 7.5.1.96
#[test]
fn the_driver_cannot_enter_what_is_no_rbc() {
    let mut rig = Rig::new(Config::default(), Instant::ZERO);
    rig.driver(DriverInput::DriverId("1"));
    rig.driver(DriverInput::Level(Level::Two));
    for (nid_c, nid_rbc, number) in [(1024, 1, "1"), (1, 16383, "1"), (1, 1, "1A")] {
        let contact = RbcContact { nid_c, nid_rbc, number: number.parse().unwrap() };
        let outcome = rig.driver(DriverInput::Rbc(RbcChoice::Entered(contact)));
        assert_eq!(outcome.rejected, [Reason::RBC_CONTACT_OUT_OF_RANGE]);
    }
}

/// Clauses: 3.5.4.2
#[test]
fn a_session_moves_to_the_other_terminal_when_its_own_fails() {
    let mut rig = on_mission();
    let requests = rig.link(First, LinkEvent::OutOfOrder).requests;
    let [RadioRequest::Connect { terminal, peer, number, .. }] = requests[..] else {
        panic!("{requests:?}");
    };
    assert_eq!((terminal, peer, number), (Second, Some(RBC), "71".parse().unwrap()));
    assert_eq!(rig.link(Second, LinkEvent::Connected(RBC)).numbers(), []);
    assert_eq!(rig.rbc(24, "").rejected, []);
}

/// Clauses: 3.5.4.2.1, 3.5.3.4 f
#[test]
fn a_connection_that_comes_too_late_begins_a_new_session_even_without_a_tick() {
    let mut rig = on_mission();
    rig.link(First, LinkEvent::Lost);
    rig.now += Duration::from_secs(300);
    assert_eq!(rig.link(First, LinkEvent::Connected(RBC)).numbers(), [155]);
}

/// Clauses: 3.5.3.8 b, 3.17.3.7
#[test]
fn every_version_above_2_is_incompatible() {
    for raw in [0x30, 0x41, 0x7F] {
        let mut rig = Rig::new(Config::default(), Instant::ZERO);
        rig.call();
        let outcome = rig.rbc(32, &format!("M_VERSION={raw}"));
        assert_eq!(outcome.numbers(), [154, 156]);
        assert_eq!(outcome.informed, [Reason::PEER_VERSION_INCOMPATIBLE]);
    }
}

/// Clauses: 3.5.3.2, 3.9.3.7, 3.18.4.3.4.1
#[test]
fn a_connection_with_the_wrong_peer_is_released() {
    let mut rig = on_mission();
    let outcome = rig.link(Second, LinkEvent::Connected(RIU));
    assert_eq!(outcome.requests, [RadioRequest::Disconnect { terminal: Second }]);

    rig.link(First, LinkEvent::Lost);
    let outcome = rig.link(First, LinkEvent::Connected(OTHER_RBC));
    assert_eq!(outcome.rejected, [Reason::CONNECTION_UNWANTED]);
    assert_eq!(outcome.requests, [RadioRequest::Disconnect { terminal: First }]);
    let again = rig.link(First, LinkEvent::Released).requests;
    assert!(matches!(again[..], [RadioRequest::Connect { peer: Some(RBC), .. }]));
}

/// Clauses: 3.5.3.10, 4.8.2.1 c
#[test]
fn an_rbc_that_calls_beside_the_supervising_one_has_no_say() {
    let mut rig = on_mission();
    rig.link(Second, LinkEvent::Connected(OTHER_RBC));
    let initiation = message(38, u32::MAX.into(), false, "");
    let answer = rig.receive(OTHER_RBC, Priority::Normal, &initiation);
    assert_eq!((answer.sent[0].number, answer.sent[0].to), (159, OTHER_RBC));

    let authority = message(2, rig.stamp(), false, "Q_SCALE=1 D_SR=10");
    let outcome = rig.receive(OTHER_RBC, Priority::Normal, &authority);
    assert_eq!(outcome.rejected, [Reason::RBC_NOT_RESPONSIBLE]);
    assert_eq!(rig.kernel.status().radio.supervising_rbc, Some(RBC));
}

#[test]
fn a_call_that_initiates_no_session_is_released() {
    let mut rig = on_mission();
    rig.link(Second, LinkEvent::Connected(OTHER_RBC));
    assert_eq!(rig.wait(14).requests, []);
    assert_eq!(rig.wait(1).requests, [RadioRequest::Disconnect { terminal: Second }]);
}

/// Clauses: 3.6.5.1.4 b, 4.5.2
#[test]
fn system_failure_is_the_last_thing_reported() {
    let mut rig = on_mission();
    assert_eq!(rig.train(TrainInput::SafetyFault).values("M_MODE"), [9]);
    let outcome = rig.receive(RBC, Priority::Normal, &message(24, rig.stamp(), true, ""));
    assert_eq!((outcome.numbers(), outcome.rejected), (vec![], vec![Reason::RADIO_NOT_ACTIVE]));
    assert_eq!(rig.link(First, LinkEvent::Lost).requests, []);
}

/// Clauses: 4.4.6.1.6, 4.4.6.1.10, 3.15.1.3.3
#[test]
fn a_sleeping_engine_calls_to_report_its_mode_and_a_fault() {
    fn hang_up(rig: &mut Rig) {
        let order = "packet 42 Q_DIR=2 Q_RBC=0 NID_C=1 NID_RBC=1 NID_RADIO=0x1FFFFFFFFFFFFFFF Q_SLEEPSESSION=0";
        assert_eq!(rig.rbc(24, order).numbers(), [156]);
        rig.rbc(39, "");
        rig.link(First, LinkEvent::Released);
    }
    fn pick_up(rig: &mut Rig) -> rig::Outcome {
        assert_eq!(rig.link(First, LinkEvent::Connected(RBC)).numbers(), [155]);
        rig.rbc(32, "M_VERSION=32")
    }
    let mut rig = on_mission();
    assert_eq!(rig.train(TrainInput::Cab(None)).numbers(), [136, 150]);
    hang_up(&mut rig);

    rig.train(TrainInput::Sleeping(true));
    let greeting = pick_up(&mut rig);
    assert_eq!((greeting.numbers(), greeting.values("M_MODE")), (vec![159, 136], vec![5]));
    hang_up(&mut rig);

    rig.train(TrainInput::SafetyFault);
    assert_eq!(pick_up(&mut rig).values("M_ERROR"), [6]);
}

/// Clauses: 3.5.4.2
#[test]
fn a_release_is_waited_for_and_its_late_confirmation_does_not_end_the_next_call() {
    let mut rig = on_mission();
    rig.link(First, LinkEvent::Lost);
    let released = rig.link(First, LinkEvent::Connected(OTHER_RBC)).requests;
    assert_eq!(released, [RadioRequest::Disconnect { terminal: First }]);
    assert!(matches!(rig.wait(15).requests[..], [RadioRequest::Connect { terminal: First, .. }]));
    assert_eq!(rig.link(First, LinkEvent::Released).requests, []);
    rig.link(First, LinkEvent::Connected(RBC));
    assert_eq!(rig.rbc(24, "").rejected, []);
}

#[test]
fn a_fifth_session_is_refused_and_the_supervising_one_goes_on() {
    let mut rig = on_mission();
    let initiation = message(38, u32::MAX.into(), false, "");
    for nid_rbc in 2..=4 {
        let rbc = Peer::Rbc { nid_c: 1, nid_rbc };
        assert_eq!(rig.link(Second, LinkEvent::Connected(rbc)).overflows, []);
        assert_eq!(rig.receive(rbc, Priority::Normal, &initiation).numbers()[0], 159);
        rig.link(Second, LinkEvent::OutOfOrder);
    }
    let outcome = rig.link(Second, LinkEvent::Connected(Peer::Rbc { nid_c: 1, nid_rbc: 5 }));
    assert_eq!(outcome.overflows, [Reason::TOO_MANY_SESSIONS]);
    assert_eq!(outcome.requests, [RadioRequest::Disconnect { terminal: Second }]);
    assert_eq!(rig.rbc(24, "").rejected, []);
}

/// Clauses: 3.5.2.1
#[test]
fn nothing_is_taken_from_an_rbc_without_a_session_of_its_own() {
    let mut rig = on_mission();
    let stop = message(16, rig.stamp(), true, "NID_EM=1");
    let outcome = rig.receive(OTHER_RBC, Priority::Normal, &stop);
    assert_eq!((outcome.numbers(), outcome.rejected), (vec![], vec![Reason::NO_CONNECTION]));
    assert_eq!(rig.kernel.status().mode, Mode::StaffResponsible);
}

/// Clauses: 3.5.2.3, 3.5.5.5
#[test]
fn the_messages_that_open_and_end_a_session_are_the_same_in_every_version() {
    for version in [Version::V1_0, Version::V2_0] {
        let mut rig = Rig::new(Config::default(), Instant::ZERO);
        rig.call();
        rig.rbc(32, &format!("M_VERSION={}", version.raw()));
        // Message 40 rejects the train, which then ends the session.
        let ended = rig.rbc(40, "");
        assert_eq!((ended.numbers(), ended.values("L_MESSAGE")), (vec![156], vec![10]));
        assert_eq!(rig.rbc(39, "").requests, [RadioRequest::Disconnect { terminal: First }]);
        rig.link(First, LinkEvent::Released);

        let again = rig.call();
        assert_eq!((again.numbers(), again.values("L_MESSAGE")), (vec![155], vec![10]));
        let refused = rig.rbc(32, "M_VERSION=48");
        assert_eq!(refused.numbers(), [154, 156]);
        assert_eq!(refused.values("L_MESSAGE"), [10, 10]);
    }
}

/// Clauses: 6.6.3.4.5, 7.5.1.64
#[test]
fn a_safety_critical_fault_has_its_own_number_in_version_1() {
    let mut rig = Rig::new(Config::default(), Instant::ZERO);
    rig.call();
    rig.rbc(32, "M_VERSION=16");
    rig.train(TrainInput::Cab(None));
    rig.rbc(39, "");
    rig.link(First, LinkEvent::Released);
    rig.train(TrainInput::Sleeping(true));
    rig.link(First, LinkEvent::Connected(RBC));
    rig.rbc(32, "M_VERSION=16");
    assert_eq!(rig.train(TrainInput::SafetyFault).values("M_ERROR"), [7]);
}

/// Clauses: 5.4.3.2
#[test]
fn start_of_mission_begins_in_the_event_that_ends_the_last_session() {
    // With no terminal left to hang up, no later event would come from the radio.
    let mut rig = on_mission();
    rig.link(Second, LinkEvent::OutOfOrder);
    rig.link(First, LinkEvent::OutOfOrder);
    rig.wait(301);
    rig.train(TrainInput::Cab(Some(Cab::B)));
    let status = rig.kernel.status();
    assert_eq!((status.mode, status.radio.session), (Mode::StandBy, SessionState::Closed));
    assert_eq!(status.driver.start_of_mission, Some(StartOfMission::DriverId));
}
