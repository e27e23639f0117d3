//! Values of system version 1, and what they mean in version 2 (6.5.1.5, 6.6.3).

use super::special::special;
use super::*;
use crate::schema::{Context, NamedValue, Unit, Variable, is};
use crate::variables::*;
use crate::wire::Value;
use crate::wire::macros::{choices, data, enumerations};
use core::fmt;

data! { []
    /// A field for which version 1 has a table of its own. The value is kept as it came, so that
    /// it encodes to the same bits; `translated` gives its meaning in version 2 (6.6.3.2).
    pub enum Versioned<Old, New> {
        /// The value in version 1.
        Version1(Old),
        /// The value from version 2 on.
        Current(New),
    }
}

impl<Old, New> Versioned<Old, New> {
    fn unify<T>(self, old: impl FnOnce(Old) -> T, new: impl FnOnce(New) -> T) -> T {
        match self {
            Self::Version1(value) => old(value),
            Self::Current(value) => new(value),
        }
    }
}

impl<Old, New> From<New> for Versioned<Old, New> {
    fn from(value: New) -> Self {
        Self::Current(value)
    }
}

special! {
    /// M_AXLELOAD (6.5.1.5.27).
    pub enum AxleLoad { Value(Load), Above40Tonnes "above 40 t", }
}

impl Versioned<AxleLoad, AxleLoadCategory> {
    /// The category (6.6.3.2.3 \[5\]).
    pub fn translated(self) -> AxleLoadCategory {
        let category = |load: AxleLoad| match load.value().map(Load::kilograms) {
            Some(..=16_000) => AxleLoadCategory::A,
            Some(..=17_000) => AxleLoadCategory::Hs17,
            Some(..=18_000) => AxleLoadCategory::B1,
            Some(..=20_000) => AxleLoadCategory::C2,
            Some(..=22_500) => AxleLoadCategory::D2,
            _ => AxleLoadCategory::E4,
        };
        self.unify(category, |category| category)
    }
}

impl From<AxleLoadCategory> for AxleLoad {
    /// The load that version 1 is told (6.6.3.4.5 \[3d\]).
    fn from(category: AxleLoadCategory) -> Self {
        use AxleLoadCategory::*;
        Self::Value(Load::from_kilograms(match category {
            A => 16_000,
            Hs17 => 17_000,
            B1 | B2 => 18_000,
            C2 | C3 | C4 => 20_000,
            D2 | D3 | D4 | D4Xl => 22_500,
            E4 | E5 => 25_000,
        }))
    }
}

enumerations! {
    /// M_TRACKCOND in version 1 (6.5.1.5.31).
    pub enum MTrackCondV1 {
        NonStoppingTunnel "non-stopping area, tunnel" = 0,
        NonStoppingBridge "non-stopping area, bridge" = 1,
        NonStoppingOther "non-stopping area, other reason" = 2,
        LowerPantograph "powerless section, lower pantograph" = 3,
        RadioHole "radio hole" = 4,
        AirTightness "air tightness" = 5,
        NoRegenerativeBrake "regenerative brake off" = 6,
        NoEddyCurrentServiceBrake "eddy current brake off for service brake" = 7,
        NoMagneticShoeBrake "magnetic shoe brake off" = 8,
        MainPowerSwitchOff "powerless section, main power switch off" = 9,
    }
}

impl Versioned<MTrackCondV1, MTrackCond> {
    /// The kind of condition (6.6.3.2.3 \[8\]).
    pub fn translated(self) -> MTrackCond {
        use MTrackCondV1::*;
        let kind = |old| match old {
            NonStoppingTunnel | NonStoppingBridge | NonStoppingOther => MTrackCond::NonStoppingArea,
            LowerPantograph => MTrackCond::LowerPantograph,
            RadioHole => MTrackCond::RadioHole,
            AirTightness => MTrackCond::AirTightness,
            NoRegenerativeBrake => MTrackCond::NoRegenerativeBrake,
            NoEddyCurrentServiceBrake => MTrackCond::NoEddyCurrentServiceBrake,
            NoMagneticShoeBrake => MTrackCond::NoMagneticShoeBrake,
            MainPowerSwitchOff => MTrackCond::MainPowerSwitchOff,
        };
        self.unify(kind, |kind| kind)
    }
}

/// `M_TRACTION "meaning" => traction system,` for the values that version 2 knows.
macro_rules! traction_systems {
    ($($raw:literal $meaning:literal => $traction:expr,)*) => {
        pub(crate) const TRACTION_SYSTEMS: &[NamedValue] = &[$(is($raw, $meaning)),*];

        /// The system that M_TRACTION stands for (6.6.3.2.3 [13]).
        fn traction(m_traction: u8) -> Option<Traction> {
            use Traction::*;
            match m_traction {
                $($raw => Some($traction),)*
                _ => None,
            }
        }
    };
}

traction_systems! {
    0 "not fitted" => NotFitted,
    1 "DC 3 kV, Italy" => Dc3Kv(10),
    2 "AC 25 kV, France, conventional" => Ac25Kv(12),
    3 "AC 25 kV, France, high speed" => Ac25Kv(13),
    5 "DC 1.5 kV, France" => Dc1500V(14),
    6 "DC 1.5 kV, Netherlands" => Dc1500V(1),
    7 "AC 25 kV, Netherlands, conventional" => Ac25Kv(2),
    8 "AC 25 kV, Netherlands, high speed" => Ac25Kv(3),
    11 "AC 15 kV, Germany, 600 A" => Ac15Kv(19),
    12 "AC 15 kV, Germany, 780 A" => Ac15Kv(20),
    13 "AC 15 kV, Germany, 900 A" => Ac15Kv(21),
    15 "AC 15 kV, Germany, 1500 A" => Ac15Kv(22),
    26 "AC 25 kV, Italy" => Ac25Kv(11),
    31 "AC 25 kV, Spain, 1600 mm" => Ac25Kv(18),
    32 "DC 3 kV, Spain, 220 km/h" => Dc3Kv(15),
    33 "DC 3 kV, Spain, 160 km/h" => Dc3Kv(16),
    34 "AC 25 kV, Spain, 1600/1950 mm" => Ac25Kv(17),
    41 "AC 15 kV, Switzerland, 1320/1450 mm" => Ac15Kv(4),
    42 "AC 15 kV, Switzerland, 1450/1600 mm" => Ac15Kv(5),
    43 "AC 15 kV, Switzerland, 1950 mm" => Ac15Kv(6),
    44 "AC 15 kV, Switzerland, 1320/1450/1600 mm" => Ac15Kv(7),
    45 "AC 15 kV, Switzerland, 1450/1600/1950 mm" => Ac15Kv(8),
    46 "AC 15 kV, Switzerland, 1320/1450/1600/1950 mm" => Ac15Kv(9),
}

impl Versioned<u8, Traction> {
    /// The traction system, unless M_TRACTION has no translation (6.6.3.2.3 \[13\]).
    pub fn translated(self) -> Option<Traction> {
        self.unify(traction, Some)
    }
}

choices! {
    /// Q_SUITABILITY in version 1, which forbids the loading gauge (6.5.1.5.14, 6.5.1.7.6).
    pub enum SuitabilityV1 {
        MaxAxleLoad(m_axleload: AxleLoad = M_AXLELOAD) "max axle load" = 1,
        Traction(m_traction: u8 = M_TRACTION) "traction system" = 2,
    }
}

impl Versioned<SuitabilityV1, Suitability> {
    /// What the route asks, unless the element is to be ignored: of version 1, only a traction
    /// system that has a translation counts (6.6.3.2.3 \[12\]). The distance of an ignored element
    /// still adds to that of the next.
    pub fn translated(self) -> Option<Suitability> {
        let suitability = |old| match old {
            SuitabilityV1::Traction(m_traction) => traction(m_traction).map(Suitability::Traction),
            SuitabilityV1::MaxAxleLoad(_) => None,
        };
        self.unify(suitability, Some)
    }
}

/// What each value of NC_DIFF means in version 1 (6.6.3.2.3 [3]). The same number is the bit of
/// the category in NC_TRAIN.
const SPEED_CATEGORIES: [SpeedCategory; 14] = {
    use CantDeficiency::*;
    use SpeedCategory::{CantDeficiency as Cant, Replacing};
    [
        Cant(Mm275),
        Cant(Mm80),
        Cant(Mm100),
        Cant(Mm130),
        Cant(Mm150),
        Cant(Mm165),
        Cant(Mm180),
        Cant(Mm225),
        Cant(Mm300),
        Replacing(OtherCategory::FreightP),
        Replacing(OtherCategory::FreightG),
        Replacing(OtherCategory::Passenger),
        Cant(Mm245),
        Cant(Mm210),
    ]
};

/// The named values of NC_DIFF in version 1.
#[expect(clippy::indexing_slicing, reason = "runs at compile time")]
pub(crate) const SPEED_CATEGORY_NAMES: [NamedValue; 14] = {
    let (mut names, mut raw) = ([is(0, ""); 14], 0);
    while raw < names.len() {
        names[raw] = is(raw as u64, TrainCategoriesV1::VALUES[raw].meaning);
        raw += 1;
    }
    names
};

impl SpeedCategory {
    fn in_version_1(self) -> Option<usize> {
        SPEED_CATEGORIES.iter().position(|category| *category == self)
    }
}

/// As the value of NC_DIFF in version 1.
impl Value for SpeedCategory {
    #[cfg_attr(for_speed, inline(always))]
    fn from_raw(raw: u64, _: &Variable, _: Context) -> Self {
        let [first, ..] = SPEED_CATEGORIES;
        SPEED_CATEGORIES.get(raw as usize).copied().unwrap_or(first)
    }

    fn to_raw(self, _: &Variable, _: Context) -> Option<u64> {
        self.in_version_1().map(|raw| raw as u64)
    }
}

impl TrainCategoriesV1 {
    /// The categories that version 1 is told (6.6.3.4.5 \[3b\]).
    pub fn new(nc_cdtrain: CantDeficiency, nc_train: TrainCategories) -> Self {
        let cant = SpeedCategory::CantDeficiency(nc_cdtrain).in_version_1();
        let others = nc_train.raw().wrapping_mul(Self::FREIGHT_P.raw());
        Self::from_raw(cant.map_or(0, |bit| 1 << bit) | others)
    }
}
