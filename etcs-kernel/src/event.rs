//! What the kernel is told.

use crate::balise::BaliseEvent;
use crate::driver::DriverInput;
use crate::position::Odometry;
use crate::radio::RadioEvent;
use crate::train::TrainInput;

/// An input of [`Kernel::handle`](crate::Kernel::handle).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// Only time has passed. Send it at [`Kernel::deadline`](crate::Kernel::deadline).
    Tick,
    /// A reading of the odometer.
    Odometry(Odometry),
    /// Something from the balise or loop reader.
    Balise(BaliseEvent<'a>),
    /// Something from the radio.
    Radio(RadioEvent<'a>),
    /// Something that the driver does.
    Driver(DriverInput<'a>),
    /// Something from the train interface, power included.
    Train(TrainInput<'a>),
}
