//! Messages of the RBC through acceptance, the stores and supervision, with no session to hold.

mod digest;
mod monitoring;
mod overflow;
mod property;

use std::format;
use std::vec::Vec;

use etcs_language::notation;
use etcs_language::to_train::Message;

use crate::driver::DriverInput;
use crate::message::{Content, Received, Reference, Source};
use crate::position::{Odometer, Odometry};
use crate::train::{ColdMovement, Controller, TrainData, TrainInput};
use crate::units::{Distance, Instant, Location, Speed};
use crate::words::{Acknowledgement, Cab};
use crate::{Action, Config, Direction, Event, GroupId, Kernel, Level, Mode, Peer, Reason};

fn in_staff_responsible() -> Kernel {
    let mut kernel = Kernel::new(Config::default());
    let train = TrainData::default();
    for event in [
        Event::Train(TrainInput::PowerOn {
            retained: None,
            cold_movement: ColdMovement::NotAvailable,
        }),
        odometry(0, 0),
        Event::Train(TrainInput::Cab(Some(Cab::A))),
        Event::Train(TrainInput::DirectionController(Controller::Forward)),
        Event::Driver(DriverInput::DriverId("1")),
        Event::Driver(DriverInput::Level(Level::One)),
        Event::Driver(DriverInput::TrainData(&train)),
        Event::Driver(DriverInput::RunningNumber("1")),
        Event::Driver(DriverInput::Start),
        Event::Driver(DriverInput::Acknowledge(Acknowledgement::Mode(Mode::StaffResponsible))),
    ] {
        let _ = kernel.handle(Instant::ZERO, event);
    }
    kernel.select_level(Level::Two).unwrap();
    let _ = kernel.handle(Instant::ZERO, Event::Tick);
    kernel
}

fn odometry(run: i64, kmh: u32) -> Event<'static> {
    let odometer = Odometer::new(Distance::from_metres(run), Distance::from_millimetres(run * 20));
    Event::Odometry(Odometry::new(odometer, Speed::from_kmh(kmh), Cab::A))
}

/// Hands over a message whose LRBG lies at `origin`, and returns what `pick` finds in the actions.
fn deliver(
    kernel: &mut Kernel,
    nid_message: u8,
    body: &str,
    origin: Location,
    pick: fn(Action<'_>) -> Option<Reason>,
) -> Vec<Reason> {
    let text = format!("to-train 2.0 message {nid_message} T_TRAIN=0 M_ACK=0 NID_LRBG=1/1 {body}");
    let encoded = notation::parse(&text).unwrap();
    kernel.effects.begin_event();
    kernel.accept(&Received {
        content: Content::Radio(Message::decode(&encoded.bytes, encoded.version).unwrap()),
        source: Source::Radio(Peer::Rbc { nid_c: 1, nid_rbc: 1 }),
        reference: Reference {
            group: Some(GroupId { nid_c: 1, nid_bg: 1 }),
            origin: origin.into(),
            nominal: Some(Direction::Forward),
            ahead: Direction::Forward,
        },
        time: kernel.now,
    });
    let mut reasons: Vec<_> =
        crate::Actions::of(kernel.effects.outbox()).filter_map(pick).collect();
    reasons.extend(kernel.handle(kernel.now, Event::Tick).filter_map(pick));
    reasons
}
