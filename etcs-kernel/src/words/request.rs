//! What the driver is asked for.

use crate::words::Input;
use crate::{Level, Mode};

/// The requests that stand. There is room for all that can stand at once.
pub(crate) type Requests = heapless::Vec<DriverRequest, 13, u8>;

/// Something that the kernel waits for. It is an action when it arises, and is in
/// [`DriverStatus::requests`](crate::driver::DriverStatus::requests) for as long as it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum DriverRequest {
    /// Enter or revalidate the driver ID.
    DriverId,
    /// Enter or revalidate the level.
    Level,
    /// Select the RBC, and the radio network if need be. No RBC can be selected until a mobile
    /// terminal is registered.
    RbcContact,
    /// Enter or revalidate the Train Data. In Start of Mission, Shunting and Non Leading need none.
    TrainData,
    /// Enter or revalidate the train running number.
    RunningNumber,
    /// Select Start to go on from Stand By or Post Trip, or else another way that is allowed.
    Start,
    /// Give this acknowledgement.
    Acknowledge(Acknowledgement),
    /// Confirm that the track ahead is free, if it is (3.15.5).
    TrackAheadFree,
}

/// What the driver acknowledges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Acknowledgement {
    /// A mode that is proposed, or that a mode profile has already brought.
    Mode(Mode),
    /// A level transition (5.10.4).
    Level(Level),
    /// The train trip (4.4.13.1.4).
    Trip,
    /// The brake command that can now be released (3.14.1.8).
    Brake,
    /// The text message with this serial number in the track's status (3.12.3).
    Text(u16),
}

impl DriverRequest {
    /// The rows of 4.7.2, of which one must let the driver answer.
    pub(crate) const fn rows(self) -> &'static [Input] {
        match self {
            Self::DriverId => &[Input::DriverId],
            Self::Level => &[Input::Level],
            Self::RbcContact => &[Input::RbcContact],
            Self::TrainData => &[Input::TrainData],
            Self::RunningNumber => &[Input::RunningNumber],
            Self::Start => &[Input::Start],
            Self::TrackAheadFree => &[Input::TrackAheadFree],
            Self::Acknowledge(acknowledgement) => acknowledgement.rows(),
        }
    }
}

impl Acknowledgement {
    const fn rows(self) -> &'static [Input] {
        match self {
            Self::Mode(Mode::LimitedSupervision) => &[Input::AckLimitedSupervision],
            Self::Mode(Mode::OnSight) => &[Input::AckOnSight],
            Self::Mode(Mode::Shunting) => &[Input::AckShunting],
            Self::Mode(Mode::StaffResponsible) => &[Input::AckStaffResponsible],
            Self::Mode(Mode::Unfitted) => &[Input::AckUnfitted],
            Self::Mode(Mode::Reversing) => &[Input::AckReversing],
            Self::Mode(Mode::NationalSystem) => &[Input::AckNationalSystem],
            Self::Mode(_) => &[],
            Self::Level(_) => &[Input::AckLevel],
            Self::Trip => &[Input::AckTrip],
            // A brake command may outlast the mode that gave it, and must still be releasable.
            Self::Brake => &[
                Input::AckRollAway,
                Input::AckReverseMovement,
                Input::AckStandstill,
                Input::AckPostTripDistance,
                Input::AckTrainDataChange,
                Input::AckReversingDistance,
            ],
            Self::Text(_) => &[Input::AckFixedText, Input::AckPlainText],
        }
    }
}
