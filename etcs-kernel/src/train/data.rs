//! The Train Data (3.18.3.2).

use crate::Reason;
use crate::braking::{BrakePosition, Invalid, Train};
use crate::reason::reasons;

reasons! {
    TRAIN_LENGTH_OUT_OF_RANGE = "3.18.3.2 b", "the train length is out of range";
    TRAIN_MAX_SPEED_OUT_OF_RANGE = "3.18.3.2 d", "the maximum train speed is out of range";
    BRAKE_PERCENTAGE_OUT_OF_RANGE = "3.13.3.2.1", "the brake percentage is out of range";
    BRAKE_PARAMETER_OUT_OF_RANGE = "3.18.3.2 c", "a traction or brake parameter is out of range";
}

/// The Train Data that the driver may enter. The rest is in [`TrainConfig`](super::TrainConfig) and
/// [`LevelConfig`](crate::level::LevelConfig).
///
/// The default is [`Train::default`] with a cant deficiency of 130 mm, gauge G1 and axle load A, and
/// is not airtight.
///
/// ```
/// use etcs_kernel::train::TrainData;
/// use etcs_kernel::units::Distance;
///
/// let mut data = TrainData::default();
/// data.train.length = Distance::from_metres(5000);
/// assert_eq!(data.validate().unwrap_err().field(), "length");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
#[non_exhaustive]
pub struct TrainData {
    /// Length, maximum speed, traction and brakes.
    pub train: Train,
    /// The cant deficiency train category.
    pub cant_deficiency: CantDeficiency,
    /// The other international train categories, unless they are just the brake position's.
    pub other_categories: Option<OtherCategories>,
    /// The loading gauge.
    pub loading_gauge: LoadingGauge,
    /// The axle load category.
    pub axle_load: AxleLoad,
    /// The train is fitted with an airtight system.
    pub airtight: bool,
}

impl Default for TrainData {
    fn default() -> Self {
        Self {
            train: Train::default(),
            cant_deficiency: CantDeficiency::Mm130,
            other_categories: None,
            loading_gauge: LoadingGauge::G1,
            axle_load: AxleLoad::A,
            airtight: false,
        }
    }
}

impl TrainData {
    /// Checks every range. The error names the field, its value and its range.
    pub fn validate(&self) -> Result<(), Invalid> {
        self.train.validate()
    }

    /// [`Self::validate`] for the driver's dialogue.
    pub(crate) fn check(&self) -> Result<(), Reason> {
        self.validate().map_err(|invalid| match invalid.field() {
            "length" => Reason::TRAIN_LENGTH_OUT_OF_RANGE,
            "max_speed" => Reason::TRAIN_MAX_SPEED_OUT_OF_RANGE,
            "brake_percentage" => Reason::BRAKE_PERCENTAGE_OUT_OF_RANGE,
            _ => Reason::BRAKE_PARAMETER_OUT_OF_RANGE,
        })
    }

    /// The other international train categories as the bits of NC_TRAIN (7.5.1.84).
    pub(crate) fn nc_train(&self) -> u16 {
        let position = self.train.brake_position;
        let categories = self.other_categories.unwrap_or(OtherCategories {
            freight_p: position == BrakePosition::FreightP,
            freight_g: position == BrakePosition::FreightG,
            passenger: position == BrakePosition::PassengerP,
        });
        u16::from(categories.freight_p)
            | u16::from(categories.freight_g) << 1
            | u16::from(categories.passenger) << 2
    }

    /// Whether a track description that was made for `other` holds for this train too (3.18.3.7).
    pub(crate) fn suits_the_track_of(&self, other: &Self) -> bool {
        let key = |data: &Self| {
            (data.cant_deficiency, data.nc_train(), data.axle_load, data.loading_gauge)
        };
        key(self) == key(other)
    }
}

/// The other international train categories that a train belongs to (7.5.1.84).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(default))]
#[non_exhaustive]
pub struct OtherCategories {
    /// Freight train braked in P.
    pub freight_p: bool,
    /// Freight train braked in G.
    pub freight_g: bool,
    /// Passenger train.
    pub passenger: bool,
}

/// The cant deficiency train category. The discriminant is NC_CDTRAIN (7.5.1.82.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum CantDeficiency {
    /// 80 mm.
    Mm80,
    /// 100 mm.
    Mm100,
    /// 130 mm.
    Mm130,
    /// 150 mm.
    Mm150,
    /// 165 mm.
    Mm165,
    /// 180 mm.
    Mm180,
    /// 210 mm.
    Mm210,
    /// 225 mm.
    Mm225,
    /// 245 mm.
    Mm245,
    /// 275 mm.
    Mm275,
    /// 300 mm.
    Mm300,
}

/// The loading gauge. The discriminant is M_LOADINGGAUGE (7.5.1.68).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum LoadingGauge {
    /// None of the interoperable profiles.
    OutOfGauge,
    /// G1.
    G1,
    /// GA.
    Ga,
    /// GB.
    Gb,
    /// GC.
    Gc,
}

/// The axle load category, lightest first. The discriminant is M_AXLELOADCAT (7.5.1.62).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum AxleLoad {
    /// A.
    A,
    /// HS17.
    Hs17,
    /// B1.
    B1,
    /// B2.
    B2,
    /// C2.
    C2,
    /// C3.
    C3,
    /// C4.
    C4,
    /// D2.
    D2,
    /// D3.
    D3,
    /// D4.
    D4,
    /// D4XL.
    D4xl,
    /// E4.
    E4,
    /// E5.
    E5,
}
