//! What the driver does.

use crate::Level;
use crate::balise::CoverId;
use crate::train::TrainData;
use crate::units::{Distance, Speed};
use crate::words::{Acknowledgement, Input, NetworkId, RbcChoice};

/// Something that the driver enters, selects or acknowledges.
///
/// A stored value is revalidated by entering it again. [`DriverInput::TrainData`] is serialised, but
/// reading it back is an error: it only borrows the data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum DriverInput<'a> {
    /// The driver ID, of one to sixteen letters or digits (3.18.4.1).
    DriverId(&'a str),
    /// The train running number, of one to eight digits (3.18.4.5).
    RunningNumber(&'a str),
    /// The level (3.18.4.2).
    Level(Level),
    /// A radio network from the list that the mobile terminals offer (5.4.3.2 S3).
    RadioNetwork(NetworkId),
    /// The driver has asked for that list, and it is empty (5.4.3.2 E3).
    NoRadioNetwork,
    /// The RBC to call (5.4.3.2 S3, 5.10.3.15.2).
    Rbc(RbcChoice),
    /// The driver opens the Train Data. The train is braked if it moves before they are validated or
    /// the entry is cancelled (3.18.3.3.1).
    BeginTrainData,
    /// The driver validates these Train Data (3.18.3.3).
    #[cfg_attr(feature = "serde", serde(deserialize_with = "crate::borrowed::refuse"))]
    TrainData(&'a TrainData),
    /// The driver validates the Train Data that are stored.
    RevalidateTrainData,
    /// The driver opens the SR speed and distance. The train is braked if it moves before they are
    /// entered or the entry is cancelled (4.4.11.1.5.1).
    BeginSrLimits,
    /// The limits of Staff Responsible (4.4.11.1.5). One that is left out stays as it is.
    SrLimits {
        /// Up to 600 km/h.
        speed: Option<Speed>,
        /// Up to 100 km, from where the front end is now.
        distance: Option<Distance>,
    },
    /// The driver leaves the Train Data, the SR limits or the RBC contact as they are.
    CancelEntry,
    /// Whether the rail is slippery (3.18.4.6).
    SlipperyRail(bool),
    /// The driver confirms that the train is whole (3.6.5.2.2).
    ConfirmIntegrity,
    /// The driver sets a virtual balise cover (3.15.9).
    SetCover {
        /// Which one.
        cover: CoverId,
        /// For how many days.
        days: u8,
    },
    /// The driver removes a virtual balise cover.
    RemoveCover(CoverId),
    /// Start (5.4.3.2 S20, 5.11.2.2 S140, 4.4.11.1.6).
    Start,
    /// Override (5.8).
    Override,
    /// Shunting (5.6).
    Shunting,
    /// Continue Shunting on desk closure (4.4.20.1.5).
    ContinueShunting,
    /// The exit from Shunting.
    ExitShunting,
    /// Non Leading (4.4.15).
    NonLeading,
    /// The acknowledgement that a [`DriverRequest`](super::DriverRequest) has asked for.
    Acknowledge(Acknowledgement),
    /// The driver confirms that the track ahead is free (3.15.5).
    TrackAheadFree,
    /// Whether to show the speed and distance limits, in SH, SR and OS (4.4.8.1.10, 4.4.11.1.7,
    /// 4.4.12.1.4). A change of mode hides them.
    ShowLimits(bool),
    /// Whether to show tunnel stopping areas (5.18.8).
    ShowTunnelStoppingAreas(bool),
    /// The driver isolates the on-board, for good (4.4.3).
    Isolate,
    /// The driver asks for the list of radio networks. Under v3.6.0 that ends the session, since the
    /// terminals can search only without one (5.4.3.2 S3).
    BeginRadioNetwork,
}

macro_rules! controls {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// An entry or selection of 4.7.2 that the driver may make unasked.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize))]
        #[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
        #[non_exhaustive]
        pub enum Control {
            $($(#[$doc])* $name,)*
        }

        impl Control {
            pub(crate) const ALL: &[Self] = &[$(Self::$name),*];

            pub(crate) const fn row(self) -> Input {
                match self {
                    $(Self::$name => Input::$name),*
                }
            }
        }
    };
}

controls! {
    /// Entering or revalidating the Train Data.
    TrainData,
    /// Selecting the language, which is the display's own business.
    Language,
    /// Entering the driver ID.
    DriverId,
    /// Entering the train running number.
    RunningNumber,
    /// Entering the level.
    Level,
    /// Selecting whether the rail is slippery.
    Adhesion,
    /// Selecting the radio network and the RBC.
    RbcContact,
    /// Confirming train integrity.
    Integrity,
    /// Selecting Start.
    Start,
    /// Selecting Override.
    Override,
    /// Selecting Shunting.
    Shunting,
    /// Selecting Continue Shunting on desk closure.
    ContinueShunting,
    /// Selecting the exit from Shunting.
    ExitShunting,
    /// Selecting Non Leading.
    NonLeading,
    /// Entering the SR speed and distance.
    SrLimits,
    /// Setting or removing a virtual balise cover.
    VirtualBaliseCover,
    /// Isolating the on-board.
    Isolation,
    /// Selecting the radio network alone, under v3.6.0 (3.18.4.3.6).
    RadioNetwork,
}

impl DriverInput<'_> {
    /// The control that must be allowed. Answers to requests and switches of the display have none.
    ///
    /// Under v3.6.0 the inputs about the radio network need [`Control::RadioNetwork`] instead.
    pub const fn control(&self) -> Option<Control> {
        Some(match self {
            Self::DriverId(_) => Control::DriverId,
            Self::RunningNumber(_) => Control::RunningNumber,
            Self::Level(_) => Control::Level,
            Self::BeginRadioNetwork
            | Self::RadioNetwork(_)
            | Self::NoRadioNetwork
            | Self::Rbc(_) => Control::RbcContact,
            Self::BeginTrainData | Self::TrainData(_) | Self::RevalidateTrainData => {
                Control::TrainData
            }
            Self::BeginSrLimits | Self::SrLimits { .. } => Control::SrLimits,
            Self::SlipperyRail(_) => Control::Adhesion,
            Self::ConfirmIntegrity => Control::Integrity,
            Self::SetCover { .. } | Self::RemoveCover(_) => Control::VirtualBaliseCover,
            Self::Start => Control::Start,
            Self::Override => Control::Override,
            Self::Shunting => Control::Shunting,
            Self::ContinueShunting => Control::ContinueShunting,
            Self::ExitShunting => Control::ExitShunting,
            Self::NonLeading => Control::NonLeading,
            Self::Isolate => Control::Isolation,
            Self::CancelEntry
            | Self::Acknowledge(_)
            | Self::TrackAheadFree
            | Self::ShowLimits(_)
            | Self::ShowTunnelStoppingAreas(_) => return None,
        })
    }
}
