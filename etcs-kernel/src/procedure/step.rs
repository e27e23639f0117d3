//! The steps of Start of Mission.

/// A state of Start of Mission in which the kernel waits (5.4.3.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum StartOfMission {
    /// S1: for the driver ID.
    DriverId,
    /// S2: for the level.
    Level,
    /// S3: for the choice of the RBC.
    RbcContact,
    /// A31 and D31: for the session.
    Session,
    /// A34 to D22: for the RBC to confirm the position, or to accept or reject the train.
    Acceptance,
    /// S10: for the driver to choose Train Data, Shunting or Non Leading.
    Choice,
    /// S12: for the Train Data.
    TrainData,
    /// S13: for the train running number.
    RunningNumber,
    /// S11: for the RBC to acknowledge the Train Data.
    TrainDataAcknowledgement,
    /// S20: for the driver to select Start.
    Ready,
    /// S21 to S25: for the RBC's authority, or for the driver to acknowledge the proposed mode.
    Started,
    /// S4 of v3.6.0: for a mobile terminal to register.
    Registration,
}
