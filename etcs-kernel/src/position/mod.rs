//! The train position (3.6).

mod interface;
mod odometry;
mod reference;
mod train;

pub use interface::{PositionConfig, PositionStatus};
pub use odometry::{Cab, Odometer, Odometry, Stamp};
pub(crate) use reference::Reference;
pub(crate) use train::{End, TrainPosition};

/// State.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Position {}

/// What a position report says of the train's integrity (3.6.5.2.3).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Integrity {
    Unknown,
    /// With the min safe rear end at the time when the train was last known to be whole.
    ConfirmedByDevice(crate::place::Place),
    ConfirmedByDriver(crate::place::Place),
    Lost,
}
