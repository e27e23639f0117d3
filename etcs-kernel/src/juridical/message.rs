//! The messages of Subset-027 4.2.4 that the kernel can give.

use super::DriverAction;
use crate::balise::CoverId;
use crate::config::TractionSystem;
use crate::driver::SystemStatus;
use crate::supervision::SpeedStatus;
use crate::track::Words;
use crate::train::{ColdMovement, Controller, RunningNumber, TrainData};
use crate::units::{Distance, Speed};
use crate::words::{Cab, NetworkId, RbcChoice};
use crate::{GroupId, Level, Mode, Peer, Reason};

/// What a [`Record`](super::Record) says. The numbers are those of [`Self::nid_message`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Message<'a> {
    /// 1: the header alone.
    General(Trigger),
    /// 2: Train Data have been validated or changed. The rest of them is in the configuration.
    #[non_exhaustive]
    TrainData {
        /// The data.
        data: &'a TrainData,
        /// The traction systems that the engine accepts.
        traction_systems: &'a [TractionSystem],
    },
    /// 3: whether the emergency brake is commanded.
    EmergencyBrake(bool),
    /// 4: whether the service brake is commanded.
    ServiceBrake(bool),
    /// 5 and 10: a message to an RIU or an RBC.
    #[non_exhaustive]
    Sent {
        /// The receiver.
        to: Peer,
        /// The message.
        bytes: &'a [u8],
    },
    /// 6: a telegram from a balise. Bytes that do not decode are given as they came.
    Telegram(&'a [u8]),
    /// 7: a message from a loop. Bytes that do not decode are given as they came.
    Loop(&'a [u8]),
    /// 8 and 9: a message from an RIU or an RBC.
    #[non_exhaustive]
    Received {
        /// The sender.
        from: Peer,
        /// The message. Bytes that do not decode are given as they came.
        bytes: &'a [u8],
    },
    /// 11: the driver has acted, whether the kernel accepts it or not.
    Driver(DriverAction),
    /// 12: an error of a balise group or of linking.
    GroupError {
        /// The group, if its identity is known.
        group: Option<GroupId>,
        /// M_ERROR of system version 2 (7.5.1.64).
        m_error: u8,
    },
    /// 13: an error in the communication with an RBC.
    RadioError {
        /// The RBC.
        rbc: Peer,
        /// M_ERROR of system version 2 (7.5.1.64).
        m_error: u8,
    },
    /// 15: what cold movement detection has found.
    ColdMovement(ColdMovement),
    /// 16 and 18: a fixed or a plain text is shown.
    #[non_exhaustive]
    TextShown {
        /// A number that tells it from the other texts on display.
        serial: u16,
        /// What it says.
        words: Words<'a>,
    },
    /// 17 and 19: a fixed or a plain text is shown no more.
    #[non_exhaustive]
    TextRemoved {
        /// That of its [`Self::TextShown`].
        serial: u16,
        /// Q_TEXT of a fixed text.
        q_text: Option<u8>,
        /// What it said.
        words: Words<'a>,
    },
    /// 20: speed and distance monitoring, or `None` once it ends. Its bits have only what is displayed.
    Monitoring(Option<&'a SpeedStatus>),
    /// 23: the driver is told this. Its bits say which system status messages are on display.
    SystemStatus(Reason),
    /// 24: the driver has entered additional data (3.18.4).
    AdditionalData(&'a AdditionalData),
    /// 25: the driver has changed the limits of Staff Responsible.
    SrLimits {
        /// The speed, if it was entered.
        speed: Option<Speed>,
        /// The distance, if it was entered.
        distance: Option<Distance>,
    },
    /// 26: the level has changed to the National System with this NID_NTC.
    NtcSelected(u8),
    /// 27: a fault that affects safety, in Sleeping, Non Leading or Passive Shunting.
    SafetyCriticalFault,
    /// 28: the driver has set a virtual balise cover.
    CoverSet {
        /// Which one.
        cover: CoverId,
        /// For how many days.
        days: u8,
    },
    /// 29: the driver has removed a virtual balise cover.
    CoverRemoved(CoverId),
    /// 30: whether sleeping is requested.
    Sleeping(bool),
    /// 31: whether passive shunting is permitted.
    PassiveShunting(bool),
    /// 32: whether non leading is permitted.
    NonLeading(bool),
    /// 33 to 37: the status of a special or additional brake.
    BrakeStatus {
        /// Which brake.
        brake: SpecialBrake,
        /// Whether it is active.
        active: bool,
    },
    /// 38: the active cab, if any.
    Cab(Option<Cab>),
    /// 39: the position of the direction controller.
    DirectionController(Controller),
    /// 43: whether traction cut-off is commanded.
    TractionCutOff(bool),
    /// 44: the lowest supervised speed within the authority that is shown, or `None` once it goes.
    Lssma(Option<Speed>),
    /// 23: a system status message has come or gone, and these are on display now.
    SystemMessages(&'a [SystemStatus]),
}

impl Message<'_> {
    /// NID_MESSAGE (Subset-027 4.2.1.1).
    pub const fn nid_message(&self) -> u8 {
        match self {
            Self::General(_) => 1,
            Self::TrainData { .. } => 2,
            Self::EmergencyBrake(_) => 3,
            Self::ServiceBrake(_) => 4,
            Self::Sent { to: Peer::Riu { .. }, .. } => 5,
            Self::Telegram(_) => 6,
            Self::Loop(_) => 7,
            Self::Received { from: Peer::Riu { .. }, .. } => 8,
            Self::Received { from: Peer::Rbc { .. }, .. } => 9,
            Self::Sent { to: Peer::Rbc { .. }, .. } => 10,
            Self::Driver(_) => 11,
            Self::GroupError { .. } => 12,
            Self::RadioError { .. } => 13,
            Self::ColdMovement(_) => 15,
            Self::TextShown { words: Words::Fixed(_), .. } => 16,
            Self::TextRemoved { q_text: Some(_), .. } => 17,
            Self::TextShown { words: Words::Plain(_), .. } => 18,
            Self::TextRemoved { q_text: None, .. } => 19,
            Self::Monitoring(_) => 20,
            Self::SystemStatus(_) | Self::SystemMessages(_) => 23,
            Self::AdditionalData(_) => 24,
            Self::SrLimits { .. } => 25,
            Self::NtcSelected(_) => 26,
            Self::SafetyCriticalFault => 27,
            Self::CoverSet { .. } => 28,
            Self::CoverRemoved(_) => 29,
            Self::Sleeping(_) => 30,
            Self::PassiveShunting(_) => 31,
            Self::NonLeading(_) => 32,
            Self::BrakeStatus { brake, .. } => *brake as u8,
            Self::Cab(_) => 38,
            Self::DirectionController(_) => 39,
            Self::TractionCutOff(_) => 43,
            Self::Lssma(_) => 44,
        }
    }
}

/// Why a general message is given (Subset-027 4.3.1.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Trigger {
    /// Five seconds have passed.
    Period,
    /// The operated system version has changed.
    Version,
    /// This level has been entered.
    Level(Level),
    /// This mode has been entered. The header's differs if the same event has left it again.
    Mode(Mode),
}

/// A brake whose status the train reports. The discriminant is NID_MESSAGE.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum SpecialBrake {
    /// The regenerative brake.
    Regenerative = 33,
    /// The magnetic shoe brake.
    MagneticShoe,
    /// The eddy current brake.
    EddyCurrent,
    /// The electro-pneumatic brake.
    ElectroPneumatic,
    /// The additional brake that is independent of adhesion.
    Additional,
}

/// The additional data that are not in the header (Subset-027 4.2.4.24).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct AdditionalData {
    /// The rail is slippery.
    pub slippery_rail: bool,
    /// The stored radio network.
    pub network: Option<NetworkId>,
    /// The driver's last choice of an RBC since power-on.
    pub rbc: Option<RbcChoice>,
    /// The train running number, if it is valid.
    pub running_number: Option<RunningNumber>,
}
