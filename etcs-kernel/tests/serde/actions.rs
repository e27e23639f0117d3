//! Actions, and the reasons in them.

use etcs_kernel::language::bitvec::prelude::*;
use etcs_kernel::language::values::{OtherData, QDir, User};
use etcs_kernel::language::{Version, notation, to_track, to_train};
use etcs_kernel::train::{ColdMovement, TrainInput};
use etcs_kernel::units::Instant;
use etcs_kernel::*;
use serde_json::json;

use crate::events::assert_every_variant;
use crate::round_trip::{assert_comes_back, sweep_each, sweep_from, written};

fn recording_kernel() -> Kernel {
    let mut config = Config::default();
    config.juridical = true;
    Kernel::new(config)
}

const POWER_ON: Event = Event::Train(TrainInput::power_on(None, ColdMovement::NotMoved));

#[test]
fn a_reason_is_written_in_full_and_read_by_its_number() {
    Reason::ALL.iter().for_each(assert_comes_back);
    let first = Reason::TRANSITION_BUFFER_FULL;
    let (clause, text) = (first.clause(), first.text());
    let expected =
        json!({"clause": clause, "text": text, "number": 1, "name": "TRANSITION_BUFFER_FULL"});
    assert_eq!(json!(first), expected);
    assert_eq!(postcard::from_bytes(&written(&first).0), Ok((clause, text, 1_u16)));
    for text in [r#"{"number":1}"#, r#"{"text":"in \"other\" words","number":1}"#] {
        assert_eq!(serde_json::from_str::<Reason>(text).unwrap(), first);
    }
    for text in [r#"{"number":0}"#, r#"{"number":65535}"#] {
        let error = serde_json::from_str::<Reason>(text).unwrap_err().to_string();
        assert!(error.contains("the number of a reason"), "{error}");
    }
}

#[test]
fn the_parts_of_actions_and_of_the_status_that_borrow_nothing_come_back() {
    sweep_each! {
        Subject, brake::Commands, driver::DriverRequest, position::PositionStatus,
        supervision::SpeedStatus, track::AuthorityStatus, track::TrackCondition, track::TrainOrder,
    }
    sweep_from(&brake::Commands { service_brake: Some(Reason::ROLLED_AWAY), ..Default::default() });
}

#[test]
fn every_action_is_written_and_none_comes_back_as_another() {
    let reason = json!(Reason::ROLLED_AWAY);
    let plain = [
        json!({"brake": {"brake": "emergency", "applied": true, "reason": reason}}),
        json!({"traction_cut_off": {"applied": false, "reason": reason}}),
        json!({"mode": {"mode": "trip", "reason": reason}}),
        json!({"level": {"level": {"ntc": 20}, "reason": reason}}),
        json!({"lrbg": {"nid_c": 1, "nid_bg": 7}}),
        json!({"rejected": {"subject": {"packet": 12}, "reason": reason}}),
        json!({"overflow": reason}),
        json!({"radio": {"disconnect": {"terminal": "first"}}}),
        json!({"request": "start"}),
        json!({"inform": reason}),
        json!({"train": {"condition": "sound_horn", "stage": "announced", "start": 5, "end": 9}}),
    ];
    let read = |form| <Action as serde::Deserialize>::deserialize(form).unwrap();
    let mut actions = Vec::from_iter(plain.iter().map(read));
    assert_eq!(json!(actions), json!(plain));

    let sent = notation::parse("to-track 2.0 message 156 T_TRAIN=5 NID_ENGINE=9").unwrap();
    let message = to_track::Message::decode(&sent.bytes, Version::V2_0).unwrap();
    let (send, _) = written(&(8_u8, Peer::Rbc { nid_c: 1, nid_rbc: 2 }, message));
    actions.insert(8, postcard::from_bytes(&send).unwrap());
    assert!(matches!(actions[8], Action::Send { message: read, .. } if read == message));

    let (user, data) = (User::NationalSystem(20), OtherData(&[0xA0_u8].view_bits::<Msb0>()[..3]));
    actions.push(Action::Forward(to_train::ExternalData { q_dir: QDir::Both, user, data }));
    actions.push(Action::Retain(&[7, 200]));
    let mut kernel = recording_kernel();
    actions
        .extend(kernel.handle(Instant::ZERO, POWER_ON).find(|it| matches!(it, Action::Record(_))));
    assert_every_variant(&actions);
    assert_eq!(json!(actions[12])["forward"]["data"], "101");
    assert_eq!(json!(actions[14])["record"]["header"]["mode"], "stand_by");

    for action in actions {
        let (bytes, text) = written(&action);
        let binary = !matches!(action, Action::Forward(_) | Action::Record(_));
        let textual = binary && !matches!(action, Action::Send { .. } | Action::Retain(_));
        assert_eq!(postcard::from_bytes(&bytes).ok(), binary.then_some(action));
        assert_eq!(serde_json::from_str(&text).ok(), textual.then_some(action));
    }
}

#[test]
fn the_actions_of_an_event_are_written_as_a_list() {
    let mut kernel = recording_kernel();
    let actions = kernel.handle(Instant::ZERO, POWER_ON);
    let list = Vec::from_iter(actions.clone());
    assert!(list.len() > 3);
    assert_eq!(written(&actions), written(&list));
}
