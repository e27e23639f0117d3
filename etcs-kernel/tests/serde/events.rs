//! Events. `inputs.rs` has each input of the driver and of the train.

use std::fmt::Debug;

use etcs_kernel::balise::BaliseEvent;
use etcs_kernel::driver::DriverInput;
use etcs_kernel::language::notation;
use etcs_kernel::position::{Cab, Odometer, Odometry, Stamp};
use etcs_kernel::radio::{LinkEvent, Priority, RadioEvent, Terminal};
use etcs_kernel::train::TrainInput;
use etcs_kernel::units::{Distance, Speed};
use etcs_kernel::{Event, Kernel, Peer};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::round_trip::written;

/// The values are of every variant of their enum, which serde lists when it is given none of them.
#[track_caller]
pub fn assert_every_variant<'de, T: Serialize + Deserialize<'de> + Debug>(values: &[T]) {
    let name = |value| match serde_json::to_value(value).unwrap() {
        Value::Object(variant) => variant.keys().next().unwrap().clone(),
        other => other.as_str().unwrap().to_owned(),
    };
    let mut names: Vec<_> = values.iter().map(name).collect();
    names.dedup();
    let error = serde_json::from_str::<T>("\"?\"").unwrap_err().to_string();
    assert_eq!(names, Vec::from_iter(error.split('`').skip(3).step_by(2)));
}

/// It comes back from `postcard`, and from JSON unless it has bytes.
#[track_caller]
fn assert_comes_back(event: Event<'_>) {
    let (bytes, text) = written(&event);
    assert_eq!(postcard::take_from_bytes(&bytes), Ok((event, &[][..])));
    match serde_json::from_str::<Event>(&text) {
        Ok(read) => assert_eq!(read, event),
        Err(error) => {
            assert!(text.contains("\"bytes\"") || text.contains("\"undecoded\""), "{text}");
            assert!(error.to_string().contains("cannot be borrowed"), "{error}");
        }
    }
}

fn bytes(text: &str) -> Vec<u8> {
    notation::parse(text).unwrap().bytes
}

fn odometer() -> Odometer {
    Odometer::new(Distance::from_metres(-7), Distance::from_metres(1))
}

#[test]
fn every_kind_of_event_comes_back() {
    let events = [
        Event::Tick,
        Event::Odometry(Odometry::new(odometer(), Speed::from_kmh(80), Cab::B)),
        Event::Balise(BaliseEvent::Alarm(true)),
        Event::Radio(RadioEvent::Link(Terminal::Second, LinkEvent::Lost)),
        Event::Driver(DriverInput::DriverId("4711")),
        Event::Train(TrainInput::PowerOff),
    ];
    assert_every_variant(&events);
    events.into_iter().for_each(assert_comes_back);
    assert_eq!(written(&events[2]).1, r#"{"balise":{"alarm":true}}"#);
}

#[test]
fn what_a_balise_or_loop_gives_comes_back_whether_it_decodes_or_not() {
    let (kernel, stamp) = (Kernel::default(), Stamp::new(odometer(), Distance::from_metres(1)));
    let telegram =
        bytes("telegram 2.0 N_PIG=0 N_TOTAL=0 M_DUP=0 M_MCOUNT=255 NID_C=1 NID_BG=7 Q_LINK=0");
    let message = bytes("loop 2.0 NID_C=1 NID_LOOP=7");
    let events = [
        kernel.decode_balise(&telegram, stamp),
        kernel.decode_balise(&telegram[..7], stamp),
        BaliseEvent::unreadable(stamp),
        kernel.decode_loop(&message),
        BaliseEvent::Alarm(false),
        kernel.decode_loop(&message[..2]),
    ];
    assert!(matches!(events[0], BaliseEvent::Telegram { telegram: Ok(_), .. }));
    assert!(matches!(events[1], BaliseEvent::Telegram { telegram: Err(_), .. }));
    assert_every_variant(&events);
    events.into_iter().map(Event::Balise).for_each(assert_comes_back);
}

#[test]
fn a_radio_message_comes_back_whether_it_decodes_or_not() {
    let (kernel, rbc) = (Kernel::default(), Peer::Rbc { nid_c: 1, nid_rbc: 2 });
    let message = bytes("to-train 2.0 message 24 T_TRAIN=5 M_ACK=0 NID_LRBG=1/1");
    let events = [
        RadioEvent::Link(Terminal::First, LinkEvent::Connected(rbc)),
        kernel.decode_radio(rbc, Priority::Normal, &message),
        kernel.decode_radio(rbc, Priority::High, &message[..4]),
    ];
    assert!(matches!(events[1], RadioEvent::Message { message: Ok(_), .. }));
    assert_every_variant(&events);
    events.into_iter().map(Event::Radio).for_each(assert_comes_back);
}

#[test]
fn a_message_that_is_damaged_on_its_way_is_refused() {
    let message = bytes("to-train 2.0 message 24 T_TRAIN=5 M_ACK=0 NID_LRBG=1/1");
    let rbc = Peer::Rbc { nid_c: 1, nid_rbc: 2 };
    let (mut sent, _) = written(&Kernel::default().decode_radio(rbc, Priority::Normal, &message));
    let start = sent.windows(message.len()).position(|bytes| bytes == message).unwrap();
    // No message has this number.
    sent[start] = 1;
    assert!(postcard::from_bytes::<RadioEvent>(&sent).is_err());
}
