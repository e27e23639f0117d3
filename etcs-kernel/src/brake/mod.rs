//! Brake command handling (3.14.1).

/// A brake of the train.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Brake {
    /// The service brake.
    Service,
    /// The emergency brake.
    Emergency,
}

/// When a brake command ends (3.14.1), if it is not withdrawn before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Release {
    /// At standstill, where location based information is shortened to the train (A.3.4).
    StandstillAndShorten,
    /// At standstill, after the driver's acknowledgement.
    StandstillAndAcknowledgement,
    /// Only when it is withdrawn.
    Withdrawal,
}

/// What the kernel commands now.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Commands {
    /// Why the emergency brake is commanded, if it is.
    pub emergency_brake: Option<crate::Reason>,
    /// Why the service brake is commanded, if it is.
    pub service_brake: Option<crate::Reason>,
    /// Why traction is cut off, if it is.
    pub traction_cut_off: Option<crate::Reason>,
}

/// State.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Brakes {}
