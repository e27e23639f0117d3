//! The brakes, and the commands to them (3.14.1).

use crate::Reason;

/// A brake of the train.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Brake {
    /// The service brake.
    Service,
    /// The emergency brake.
    Emergency,
}

/// When a brake command ends (3.14.1), if it is not withdrawn before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Release {
    /// At standstill.
    Standstill,
    /// At standstill, where location based information is shortened to the train (A.3.4).
    StandstillAndShorten,
    /// At standstill, after the driver's acknowledgement.
    StandstillAndAcknowledgement,
    /// Only when it is withdrawn.
    Withdrawal,
}

/// What the kernel commands now.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Commands {
    /// Why the emergency brake is commanded, if it is.
    pub emergency_brake: Option<Reason>,
    /// Why the service brake is commanded, if it is.
    pub service_brake: Option<Reason>,
    /// Why traction is cut off, if it is.
    pub traction_cut_off: Option<Reason>,
}
