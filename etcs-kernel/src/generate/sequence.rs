//! Events that own their data.

use std::boxed::Box;
use std::vec::Vec;

use arbitrary::{Arbitrary, Unstructured};

use super::{Bench, Script, World};
use crate::balise::BaliseEvent;
use crate::driver::DriverInput;
use crate::position::Stamp;
use crate::radio::Priority;
use crate::train::{ColdMovement, TrainData, TrainInput};
use crate::units::Instant;
use crate::{Action, Config, Event, Kernel, Peer};

/// An [`Event`] that can be kept. Telegrams and messages are bytes, which may be no valid ones.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OwnedEvent {
    /// An event that borrows nothing but constants.
    Plain(Event<'static>),
    /// The user bits of a balise, and where it is.
    Telegram(Vec<u8>, Stamp),
    /// The user bits of a loop.
    Loop(Vec<u8>),
    /// A radio message, with its sender.
    Message(Peer, Priority, Vec<u8>),
    /// [`DriverInput::TrainData`].
    EnteredTrainData(Box<TrainData>),
    /// [`TrainInput::TrainData`].
    ChangedTrainData(Box<TrainData>),
    /// [`TrainInput::PowerOn`], with the retained record.
    PowerOn(Option<Vec<u8>>, ColdMovement),
    /// A new kernel of the same configuration takes the place of the old one.
    Restart,
}

impl OwnedEvent {
    /// The event, decoded as `kernel` reads it now. A [restart](Self::Restart) is none.
    pub fn for_kernel(&self, kernel: &Kernel) -> Option<Event<'_>> {
        Some(match self {
            Self::Plain(event) => *event,
            Self::Telegram(bytes, stamp) => Event::Balise(kernel.decode_balise(bytes, *stamp)),
            Self::Loop(bytes) => Event::Balise(kernel.decode_loop(bytes)),
            Self::Message(from, priority, bytes) => {
                Event::Radio(kernel.decode_radio(*from, *priority, bytes))
            }
            Self::EnteredTrainData(data) => Event::Driver(DriverInput::TrainData(data)),
            Self::ChangedTrainData(data) => Event::Train(TrainInput::TrainData(data)),
            Self::PowerOn(record, moved) => {
                Event::Train(TrainInput::power_on(record.as_deref(), *moved))
            }
            Self::Restart => return None,
        })
    }
}

impl From<Event<'static>> for OwnedEvent {
    fn from(event: Event<'static>) -> Self {
        Self::Plain(event)
    }
}

impl From<BaliseEvent<'static>> for OwnedEvent {
    fn from(event: BaliseEvent<'static>) -> Self {
        Event::Balise(event).into()
    }
}

/// A valid configuration, and the events for a new kernel of it, each with its time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sequence {
    /// The configuration.
    pub config: Config,
    /// The events.
    pub events: Vec<(Instant, OwnedEvent)>,
}

impl From<&Script> for Sequence {
    fn from(script: &Script) -> Self {
        let mut world = World::new(script);
        let config = world.config().clone();
        let kernel = Box::new(Kernel::new(config.clone()));
        let mut recorder = Recorder { kernel, sequence: Self { config, events: Vec::new() } };
        world.prepare(&mut recorder);
        script.steps().for_each(|step| world.step(step, &mut recorder));
        recorder.sequence
    }
}

impl<'a> Arbitrary<'a> for Sequence {
    fn arbitrary(source: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        Ok(Self::from(&Script::arbitrary(source)?))
    }

    fn arbitrary_take_rest(source: Unstructured<'a>) -> arbitrary::Result<Self> {
        Ok(Self::from(&Script::arbitrary_take_rest(source)?))
    }
}

struct Recorder {
    kernel: Box<Kernel>,
    sequence: Sequence,
}

impl Bench for Recorder {
    fn kernel(&self) -> &Kernel {
        &self.kernel
    }

    fn give(&mut self, now: Instant, event: OwnedEvent, act: &mut dyn FnMut(Action<'_>)) {
        match event.for_kernel(&self.kernel) {
            Some(event) => self.kernel.handle(now, event).for_each(act),
            None => *self.kernel = Kernel::new(self.sequence.config.clone()),
        }
        self.sequence.events.push((now, event));
    }
}
