//! What the kernel is told.

use crate::balise::BaliseEvent;
use crate::driver::DriverInput;
use crate::position::Odometry;
use crate::radio::RadioEvent;
use crate::train::TrainInput;

/// An input of [`Kernel::handle`](crate::Kernel::handle).
///
/// With the feature `serde` every event is serialised. Bytes are deserialised by borrowing them,
/// which only a binary format allows. Train Data and traction systems are read on their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Event<'a> {
    /// Only time has passed. Send it at [`Kernel::deadline`](crate::Kernel::deadline).
    Tick,
    /// A reading of the odometer.
    Odometry(Odometry),
    /// Something from the balise or loop reader.
    #[cfg_attr(feature = "serde", serde(borrow))]
    Balise(BaliseEvent<'a>),
    /// Something from the radio.
    #[cfg_attr(feature = "serde", serde(borrow))]
    Radio(RadioEvent<'a>),
    /// Something that the driver does.
    #[cfg_attr(feature = "serde", serde(borrow))]
    Driver(DriverInput<'a>),
    /// Something from the train interface, power included.
    #[cfg_attr(feature = "serde", serde(borrow))]
    Train(TrainInput<'a>),
}
