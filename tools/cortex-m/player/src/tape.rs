//! What is played: a configuration and then steps, in the format of `postcard`.
//!
//! A tape is made and played by the same build of this crate, and is not kept.

use etcs_kernel::balise::BaliseEvent;
use etcs_kernel::driver::DriverInput;
use etcs_kernel::position::{Odometry, Stamp};
use etcs_kernel::radio::{LinkEvent, Priority, RadioEvent, Terminal};
use etcs_kernel::train::{TractionSystem, TrainData, TrainInput};
use etcs_kernel::units::Instant;
use etcs_kernel::{Bounded, Event, Kernel, Peer};
use serde::{Deserialize, Serialize};

/// One thing to do.
#[derive(Debug, Serialize, Deserialize)]
#[expect(clippy::large_enum_variant, reason = "there is one at a time, and no heap")]
pub enum Step<'a> {
    /// The computer starts again, and the kernel with it.
    Reset,
    /// A telegram as it is in the air gap, to be deshaped.
    Shaped(&'a [u8]),
    /// An event for the kernel.
    Event(Instant, #[serde(borrow)] Input<'a>),
    /// The tape ends.
    End,
}

/// An [`Event`] that is not decoded yet, and owns what an event only borrows.
#[derive(Debug, Serialize, Deserialize)]
#[expect(missing_docs, reason = "the variants are those of a recording")]
pub enum Input<'a> {
    Tick,
    Odometry(Odometry),
    Telegram(&'a [u8], Stamp),
    Unreadable(Stamp),
    Loop(&'a [u8]),
    Alarm(bool),
    Link(Terminal, LinkEvent),
    Message(Peer, Priority, &'a [u8]),
    Driver(#[serde(borrow)] DriverInput<'a>),
    DriversTrainData(TrainData),
    Train(#[serde(borrow)] TrainInput<'a>),
    TrainsTrainData(TrainData),
    TractionSystems(Bounded<TractionSystem, { TractionSystem::MOST }>),
}

impl Input<'_> {
    /// Its kind, as a recording names it.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Tick => "tick",
            Self::Odometry(_) => "odometry",
            Self::Telegram(..) => "telegram",
            Self::Unreadable(_) => "unreadable",
            Self::Loop(_) => "loop",
            Self::Alarm(_) => "alarm",
            Self::Link(..) => "link",
            Self::Message(..) => "message",
            Self::Driver(_) | Self::DriversTrainData(_) => "driver",
            Self::Train(_) | Self::TrainsTrainData(_) | Self::TractionSystems(_) => "train",
        }
    }

    /// Decodes it, as `kernel` is to be given it.
    pub fn event(&self, kernel: &Kernel) -> Event<'_> {
        match *self {
            Self::Tick => Event::Tick,
            Self::Odometry(odometry) => Event::Odometry(odometry),
            Self::Telegram(bytes, stamp) => Event::Balise(kernel.decode_balise(bytes, stamp)),
            Self::Unreadable(stamp) => Event::Balise(BaliseEvent::unreadable(stamp)),
            Self::Loop(bytes) => Event::Balise(kernel.decode_loop(bytes)),
            Self::Alarm(raised) => Event::Balise(BaliseEvent::Alarm(raised)),
            Self::Link(terminal, state) => Event::Radio(RadioEvent::Link(terminal, state)),
            Self::Message(from, priority, bytes) => {
                Event::Radio(kernel.decode_radio(from, priority, bytes))
            }
            Self::Driver(input) => Event::Driver(input),
            Self::DriversTrainData(ref data) => Event::Driver(DriverInput::TrainData(data)),
            Self::Train(input) => Event::Train(input),
            Self::TrainsTrainData(ref data) => Event::Train(TrainInput::TrainData(data)),
            Self::TractionSystems(ref all) => Event::Train(TrainInput::TractionSystems(all)),
        }
    }
}
