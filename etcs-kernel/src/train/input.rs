//! The signals from the vehicle.

use super::TrainData;
use crate::braking::{BrakeStatus, Pressure};
use crate::config::TractionSystem;
use crate::units::{Duration, Speed};
use crate::words::{Cab, StmSpeeds};

/// Something from the train interface.
///
/// Every variant is serialised. Reading back borrowed Train Data or traction systems is an error, and
/// so is reading a retained record from a text format, which has no bytes to lend.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum TrainInput<'a> {
    /// The on-board is powered (4.4.7.1.2).
    #[non_exhaustive]
    PowerOn {
        /// The record of what is kept through No Power, if the kernel does not hold it itself.
        #[cfg_attr(feature = "serde", serde(borrow, default))]
        #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::borrowed::record"))]
        retained: Option<&'a [u8]>,
        /// Whether the engine has moved while it was without power.
        #[cfg_attr(feature = "serde", serde(default))]
        cold_movement: ColdMovement,
    },
    /// The on-board loses its power (4.4.4).
    PowerOff,
    /// The cab whose desk is open, if any (Subset-034 2.5.1).
    Cab(Option<Cab>),
    /// The direction controller of the active cab (Subset-034 2.5.2).
    DirectionController(Controller),
    /// Whether sleeping is requested (Subset-034 2.2.1).
    Sleeping(bool),
    /// Whether passive shunting is permitted (Subset-034 2.2.2).
    PassiveShunting(bool),
    /// Whether non leading is permitted (Subset-034 2.2.3).
    NonLeading(bool),
    /// A finding of the train integrity device (3.6.5.2.1).
    Integrity(Integrity),
    /// The special and additional brakes that are active (Subset-034 2.3.6, 2.3.7).
    BrakeStatus(BrakeStatus),
    /// The pressure for the service brake feedback (Subset-034 2.3.2).
    BrakePressure(Pressure),
    /// Whether the service brake fails to apply when it is commanded (3.14.1.2).
    ServiceBrakeFailed(bool),
    /// Train Data whose change needs no validation (5.17.2.2 D0). While no Train Data are valid,
    /// these are what the driver is offered to revalidate.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::borrowed::refuse"))]
    TrainData(&'a TrainData),
    /// The Train Data have changed in a way that the driver must validate (5.17.2.2 D0). The kernel
    /// stops the train and asks the driver for them.
    TrainDataToValidate,
    /// The traction systems that the engine accepts from now on (5.17.2.2 D1).
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::borrowed::refuse"))]
    TractionSystems(&'a [TractionSystem]),
    /// The train running number, of one to eight digits (3.18.4.5.3).
    RunningNumber(&'a str),
    /// The equipment around the kernel has found a fault that affects safety (4.4.5.1.1).
    SafetyFault,
    /// Whether the National System is in a trip procedure of its own (4.6.3 \[35\], \[38\]).
    NationalTrip(bool),
    /// The speeds that an announced National System asks for (4.8.3.2).
    StmSpeeds(StmSpeeds),
    /// The set speed of the cruise control, if it has one. It is only shown (v3.6.0 4.7.2).
    SetSpeed(Option<Speed>),
}

impl<'a> TrainInput<'a> {
    /// [`TrainInput::PowerOn`], with the bytes of the last [`Action::Retain`](crate::Action::Retain)
    /// if there has been one.
    pub const fn power_on(retained: Option<&'a [u8]>, cold_movement: ColdMovement) -> Self {
        Self::PowerOn { retained, cold_movement }
    }
}

/// What cold movement detection has found (3.15.8).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum ColdMovement {
    /// There is no detector, or it could not watch the whole time.
    #[default]
    NotAvailable,
    /// The engine has been moved.
    Moved,
    /// The engine has not been moved.
    NotMoved,
}

/// The position of the direction controller, as seen from the active cab (Subset-034 2.5.2).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Controller {
    /// Forward.
    Forward,
    /// Neutral.
    #[default]
    Neutral,
    /// Backward, which in a reversing area shows the intention to reverse (5.13.1.4).
    Backward,
}

/// What the train integrity device reports (3.6.5.2.3).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Integrity {
    /// It cannot tell.
    Unknown,
    /// The train has been found whole.
    Confirmed {
        /// At most this long ago (3.6.5.2.5).
        #[cfg_attr(feature = "serde", serde(default))]
        age: Duration,
    },
    /// The train has parted.
    Lost,
}

/// The last state of each signal. They are the vehicle's, so No Power does not reset them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Signals {
    pub(crate) powered: bool,
    pub(crate) cab: Option<Cab>,
    pub(crate) controller: Controller,
    pub(crate) sleeping: bool,
    pub(crate) passive_shunting: bool,
    pub(crate) non_leading: bool,
    pub(crate) brakes: BrakeStatus,
    pub(crate) pressure: Option<Pressure>,
    pub(crate) service_brake_failed: bool,
    pub(crate) national_trip: bool,
}
